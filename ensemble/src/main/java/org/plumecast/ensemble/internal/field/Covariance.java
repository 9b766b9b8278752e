package org.plumecast.ensemble.internal.field;

import java.util.Locale;

/** How the correlation between two places falls with their distance h, which is counted in the field's lengths. */
public enum Covariance {
    /** exp(-h): rough at every scale, as most sediments are. */
    EXPONENTIAL,
    /** exp(-h^2): very smooth. */
    GAUSSIAN,
    /** 1 - 1.5 h + 0.5 h^3, and nothing beyond h = 1. */
    SPHERICAL;

    /** Where the spherical model has fallen to 1/e. */
    private static final double SPHERICAL_DECAY = 0.4526;

    public double correlation(double h) {
        return switch (this) {
            case EXPONENTIAL -> Math.exp(-h);
            case GAUSSIAN -> Math.exp(-h * h);
            case SPHERICAL -> h < 1 ? 1 - 1.5 * h + 0.5 * h * h * h : 0;
        };
    }

    /** The h at which the correlation is 1/e. */
    double decayDistance() {
        return this == SPHERICAL ? SPHERICAL_DECAY : 1;
    }

    /** As a study names it. */
    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
