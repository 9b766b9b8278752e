package org.plumecast.inversion.internal.smoother;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.TreeMap;
import org.plumecast.ensemble.internal.algebra.Matrices;
import org.plumecast.ensemble.internal.algebra.Svd;
import org.plumecast.ensemble.internal.analysis.SortedSample;
import org.plumecast.inversion.internal.objective.FitPoint;
import org.plumecast.inversion.internal.objective.Objective;
import org.plumecast.inversion.internal.statistics.ModelTest;

/** By how much the data ask each member's simulated values to change, in units of their errors. */
final class Misfits {
    /** A row for each member. They fall as the simulated values rise. */
    final double[][] rows;

    /** The observations that tell anything: each detect, and a share of each non-detect that some members come near. */
    final double freedom;

    /** The indices of each output's observations. */
    private final List<int[]> series;

    /** The sum of each member's squared pulls. */
    private final double[] squares;

    /**
     * A non-detect pulls on each member by the slope of that member's censored likelihood, and carries the ensemble's
     * mean curvature of it as information. So one that all members honour changes nothing.
     */
    Misfits(Objective objective, List<FitPoint> members) {
        int size = members.size();
        double[] roots = Matrices.of(
                objective.observed(),
                i -> Math.sqrt(Matrices.sum(
                                size,
                                e -> objective.term(i).curvature(members.get(e).residuals()[i]))
                        / size));
        rows = Matrices.of(
                size,
                roots.length,
                (e, i) -> roots[i] > 0 ? objective.term(i).pull(members.get(e).residuals()[i]) / roots[i] : 0);
        freedom = Matrices.dot(roots, roots);
        series = objective.likelihood().series();
        squares = Matrices.of(
                size,
                e -> Matrices.sum(
                        roots.length,
                        i -> Math.pow(objective.term(i).pull(members.get(e).residuals()[i]), 2)));
    }

    int wholeFreedom() {
        return (int) Math.max(1, Math.ceil(freedom - 1e-9));
    }

    /** The median member's squared residuals over what chance gives. Near 1, the members fit as the truth would. */
    double ofMedianMember() {
        return new SortedSample(squares).quantile(0.5) / wholeFreedom();
    }

    /** Whether the truth would fit as badly as the median member does, at least once in a hundred sets of data. */
    boolean fit() {
        return ofMedianMember() * wholeFreedom() <= ModelTest.chiSquared(wholeFreedom(), 0.99);
    }

    /** The ensemble's spread over the errors, in the direction of the data where that is largest. */
    double signalToNoise() {
        return Svd.thin(Matrices.anomalies(rows)).values()[0];
    }

    /**
     * Each output's principal components: a well's many samples say only a few things about the ground. Their errors are
     * still independent and of size 1, and each still belongs to one place.
     *
     * @param least the variance over the members below which one is left out
     * @return for each component its value in each member, the largest spread first
     */
    List<double[]> components(double least) {
        TreeMap<Double, List<double[]>> bySpread = new TreeMap<>(Comparator.reverseOrder());
        for (int[] own : series) {
            double[][] part = Matrices.of(rows.length, own.length, (e, k) -> rows[e][own[k]]);
            Svd svd = Svd.thin(Matrices.anomalies(part));
            for (int k = 0; k < svd.values().length && svd.values()[k] * svd.values()[k] > least; k++) {
                bySpread.computeIfAbsent(svd.values()[k], spread -> new ArrayList<>())
                        .add(Matrices.times(part, svd.right()[k]));
            }
        }
        return bySpread.values().stream().flatMap(List::stream).toList();
    }
}
