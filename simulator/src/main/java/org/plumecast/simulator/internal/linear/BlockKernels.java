package org.plumecast.simulator.internal.linear;

/**
 * The dense kernels for one block size, written out so that a block stays in registers. Blocks are given by their
 * index in an array of blocks, and parts of a vector by their block row.
 */
sealed interface BlockKernels permits BlockKernels2, BlockKernels3, BlockKernels4 {
    BlockKernels TWO = new BlockKernels2();
    BlockKernels THREE = new BlockKernels3();
    BlockKernels FOUR = new BlockKernels4();

    static BlockKernels ofSize(int size) {
        return size == 2 ? TWO : size == 3 ? THREE : FOUR;
    }

    /**
     * Inverts a pivot block in place, and multiplies so many blocks after it by the inverse. Cofactors make this
     * indifferent to how rows and columns are scaled. Returns the inverse of the determinant.
     */
    double pivot(double[] a, int block, int count);

    /** Subtracts the left block times each of a run of right blocks from the listed targets, skipping negative ones. */
    void update(double[] a, int left, int right, int[] targets, int from, int to);

    /** Multiplies a part of x by the pivot's inverse, then subtracts a run of blocks times it from the listed parts. */
    void scatter(double[] a, int inverse, int block, int[] rows, int from, int to, double[] x, int row);

    /** Subtracts a run of blocks times the listed parts of x from one part of y. */
    void gather(double[] a, int block, int[] columns, int from, int to, double[] x, double[] y, int row);

    /** Whether a determinant's inverse can be used. */
    static boolean usable(double inverse) {
        return Double.isFinite(inverse) && inverse != 0;
    }
}
