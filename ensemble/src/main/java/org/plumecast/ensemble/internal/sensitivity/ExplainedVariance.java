package org.plumecast.ensemble.internal.sensitivity;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.apache.commons.math3.util.FastMath;
import org.plumecast.ensemble.internal.algebra.Matrices;
import org.plumecast.ensemble.internal.analysis.Estimate;

/**
 * Estimates Var(E[f | x]) / Var(f), the share of a response's variance that knowing some predictors would remove.
 *
 * <p>A fit's own residuals r understate what is left, and those of leaving one draw out, r / (1 - h) for the leverage h,
 * overstate it by as much. Their product does neither. The flexibility is that which predicts left-out draws best.
 */
public final class ExplainedVariance {
    /** With fewer draws, even a straight line has no useful interval. */
    public static final int FEWEST_DRAWS = 30;

    /** Where fewer draws than this hold the variance, the sample does not show its tail, and nothing is ruled out. */
    private static final double FEWEST_CARRIERS = 10;

    /** For one level of the fits, each draw's weighted squared residual, summed over the replicates. */
    private record Squares(double[] unbiased, double[] leftOut, int terms) {}

    private final DistinctDraws draws;
    private final double[] response;

    /** Each draw's part of the variance. */
    private final double[] parts;

    private final double variance;

    /** @param values of the response, one for each of the draws */
    public ExplainedVariance(DistinctDraws draws, double[] values) {
        this.draws = draws;
        double mean = values[0] + draws.mean(Matrices.of(values.length, i -> values[i] - values[0]));
        double largest =
                Arrays.stream(values).map(value -> Math.abs(value - mean)).max().orElseThrow();
        response = Matrices.of(values.length, i -> (values[i] - mean) / largest);
        double[] weights = draws.weights();
        parts = Matrices.of(values.length, i -> weights[i] * response[i] * response[i] / (1 - weights[i]));
        variance = Arrays.stream(parts).sum();
    }

    public static boolean hasEnough(DistinctDraws draws) {
        return Math.round(draws.effectiveSize()) >= FEWEST_DRAWS;
    }

    /** False where the response does not vary, or some of its values are infinite. */
    public boolean isDefined() {
        return variance > 0;
    }

    /** The number of draws that hold the variance, by Kish's formula: a third of them for a normal response. */
    public double carriers() {
        return variance * variance / Matrices.dot(parts, parts);
    }

    /** Whether they are under half of those of a normal response. */
    public boolean hasHeavyTail() {
        return carriers() < draws.effectiveSize() / 6;
    }

    /** Whether too few do so for any share to be told. */
    public boolean restsOnFew() {
        return carriers() < FEWEST_CARRIERS;
    }

    /** @param replicates fits to the same predictors, each with other measurement errors */
    public Estimate by(List<SplineRegression> replicates) {
        if (!isDefined()) {
            return Estimate.UNDEFINED;
        }
        List<Squares> levels = squares(replicates);
        Squares best = Collections.min(
                levels,
                Comparator.comparingDouble(
                        level -> Arrays.stream(level.leftOut()).sum()));
        Estimate share = share(best);
        if (restsOnFew()) {
            return new Estimate(share.value(), 0, 1);
        }
        // The chosen fit may still be too stiff, so the interval takes in the next one too.
        Estimate next = share(levels.get(Math.min(levels.size() - 1, levels.indexOf(best) + 1)));
        return new Estimate(share.value(), share.lower(), Math.max(share.upper(), next.upper()));
    }

    private List<Squares> squares(List<SplineRegression> replicates) {
        List<Squares> levels = new ArrayList<>();
        for (SplineRegression fit : replicates) {
            List<double[]> residuals = fit.residuals(response);
            for (int level = 0; level < residuals.size(); level++) {
                if (level == levels.size()) {
                    levels.add(new Squares(new double[parts.length], new double[parts.length], fit.terms(level)));
                }
                Squares sums = levels.get(level);
                double[] residual = residuals.get(level);
                double[] leverage = fit.leverage(level);
                for (int i = 0; i < parts.length; i++) {
                    double product = residual[i] * residual[i] / (1 - leverage[i]) / replicates.size();
                    sums.unbiased()[i] += product;
                    sums.leftOut()[i] += product / (1 - leverage[i]);
                }
            }
        }
        return levels;
    }

    /**
     * The interval is the delta method's, on Fisher's scale atanh(sqrt(share)), where the error hardly depends on the share.
     * To it is added the scatter of what the terms fit by chance, which is all the error of a share of zero.
     */
    private Estimate share(Squares level) {
        double left = Arrays.stream(level.unbiased()).sum() / variance;
        double share = Math.max(0, 1 - left);
        double leftOut = Arrays.stream(level.leftOut()).sum() / variance;
        double[] influence =
                Matrices.of(parts.length, i -> Math.pow((level.leftOut()[i] - leftOut * parts[i]) / variance, 2));
        double scatter = Arrays.stream(influence).sum();
        if (level.terms() == 0 || share == 1 || !(scatter > 0)) {
            return new Estimate(share, share, share);
        }
        double carriers = Math.min(carriers(), scatter * scatter / Matrices.dot(influence, influence));
        double reach = Estimate.studentQuantile(2 * carriers) * Math.sqrt(draws.varianceFactor());
        double byChance =
                Math.max(level.terms() / draws.effectiveSize(), (leftOut - left) / Math.max(left, Double.MIN_NORMAL));
        double correlation = Math.sqrt(share + byChance * Math.min(1, left));
        double half = reach * Math.sqrt(scatter) / (2 * correlation * Math.min(1, left));
        double centre = FastMath.atanh(Math.sqrt(share));
        double noise = reach * byChance * Math.sqrt(2.0 / level.terms()) * Math.min(1, left);
        double down = share - Math.pow(Math.tanh(Math.max(0, centre - half)), 2);
        double up = Math.pow(Math.tanh(centre + half), 2) - share;
        return new Estimate(
                share, Math.max(0, share - Math.hypot(down, noise)), Math.min(1, share + Math.hypot(up, noise)));
    }
}
