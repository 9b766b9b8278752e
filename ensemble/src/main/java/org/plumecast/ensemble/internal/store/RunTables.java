package org.plumecast.ensemble.internal.store;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.plumecast.ensemble.internal.analysis.Setting;
import org.plumecast.ensemble.internal.analysis.Table.Column;
import org.plumecast.ensemble.internal.run.OutputLayout;
import org.plumecast.ensemble.internal.run.RunRequest;
import org.plumecast.ensemble.internal.run.RunResult;
import org.plumecast.ensemble.internal.run.RunStatistics;

/** Streams an analysis's runs into the tables {@code runs} and {@code outputs}, and tallies their health. */
final class RunTables implements AutoCloseable {
    static final List<Column> RUN_COLUMNS = List.of(
            Column.integer("run"),
            Column.text("status"),
            Column.text("reason"),
            Column.number("seconds", "s"),
            Column.integer("steps"),
            Column.integer("iterations"),
            Column.number("mass_balance_error"));
    private static final List<Column> OUTPUT_COLUMNS =
            List.of(Column.integer("run"), Column.text("output"), Column.number("time", "s"), Column.number("value"));

    private final List<OutputLayout.Cell> cells;
    private final TableWriter runs;
    private final TableWriter outputs;
    private final Map<String, Integer> failures = new TreeMap<>();
    private long count;
    private double worstMassBalance;

    RunTables(Path runsFile, Path outputsFile, Setting setting) throws IOException {
        cells = setting.outputs().cells();
        List<Column> columns = new ArrayList<>(RUN_COLUMNS);
        setting.space().parameters().forEach(each -> columns.add(Column.number(each.name(), each.unit())));
        runs = new TableWriter(runsFile, columns, setting);
        outputs = new TableWriter(outputsFile, OUTPUT_COLUMNS, setting);
    }

    void add(RunRequest request, RunResult result) throws IOException {
        Long run = count++;
        RunStatistics effort = result.effort();
        String reason = null;
        if (result instanceof RunResult.Finished finished) {
            worstMassBalance = Math.max(worstMassBalance, effort.massBalanceError());
            for (OutputLayout.Cell cell : cells) {
                double value = finished.outputs()[cell.index()];
                if (!Double.isNaN(value)) {
                    outputs.add(Arrays.asList(run, cell.output(), cell.time(), value));
                }
            }
        } else if (result instanceof RunResult.Failed failed) {
            failures.merge(failed.cause(), 1, Integer::sum);
            reason = failed.reason();
        }
        List<@Nullable Object> row = new ArrayList<>(Arrays.asList(
                run,
                reason == null ? "ok" : "failed",
                reason,
                effort.seconds(),
                effort.steps(),
                effort.iterations(),
                effort.massBalanceError()));
        Arrays.stream(request.parameters()).forEach(row::add);
        runs.add(row);
    }

    long count() {
        return count;
    }

    /** The number of failed runs for each cause. */
    Map<String, Integer> failures() {
        return failures;
    }

    /** Among the runs that finished. */
    double worstMassBalance() {
        return worstMassBalance;
    }

    @Override
    public void close() throws IOException {
        try (runs) {
            outputs.close();
        }
    }
}
