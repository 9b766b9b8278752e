package org.plumecast.ensemble.internal.sampling;

import java.util.Arrays;
import org.plumecast.ensemble.internal.algebra.Matrices;
import org.plumecast.ensemble.internal.algebra.SymmetricEigen;

/** Gives a sample its rank correlations by reordering its columns, which keeps each marginal (Iman and Conover). */
final class ImanConover {
    private ImanConover() {}

    /**
     * @param points in the open unit cube; changed in place
     * @param columns those to reorder
     * @param target the correlations of their normal scores
     */
    static void reorder(double[][] points, int[] columns, double[][] target) {
        double[][] scores =
                Matrices.of(points.length, columns.length, (i, j) -> Gaussian.quantile(points[i][columns[j]]));
        if (points.length > columns.length + 1) {
            double[][] chance = Matrices.correlation(Matrices.covariance(scores));
            scores = Matrices.times(scores, SymmetricEigen.of(chance).inverseRoot());
        }
        scores = Matrices.times(scores, SymmetricEigen.of(target).root());
        for (int j = 0; j < columns.length; j++) {
            double[] sorted = Matrices.column(points, columns[j]);
            Arrays.sort(sorted);
            int[] order = Ranks.order(Matrices.column(scores, j));
            for (int rank = 0; rank < order.length; rank++) {
                points[order[rank]][columns[j]] = sorted[rank];
            }
        }
    }
}
