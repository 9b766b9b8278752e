package org.plumecast.simulator.internal.linear;

import java.util.Arrays;

/** A sparse matrix of square blocks, each stored row by row. The blocks may shrink between one use and the next. */
public final class BlockMatrix {
    public final double[] values;

    final SparsityPattern pattern;
    final int maxSize;
    int size;

    /** Blocks have 2, 3 or 4 rows. */
    public BlockMatrix(SparsityPattern pattern, int maxSize) {
        this.pattern = pattern;
        this.maxSize = maxSize;
        size = maxSize;
        values = new double[pattern.column.length * maxSize * maxSize];
    }

    public void resize(int blockSize) {
        size = blockSize;
    }

    public void clearRows(int from, int to) {
        Arrays.fill(values, pattern.start[from] * size * size, pattern.start[to] * size * size, 0);
    }

    int unknowns() {
        return pattern.rows * size;
    }

    /** Subtracts this matrix times x from y. */
    void subtractProduct(double[] x, double[] y) {
        BlockKernels blocks = BlockKernels.ofSize(size);
        for (int row = 0; row < pattern.rows; row++) {
            int from = pattern.start[row];
            blocks.gather(values, from, pattern.column, from, pattern.start[row + 1], x, y, row);
        }
    }
}
