package org.plumecast.simulator.internal.text;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/**
 * A small table as a spreadsheet saves it: with any usual separator, either decimal mark, and a title above its header.
 *
 * @param <R> the jobs that its columns can have
 */
public final class HeadedTable<R extends HeadedTable.Role> {
    private static final int MEGABYTES = 1;
    private static final int HEADER_WITHIN_LINES = 50;
    private static final int MOST_MISTAKES = 30;
    private static final Pattern CAPTION = Pattern.compile("(.*?)\\s*[(\\[](.*)[)\\]]");
    private static final Pattern NUMBER = Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?");
    private static final Pattern GROUPED = Pattern.compile("[-+]?\\d{1,3}(,\\d{3})+\\.\\d*");
    private static final Pattern SPACED = Pattern.compile("[-+]?\\d{1,3}(\\h\\d{3})+([.,]\\d*)?");
    private static final Pattern POINTED = Pattern.compile("[-+]?\\d{1,3}(\\.\\d{3})+,\\d*");
    private static final Pattern AMBIGUOUS = Pattern.compile("[-+]?[1-9]\\d{0,2},\\d{3}");
    private static final Pattern WITH_COMMA = Pattern.compile("[-+]?\\d+,\\d+([eE][-+]?\\d+)?(\\s*\\p{L}\\S*)?");

    /** A column's job. */
    public interface Role {
        /** A pattern of the names that say so, in lower case and with letters alone. */
        String names();
    }

    private final String file;
    private final List<R> roles;
    private final List<String> lines;
    private final Map<R, Integer> columns = new HashMap<>();
    private final Map<R, String> units = new HashMap<>();
    private final List<String> unused = new ArrayList<>();
    private final boolean decimalComma;
    private int header;
    private char separator;
    private int width;

    /**
     * @param required the roles that make a line the header
     * @param named those as a sentence gives them
     * @throws BadInput where there is no such line
     */
    public HeadedTable(Path path, List<R> roles, List<R> required, String named) {
        file = path.toString();
        this.roles = roles;
        lines = TextFile.read(path, MEGABYTES).lines().toList();
        while (!isHeader(header < lines.size() ? lines.get(header) : "", required)) {
            if (++header > HEADER_WITHIN_LINES) {
                throw new BadInput(new Problem(file, 0, 0, "no header names the columns " + named));
            }
        }
        decimalComma = lines.stream()
                .skip(header + 1L)
                .flatMap(line -> cells(line).stream())
                .anyMatch(cell -> WITH_COMMA.matcher(cell).matches()
                        && !AMBIGUOUS.matcher(cell).matches());
    }

    private boolean isHeader(String line, List<R> required) {
        for (char each : new char[] {',', ';', '\t', '|'}) {
            separator = each;
            columns.clear();
            units.clear();
            unused.clear();
            List<String> captions = cells(line);
            width = captions.size();
            for (int i = 0; i < captions.size(); i++) {
                name(captions.get(i), i);
            }
            if (columns.keySet().containsAll(required)) {
                return true;
            }
        }
        return false;
    }

    private void name(String caption, int column) {
        Matcher withUnit = CAPTION.matcher(caption);
        String letters = (withUnit.matches() ? withUnit.group(1) : caption)
                .toLowerCase(Locale.ROOT)
                .replaceAll("[^a-z]", "");
        for (R role : roles) {
            if (letters.matches(role.names()) && columns.putIfAbsent(role, column) == null) {
                if (withUnit.matches()) {
                    units.put(role, withUnit.group(2));
                }
                return;
            }
        }
        if (!caption.isEmpty()) {
            unused.add("\"" + caption + "\"");
        }
    }

    /** A line whose quotes do not pair is one cell. */
    private List<String> cells(String line) {
        CSVFormat format = CSVFormat.DEFAULT
                .builder()
                .setDelimiter(separator)
                .setIgnoreSurroundingSpaces(true)
                .get();
        try (CSVParser parser = CSVParser.parse(line, format)) {
            return parser.stream()
                    .flatMap(CSVRecord::stream)
                    .map(cell -> cell.replace('\u00a0', ' ').strip())
                    .toList();
        } catch (IOException | UncheckedIOException unpaired) {
            return List.of(line);
        }
    }

    public boolean has(R role) {
        return columns.containsKey(role);
    }

    /** What stands in brackets after a column's name. */
    public Optional<String> unit(R role) {
        return Optional.ofNullable(units.get(role));
    }

    /** The names of the columns that have no role, each in quotes. */
    public List<String> unused() {
        return unused;
    }

    public BadInput mistakeOfHeader(String cause) {
        return new BadInput(new Problem(file, header + 1, 0, cause));
    }

    /**
     * Reads each row that is not blank. A {@link Refusal} becomes a mistake at the row's line.
     *
     * @param kind what a row stands for
     * @throws BadInput with the mistakes, or where there is no row
     */
    public <T> List<T> rows(String kind, Function<List<String>, T> reader) {
        List<T> read = new ArrayList<>();
        List<Problem> problems = new ArrayList<>();
        for (int i = header + 1; i < lines.size() && problems.size() < MOST_MISTAKES; i++) {
            List<String> row = cells(lines.get(i));
            try {
                if (!row.stream().allMatch(String::isEmpty)) {
                    Refusal.unless(
                            row.stream().skip(width).allMatch(String::isEmpty),
                            "this row has more cells than the header; a number with a comma in it needs quotes");
                    read.add(reader.apply(row));
                }
            } catch (Refusal refusal) {
                problems.add(new Problem(file, i + 1, 0, refusal.reason()));
            }
        }
        if (read.isEmpty() && problems.isEmpty()) {
            problems.add(new Problem(file, 0, 0, "the file holds no " + kind));
        }
        if (!problems.isEmpty()) {
            throw new BadInput(problems);
        }
        return read;
    }

    /** Empty where the table has no such column. */
    public String cell(List<String> row, R role) {
        int column = columns.getOrDefault(role, row.size());
        return column < row.size() ? row.get(column) : "";
    }

    /**
     * @param what names the column in a message
     * @throws Refusal where the text is no number, or could be either of two
     */
    public double number(String text, String what) {
        Refusal.unless(
                decimalComma || !AMBIGUOUS.matcher(text).matches(),
                what + ": the comma in \"" + text
                        + "\" could mark decimals or thousands; write it with a point, or with none");
        String plain = text.replace('\u2212', '-');
        if (SPACED.matcher(plain).matches() || POINTED.matcher(plain).matches()) {
            plain = plain.replaceAll(plain.contains(",") ? "[\\h.]" : "\\h", "").replace(',', '.');
        }
        plain = GROUPED.matcher(plain).matches()
                ? plain.replace(",", "")
                : decimalComma ? plain.replace(',', '.') : plain;
        Refusal.unless(
                NUMBER.matcher(plain).matches() && Double.isFinite(Double.parseDouble(plain)),
                what + ": expected a number, found \"" + text + "\"");
        return Double.parseDouble(plain);
    }
}
