package org.plumecast.ensemble.internal.algebra;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.CholeskyDecomposition_F64;

/** A multivariate normal distribution, held as its mean and the Cholesky factor L of its covariance. */
public final class MultivariateNormal {
    /** Added to the diagonal, as a share of it, so that a covariance that is singular but for rounding has a factor. */
    private static final double RIDGE = 1e-10;

    private final double[] mean;
    private final double[][] lower;
    private final double logRoot;

    public MultivariateNormal(double[] mean, double[][] covariance) {
        this.mean = mean;
        int n = mean.length;
        DMatrixRMaj matrix = new DMatrixRMaj(covariance);
        for (int j = 0; j < n; j++) {
            matrix.add(j, j, RIDGE * covariance[j][j] + Double.MIN_NORMAL);
        }
        CholeskyDecomposition_F64<DMatrixRMaj> cholesky = DecompositionFactory_DDRM.chol(n, true);
        if (!cholesky.decompose(matrix)) {
            throw new IllegalStateException("a covariance is not positive definite");
        }
        lower = Matrices.of(n, n, cholesky.getT(null)::get);
        logRoot = Matrices.sum(n, j -> Math.log(lower[j][j]));
    }

    public static MultivariateNormal standard(int size) {
        return new MultivariateNormal(new double[size], Matrices.identity(size));
    }

    /** With the same mean, and so many times the standard deviations. */
    public MultivariateNormal widened(double factor) {
        double[][] own = covariance();
        return new MultivariateNormal(
                mean, Matrices.of(mean.length, mean.length, (i, j) -> factor * factor * own[i][j]));
    }

    public double[] mean() {
        return mean;
    }

    public double[][] covariance() {
        return Matrices.of(mean.length, mean.length, (i, j) -> Matrices.dot(lower[i], lower[j]));
    }

    public double logDeterminant() {
        return 2 * logRoot;
    }

    /** mean + L scores. */
    public double[] at(double[] scores) {
        return Matrices.of(mean.length, j -> mean[j] + Matrices.dot(lower[j], scores));
    }

    /** Mahalanobis's distance from the mean, squared. */
    public double distance(double[] point) {
        double[] scores = new double[mean.length];
        double sum = 0;
        for (int i = 0; i < scores.length; i++) {
            double rest = point[i] - mean[i];
            for (int j = 0; j < i; j++) {
                rest -= lower[i][j] * scores[j];
            }
            scores[i] = rest / lower[i][i];
            sum += scores[i] * scores[i];
        }
        return sum;
    }

    /** But for the constant that all of this size share. */
    public double logDensity(double[] point) {
        return -distance(point) / 2 - logRoot;
    }
}
