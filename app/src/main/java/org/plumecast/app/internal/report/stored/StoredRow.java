package org.plumecast.app.internal.report.stored;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.plumecast.ensemble.internal.store.TableReader;

/** A row of a stored table, read by the names of its columns. */
public record StoredRow(Map<String, Integer> columns, List<@Nullable Object> cells) {
    /** Has no value in any column. */
    public static final StoredRow EMPTY = new StoredRow(Map.of(), List.of());

    /** Streams a table, which may be far larger than the heap. */
    public static void forEach(Path file, Consumer<StoredRow> consumer) {
        TableReader reader = TableReader.open(file);
        Map<String, Integer> columns = new HashMap<>();
        reader.columns().forEach(column -> columns.put(column.name(), columns.size()));
        reader.forEach(cells -> consumer.accept(new StoredRow(columns, cells)));
    }

    /** NaN for a null. */
    public double number(String column) {
        return cell(column) instanceof Number number ? number.doubleValue() : Double.NaN;
    }

    public String text(String column) {
        return cell(column) instanceof String text ? text : "";
    }

    public boolean flag(String column) {
        return Boolean.TRUE.equals(cell(column));
    }

    public static double[] column(List<StoredRow> rows, String column) {
        return rows.stream().mapToDouble(row -> row.number(column)).toArray();
    }

    public static List<String> texts(List<StoredRow> rows, String column) {
        return rows.stream().map(row -> row.text(column)).toList();
    }

    /** In the order of first appearance. */
    public static Map<String, List<StoredRow>> by(List<StoredRow> rows, String column) {
        return rows.stream()
                .collect(Collectors.groupingBy(row -> row.text(column), LinkedHashMap::new, Collectors.toList()));
    }

    private @Nullable Object cell(String column) {
        Integer index = columns.get(column);
        return index == null ? null : cells.get(index);
    }
}
