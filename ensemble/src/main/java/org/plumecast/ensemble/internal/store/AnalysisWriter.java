package org.plumecast.ensemble.internal.store;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import org.plumecast.ensemble.internal.analysis.Analysis;
import org.plumecast.ensemble.internal.analysis.Findings;
import org.plumecast.ensemble.internal.analysis.Setting;
import org.plumecast.ensemble.internal.analysis.SummaryEntries;
import org.plumecast.ensemble.internal.analysis.Table;
import org.plumecast.ensemble.internal.run.BatchEvaluator;
import org.plumecast.ensemble.internal.run.Scenario;

/** Writes one analysis's folder: its runs as they arrive, then its tables, and last its summary. */
final class AnalysisWriter implements AutoCloseable {
    private final StudyFolder folder;
    private final String name;
    private final Setting setting;
    private final RunTables runs;

    /** Each scenario has tables of runs of its own, in which a run has the number of the same draw in the base case. */
    private final Map<Scenario, RunTables> cases = new LinkedHashMap<>();

    /** By their names in the analysis's folder. */
    private final Map<String, Path> drafts = new LinkedHashMap<>();

    private long reusedRuns;
    private final long start = System.nanoTime();

    /** @param name of the analysis's folder. What stands in it stays until {@link #publish}. */
    AnalysisWriter(StudyFolder folder, String name, Setting setting) throws IOException {
        this.folder = folder;
        this.name = name;
        this.setting = setting;
        runs = tablesOf(Scenario.BASE);
    }

    private RunTables tablesOf(Scenario scenario) throws IOException {
        RunTables tables = cases.get(scenario);
        if (tables == null) {
            tables = new RunTables(
                    draft(scenario.folder() + "runs.parquet"), draft(scenario.folder() + "outputs.parquet"), setting);
            cases.put(scenario, tables);
        }
        return tables;
    }

    private Path draft(String file) {
        return drafts.computeIfAbsent(file, same -> folder.draft());
    }

    /** An evaluator that records all that passes through it. It throws {@link UncheckedIOException}. */
    BatchEvaluator recording(StoredEvaluator evaluator) {
        return (requests, consumer) -> {
            long before = evaluator.reused();
            evaluator.evaluate(requests, (result, index) -> {
                try {
                    tablesOf(requests.get(index).scenario()).add(requests.get(index), result);
                } catch (IOException e) {
                    throw new UncheckedIOException(e);
                }
                consumer.accept(result, index);
            });
            if (requests.stream().allMatch(request -> request.scenario().isBase())) {
                reusedRuns += evaluator.reused() - before;
            }
        };
    }

    /** Ends the tables of runs. It comes before {@link #publish}. */
    @Override
    public void close() throws IOException {
        for (RunTables tables : cases.values()) {
            tables.close();
        }
    }

    /**
     * Replaces all that was written under this name before.
     *
     * @return all of {@code summary.json}
     */
    Map<String, Object> publish(Analysis analysis, Findings findings) throws IOException {
        folder.remove(name + "/");
        for (Map.Entry<String, Path> draft : drafts.entrySet()) {
            folder.publish(draft.getValue(), name + "/" + draft.getKey());
        }
        findings.tables().forEach(this::write);
        Map<String, Object> summary = summary(analysis, findings);
        folder.writeJson(name + "/" + Summaries.FILE, summary);
        return summary;
    }

    /** A table's name may begin with subfolders, as {@code scenarios/dig/statistics} does. */
    private void write(Table table) {
        folder.writeTable(name + "/", table, setting);
        table.exports()
                .forEach((export, content) -> folder.write(name + "/" + export, file -> {
                    try (Writer out = Files.newBufferedWriter(file)) {
                        content.writeTo(out);
                    }
                }));
    }

    private Map<String, Object> summary(Analysis analysis, Findings findings) {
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
                .with(
                        "worst_mass_balance_error",
                        cases.values().stream()
                                .mapToDouble(RunTables::worstMassBalance)
                                .max()
                                .orElseThrow())
                .with("tables", findings.tables().stream().map(Table::name).toList())
                .with("output_units", SettingSummary.outputUnits(setting))
                .with("study_parameters", SettingSummary.parameters(setting))
                .map();
    }
}
