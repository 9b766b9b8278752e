package org.plumecast.inversion.internal.observation;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.jspecify.annotations.Nullable;
import org.plumecast.simulator.internal.text.BadInput;
import org.plumecast.simulator.internal.text.Problem;
import org.plumecast.simulator.internal.text.TextFile;

/** Cuts a text file into cells, by the separator under which one of its first lines reads as a header. */
final class DelimitedText {
    private static final String SEPARATORS = ",;\t| ";
    private static final int LONGEST_LINE = 100_000;
    private static final int MOST_LINES_IN_A_CELL = 100;

    private final char separator;
    private final String literal;
    private final CSVFormat format;
    private final Pattern ditto;

    private DelimitedText(char separator) {
        this.separator = separator;
        literal = separator == '|' ? "\\|" : String.valueOf(separator);
        format = CSVFormat.RFC4180
                .builder()
                .setDelimiter(separator)
                .setIgnoreSurroundingSpaces(separator != '\t' && separator != ' ')
                .setTrailingData(true)
                .get();
        ditto = Pattern.compile("(?<=^|" + literal + ") ?\" ?(?=" + literal + "|$)");
    }

    /** @throws BadInput where no header is found, or the quotes do not pair */
    static List<Sheet> read(Path path, Vocabulary words) {
        String file = path.toString();
        String text = TextFile.read(path, RowBuffer.LIMIT_IN_MEGABYTES);
        List<String> lines = text.lines().limit(Sheet.HEADER_WITHIN_LINES).toList();
        List<DelimitedText> ways = SEPARATORS
                .chars()
                .mapToObj(each -> new DelimitedText((char) each))
                .toList();
        Header nearest = null;
        for (int number = 1; number <= lines.size(); number++) {
            String line = lines.get(number - 1);
            requireShort(line, file, number);
            for (DelimitedText way : ways) {
                SheetRow row = way.alone(line, number);
                // A comment such as "# columns: output, time, value" is the header only where no other line is.
                boolean prose = way.separator == ' ' || line.stripLeading().startsWith("#");
                if (Sheet.isHeader(row, words)
                        && !(prose && hasHeader(lines.stream().skip(number), ways, words))) {
                    List<SheetRow> titles = IntStream.range(1, number)
                            .mapToObj(above -> way.alone(lines.get(above - 1), above))
                            .toList();
                    List<SheetRow> body =
                            way.body(file, text.lines().skip(number).iterator(), row);
                    return Sheet.under(row, titles, body, file, "", way.separator, words);
                }
                if (nearest == null && way.separator != ' ' && new Header(row, words).isNearMiss()) {
                    nearest = new Header(row, words);
                }
            }
        }
        throw new BadInput(
                text.isBlank() ? new Problem(file, 0, 0, "the file is empty") : Sheet.noHeader(file, nearest, words));
    }

    private static boolean hasHeader(Stream<String> lines, List<DelimitedText> ways, Vocabulary words) {
        return lines.filter(line -> line.length() <= LONGEST_LINE)
                .anyMatch(line -> ways.stream().anyMatch(way -> Sheet.isHeader(way.alone(line, 0), words)));
    }

    private static void requireShort(String line, String file, int number) {
        if (line.length() > LONGEST_LINE) {
            throw new BadInput(new Problem(file, number, 0, "longer than " + LONGEST_LINE + " characters"));
        }
    }

    /** One line by itself, so that a stray quote in a title spoils nothing else. */
    private SheetRow alone(String line, int number) {
        List<String> cells = cells(line);
        return row(cells == null ? List.of() : cells, number, true);
    }

    private SheetRow row(List<String> cells, int number, boolean mayBeHeader) {
        return new SheetRow(
                number,
                separator != ' '
                        ? cells
                        : cells.stream()
                                .filter(cell -> !cell.isBlank() && !(mayBeHeader && cell.equals("#")))
                                .toList());
    }

    /** Null where a quotation mark is left open. */
    private @Nullable List<String> cells(String record) {
        if (record.indexOf('"') < 0) {
            return List.of(record.split(literal, -1));
        }
        try (CSVParser parser = CSVParser.parse(record, format)) {
            List<CSVRecord> records = parser.getRecords();
            return records.size() == 1 ? records.get(0).toList() : null;
        } catch (IOException | UncheckedIOException unpairedQuote) {
            return null;
        }
    }

    private List<SheetRow> body(String file, Iterator<String> lines, SheetRow header) {
        RowBuffer rows = new RowBuffer(file);
        List<String> ahead = new ArrayList<>();
        int number = header.line() + 1;
        while (lines.hasNext() || !ahead.isEmpty()) {
            while (lines.hasNext() && ahead.size() < MOST_LINES_IN_A_CELL) {
                ahead.add(lines.next());
                requireShort(ahead.get(ahead.size() - 1), file, number + ahead.size() - 1);
            }
            Span span = next(ahead, header.width());
            if (span == null) {
                throw new BadInput(
                        new Problem(file, number, 0, "a quotation mark opens here and is not closed in this row"));
            }
            rows.add(row(span.cells(), number, false));
            ahead.subList(0, span.lines()).clear();
            number += span.lines();
        }
        return rows.take();
    }

    private record Span(List<String> cells, int lines) {}

    /**
     * The record that the lines begin with. A quotation mark alone in its cell is a ditto mark, unless it opens a cell
     * that closes without swallowing others.
     */
    private @Nullable Span next(List<String> lines, int width) {
        String line = lines.get(0);
        List<String> cells = cells(line);
        if (cells != null && (cells.size() >= width || line.indexOf('"') < 0)) {
            return new Span(cells, 1);
        }
        List<String> withDittos = cells(ditto.matcher(line).replaceAll("\"\"\"\""));
        if (cells != null) {
            return new Span(withDittos != null && withDittos.size() <= width ? withDittos : cells, 1);
        }
        for (int count = 2; count <= lines.size(); count++) {
            List<String> joined =
                    lines.get(count - 1).indexOf('"') < 0 ? null : cells(String.join("\n", lines.subList(0, count)));
            if (joined != null) {
                if (joined.stream().noneMatch(cell -> holdsRows(cell, width))) {
                    return new Span(joined, count);
                }
                break;
            }
            if (count == 2 && withDittos != null && holdsRows(lines.get(1) + "\n", width)) {
                break;
            }
        }
        return withDittos == null ? null : new Span(withDittos, 1);
    }

    /** A row of data has a time and a value. Its last cells may have been left off. */
    private boolean holdsRows(String cell, int width) {
        if (cell.indexOf('\n') < 0) {
            return false;
        }
        List<String> pieces = List.of(cell.split(literal + "|\n", -1));
        return pieces.size() >= Math.min(width, 4)
                && pieces.stream()
                                .map(String::strip)
                                .filter(piece -> piece.equals("\"")
                                        || DateParser.isDate(piece)
                                        || (ValueReader.looksLikeValue(piece) && !piece.matches(".*\\p{L}{4}.*")))
                                .count()
                        >= (cell.startsWith("\n") || cell.charAt(0) == separator ? 1 : 2);
    }
}
