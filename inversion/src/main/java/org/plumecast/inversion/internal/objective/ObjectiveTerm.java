package org.plumecast.inversion.internal.objective;

import org.apache.commons.math3.special.Erf;
import org.plumecast.ensemble.internal.algebra.Matrices;

/** The kinds of term in the objective, as functions of a weighted residual y. */
public enum ObjectiveTerm {
    DETECT,
    /** Here y is how far the simulated value lies below the limit, and the cost is -2 ln Phi(y). */
    NON_DETECT,
    PRIOR;

    /** Below this, Phi comes from its continued fraction, since it soon underflows. */
    private static final double FAR_TAIL = -8;

    private static final double LOG_ROOT_TWO_PI = 0.5 * Math.log(2 * Math.PI);

    /** ln Phi is read from a table with so many nodes to a unit, since a sampler asks for it millions of times. */
    private static final int NODES = 128;

    private static final double[] LOG_PHI = Matrices.of(2 * (int) -FAR_TAIL * NODES + 2, k -> exactLogPhi(node(k)));
    private static final double[] HAZARD =
            Matrices.of(LOG_PHI.length, k -> Math.exp(-node(k) * node(k) / 2 - LOG_ROOT_TWO_PI - LOG_PHI[k]));

    /** The residual whose square is the term's cost under least squares. */
    public double equivalent(double y) {
        return this == NON_DETECT ? -Math.sqrt(Math.max(0, -2 * logPhi(y))) : y;
    }

    public double cost(double y, Loss loss) {
        return this == PRIOR ? y * y : loss.of(equivalent(y));
    }

    /** Half the slope of the cost under least squares. */
    public double pull(double y) {
        if (this != NON_DETECT) {
            return y;
        }
        return y < FAR_TAIL ? y - excess(-y) : -Math.exp(-y * y / 2 - LOG_ROOT_TWO_PI - logPhi(y));
    }

    /** Half its second derivative: the term's information, from 0 for a non-detect far below its limit to 1. */
    public double curvature(double y) {
        if (this != NON_DETECT) {
            return 1;
        }
        double hazard = -pull(y);
        return hazard * (y < FAR_TAIL ? excess(-y) : hazard + y);
    }

    /** The factor that a robust loss puts on the pull and the curvature. */
    public double weight(double y, Loss loss) {
        return this == PRIOR ? 1 : loss.weight(equivalent(y));
    }

    private static double logPhi(double y) {
        if (y < FAR_TAIL) {
            return -y * y / 2 - LOG_ROOT_TWO_PI - Math.log(excess(-y) - y);
        }
        if (y > -FAR_TAIL) {
            return -Math.exp(logPhi(-y));
        }
        // Hermite's cubic between two nodes.
        int k = (int) ((y - FAR_TAIL) * NODES);
        double t = (y - node(k)) * NODES;
        double rise = LOG_PHI[k + 1] - LOG_PHI[k];
        return LOG_PHI[k]
                + t * rise
                + t * (1 - t) * ((1 - t) * (HAZARD[k] / NODES - rise) - t * (HAZARD[k + 1] / NODES - rise));
    }

    private static double node(int k) {
        return FAR_TAIL + (double) k / NODES;
    }

    private static double exactLogPhi(double y) {
        double tail = Erf.erfc(Math.abs(y) / Math.sqrt(2)) / 2;
        return y < 0 ? Math.log(tail) : Math.log1p(-tail);
    }

    /** phi(x) / Phi(-x) - x, by Laplace's continued fraction. */
    private static double excess(double x) {
        double fraction = 0;
        for (int k = 20; k > 0; k--) {
            fraction = k / (x + fraction);
        }
        return fraction;
    }
}
