package org.plumecast.simulator.internal.transport;

import java.util.Arrays;
import org.plumecast.simulator.internal.mesh.Lattice;

/**
 * Solves the balances of all cells, each with its six neighbours:
 *
 * <pre>diagonal X - sum over the neighbours of (rate from it) X_neighbour = known</pre>
 *
 * It has an incomplete LU factorisation that changes only the diagonal. Over a usual step, a few sweeps with that alone
 * are enough. Where they converge slowly, it preconditions BiCGStab (van der Vorst 1992).
 */
public final class SevenPointSolver {
    private static final int MOST_ITERATIONS = 2000;

    /** Sweeps go on while each leaves no more than this share of the error. */
    private static final double SLOW = 0.4;

    /** What the first sweep is taken to leave, since that cannot be measured yet. */
    private static final double UNMEASURED = 0.9;

    /** More makes the sweeps overshoot. */
    private static final double LUMPED_FOR_SWEEPS = 0.3;

    /** It saves a third of the iterations of a steady flow. */
    private static final double LUMPED_FOR_KRYLOV = 0.9;

    public final double[] diagonal;

    private final int first;
    private final int end;

    /** The rates of the direction with a stride of one, and of the other two. A missing one has rates of zero. */
    private final double[] up;

    private final double[] down;
    private final double[] upA;
    private final double[] downA;
    private final double[] upB;
    private final double[] downB;
    private final int strideA;
    private final int strideB;

    private final double[] perPivot;
    private final double[] halfway;
    private final double[] corrected;
    private double[] residual = {};
    private double[] shadow = {};
    private double[] direction = {};
    private double[] image = {};
    private double[] product = {};
    private double[] weight = {};

    public SevenPointSolver(TransportGrid grid, FaceRates rates) {
        first = grid.first;
        end = grid.end;
        int count = grid.directions.length;
        double[] closed = new double[count == Lattice.AXES ? 0 : grid.slots];
        up = count > 0 ? rates.up[count - 1] : closed;
        down = count > 0 ? rates.down[count - 1] : closed;
        upA = count > 1 ? rates.up[0] : closed;
        downA = count > 1 ? rates.down[0] : closed;
        upB = count > 2 ? rates.up[1] : closed;
        downB = count > 2 ? rates.down[1] : closed;
        strideA = count > 1 ? grid.directions[0].stride : 0;
        strideB = count > 2 ? grid.directions[1].stride : 0;
        diagonal = new double[grid.slots];
        perPivot = new double[grid.slots];
        halfway = new double[grid.slots];
        corrected = new double[grid.slots];
    }

    /** Takes in the present diagonal and rates. */
    public void factor() {
        factor(LUMPED_FOR_SWEEPS);
    }

    /** @param share of the fill that is dropped which goes into the pivot of its column (Gustafsson 1978) */
    private void factor(double share) {
        int a = strideA;
        int b = strideB;
        double last = 0;
        for (int i = first; i < end; i++) {
            double pivot =
                    diagonal[i] - (upA[i - a] + share * (up[i - a] + upB[i - a])) * downA[i - a] * perPivot[i - a];
            if (b > 0) {
                pivot -= (upB[i - b] + share * (up[i - b] + upA[i - b])) * downB[i - b] * perPivot[i - b];
            }
            last = 1 / (pivot - (up[i - 1] + share * (upA[i - 1] + upB[i - 1])) * down[i - 1] * last);
            perPivot[i] = last;
        }
    }

    /** What x leaves of one cell's balance. */
    public double residual(double[] known, double[] x, int i) {
        return known[i] - product(x, i);
    }

    private double product(double[] x, int i) {
        return diagonal[i] * x[i]
                - (up[i - 1] * x[i - 1] + down[i] * x[i + 1])
                - (upA[i - strideA] * x[i - strideA] + downA[i] * x[i + strideA])
                - (upB[i - strideB] * x[i - strideB] + downB[i] * x[i + strideB]);
    }

    private void multiply(double[] x, double[] result) {
        for (int i = first; i < end; i++) {
            result[i] = product(x, i);
        }
    }

    /**
     * Improves x until each cell's error is below the tolerance times the sum of its value and the floor. Returns false
     * where that does not converge.
     */
    boolean solve(double[] known, double tolerance, double floor, double[] x) {
        double before = 0;
        while (true) {
            sweepUp(known, x);
            double change = sweepDown(floor, x);
            double left = before > 0 ? change / before : UNMEASURED;
            if (left < 1 && change * left <= tolerance * (1 - left)) {
                return true;
            }
            if (before > 0 && !(left <= SLOW) && !(change > 1 && left < 1)) {
                break;
            }
            if (!Double.isFinite(change)) {
                break;
            }
            before = change;
        }
        // A slow mode has a residual that is smaller than its error by the share that a sweep removes.
        double[] scale = halfway;
        reserve(x.length);
        for (int i = first; i < end; i++) {
            residual[i] = residual(known, x, i);
            scale[i] = tolerance * (Math.abs(x[i]) + floor) / 100;
        }
        return cancel(residual, scale, x);
    }

