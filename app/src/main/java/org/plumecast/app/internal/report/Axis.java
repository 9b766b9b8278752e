package org.plumecast.app.internal.report;

import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** One side of a chart. An end that is not set follows the data. */
final class Axis {
    /** A logarithmic axis is used where the largest value is more than this many times the least. */
    static final double WIDE = 30;

    final Map<String, Object> json = new LinkedHashMap<>();

    Axis(String title) {
        json.put("title", title);
    }

    /** Name i has the band from i to i + 1. On a vertical axis the first is at the top. */
    static Axis of(List<String> names) {
        return new Axis("").set("names", names);
    }

    /** Smaller values, zero among them, are drawn at the foot of the axis. */
    Axis logFrom(double floor) {
        return set("log", true).from(floor);
    }

    /** Logarithmic where the positive values are wide apart, over at most so many factors of ten. */
    Axis logIfWide(int decades, double[]... values) {
        DoubleSummaryStatistics positive = Samples.positive(values);
        return positive.getMax() > WIDE * positive.getMin()
                ? logFrom(Math.max(positive.getMin(), positive.getMax() / Math.pow(10, decades)))
                : this;
    }

    Axis from(double least) {
        return set("min", least);
    }

    Axis to(double greatest) {
        return set("max", greatest);
    }

    /** Ends exactly there, and not at the next round number. */
    Axis fitted(double least, double greatest) {
        return from(least).to(greatest).set("fitted", true);
    }

    /** Reaches at least to these values. */
    Axis including(double... values) {
        return set("including", values);
    }

    /** Its values are calendar years. Ticks less than a year apart are months. */
    Axis dates() {
        return set("dates", true);
    }

    /** Leaves room beyond the outermost marks. */
    Axis padded() {
        return set("padded", true);
    }

    /** For a count. */
    Axis whole() {
        return set("whole", true);
    }

    /** For a scale whose numbers mean nothing. */
    Axis bare() {
        return set("bare", true);
    }

    private Axis set(String key, Object value) {
        json.put(key, value);
        return this;
    }
}
