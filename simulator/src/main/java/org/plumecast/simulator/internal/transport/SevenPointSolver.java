package org.plumecast.simulator.internal.transport;

import java.util.Arrays;
import org.plumecast.simulator.internal.mesh.Lattice;

/**
 * Solves the balances of all cells, each with its six neighbours:
 *
 * <pre>diagonal X - sum over the neighbours of (rate from it) X_neighbour = known</pre>
 *
 * by BiCGStab (van der Vorst 1992), with an incomplete LU factorisation that changes only the diagonal.
 */
public final class SevenPointSolver {
    private static final int MOST_ITERATIONS = 2000;

    public final double[] diagonal;

    private final TransportGrid grid;

    /** For x, y and z. An axis with one cell has rates of zero. */
    private final double[][] up = new double[Lattice.AXES][];

    private final double[][] down = new double[Lattice.AXES][];
    private final int[] strides = new int[Lattice.AXES];
    private final double[] perPivot;
    private final double[] residual;
    private final double[] shadow;
    private final double[] direction;
    private final double[] image;
    private final double[] corrected;
    private final double[] product;
    private final double[] weight;

    public SevenPointSolver(TransportGrid grid, FaceRates rates) {
        this.grid = grid;
        double[] closed = new double[grid.slots];
        for (int d = 0; d < Lattice.AXES; d++) {
            boolean open = d < grid.directions.length;
            up[d] = open ? rates.up[d] : closed;
            down[d] = open ? rates.down[d] : closed;
            strides[d] = open ? grid.directions[d].stride : 0;
        }
        diagonal = new double[grid.slots];
        perPivot = new double[grid.slots];
        residual = new double[grid.slots];
        shadow = new double[grid.slots];
        direction = new double[grid.slots];
        image = new double[grid.slots];
        corrected = new double[grid.slots];
        product = new double[grid.slots];
        weight = new double[grid.slots];
    }

    /** Takes in the present diagonal and rates. */
    public void factor() {
        for (int slot = grid.first; slot < grid.end; slot++) {
            double pivot = diagonal[slot];
            for (int d = 0; d < Lattice.AXES; d++) {
                int before = slot - strides[d];
                pivot -= up[d][before] * down[d][before] * perPivot[before];
            }
            perPivot[slot] = 1 / pivot;
        }
    }

    /** The left-hand side for these fractions. */
    public void multiply(double[] x, double[] result) {
        int a = strides[0];
        int b = strides[1];
        int c = strides[2];
        for (int slot = grid.first; slot < grid.end; slot++) {
            result[slot] = diagonal[slot] * x[slot]
                    - (up[0][slot - a] * x[slot - a] + down[0][slot] * x[slot + a])
                    - (up[1][slot - b] * x[slot - b] + down[1][slot] * x[slot + b])
                    - (up[2][slot - c] * x[slot - c] + down[2][slot] * x[slot + c]);
        }
    }

    /**
     * Adds to x the change that cancels a residual. Returns false where that does not converge.
     *
     * @param scale of each cell's value, times the tolerance; what is left of its residual must move it by less
     */
    public boolean cancel(double[] initialResidual, double[] scale, double[] x) {
        int from = grid.first;
        int to = grid.end;
        for (int slot = from; slot < to; slot++) {
            weight[slot] = perPivot[slot] / scale[slot];
            residual[slot] = initialResidual[slot];
        }
        Arrays.fill(corrected, 0);
        double agreement = 0;
        for (int iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
            if (isSmall(residual)) {
                return true;
            }
            if (agreement == 0) {
                System.arraycopy(residual, from, shadow, from, to - from);
                System.arraycopy(residual, from, direction, from, to - from);
                agreement = dot(shadow, residual);
            }
            precondition(direction);
            multiply(corrected, image);
            double alpha = agreement / dot(shadow, image);
            advance(Double.isFinite(alpha) ? alpha : 0, image, x);
            if (isSmall(residual)) {
                return true;
            }
            precondition(residual);
            multiply(corrected, product);
            double omega = dot(product, residual) / dot(product, product);
            advance(omega, product, x);
            double next = dot(shadow, residual);
            double beta = next / agreement * alpha / omega;
            agreement = Double.isFinite(beta) ? next : 0;
            for (int slot = from; slot < to; slot++) {
                direction[slot] = residual[slot] + beta * (direction[slot] - omega * image[slot]);
            }
        }
        return false;
    }

    private void advance(double step, double[] itsImage, double[] x) {
        for (int slot = grid.first; slot < grid.end; slot++) {
            x[slot] += step * corrected[slot];
            residual[slot] -= step * itsImage[slot];
        }
    }

    private void precondition(double[] known) {
        int a = strides[0];
        int b = strides[1];
        int c = strides[2];
        double[] x = corrected;
        for (int slot = grid.first; slot < grid.end; slot++) {
            x[slot] = perPivot[slot]
                    * (known[slot]
                            + up[0][slot - a] * x[slot - a]
                            + up[1][slot - b] * x[slot - b]
                            + up[2][slot - c] * x[slot - c]);
        }
        for (int slot = grid.end - 1; slot >= grid.first; slot--) {
            x[slot] += perPivot[slot]
                    * (down[0][slot] * x[slot + a] + down[1][slot] * x[slot + b] + down[2][slot] * x[slot + c]);
        }
    }

    private boolean isSmall(double[] values) {
        for (int slot = grid.first; slot < grid.end; slot++) {
            if (!(Math.abs(values[slot] * weight[slot]) <= 1)) {
                return false;
            }
        }
        return true;
    }

    /** Rows are weighed by their pivots, so that small cells count as much as large ones. */
    private double dot(double[] one, double[] other) {
        double sum = 0;
        for (int slot = grid.first; slot < grid.end; slot++) {
            sum += (one[slot] * perPivot[slot]) * (other[slot] * perPivot[slot]);
        }
        return sum;
    }
}
