package org.plumecast.inversion.internal.observation;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.plumecast.simulator.internal.text.Problem;

/**
 * One table of a file.
 *
 * @param name of the workbook's sheet that it stands on; empty in a text file
 * @param separator of a text file's cells
 * @param firstColumn where the table begins, from 0
 * @param titles the rows above the header
 * @param rows those below it that are neither blank nor a row of units
 */
record Sheet(
        String file,
        String name,
        char separator,
        int firstColumn,
        List<SheetRow> titles,
        Header header,
        List<SheetRow> rows) {
    static final int HEADER_WITHIN_LINES = 200;
    /** Stands for the separator of a workbook. */
    static final char NO_SEPARATOR = 0;

    /** Whether a row is the header of at least one table. */
    static boolean isHeader(SheetRow row, Vocabulary words) {
        List<Integer> starts = starts(row);
        for (int i = 1; i < starts.size(); i++) {
            if (new Header(row.part(starts.get(i - 1), starts.get(i)), words).isRecognised()) {
                return true;
            }
        }
        return false;
    }

    /** The tables under a header, side by side. Those that hold no observations, such as coordinates, are left out. */
    static List<Sheet> under(
            SheetRow header,
            List<SheetRow> titles,
            List<SheetRow> body,
            String file,
            String name,
            char separator,
            Vocabulary words) {
        List<Sheet> tables = new ArrayList<>();
        List<Integer> starts = starts(header);
        for (int i = 1; i < starts.size(); i++) {
            int from = starts.get(i - 1);
            int to = i == starts.size() - 1 ? end(header, body) : starts.get(i);
            Header own = new Header(header.part(from, to), words);
            if (own.isRecognised()) {
                List<SheetRow> rows = part(body, from, to);
                boolean hasUnits = !rows.isEmpty() && own.takeUnitsFrom(rows.get(0));
                tables.add(new Sheet(
                        file,
                        name,
                        separator,
                        from,
                        part(titles, from, to),
                        own,
                        rows.subList(hasUnits ? 1 : 0, rows.size())));
            }
        }
        return tables;
    }

    private static List<SheetRow> part(List<SheetRow> rows, int from, int to) {
        return rows.stream()
                .map(row -> row.part(from, to))
                .filter(row -> !row.isBlank())
                .toList();
    }

    /**
     * The first column of each table, and then the row's width. A new table begins where the well or the time comes
     * again: under the same name, or after an empty column.
     */
    private static List<Integer> starts(SheetRow header) {
        List<Integer> starts = new ArrayList<>(List.of(0));
        Map<ColumnRole, Integer> seen = new EnumMap<>(ColumnRole.class);
        int afterGap = 0;
        for (int column = 0; column < header.width(); column++) {
            ColumnRole role = ColumnRole.named(Caption.of(header.cell(column)).name());
            if (header.cell(column).isEmpty()) {
                afterGap = column + 1;
            } else if (role == ColumnRole.OUTPUT || role == ColumnRole.TIME) {
                Integer earlier = seen.putIfAbsent(role, column);
                if (earlier != null
                        && (earlier < afterGap || header.cell(earlier).equalsIgnoreCase(header.cell(column)))) {
                    int start = earlier < afterGap ? afterGap : column;
                    starts.add(start);
                    seen.values().removeIf(at -> at < start);
                    seen.put(role, column);
                }
            }
        }
        starts.add(header.width());
        return starts;
    }

    /** Whatever stands beyond an empty column, with nothing above it in the header, is no part of the last table. */
    private static int end(SheetRow header, List<SheetRow> body) {
        int named = header.width();
        while (named > 0 && header.cell(named - 1).isEmpty()) {
            named--;
        }
        int next = named;
        return body.stream().allMatch(row -> row.cell(next).isEmpty()) ? next : Integer.MAX_VALUE;
    }

    /** @param nearest the first row that was probably meant as the header */
    static Problem noHeader(String file, @Nullable Header nearest, Vocabulary words) {
        String expected = "expected the columns output, time and value, or time and a column for each output";
        if (nearest == null) {
            return new Problem(file, 0, 0, "no header line: " + expected + "; name the file's own under columns");
        }
        SheetRow row = nearest.row();
        boolean meantWide = !nearest.has(ColumnRole.OUTPUT)
                && !nearest.has(ColumnRole.VALUE)
                && !nearest.others().isEmpty();
        return new Problem(
                file,
                row.line(),
                0,
                (meantWide
                                ? words.outputs()
                                        .unknown(row.cell(
                                                nearest.others().iterator().next()))
                                : expected + "; found " + String.join(", ", row.cells()) + ".")
                        + " Name a column that is not recognised under columns, as in {output: Bore, value: Reading}");
    }

    Problem problem(int line, String cause) {
        return new Problem(file, line, 0, name.isEmpty() ? cause : "sheet \"" + name + "\": " + cause);
    }
}
