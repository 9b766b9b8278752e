package org.plumecast.inversion.internal.statistics;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.solvers.BisectionSolver;
import org.apache.commons.math3.distribution.ChiSquaredDistribution;
import org.apache.commons.math3.distribution.TDistribution;
import org.plumecast.ensemble.internal.algebra.Matrices;
import org.plumecast.ensemble.internal.sampling.Gaussian;
import org.plumecast.inversion.internal.objective.FitPoint;
import org.plumecast.inversion.internal.objective.Loss;
import org.plumecast.inversion.internal.objective.Objective;
import org.plumecast.inversion.internal.objective.ObjectiveTerm;

/**
 * Fisher's test of whether the residuals are as large as their errors say.
 *
 * @param freedom the detects, less the directions that they determine
 * @param errorVariance s0^2; NaN with no degree of freedom, like the threshold
 * @param varianceUsed the factor on the errors' variances in every interval; never on a prior's
 */
public record ModelTest(int freedom, double errorVariance, double threshold, Verdict verdict, double varianceUsed) {
    public static final double CONFIDENCE = 0.95;

    /** The probability below the upper end of an interval. */
    public static final double UPPER_TAIL = (1 + CONFIDENCE) / 2;

    /** Of an interval, in standard errors. */
    public static final double HALF_WIDTH = Gaussian.quantile(UPPER_TAIL);

    /** The scale of the errors is sought within this factor of the stated one, as a natural logarithm. */
    private static final double SEARCHED = 35;

    /** In a summary, in lower case. */
    public enum Verdict {
        PASSED,
        FAILED,
        ERRORS_TOO_LARGE,
        NOT_TESTED,
        /** The errors were estimated from these very residuals. */
        ESTIMATED
    }

    /** @param determined how many directions in the space of the unknowns the data determine, and not the priors */
    static ModelTest of(Objective objective, FitPoint best, double determined) {
        boolean stated = objective.observations().errorsStated();
        int terms = objective.observed();
        int freedom = (int) Math.round(IntStream.range(0, terms)
                        .filter(i -> objective.term(i) == ObjectiveTerm.DETECT)
                        .count()
                - determined);
        if (freedom < 1) {
            return new ModelTest(0, Double.NaN, Double.NaN, Verdict.NOT_TESTED, 1);
        }
        double variance = errorVariance(objective, Arrays.copyOf(best.residuals(), terms), freedom);
        if (!stated) {
            return new ModelTest(freedom, variance, Double.NaN, Verdict.NOT_TESTED, variance);
        }
        if (objective.likelihood().observations().stream()
                .allMatch(each ->
                        !each.ownSd() && each.error() != null && each.error().sizeIsEstimated())) {
            return new ModelTest(freedom, variance, Double.NaN, Verdict.ESTIMATED, 1);
        }
        double threshold = chiSquared(freedom, CONFIDENCE) / freedom;
        Verdict verdict =
                variance > threshold ? Verdict.FAILED : variance < 1 ? Verdict.ERRORS_TOO_LARGE : Verdict.PASSED;
        return new ModelTest(freedom, variance, threshold, verdict, Math.max(1, variance));
    }

    public static double chiSquared(int freedom, double probability) {
        return new ChiSquaredDistribution(null, freedom).inverseCumulativeProbability(probability);
    }

    /**
     * The square of the scale at which the residuals are as large as normal ones. For least squares on detects that is
     * S / (m - n). A non-detect enters as in the likelihood's equation for the scale, so that one far below its limit
     * does not pass for a perfect fit.
     */
    private static double errorVariance(Objective objective, double[] residuals, int freedom) {
        UnivariateFunction excess = logScale ->
                Matrices.sum(residuals.length, i -> size(objective, i, residuals[i] * Math.exp(-logScale))) - freedom;
        double logScale = excess.value(-SEARCHED) <= 0
                ? -SEARCHED
                : excess.value(SEARCHED) >= 0
                        ? SEARCHED
                        : new BisectionSolver(1e-12).solve(100, excess, -SEARCHED, SEARCHED);
        return Math.exp(2 * logScale);
    }

    private static double size(Objective objective, int i, double y) {
        ObjectiveTerm term = objective.term(i);
        double square = y * term.pull(y);
        Loss loss = objective.loss();
        return square <= 0 ? square : loss.of(Math.sqrt(square)) / loss.mean();
    }

    /** Whether the size of the errors is taken from the residuals, as the stated one is rejected or there is none. */
    public boolean rescales() {
        return freedom > 0 && (verdict == Verdict.FAILED || verdict == Verdict.NOT_TESTED);
    }

    /** Whether good data would fit so badly less than once in a hundred times. */
    public boolean failedClearly() {
        return verdict == Verdict.FAILED && errorVariance * freedom > chiSquared(freedom, 0.99);
    }

    /** The factor on the errors' variances that makes a normal interval as wide as Student's, where they are rescaled. */
    public double widening() {
        double student = !rescales()
                ? 1
                : new TDistribution(null, freedom).inverseCumulativeProbability(UPPER_TAIL) / HALF_WIDTH;
        return varianceUsed * student * student;
    }
}
