package org.plumecast.ensemble.internal.forward;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.plumecast.ensemble.internal.output.MapOutput;
import org.plumecast.ensemble.internal.output.Output;
import org.plumecast.ensemble.internal.output.OutputFunctions;
import org.plumecast.ensemble.internal.output.OutputHistory;
import org.plumecast.ensemble.internal.output.Reduction;
import org.plumecast.ensemble.internal.run.OutputLayout;
import org.plumecast.ensemble.internal.unit.Unit;
import org.plumecast.simulator.internal.diagnosis.RunWarning;
import org.plumecast.simulator.internal.solve.Snapshot;
import org.plumecast.simulator.internal.text.Refusal;

/** What is read in which stage and when, and how those readings become a run's outputs. */
final class OutputSchedule {
    /**
     * One probe.
     *
     * @param times infinite for the end of a stage that has no end time
     * @param stages in which each of those times is read
     * @param thresholds of its crossings, in SI units
     * @param eventful whether an output is a peak, a trough or a crossing of it
     */
    record Series(Output.Probe probe, double[] times, int[] stages, double[] thresholds, boolean eventful) {}

    /**
     * A probe in one stage.
     *
     * @param series its index
     * @param gauge for the stage's own model
     */
    record Watch(int series, ToDoubleFunction<Snapshot> gauge) {}

    final List<Series> series = new ArrayList<>();
    final MapSchedule maps;

    private final List<Output> outputs;
    private final Map<String, Integer> indices = new HashMap<>();
    private final List<List<Watch>> byStage;

    /** @throws Refusal where an output names a quantity, place, time or stage that the stages do not have */
    OutputSchedule(List<Stage> stages, StageTimes timeline, List<Output> outputs, List<MapOutput> maps) {
        this.outputs = outputs;
        this.maps = new MapSchedule(stages, timeline, maps);
        byStage = stages.stream().<List<Watch>>map(stage -> new ArrayList<>()).toList();
        Map<String, List<Reduction>> reductions = new HashMap<>();
        for (Output output : outputs) {
            Reduction reduction = output.reduction();
            if (reduction != null) {
                reductions
                        .computeIfAbsent(output.series(), name -> new ArrayList<>())
                        .add(reduction);
            }
        }
        for (Output output : outputs) {
            if (output instanceof Output.Probe probe) {
                add(probe, reductions.getOrDefault(probe.name(), List.of()), stages, timeline);
            }
        }
    }

    private void add(Output.Probe probe, List<Reduction> reductions, List<Stage> stages, StageTimes timeline) {
        int last = timeline.defaultStage(probe.stage());
        double[] times = probe.times().isEmpty()
                ? new double[] {timeline.end(last)}
                : probe.times().stream().mapToDouble(Double::doubleValue).toArray();
        int[] readIn = Arrays.stream(times)
                .mapToInt(time -> probe.times().isEmpty() ? last : timeline.stageAt(time, probe.stage()))
                .toArray();
        Refusal.unless(
                IntStream.range(1, readIn.length).allMatch(i -> readIn[i] >= readIn[i - 1])
                        || reductions.stream().noneMatch(Reduction::seesSteps),
                "its times go back to an earlier stage, so its peak or crossing has no meaning; name its stage");
        int index = series.size();
        indices.put(probe.name(), index);
        series.add(new Series(
                probe,
                times,
                readIn,
                reductions.stream()
                        .mapToDouble(reduction -> probe.unit().toSi(reduction.threshold()))
                        .toArray(),
                reductions.stream().anyMatch(Reduction::seesSteps)));
        int first = Arrays.stream(readIn).min().orElseThrow();
        for (int stage = series.get(index).eventful ? timeline.firstOnClockOf(first) : first;
                stage <= Arrays.stream(readIn).max().orElseThrow();
                stage++) {
            int own = stage;
            try {
                byStage.get(stage)
                        .add(new Watch(
                                index, OutputFunctions.of(stages.get(stage).model(), probe)));
            } catch (Refusal refusal) {
                // A stage in which it is only watched may well lack the place.
                if (Arrays.stream(readIn).anyMatch(each -> each == own)) {
                    throw stages.size() == 1
                            ? refusal
                            : new Refusal("in stage " + stages.get(stage).name() + ": " + refusal.reason());
                }
            }
        }
    }

