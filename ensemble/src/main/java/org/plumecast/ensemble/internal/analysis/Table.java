package org.plumecast.ensemble.internal.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A small result table, stored as {@code name.parquet}. */
public final class Table {
    /** What a column holds. Any cell may be null. */
    public enum Type {
        INTEGER,
        NUMBER,
        TEXT,
        FLAG
    }

    /** @param unit empty where the column has none, or where it differs from row to row */
    public record Column(String name, Type type, String unit) {
        public static Column integer(String name) {
            return new Column(name, Type.INTEGER, "");
        }

        public static Column number(String name) {
            return new Column(name, Type.NUMBER, "");
        }

        public static Column number(String name, String unit) {
            return new Column(name, Type.NUMBER, unit);
        }

        public static Column text(String name) {
            return new Column(name, Type.TEXT, "");
        }

        public static Column flag(String name) {
            return new Column(name, Type.FLAG, "");
        }
    }

    private final String name;
    private final List<Column> columns;
    private final List<List<@Nullable Object>> rows = new ArrayList<>();

    public Table(String name, List<Column> columns) {
        this.name = name;
        this.columns = List.copyOf(columns);
    }

    public void add(@Nullable Object... cells) {
        if (cells.length != columns.size()) {
            throw new IllegalArgumentException(name + " has " + columns.size() + " columns, not " + cells.length);
        }
        rows.add(Collections.unmodifiableList(Arrays.asList(cells)));
    }

    /** The same rows, stored in a subfolder that is given with its closing slash. */
    public Table in(String folder) {
        Table moved = new Table(folder + name, columns);
        moved.rows.addAll(rows);
        return moved;
    }

    public String name() {
        return name;
    }

    public List<Column> columns() {
        return columns;
    }

    public List<List<@Nullable Object>> rows() {
        return Collections.unmodifiableList(rows);
    }
}
