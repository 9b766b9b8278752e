package org.plumecast.inversion.internal.smoother;

import java.util.List;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.plumecast.ensemble.internal.algebra.Matrices;
import org.plumecast.ensemble.internal.algebra.Svd;
import org.plumecast.inversion.internal.objective.FitPoint;
import org.plumecast.inversion.internal.objective.Objective;

/** One assimilation. */
final class KalmanUpdate {
    private static final int FOLDS = 5;

    /** A row for each member, like the next two. */
    private final double[][] scores;
    /** By how much the data ask each simulated value to change, in units of its error. */
    private final double[][] misfits;

    /**
     * A non-detect pulls on each member by the slope of that member's censored likelihood, and carries the ensemble's
     * mean curvature of it as information. So one that all members honour changes nothing.
     */
    KalmanUpdate(Objective objective, double[][] scores, List<FitPoint> members) {
        this.scores = scores;
        int size = members.size();
        double[] roots = Matrices.of(
                objective.observed(),
                i -> Math.sqrt(Matrices.sum(
                                size,
                                e -> objective.term(i).curvature(members.get(e).residuals()[i]))
                        / size));
        misfits = Matrices.of(
                size,
                roots.length,
                (e, i) -> roots[i] > 0 ? objective.term(i).pull(members.get(e).residuals()[i]) / roots[i] : 0);
    }

    /** The ensemble's spread over the errors, in the direction of the data where that is largest. */
    double signalToNoise() {
        return Svd.thin(Matrices.anomalies(misfits)).values()[0];
    }

    /**
     * The members' new scores. A gain estimated from the members that it moves takes their chance correlations for
     * information and narrows them; one from other members widens them by as much. So each fold moves by the mean of
     * both.
     */
    double[][] apply(double inflation, Random random) {
        int size = scores.length;
        int observed = misfits[0].length;
        double[][] noise = Matrices.of(size, observed, (e, i) -> random.nextGaussian());
        double[] bias = Matrices.mean(noise);
        double[][] own = gain(member -> true, inflation);
        double[][] moved = new double[size][];
        for (int f = 0; f < FOLDS; f++) {
            int fold = f;
            double[][] others = gain(member -> member % FOLDS != fold, inflation);
            for (int member = fold; member < size; member += FOLDS) {
                int e = member;
                double[] innovation =
                        Matrices.of(observed, i -> misfits[e][i] + Math.sqrt(inflation) * (noise[e][i] - bias[i]));
                moved[e] = Matrices.of(
                        own.length,
                        j -> scores[e][j]
                                + (Matrices.dot(own[j], innovation) + Matrices.dot(others[j], innovation)) / 2);
            }
        }
        return moved;
    }

    /** C_xy (C_yy + alpha I)^-1 of some members, with a row for each unknown. Misfits fall as simulated values rise. */
    private double[][] gain(IntPredicate included, double inflation) {
        double[][] anomalies = Matrices.anomalies(rows(scores, included));
        Svd svd = Svd.thin(Matrices.anomalies(rows(misfits, included)));
        double[] values = svd.values();
        double[][] weights = Matrices.of(
                scores[0].length,
                values.length,
                (j, k) -> -Matrices.sum(anomalies.length, e -> anomalies[e][j] * svd.left()[k][e])
                        * values[k]
                        / (values[k] * values[k] + inflation));
        return Matrices.of(
                weights.length,
                misfits[0].length,
                (j, i) -> Matrices.sum(values.length, k -> weights[j][k] * svd.right()[k][i]));
    }

    private static double[][] rows(double[][] matrix, IntPredicate included) {
        return IntStream.range(0, matrix.length)
                .filter(included)
                .mapToObj(e -> matrix[e])
                .toArray(double[][]::new);
    }
}
