package org.plumecast.ensemble.internal.store;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.plumecast.ensemble.internal.analysis.Analysis;
import org.plumecast.ensemble.internal.analysis.Findings;
import org.plumecast.ensemble.internal.analysis.Setting;
import org.plumecast.ensemble.internal.analysis.SummaryEntries;
import org.plumecast.ensemble.internal.analysis.Table;

/** Writes one analysis's folder: its runs as they arrive, then its tables, and last its summary. */
final class AnalysisWriter {
    private final StudyFolder folder;
    private final String name;
    private final Setting setting;
    private final Path runsDraft;
    private final Path outputsDraft;
    private final RunTables runs;
    private final long start = System.nanoTime();

    /** @param name of the analysis's folder. What stands in it stays until {@link #publish}. */
    AnalysisWriter(StudyFolder folder, String name, Setting setting) throws IOException {
        this.folder = folder;
        this.name = name;
        this.setting = setting;
        runsDraft = folder.draft();
        outputsDraft = folder.draft();
        runs = new RunTables(runsDraft, outputsDraft, setting);
    }

    /** To be closed before {@link #publish}. */
    RunTables runs() {
        return runs;
    }

    /**
     * Replaces all that was written under this name before.
     *
     * @param reusedRuns how many of the runs came from the store
     * @return all of {@code summary.json}
     */
    Map<String, Object> publish(Analysis analysis, Findings findings, long reusedRuns) throws IOException {
        folder.remove(name + "/");
        folder.publish(runsDraft, name + "/runs.parquet");
        folder.publish(outputsDraft, name + "/outputs.parquet");
        findings.tables().forEach(this::write);
        Map<String, Object> summary = summary(analysis, findings, reusedRuns);
        folder.writeJson(name + "/" + Summaries.FILE, summary);
        return summary;
    }

    /** A table's name may begin with subfolders, as {@code scenarios/dig/statistics} does. */
    private void write(Table table) {
        folder.write(name + "/" + table.name() + ".parquet", file -> {
            try (TableWriter writer = new TableWriter(file, table.columns(), setting)) {
                for (List<@Nullable Object> row : table.rows()) {
                    writer.add(row);
                }
            }
        });
    }

    private Map<String, Object> summary(Analysis analysis, Findings findings, long reusedRuns) {
        SummaryEntries summary = new SummaryEntries()
                .with("format_version", Summaries.FORMAT_VERSION)
                .with("method", analysis.method())
                .with("runs", runs.count())
                .with("reused_runs", reusedRuns)
                .with(
                        "failed_runs",
                        runs.failures().values().stream().mapToLong(n -> n).sum())
                .with("seconds", (System.nanoTime() - start) * 1e-9)
                .with("warnings", findings.warnings());
        findings.summary().forEach(summary::with);
        return summary.with("failure_causes", runs.failures())
                .with("worst_mass_balance_error", runs.worstMassBalance())
                .with("tables", findings.tables().stream().map(Table::name).toList())
                .with("output_units", SettingSummary.outputUnits(setting))
                .with("study_parameters", SettingSummary.parameters(setting))
                .map();
    }
}
