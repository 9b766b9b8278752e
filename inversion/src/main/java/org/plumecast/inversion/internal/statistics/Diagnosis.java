package org.plumecast.inversion.internal.statistics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.FDistribution;
import org.plumecast.ensemble.internal.sampling.Scale;
import org.plumecast.ensemble.internal.sensitivity.LocalSensitivity;
import org.plumecast.inversion.internal.algebra.Matrices;
import org.plumecast.inversion.internal.algebra.Svd;
import org.plumecast.inversion.internal.objective.Linearisation;
import org.plumecast.inversion.internal.objective.Objective;
import org.plumecast.inversion.internal.objective.Term;
import org.plumecast.inversion.internal.objective.Unknowns;
import org.plumecast.inversion.internal.posterior.LinearisedPosterior;
import org.plumecast.inversion.internal.posterior.SearchPosterior;
import org.plumecast.inversion.internal.statistics.Estimate.Status;

/**
 * What the Jacobian at the best point says. The covariance comes from the singular values of the weighted Jacobian. A
 * direction whose value is zero is not left out, as a pseudo-inverse would leave it: every parameter with a part in it
 * gets an infinite variance.
 */
public final class Diagnosis {
    /** A parameter has no effect if its whole range, or a stride, moves the fit by less than this many errors. */
    private static final double NO_EFFECT = 0.05;

    /** The independence below which a parameter is confounded if its interval is wide, and whatever its interval. */
    private static final double DEPENDENT = 0.1;

    private static final double INSEPARABLE = 0.01;

    /** The standard deviation in a posterior of a logarithm that nothing limits: two decades. */
    private static final double VAGUE = Math.log(100);

    private final Linearisation model;
    private final Objective objective;
    private final Unknowns unknowns;
    private final double[] x;
    private final ModelTest test;
    /** The weighted Jacobian, with the errors at the size that the test settled on. */
    private final double[][] rows;

    private final double[] scales;
    private final Svd svd;
    /** The covariance within the determined directions, and the projection on the others, of the scaled columns. */
    private final double[][] determined;

    private final double[][] free;

    Diagnosis(Linearisation model) {
        this.model = model;
        objective = model.objective();
        unknowns = objective.unknowns();
        x = model.point().x();
        int n = x.length;
        double[][] information = model.information();
        double[][] counted = objective.observations().errorsStated()
                ? information
                : Arrays.copyOf(information, objective.observed());
        test = ModelTest.of(
                objective,
                model.point(),
                Svd.of(Matrices.dividedBy(counted, Matrices.columnScales(counted)))
                        .rank());
        rows = Matrices.of(information.length, n, (i, j) -> information[i][j] / Math.sqrt(variance(i)));
        scales = Matrices.columnScales(rows);
        svd = Svd.of(Matrices.dividedBy(rows, scales));
        int rank = svd.rank();
        double[][] axes = svd.right();
        determined = Matrices.of(
                n, n, (j, l) -> Matrices.sum(rank, k -> axes[k][j] * axes[k][l] / Math.pow(svd.values()[k], 2)));
        free = Matrices.of(n, n, (j, l) -> Matrices.sum(n - rank, k -> axes[rank + k][j] * axes[rank + k][l]));
    }

    /** A close fit to the data never makes a prior tighter than it was stated. */
    private double variance(int i) {
        if (objective.term(i) == Term.PRIOR) {
            return objective.observations().errorsStated() ? test.varianceUsed() : 1;
        }
        return test.varianceUsed() / objective.loss().efficiency();
    }

    ModelTest test() {
        return test;
    }

    /** Whether a parameter has a part in a free direction, beyond what the error of the derivatives would give it. */
    private boolean isFree(int j) {
        return Math.sqrt(free[j][j]) > 10 * model.accuracy();
    }

    private double covariance(int j, int l) {
        if (isFree(j) || isFree(l)) {
            return j == l ? Double.POSITIVE_INFINITY : Double.NaN;
        }
        return determined[j][l] / scales[j] / scales[l];
    }

    double[][] covariance() {
        return Matrices.of(x.length, x.length, this::covariance);
    }

    /** For free parameters it is the limit as their variances grow. */
    double[][] correlation() {
        return Matrices.correlation(Matrices.of(
                x.length, x.length, (j, l) -> isFree(j) != isFree(l) ? 0 : isFree(j) ? free[j][l] : determined[j][l]));
    }

