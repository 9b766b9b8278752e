package org.plumecast.inversion.internal.method;

import java.util.List;
import org.plumecast.ensemble.internal.analysis.Prose;
import org.plumecast.ensemble.internal.run.BatchEvaluator;
import org.plumecast.inversion.internal.search.Descent;
import org.plumecast.inversion.internal.search.Descents;
import org.plumecast.inversion.internal.statistics.Uncertainty;

/**
 * A search's result with its intervals. Where its runs did not follow the derivatives, the intervals are tried, and the
 * search goes on from any end that fits better.
 *
 * @param remarks warnings of what that showed
 */
record CheckedFit(Descent descent, Uncertainty uncertainty, List<String> remarks) {
    private static final int MOST_RESUMPTIONS = 3;

    static CheckedFit of(Descent first, Descents descents, BatchEvaluator evaluator) {
        Descent descent = first;
        for (int round = 0; ; round++) {
            Uncertainty fit = Uncertainty.linearised(descent.result());
            if (!descent.isSettled() || !descent.isRough()) {
                return new CheckedFit(descent, fit, List.of());
            }
            IntervalEnds ends = new IntervalEnds(descent.result(), fit, evaluator);
            if (ends.better().isEmpty() || round == MOST_RESUMPTIONS || descent.stepsLeft() < 1) {
                return new CheckedFit(descent, fit, remarks(ends));
            }
            descent = descents.resume(descent, ends.better().stream().toList());
        }
    }

    private static List<String> remarks(IntervalEnds ends) {
        String finding;
        if (ends.better().isPresent()) {
            finding = "The estimate is not the true minimum: a run at the end of an interval fits better.";
        } else if (!ends.tooNarrow().isEmpty()) {
            finding = "The interval is too narrow for " + Prose.list(ends.tooNarrow())
                    + ": a run at its end fits nearly as well as the estimate.";
        } else if (!ends.unreliable().isEmpty()) {
            finding = "The intervals cannot be trusted: runs at their ends fit far worse than the derivatives say, for "
                    + Prose.list(ends.unreliable()) + ".";
        } else {
            return List.of();
        }
        return List.of(finding
                + " The model has a kink or a sharp bend near the estimate, so the true values may lie outside the"
                + " intervals, and a forecast from this fit may be off. Compare with the ensemble-smoother method.");
    }
}
