package org.plumecast.inversion.internal.observation;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.plumecast.inversion.internal.observation.Header.Role;
import org.plumecast.simulator.internal.text.BadInput;
import org.plumecast.simulator.internal.text.Problem;
import org.plumecast.simulator.internal.text.Refusal;
import org.plumecast.simulator.internal.text.TextFile;

/** Reads a file of measurements. Whatever in it does not become an observation becomes an error or a note. */
public final class ObservationReader {
    private static final int LIMIT_IN_MEGABYTES = 10;
    private static final int MOST_PROBLEMS = 30;
    private static final int MOST_LINES_LISTED = 10;
    /** With no error given, the weight of an output's values is this share of their root mean square. */
    private static final double ASSUMED_ERROR = 0.05;

    private final String file;
    private final OutputNames names;
    private final Sheet sheet;
    private final Header header;
    private final Cells cells;
    private final List<Observation> found = new ArrayList<>();
    private final List<Problem> problems = new ArrayList<>();
    private final Map<String, String> analytes = new HashMap<>();
    private final List<String> notes = new ArrayList<>();
    private final Map<String, Set<Integer>> passedOver = new LinkedHashMap<>();

    private ObservationReader(ObservationFile source, List<Observable> outputs) {
        file = source.path().toString();
        names = new OutputNames(outputs);
        sheet = Sheet.read(file, TextFile.read(source.path(), LIMIT_IN_MEGABYTES), names);
        header = sheet.header();
        cells = new Cells(sheet, source);
    }

    /** @throws BadInput with the file's mistakes, each at its line */
    public static Observations read(ObservationFile file, List<Observable> outputs) {
        return new ObservationReader(file, outputs).read();
    }

    private Observations read() {
        checkHeader();
        stopOnProblems();
        sheet.rows().forEach(this::read);
        if (found.isEmpty() && problems.isEmpty()) {
            refuse(0, "the file holds no observation");
        }
        boolean stated = found.stream().anyMatch(each -> !Double.isNaN(each.sd()));
        found.stream()
                .filter(each -> stated && Double.isNaN(each.sd()))
                .forEach(each -> refuse(
                        each.line(), "this value of " + each.output() + " has no sd, and the study gives it no error"));
        stopOnProblems();
        noteRepeats();
        passedOver.forEach((what, lines) -> notes.add("In " + fileName() + ", " + what + " (" + listed(lines) + ")."));
        return new Observations(file, stated ? found : withAssumedErrors(), stated, notes);
    }

    private void checkHeader() {
        int line = header.row().line();
        header.repeated().forEach(cause -> refuse(line, cause));
        for (Row title : sheet.titles()) {
            if (isData(title)) {
                refuse(title.line(), "this row of data stands above the header; move it below");
            }
        }
        for (int column : header.others()) {
            String name = header.row().cell(column);
            if (!header.isLong() && sheet.rows().stream().anyMatch(row -> Cells.looksLikeValue(row.cell(column)))) {
                refuse(line, names.unknown(name));
            } else {
                notes.add("In " + fileName() + ", the column \"" + name + "\" is not used.");
            }
        }
    }

    private boolean isData(Row row) {
        return header.isLong()
                ? names.find(row.cell(header.column(Role.OUTPUT))) != null
                        && Cells.looksLikeValue(row.cell(header.column(Role.VALUE)))
                : Numbers.startsWithNumber(row.cell(header.column(Role.TIME)))
                        && valueColumns().stream().map(row::cell).anyMatch(Cells::looksLikeValue);
    }

    private Set<Integer> valueColumns() {
        return header.isLong()
                ? Set.of(header.column(Role.VALUE))
                : header.outputs().keySet();
    }

    private void read(Row row) {
        for (int column = 0; column < row.cells().size(); column++) {
            if (header.row().cell(column).isEmpty() && !row.cell(column).isEmpty()) {
                refuse(
                        row.line(),
                        "\"" + row.cell(column) + "\" stands in column " + (column + 1) + ", which has no header"
                                + (sheet.separator() == ',' ? "; a number with a comma in it needs quotes" : ""));
                return;
            }
        }
        if (sheet.separator() == ' '
                && row.cells().size() < header.row().cells().size()) {
            refuse(row.line(), "with spaces as separators every cell must be filled; write NA in an empty one");
            return;
        }
        boolean empty = true;
        for (int column : valueColumns()) {
            if (!Cells.isMissing(row.cell(column)) || cells.isFlaggedUndetected(row)) {
                empty = false;
                read(row, column);
            }
        }
        if (empty) {
            passOver("rows with no value are not used", row.line());
        }
    }

    private void read(Row row, int column) {
        String name = row.cell(header.column(Role.OUTPUT));
        Observable output =
                header.isLong() ? names.find(name) : header.outputs().get(column);
        if (output == null) {
            refuse(row.line(), name.isEmpty() ? "this value names no output" : names.unknown(name));
            return;
        }
        try {
            requireOneAnalyte(row, output);
            found.add(cells.observation(row, column, output));
        } catch (Refusal refusal) {
            refuse(row.line(), output.name() + ": " + refusal.reason());
        }
    }

    /** A laboratory lists every compound of a sample under the same well. */
    private void requireOneAnalyte(Row row, Observable output) {
        String analyte = row.cell(header.column(Role.ANALYTE));
        if (!analyte.isEmpty()) {
            String first = analytes.computeIfAbsent(output.name(), name -> analyte);
            Refusal.unless(
                    first.equalsIgnoreCase(analyte),
                    "this is a value of \"" + analyte + "\", and an earlier one is of \"" + first
                            + "\"; keep only the rows of the deck's chemical");
        }
    }

    private void noteRepeats() {
        Set<List<?>> seen = new HashSet<>();
        for (Observation each : found) {
            if (!seen.add(Arrays.asList(each.output(), each.time(), each.value()))) {
                passOver("values that repeat an earlier one at the same time count as new measurements", each.line());
            }
        }
    }

    private List<Observation> withAssumedErrors() {
        Map<String, Double> meanSquares = found.stream()
                .collect(Collectors.groupingBy(
                        Observation::output, Collectors.averagingDouble(each -> each.value() * each.value())));
        return found.stream()
                .map(each -> {
                    double size = Math.sqrt(meanSquares.getOrDefault(each.output(), 0.0));
                    double sd = ASSUMED_ERROR * (size > 0 ? size : 1);
                    return new Observation(
                            each.output(), each.time(), each.value(), sd, each.nonDetect(), each.line(), false);
                })
                .toList();
    }

    private void passOver(String what, int line) {
        passedOver.computeIfAbsent(what, key -> new TreeSet<>()).add(line);
    }

    private static String listed(Set<Integer> lines) {
        return (lines.size() == 1 ? "line " : "lines ")
                + lines.stream().limit(MOST_LINES_LISTED).map(String::valueOf).collect(Collectors.joining(", "))
                + (lines.size() > MOST_LINES_LISTED ? " and " + (lines.size() - MOST_LINES_LISTED) + " more" : "");
    }

    private String fileName() {
        return String.valueOf(Path.of(file).getFileName());
    }

    private void refuse(int line, String cause) {
        problems.add(new Problem(file, line, 0, cause));
        if (problems.size() == MOST_PROBLEMS) {
            problems.add(new Problem(file, 0, 0, "stopped after " + MOST_PROBLEMS + " mistakes"));
            stopOnProblems();
        }
    }

    private void stopOnProblems() {
        if (!problems.isEmpty()) {
            throw new BadInput(problems);
        }
    }
}
