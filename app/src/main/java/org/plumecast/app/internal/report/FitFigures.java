package org.plumecast.app.internal.report;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The figures that set a calibrated model against the observations. */
final class FitFigures {
    private static final int MOST_OBSERVATIONS = 600;
    private static final int MOST_WITH_WHISKERS = 80;
    private static final int MOST_PATHS = 20;
    private static final int MOST_ITERATIONS = 200;
    private static final int MOST_SAMPLED_ONCE = 60;
    private static final int MOST_COLUMNS = 20;
    private static final double Z_95 = 1.96;

    private final StoredAnalysis analysis;
    private final Map<String, List<StoredRow>> fitted = new LinkedHashMap<>();

    /** The observed outputs that have a single time, which share a chart. */
    private final List<String> sampledOnce = new ArrayList<>();

    private final Map<String, List<StoredRow>> residuals = new LinkedHashMap<>();

    FitFigures(StoredAnalysis analysis) {
        this.analysis = analysis;
        List<String> observed = StoredAnalysis.keys(analysis.summary().path("misfit"));
        List<String> outputs = Stream.concat(observed.stream(), analysis.outputs().stream())
                .distinct()
                .limit(MOST_SAMPLED_ONCE)
                .toList();
        analysis.series("fitted", outputs).forEach((output, rows) -> {
            if (rows.size() == 1 && observed.contains(output)) {
                sampledOnce.add(output);
                fitted.put(output, rows);
            } else if (fitted.size() - sampledOnce.size() < StoredAnalysis.MOST_PANELS) {
                fitted.put(output, rows);
            }
        });
        StoredRow.by(analysis.rows("residuals", row -> fitted.containsKey(row.text("output"))), "output")
                .forEach((output, rows) -> residuals.put(output, Samples.spread(rows, MOST_OBSERVATIONS)));
    }

    /** Outputs with no observations follow the others, as forecasts. */
    void observedAndSimulated(Page page) {
        List<Chart> panels = new ArrayList<>();
        sampledOnce.stream()
                .collect(Collectors.groupingBy(analysis::unit, LinkedHashMap::new, Collectors.toList()))
                .forEach((unit, outputs) -> {
                    for (int i = 0; i < outputs.size(); i += MOST_COLUMNS) {
                        panels.add(round(unit, outputs.subList(i, Math.min(outputs.size(), i + MOST_COLUMNS))));
                    }
                });
        fitted.forEach((output, rows) -> {
            if (rows.size() > 1) {
                panels.add(fit(output, rows, residuals.getOrDefault(output, List.of())));
            }
        });
        page.figure(
                "Observed and simulated",
                "In a good fit the simulated values lie within most of the error bars, and below the non-detects, which are drawn at their detection limits. The band"
                        + " shows the uncertainty of the parameters, without that of the measurements.",
                panels);
        analysis.noteOmissions(page, fitted, analysis.outputs().size(), "fitted");
        page.shown(
                residuals.values().stream().mapToInt(List::size).sum(),
                analysis.summary().path("observations").asInt(),
                "observations",
                analysis.file("residuals"));
    }

    /** A sampling round: a column for each output, with the simulated value to the left of the observed. */
    private Chart round(String unit, List<String> outputs) {
        List<StoredRow> rows = of(outputs, fitted);
        List<StoredRow> observations = of(outputs, residuals);
        Measure measure = Measure.of(unit, StoredRow.column(rows, "simulated"));
        double[] simulated = measure.show(StoredRow.column(rows, "simulated"));
        double[] times = Samples.finite(StoredRow.column(rows, "time")).sorted().toArray();
        String when = times.length == 0
                ? "Observed once"
                : Stream.of(times[0], times[times.length - 1])
                        .map(analysis::moment)
                        .distinct()
                        .collect(Collectors.joining(" to ", "Sampled once: ", ""));
        Chart chart = new Chart(when, Axis.of(outputs), values(measure, simulated, observations));
        for (int i = 0; i < rows.size(); i++) {
            double lower = measure.show(rows.get(i).number("lower"));
            double upper = measure.show(rows.get(i).number("upper"));
            chart.with(
                    Layer.band(Colour.BLUE, new double[] {i + 0.2, i + 0.8}, new double[] {lower, lower}, new double[] {
                                upper, upper
                            })
                            .named("95 % band"));
        }
        chart.with(Layer.points(Colour.BLUE, columns(rows, outputs, 0.38), simulated)
                .named("Simulated"));
        return observed(chart, measure, observations, some -> columns(some, outputs, 0.62));
    }

