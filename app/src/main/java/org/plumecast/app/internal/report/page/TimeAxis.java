package org.plumecast.app.internal.report.page;

import com.fasterxml.jackson.databind.JsonNode;

/** The times of some rows, as the horizontal axis of a chart. */
public record TimeAxis(UnitOfMeasure measure, double[] seconds) {
    /** In s: three months. The times of a shorter study are easier to read in days. */
    private static final double SHORTEST_DATED = 90 * 86_400;

    /** It is in calendar years where the study has dates and spans years. */
    public static TimeAxis of(JsonNode manifest, double[] seconds) {
        UnitOfMeasure plain = UnitOfMeasure.of("s", seconds);
        double latest = Selection.finite(seconds).map(Math::abs).max().orElse(0);
        return new TimeAxis(
                plain.unit().equals("y") || (manifest.has("start_date") && latest > SHORTEST_DATED)
                        ? UnitOfMeasure.ofTimes(manifest, latest)
                        : plain,
                seconds);
    }

    public double[] shown() {
        return measure.show(seconds);
    }

    /** Logarithmic where the times were spaced so: half of them would fall in the first twentieth of a linear axis. */
    public Axis axis() {
        Axis axis = new Axis(measure.start() == null ? measure.title("Time") : measure.title());
        double[] sorted = Selection.finite(shown()).sorted().distinct().toArray();
        if (measure.start() != null) {
            axis.dates();
            // The year zero means nothing, and a lone date gets the years on either side.
            return sorted.length == 1
                    ? axis.including(sorted[0] - 1, sorted[0] + 1).whole()
                    : axis;
        }
        boolean crowded =
                sorted.length > 4 && sorted[0] > 0 && sorted[sorted.length / 2] < sorted[sorted.length - 1] / 20;
        if (crowded) {
            return axis.logFrom(sorted[0]);
        }
        return sorted.length > 0 && sorted[0] < sorted[sorted.length - 1] / 2 ? axis.including(0) : axis;
    }
}
