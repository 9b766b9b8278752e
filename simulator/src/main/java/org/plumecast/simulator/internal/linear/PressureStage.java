package org.plumecast.simulator.internal.linear;

/**
 * The first stage of a constrained-pressure-residual preconditioner. Each block row is combined into one equation
 * whose diagonal block holds the first unknown alone, and multigrid solves those for it.
 */
final class PressureStage {
    private final SparsityPattern pattern;
    private final Multigrid multigrid;
    private final double[] weights;
    private final double[] block;

    PressureStage(SparsityPattern pattern, int maxSize) {
        this.pattern = pattern;
        multigrid = new Multigrid(pattern);
        weights = new double[pattern.rows * maxSize];
        block = new double[maxSize * maxSize];
    }

    /** Returns false where a diagonal block is singular. */
    boolean prepare(BlockMatrix matrix) {
        int size = matrix.size;
        int area = size * size;
        BlockKernels blocks = BlockKernels.ofSize(size);
        for (int row = 0; row < pattern.rows; row++) {
            System.arraycopy(matrix.values, pattern.entry(row, row) * area, block, 0, area);
            // Keeping the row's own magnitude lets sums of rows stay conservation laws.
            double magnitude = Math.abs(block[0]);
            if (!BlockKernels.usable(blocks.pivot(block, 0, 0))) {
                return false;
            }
            for (int k = 0; k < size; k++) {
                weights[row * size + k] = magnitude * block[k];
            }
            for (int entry = pattern.start[row]; entry < pattern.start[row + 1]; entry++) {
                double sum = 0;
                for (int k = 0; k < size; k++) {
                    sum += weights[row * size + k] * matrix.values[entry * area + k * size];
                }
                multigrid.values[entry] = sum;
            }
        }
        multigrid.refresh();
        return true;
    }

    /** Gives the first unknowns that answer a residual, and leaves in {@code rest} what they do not explain. */
    double[] solve(BlockMatrix matrix, double[] residual, double[] rest) {
        int size = matrix.size;
        for (int row = 0; row < pattern.rows; row++) {
            double sum = 0;
            for (int k = row * size; k < (row + 1) * size; k++) {
                sum += weights[k] * residual[k];
            }
            multigrid.known[row] = sum;
        }
        multigrid.solve();
        double[] pressure = multigrid.unknown;
        for (int row = 0; row < pattern.rows; row++) {
            for (int k = 0; k < size; k++) {
                double sum = residual[row * size + k];
                for (int entry = pattern.start[row]; entry < pattern.start[row + 1]; entry++) {
                    sum -= matrix.values[(entry * size + k) * size] * pressure[pattern.column[entry]];
                }
                rest[row * size + k] = sum;
            }
        }
        return pressure;
    }
}
