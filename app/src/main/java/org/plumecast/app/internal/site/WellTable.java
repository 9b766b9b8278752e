package org.plumecast.app.internal.site;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.plumecast.app.internal.yaml.Entry;
import org.plumecast.ensemble.internal.unit.Unit;
import org.plumecast.simulator.internal.site.SiteWell;
import org.plumecast.simulator.internal.site.Span;
import org.plumecast.simulator.internal.site.Zone;
import org.plumecast.simulator.internal.text.BadInput;
import org.plumecast.simulator.internal.text.Problem;
import org.plumecast.simulator.internal.text.Refusal;
import org.plumecast.simulator.internal.text.TextFile;

/** Reads wells from a table of their coordinates, as a spreadsheet saves it. */
final class WellTable {
    private static final int MEGABYTES = 1;
    private static final int HEADER_WITHIN_LINES = 50;
    private static final int MOST_MISTAKES = 30;
    private static final Pattern CAPTION = Pattern.compile("(.*?)\\s*[(\\[](.*)[)\\]]");
    private static final Pattern NUMBER = Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?");
    private static final Pattern GROUPED = Pattern.compile("[-+]?\\d{1,3}(,\\d{3})+\\.\\d*");
    private static final Pattern SPACED = Pattern.compile("[-+]?\\d{1,3}(\\h\\d{3})+([.,]\\d*)?");
    private static final Pattern POINTED = Pattern.compile("[-+]?\\d{1,3}(\\.\\d{3})+,\\d*");
    private static final Pattern AMBIGUOUS = Pattern.compile("[-+]?[1-9]\\d{0,2},\\d{3}");

    /** A column's job, and the names that say so, in lower case and with letters alone. */
    private enum Role {
        NAME("well(name|id)?|name|id|loc(ation)?(name|id)?|sysloccode|fieldp(oin)?tname"),
        X("x|xcoord(inate)?|east(ing)?"),
        Y("y|ycoord(inate)?|north(ing)?"),
        BOTTOM("(screen)?bot(tom)?(elevation)?|bottomofscreen"),
        TOP("(screen)?top(elevation)?|topofscreen"),
        UNIT("(coord)?units?");

        private final String names;

        Role(String names) {
            this.names = names;
        }
    }

    private final String file;
    private final Map<Role, Integer> columns = new EnumMap<>(Role.class);
    private final Map<Role, String> units = new EnumMap<>(Role.class);
    private final List<Problem> problems = new ArrayList<>();
    private final List<String> unused = new ArrayList<>();
    private char separator;
    private int width;
    private boolean decimalComma;
    private Unit unit;

    private WellTable(Path path, Unit length) {
        file = path.toString();
        unit = length;
    }

    /**
     * @param length of a coordinate for which the file gives no unit
     * @throws BadInput with the file's mistakes, each at its line
     */
    static List<SiteWell> read(Entry given, Unit length) {
        Path path = given.file();
        Refusal.unless(
                !path.toString().matches("(?i).*\\.xls[xm]?"),
                "the wells' coordinates must be a CSV file; save that sheet as one");
        WellTable table = new WellTable(path, length);
        List<SiteWell> wells = table.read(TextFile.read(path, MEGABYTES).lines().toList());
        if (!table.unused.isEmpty()) {
            given.warn("these columns are not used: " + String.join(", ", table.unused)
                    + (table.columns.containsKey(Role.TOP)
                            ? ""
                            : "; with no columns top and bottom, each well is open in every layer"));
        }
        return wells;
    }

    private List<SiteWell> read(List<String> lines) {
        int header = 0;
        while (!isHeader(header < lines.size() ? lines.get(header) : "")) {
            if (++header > HEADER_WITHIN_LINES) {
                throw new BadInput(new Problem(file, 0, 0, "no header names the columns well, x and y"));
            }
        }
        if (columns.containsKey(Role.TOP) != columns.containsKey(Role.BOTTOM)) {
            throw new BadInput(new Problem(file, header + 1, 0, "a screen needs both columns, top and bottom"));
        }
        List<String> body = lines.subList(header + 1, lines.size());
        decimalComma = body.stream()
                .flatMap(line -> cells(line).stream())
                .anyMatch(cell -> cell.matches("[-+]?\\d+,\\d+")
                        && !AMBIGUOUS.matcher(cell).matches());
        Map<String, SiteWell> wells = new LinkedHashMap<>();
        for (int i = 0; i < body.size() && problems.size() < MOST_MISTAKES; i++) {
            List<String> row = cells(body.get(i));
            try {
                if (!row.stream().allMatch(String::isEmpty)) {
                    SiteWell well = well(row);
                    SiteWell earlier = wells.putIfAbsent(well.name(), well);
                    Refusal.unless(earlier == null || earlier.equals(well), "\"" + well.name() + "\" is given twice");
                }
            } catch (Refusal refusal) {
                problems.add(new Problem(file, header + i + 2, 0, refusal.reason()));
            }
        }
        if (wells.isEmpty() && problems.isEmpty()) {
            problems.add(new Problem(file, 0, 0, "the file holds no well"));
        }
        if (!problems.isEmpty()) {
            throw new BadInput(problems);
        }
        return List.copyOf(wells.values());
    }

    private boolean isHeader(String line) {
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
            if (columns.keySet().containsAll(List.of(Role.NAME, Role.X, Role.Y))) {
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
        for (Role role : Role.values()) {
            if (letters.matches(role.names) && columns.putIfAbsent(role, column) == null) {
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

    /** A unit in its own column holds for the rows below too, as GWSDAT gives it in the first alone. */
    private SiteWell well(List<String> row) {
        String name = cell(row, Role.NAME);
        Refusal.unless(!name.isEmpty(), "this row names no well");
        Refusal.unless(
                row.stream().skip(width).allMatch(String::isEmpty),
                "this row has more cells than the header; a number with a comma in it needs quotes");
        if (!cell(row, Role.UNIT).isEmpty()) {
            unit = Unit.of(cell(row, Role.UNIT), "m");
        }
        boolean screened =
                !cell(row, Role.TOP).isEmpty() || !cell(row, Role.BOTTOM).isEmpty();
        return new SiteWell(
                name,
                new Zone.Corner(length(row, Role.X), length(row, Role.Y)),
                screened ? new Span(length(row, Role.BOTTOM), length(row, Role.TOP)) : Span.ALL,
                0,
                0,
                Double.POSITIVE_INFINITY);
    }

    private String cell(List<String> row, Role role) {
        int column = columns.getOrDefault(role, row.size());
        return column < row.size() ? row.get(column) : "";
    }

    private double length(List<String> row, Role role) {
        String text = cell(row, role);
        String what = role.name().toLowerCase(Locale.ROOT);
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
        String own = units.get(role);
        return (own == null ? unit : Unit.of(own, "m")).toSi(Double.parseDouble(plain));
    }
}
