package org.plumecast.simulator.internal.transport;

import java.util.Arrays;
import java.util.stream.Stream;

/** Solves a {@link SevenPointMatrix} by BiCGStab (van der Vorst 1992), preconditioned with its factorisation. */
public final class BiCgStab {
    private static final int MOST_ITERATIONS = 2000;

    /** Of the dropped fill. It saves a third of the iterations of a steady flow. */
    private static final double LUMPED = 0.9;

    private final SevenPointMatrix matrix;
    private final SlotRuns cells;
    private final double[] perPivot;
    private final double[] residual;
    private final double[] weight;
    private final double[] shadow;
    private final double[] direction;
    private final double[] corrected;
    private final double[] image;
    private final double[] product;

    /** The shadow times the residual. Rows are weighed by their pivots, so that small cells count as much as large ones. */
    private double agreement;

    public BiCgStab(SevenPointMatrix matrix) {
        this.matrix = matrix;
        cells = matrix.cells;
        int slots = matrix.diagonal.length;
        perPivot = new double[slots];
        residual = new double[slots];
        weight = new double[slots];
        shadow = new double[slots];
        direction = new double[slots];
        corrected = new double[slots];
        image = new double[slots];
        product = new double[slots];
    }

    /**
     * Adds to x the change that cancels a residual. Returns false where that does not converge.
     *
     * @param scale of each cell's value, times the tolerance; what is left of its residual must move it by less
     */
    public boolean cancel(double[] initialResidual, double[] scale, double[] x) {
        matrix.factor(LUMPED, perPivot);
        for (int run = 0; run < cells.count; run++) {
            for (int i = cells.from[run], to = cells.to[run]; i < to; i++) {
                weight[i] = perPivot[i] / scale[i];
                residual[i] = initialResidual[i];
            }
        }
        boolean converged = iterate(x);
        if (!converged) {
            // A rate of zero would pass on whatever is no number.
            Stream.of(perPivot, shadow, corrected, image).forEach(values -> Arrays.fill(values, 0));
        }
        return converged;
    }

    private boolean iterate(double[] x) {
        if (advance(0, image, x)) {
            return true;
        }
        boolean restart = true;
        for (int iteration = 0; iteration < MOST_ITERATIONS && !Double.isNaN(agreement); iteration++) {
            if (restart) {
                restart();
            }
            double before = agreement;
            matrix.precondition(perPivot, direction, corrected);
            double alpha = before / multiplyDirection();
            if (advance(Double.isFinite(alpha) ? alpha : 0, image, x)) {
                return true;
            }
            matrix.precondition(perPivot, residual, corrected);
            double omega = multiplyResidual();
            if (advance(omega, product, x)) {
                return true;
            }
            double beta = agreement / before * alpha / omega;
            restart = !Double.isFinite(beta) || agreement == 0;
            for (int run = 0; run < cells.count; run++) {
                for (int i = cells.from[run], to = cells.to[run]; i < to; i++) {
                    direction[i] = residual[i] + beta * (direction[i] - omega * image[i]);
                }
            }
        }
        return false;
    }

    private void restart() {
        double sum = 0;
        for (int run = 0; run < cells.count; run++) {
            for (int i = cells.from[run], to = cells.to[run]; i < to; i++) {
                direction[i] = residual[i];
                shadow[i] = residual[i] * perPivot[i] * perPivot[i];
                sum += shadow[i] * residual[i];
            }
        }
        agreement = sum;
    }

    /** Returns the shadow times the product. */
    private double multiplyDirection() {
        double sum = 0;
        for (int run = 0; run < cells.count; run++) {
            for (int i = cells.from[run], to = cells.to[run]; i < to; i++) {
                double value = matrix.product(corrected, i);
                image[i] = value;
                sum += shadow[i] * value;
            }
        }
        return sum;
    }

    /** Returns the multiple of the product that comes nearest to the residual. */
    private double multiplyResidual() {
        double along = 0;
        double square = 0;
        for (int run = 0; run < cells.count; run++) {
            for (int i = cells.from[run], to = cells.to[run]; i < to; i++) {
                double value = matrix.product(corrected, i);
                double weighed = value * perPivot[i] * perPivot[i];
                product[i] = value;
                along += weighed * residual[i];
                square += weighed * value;
            }
        }
        return along / square;
    }

    /** Returns whether the residual is then small enough. */
    private boolean advance(double step, double[] itsImage, double[] x) {
        double sum = 0;
        double excess = 0;
        for (int run = 0; run < cells.count; run++) {
            for (int i = cells.from[run], to = cells.to[run]; i < to; i++) {
                double left = residual[i] - step * itsImage[i];
                x[i] += step * corrected[i];
                residual[i] = left;
                sum += shadow[i] * left;
                // Without a branch, which could not be foreseen.
                double over = Math.abs(left * weight[i]) - 1;
                excess += over + Math.abs(over);
            }
        }
        agreement = sum;
        return excess == 0;
    }
}
