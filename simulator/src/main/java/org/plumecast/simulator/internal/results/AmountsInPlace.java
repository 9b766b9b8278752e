package org.plumecast.simulator.internal.results;

import java.io.IOException;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.plumecast.simulator.internal.model.Model;
import org.plumecast.simulator.internal.phase.Component;
import org.plumecast.simulator.internal.phase.Phase;
import org.plumecast.simulator.internal.solve.Quantity;
import org.plumecast.simulator.internal.solve.Snapshot;

/** What is in place in the active elements, apart from those that stand for a boundary. */
final class AmountsInPlace {
    static final List<Component> MASSES = List.of(Component.WATER, Component.AIR, Component.VOC);
    private static final List<String> COLUMNS = List.of(
            "time",
            "step",
            "step_length",
            "iterations",
            "GAS_VOLUME",
            "AQUEOUS_VOLUME",
            "NAPL_VOLUME",
            "WATER_MASS",
            "AIR_MASS",
            "VOC_MASS",
            "HEAT",
            "VOC_GAS",
            "VOC_AQUEOUS",
            "VOC_NAPL",
            "VOC_SORBED",
            "VOC_DECAYED",
            "WATER_FROM_SOURCES",
            "AIR_FROM_SOURCES",
            "VOC_FROM_SOURCES",
            "HEAT_FROM_SOURCES");

    private static final Phase[] PHASES = Phase.values();
    private static final Component[] COMPONENTS = Component.values();

    private final Model model;
    private final BitSet counted;
    private final double[] volumes = new double[PHASES.length];
    private final double[][] inPhases = new double[COMPONENTS.length][PHASES.length];
    private final double[] inSolid = new double[COMPONENTS.length];
    private final double[] fromSources = new double[COMPONENTS.length];

    /** @param counted from {@link #counted} */
    AmountsInPlace(Model model, BitSet counted, Snapshot run) {
        this.model = model;
        this.counted = counted;
        for (int i = counted.nextSetBit(0); i >= 0; i = counted.nextSetBit(i + 1)) {
            for (Phase phase : PHASES) {
                volumes[phase.ordinal()] += run.volume(phase, i);
                for (Component component : COMPONENTS) {
                    inPhases[component.ordinal()][phase.ordinal()] += run.amount(component, phase, i);
                }
            }
            inSolid[Component.VOC.ordinal()] += run.amountInSolid(Component.VOC, i);
            inSolid[Component.HEAT.ordinal()] += run.amountInSolid(Component.HEAT, i);
        }
        for (int i = 0; i < model.sources().size(); i++) {
            if (counted.get(model.sources().get(i).element())) {
                for (Component component : COMPONENTS) {
                    fromSources[component.ordinal()] += run.cumulative(component, i);
                }
            }
        }
    }

    static List<String> columns(Model model) {
        return Stream.concat(
                        COLUMNS.stream(),
                        model.daughters().stream()
                                .flatMap(daughter -> Stream.of("VOC_MASS_", "VOC_DECAYED_", "VOC_FROM_SOURCES_")
                                        .map(name -> name + daughter.key())))
                .toList();
    }

    static BitSet counted(Model model) {
        BitSet counted = new BitSet();
        IntStream.range(0, model.mesh().countActive()).filter(model::inBalances).forEach(counted::set);
        return counted;
    }

    double volume(Phase phase) {
        return volumes[phase.ordinal()];
    }

    double amount(Component component, Phase phase) {
        return inPhases[component.ordinal()][phase.ordinal()];
    }

    double inSolid(Component component) {
        return inSolid[component.ordinal()];
    }

    double mass(Phase phase) {
        return MASSES.stream()
                .mapToDouble(component -> amount(component, phase))
                .sum();
    }

    double total(Component component) {
        double total = inSolid(component);
        for (Phase phase : PHASES) {
            total += amount(component, phase);
        }
        return total;
    }

    /** A row of {@link #columns}. */
    void addTo(CsvFile file, Snapshot run, double length, int iterations) throws IOException {
        file.number(run.clock().time())
                .count(run.clock().steps())
                .number(length)
                .count(iterations);
        for (double volume : volumes) {
            file.number(volume);
        }
        for (Component component : COMPONENTS) {
            file.number(total(component));
        }
        for (Phase phase : PHASES) {
            file.number(amount(Component.VOC, phase));
        }
        file.number(inSolid(Component.VOC)).number(run.decayed());
        for (double amount : fromSources) {
            file.number(amount);
        }
        for (int i = 0; i < model.daughters().size(); i++) {
            Snapshot daughter = run.daughter(i);
            file.number(counted.stream()
                    .mapToDouble(element -> daughter.value(Quantity.VOC_MASS, element))
                    .sum());
            file.number(daughter.decayed());
            file.number(IntStream.range(0, model.sources().size())
                    .mapToDouble(source -> daughter.cumulative(Component.VOC, source))
                    .sum());
        }
        file.endRow();
    }
}
