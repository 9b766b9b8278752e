package org.plumecast.inversion.internal.smoother;

import java.util.Random;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.plumecast.ensemble.internal.algebra.Matrices;
import org.plumecast.ensemble.internal.algebra.Svd;

/** One assimilation, for an ensemble with many more members than unknowns. */
final class KalmanUpdate {
    private static final int FOLDS = 5;

    /** A row for each member, like the misfits. */
    private final double[][] scores;

    private final double[][] misfits;

    KalmanUpdate(double[][] scores, Misfits misfits) {
        this.scores = scores;
        this.misfits = misfits.rows;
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
