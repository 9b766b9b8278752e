package org.plumecast.ensemble.internal.risk;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.plumecast.ensemble.internal.analysis.Ensemble;
import org.plumecast.ensemble.internal.analysis.Prose;
import org.plumecast.ensemble.internal.run.OutputLayout;

/** Looks in a scenario's runs for signs that it does not do what was meant: it changes the past, or nothing at all. */
final class ScenarioCheck {
    /** In standard deviations of an observation. A smaller change would hardly move a fit, and time steps can cause one. */
    private static final double NOTICEABLE = 0.1;

    /** The share of the draws that must show such a change. */
    private static final double SELDOM = 0.05;

    private final Ensemble own;
    private final Ensemble base;
    private final int[] pairs;
    private final List<String> caveats = new ArrayList<>();
    private final boolean rewritesPast;

    ScenarioCheck(
            String name,
            Ensemble own,
            Ensemble base,
            OutputLayout layout,
            List<ScenarioSet.PastValue> past,
            boolean calibrated) {
        this.own = own;
        this.base = base;
        pairs = IntStream.range(0, own.size())
                .filter(run -> !own.failed(run) && !base.failed(run))
                .toArray();
        List<ScenarioSet.PastValue> changed = past.stream()
                .filter(value -> changes(layout.cell(value.output(), value.time()), NOTICEABLE * value.error())
                        > SELDOM * pairs.length)
                .toList();
        rewritesPast = !changed.isEmpty();
        if (rewritesPast) {
            caveats.add(
                    "The scenario " + name + " rewrites the " + (calibrated ? "calibrated " : "")
                            + "past: it changes the simulated value at " + changed.size() + " of the " + past.size()
                            + " observations, in "
                            + Prose.list(changed.stream()
                                    .map(ScenarioSet.PastValue::output)
                                    .distinct()
                                    .toList())
                            + ". It shows what would have been, and not what can still be done. A remedy should start after the last observation.");
        } else if (layout.cells().stream().allMatch(cell -> changes(cell, 0) == 0)) {
            caveats.add("The scenario " + name
                    + " changes no output. Check what it sets, and that the outputs' times reach past its start.");
        }
    }

    /** The number of draws in which a value moves by more than a margin. */
    private long changes(OutputLayout.Cell cell, double margin) {
        double[] after = own.values(cell);
        double[] before = base.values(cell);
        return Arrays.stream(pairs)
                .filter(run -> Math.abs(after[run] - before[run]) > margin)
                .count();
    }

    boolean rewritesPast() {
        return rewritesPast;
    }

    List<String> caveats() {
        return caveats;
    }
}