    List<Watch> in(int stage) {
        return byStage.get(stage);
    }

    /** The times that are read in a stage, ascending. */
    double[] stops(int stage) {
        DoubleStream ofSeries = series.stream()
                .flatMapToDouble(each -> IntStream.range(0, each.times.length)
                        .filter(i -> each.stages[i] == stage)
                        .mapToDouble(i -> each.times[i]));
        return DoubleStream.concat(ofSeries, maps.times(stage))
                .sorted()
                .distinct()
                .toArray();
    }

    /** The stages after this one need not be run. */
    int lastStage() {
        return IntStream.concat(series.stream().flatMapToInt(each -> Arrays.stream(each.stages)), maps.stages())
                .max()
                .orElse(byStage.size() - 1);
    }

    OutputHistory[] newHistories() {
        return series.stream()
                .map(each -> new OutputHistory(each.times, each.stages, each.thresholds))
                .toArray(OutputHistory[]::new);
    }

    OutputLayout layout() {
        return new OutputLayout(
                outputs.stream()
                        .map(output -> new OutputLayout.Series(
                                output.name(),
                                unitOf(output).name(),
                                output.reduction() != null
                                        ? List.of()
                                        : Arrays.stream(series.get(indexOf(output)).times)
                                                .filter(Double::isFinite)
                                                .boxed()
                                                .toList()))
                        .toList(),
                maps.layouts());
    }

    /** Converts a run's readings to each output's unit, and reduces them. */
    double[] outputs(OutputHistory[] histories) {
        return flat(histories, OutputHistory::values);
    }

    /** Like the outputs, but for each time of a series the highest value of any step since the time before. */
    double[] highs(OutputHistory[] histories) {
        return flat(histories, OutputHistory::highs);
    }

    private double[] flat(OutputHistory[] histories, Function<OutputHistory, double[]> ofSeries) {
        return outputs.stream()
                .flatMapToDouble(output -> inSi(output, histories, ofSeries)
                        .map(output instanceof Output.Logarithm logarithm ? logarithm::apply : unitOf(output)::fromSi))
                .toArray();
    }

    private DoubleStream inSi(Output output, OutputHistory[] histories, Function<OutputHistory, double[]> ofSeries) {
        OutputHistory history = histories[indexOf(output)];
        Reduction reduction = output.reduction();
        // A threshold is in its series' unit.
        Unit own = series.get(indexOf(output)).probe.unit();
        return reduction == null
                ? Arrays.stream(ofSeries.apply(history))
                : DoubleStream.of(history.reduced(reduction.kind(), own.toSi(reduction.threshold())));
    }

    /** About each logarithm whose last value is that of next to nothing. */
    Stream<RunWarning> missingFloors(OutputHistory[] histories) {
        return outputs.stream()
                .filter(output -> output instanceof Output.Logarithm logarithm
                        && logarithm.needsFloor(inSi(output, histories, OutputHistory::values)
                                .reduce((earlier, later) -> later)
                                .orElseThrow()))
                .map(output -> new RunWarning(
                        "floor " + output.name(),
                        "the output \"" + output.name()
                                + "\" is the logarithm of zero or of next to nothing, which swamps its mean and its variance; give it a floor, such as the detection limit",
                        true));
    }

    /** About each maximum that is only the end of a rise. */
    Stream<RunWarning> unfinishedPeaks(OutputHistory[] histories) {
        return outputs.stream()
                .filter(output -> Optional.ofNullable(output.reduction())
                                .filter(how ->
                                        how.kind() == Reduction.Kind.MAX || how.kind() == Reduction.Kind.TIME_OF_MAX)
                                .isPresent()
                        && histories[indexOf(output)].stillRising())
                .map(Output::series)
                .distinct()
                .map(name -> new RunWarning(
                        "rising " + name,
                        "the output \"" + name + "\" is still rising at its last time, so its peak lies outside its"
                                + " times: its maximum is only that so far, and the time of its maximum is not known",
                        false));
    }

    /** A probe's own unit is that of its quantity, even where it is reduced to a time. */
    private static Unit unitOf(Output output) {
        Reduction own = output instanceof Output.Probe probe ? probe.reduction() : null;
        return own != null && own.kind().givesTime() ? Unit.si("s") : output.unit();
    }

    private int indexOf(Output output) {
        return Objects.requireNonNull(indices.get(output.series()));
    }
}
