package org.plumecast.simulator.internal.linear;

import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.data.DMatrixSparseTriplet;
import org.ejml.interfaces.linsol.LinearSolverSparse;
import org.ejml.ops.DConvertMatrixStruct;
import org.ejml.sparse.FillReducing;
import org.ejml.sparse.csc.factory.LinearSolverFactory_DSCC;

/** EJML's sparse LU with partial pivoting: the slow last resort. EJML does not reorder, so it is given a plan's order. */
final class PivotingLu {
    private final LinearSolverSparse<DMatrixSparseCSC, DMatrixRMaj> solver =
            LinearSolverFactory_DSCC.lu(FillReducing.NONE);
    private final int[] position;
    private double[] rowScale = new double[0];
    private int size;

    PivotingLu(Elimination plan) {
        position = Ordering.inverse(plan.order);
    }

    boolean factor(BlockMatrix matrix) {
        size = matrix.size;
        int unknowns = matrix.unknowns();
        SparsityPattern pattern = matrix.pattern;
        rowScale = new double[unknowns];
        DMatrixSparseTriplet entries =
                new DMatrixSparseTriplet(unknowns, unknowns, pattern.column.length * size * size);
        for (int row = 0; row < unknowns; row++) {
            int from = pattern.start[row / size] * size;
            int to = pattern.start[row / size + 1] * size;
            double largest = 0;
            for (int i = from; i < to; i++) {
                largest = Math.max(largest, Math.abs(value(matrix, row, i)));
            }
            if (!(largest > 0 && Double.isFinite(largest))) {
                return false;
            }
            rowScale[row] = 1 / largest;
            for (int i = from; i < to; i++) {
                entries.addItem(
                        place(row), place(pattern.column[i / size] * size + i % size), value(matrix, row, i) / largest);
            }
        }
        return solver.setA(DConvertMatrixStruct.convert(entries, (DMatrixSparseCSC) null));
    }

    void solve(double[] x) {
        DMatrixRMaj known = new DMatrixRMaj(rowScale.length, 1);
        DMatrixRMaj unknown = new DMatrixRMaj(rowScale.length, 1);
        for (int row = 0; row < rowScale.length; row++) {
            known.set(place(row), 0, x[row] * rowScale[row]);
        }
        solver.solve(known, unknown);
        for (int row = 0; row < rowScale.length; row++) {
            x[row] = unknown.get(place(row), 0);
        }
    }

    /** The i-th stored number of a scalar row, counting all blocks' columns from the start of the matrix. */
    private double value(BlockMatrix matrix, int row, int i) {
        return matrix.values[(i / size * size + row % size) * size + i % size];
    }

    private int place(int unknown) {
        return position[unknown / size] * size + unknown % size;
    }
}
