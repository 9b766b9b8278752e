package org.plumecast.ensemble.internal.analysis;

import java.io.IOException;
import java.io.Writer;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** A result table, stored as {@code name.parquet}. */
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

    /** The content of a file that gives a table's numbers to another program. */
    @FunctionalInterface
    public interface Export {
        void writeTo(Writer out) throws IOException;
    }

    private final String name;
    private final List<Column> columns;
    private final List<List<@Nullable Object>> rows;
    private final Map<String, Export> exports = new LinkedHashMap<>();

    public Table(String name, List<Column> columns) {
        this(name, columns, new ArrayList<>());
    }

    /** A table too large to hold as objects, whose rows are made as they are read. */
    public static Table view(String name, List<Column> columns, int size, IntFunction<@Nullable Object[]> row) {
        return new Table(name, columns, new AbstractList<>() {
            @Override
            public List<@Nullable Object> get(int index) {
                return Arrays.asList(row.apply(index));
            }

            @Override
            public int size() {
                return size;
            }
        });
    }

    private Table(String name, List<Column> columns, List<List<@Nullable Object>> rows) {
        this.rows = rows;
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
        Table moved = new Table(folder + name, columns, rows);
        exports.forEach((file, export) -> moved.exports.put(folder + file, export));
        return moved;
    }

    /** By their files' names in the analysis's folder. It may be added to. */
    public Map<String, Export> exports() {
        return exports;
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
