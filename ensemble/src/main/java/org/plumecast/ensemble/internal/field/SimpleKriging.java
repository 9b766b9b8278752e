package org.plumecast.ensemble.internal.field;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;
import org.ejml.dense.row.decomposition.chol.CholeskyDecompositionInner_DDRM;

/** The best linear estimate of a standard normal field from its values at some points: Z(x) = c(x)' (C + R)^-1 z. */
final class SimpleKriging {
    private final double[][] known;
    private final Covariance covariance;
    private final CholeskyDecompositionInner_DDRM factor = new CholeskyDecompositionInner_DDRM(true);

    /**
     * @param known points, in units of the field's lengths
     * @param errorVariances of the values there: R
     */
    SimpleKriging(double[][] known, double[] errorVariances, Covariance covariance) {
        this.known = known;
        this.covariance = covariance;
        DMatrixRMaj matrix = new DMatrixRMaj(known.length, known.length);
        for (int i = 0; i < known.length; i++) {
            for (int j = 0; j < i; j++) {
                double correlation = correlation(known[i], known[j]);
                matrix.unsafe_set(i, j, correlation);
                matrix.unsafe_set(j, i, correlation);
            }
            matrix.unsafe_set(i, i, 1 + SequentialSimulation.NUGGET + errorVariances[i]);
        }
        if (known.length > 0 && !factor.decompose(matrix)) {
            throw new IllegalStateException("a covariance with a nugget is positive definite");
        }
    }

    private double correlation(double[] first, double[] second) {
        return covariance.correlation(Math.sqrt(NearestPoints.squaredDistance(first, second)));
    }

    /** c(x): of a place with each known point. */
    double[] correlations(double[] place) {
        double[] correlations = new double[known.length];
        Arrays.setAll(correlations, i -> correlation(place, known[i]));
        return correlations;
    }

    /** (C + R)^-1 v. */
    double[] solve(double[] vector) {
        double[] solution = vector.clone();
        if (known.length > 0) {
            TriangularSolver_DDRM.solveL(factor.getT().data, solution, known.length);
            TriangularSolver_DDRM.solveTranL(factor.getT().data, solution, known.length);
        }
        return solution;
    }

    /** Adds the estimate from these values to a field, at each of its points. */
    void addEstimate(double[] values, double[][] points, double[] field) {
        double[] dual = solve(values);
        for (int i = 0; i < points.length; i++) {
            for (int k = 0; k < known.length; k++) {
                field[i] += dual[k] * correlation(points[i], known[k]);
            }
        }
    }
}
