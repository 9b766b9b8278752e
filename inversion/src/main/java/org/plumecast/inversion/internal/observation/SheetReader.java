package org.plumecast.inversion.internal.observation;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.plumecast.ensemble.internal.analysis.Prose;
import org.plumecast.inversion.internal.observation.Header.Values;
import org.plumecast.inversion.internal.observation.Observable.Kind;
import org.plumecast.inversion.internal.observation.Qualifiers.Flag;
import org.plumecast.inversion.internal.observation.RowAccount.SetAside;
import org.plumecast.inversion.internal.observation.SampleTimes.Moment;
import org.plumecast.inversion.internal.observation.ValueReader.Result;
import org.plumecast.simulator.internal.text.Problem;
import org.plumecast.simulator.internal.text.Refusal;

/** Reads one table. Each of its rows gives values, is set aside with a reason, or is a mistake. */
final class SheetReader {
    private final Sheet sheet;
    private final Header header;
    private final Vocabulary words;
    private final Consumer<Problem> problems;
    private final SampleTimes times;
    private final ValueReader cells;
    private final OutputMatcher routing;
    private final UnusedColumns unused;
    private final RowTally tally = new RowTally();
    /** The units that the table states for each kind of value and species. */
    private final Map<List<Object>, Set<String>> units = new HashMap<>();

    private final Set<String> assumedUnits = new TreeSet<>();
    private final Set<String> unknownTypes = new TreeSet<>();

    private record Routed(SheetRow row, Values values, OutputMatcher.ToOutput route, String unit) {}

    SheetReader(Sheet sheet, ObservationFile file, Vocabulary words, Consumer<Problem> problems) {
        this.sheet = sheet;
        this.words = words;
        this.problems = problems;
        header = sheet.header();
        header.settle(sheet.rows().stream().filter(row -> !isComment(row)).toList())
                .forEach(cause -> refuse(header.row().line(), cause));
        Qualifiers qualifiers = new Qualifiers(words.terms());
        times = new SampleTimes(sheet, file);
        cells = new ValueReader(sheet, file, qualifiers, times.isMonthFirst());
        routing = new OutputMatcher(sheet, words);
        unused = new UnusedColumns(header, qualifiers);
        checkHeader();
    }

    Header header() {
        return header;
    }

    OutputMatcher routing() {
        return routing;
    }

    Sheet sheet() {
        return sheet;
    }

    void refuse(int line, String cause) {
        problems.accept(sheet.problem(line, cause));
    }

    void setAside(int line, String reason) {
        tally.setAside(line, reason, "");
    }

    private void checkHeader() {
        for (SheetRow title : sheet.titles()) {
            if (isData(title)) {
                refuse(title.line(), "this row of data stands above the header; move it below");
            }
        }
        for (int column : header.columns(ColumnRole.QUALIFIER)) {
            int owner = header.owner(column);
            if (header.values().stream()
                            .noneMatch(values -> header.qualifiersOf(values).contains(column))
                    && (!header.others().contains(owner)
                            || sheet.rows().stream().noneMatch(row -> ValueReader.looksLikeValue(row.cell(owner))))
                    && sheet.rows().stream().anyMatch(row -> row.cell(column).matches(".*[UR<].*|ND"))) {
                refuse(
                        header.row().line(),
                        "the qualifiers in column " + (sheet.firstColumn() + column + 1)
                                + " follow no column of values; put them after the one that they qualify");
            }
        }
        for (int column : header.others()) {
            if (header.isWide()
                    && !header.isSiteRecord()
                    && sheet.rows().stream().anyMatch(row -> ValueReader.looksLikeValue(row.cell(column)))) {
                refuse(
                        header.row().line(),
                        words.outputs().unknown(header.row().cell(column))
                                + " To leave a column out, name it under columns, as ignore");
            }
        }
    }

    private boolean isData(SheetRow row) {
        return (header.isWide()
                        ? NumberParser.startsWithNumber(times.text(row))
                        : words.outputs().has(row.cell(header.column(ColumnRole.OUTPUT))))
                && header.values().stream().anyMatch(values -> ValueReader.looksLikeValue(row.cell(values.column())));
    }

    /** Neither a well called #1 nor a spreadsheet's #REF! starts a comment. */
    private boolean isComment(SheetRow row) {
        String first = row.cell(0);
        return row.repeats(header.row())
                || (first.startsWith("#") && !words.outputs().has(first) && !first.matches("#[A-Z/0-9]+[!?]?"));
    }

