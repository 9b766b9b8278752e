package org.plumecast.ensemble.internal.sampling;

/** What a calibration has learnt of some of the parameters. */
public interface Posterior {
    /** The indices of the parameters that it covers. */
    int[] parameters();

    /** Every parameter of the study at the best point, in SI units. */
    double[] best();

    /** Of the covered parameters, in their search scales. */
    double[][] covariance();

    /**
     * Maps a point of the open unit cube, with one coordinate for each covered parameter, to their values: in SI units
     * and within bounds. Uniform points give a sample of the posterior, with its correlations.
     */
    double[] draw(double[] uniform);

    default PosteriorQuality standing() {
        return PosteriorQuality.EXACT;
    }

    /**
     * Checks a draw against the data: the logarithm of the true posterior's density over that of the draws, but for a
     * constant. Parameters that it does not cover may have been drawn from their priors.
     *
     * @param parameters every parameter of the study, with those that it covers from {@link #draw}
     * @param outputs of the run at those values
     */
    default double logRatio(double[] parameters, double[] outputs) {
        return 0;
    }
}
