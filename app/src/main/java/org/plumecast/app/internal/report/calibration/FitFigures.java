package org.plumecast.app.internal.report.calibration;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.plumecast.app.internal.report.page.Axis;
import org.plumecast.app.internal.report.page.Chart;
import org.plumecast.app.internal.report.page.Colour;
import org.plumecast.app.internal.report.page.Layer;
import org.plumecast.app.internal.report.page.Page;
import org.plumecast.app.internal.report.page.Selection;
import org.plumecast.app.internal.report.page.TextFormat;
import org.plumecast.app.internal.report.page.TimeAxis;
import org.plumecast.app.internal.report.page.UnitOfMeasure;
import org.plumecast.app.internal.report.stored.StoredAnalysis;
import org.plumecast.app.internal.report.stored.StoredOutput;
import org.plumecast.app.internal.report.stored.StoredRow;
import org.plumecast.app.internal.report.stored.StoredStudy;
import org.plumecast.ensemble.internal.analysis.Topic;

/** The figures that set a calibrated model against the observations. */
final class FitFigures {
    private static final int MOST_OBSERVATIONS = 600;
    private static final int MOST_POINTS = 3_000;
    private static final int MOST_SERIES = 36;
    private static final int MOST_SAMPLED_ONCE = 60;
    private static final int MOST_COLUMNS = 20;

    private final StoredAnalysis analysis;
    private final StoredStudy study;
    private final List<ComparedValue> compared;
    /** In the study's order. */
    private final Map<String, List<ComparedValue>> byOutput = new LinkedHashMap<>();

    FitFigures(StoredAnalysis analysis, List<ComparedValue> compared) {
        this.analysis = analysis;
        this.compared = compared;
        study = analysis.study();
        Map<String, List<ComparedValue>> all = ComparedValue.by(compared, ComparedValue::output);
        StoredAnalysis.keys(analysis.manifest().path("outputs")).stream()
                .filter(all::containsKey)
                .forEach(output -> byOutput.put(output, all.getOrDefault(output, List.of())));
    }

    void write(Page page) {
        oneToOne(page);
        Set<String> drawn = new DistanceFigure(analysis, compared).write(page);
        sampledOnce(page, drawn);
        overTime(page);
        daughters(page);
        if (study.on(Topic.RISK).stream()
                .noneMatch(risk -> risk.entry().path("from").asText().equals(analysis.name()))) {
            forecasts(page);
        }
    }

    private boolean isRepeated(String output) {
        return byOutput.getOrDefault(output, List.of()).stream()
                        .map(ComparedValue::time)
                        .distinct()
                        .count()
                > 1;
    }

    private boolean isClean(String output) {
        return byOutput.getOrDefault(output, List.of()).stream()
                .allMatch(each -> each.nonDetect() && each.simulated() < each.observed());
    }

    private UnitOfMeasure measure(String output, List<ComparedValue> values) {
        return analysis.measure(output, ComparedValue.column(values, ComparedValue::observed));
    }

    /** A panel for each kind of quantity and unit. */
    private void oneToOne(Page page) {
        List<ComparedValue> shown = Selection.spread(compared, MOST_POINTS);
        List<Chart> panels = new ArrayList<>();
        ComparedValue.by(shown, each -> List.of(study.output(each.output()).quantity(), analysis.unit(each.output())))
                .forEach((kind, values) -> {
                    UnitOfMeasure measure = measure(values.get(0).output(), values);
                    ToDoubleFunction<ComparedValue> simulated = each -> measure.show(each.simulated());
                    ToDoubleFunction<ComparedValue> observed = each -> measure.show(each.observed());
                    DoubleSummaryStatistics range = Selection.finite(
                                    ComparedValue.column(values, simulated), ComparedValue.column(values, observed))
                            .summaryStatistics();
                    Function<String, Axis> axis =
                            name -> FitMarks.values(new Axis(measure.title(name)), measure, values)
                                    .including(range.getMin(), range.getMax());
                    Chart chart = new Chart(
                                    TextFormat.capitalised(StoredOutput.plainName(kind.get(0))),
                                    axis.apply("Simulated"),
                                    axis.apply("Observed"))
                            .square()
                            .with(Layer.diagonal(Colour.GREY).named("Perfect fit"));
                    Map<String, List<ComparedValue>> bySpecies = ComparedValue.by(
                            ComparedValue.where(values, each -> !each.heldOut()),
                            each -> study.output(each.output()).species());
                    bySpecies.forEach((species, own) -> FitMarks.withPoints(
                            chart,
                            own,
                            simulated,
                            observed,
                            bySpecies.size() == 1 ? Colour.INK : FitMarks.colourOf(study, species),
                            bySpecies.size() == 1 ? "Fitted" : study.nameOf(species)));
                    panels.add(FitMarks.withPoints(
                            chart,
                            ComparedValue.where(values, ComparedValue::heldOut),
                            simulated,
                            observed,
                            Colour.ORANGE,
                            "Held back"));
                });
        page.figure(
                "Observed against simulated",
                "In a good fit the points scatter evenly about the line, and non-detects lie above it. A value below the foot of an axis is drawn at the foot.",
                Selection.first(panels, StoredAnalysis.MOST_PANELS));
        page.shown(shown.size(), compared.size(), "observations", analysis.file("residuals"));
    }

