package org.plumecast.ensemble.internal.sensitivity;

import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.plumecast.ensemble.internal.algebra.Matrices;
import org.plumecast.ensemble.internal.analysis.Ensemble;
import org.plumecast.ensemble.internal.run.OutputLayout;
import org.plumecast.ensemble.internal.run.RunRequest;
import org.plumecast.ensemble.internal.sampling.NormalScores;
import org.plumecast.ensemble.internal.sampling.Ranks;

/**
 * The finished runs of a forecast, each draw once. A sampled posterior gives the same draw many times, and a regression
 * that met it twice would seem to predict it.
 */
public final class DistinctDraws {
    /** More would cost time and memory, and narrow no interval that matters. */
    private static final int MOST = 20_000;

    private final int[] runs;
    private final double[] weights;
    private final double effectiveSize;
    private final double posteriorSamples;

    /**
     * @param weight of each run
     * @param posteriorSamples what the posterior's own sample is worth, in independent draws
     */
    public DistinctDraws(
            List<RunRequest> requests,
            Ensemble ensemble,
            OutputLayout layout,
            IntToDoubleFunction weight,
            double posteriorSamples) {
        List<OutputLayout.Cell> last =
                layout.cells().stream().filter(OutputLayout.Cell::last).toList();
        Map<DoubleBuffer, Integer> firsts = new HashMap<>();
        Map<Integer, Double> sums = new LinkedHashMap<>();
        IntStream.range(0, ensemble.size())
                .filter(run -> !ensemble.failed(run))
                .limit(MOST)
                .forEach(run -> {
                    // Draws of a field differ in their outputs alone.
                    double[] identity = DoubleStream.concat(
                                    Arrays.stream(requests.get(run).parameters()),
                                    last.stream().mapToDouble(cell -> ensemble.values(cell)[run]))
                            .toArray();
                    sums.merge(
                            firsts.computeIfAbsent(DoubleBuffer.wrap(identity), same -> run),
                            weight.applyAsDouble(run),
                            Double::sum);
                });
        runs = sums.keySet().stream().mapToInt(Integer::intValue).toArray();
        double total = sums.values().stream().mapToDouble(Double::doubleValue).sum();
        weights = sums.values().stream().mapToDouble(sum -> sum / total).toArray();
        effectiveSize = 1 / Matrices.dot(weights, weights);
        this.posteriorSamples = posteriorSamples;
    }

    public int size() {
        return runs.length;
    }

    /** They add up to one. The array is not a copy. */
    public double[] weights() {
        return weights;
    }

    /** Kish's. */
    public double effectiveSize() {
        return effectiveSize;
    }

    /** The factor on a sampling variance where the draws hang together, as the steps of a chain do. */
    double varianceFactor() {
        return Math.max(1, effectiveSize / posteriorSamples);
    }

    /** Of a value for each run, those of these draws. */
    public double[] select(IntToDoubleFunction byRun) {
        return Matrices.of(runs.length, k -> byRun.applyAsDouble(runs[k]));
    }

    /** Of a value for each of these draws, like the next two. */
    public double mean(double[] values) {
        return Matrices.dot(weights, values);
    }

    /** The share of the weight that lies below each value, with half of what equals it. */
    public double[] ranks(double[] values) {
        int[] order = Ranks.order(values);
        double[] ranks = new double[values.length];
        double below = 0;
        int end = 0;
        while (end < order.length) {
            int start = end;
            double tied = 0;
            while (end < order.length && (end == start || values[order[end]] == values[order[start]])) {
                tied += weights[order[end++]];
            }
            for (int k = start; k < end; k++) {
                ranks[order[k]] = below + tied / 2;
            }
            below += tied;
        }
        return ranks;
    }

    public double[] normalScores(double[] values) {
        return Arrays.stream(ranks(values)).map(NormalScores::of).toArray();
    }
}
