package org.plumecast.inversion.internal.method;

import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.plumecast.ensemble.internal.analysis.Findings;
import org.plumecast.ensemble.internal.analysis.MethodDescription;
import org.plumecast.ensemble.internal.analysis.Objections;
import org.plumecast.ensemble.internal.analysis.Setting;
import org.plumecast.ensemble.internal.run.BatchEvaluator;
import org.plumecast.ensemble.internal.sampling.Posterior;
import org.plumecast.ensemble.internal.sampling.PosteriorQuality;
import org.plumecast.ensemble.internal.sampling.Weights;
import org.plumecast.inversion.internal.errors.EstimatedErrors;
import org.plumecast.inversion.internal.findings.Conclusions;
import org.plumecast.inversion.internal.objective.FitPoint;
import org.plumecast.inversion.internal.objective.Loss;
import org.plumecast.inversion.internal.objective.Objective;
import org.plumecast.inversion.internal.objective.ResidualScale;
import org.plumecast.inversion.internal.objective.Unknowns;
import org.plumecast.inversion.internal.observation.Observations;
import org.plumecast.inversion.internal.posterior.SampledPosterior;
import org.plumecast.inversion.internal.search.SearchEnding;
import org.plumecast.inversion.internal.smoother.EnsembleHealth;
import org.plumecast.inversion.internal.smoother.Smoother;
import org.plumecast.inversion.internal.statistics.ModelTest;
import org.plumecast.inversion.internal.statistics.Uncertainty;

/** Calibration by moving an ensemble from the priors to the posterior, with no derivatives. */
public record EnsembleSmoother(Observations observations, ResidualScale residuals, int members, int assimilations)
        implements Calibration {
    public static final int DEFAULT_MEMBERS = 100;

    /** Stands for {@link #DEFAULT_MEMBERS}, or for twice as many where a field is varied. */
    public static final int SUITABLE_MEMBERS = 0;

    public static final int DEFAULT_ASSIMILATIONS = 8;

    private static final int MOST_PASSES = 3;

    /** A localised ensemble that does not fit yet may take this many times its assimilations again. */
    private static final int FURTHER = 2;

    /** The copies of the members' fields that are held at once, while they are moved and sent. */
    private static final int COPIES = 3;

    @Override
    public String method() {
        return Smoother.NAME;
    }

    @Override
    public MethodDescription description() {
        return MethodDescription.calibration("an ensemble smoother", "Assimilation");
    }

    @Override
    public boolean takesFields() {
        return true;
    }

    private int size(Setting setting) {
        return members != SUITABLE_MEMBERS ? members : (setting.space().fields().anyVaries() ? 2 : 1) * DEFAULT_MEMBERS;
    }

    @Override
    public List<String> objections(Setting setting) {
        int size = size(setting);
        Objections objections = Preconditions.of(setting, observations, residuals, true);
        Preconditions.between(objections, "members", size, Smoother.FEWEST_MEMBERS, 20_000);
        Preconditions.between(objections, "assimilations", assimilations, 1, 100);
        return objections
                .unless(observations.errorsStated(), "The smoother needs the observations' error, or an sd column.")
                .toSize(size)
                .toFields((long) COPIES * size, Float.BYTES, "Ask for fewer members or cells")
                .list();
    }

    @Override
    public Findings run(Setting setting, @Nullable Posterior from, BatchEvaluator evaluator) {
        Objective stated = new Objective(new Unknowns(setting, from), observations, Loss.LEAST_SQUARES, residuals);
        Objective objective = stated;
        int size = size(setting);
        boolean localised = Smoother.isLocalised(setting, size);
        List<double[]> founders = stated.unknowns().draw(size);
        Smoother smoother = new Smoother(objective, founders, assimilations, evaluator);
        EstimatedErrors errors = errors(stated, smoother, localised);
        // The errors must be known before the data are assimilated, so each new estimate of them takes a new pass.
        for (int pass = 1; pass < MOST_PASSES && EstimatedErrors.areIn(stated); pass++) {
            EstimatedErrors before = errors;
            objective = before.objective();
            smoother = new Smoother(objective, founders, assimilations, evaluator);
            errors = errors(stated, smoother, localised);
            if (errors.isNear(before)) {
                break;
            }
        }
        if (localised) {
            smoother.persist(FURTHER * assimilations);
        }
        smoother.complete();
        List<FitPoint> last = smoother.members();
        Conclusions conclusions =
                localised ? ofLocalised(objective, smoother, errors) : ofPlain(objective, smoother, errors);
        if (last.size() < size) {
            conclusions
                    .remarks()
                    .caveat(size - last.size() + " of the " + size
                            + " members were left out when their runs failed, so the posterior"
                            + " lacks the values at which the model fails.");
        }
        conclusions.validate(() -> last.stream().map(FitPoint::outputs).toList());
        return conclusions.findings(smoother.path(), smoother.path().size() - 1);
    }

    private static EstimatedErrors errors(Objective stated, Smoother smoother, boolean localised) {
        if (!EstimatedErrors.areIn(stated)) {
            return new EstimatedErrors(stated, List.of());
        }
        return localised
                ? EstimatedErrors.ofDraws(stated, smoother.members())
                : new EstimatedErrors(stated, List.of(smoother.withSlopes(smoother.estimate())));
    }

    private static Conclusions ofPlain(Objective objective, Smoother smoother, EstimatedErrors errors) {
        Uncertainty fit = Uncertainty.ofEnsemble(objective, smoother.estimate(), smoother.members(), smoother.scores());
        // In a true posterior, a member's objective exceeds the least by a chi-squared variable.
        boolean settled = smoother.median().objective() - fit.best().objective()
                <= fit.test().varianceUsed()
                        * ModelTest.chiSquared(objective.unknowns().size(), 0.99);
        Conclusions conclusions = new Conclusions(fit, errors, settled ? SearchEnding.SETTLED : SearchEnding.SCATTERED);
        conclusions.compareWith(smoother.founders(), "run");
        return conclusions;
    }

    /** No distribution can be fitted to so few members, so a forecast draws the members themselves. */
    private static Conclusions ofLocalised(Objective objective, Smoother smoother, EstimatedErrors errors) {
        List<FitPoint> last = smoother.members();
        FitPoint best = Collections.min(last, FitPoint.BEST_FIRST);

        SampledPosterior posterior = new SampledPosterior(
                objective,
                best,
                last,
                Weights.equal(last.size()).toArray(),
                PosteriorQuality.Basis.MEMBERS,
                last.size(),
                errors.marginal());
        Conclusions conclusions = new Conclusions(
                Uncertainty.ofDraws(objective, best, posterior),
                errors,
                smoother.fits() ? SearchEnding.FITTED : SearchEnding.UNFITTED);
        EnsembleHealth health = smoother.health();
        conclusions.add("ensemble", health.summary());
        health.collapse(smoother.fits())
                .ifPresentOrElse(
                        conclusions.remarks()::doubt, () -> health.noise().ifPresent(conclusions.remarks()::caveat));
        return conclusions;
    }
}
