package org.plumecast.simulator.internal.results;

import java.io.Closeable;
import java.io.IOException;
import java.io.Writer;
import java.util.List;

/** A table that is written row by row. Numbers read back exactly. */
final class CsvFile implements Closeable {
    private final Writer out;
    private final StringBuilder row = new StringBuilder();

    CsvFile(Writer out, List<String> header) throws IOException {
        this.out = out;
        header.forEach(this::text);
        endRow();
    }

    /** Blanks at either end belong to a name. An apostrophe keeps a spreadsheet from taking one for a formula. */
    CsvFile text(String text) {
        String bare = text.strip();
        String safe = !bare.isEmpty() && "=+-@".indexOf(bare.charAt(0)) >= 0 ? "'" + text : text;
        if (bare.length() < text.length() || safe.indexOf(',') >= 0 || safe.indexOf('"') >= 0) {
            row.append('"').append(safe.replace("\"", "\"\"")).append("\",");
        } else {
            row.append(safe).append(',');
        }
        return this;
    }

    /** NaN, for a value that does not apply, is an empty cell. */
    CsvFile number(double value) {
        if (value == 0) {
            row.append('0');
        } else if (!Double.isNaN(value)) {
            row.append(value);
        }
        row.append(',');
        return this;
    }

    CsvFile count(long value) {
        row.append(value).append(',');
        return this;
    }

    void endRow() throws IOException {
        row.setCharAt(row.length() - 1, '\n');
        out.append(row);
        row.setLength(0);
    }

    void flush() throws IOException {
        out.flush();
    }

    @Override
    public void close() throws IOException {
        out.close();
    }
}
