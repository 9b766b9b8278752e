package org.plumecast.ensemble.internal.sampling;

import org.apache.commons.math3.distribution.NormalDistribution;

/** The standard normal distribution. */
public final class Gaussian {
    private static final NormalDistribution STANDARD = new NormalDistribution(null, 0, 1);

    private Gaussian() {}

    public static double probability(double z) {
        return STANDARD.cumulativeProbability(z);
    }

    public static double quantile(double probability) {
        return STANDARD.inverseCumulativeProbability(probability);
    }

    public static double density(double z) {
        return STANDARD.density(z);
    }
}
