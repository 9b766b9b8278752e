package org.plumecast.inversion.internal.statistics;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.plumecast.ensemble.internal.algebra.Matrices;
import org.plumecast.ensemble.internal.analysis.SortedSample;
import org.plumecast.ensemble.internal.sampling.Gaussian;
import org.plumecast.ensemble.internal.sampling.Weights;
import org.plumecast.inversion.internal.errors.MarginalLikelihood;
import org.plumecast.inversion.internal.objective.FitPoint;
import org.plumecast.inversion.internal.objective.LinearisedResiduals;
import org.plumecast.inversion.internal.objective.Objective;
import org.plumecast.inversion.internal.objective.Unknowns;
import org.plumecast.inversion.internal.posterior.EnsemblePosterior;
import org.plumecast.inversion.internal.posterior.SampledPosterior;
import org.plumecast.inversion.internal.posterior.SearchPosterior;

/**
 * The uncertainty about a best point, however it was found.
 *
 * @param covariance in the search scales; not finite for a parameter that the data leave free
 * @param lower the band's edge for each output value, like {@code upper}
 * @param diagnosis null without a Jacobian
 */
public record Uncertainty(
        Objective objective,
        FitPoint best,
        ModelTest test,
        List<ParameterEstimate> estimates,
        double[][] covariance,
        double[][] correlation,
        double[] lower,
        double[] upper,
        SearchPosterior posterior,
        @Nullable JacobianDiagnostics diagnosis) {
    /** An ensemble whose scores keep this share of the prior's spread has learnt next to nothing of a parameter. */
    private static final double UNLEARNT = 0.8;

    /** From the Jacobian at the best point. */
    public static Uncertainty linearised(LinearisedResiduals model) {
        Objective objective = model.objective();
        FitPoint best = model.point();
        Unknowns unknowns = objective.unknowns();
        JacobianDiagnostics diagnosis = new JacobianDiagnostics(model);
        JacobianDiagnostics wide = diagnosis.widened();
        double[][] covariance = diagnosis.covariance();
        List<ParameterEstimate> estimates = IntStream.range(0, unknowns.size())
                .mapToObj(j -> wide.estimate(j, Math.sqrt(covariance[j][j])))
                .toList();
        SearchPosterior posterior = wide.posterior();
        double[][] spread = posterior.covariance();
        double[] outputs = best.outputs();
        double[] halves = Matrices.of(outputs.length, i -> {
            double[] slopes = unknowns.each(j -> best.derivatives()[j][i] * unknowns.slope(j, best.x()[j]));
            return ModelTest.HALF_WIDTH * Math.sqrt(Math.max(0, Matrices.dot(slopes, Matrices.times(spread, slopes))));
        });
        return new Uncertainty(
                objective,
                best,
                diagnosis.test(),
                estimates,
                covariance,
                diagnosis.correlation(),
                Matrices.of(outputs.length, i -> outputs[i] - halves[i]),
                Matrices.of(outputs.length, i -> outputs[i] + halves[i]),
                posterior,
                diagnosis);
    }

    /** From the members of a smoother, which have the given normal scores. */
    public static Uncertainty ofEnsemble(
            Objective objective, FitPoint best, List<FitPoint> members, double[][] scores) {
        EnsemblePosterior posterior = new EnsemblePosterior(objective.unknowns(), best.x(), scores);
        double[][] ofScores = Matrices.covariance(scores);
        double determined = Matrices.sum(ofScores.length, j -> Math.max(0, 1 - ofScores[j][j]));
        double[][] xs = posterior.sample();
        return ofSample(
                objective,
                best,
                ModelTest.of(objective, best, determined),
                best.x(),
                j -> new SortedSample(Matrices.column(xs, j)),
                members,
                Weights.equal(members.size()).toArray(),
                posterior);
    }

    /**
     * From a weighted sample, with the medians for estimates.
     *
     * @param determined how many directions the data determine
     */
    public static Uncertainty ofSample(
            Objective objective, FitPoint best, double determined, SampledPosterior posterior) {
        return ofSample(objective, best, ModelTest.of(objective, best, determined), posterior);
    }

    /**
     * The same where fields were fitted, and the directions that the data determine cannot be counted. A draw of the
     * posterior has residuals as large as the true errors, so the model is tested on the draw in the middle.
     */
    public static Uncertainty ofDraws(Objective objective, FitPoint best, SampledPosterior posterior) {
        double[] objectives =
                posterior.points().stream().mapToDouble(FitPoint::objective).toArray();
        double median = new SortedSample(objectives, posterior.weights()).quantile(0.5);
        FitPoint middle = Collections.min(
                posterior.points(), Comparator.comparingDouble(point -> Math.abs(point.objective() - median)));
        return ofSample(objective, best, ModelTest.of(objective, middle, 0), posterior);
    }

    private static Uncertainty ofSample(
            Objective objective, FitPoint best, ModelTest test, SampledPosterior posterior) {
        IntFunction<SortedSample> marginal = j -> new SortedSample(
                posterior.points().stream().mapToDouble(point -> point.x()[j]).toArray(), posterior.weights());
        double[] medians = objective.unknowns().each(j -> marginal.apply(j).quantile(0.5));
        return ofSample(objective, best, test, medians, marginal, posterior.points(), posterior.weights(), posterior);
    }

    private static Uncertainty ofSample(
            Objective objective,
            FitPoint best,
            ModelTest test,
            double[] centre,
            IntFunction<SortedSample> marginals,
            List<FitPoint> runs,
            double[] weights,
            SearchPosterior posterior) {
        Unknowns unknowns = objective.unknowns();
        double[][] covariance = posterior.covariance();
        double[][] scores = runs.stream().map(run -> unknowns.scores(run.x())).toArray(double[][]::new);
        List<ParameterEstimate> estimates = IntStream.range(0, unknowns.size())
                .mapToObj(j -> {
                    SortedSample marginal = marginals.apply(j);
                    ParameterEstimate estimate = ParameterEstimate.of(
                            unknowns,
                            j,
                            centre[j],
                            Math.min(centre[j], marginal.quantile(1 - ModelTest.UPPER_TAIL)),
                            Math.max(centre[j], marginal.quantile(ModelTest.UPPER_TAIL)),
                            Math.sqrt(covariance[j][j]));
                    return new SortedSample(Matrices.column(scores, j), weights).sd() > UNLEARNT
                            ? estimate.with(ParameterEstimate.Status.POORLY_DETERMINED)
                            : estimate;
                })
                .toList();
        double[] lower = new double[best.outputs().length];
        double[] upper = new double[lower.length];
        for (int i = 0; i < lower.length; i++) {
            int cell = i;
            SortedSample values = new SortedSample(
                    runs.stream().mapToDouble(run -> run.outputs()[cell]).toArray(), weights);
            lower[i] = values.quantile(1 - ModelTest.UPPER_TAIL);
            upper[i] = values.quantile(ModelTest.UPPER_TAIL);
        }
        return new Uncertainty(
                objective,
                best,
                test,
                estimates,
                covariance,
                Matrices.correlation(covariance),
                lower,
                upper,
                posterior,
                null);
    }

    /** The factor on the errors' variances in the posterior that a forecast is checked against. Only a linearised fit rescales them. */
    public double temper() {
        return diagnosis != null && test.rescales() ? test.widening() : 1;
    }

    /** The true posterior's log density, but for a constant, from the coordinates and the outputs of a run. */
    public ToDoubleBiFunction<double[], double[]> logPosterior(MarginalLikelihood likelihood) {
        ToDoubleFunction<double[]> vagueness =
                diagnosis == null ? x -> 0 : diagnosis.widened().vagueness();
        double power = objective.loss().efficiency() / temper();
        return (x, outputs) ->
                power * likelihood.logarithm(outputs) - (objective.priorDeviance(x) + vagueness.applyAsDouble(x)) / 2;
    }

    /** An observation's residual in its own standard deviations, allowing for how much the fit has followed it. */
    public double normalised(int i) {
        double reliability = diagnosis == null ? 1 : diagnosis.reliability(i);
        double y = objective.term(i).equivalent(best.residuals()[i] / Math.sqrt(test.varianceUsed()));
        return reliability > 1e-9 ? y / Math.sqrt(reliability) : 0;
    }

    public boolean isOutlier(int i) {
        return Math.abs(normalised(i)) > Gaussian.quantile(ModelTest.UPPER_TAIL);
    }
}
