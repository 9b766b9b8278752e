package org.plumecast.ensemble.internal.algebra;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;

/**
 * The eigenvalues and eigenvectors of a symmetric matrix, and the roots that follow from them. It is meant for
 * correlation matrices, which may be singular.
 *
 * @param vectors of unit length, one for each value
 */
public record SymmetricEigen(double[] values, double[][] vectors) {
    /** An eigenvalue of a correlation matrix within this of zero is rounding. */
    public static final double ROUNDING = 1e-9;

    /** Of the mean of the matrix and its transpose, so that rounding need not have kept it symmetric. */
    public static SymmetricEigen of(double[][] matrix) {
        int n = matrix.length;
        EigenDecomposition_F64<DMatrixRMaj> eigen = DecompositionFactory_DDRM.eig(n, true, true);
        if (!eigen.decompose(new DMatrixRMaj(Matrices.of(n, n, (i, j) -> (matrix[i][j] + matrix[j][i]) / 2)))) {
            throw new IllegalStateException("an eigenvalue decomposition did not converge");
        }
        double[][] vectors = new double[n][];
        Arrays.setAll(vectors, k -> eigen.getEigenVector(k).getData());
        return new SymmetricEigen(Matrices.of(n, k -> eigen.getEigenvalue(k).getReal()), vectors);
    }

    /** The symmetric square root, with negative eigenvalues taken as zero. */
    public double[][] root() {
        return map(value -> Math.sqrt(Math.max(0, value)));
    }

    /** The inverse of the root. Directions with no variance are left as they are. */
    public double[][] inverseRoot() {
        return map(value -> value > ROUNDING ? 1 / Math.sqrt(value) : 1);
    }

    /** V f(values) V'. */
    private double[][] map(DoubleUnaryOperator function) {
        int n = values.length;
        double[] mapped = Arrays.stream(values).map(function).toArray();
        return Matrices.of(n, n, (i, j) -> Matrices.sum(n, k -> vectors[k][i] * mapped[k] * vectors[k][j]));
    }
}
