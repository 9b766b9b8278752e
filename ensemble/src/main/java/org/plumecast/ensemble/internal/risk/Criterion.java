package org.plumecast.ensemble.internal.risk;

import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.plumecast.ensemble.internal.algebra.Matrices;
import org.plumecast.ensemble.internal.analysis.Ensemble;
import org.plumecast.ensemble.internal.run.OutputLayout;

/** What cases are compared by, for one output. In the results it is a {@code measure}, in lower case. */
enum Criterion {
    /** Whether it is above its limit at any time. */
    EXCEEDANCE,
    /** Whether it is so at its last time. */
    FINAL_EXCEEDANCE,
    /** The first of its times from which it stays at or below its limit, in s. */
    CLEANUP_TIME,
    /** Its last value. */
    VALUE;

    /** Those that an output has. */
    static List<Criterion> of(OutputLayout.Series output, boolean hasLimit) {
        if (!hasLimit) {
            return List.of(VALUE);
        }
        return output.size() > 1 ? List.of(values()) : List.of(EXCEEDANCE, VALUE);
    }

    String key() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** Whether its values are 1 for yes and 0 for no. */
    boolean isEvent() {
        return this == EXCEEDANCE || this == FINAL_EXCEEDANCE;
    }

    /**
     * Its value in each run.
     *
     * @param cells all of the output's
     */
    double[] in(Ensemble runs, List<OutputLayout.Cell> cells, double limit) {
        double[] last = runs.values(cells.get(cells.size() - 1));
        return switch (this) {
            case EXCEEDANCE -> runs.exceeds(cells.get(0).output(), limit);
            case FINAL_EXCEEDANCE -> Matrices.of(last.length, run -> last[run] > limit ? 1 : 0);
            case CLEANUP_TIME -> cleanupTimes(runs, cells, limit);
            case VALUE -> last;
        };
    }

    /** As for a crossing: positive infinity if it is still above at the last time, and negative if it never was. */
    private static double[] cleanupTimes(Ensemble runs, List<OutputLayout.Cell> cells, double limit) {
        double[] times = Matrices.of(runs.size(), run -> Double.NEGATIVE_INFINITY);
        for (OutputLayout.Cell cell : cells) {
            double now = Objects.requireNonNull(cell.time());
            double[] values = runs.values(cell);
            double[] highs = runs.highs(cell);
            for (int run = 0; run < times.length; run++) {
                if (values[run] > limit) {
                    times[run] = Double.POSITIVE_INFINITY;
                } else if (highs[run] > limit || times[run] == Double.POSITIVE_INFINITY) {
                    times[run] = now;
                }
            }
        }
        return times;
    }
}