    /** The lower half of x + M^-1 (known - A x), with the residual formed on the way. */
    private void sweepUp(double[] known, double[] x) {
        int a = strideA;
        int b = strideB;
        double[] y = halfway;
        double last = 0;
        for (int i = first; i < end; i++) {
            double rest =
                    known[i] - diagonal[i] * x[i] + down[i] * x[i + 1] + upA[i - a] * y[i - a] + downA[i] * x[i + a];
            if (b > 0) {
                rest += upB[i - b] * y[i - b] + downB[i] * x[i + b];
            }
            last = Math.fma(perPivot[i] * up[i - 1], last, x[i] + perPivot[i] * rest);
            y[i] = last;
        }
    }

    /** The upper half. Returns the largest change of a cell, as a share of its value and the floor. */
    private double sweepDown(double floor, double[] x) {
        int a = strideA;
        int b = strideB;
        double[] change = corrected;
        double last = 0;
        double largest = 0;
        for (int i = end - 1; i >= first; i--) {
            double later = downA[i] * change[i + a];
            if (b > 0) {
                later += downB[i] * change[i + b];
            }
            last = Math.fma(perPivot[i] * down[i], last, halfway[i] - x[i] + perPivot[i] * later);
            change[i] = last;
            x[i] += last;
            double size = Math.abs(x[i]) + floor;
            if (!(Math.abs(last) <= largest * size)) {
                largest = Math.abs(last) / size;
            }
        }
        return largest;
    }

    /**
     * Adds to x the change that cancels a residual, by BiCGStab. Returns false where that does not converge.
     *
     * @param scale of each cell's value, times the tolerance; what is left of its residual must move it by less
     */
    public boolean cancel(double[] initialResidual, double[] scale, double[] x) {
        factor(LUMPED_FOR_KRYLOV);
        reserve(x.length);
        for (int i = first; i < end; i++) {
            weight[i] = perPivot[i] / scale[i];
            residual[i] = initialResidual[i];
        }
        boolean converged = iterate(x);
        if (!converged) {
            // A rate of zero would pass on whatever is no number.
            Arrays.fill(corrected, 0);
            Arrays.fill(halfway, 0);
        }
        return converged;
    }

    private void reserve(int slots) {
        if (residual.length == 0) {
            residual = new double[slots];
            shadow = new double[slots];
            direction = new double[slots];
            image = new double[slots];
            product = new double[slots];
            weight = new double[slots];
        }
    }

    /** Gives up the space of {@link #cancel}, which a large grid cannot spare. */
    public void release() {
        double[] none = {};
        residual = none;
        shadow = none;
        direction = none;
        image = none;
        product = none;
        weight = none;
    }

    private boolean iterate(double[] x) {
        double agreement = 0;
        for (int iteration = 0; iteration < MOST_ITERATIONS && !Double.isNaN(agreement); iteration++) {
            if (isSmall(residual)) {
                return true;
            }
            if (agreement == 0) {
                System.arraycopy(residual, first, shadow, first, end - first);
                System.arraycopy(residual, first, direction, first, end - first);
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
            agreement = Double.isFinite(beta) || Double.isNaN(next) ? next : 0;
            for (int i = first; i < end; i++) {
                direction[i] = residual[i] + beta * (direction[i] - omega * image[i]);
            }
        }
        return false;
    }

    private void advance(double step, double[] itsImage, double[] x) {
        for (int i = first; i < end; i++) {
            x[i] += step * corrected[i];
            residual[i] -= step * itsImage[i];
        }
    }

    private void precondition(double[] known) {
        int a = strideA;
        int b = strideB;
        double[] x = corrected;
        double last = 0;
        for (int i = first; i < end; i++) {
            double rest = known[i] + upA[i - a] * x[i - a] + upB[i - b] * x[i - b];
            last = Math.fma(perPivot[i] * up[i - 1], last, perPivot[i] * rest);
            x[i] = last;
        }
        last = 0;
        for (int i = end - 1; i >= first; i--) {
            double later = downA[i] * x[i + a] + downB[i] * x[i + b];
            last = Math.fma(perPivot[i] * down[i], last, x[i] + perPivot[i] * later);
            x[i] = last;
        }
    }

    private boolean isSmall(double[] values) {
        for (int i = first; i < end; i++) {
            if (!(Math.abs(values[i] * weight[i]) <= 1)) {
                return false;
            }
        }
        return true;
    }

    /** Rows are weighed by their pivots, so that small cells count as much as large ones. */
    private double dot(double[] one, double[] other) {
        double sum = 0;
        for (int i = first; i < end; i++) {
            sum += (one[i] * perPivot[i]) * (other[i] * perPivot[i]);
        }
        return sum;
    }
}
