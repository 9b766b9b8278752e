package org.plumecast.ensemble.internal.sampling;

import java.util.List;

/**
 * How far a posterior can be trusted, as far as its calibration could tell.
 *
 * @param effectiveSamples the number of independent draws that it is worth; infinite for one given by a formula
 * @param doubts whole sentences, each a reason why no forecast from it can be relied on
 * @param searchedWidely whether other minima were looked for
 * @param fittedEarlier the parameters that it does not cover, but an earlier calibration in its chain did
 */
public record PosteriorQuality(
        Basis basis, double effectiveSamples, List<String> doubts, boolean searchedWidely, int[] fittedEarlier) {
    /** Of a distribution that is known exactly. */
    public static final PosteriorQuality EXACT =
            new PosteriorQuality(Basis.SAMPLED, Double.POSITIVE_INFINITY, List.of(), true, new int[0]);

    /** What its draws come from. */
    public enum Basis {
        /** The true posterior. */
        SAMPLED,
        /** An approximation whose density is known, so that weights can correct it. */
        LINEARISED,
        /** An ensemble, whose density is known only roughly: weights can test it, but not correct it. */
        ENSEMBLE,
        /** The members of a smoother with too many unknowns for any density, so that weights cannot test them. */
        MEMBERS
    }
}
