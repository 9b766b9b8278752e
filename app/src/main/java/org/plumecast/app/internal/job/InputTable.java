package org.plumecast.app.internal.job;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.plumecast.ensemble.internal.analysis.SummaryEntries;

/** A table of the model's inputs, as the manifest stores it for the report. Its cells are text, in the study's own units. */
final class InputTable {
    private final String title;
    private final List<String> header;
    private final List<List<String>> rows = new ArrayList<>();

    InputTable(String title, String... header) {
        this.title = title;
        this.header = List.of(header);
    }

    void add(String... cells) {
        rows.add(List.of(cells));
    }

    /** The same, for a stage of a study and those after it. */
    InputTable from(String stage) {
        InputTable table = new InputTable(title + ", from stage " + stage, header.toArray(String[]::new));
        table.rows.addAll(rows);
        return table;
    }

    List<List<String>> rows() {
        return rows;
    }

    Map<String, Object> entries() {
        return new SummaryEntries()
                .with("title", title)
                .with("header", header)
                .with("rows", rows)
                .map();
    }
}
