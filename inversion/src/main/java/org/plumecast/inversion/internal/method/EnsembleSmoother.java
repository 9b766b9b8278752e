package org.plumecast.inversion.internal.method;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.plumecast.ensemble.internal.analysis.Analysis;
import org.plumecast.ensemble.internal.analysis.Findings;
import org.plumecast.ensemble.internal.analysis.MethodDescription;
import org.plumecast.ensemble.internal.analysis.Objections;
import org.plumecast.ensemble.internal.analysis.Setting;
import org.plumecast.ensemble.internal.run.BatchEvaluator;
import org.plumecast.ensemble.internal.sampling.Posterior;
import org.plumecast.inversion.internal.errors.EstimatedErrors;
import org.plumecast.inversion.internal.findings.Conclusions;
import org.plumecast.inversion.internal.objective.FitPoint;
import org.plumecast.inversion.internal.objective.Loss;
import org.plumecast.inversion.internal.objective.Objective;
import org.plumecast.inversion.internal.objective.ResidualScale;
import org.plumecast.inversion.internal.objective.Unknowns;
import org.plumecast.inversion.internal.observation.Observations;
import org.plumecast.inversion.internal.search.SearchEnding;
import org.plumecast.inversion.internal.smoother.Smoother;
import org.plumecast.inversion.internal.statistics.ModelTest;
import org.plumecast.inversion.internal.statistics.Uncertainty;

/** Calibration by moving an ensemble from the priors to the posterior, with no derivatives. */
public record EnsembleSmoother(Observations observations, ResidualScale residuals, int members, int assimilations)
        implements Analysis {
    public static final int DEFAULT_MEMBERS = 100;
    public static final int DEFAULT_ASSIMILATIONS = 8;

    private static final int MOST_PASSES = 3;

    @Override
    public String method() {
        return Smoother.NAME;
    }

    @Override
    public MethodDescription description() {
        return MethodDescription.calibration("an ensemble smoother", "Assimilation");
    }

    @Override
    public boolean givesPosterior() {
        return true;
    }

    @Override
    public List<String> objections(Setting setting) {
        Objections objections = Preconditions.of(setting, observations, residuals, true);
        Preconditions.between(
                objections, "members", members, Math.max(Smoother.FEWEST_MEMBERS, setting.varied().length + 2), 20_000);
        Preconditions.between(objections, "assimilations", assimilations, 1, 100);
        return objections
                .unless(observations.errorsStated(), "The smoother needs the observations' error, or an sd column.")
                .toSize(members)
                .list();
    }

    @Override
    public Findings run(Setting setting, @Nullable Posterior from, BatchEvaluator evaluator) {
        Objective stated = new Objective(new Unknowns(setting, from), observations, Loss.LEAST_SQUARES, residuals);
        Objective objective = stated;
        List<double[]> founders = stated.unknowns().draw(members);
        Smoother smoother = new Smoother(objective, founders, assimilations, evaluator);
        FitPoint estimate = smoother.estimate();
        EstimatedErrors errors = new EstimatedErrors(
                stated, EstimatedErrors.areIn(stated) ? List.of(smoother.withSlopes(estimate)) : List.of());
        // The errors must be known before the data are assimilated, so each new estimate of them takes a new pass.
        for (int pass = 1; pass < MOST_PASSES && EstimatedErrors.areIn(stated); pass++) {
            EstimatedErrors before = errors;
            objective = before.objective();
            smoother = new Smoother(objective, founders, assimilations, evaluator);
            estimate = smoother.estimate();
            errors = new EstimatedErrors(stated, List.of(smoother.withSlopes(estimate)));
            if (errors.isNear(before)) {
                break;
            }
        }
        List<FitPoint> last = smoother.members();
        Uncertainty fit = Uncertainty.ofEnsemble(objective, estimate, last, smoother.scores());
        // In a true posterior, a member's objective exceeds the least by a chi-squared variable.
        boolean settled = smoother.median().objective() - fit.best().objective()
                <= fit.test().varianceUsed() * ModelTest.chiSquared(setting.varied().length, 0.99);
        Conclusions conclusions = new Conclusions(fit, errors, settled ? SearchEnding.SETTLED : SearchEnding.SCATTERED);
        if (last.size() < members) {
            conclusions
                    .remarks()
                    .caveat(members - last.size() + " of the " + members
                            + " members were left out when their runs failed, so the posterior"
                            + " lacks the values at which the model fails.");
        }
        conclusions.compareWith(smoother.founders(), "run");
        conclusions.validate(() -> last.stream().map(FitPoint::outputs).toList());
        return conclusions.findings(smoother.path(), assimilations);
    }
}
