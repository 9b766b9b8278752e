package org.plumecast.ensemble.internal.forward;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.plumecast.ensemble.internal.output.Output;
import org.plumecast.ensemble.internal.run.OutputLayout;

/**
 * The moment at which a run ends, since all that is wanted of it has been read.
 *
 * @param time s, on the clock of that stage
 */
record Horizon(int stage, double time) implements Comparable<Horizon> {
    /** For each value of a run, in order, when it is known. A reduced one is known at the last time of its series. */
    static Horizon[] ofValues(OutputSchedule readout, List<Output> outputs) {
        List<OutputLayout.Series> layout = readout.layout().series();
        Map<String, OutputSchedule.Series> byName = new HashMap<>();
        readout.series.forEach(series -> byName.put(series.probe().name(), series));
        return IntStream.range(0, outputs.size())
                .boxed()
                .flatMap(i -> {
                    OutputSchedule.Series series =
                            Objects.requireNonNull(byName.get(outputs.get(i).series()));
                    List<Horizon> readings = IntStream.range(0, series.times().length)
                            .mapToObj(k -> new Horizon(series.stages()[k], series.times()[k]))
                            .toList();
                    return layout.get(i).reduced()
                            ? readings.stream().max(Horizon::compareTo).stream()
                            : readings.stream();
                })
                .toArray(Horizon[]::new);
    }

    /** The first at which every value up to a time is known, on whichever clock. Without any, a run goes to its end. */
    static Horizon covering(double until, Horizon[] values, int lastStage) {
        return Arrays.stream(values)
                .filter(value -> value.time <= until && Double.isFinite(until))
                .max(Horizon::compareTo)
                .orElse(new Horizon(lastStage, Double.POSITIVE_INFINITY));
    }

    /** Puts NaN in place of the values that are not known by now. */
    double[] known(double[] numbers, Horizon[] values) {
        return IntStream.range(0, numbers.length)
                .mapToDouble(i -> values[i].compareTo(this) <= 0 ? numbers[i] : Double.NaN)
                .toArray();
    }

    @Override
    public int compareTo(Horizon other) {
        return stage != other.stage ? Integer.compare(stage, other.stage) : Double.compare(time, other.time);
    }
}
