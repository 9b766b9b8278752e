package org.plumecast.inversion.internal.method;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.plumecast.ensemble.internal.analysis.Findings;
import org.plumecast.ensemble.internal.analysis.MethodDescription;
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
import org.plumecast.inversion.internal.search.LevenbergMarquardtSearch;
import org.plumecast.inversion.internal.search.MultiStartSearch;
import org.plumecast.inversion.internal.search.TruncatedRuns;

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
        implements Calibration {
    public static final int DEFAULT_ITERATIONS = 50;

    /** Stands for {@link #USUAL_STARTS} where the priors allow them to be drawn, and else for one. */
    public static final int DEFAULT_STARTS = 0;

    private static final int USUAL_STARTS = 8;

    public static final double DEFAULT_TOLERANCE = 0.01;

    @Override
    public String method() {
        return LevenbergMarquardtSearch.NAME;
    }

    @Override
    public MethodDescription description() {
        return MethodDescription.calibration("the Levenberg-Marquardt method", "Iteration");
    }

    @Override
    public List<String> objections(Setting setting) {
        Objections objections = Preconditions.of(setting, observations, residuals, starts > 1);
        Preconditions.between(objections, "iterations", iterations, 0, 100_000);
        Preconditions.between(objections, "starts", starts == DEFAULT_STARTS ? 1 : starts, 1, 1000);
        return objections
                .unless(tolerance >= 1e-7 && tolerance <= 0.1, "tolerance must be from 1e-7 to 0.1.")
                .toTableOfEffects(Preconditions.DERIVATIVES_HELD)
                .list();
    }

    @Override
    public Findings run(Setting setting, @Nullable Posterior from, BatchEvaluator evaluator) {
        Unknowns unknowns = new Unknowns(setting, from);
        Objective objective = new Objective(unknowns, observations, loss, residuals);
        List<double[]> points = new ArrayList<>(List.of(objective.start()));

        int count = starts != DEFAULT_STARTS ? starts : iterations > 0 && unknowns.canBeDrawn() ? USUAL_STARTS : 1;
        if (count > 1) {
            unknowns.draw(count - 1).forEach(draw -> points.add(unknowns.quantiles(j -> draw[j])));
        }
        LocalMinima minima = LocalMinima.from(
                points,
                new LevenbergMarquardtSearch.Limits(iterations, tolerance),
                new MultiStartSearch(objective, derivatives, TruncatedRuns.of(objective, evaluator)));
        CheckedFit checked = CheckedFit.of(minima);
        Conclusions conclusions = checked.conclusions(minima, checked.ending(), evaluator);
        conclusions.compareWith(minima.ends(), "start");
        int made = minima.descents().size();
        if (made < count) {
            conclusions
                    .remarks()
                    .warn(count - made + " of the " + count + " starts were left out, as their first run failed.");
        }
        if (made == 1) {
            conclusions.fromOneStart();
        }
        return conclusions.findings(
                minima.path(checked.descent()), checked.descent().path().size() - 1);
    }
}
