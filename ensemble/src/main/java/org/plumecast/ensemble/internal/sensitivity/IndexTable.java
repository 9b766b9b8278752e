package org.plumecast.ensemble.internal.sensitivity;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.plumecast.ensemble.internal.analysis.SummaryEntries;
import org.plumecast.ensemble.internal.analysis.Table;
import org.plumecast.ensemble.internal.analysis.Table.Column;
import org.plumecast.ensemble.internal.run.OutputLayout;

/** A method's measures for each output value and parameter: all in the table, those at the last time in the summary. */
final class IndexTable {
    private final List<String> measures;
    private final Table table;
    private final Map<String, SummaryEntries> latest = new LinkedHashMap<>();

    IndexTable(String... measures) {
        this("sensitivities", List.of(measures));
    }

    /** The same measures, of whether each output exceeds its limit. */
    IndexTable ofExceedance() {
        return new IndexTable("exceedance_sensitivities", measures);
    }

    private IndexTable(String title, List<String> measures) {
        this.measures = measures;
        List<Column> columns =
                new ArrayList<>(List.of(Column.text("output"), Column.number("time", "s"), Column.text("parameter")));
        this.measures.forEach(name -> columns.add(Column.number(name)));
        table = new Table(title, columns);
    }

    /** @param values one for each measure; NaN where it is undefined */
    void add(OutputLayout.Cell cell, String parameter, double... values) {
        List<@Nullable Object> row = new ArrayList<>(Arrays.asList(cell.output(), cell.time(), parameter));
        SummaryEntries entry = new SummaryEntries();
        for (int i = 0; i < values.length; i++) {
            row.add(values[i]);
            entry.with(measures.get(i), values[i]);
        }
        table.add(row.toArray());
        if (cell.last()) {
            latest.computeIfAbsent(cell.output(), name -> new SummaryEntries()).with(parameter, entry.map());
        }
    }

    Table table() {
        return table;
    }

    Map<String, Object> summary() {
        SummaryEntries summary = new SummaryEntries();
        latest.forEach((output, entries) -> summary.with(output, entries.map()));
        return summary.map();
    }
}