    /** Values are read once all are routed, since a row without a unit takes that of its like. */
    void read(Consumer<Measurement> found) {
        List<Routed> routed = new ArrayList<>();
        for (SheetRow row : sheet.rows()) {
            if (isComment(row)) {
                setAside(row.line(), RowTally.COMMENT);
            } else if (isWellFormed(row)) {
                header.values().forEach(values -> route(row, values).ifPresent(routed::add));
                ObservationReader.requireFew(routed.size(), sheet.file());
            }
        }
        for (Routed each : routed) {
            try {
                measure(each).ifPresent(found);
            } catch (Refusal refusal) {
                refuse(each.row().line(), each.route().output().name() + ": " + refusal.reason());
            }
        }
        unused.report(this::refuse);
    }

    private boolean isWellFormed(SheetRow row) {
        for (int column = 0; column < row.width(); column++) {
            if (header.row().cell(column).isEmpty() && !row.cell(column).isEmpty()) {
                refuse(
                        row.line(),
                        "\"" + row.cell(column) + "\" stands in column " + (sheet.firstColumn() + column + 1)
                                + ", which has no header"
                                + (sheet.separator() == ','
                                        ? "; a number or a name with a comma in it needs quotes"
                                        : ""));
                return false;
            }
        }
        if (sheet.separator() == ' ' && row.width() < header.row().width()) {
            refuse(row.line(), "with spaces as separators every cell must be filled; write NA in an empty one");
            return false;
        }
        boolean hasNoNumber =
                row.cells().stream().noneMatch(cell -> !cell.isEmpty() && Character.isDigit(cell.charAt(0)));
        if (hasNoNumber && new Header(row, words).isRecognised()) {
            refuse(row.line(), "a second table begins here, with other columns; give it a file or a sheet of its own");
            return false;
        }
        return true;
    }

    private Optional<Routed> route(SheetRow row, Values values) {
        if (cells.isEmpty(row, values)) {
            setAside(row.line(), RowTally.NO_VALUE);
            return Optional.empty();
        }
        try {
            String unit = cells.unit(row, values);
            OutputMatcher.Route route = routing.route(row, values, unit);
            if (route instanceof OutputMatcher.ToOutput to) {
                String stated = ValueReader.firstStated(unit, to.unit());
                if (!stated.isEmpty()) {
                    Set<String> own = units.computeIfAbsent(
                            List.of(to.output().kind(), to.output().species()),
                            same -> new TreeSet<>(String.CASE_INSENSITIVE_ORDER));
                    own.add(stated);
                }
                return Optional.of(new Routed(row, values, to, stated));
            }
            OutputMatcher.Aside aside = (OutputMatcher.Aside) route;
            tally.setAside(row.line(), aside.reason(), aside.name());
        } catch (Refusal refusal) {
            refuse(row.line(), refusal.reason());
        }
        return Optional.empty();
    }

    private Optional<Measurement> measure(Routed routed) {
        SheetRow row = routed.row();
        Values values = routed.values();
        Observable output = routed.route().output();
        Result result = cells.result(row, values, output);
        String reason = objection(result, row.cell(values.column()));
        Moment moment = reason.isEmpty() ? moment(row, output) : null;
        if (moment != null) {
            reason = objection(moment, row, output);
        }
        if (!reason.isEmpty()) {
            setAside(row.line(), reason);
            return Optional.empty();
        }
        String own = cells.ownUnit(row, values, result);
        boolean hasUnit = !ValueReader.firstStated(
                        routed.unit(), own, result.number().isEmpty() ? cells.limitUnit(row, values) : "")
                .isEmpty();
        String unit = hasUnit ? routed.unit() : unitOfItsLike(row, values, output);
        double value = cells.value(row, values, result, unit, output);
        double sd = cells.sd(row, values, value, unit.isEmpty() ? own : unit, output);
        unused.watch(row, output.kind(), result.isNonDetect(), hasUnit);
        header.columns(ColumnRole.SAMPLE_TYPE).stream()
                .map(row::cell)
                .filter(type -> !ValueReader.isMissing(type) && !QualityControlFilter.isType(type))
                .forEach(unknownTypes::add);
        return Optional.of(new Measurement(
                this,
                output,
                new Observation(
                        output.name(),
                        moment == null ? null : moment.seconds(),
                        value,
                        sd,
                        result.isNonDetect(),
                        row.line(),
                        !Double.isNaN(sd)),
                moment == null ? "" : moment.date(),
                cells.written(row, values, result, unit).strip(),
                routed.route().duplicate(),
                result.flags().contains(Flag.OVER_CALIBRATION)));
    }

