package org.plumecast.inversion.internal.method;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.plumecast.ensemble.internal.analysis.Analysis;
import org.plumecast.ensemble.internal.analysis.Findings;
import org.plumecast.ensemble.internal.analysis.Objections;
import org.plumecast.ensemble.internal.analysis.Setting;
import org.plumecast.ensemble.internal.run.BatchEvaluator;
import org.plumecast.ensemble.internal.sampling.Posterior;
import org.plumecast.ensemble.internal.sensitivity.Derivatives;
import org.plumecast.inversion.internal.findings.Conclusions;
import org.plumecast.inversion.internal.objective.Loss;
import org.plumecast.inversion.internal.objective.Objective;
import org.plumecast.inversion.internal.objective.ResidualScale;
import org.plumecast.inversion.internal.objective.Unknowns;
import org.plumecast.inversion.internal.observation.Observations;
import org.plumecast.inversion.internal.search.Descent;
import org.plumecast.inversion.internal.search.Descents;
import org.plumecast.inversion.internal.search.Waypoint;
import org.plumecast.inversion.internal.statistics.Estimate;
import org.plumecast.inversion.internal.statistics.Uncertainty;

/**
 * Calibration by damped Gauss-Newton steps.
 *
 * @param iterations the most steps from each start
 * @param starts the parameters' own starting values, and so many less one drawn from their priors
 * @param tolerance how near the minimum is near enough, in standard errors
 */
public record LevenbergMarquardt(
        Observations observations,
        Loss loss,
        ResidualScale residuals,
        Derivatives derivatives,
        int iterations,
        int starts,
        double tolerance)
        implements Analysis {
    public static final int DEFAULT_ITERATIONS = 50;
    public static final int DEFAULT_STARTS = 1;
    public static final double DEFAULT_TOLERANCE = 0.01;

    @Override
    public String method() {
        return Descent.NAME;
    }

    @Override
    public boolean givesPosterior() {
        return true;
    }

    @Override
    public List<String> objections(Setting setting) {
        Objections objections = Preconditions.of(setting, observations, residuals, starts > 1);
        Preconditions.between(objections, "iterations", iterations, 0, 100_000);
        Preconditions.between(objections, "starts", starts, 1, 1000);
        return objections
                .unless(tolerance >= 1e-7 && tolerance <= 0.1, "tolerance must be from 1e-7 to 0.1.")
                .list();
    }

    @Override
    public Findings run(Setting setting, @Nullable Posterior from, BatchEvaluator evaluator) {
        Unknowns unknowns = new Unknowns(setting, from);
        Objective objective = new Objective(unknowns, observations, loss, residuals);
        List<double[]> points = new ArrayList<>(List.of(objective.start()));
        if (starts > 1) {
            unknowns.draw(starts - 1).forEach(draw -> points.add(unknowns.quantiles(j -> draw[j])));
        }
        Descents search = new Descents(objective, derivatives, evaluator);
        List<Descent> descents = new ArrayList<>(search.from(points, new Descent.Limits(iterations, tolerance)));
        CheckedFit checked = CheckedFit.of(descents.get(0), search, evaluator);
        Descent best = checked.descent();
        descents.set(0, best);
        Uncertainty fit = checked.uncertainty();
        List<String> remarks = rivals(fit, descents);
        remarks.addAll(checked.remarks());
        if (descents.size() < starts) {
            remarks.add(starts - descents.size() + " of the " + starts
                    + " starts were left out, as their first run failed.");
        }
        List<Waypoint> path = descents.stream()
                .flatMap(descent -> descent.path().stream())
                .sorted(Comparator.comparingInt(Waypoint::start))
                .toList();
        return Conclusions.of(fit, best.ending(), path, best.path().size() - 1, remarks);
    }

    /** A sentence for each parameter that another start took outside its interval, and yet fitted about as well. */
    private static List<String> rivals(Uncertainty fit, List<Descent> descents) {
        Unknowns unknowns = fit.objective().unknowns();
        double asGood = fit.best().objective()
                + Math.pow(fit.test().quantile(), 2) * fit.test().varianceUsed();
        List<String> sentences = new ArrayList<>();
        for (int j = 0; j < unknowns.size(); j++) {
            int unknown = j;
            Estimate estimate = fit.estimates().get(j);
            descents.stream()
                    .map(descent -> descent.result().point())
                    .filter(point -> point.objective() <= asGood)
                    .mapToDouble(point -> unknowns.value(unknown, point.x()[unknown]))
                    .filter(value -> value < estimate.lower() || value > estimate.upper())
                    .findFirst()
                    .ifPresent(value -> sentences.add(String.format(
                            Locale.ROOT,
                            "Another start fits about as well with %s at %.3g, not %.3g. The intervals and the"
                                    + " posterior describe only the best minimum.",
                            estimate.name(),
                            value,
                            estimate.value())));
        }
        return sentences;
    }
}
