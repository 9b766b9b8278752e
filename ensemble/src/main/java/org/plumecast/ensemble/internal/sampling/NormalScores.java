package org.plumecast.ensemble.internal.sampling;

/** Normal scores of probabilities, kept off the infinite ends of the distribution. */
public final class NormalScores {

    private static final double MARGIN = 1e-12;

    private NormalScores() {}

    public static double of(double probability) {
        return Gaussian.quantile(inside(probability));
    }

    /** Never quite 0 or 1. */
    public static double probability(double score) {
        return inside(Gaussian.probability(score));
    }

    private static double inside(double probability) {
        return Math.max(MARGIN, Math.min(1 - MARGIN, probability));
    }
}