    Estimate estimate(int j) {
        double sd = Math.sqrt(covariance(j, j));
        double half = test.quantile() * sd;
        Estimate estimate = Estimate.of(unknowns, j, x[j], x[j] - half, x[j] + half, sd);
        double span = Double.isFinite(unknowns.range(j)) ? unknowns.range(j) : unknowns.stride(j, x[j]);
        if (Matrices.norm(Matrices.of(objective.observed(), i -> rows[i][j])) * span < NO_EFFECT) {
            return estimate.with(Status.NO_EFFECT);
        }
        double least = estimate.status() == Status.POORLY_DETERMINED ? DEPENDENT : INSEPARABLE;
        return independence(j) < least ? estimate.with(Status.CONFOUNDED) : estimate;
    }

    /** A parameter's standard deviation with the others held, over that with the others free. */
    public double independence(int j) {
        return isFree(j) ? 0 : Math.min(1, 1 / Math.sqrt(determined[j][j]));
    }

    /** The correlation of two parameters with all others held. */
    public double directCorrelation(int j, int l) {
        return j == l ? 1 : -Matrices.sum(rows.length, i -> rows[i][j] / scales[j] * rows[i][l] / scales[l]);
    }

    /** The share of an observation's error that stays in its residual. */
    public double reliability(int i) {
        return Math.max(0, 1 - Matrices.sum(svd.rank(), k -> Math.pow(svd.left()[k][i], 2)));
    }

    /** A row for each observation: the size of its change, in errors, when each parameter moves by its spread. */
    public double[][] sensitivities() {
        double[] spreads = unknowns.each(
                j -> LocalSensitivity.spread(unknowns.get(j), unknowns.value(j, x[j])) / unknowns.slope(j, x[j]));
        return Arrays.stream(objective.dataSlopes(model.point()))
                .map(slopes -> unknowns.each(j -> Math.abs(slopes[j]) * spreads[j]))
                .toArray(double[][]::new);
    }

    /** One axis of the covariance of the parameters' relative changes. */
    public record Axis(double variance, double[] weights) {}

    /** The least determined first. */
    public List<Axis> axes() {
        double[] sizes = unknowns.each(
                j -> unknowns.get(j).scale() == Scale.LOG ? 1 : x[j] == 0 ? unknowns.stride(j, 0) : Math.abs(x[j]));
        Svd relative = Svd.of(Matrices.of(rows.length, x.length, (i, j) -> rows[i][j] * sizes[j]));
        List<Axis> axes = new ArrayList<>();
        for (int k = x.length - 1; k >= 0; k--) {
            double[] weights = relative.right()[k];
            double sign = Math.signum(Arrays.stream(weights).reduce(0, (a, b) -> Math.abs(b) > Math.abs(a) ? b : a));
            axes.add(new Axis(
                    k < svd.rank() ? Math.pow(relative.values()[k], -2) : Double.POSITIVE_INFINITY,
                    unknowns.each(j -> sign * weights[j])));
        }
        return axes;
    }

    /** ln det F at the stated errors; NaN where F is singular. */
    public double logInformation() {
        return svd.rank() < x.length
                ? Double.NaN
                : Matrices.sum(
                        x.length, j -> 2 * Math.log(svd.values()[j] * scales[j]) + Math.log(test.varianceUsed()));
    }

    /** The bound on dx' C^-1 dx that holds the joint confidence region. */
    public double jointRegion() {
        return test.freedom() < 1
                ? ModelTest.chiSquared(x.length, ModelTest.CONFIDENCE)
                : x.length
                        * new FDistribution(null, x.length, test.freedom())
                                .inverseCumulativeProbability(ModelTest.CONFIDENCE);
    }

    SearchPosterior posterior() {
        double[][] vague = Matrices.of(x.length, x.length, (j, l) -> j == l ? 1 / vagueSd(j) : 0);
        Linearisation.Weighted weighted = model.weighted(new double[x.length]);
        double[] downhill = unknowns.each(j -> unknowns.atBound(j, x[j])
                ? Matrices.sum(rows.length, i -> weighted.rows()[i][j] * weighted.target()[i] / variance(i))
                : 0);
        return new LinearisedPosterior(
                unknowns, x, Stream.of(rows, vague).flatMap(Arrays::stream).toArray(double[][]::new), downhill);
    }

    /** Makes a posterior proper where the data do not. Between two bounds it is as good as flat. */
    private double vagueSd(int j) {
        double sd = Math.sqrt(covariance(j, j));
        double range = unknowns.range(j);
        if (Double.isFinite(range)) {
            return sd > range ? 10 * range : Double.POSITIVE_INFINITY;
        }
        double widest = unknowns.get(j).scale() == Scale.LOG ? VAGUE : 100 * unknowns.stride(j, x[j]);
        return sd > 2 * widest ? widest : Double.POSITIVE_INFINITY;
    }
}
