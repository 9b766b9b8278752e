package org.plumecast.app.internal.report.page;

import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** One side of a chart. An end that is not set follows the data. */
public final class Axis {
    /** A logarithmic axis is used where the largest value is more than this many times the least. */
    public static final double WIDE = 30;

    final Map<String, Object> json = new LinkedHashMap<>();

    public Axis(String title) {
        json.put("title", title);
    }

    /** Name i has the band from i to i + 1. On a vertical axis the first is at the top. */
    public static Axis of(List<String> names) {
        return new Axis("").set("names", names);
    }

    /** Smaller values, zero among them, are drawn at the foot of the axis. */
    public Axis logFrom(double floor) {
        return set("log", true).from(floor);
    }

    /** Logarithmic where the positive values are wide apart, over at most so many factors of ten. */
    public Axis logIfWide(int decades, double[]... values) {
        DoubleSummaryStatistics positive = Selection.positive(values);
        return positive.getMax() > WIDE * positive.getMin()
                ? logFrom(Math.max(positive.getMin(), positive.getMax() / Math.pow(10, decades)))
                : this;
    }

    public Axis from(double least) {
        return set("min", least);
    }

    public Axis to(double greatest) {
        return set("max", greatest);
    }

    /** Ends exactly there, and not at the next round number. */
    public Axis fitted(double least, double greatest) {
        return from(least).to(greatest).set("fitted", true);
    }

    /** Reaches at least to these values. */
    public Axis including(double... values) {
        return set("including", values);
    }

    /** Its values are calendar years. Ticks less than a year apart are months. */
    Axis dates() {
        return set("dates", true);
    }

    /** Leaves room beyond the outermost marks. */
    public Axis padded() {
        return set("padded", true);
    }

    /** For a count. */
    public Axis whole() {
        return set("whole", true);
    }

    /** For a scale whose numbers mean nothing. */
    public Axis bare() {
        return set("bare", true);
    }

    private Axis set(String key, Object value) {
        json.put(key, value);
        return this;
    }
}
