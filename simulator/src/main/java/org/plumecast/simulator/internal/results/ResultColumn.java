package org.plumecast.simulator.internal.results;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.plumecast.simulator.internal.model.Model;
import org.plumecast.simulator.internal.phase.Component;
import org.plumecast.simulator.internal.phase.Phase;
import org.plumecast.simulator.internal.solve.Quantity;
import org.plumecast.simulator.internal.solve.Snapshot;

/** A number that a run holds for each element, connection or source. The CSV files and the listing share them. */
record ResultColumn(String name, String unit, Reader reader) {
    static final List<ResultColumn> OF_ELEMENTS = Arrays.stream(Quantity.values())
            .map(quantity -> new ResultColumn(quantity.name(), quantity.unit(), (run, i) -> run.value(quantity, i)))
            .toList();

    /** Positive from the second element into the first, as in T2VOC. */
    static final List<ResultColumn> OF_CONNECTIONS = Stream.of(
                    each(Component.values(), "_FLOW", ResultColumn::rateUnit, c -> (run, i) -> run.flow(c, i)),
                    each(Phase.values(), "_FLOW", phase -> "kg/s", p -> (run, i) -> run.flow(p, i)),
                    each(Phase.values(), "_VELOCITY", phase -> "m/s", p -> (run, i) -> run.poreVelocity(p, i)))
            .flatMap(List::stream)
            .toList();

    /** Positive into the model. */
    static final List<ResultColumn> OF_SOURCES = Stream.of(
                    each(Component.values(), "_RATE", ResultColumn::rateUnit, c -> (run, i) -> run.rate(c, i)),
                    each(
                            Component.values(),
                            "_CUMULATIVE",
                            c -> c == Component.HEAT ? "J" : "kg",
                            c -> (run, i) -> run.cumulative(c, i)),
                    List.of(new ResultColumn("WELL_PRESSURE", "Pa", Snapshot::wellborePressure)))
            .flatMap(List::stream)
            .toList();

    /** The columns, and after them those about the VOC once more for each daughter, as CVOCAQ_TCE. */
    static List<ResultColumn> withDaughters(List<ResultColumn> columns, Model model) {
        List<ResultColumn> all = new ArrayList<>(columns);
        for (int i = 0; i < model.daughters().size(); i++) {
            int daughter = i;
            String suffix = "_" + model.daughters().get(i).key();
            columns.stream()
                    .filter(column -> column.name.matches("C?VOC.*"))
                    .forEach(column -> all.add(new ResultColumn(
                            column.name + suffix,
                            column.unit,
                            (run, item) -> column.reader.read(run.daughter(daughter), item))));
        }
        return all;
    }

    /** Reads it for the item with an index. */
    interface Reader {
        double read(Snapshot run, int index);
    }

    static <E extends Enum<E>> List<ResultColumn> each(
            E[] constants, String suffix, Function<E, String> unit, Function<E, Reader> reader) {
        return Arrays.stream(constants)
                .map(constant ->
                        new ResultColumn(constant.name() + suffix, unit.apply(constant), reader.apply(constant)))
                .toList();
    }

    private static String rateUnit(Component component) {
        return component == Component.HEAT ? "W" : "kg/s";
    }
}
