package org.plumecast.ensemble.internal.analysis;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.plumecast.ensemble.internal.run.BatchEvaluator;
import org.plumecast.ensemble.internal.run.MapValues;
import org.plumecast.ensemble.internal.run.OutputLayout;
import org.plumecast.ensemble.internal.run.RunRequest;
import org.plumecast.ensemble.internal.run.RunResult;

/** The values of a batch of runs, held by output value so that each can be studied across the runs. */
public final class Ensemble {
    private final double[][] values;

    /** By the index of an output value that is watched: the highest of any step since its time before, in each run. */
    private final Map<Integer, double[]> highs = new HashMap<>();

    private final MapValues[] maps;
    private final BitSet failed = new BitSet();
    private final Map<String, Integer> causes = new TreeMap<>();
    private final int size;
    private final OutputLayout layout;
    private String firstReason = "";

    /** Makes a run at each point. */
    public Ensemble(double[][] points, OutputLayout layout, BatchEvaluator evaluator) {
        this(Arrays.stream(points).map(RunRequest::of).toList(), layout, Set.of(), evaluator);
    }

    /** @param watched the outputs whose {@link #highs} are kept too */
    public Ensemble(List<RunRequest> requests, OutputLayout layout, Set<String> watched, BatchEvaluator evaluator) {
        layout.cells().stream()
                .filter(cell -> watched.contains(cell.output()))
                .forEach(cell -> highs.put(cell.index(), new double[requests.size()]));
        this.layout = layout;
        size = requests.size();
        maps = new MapValues[size];
        values = new double[layout.size()][size];
        evaluator.evaluate(requests, (result, run) -> {
            if (result instanceof RunResult.Finished finished) {
                for (int cell = 0; cell < values.length; cell++) {
                    values[cell][run] = finished.outputs()[cell];
                }
                maps[run] = finished.maps();
                highs.forEach((cell, own) -> own[run] = finished.highs()[cell]);
            } else if (result instanceof RunResult.Failed failure) {
                firstReason = failed.isEmpty() ? failure.reason() : firstReason;
                failed.set(run);
                causes.merge(failure.cause(), 1, Integer::sum);
            }
        });
    }

    public int size() {
        return size;
    }

    public boolean failed(int run) {
        return failed.get(run);
    }

    /** A copy. */
    public BitSet failedRuns() {
        return (BitSet) failed.clone();
    }

    public int failures() {
        return failed.cardinality();
    }

    /**
     * The first run of each group of consecutive runs in which none failed.
     *
     * @throws AnalysisFailure where there are fewer than two, which show no spread
     */
    public int[] wholeGroups(int groupSize) {
        int[] starts = IntStream.range(0, size / groupSize)
                .map(group -> group * groupSize)
                .filter(start -> IntStream.range(start, start + groupSize).noneMatch(failed::get))
                .toArray();
        if (starts.length < 2) {
            throw new AnalysisFailure(
                    failureCount() + ", which leaves too few for an answer. The first: " + firstReason);
        }
        return starts;
    }

    /** One output value in every run; it means nothing where the run failed. The array is not a copy. */
    public double[] values(OutputLayout.Cell cell) {
        return values[cell.index()];
    }

    /** One output value in every run of the groups that begin at these runs. */
    public DoubleStream values(OutputLayout.Cell cell, int[] starts, int groupSize) {
        return Arrays.stream(starts)
                .flatMap(start -> IntStream.range(start, start + groupSize))
                .mapToDouble(run -> values[cell.index()][run]);
    }

    /** @param groups what the method calls them */
    public Optional<String> lossWarning(int groupSize, String groups) {
        int all = size / groupSize;
        return failed.isEmpty()
                ? Optional.empty()
                : Optional.of(failureCount() + ", which removes " + (all - wholeGroups(groupSize).length) + " of " + all
                        + " " + groups + ". The indices describe only the region where runs finish.");
    }

    /** Reads as {@code 3 of 500 runs failed (2: step limit; 1: no convergence)}. */
    public String failureCount() {
        return failures() + " of " + size + " runs failed ("
                + causes.entrySet().stream()
                        .map(each -> each.getValue() + ": " + each.getKey())
                        .collect(Collectors.joining("; "))
                + ")";
    }

    /** Of one run that finished. */
    public MapValues maps(int run) {
        return maps[run];
    }

    /** All values of one run that finished. */
    public double[] outputs(int run) {
        return Arrays.stream(values).mapToDouble(cell -> cell[run]).toArray();
    }

    /** Like {@link #values}, for a watched output: the highest of any step since its time before. */
    public double[] highs(OutputLayout.Cell cell) {
        return Objects.requireNonNull(highs.get(cell.index()));
    }

    /** For each run, 1 where a watched output is above a limit at any step from its first time to its last, and else 0. */
    public double[] exceeds(String output, double limit) {
        double[] exceeds = new double[size];
        for (OutputLayout.Cell cell : layout.cells(output)) {
            double[] own = values(cell);
            double[] highest = highs(cell);
            Arrays.setAll(exceeds, run -> own[run] > limit || highest[run] > limit ? 1 : exceeds[run]);
        }
        return exceeds;
    }
}
