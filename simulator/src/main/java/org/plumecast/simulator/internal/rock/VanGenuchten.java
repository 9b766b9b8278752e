package org.plumecast.simulator.internal.rock;

import org.plumecast.simulator.internal.math.Powers;

/**
 * The shapes that van Genuchten's and Parker's functions share. They take the deficit 1 - s in place of the effective
 * saturation s, which keeps its digits near saturation. Each is built on {@link #drained}, which is found once.
 */
final class VanGenuchten {
    /** Below this deficit a series is exact to round-off, where the plain formula loses digits. */
    private static final double SMALL_DEFICIT = 1e-5;

    private static final double JUST_BELOW_ONE = 1 - 1e-16;

    private VanGenuchten() {}

    /** Gives 1 - s^(1/m), held between 0 and just below 1. */
    static double drained(double deficit, double m) {
        if (deficit <= 0 || deficit >= 1) {
            return deficit <= 0 ? 0 : JUST_BELOW_ONE;
        }
        double power = 1 / m;
        if (deficit < SMALL_DEFICIT) {
            return power * deficit * (1 - (power - 1) * deficit / 2 * (1 - (power - 2) * deficit / 3));
        }
        return Math.min(JUST_BELOW_ONE, 1 - Powers.real(1 - deficit, power));
    }

    /** The suction head times alpha: (s^(-1/m) - 1)^(1 - m). */
    static double head(double drained, double m) {
        return drained == 0 ? 0 : Powers.real(drained / (1 - drained), 1 - m);
    }

    /** Mualem's term, (1 - s^(1/m))^m. */
    static double mualemTerm(double deficit, double drained, double m) {
        return deficit <= 0 ? 0 : deficit >= 1 ? 1 : Powers.real(drained, m);
    }

    /** By the deficit, for s above zero. */
    static double headSlope(double deficit, double drained, double head, double m) {
        return drained == 0 ? 0 : head * (1 - m) / (m * drained * (1 - deficit));
    }

    /** By the deficit. */
    static double mualemTermSlope(double deficit, double drained, double term) {
        return deficit <= 0 || deficit >= 1 ? 0 : term * (1 - drained) / (drained * (1 - deficit));
    }

    /** The slope of a permeability of Mualem's form, sqrt(s) t^2, from sqrt(s), t and the slopes of s and t. */
    static double mualemSlope(double root, double saturationSlope, double t, double tSlope) {
        return root == 0 ? 0 : 2 * t * tSlope * root + t * t * (0.5 / root * saturationSlope);
    }
}