    private static List<StoredRow> of(List<String> outputs, Map<String, List<StoredRow>> table) {
        return outputs.stream()
                .flatMap(output -> table.getOrDefault(output, List.of()).stream())
                .toList();
    }

    private static double[] columns(List<StoredRow> rows, List<String> outputs, double offset) {
        return rows.stream()
                .mapToDouble(row -> outputs.indexOf(row.text("output")) + offset)
                .toArray();
    }

    private static Axis values(Measure measure, double[] simulated, List<StoredRow> observations) {
        Axis values = new Axis(measure.title());
        if (measure.isConcentration()) {
            DoubleSummaryStatistics seen = Samples.positive(StoredRow.column(observations, "observed"));
            if (observations.isEmpty()) {
                values.from(0).logIfWide(3, simulated);
            } else if (Math.max(seen.getMax(), Samples.positive(simulated).getMax()) > Axis.WIDE * seen.getMin()) {
                values.logFrom(seen.getMin() / 2);
            } else {
                values.from(0);
            }
        }
        return values;
    }

    private Chart fit(String output, List<StoredRow> fitted, List<StoredRow> observations) {
        Measure measure = Measure.of(analysis.unit(output), StoredRow.column(fitted, "simulated"));
        TimeAxis timeline = analysis.timeline(fitted);
        Function<List<StoredRow>, double[]> times = rows -> timeline.measure().show(StoredRow.column(rows, "time"));
        double[] simulated = measure.show(StoredRow.column(fitted, "simulated"));
        double[] x = times.apply(fitted);
        Chart chart = new Chart(
                        observations.isEmpty() ? output + " (not observed)" : output,
                        timeline.axis(),
                        values(measure, simulated, observations))
                .with(Layer.band(
                                Colour.BLUE,
                                x,
                                measure.show(StoredRow.column(fitted, "lower")),
                                measure.show(StoredRow.column(fitted, "upper")))
                        .named("95 % band"))
                .with(Layer.line(Colour.BLUE, x, simulated).named("Simulated"));
        return observed(chart, measure, observations, times);
    }

    private static Chart observed(
            Chart chart, Measure measure, List<StoredRow> observations, Function<List<StoredRow>, double[]> times) {
        List<StoredRow> detects = where(observations, "non_detect", false);
        if (detects.size() <= MOST_WITH_WHISKERS) {
            chart.with(Layer.whiskers(
                    Colour.GREY,
                    times.apply(detects),
                    measure.show(errorBar(detects, -Z_95)),
                    measure.show(errorBar(detects, Z_95))));
        }
        return marked(
                chart,
                observations,
                times,
                rows -> measure.show(StoredRow.column(rows, "observed")),
                "Observed, with its 95 % error");
    }

    /** The first release stored only the standard deviation. */
    private static double[] errorBar(List<StoredRow> rows, double deviations) {
        String end = deviations < 0 ? "error_lower" : "error_upper";
        return rows.stream()
                .mapToDouble(row -> row.columns().containsKey(end)
                        ? row.number(end)
                        : row.number("observed") + deviations * row.number("sd"))
                .toArray();
    }