    /** One sampling round has a column for each output, but for those that are drawn against distance. */
    private void sampledOnce(Page page, Set<String> drawn) {
        List<String> once = byOutput.keySet().stream()
                .filter(output -> !isRepeated(output) && !drawn.contains(output))
                .toList();
        List<Chart> panels = new ArrayList<>();
        Selection.first(once, MOST_SAMPLED_ONCE).stream()
                .collect(Collectors.groupingBy(analysis::unit, LinkedHashMap::new, Collectors.toList()))
                .forEach((unit, outputs) -> {
                    for (int i = 0; i < outputs.size(); i += MOST_COLUMNS) {
                        panels.add(columns(outputs.subList(i, Math.min(outputs.size(), i + MOST_COLUMNS))));
                    }
                });
        page.figure(
                "Outputs that were sampled once",
                "The band holds the uncertainty of the model and the error of a measurement.",
                panels);
        page.shown(MOST_SAMPLED_ONCE, once.size(), "outputs", analysis.file("residuals"));
    }

    private Chart columns(List<String> outputs) {
        List<ComparedValue> values = ComparedValue.where(compared, each -> outputs.contains(each.output()));
        UnitOfMeasure measure = measure(outputs.get(0), values);
        Chart chart = new Chart(
                Double.isNaN(values.get(0).time()) ? "" : "Sampled once: " + FitMarks.period(study, values),
                Axis.of(outputs),
                FitMarks.values(analysis.axis(outputs.get(0), measure), measure, values));
        return FitMarks.withBars(
                outputs.size() > StoredAnalysis.MOST_PANELS ? chart.wide() : chart,
                measure,
                values,
                each -> outputs.indexOf(each.output()) + 0.5);
    }

    private void overTime(Page page) {
        List<String> repeated = byOutput.keySet().stream()
                .filter(output -> isRepeated(output) && !isClean(output))
                .toList();
        Map<String, List<StoredRow>> curves = analysis.series("fitted", Selection.first(repeated, MOST_SERIES));
        page.figure(
                "Observed and simulated over time",
                compared.stream().anyMatch(ComparedValue::hasBand)
                        ? "The band holds the uncertainty of the model and the error of a measurement, so about nine observations in ten should lie in it."
                        : "The band is the uncertainty of the model alone, without the error of a measurement.",
                curves.entrySet().stream()
                        .map(curve -> overTime(curve.getKey(), curve.getValue()))
                        .toList());
        analysis.noteOmissions(page, curves, repeated.size(), "fitted");
        List<String> clean = byOutput.keySet().stream()
                .filter(output -> isRepeated(output) && isClean(output))
                .toList();
        page.note(
                clean.isEmpty()
                        ? ""
                        : "Not drawn, as nothing was detected and the best fit lies below every detection limit: "
                                + String.join(", ", Selection.first(clean, MOST_SAMPLED_ONCE))
                                + (clean.size() > MOST_SAMPLED_ONCE ? " and more." : "."));
    }

