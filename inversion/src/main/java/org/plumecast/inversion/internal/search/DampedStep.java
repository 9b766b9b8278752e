package org.plumecast.inversion.internal.search;

import org.plumecast.ensemble.internal.algebra.Matrices;
import org.plumecast.ensemble.internal.algebra.Svd;
import org.plumecast.inversion.internal.objective.FitPoint;
import org.plumecast.inversion.internal.objective.LinearisedResiduals;
import org.plumecast.inversion.internal.objective.Unknowns;

/**
 * A damped step within the bounds.
 *
 * @param x where it ends
 * @param length in strides of the unknowns
 * @param gain the fall of the objective that the linearisation predicts
 */
record DampedStep(double[] x, double length, double damping, double gain) {
    private static final int MOST_REWEIGHTINGS = 100;
    private static final int BISECTIONS = 60;
    private static final double LEAST_COSINE = 0.95;
    private static final double FURTHEST_EXTRAPOLATION = 4;

    /**
     * The best step no longer than about the radius. A robust loss and non-detects are not quadratic even where the
     * model is linear, so their weights are iterated here, where it costs no run.
     */
    static DampedStep within(double radius, LinearisedResiduals model) {
        return within(radius, model, -1);
    }

    /** @param pinned an unknown that is not to move, or -1 */
    static DampedStep within(double radius, LinearisedResiduals model, int pinned) {
        Unknowns unknowns = model.objective().unknowns();
        double[] from = model.point().x();
        DampedStep best = new DampedStep(from, 0, 0, 0);
        double[] taken = new double[from.length];
        for (int round = 0; round < (model.isQuadratic() ? 1 : MOST_REWEIGHTINGS); round++) {
            DampedStep step = bounded(radius, model, model.weighted(taken), pinned);
            double progress = step.gain - best.gain;
            if (round > 0 && !(progress > 0)) {
                break;
            }
            best = step;
            taken = unknowns.each(j -> step.x[j] - from[j]);
            if (progress < 1e-5 * step.gain) {
                break;
            }
        }
        return best;
    }

    /**
     * The same, bent to follow a curved valley. A run at a neighbouring point near the step's line shows the residuals'
     * curvature along it, so this correction of second order costs no run of its own.
     */
    static DampedStep bent(double radius, LinearisedResiduals model, FitPoint neighbour) {
        DampedStep plain = within(radius, model);
        double[] straight = strides(model, plain.x);
        double[] known = strides(model, neighbour.x());
        double along = Matrices.dot(straight, known) / Matrices.dot(known, known);
        boolean aligned = Math.abs(along) * Matrices.norm(known) > LEAST_COSINE * plain.length;
        if (neighbour.failed() || !aligned || Math.abs(along) > FURTHEST_EXTRAPOLATION) {
            return plain;
        }
        DampedStep bent = within(radius, model.bentTowards(neighbour, along * along));
        double[] curved = strides(model, bent.x);
        double correction = Matrices.norm(Matrices.of(curved.length, j -> curved[j] - straight[j]));
        return bent.gain > 0 && correction < plain.length / 2 ? bent : plain;
    }

    /** The way from the model's point to another, in strides. */
    private static double[] strides(LinearisedResiduals model, double[] to) {
        Unknowns unknowns = model.objective().unknowns();
        double[] from = model.point().x();
        return unknowns.each(j -> (to[j] - from[j]) / unknowns.stride(j, from[j]));
    }

    /** Goes towards the damped solution until an unknown meets its bound, holds it there, and solves for the rest. */
    private static DampedStep bounded(
            double radius, LinearisedResiduals model, LinearisedResiduals.Weighted problem, int pinned) {
        Unknowns unknowns = model.objective().unknowns();
        double[] from = model.point().x();
        double[] strides = unknowns.each(j -> unknowns.stride(j, from[j]));
        double[][] rows = problem.rows();
        boolean[] held = new boolean[from.length];
        for (int j = 0; j < from.length; j++) {
            double downhill = Matrices.dot(Matrices.column(rows, j), problem.target()) - problem.tilt()[j] / 2;
            held[j] = j == pinned || (downhill > 0 ? from[j] >= unknowns.upper(j) : from[j] <= unknowns.lower(j));
        }
        double[] x = from.clone();
        double damping = 0;
        int blocking;
        do {
            double[] fixed = unknowns.each(j -> held[j] ? x[j] - from[j] : 0);
            double[] rest = Matrices.of(rows.length, i -> problem.target()[i] - Matrices.dot(rows[i], fixed));
            Svd svd = Svd.of(Matrices.of(rows.length, x.length, (i, j) -> held[j] ? 0 : rows[i][j] * strides[j]));
            double[] tilt = unknowns.each(j -> held[j] ? 0 : problem.tilt()[j] * strides[j] / 2);
            double[] pulls = Matrices.of(
                    svd.rank(),
                    k -> svd.values()[k] * Matrices.dot(svd.left()[k], rest) - Matrices.dot(svd.right()[k], tilt));
            damping = damping(radius, svd.values(), pulls);
            double[] along = damped(svd.values(), pulls, damping);
            double[] goal = unknowns.each(j -> held[j]
                    ? x[j]
                    : from[j] + strides[j] * Matrices.sum(along.length, k -> along[k] * svd.right()[k][j]));
            blocking = advance(x, goal, unknowns);
            if (blocking >= 0) {
                held[blocking] = true;
            }
        } while (blocking >= 0);
        double[] step = unknowns.each(j -> x[j] - from[j]);
        return new DampedStep(
                x, Matrices.norm(strides(model, x)), damping, model.point().objective() - model.predict(step));
    }

    /** Moves x towards the goal, and gives the unknown whose bound stopped it, or -1. */
    private static int advance(double[] x, double[] goal, Unknowns unknowns) {
        double[] allowed = unknowns.each(j -> unknowns.clamp(j, goal[j]));
        int blocking = -1;
        double share = 1;
        for (int j = 0; j < x.length; j++) {
            double own = (allowed[j] - x[j]) / (goal[j] - x[j]);
            if (allowed[j] != goal[j] && own <= share) {
                share = own;
                blocking = j;
            }
        }
        for (int j = 0; j < x.length; j++) {
            double moved = x[j] + share * (goal[j] - x[j]);
            x[j] = j == blocking ? allowed[j] : unknowns.clamp(j, moved);
        }
        return blocking;
    }

    private static double[] damped(double[] values, double[] pulls, double damping) {
        return Matrices.of(pulls.length, k -> pulls[k] / (values[k] * values[k] + damping));
    }

    /** The least damping that keeps the step within the radius. */
    private static double damping(double radius, double[] values, double[] pulls) {
        if (Matrices.norm(damped(values, pulls, 0)) <= radius) {
            return 0;
        }
        double high = Matrices.norm(pulls) / radius;
        double low = high * 1e-40;
        for (int i = 0; i < BISECTIONS; i++) {
            double middle = Math.sqrt(low) * Math.sqrt(high);
            if (Matrices.norm(damped(values, pulls, middle)) > radius) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return high;
    }
}
