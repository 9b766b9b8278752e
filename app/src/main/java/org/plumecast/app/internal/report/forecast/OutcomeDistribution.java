package org.plumecast.app.internal.report.forecast;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import org.plumecast.app.internal.report.page.Axis;
import org.plumecast.app.internal.report.page.Chart;
import org.plumecast.app.internal.report.page.Colour;
import org.plumecast.app.internal.report.page.Layer;
import org.plumecast.app.internal.report.page.Selection;
import org.plumecast.app.internal.report.page.TextFormat;
import org.plumecast.app.internal.report.page.UnitOfMeasure;
import org.plumecast.app.internal.report.stored.StoredAnalysis;

/** One value from each run, as a histogram and an exceedance curve. Their size does not grow with the runs. */
final class OutcomeDistribution {
    private static final int MOST_BINS = 40;
    private static final int MOST_POINTS = 300;

    /** A logarithmic axis reaches down to this share of the highest value, or of the limit. */
    private static final double DEPTH = 1e-5;

    private final String title;
    private final UnitOfMeasure measure;
    private final JsonNode chance;
    /** NaN for none. */
    private final double limit;

    /** The finite values, as shown and in ascending order. */
    private final double[] values;

    private final long late;
    private final long never;

    /** The foot of the logarithmic axis, or NaN for a linear one. */
    private final double floor;

    /** @param chance the output's entry in a summary's {@code limits}, or a missing node */
    OutcomeDistribution(String title, double[] sample, UnitOfMeasure measure, JsonNode chance) {
        this.title = title;
        this.measure = measure;
        this.chance = chance;
        limit = measure.show(StoredAnalysis.number(chance, "limit"));
        values = measure.show(Selection.finite(sample).sorted().toArray());
        late = DoubleStream.of(sample)
                .filter(v -> v == Double.POSITIVE_INFINITY)
                .count();
        never = DoubleStream.of(sample)
                .filter(v -> v == Double.NEGATIVE_INFINITY)
                .count();
        floor = varies() ? logFloor() : Double.NaN;
    }

    private boolean varies() {
        return values.length > 1 && highest() - values[0] > 1e-8 * Math.abs(highest());
    }

    private double highest() {
        return values[values.length - 1];
    }

    private double logFloor() {
        boolean wide = highest() > Axis.WIDE * values[values.length / 20];
        if (!wide || highest() <= 0 || (values[0] <= 0 && !measure.isConcentration())) {
            return Double.NaN;
        }
        return Math.max(values[0], DEPTH * (limit > 0 ? Math.min(limit, highest()) : highest()));
    }

    /** What the charts cannot show. */
    List<String> remarks() {
        List<String> parts = new ArrayList<>();
        if (late > 0) {
            parts.add(
                    "In " + TextFormat.count(late, "run") + " it lies beyond the simulated period: no bar counts them,"
                            + " and they keep the curve above zero.");
        }
        if (never > 0) {
            parts.add("In " + TextFormat.count(never, "run") + " the threshold is never passed: no bar counts them.");
        }
        if (!varies()) {
            parts.add("It is not drawn, as "
                    + (values.length == 0
                            ? "no run has a value."
                            : "every value is " + measure.text(measure.stored(values[0])) + "."));
        } else if (values[0] < floor) {
            parts.add("The first bar also holds the values below " + measure.text(measure.stored(floor)) + ".");
        }
        if (varies() && Double.isFinite(limit) && !isLimitNear()) {
            parts.add("The limit, " + measure.text(measure.stored(limit)) + ", lies far "
                    + (limit > highest() ? "above" : "below") + " the values, off the charts.");
        }
        return parts.isEmpty() ? List.of() : List.of(title + ": " + String.join(" ", parts));
    }

    List<Chart> charts() {
        return varies() ? List.of(histogram(), exceedance()) : List.of();
    }

    /** Along the horizontal axis. */
    private double place(double value) {
        return floor > 0 ? Math.log(Math.max(value, floor)) : value;
    }

    /** An axis that reached a distant limit would squeeze the bars out of sight. */
    private boolean isLimitNear() {
        double low = place(values[0]);
        double high = place(highest());
        return Math.abs(place(limit) - (low + high) / 2) < 2 * (high - low) && !(limit < floor / 10);
    }

    private Layer limitLine() {
        return Layer.upright(Colour.INK, isLimitNear() ? limit : Double.NaN).named("Limit");
    }

    private Chart chart(String heading, Axis vertical) {
        Axis axis = new Axis(measure.title());
        return new Chart(
                heading,
                floor > 0 ? axis.logFrom(limit > floor / 10 ? Math.min(floor, limit) : floor) : axis,
                vertical);
    }

    /** The limit falls on an edge, so that each bar is wholly on one side of it. A bar holds its upper edge. */
    private Chart histogram() {

        DoubleUnaryOperator back = floor > 0 ? Math::exp : value -> value;
        double low = place(values[0]);
        double high = place(highest());
        double width = (high - low) / Math.min(MOST_BINS, Math.ceil(1.3 * Math.sqrt(values.length)));
        boolean inside = limit >= values[0] && limit < highest();
        double anchor = inside ? place(limit) : high;
        Map<Long, Integer> counts = new TreeMap<>();
        for (double value : values) {
            counts.merge((long) Math.ceil((place(value) - anchor) / width), 1, Integer::sum);
        }
        Chart chart = chart(
                late + never == 0
                        ? title
                        : title + ", without " + TextFormat.count(late + never, "run") + " that did not cross",
                new Axis("Runs").from(0).whole());
        for (boolean above : new boolean[] {false, true}) {
            List<Long> bins = counts.keySet().stream()
                    .filter(bin -> above == (inside ? bin > 0 : limit < values[0]))
                    .toList();
            IntFunction<double[]> edges = side -> bins.stream()
                    .mapToDouble(bin -> back.applyAsDouble(anchor + (bin + side) * width))
                    .toArray();
            double[] heights = bins.stream()
                    .mapToDouble(bin -> counts.getOrDefault(bin, 0))
                    .toArray();
            chart.with(Layer.boxes(
                            above ? Colour.RED : Colour.BLUE,
                            edges.apply(-1),
                            edges.apply(0),
                            new double[bins.size()],
                            heights)
                    .named(above ? "Runs above the limit" : "Runs"));
        }
        return chart.with(limitLine());
    }

    private Chart exceedance() {
        int[] ranks = Selection.spread(values.length, MOST_POINTS);
        double all = values.length + late + never;
        double[] x = new double[2 * ranks.length];
        double[] y = new double[x.length];
        for (int i = 0; i < x.length; i++) {
            int rank = ranks[i / 2];
            x[i] = values[rank];
            y[i] = SampleFigures.PERCENT.show((values.length - rank - i % 2 + late) / all);
        }
        return chart(title, new Axis("Chance of exceeding it (%)").from(0).to(100))
                .with(Layer.line(Colour.BLUE, x, y))
                .with(limitLine())
                .with(Layer.whiskers(
                                Colour.RED,
                                new double[] {isLimitNear() ? limit : Double.NaN},
                                percent("lower"),
                                percent("upper"))
                        .width(4)
                        .named("95 % interval of the chance"));
    }

    private double[] percent(String key) {
        return new double[] {SampleFigures.PERCENT.show(StoredAnalysis.number(chance, key))};
    }
}
