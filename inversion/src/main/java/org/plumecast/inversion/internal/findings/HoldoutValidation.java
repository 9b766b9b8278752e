package org.plumecast.inversion.internal.findings;

import java.util.Map;
import java.util.Optional;
import org.apache.commons.math3.distribution.BinomialDistribution;
import org.plumecast.ensemble.internal.analysis.SummaryEntries;

/** Scores the predictions of the observations that were held out of the fit. */
record HoldoutValidation(int count, int inside) {
    /** Errors go together, so a fair model misses more often than a binomial count allows; it seldom misses this share. */
    private static final double POOR_COVERAGE = 0.6;

    Map<String, Object> summary() {
        return new SummaryEntries()
                .with("count", count)
                .with("coverage", (double) inside / count)
                .map();
    }

    Optional<String> fault() {
        boolean poor = inside < POOR_COVERAGE * count
                && new BinomialDistribution(null, count, PredictiveBands.LEVEL).cumulativeProbability(inside) < 0.01;
        return !poor
                ? Optional.empty()
                : Optional.of(
                        "The calibrated model predicts badly: its 90 % band holds only " + inside + " of the " + count
                                + " observations after fit_until. The model misses something, or the errors are larger than stated.");
    }
}