    private Chart overTime(String output, List<StoredRow> curve) {
        List<ComparedValue> values = Selection.spread(byOutput.getOrDefault(output, List.of()), MOST_OBSERVATIONS);
        // What lies far beyond the data is a forecast, and would squeeze them into a corner.
        double last = Selection.last(values).time();
        List<StoredRow> rows = curve.stream()
                .filter(row ->
                        row.number("time") <= last + (last - values.get(0).time()) / 2)
                .toList();
        UnitOfMeasure measure = measure(output, values);
        TimeAxis timeline = TimeAxis.of(
                analysis.manifest(),
                Selection.finite(StoredRow.column(rows, "time"), ComparedValue.column(values, ComparedValue::time))
                        .toArray());
        ToDoubleFunction<ComparedValue> x = each -> timeline.measure().show(each.time());
        double[] times = timeline.measure().show(StoredRow.column(rows, "time"));
        Chart chart =
                new Chart(output, timeline.axis(), FitMarks.values(analysis.axis(output, measure), measure, values));
        for (boolean heldOut : new boolean[] {false, true}) {
            List<ComparedValue> some = ComparedValue.where(values, each -> each.heldOut() == heldOut);
            Function<ToDoubleFunction<ComparedValue>, double[]> column =
                    number -> measure.show(ComparedValue.column(some, number));
            chart.with(Layer.band(
                            heldOut ? Colour.ORANGE : Colour.BLUE,
                            ComparedValue.column(some, x),
                            column.apply(ComparedValue::lower),
                            column.apply(ComparedValue::upper))
                    .opacity(heldOut ? 0.28 : 0.18)
                    .named(heldOut ? "90 % band of a prediction" : FitMarks.BAND));
            if (heldOut) {
                chart.with(Layer.line(Colour.RED, ComparedValue.column(some, x), column.apply(ComparedValue::simulated))
                        .dashed()
                        .named("Predicted"));
            }
        }
        if (!values.get(0).hasBand()) {
            chart.with(modelBand(measure, times, rows));
        }
        chart.with(Layer.line(Colour.BLUE, times, measure.show(StoredRow.column(rows, "simulated")))
                .plain()
                .named("Best fit"));
        return FitMarks.withPoints(chart, values, x, each -> measure.show(each.observed()), Colour.INK, "Observed");
    }

    private static Layer modelBand(UnitOfMeasure measure, double[] times, List<StoredRow> rows) {
        return Layer.band(
                        Colour.BLUE,
                        times,
                        measure.show(StoredRow.column(rows, "lower")),
                        measure.show(StoredRow.column(rows, "upper")))
                .named("95 % band of the model");
    }

    private void daughters(Page page) {
        Map<String, List<String>> wells = DaughterFigures.wells(
                study, byOutput.keySet().stream().filter(this::isRepeated).toList());
        wells.values().removeIf(outputs -> outputs.stream().allMatch(this::isClean));
        if (wells.isEmpty()) {
            return;
        }
        Map<String, List<StoredRow>> curves = analysis.series(
                "fitted", wells.values().stream().flatMap(List::stream).toList());
        List<Chart> panels = new ArrayList<>();
        wells.forEach((well, outputs) -> {
            List<ComparedValue> values = ComparedValue.where(compared, each -> outputs.contains(each.output()));
            DaughterFigures panel = new DaughterFigures(analysis, outputs);
            TimeAxis timeline = TimeAxis.of(analysis.manifest(), ComparedValue.column(values, ComparedValue::time));
            double least = Selection.positive(
                            ComparedValue.column(values, each -> panel.inUnit(each.output(), each.observed())))
                    .getMin();
            Chart chart = panel.chart(well, timeline, least / 2);
            for (String output : outputs) {
                List<StoredRow> rows = curves.getOrDefault(output, List.of()).stream()
                        .filter(row ->
                                row.number("time") <= Selection.last(values).time())
                        .toList();
                chart.with(panel.line(output, timeline, rows, "simulated"));
                FitMarks.withPoints(
                        chart,
                        Selection.spread(byOutput.getOrDefault(output, List.of()), MOST_OBSERVATIONS),
                        each -> timeline.measure().show(each.time()),
                        each -> panel.inUnit(output, each.observed()),
                        panel.colour(output),
                        "");
            }
            panels.add(chart);
        });
        page.figure(
                "The chemical and its daughters in each well",
                "Lines are the best fit, and points are observations.",
                panels);
    }

    /** Where a forecast starts from this calibration, that has the say. */
    private void forecasts(Page page) {
        List<String> unobserved = analysis.outputs().stream()
                .filter(output -> !isRepeated(output))
                .toList();
        List<Chart> panels = new ArrayList<>();
        analysis.series("fitted", Selection.first(unobserved, MOST_SAMPLED_ONCE))
                .forEach((output, rows) -> {
                    if (rows.size() > 1) {
                        UnitOfMeasure measure = analysis.measure(output, StoredRow.column(rows, "simulated"));
                        double[] simulated = measure.show(StoredRow.column(rows, "simulated"));
                        TimeAxis timeline = analysis.timeline(rows);
                        Axis axis = analysis.axis(output, measure);
                        panels.add(new Chart(
                                        output,
                                        timeline.axis(),
                                        measure.isConcentration() ? axis.from(0).logIfWide(3, simulated) : axis)
                                .with(modelBand(measure, timeline.shown(), rows))
                                .with(Layer.line(Colour.BLUE, timeline.shown(), simulated)
                                        .named("Best fit")));
                    }
                });
        page.figure(
                "Forecasts of the calibrated model",
                "The band is the uncertainty of the model alone, without the error of a measurement.",
                Selection.first(panels, StoredAnalysis.MOST_PANELS));
        page.shown(StoredAnalysis.MOST_PANELS, panels.size(), "outputs", analysis.file("fitted"));
    }
}
