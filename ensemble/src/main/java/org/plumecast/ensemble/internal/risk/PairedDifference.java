package org.plumecast.ensemble.internal.risk;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.plumecast.ensemble.internal.algebra.Matrices;
import org.plumecast.ensemble.internal.analysis.Estimate;
import org.plumecast.ensemble.internal.analysis.SortedSample;

/** How a value differs between a scenario and its reference, draw by draw. */
final class PairedDifference {
    /** A smaller share of a value, or of the values' spread, may come from the two runs' time steps alone. */
    private static final double TIE = 0.01;

    /** Of the spread. Values that differ by less are both as good as zero. */
    private static final double NEGLIGIBLE = 1e-6;

    private final RunWeights pairs;
    private final int runs;

    /** For each pair that finished. */
    private final double[] differences;

    private final BitSet below = new BitSet();
    private final BitSet above = new BitSet();
    private int undecided;
    private int capped;

    /**
     * Both arrays have a value for each run.
     *
     * @param pairs without the draws that failed in either case
     * @param cap takes a time that a run did not see to the nearest that it looked at
     */
    PairedDifference(double[] own, double[] reference, RunWeights pairs, DoubleUnaryOperator cap) {
        this.pairs = pairs;
        runs = own.length;
        int[] finished = pairs.finished();
        SortedSample both = new SortedSample(Arrays.stream(finished)
                .boxed()
                .flatMapToDouble(run -> DoubleStream.of(own[run], reference[run]))
                .map(cap)
                .toArray());
        double spread = both.quantile(0.95) - both.quantile(0.05);
        differences = new double[finished.length];
        for (int k = 0; k < finished.length; k++) {
            int run = finished[k];
            double size = Math.max(Math.abs(own[run]), Math.abs(reference[run]));
            double margin = Math.max(TIE * Math.min(size, spread), NEGLIGIBLE * spread);
            below.set(run, own[run] < reference[run] - margin);
            above.set(run, own[run] > reference[run] + margin);
            differences[k] = cap.applyAsDouble(own[run]) - cap.applyAsDouble(reference[run]);
            undecided += Math.min(own[run], reference[run]) == Double.POSITIVE_INFINITY ? 1 : 0;
            capped += Math.max(own[run], reference[run]) == Double.POSITIVE_INFINITY ? 1 : 0;
        }
    }

    /** That the scenario's value is the lower. */
    Chance below() {
        return pairs.chance(below, runs);
    }

    Chance above() {
        return pairs.chance(above, runs);
    }

    /** Of the chances of an event. Only the draws in which the two cases disagree count, and a failed one may be either. */
    Estimate ofChances() {
        Chance gained = above();
        Chance lost = below();
        return new Estimate(
                gained.probability() - lost.probability(),
                gained.lower() - lost.upper(),
                gained.upper() - lost.lower());
    }

    Estimate median() {
        return pairs.median(pairs.sorted(differences));
    }

    /** With the normal interval. That is open where a run failed, since it could have given any value. */
    Estimate mean() {
        int[] finished = pairs.finished();
        int count = finished.length;
        SortedSample sample = pairs.sorted(differences);
        double mean = sample.mean();
        double total = Matrices.sum(count, k -> pairs.of(finished[k]));
        double ofDraws = Matrices.sum(count, k -> Math.pow(pairs.of(finished[k]) / total * (differences[k] - mean), 2))
                * count
                / (count - 1);
        double half = count < runs
                ? Double.POSITIVE_INFINITY
                : Estimate.studentQuantile(pairs.effectiveRuns() - 1)
                        * Math.sqrt(ofDraws + sample.sd() * sample.sd() / pairs.posteriorSamples());
        return new Estimate(mean, mean - half, mean + half);
    }

    int pairs() {
        return differences.length;
    }

    /** The pairs in which both times lie beyond the last. They count as ties. */
    int undecided() {
        return undecided;
    }

    /** The pairs in which either does, so that their difference counts only up to the last time. */
    int capped() {
        return capped;
    }
}
