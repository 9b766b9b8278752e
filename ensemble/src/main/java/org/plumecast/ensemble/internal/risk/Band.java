package org.plumecast.ensemble.internal.risk;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.plumecast.ensemble.internal.analysis.SummaryEntries;
import org.plumecast.ensemble.internal.analysis.Table;
import org.plumecast.ensemble.internal.analysis.Table.Column;
import org.plumecast.ensemble.internal.run.OutputLayout;

/** The quantiles that both methods report, and the columns and keys that they share. */
final class Band {
    /** Those that the summary gives, and that have intervals. */
    static final List<Double> MAIN = List.of(0.05, 0.5, 0.95);

    private static final List<Double> ALL = List.of(0.05, 0.25, 0.5, 0.75, 0.95);

    private final Map<String, List<Object>> summary = new LinkedHashMap<>();
    private final Table table;

    /** @param further columns that follow the shared ones */
    Band(List<Column> further) {
        List<Column> columns = new ArrayList<>(
                List.of(Column.text("output"), Column.number("time", "s"), Column.number("mean"), Column.number("sd")));
        ALL.forEach(level -> columns.add(Column.number(name(level))));
        columns.addAll(further);
        table = new Table("statistics", columns);
    }

    static String name(double level) {
        return String.format(Locale.ROOT, "p%02d", Math.round(100 * level));
    }

    /** Returns the value's entry in the summary, which may be added to. */
    SummaryEntries add(
            OutputLayout.Cell cell, double mean, double sd, DoubleUnaryOperator quantile, List<Object> further) {
        List<@Nullable Object> row = new ArrayList<>(Arrays.asList(cell.output(), cell.time(), mean, sd));
        ALL.forEach(level -> row.add(quantile.applyAsDouble(level)));
        row.addAll(further);
        table.add(row.toArray());
        SummaryEntries entry = new SummaryEntries()
                .with("time", Objects.requireNonNullElse(cell.time(), Double.NaN))
                .with("mean", mean)
                .with("sd", sd);
        MAIN.forEach(level -> entry.with(name(level), quantile.applyAsDouble(level)));
        summary.computeIfAbsent(cell.output(), name -> new ArrayList<>()).add(entry.map());
        return entry;
    }

    Table table() {
        return table;
    }

    Map<String, List<Object>> summary() {
        return summary;
    }
}
