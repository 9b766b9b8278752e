package org.plumecast.inversion.internal.findings;

import java.util.Collection;
import java.util.Comparator;
import java.util.Optional;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.plumecast.ensemble.internal.analysis.Prose;
import org.plumecast.inversion.internal.errors.MarginalLikelihood;
import org.plumecast.inversion.internal.objective.FitPoint;
import org.plumecast.inversion.internal.statistics.ParameterEstimate;
import org.plumecast.inversion.internal.statistics.Uncertainty;

/** Looks among a search's runs for one that an approximate posterior wrongly rules out. */
final class RivalMinima {
    /** A run counts where its posterior density is at least a hundredth of the estimate's. */
    private static final double PLAUSIBLE = Math.log(0.01);

    /** It is ruled out where the approximation gives it less than a thousandth of that density. */
    private static final double SLIGHTED = Math.log(1000);

    private RivalMinima() {}

    /**
     * A sentence on the most plausible of them.
     *
     * @param kind what the method calls such a run
     */
    static Optional<String> among(
            Collection<FitPoint> runs, String kind, Uncertainty fit, MarginalLikelihood likelihood) {
        ToDoubleBiFunction<double[], double[]> density = fit.logPosterior(likelihood);
        ToDoubleFunction<FitPoint> truth = run -> density.applyAsDouble(run.x(), run.outputs());
        double peak = truth.applyAsDouble(fit.best());
        double approximatePeak = fit.posterior().logDensity(fit.best().x());
        return runs.stream()
                .filter(run -> !run.failed())
                .filter(run -> {
                    double fall = truth.applyAsDouble(run) - peak;
                    return fall > PLAUSIBLE
                            && fall - (fit.posterior().logDensity(run.x()) - approximatePeak) > SLIGHTED;
                })
                .max(Comparator.comparingDouble(truth))
                .map(run -> sentence(run, kind, fit));
    }

    private static String sentence(FitPoint rival, String kind, Uncertainty fit) {
        double[][] spread = fit.posterior().covariance();
        int furthest = IntStream.range(0, spread.length)
                .boxed()
                .max(Comparator.comparingDouble(
                        j -> Math.pow(rival.x()[j] - fit.best().x()[j], 2) / spread[j][j]))
                .orElseThrow();
        ParameterEstimate estimate = fit.estimates().get(furthest);
        return "Another " + kind + " fits about as well with " + estimate.name() + " at "
                + Prose.quantity(fit.objective().unknowns().value(furthest, rival.x()[furthest]), estimate.parameter())
                + ", not " + Prose.quantity(estimate.value(), estimate.parameter())
                + ". The intervals and the posterior leave out such values, as they describe only one minimum."
                + " The bayesian method covers them all.";
    }
}
