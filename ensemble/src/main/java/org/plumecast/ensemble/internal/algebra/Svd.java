package org.plumecast.ensemble.internal.algebra;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.SingularOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.SingularValueDecomposition_F64;

/**
 * A singular value decomposition, largest value first.
 *
 * @param left a vector for each value, as long as the matrix has rows
 * @param right a vector for each value, as long as it has columns
 */
public record Svd(double[][] left, double[] values, double[][] right) {
    /** A value below this share of the largest is zero but for rounding. */
    private static final double ROUNDING = 1e-13;

    /** With as many values as the matrix has columns, so that the right vectors include its whole null space. */
    public static Svd of(double[][] rows) {
        return decompose(rows, Math.max(rows.length, rows[0].length));
    }

    /** With no more values than the matrix has rows. */
    public static Svd thin(double[][] rows) {
        return decompose(rows, rows.length);
    }

    /** @param height to fill the matrix up to, with rows of zeros */
    private static Svd decompose(double[][] rows, int height) {
        int columns = rows[0].length;
        DMatrixRMaj matrix = new DMatrixRMaj(height, columns);
        for (int i = 0; i < rows.length; i++) {
            System.arraycopy(rows[i], 0, matrix.data, i * columns, columns);
        }
        SingularValueDecomposition_F64<DMatrixRMaj> svd = DecompositionFactory_DDRM.svd(true, true, true);
        if (!svd.decompose(matrix)) {
            throw new IllegalStateException("a singular value decomposition did not converge");
        }
        DMatrixRMaj u = svd.getU(null, true);
        DMatrixRMaj v = svd.getV(null, true);
        double[] values = Arrays.copyOf(svd.getSingularValues(), svd.numberOfSingularValues());
        SingularOps_DDRM.descendingOrder(u, true, values, values.length, v, true);
        return new Svd(rows(u, rows.length), values, rows(v, columns));
    }

    private static double[][] rows(DMatrixRMaj matrix, int length) {
        return Matrices.of(matrix.numRows, length, matrix::get);
    }

    /** How many values exceed this share of the largest. */
    public int rank(double share) {
        return (int)
                Arrays.stream(values).filter(value -> value > share * values[0]).count();
    }

    public int rank() {
        return rank(ROUNDING);
    }
}
