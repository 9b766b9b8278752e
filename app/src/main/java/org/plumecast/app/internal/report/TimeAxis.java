package org.plumecast.app.internal.report;

import java.util.List;

/** The times of some rows, as the horizontal axis of a chart. */
record TimeAxis(Measure measure, double[] seconds) {
    static TimeAxis of(List<StoredRow> rows) {
        return of(StoredRow.column(rows, "time"));
    }

    static TimeAxis of(double[] seconds) {
        return new TimeAxis(Measure.of("s", seconds), seconds);
    }

    double[] shown() {
        return measure.show(seconds);
    }

    /** Logarithmic where the times were spaced so: half of them would fall in the first twentieth of a linear axis. */
    Axis axis() {
        Axis axis = new Axis(measure.start() == null ? measure.title("Time") : measure.title());
        double[] sorted = Samples.finite(shown()).sorted().distinct().toArray();
        if (measure.start() != null) {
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
