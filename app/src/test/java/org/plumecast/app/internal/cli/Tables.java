package org.plumecast.app.internal.cli;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** Reads the CSV tables that commands write. */
final class Tables {
    private Tables() {}

    static List<Map<String, String>> of(String text) throws IOException {
        try (CSVParser rows =
                CSVParser.parse(text, CSVFormat.DEFAULT.builder().setHeader().get())) {
            return rows.stream().map(CSVRecord::toMap).toList();
        }
    }

    static double number(Map<String, String> row, String column) {
        return Double.parseDouble(row.get(column));
    }
}
