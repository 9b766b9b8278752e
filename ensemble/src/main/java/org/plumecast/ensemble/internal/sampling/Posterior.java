package org.plumecast.ensemble.internal.sampling;

import java.util.List;
import org.plumecast.ensemble.internal.run.Realisation;
import org.plumecast.ensemble.internal.run.RunRequest;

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

    /** The indices of the fields that it covers. */
    default List<Integer> fields() {
        return List.of();
    }

    /** Of the unit cube that {@link #draw} takes. One that covers fields alone still needs a coordinate. */
    default int dimensions() {
        return Math.max(parameters().length, fields().isEmpty() ? 0 : 1);
    }

    /** The fields that belong to the {@link #draw} at the same point, as a run request takes them. */
    default List<Realisation> drawFields(double[] uniform) {
        return List.of();
    }

    /** Those that belong to the {@link #best} point. */
    default List<Realisation> bestFields() {
        return List.of();
    }

    default PosteriorQuality standing() {
        return PosteriorQuality.EXACT;
    }

    /**
     * Checks a draw against the data: the logarithm of the true posterior's density over that of the draws, but for a
     * constant. Parameters that it does not cover may have been drawn from their priors.
     *
     * @param request with the parameters and fields that it covers from one draw
     * @param outputs of the run at those values
     */
    default double logRatio(RunRequest request, double[] outputs) {
        return 0;
    }
}