    private static Chart marked(
            Chart chart,
            List<StoredRow> rows,
            Function<List<StoredRow>, double[]> x,
            Function<List<StoredRow>, double[]> y,
            String name) {
        List<StoredRow> detects = where(rows, "non_detect", false);
        List<StoredRow> nonDetects = where(rows, "non_detect", true);
        List<StoredRow> outliers = where(rows, "outlier", true);
        return chart.with(Layer.points(Colour.INK, x.apply(detects), y.apply(detects))
                        .named(name))
                .with(Layer.points(Colour.INK, x.apply(nonDetects), y.apply(nonDetects))
                        .asUpperBounds()
                        .named("Non-detect"))
                .with(Layer.points(Colour.RED, x.apply(outliers), y.apply(outliers))
                        .asRings()
                        .named("Outlier"));
    }

    private static List<StoredRow> where(List<StoredRow> rows, String flag, boolean value) {
        return rows.stream().filter(row -> row.flag(flag) == value).toList();
    }

    void residuals(Page page) {
        List<StoredRow> all = residuals.values().stream().flatMap(List::stream).toList();
        List<String> names = List.copyOf(residuals.keySet());
        TimeAxis timeline = analysis.timeline(all);
        List<Chart> panels = new ArrayList<>();
        if (Samples.finite(timeline.seconds()).distinct().count() > 1) {
            panels.add(residuals(
                    "Over time",
                    all,
                    timeline.axis(),
                    rows -> timeline.measure().show(StoredRow.column(rows, "time"))));
        }
        // Each output's points keep their order in time across its band, so that they do not hide each other.
        Map<StoredRow, Double> places = new IdentityHashMap<>();
        residuals.forEach((output, rows) -> {
            for (int i = 0; i < rows.size(); i++) {
                places.put(rows.get(i), names.indexOf(output) + 0.25 + 0.5 * (i + 0.5) / rows.size());
            }
        });
        panels.add(residuals(
                "By output",
                all,
                Axis.of(names),
                rows -> rows.stream()
                        .mapToDouble(row -> places.getOrDefault(row, Double.NaN))
                        .toArray()));
        page.figure(
                "Residuals",
                "Observed minus simulated, in standard deviations of the measurement. About 19 in 20 should lie"
                        + " between the dashed lines. A trend, or an output that keeps to one side, points to"
                        + " something that the model lacks.",
                panels);
    }

    private static Chart residuals(
            String title, List<StoredRow> rows, Axis axis, Function<List<StoredRow>, double[]> x) {
        Chart chart = new Chart(title, axis, new Axis("Weighted residual").including(-3, 3))
                .with(Layer.level(Colour.GREY, Z_95))
                .with(Layer.level(Colour.GREY, -Z_95));
        return marked(chart, rows, x, some -> StoredRow.column(some, "weighted"), "Observation");
    }

    void history(Page page) {
        List<Chart> panels = new ArrayList<>();
        StoredRow.by(analysis.rows("iterations", row -> true), "search").forEach((search, rows) -> {
            // A method may begin or end with a plain search, which is listed under another name.
            String step =
                    search.equals(analysis.method()) ? analysis.description().iteration() : "Iteration";
            Chart chart = new Chart(
                    "",
                    new Axis(step).whole(),
                    new Axis("Objective").logIfWide(12, StoredRow.column(rows, "objective")));
            rows.stream()
                    .collect(Collectors.groupingBy(row -> row.number("start"), TreeMap::new, Collectors.toList()))
                    .values()
                    .stream()
                    .limit(MOST_PATHS)
                    .map(path -> Samples.spread(path, MOST_ITERATIONS))
                    .forEach(path -> chart.with(Layer.line(
                            Colour.BLUE, StoredRow.column(path, "iteration"), StoredRow.column(path, "objective"))));
            panels.add(chart);
        });
        page.figure(
                "History of the objective",
                "The objective measures the misfit. It levels off as a search nears its best fit. "
                        + "Where it had several starting points, each of the first " + MOST_PATHS + " has a line.",
                panels);
    }
}