    /** Why a result gives no observation; empty where it does. */
    private String objection(Result result, String text) {
        Refusal.unless(
                header.isSiteRecord() || !result.flags().contains(Flag.ABOVE_RANGE),
                "\"" + text + "\" lies above a range; such a value cannot be fitted, so remove it");
        Optional<String> flagged = result.flags().stream()
                .map(flag -> flag.reason)
                .filter(reason -> !reason.isEmpty())
                .findFirst();
        if (flagged.isPresent() || result.isNonDetect() || !result.number().isEmpty()) {
            return flagged.orElse("");
        }
        return result.flags().contains(Flag.TRACE) ? "detected, but not quantified" : RowTally.NO_VALUE;
    }

    private @Nullable Moment moment(SheetRow row, Observable output) {
        if (output.reduced()) {
            Refusal.unless(
                    ValueReader.isMissing(times.text(row)),
                    "this output is reduced to one value, so leave its time empty");
            return null;
        }
        return times.read(row, cells.numbers(row, header.column(ColumnRole.TIME)));
    }

    private String objection(Moment moment, SheetRow row, Observable output) {
        if (moment.seconds() >= 0 && output.simulated().test(moment.seconds())) {
            return "";
        }
        String where = moment.seconds() < 0 ? "before start_date" : "outside the time that the model runs";
        Refusal.unless(header.isSiteRecord() && !moment.date().isEmpty(), "\"" + times.text(row) + "\" lies " + where);
        return "sampled " + where;
    }

    /** A laboratory often leaves a non-detect's unit empty. In other tables, no unit means the output's. */
    private String unitOfItsLike(SheetRow row, Values values, Observable output) {
        Set<String> stated = units.getOrDefault(List.of(output.kind(), output.species()), Set.of());
        if (stated.isEmpty()) {
            stated = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
            for (Analytes.Species other : words.analytes().species()) {
                stated.addAll(units.getOrDefault(List.of(output.kind(), other.key()), Set.of()));
            }
        }
        if (!header.has(ColumnRole.ANALYTE) || output.kind() == Kind.OTHER || stated.isEmpty()) {
            if (output.well() != null) {
                assumedUnits.add(output.unit().name());
            }
            return "";
        }
        String ofLimit = cells.limitUnit(row, values);
        Refusal.unless(
                stated.size() == 1 || !ofLimit.isEmpty(),
                "this row has no unit, and others are in " + Prose.list(stated) + "; fill it in");
        return ofLimit.isEmpty() ? stated.iterator().next() : ofLimit;
    }

    /** @param used those of its values that became observations */
    RowAccount account(List<Measurement> used) {
        used.forEach(each -> tally.use(each.line()));
        Set<String> columns = new LinkedHashSet<>();
        for (ColumnRole role : ColumnRole.values()) {
            header.columns(role)
                    .forEach(column ->
                            columns.add(role.key() + ": " + header.row().cell(column)));
        }
        header.values().stream()
                .filter(values -> values.content() == Header.Content.CHEMICAL)
                .forEach(values -> columns.add("value: " + header.row().cell(values.column())));
        return new RowAccount(
                sheet.file(),
                sheet.name(),
                sheet.rows().size(),
                tally.used(),
                tally.rowsSetAside(),
                List.copyOf(columns),
                List.copyOf(words.analytes().name().isEmpty() ? routing.unmodelled() : routing.modelled()),
                used.stream()
                        .map(each -> new RowAccount.Source(
                                each.output().name(),
                                each.observation().time(),
                                each.line(),
                                each.date(),
                                each.written()))
                        .toList());
    }

    /** Each without its first words, which name the file. */
    List<String> notes(RowAccount account) {
        List<String> notes = new ArrayList<>();
        List<String> names = header.others().stream()
                .map(column -> '"' + header.row().cell(column) + '"')
                .toList();
        if (!names.isEmpty()) {
            notes.add(
                    names.size() == 1
                            ? "the column " + names.get(0) + " is not used."
                            : "the columns " + Prose.list(names) + " are not used.");
        }
        for (SetAside rows : account.setAside()) {
            if (!rows.reason().equals(RowTally.COMMENT)) {
                notes.add((rows.count() == 1 ? "1 row is" : rows.count() + " rows are") + " set aside: "
                        + rows.describe() + ".");
            }
        }
        tally.valuesSetAside()
                .forEach(
                        values -> notes.add("rows that are used have values that are not: " + values.describe() + "."));
        if (!assumedUnits.isEmpty()) {
            notes.add("values with no unit are read in " + Prose.list(assumedUnits) + ".");
        }
        if (!unknownTypes.isEmpty()) {
            notes.add("samples of the type " + Prose.list(unknownTypes) + " are read as ordinary ones.");
        }
        return notes;
    }
}
