package org.plumecast.inversion.internal.smoother;

import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.plumecast.ensemble.internal.analysis.Prose;
import org.plumecast.ensemble.internal.analysis.SummaryEntries;

/**
 * What a localised ensemble shows of its own soundness.
 *
 * @param misfit the median member's squared residuals, over what chance gives
 * @param spread the members' variance in the simulated values, on the same scale
 * @param weight that the data were given in all; 1 is their due
 * @param taper the share of its strength that the localisation kept to the end
 * @param decoySpread the standard deviation left to unknowns that change nothing, which should stay at 1
 * @param decoyDrift how far their means have moved, in standard deviations
 */
public record EnsembleHealth(
        int members, double misfit, double spread, double weight, double taper, double decoySpread, double decoyDrift) {
    /** Half the variance is then lost to chance. */
    private static final double LEAST_SPREAD = 0.7;

    /** With a mean that is off by so many standard deviations, a 90 % band holds 86 % and 80 % of the time. */
    private static final double NOTABLE_DRIFT = 0.5;

    private static final double MOST_DRIFT = 0.8;

    /** Members that differ by less than this share of their misfit agree with each other, and not with the data. */
    private static final double LEAST_SHARE_OF_MISFIT = 0.02;

    /** Why no forecast from it can be relied on, as a sentence. */
    public Optional<String> collapse(boolean fits) {
        if (decoySpread < LEAST_SPREAD || decoyDrift > MOST_DRIFT * decoySpread) {
            return Optional.of("The ensemble has collapsed on chance correlations: " + decoys()
                    + " Its intervals cannot be trusted. " + remedy());
        }
        return !fits && spread < LEAST_SHARE_OF_MISFIT * misfit
                ? Optional.of(
                        "The ensemble has collapsed: its members agree with each other far better than with the data, so its intervals are too narrow.")
                : Optional.empty();
    }

    /** A lesser fault of the same kind. */
    public Optional<String> noise() {
        return decoyDrift > NOTABLE_DRIFT * decoySpread
                ? Optional.of("The members are few for so many data, and the intervals somewhat too narrow: " + decoys()
                        + " " + remedy())
                : Optional.empty();
    }

    private String decoys() {
        return String.format(
                Locale.ROOT,
                "unknowns that change nothing were moved by %.2f standard deviations, and kept %.0f %% of their spread.",
                decoyDrift,
                100 * decoySpread);
    }

    /** The drift falls as the root of the number of members. */
    private String remedy() {
        double factor = Math.max(2, Math.pow(decoyDrift / (NOTABLE_DRIFT * Math.min(1, decoySpread)), 2));
        return "Raise members to about " + Prose.roundedUp(factor * members) + ".";
    }

    public Map<String, Object> summary() {
        return new SummaryEntries()
                .with("members", members)
                .with("misfit", misfit)
                .with("spread", spread)
                .with("data_weight", weight)
                .with("taper", taper)
                .with("decoy_spread", decoySpread)
                .with("decoy_drift", decoyDrift)
                .map();
    }
}
