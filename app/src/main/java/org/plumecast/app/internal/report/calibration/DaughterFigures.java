package org.plumecast.app.internal.report.calibration;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.plumecast.app.internal.report.page.Axis;
import org.plumecast.app.internal.report.page.Chart;
import org.plumecast.app.internal.report.page.Colour;
import org.plumecast.app.internal.report.page.Layer;
import org.plumecast.app.internal.report.page.Page;
import org.plumecast.app.internal.report.page.Selection;
import org.plumecast.app.internal.report.page.TimeAxis;
import org.plumecast.app.internal.report.page.UnitOfMeasure;
import org.plumecast.app.internal.report.stored.StoredAnalysis;
import org.plumecast.app.internal.report.stored.StoredRow;
import org.plumecast.app.internal.report.stored.StoredStudy;

/** Draws a chemical and its daughters in one well on one chart, in the unit of the first. */
public final class DaughterFigures {
    private final StoredAnalysis analysis;
    private final String unit;

    /** @param outputs of one well */
    DaughterFigures(StoredAnalysis analysis, List<String> outputs) {
        this.analysis = analysis;
        unit = analysis.unit(outputs.get(0));
    }

    /** For the first wells in which these outputs read several species, an output of each species, in the chain's order. */
    static Map<String, List<String>> wells(StoredStudy study, List<String> outputs) {
        Map<String, Map<Integer, String>> all = new LinkedHashMap<>();
        outputs.stream()
                .map(study::output)
                .filter(output -> output.isDissolved()
                        && output.isSeries()
                        && !output.well().isEmpty())
                .forEach(output -> all.computeIfAbsent(output.well(), same -> new TreeMap<>())
                        .putIfAbsent(study.species().indexOf(output.species()), output.name()));
        Map<String, List<String>> wells = new LinkedHashMap<>();
        all.entrySet().stream()
                .filter(well -> well.getValue().size() > 1)
                .limit(StoredAnalysis.MOST_PANELS)
                .forEach(well ->
                        wells.put(well.getKey(), List.copyOf(well.getValue().values())));
        return wells;
    }

    /** For the wells that a forecast reads at times of its own. */
    public static void writeForecast(Page page, StoredAnalysis risk, List<String> forecasts) {
        Map<String, List<String>> wells = wells(risk.study(), forecasts);
        Map<String, List<StoredRow>> series = wells.isEmpty()
                ? Map.of()
                : risk.series(
                        "statistics",
                        wells.values().stream().flatMap(List::stream).toList());
        List<Chart> panels = new ArrayList<>();
        wells.forEach((well, outputs) -> {
            DaughterFigures panel = new DaughterFigures(risk, outputs);
            List<StoredRow> all = outputs.stream()
                    .flatMap(output -> series.getOrDefault(output, List.of()).stream())
                    .toList();
            TimeAxis timeline = risk.timeline(all);
            double highest = all.stream()
                    .mapToDouble(row -> panel.inUnit(row.text("output"), row.number("p95")))
                    .max()
                    .orElse(0);
            double lowest = all.stream()
                    .mapToDouble(row -> panel.inUnit(row.text("output"), row.number("p05")))
                    .min()
                    .orElse(0);
            Chart chart = panel.chart(well, timeline, Math.max(lowest, highest / 1e4));
            for (String output : outputs) {
                List<StoredRow> rows = series.getOrDefault(output, List.of());
                chart.with(Layer.band(
                                        panel.colour(output),
                                        timeline.measure().show(StoredRow.column(rows, "time")),
                                        panel.column(output, rows, "p05"),
                                        panel.column(output, rows, "p95"))
                                .opacity(0.12))
                        .with(panel.line(output, timeline, rows, "p50"));
            }
            if (Selection.finite(timeline.seconds()).distinct().count() > 1) {
                panels.add(chart);
            }
        });
        page.figure(
                "The chemical and its daughters",
                "Each line is a median, and nine outcomes in ten lie in the band about it.",
                panels);
    }

    double inUnit(String output, double value) {
        return value * UnitOfMeasure.ratio(analysis.unit(output), unit);
    }

    private double[] column(String output, List<StoredRow> rows, String column) {
        double ratio = inUnit(output, 1);
        return rows.stream().mapToDouble(row -> ratio * row.number(column)).toArray();
    }

    public Colour colour(String output) {
        return FitMarks.colourOf(
                analysis.study(), analysis.study().output(output).species());
    }

    /** @param floor of its logarithmic axis */
    public Chart chart(String well, TimeAxis timeline, double floor) {
        Axis values = new Axis(UnitOfMeasure.of(unit, 0).title());
        return new Chart(
                well, timeline.axis(), floor > 0 && Double.isFinite(floor) ? values.logFrom(floor) : values.from(0));
    }

    public Layer line(String output, TimeAxis timeline, List<StoredRow> rows, String column) {
        return Layer.line(
                        colour(output),
                        timeline.measure().show(StoredRow.column(rows, "time")),
                        column(output, rows, column))
                .plain()
                .named(analysis.study().nameOf(analysis.study().output(output).species()));
    }
}
