package org.plumecast.inversion.internal.method;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.plumecast.ensemble.internal.analysis.Prose;
import org.plumecast.ensemble.internal.run.BatchEvaluator;
import org.plumecast.inversion.internal.findings.Conclusions;
import org.plumecast.inversion.internal.objective.FitPoint;
import org.plumecast.inversion.internal.objective.LinearisedResiduals;
import org.plumecast.inversion.internal.objective.Objective;
import org.plumecast.inversion.internal.search.LevenbergMarquardtSearch;
import org.plumecast.inversion.internal.search.SearchEnding;
import org.plumecast.inversion.internal.search.TruncatedRuns;
import org.plumecast.inversion.internal.statistics.Uncertainty;

/**
 * A search's result with its intervals, which have been tried against the model. The search goes on from any end that
 * fits better.
 *
 * @param ends null where the search was cut short, so that there is no minimum to try
 */
record CheckedFit(
        LevenbergMarquardtSearch descent,
        Uncertainty uncertainty,
        @Nullable ProfileLikelihoodCheck ends) {
    private static final int MOST_RESUMPTIONS = 3;

    /** For predicting the observations that were held out. */
    private static final int VALIDATION_RUNS = 200;

    private static final String KINK =
            " The model has a kink or a sharp bend near the estimate, so the true values may lie outside the intervals. Use the bayesian method.";

    static CheckedFit of(LocalMinima minima) {
        LevenbergMarquardtSearch descent = minima.descents().get(0);
        for (int round = 0; ; round++) {
            Uncertainty fit = Uncertainty.linearised(descent.result());
            if (!descent.isSettled()) {
                return new CheckedFit(descent, fit, null);
            }
            ProfileLikelihoodCheck ends = new ProfileLikelihoodCheck(descent.result(), fit, minima.search());
            if (ends.better().isEmpty() || round == MOST_RESUMPTIONS || descent.stepsLeft() < 1) {
                return new CheckedFit(descent, fit, ends);
            }
            descent = minima.search().resume(descent, ends.better().stream().toList());
        }
    }

    /** A search that gave up at a poor fit has stalled, however little its derivatives still promise. */
    SearchEnding ending() {
        if (ends != null && ends.better().isPresent()) {
            return SearchEnding.REFUTED;
        }
        return descent.isCaught() && descent.isRough() ? SearchEnding.STALLED : descent.ending();
    }

    Conclusions conclusions(LocalMinima minima, SearchEnding ending, BatchEvaluator evaluator) {
        LinearisedResiduals whole = TruncatedRuns.completed(descent.result(), minima.search(), evaluator);
        Conclusions conclusions = new Conclusions(Uncertainty.linearised(whole), minima.errors(), ending);
        if (!TruncatedRuns.isWhole(whole)) {
            conclusions
                    .remarks()
                    .caveat(
                            "The run at the estimate fails after the last observation, so later outputs have no fitted values. The table of runs gives the reason.");
        }
        if (ends != null && !ends.tooNarrow().isEmpty()) {
            conclusions
                    .remarks()
                    .doubt("The interval is too narrow for " + Prose.list(ends.tooNarrow())
                            + ": a run at its end fits nearly as well as the estimate." + KINK);
        } else if (ends != null && !ends.unreliable().isEmpty()) {
            conclusions
                    .remarks()
                    .caveat(
                            "The intervals cannot be trusted: runs at their ends fit far worse than the derivatives say, for "
                                    + Prose.list(ends.unreliable()) + "." + KINK);
        }

        conclusions.validate(() -> {
            Objective objective = uncertainty.objective();
            return objective
                    .evaluate(Arrays.asList(uncertainty.posterior().sample()).subList(0, VALIDATION_RUNS), evaluator)
                    .stream()
                    .filter(run -> !run.failed())
                    .map(FitPoint::outputs)
                    .toList();
        });
        return conclusions;
    }
}
