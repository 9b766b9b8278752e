package org.plumecast.app.internal.report.calibration;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.plumecast.app.internal.report.page.Axis;
import org.plumecast.app.internal.report.page.Chart;
import org.plumecast.app.internal.report.page.Colour;
import org.plumecast.app.internal.report.page.Layer;
import org.plumecast.app.internal.report.page.Page;
import org.plumecast.app.internal.report.page.Selection;
import org.plumecast.app.internal.report.page.TimeAxis;
import org.plumecast.app.internal.report.stored.StoredAnalysis;
import org.plumecast.app.internal.report.stored.StoredRow;

/** The figures that show how a calibration got to its fit, and what pattern the residuals keep. */
final class ResidualFigures {
    private static final int MOST_POINTS = 3_000;
    private static final int MOST_OUTPUTS = 40;
    private static final int MOST_PATHS = 20;
    private static final int MOST_ITERATIONS = 200;
    private static final double Z_95 = 1.96;

    private final StoredAnalysis analysis;

    ResidualFigures(StoredAnalysis analysis) {
        this.analysis = analysis;
    }

    void residuals(Page page, List<ComparedValue> compared) {
        List<ComparedValue> fitted = ComparedValue.where(compared, each -> !each.heldOut());
        List<ComparedValue> all = Selection.spread(fitted, MOST_POINTS);
        TimeAxis timeline = TimeAxis.of(analysis.manifest(), ComparedValue.column(all, ComparedValue::time));
        List<Chart> panels = new ArrayList<>();
        if (Selection.finite(timeline.seconds()).distinct().count() > 1) {
            panels.add(chart(
                    "Over time",
                    all,
                    timeline.axis(),
                    each -> timeline.measure().show(each.time())));
        }
        Map<String, List<ComparedValue>> byOutput = ComparedValue.by(all, ComparedValue::output);
        List<String> names = Selection.first(
                analysis.outputs().stream().filter(byOutput::containsKey).toList(), MOST_OUTPUTS);
        // Each output's points keep their order in time across its band, so that they do not hide each other.
        Map<ComparedValue, Double> places = new IdentityHashMap<>();
        for (String name : names) {
            List<ComparedValue> own = byOutput.getOrDefault(name, List.of());
            IntStream.range(0, own.size())
                    .forEach(i -> places.put(own.get(i), names.indexOf(name) + 0.25 + 0.5 * (i + 0.5) / own.size()));
        }
        panels.add(chart("By output", all, Axis.of(names), each -> places.getOrDefault(each, Double.NaN)));
        if (names.size() > StoredAnalysis.MOST_PANELS) {
            panels.forEach(Chart::wide);
        }
        page.figure(
                "Residuals",
                "Observed minus simulated, in standard deviations of the measurement. About 19 in 20 should lie"
                        + " between the dashed lines. A trend, or an output that keeps to one side, points to"
                        + " something that the model lacks.",
                panels);
        page.shown(all.size(), fitted.size(), "residuals", analysis.file("residuals"));
        page.shown(names.size(), byOutput.size(), "outputs", analysis.file("residuals"));
    }

    private static Chart chart(String title, List<ComparedValue> values, Axis axis, ToDoubleFunction<ComparedValue> x) {
        Chart chart = new Chart(title, axis, new Axis("Weighted residual").including(-3, 3))
                .with(Layer.level(Colour.GREY, Z_95))
                .with(Layer.level(Colour.GREY, -Z_95));
        return FitMarks.withOutliers(
                FitMarks.withPoints(chart, values, x, ComparedValue::weighted, Colour.INK, "Observation"),
                values,
                x,
                ComparedValue::weighted);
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
                    .map(path -> Selection.spread(path, MOST_ITERATIONS))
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
