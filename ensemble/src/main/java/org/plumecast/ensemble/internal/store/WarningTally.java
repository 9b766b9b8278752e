package org.plumecast.ensemble.internal.store;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.plumecast.ensemble.internal.analysis.Findings;
import org.plumecast.ensemble.internal.run.BatchEvaluator;
import org.plumecast.ensemble.internal.run.RunResult;
import org.plumecast.simulator.internal.diagnosis.RunWarning;

/** Counts the warnings of an analysis's runs, so that each kind is told once, with the number of runs. */
final class WarningTally {
    private final Map<String, Count> counts = new LinkedHashMap<>();
    private long finished;

    /** Those of them that did not end early. */
    private long whole;

    /** The particulars are those of the first run that it undermines, or else of the first. */
    private record Count(RunWarning example, long runs, long wholeRuns) {
        Count and(Count later) {
            return new Count(
                    later.example.undermines() && !example.undermines() ? later.example : example,
                    runs + later.runs,
                    wholeRuns + later.wholeRuns);
        }
    }

    BatchEvaluator watching(BatchEvaluator evaluator) {
        return (requests, consumer) -> evaluator.evaluate(requests, (result, index) -> {
            if (result instanceof RunResult.Finished run) {
                int one = run.isWhole() ? 1 : 0;
                finished++;
                whole += one;
                result.effort()
                        .warnings()
                        .forEach(each -> counts.merge(each.kind(), new Count(each, 1, one), Count::and));
            }
            consumer.accept(result, index);
        });
    }

    /** A run that ended early cannot have met a trouble that comes later. */
    private String share(Count count) {
        if (count.runs > count.wholeRuns || whole == finished) {
            return "In " + count.runs + " of " + finished + " runs";
        }
        return (whole == 1 ? "In the 1 run" : "In " + count.runs + " of the " + whole + " runs")
                + " that went past the last observation";
    }

    /** The findings with a warning for each kind, and a caveat too where it undermines their answers. */
    Findings addedTo(Findings findings) {
        List<String> warnings = new ArrayList<>(findings.warnings());
        List<Object> caveats = new ArrayList<>();
        if (findings.summary().get(Findings.CAVEATS) instanceof List<?> own) {
            caveats.addAll(own);
        }
        for (Count count : counts.values()) {
            String sentence = (count.runs == finished
                            ? (finished == 1 ? "In its 1 run" : "In all " + finished + " runs")
                            : share(count))
                    + (count.runs > 1 && count.example.text().matches(".*\\d.*")
                            ? " (figures are of the first): "
                            : ": ")
                    + count.example.text() + ".";
            warnings.add(sentence);
            // A calibration also tries values far from those that fit, and those alone may have the trouble.
            boolean usual = 2 * count.runs > finished || 2 * count.wholeRuns > whole;
            if (count.example.undermines() && (findings.posterior() == null || usual)) {
                caveats.add(sentence);
            }
        }
        Map<String, Object> summary = new LinkedHashMap<>(findings.summary());
        if (!caveats.isEmpty()) {
            summary.put(Findings.CAVEATS, caveats);
        }
        return new Findings(summary, findings.tables(), warnings, findings.posterior());
    }
}
