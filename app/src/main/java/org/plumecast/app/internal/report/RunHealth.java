package org.plumecast.app.internal.report;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.plumecast.app.internal.report.forecast.SampleFigures;
import org.plumecast.app.internal.report.page.Axis;
import org.plumecast.app.internal.report.page.Chart;
import org.plumecast.app.internal.report.page.Colour;
import org.plumecast.app.internal.report.page.Layer;
import org.plumecast.app.internal.report.page.Page;
import org.plumecast.app.internal.report.page.Selection;
import org.plumecast.app.internal.report.page.TextFormat;
import org.plumecast.app.internal.report.page.UnitOfMeasure;
import org.plumecast.app.internal.report.stored.StoredAnalysis;
import org.plumecast.app.internal.report.stored.StoredRow;
import org.plumecast.app.internal.report.stored.StudyFiles;

/** How the runs of a study went: what failed and why, and how well mass was conserved. */
final class RunHealth {
    private static final int MOST_WITH_DETAIL = 10;
    private static final int MOST_CAUSES = 8;
    private static final int MOST_CLUSTERS = 4;

    private RunHealth() {}

    static void write(Page page, List<StoredAnalysis> analyses) {
        page.appendix("Health of the runs");
        page.paragraph("A run that fails is recorded with its cause. The mass balance error is the mass that a run"
                + " gained or lost through numerical error, as a share of what it held and received.");
        page.table(
                "The runs of each analysis",
                List.of("Analysis", "Method", "Runs", "Failed", "Reused", "Time taken", "Worst mass balance error"),
                analyses.stream().map(RunHealth::overview).toList(),
                StudyFiles.MANIFEST);
        List<StoredAnalysis> troubled = analyses.stream()
                .filter(analysis -> analysis.summary().path("failed_runs").asLong() > 0)
                .toList();
        List<List<String>> causes = new ArrayList<>();
        List<Chart> clusters = new ArrayList<>();
        for (StoredAnalysis analysis : Selection.first(troubled, MOST_WITH_DETAIL)) {
            causes.addAll(causes(analysis));
            clusters.addAll(clusters(analysis));
        }
        if (!causes.isEmpty()) {
            page.table(
                    "Failures by cause",
                    List.of("Analysis", "Cause", "Runs", "First example"),
                    causes,
                    "each runs.parquet");
        }
        page.shown(MOST_WITH_DETAIL, troubled.size(), "analyses with failed runs", "their own runs.parquet");
        page.figure(
                "Where runs fail",
                "The share of runs that failed in each fifth of a parameter's sample. These parameters' failures are"
                        + " uneven, so the finished runs under-represent part of their range.",
                clusters);
    }

    private static List<String> overview(StoredAnalysis analysis) {
        JsonNode summary = analysis.summary();
        UnaryOperator<String> count =
                key -> summary.has(key) ? TextFormat.count(summary.path(key).asLong()) : TextFormat.NONE;
        return List.of(
                analysis.name(),
                analysis.method(),
                count.apply("runs"),
                count.apply("failed_runs"),
                count.apply("reused_runs"),
                UnitOfMeasure.duration(StoredAnalysis.number(summary, "seconds")),
                TextFormat.number(StoredAnalysis.number(summary, "worst_mass_balance_error"), 2));
    }

    private static List<List<String>> causes(StoredAnalysis analysis) {
        JsonNode counts = analysis.summary().path("failure_causes");
        Map<String, String> examples = new HashMap<>();
        analysis.forEach("runs", row -> {
            String[] reason = row.text("reason").split(":", 2);
            if (reason.length == 2 && counts.has(reason[0])) {
                examples.putIfAbsent(reason[0], "Run " + (long) row.number("run") + ":" + reason[1]);
            }
        });
        return StoredAnalysis.keys(counts).stream()
                .sorted(Comparator.comparingLong(cause -> -counts.path(cause).asLong()))
                .limit(MOST_CAUSES)
                .map(cause -> List.of(
                        analysis.name(),
                        cause,
                        TextFormat.count(counts.path(cause).asLong()),
                        examples.getOrDefault(cause, "")))
                .toList();
    }

    private static List<Chart> clusters(StoredAnalysis analysis) {
        JsonNode regions = analysis.summary().path("failure_regions");
        if (regions.isEmpty()) {
            return List.of();
        }
        List<StoredRow> fifths = analysis.rows(
                "failures",
                row -> regions.path(row.text("parameter")).path("clustered").asBoolean());
        List<Chart> charts = new ArrayList<>();
        StoredRow.by(fifths, "parameter").forEach((name, rows) -> {
            UnitOfMeasure measure = UnitOfMeasure.ofParameter(
                    analysis.manifest(), name, Selection.last(rows).number("upper"));
            double[] shares = rows.stream()
                    .mapToDouble(row -> row.number("failed") / row.number("runs"))
                    .toArray();
            List<String> ranges = rows.stream()
                    .map(row -> measure.range(row.number("lower"), row.number("upper")))
                    .toList();
            charts.add(new Chart(
                            name + " in " + TextFormat.quoted(analysis.name()),
                            new Axis("Runs that failed (%)").from(0),
                            Axis.of(ranges))
                    .with(Layer.bars(Colour.RED, SampleFigures.PERCENT.show(shares), 0.2, 0.8)));
        });
        return Selection.first(charts, MOST_CLUSTERS);
    }
}
