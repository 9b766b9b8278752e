package org.plumecast.simulator.internal.linear;

import java.util.Arrays;

/** The factors of a block matrix by a given plan, with no pivoting between blocks. */
final class BlockLu {
    /** Whether the determinant of the factors is. */
    boolean negative;

    private final Elimination plan;
    private final double[] factors;
    private BlockKernels blocks = BlockKernels.TWO;

    BlockLu(Elimination plan, int maxSize) {
        this.plan = plan;
        factors = new double[plan.blocks() * maxSize * maxSize];
    }

    /** Returns false where a pivot block is singular. */
    boolean factor(BlockMatrix matrix) {
        blocks = BlockKernels.ofSize(matrix.size);
        int area = matrix.size * matrix.size;
        if (plan.blocks() > plan.home.length) {
            Arrays.fill(factors, 0, plan.blocks() * area, 0);
        }
        for (int entry = 0; entry < plan.home.length; entry++) {
            System.arraycopy(matrix.values, entry * area, factors, plan.home[entry] * area, area);
        }
        int target = 0;
        negative = false;
        for (int k = 0; k < plan.order.length; k++) {
            int diagonal = plan.diagonal(k);
            int count = plan.start[k + 1] - plan.start[k];
            double inverse = blocks.pivot(factors, diagonal, count);
            if (!BlockKernels.usable(inverse)) {
                return false;
            }
            negative ^= inverse < 0;
            for (int i = 1; i <= count; i++, target += count) {
                blocks.update(factors, diagonal + count + i, diagonal + 1, plan.targets, target, target + count);
            }
        }
        return true;
    }

    /** Turns a right-hand side into the solution. */
    void solve(double[] x) {
        int[] start = plan.start;
        for (int k = 0; k < plan.order.length; k++) {
            int diagonal = plan.diagonal(k);
            int below = diagonal + 1 + start[k + 1] - start[k];
            blocks.scatter(factors, diagonal, below, plan.later, start[k], start[k + 1], x, plan.order[k]);
        }
        for (int k = plan.order.length - 1; k >= 0; k--) {
            blocks.gather(factors, plan.diagonal(k) + 1, plan.later, start[k], start[k + 1], x, x, plan.order[k]);
        }
    }
}
