package org.plumecast.inversion.internal.statistics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.FDistribution;
import org.plumecast.ensemble.internal.algebra.Matrices;
import org.plumecast.ensemble.internal.algebra.Svd;
import org.plumecast.ensemble.internal.sampling.Scale;
import org.plumecast.ensemble.internal.sensitivity.LocalSensitivity;
import org.plumecast.inversion.internal.objective.LinearisedResiduals;
import org.plumecast.inversion.internal.objective.Objective;
import org.plumecast.inversion.internal.objective.ObjectiveTerm;
import org.plumecast.inversion.internal.objective.Unknowns;
import org.plumecast.inversion.internal.posterior.LinearisedPosterior;
import org.plumecast.inversion.internal.posterior.SearchPosterior;
import org.plumecast.inversion.internal.statistics.ParameterEstimate.Status;

/**
 * What the Jacobian at the best point says. The covariance comes from the singular values of the weighted Jacobian. A
 * direction whose value is zero is not left out, as a pseudo-inverse would leave it: every parameter with a part in it
 * gets an infinite variance.
 */
public final class JacobianDiagnostics {
    /** A parameter has no effect if its whole range, or a stride, moves the fit by less than this many errors. */
    private static final double NO_EFFECT = 0.05;

    /** The independence below which a parameter is confounded if its interval is wide, and whatever its interval. */
    private static final double DEPENDENT = 0.1;

    private static final double INSEPARABLE = 0.01;

    /** The standard deviation in a posterior of a logarithm that nothing limits: two decades. */
    private static final double VAGUE = Math.log(100);

    private final LinearisedResiduals model;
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

    /** The factor on the variances of the observations. */
    private final double widening;

    JacobianDiagnostics(LinearisedResiduals model) {
        this(model, ModelTest.of(model.objective(), model.point(), determined(model)));
    }

    private JacobianDiagnostics(LinearisedResiduals model, ModelTest test) {
        this(model, test, test.varianceUsed());
    }

    private JacobianDiagnostics(LinearisedResiduals model, ModelTest test, double widening) {
        this.model = model;
        this.test = test;
        this.widening = widening;
        objective = model.objective();
        unknowns = objective.unknowns();
        x = model.point().x();
        int n = x.length;
        double[][] information = model.information();
        rows = Matrices.of(information.length, n, (i, j) -> information[i][j] / Math.sqrt(variance(i)));
        scales = Matrices.columnScales(rows);
        svd = Svd.of(Matrices.dividedBy(rows, scales));
        int rank = svd.rank();
        double[][] axes = svd.right();
        determined = Matrices.of(
                n, n, (j, l) -> Matrices.sum(rank, k -> axes[k][j] * axes[k][l] / Math.pow(svd.values()[k], 2)));
        free = Matrices.of(n, n, (j, l) -> Matrices.sum(n - rank, k -> axes[rank + k][j] * axes[rank + k][l]));
    }

    /** The directions that the data determine: the sum of their leverages. Mere weights cannot be pooled with priors. */
    public static double determined(LinearisedResiduals model) {
        Objective objective = model.objective();
        double[][] counted = Arrays.copyOf(
                model.information(),
                objective.observations().errorsStated() ? objective.terms() : objective.observed());
        Svd svd = Svd.of(Matrices.dividedBy(counted, Matrices.columnScales(counted)));
        return Matrices.sum(svd.rank(), k -> Matrices.sum(objective.observed(), i -> Math.pow(svd.left()[k][i], 2)));
    }

    /** No fit, good or poor, changes a prior. */
    private double variance(int i) {
        return objective.term(i) == ObjectiveTerm.PRIOR
                ? 1
                : widening / objective.loss().efficiency();
    }

    /** For the intervals and the posterior: with Student's t, where that applies. */
    JacobianDiagnostics widened() {
        return test.rescales() ? new JacobianDiagnostics(model, test, test.widening()) : this;
    }

    /** The slope of the log density at the estimate. It is zero but at a bound, or where a prior gains on rescaled data. */
    private double[] downhill() {
        LinearisedResiduals.Weighted weighted = model.weighted(new double[x.length]);
        double ofData = 1 / variance(0);
        return unknowns.each(j -> {
            IntToDoubleFunction pull = i -> weighted.rows()[i][j] * weighted.target()[i];
            double priors =
                    Matrices.sum(rows.length - objective.observed(), k -> pull.applyAsDouble(objective.observed() + k));
            if (unknowns.atBound(j, x[j])) {
                return priors + ofData * (Matrices.sum(objective.observed(), pull) - weighted.tilt()[j] / 2);
            }
            return test.rescales() ? priors * Math.max(0, 1 - ofData) : 0;
        });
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

    /** @param sd the standard error to report, which is without Student's t */
    ParameterEstimate estimate(int j, double sd) {
        double half = ModelTest.HALF_WIDTH * Math.sqrt(covariance(j, j));
        double[] downhill = test.rescales() && !isFree(j) ? downhill() : new double[x.length];
        double centre = x[j]
                + Matrices.sum(
                        x.length,
                        l -> unknowns.atBound(l, x[l]) ? 0 : determined[j][l] / scales[j] / scales[l] * downhill[l]);
        ParameterEstimate estimate = ParameterEstimate.of(
                unknowns, j, x[j], Math.min(x[j], centre - half), Math.max(x[j], centre + half), sd);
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
        JacobianDiagnostics stated = new JacobianDiagnostics(model, test, 1);
        return stated.svd.rank() < x.length
                ? Double.NaN
                : Matrices.sum(x.length, j -> 2 * Math.log(stated.svd.values()[j] * stated.scales[j]));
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
        return new LinearisedPosterior(
                unknowns, x, Stream.of(rows, vague).flatMap(Arrays::stream).toArray(double[][]::new), downhill());
    }

    /** -2 ln of the prior that makes the posterior proper, at some coordinates. */
    ToDoubleFunction<double[]> vagueness() {
        double[] sds = unknowns.each(this::vagueSd);
        return other -> Matrices.sum(x.length, j -> Math.pow((other[j] - x[j]) / sds[j], 2));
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
