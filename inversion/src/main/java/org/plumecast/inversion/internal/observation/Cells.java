package org.plumecast.inversion.internal.observation;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.plumecast.ensemble.internal.unit.Unit;
import org.plumecast.inversion.internal.observation.Header.Role;
import org.plumecast.simulator.internal.text.Refusal;

/** Turns the cells of a row into an observation. Every method refuses what it cannot read for certain. */
final class Cells {
    private static final Pattern BELOW = Pattern.compile("(?i)(?:ND ?)?(?:<=?|≤) ?(.*)|ND ?\\(<? ?(.*)\\)");
    private static final Pattern NOT_DETECTED =
            Pattern.compile("(?i)n\\.? ?d\\.?|n/d|bdl|not detected|non[- ]?detect|< ?(?:dl|mdl|rl|lod|loq)");
    private static final Pattern MISSING =
            Pattern.compile("(?i)|n\\.?a\\.?|#?n/a|nan|null|none|ns|nm|[-\u2013\u2014]+");
    private static final Pattern FLAGGED = Pattern.compile("(.*\\d) ?(UJ|U|J)");

    private final Header header;
    private final Numbers numbers;
    private final Dates dates;
    private final ObservationFile file;

    Cells(Sheet sheet, ObservationFile file) {
        this.file = file;
        header = sheet.header();
        List<Integer> numeric = new ArrayList<>(header.outputs().keySet());
        Stream.of(Role.TIME, Role.VALUE, Role.SD, Role.LIMIT)
                .map(header::column)
                .forEach(numeric::add);
        numbers = new Numbers(
                file.decimalMark(),
                sheet.rows().stream()
                        .flatMap(row -> numeric.stream().map(row::cell))
                        .filter(cell -> !Dates.isDate(cell))
                        .map(Cells::withoutLessThan)
                        .toList(),
                sheet.separator() == ',');
        dates = new Dates(
                file, sheet.rows().stream().map(row -> cell(row, Role.TIME)).toList());
    }

    static boolean isMissing(String cell) {
        return MISSING.matcher(cell).matches();
    }

    static boolean looksLikeValue(String cell) {
        return Numbers.startsWithNumber(withoutLessThan(cell))
                || NOT_DETECTED.matcher(cell).matches();
    }

    private static String withoutLessThan(String cell) {
        Matcher below = BELOW.matcher(cell);
        return below.matches() ? Objects.requireNonNullElse(below.group(1), below.group(2)) : cell;
    }

    private String cell(Row row, Role role) {
        return row.cell(header.column(role));
    }

    /** Whether the value of a row is only a qualifier that says it was not detected. */
    boolean isFlaggedUndetected(Row row) {
        return cell(row, Role.QUALIFIER).matches("(?i)UJ?|ND|<");
    }

    /** The observation in a column. Its {@code sd} is NaN where neither the file nor the output gives one. */
    Observation observation(Row row, int column, Observable output) {
        String text = row.cell(column);
        Refusal.unless(
                !text.startsWith(">"),
                "\"" + text + "\" lies above a range; such a value cannot be fitted, so remove it");
        String qualifier = cell(row, Role.QUALIFIER);
        Refusal.unless(
                isMissing(qualifier) || isFlaggedUndetected(row) || qualifier.matches("(?i)J[+-]?|D|="),
                "unknown qualifier \"" + qualifier + "\"; U, UJ, ND and < mark a non-detect, and J, D and = a value");
        String unit = unit(row, column, "");
        Matcher flagged = FLAGGED.matcher(text);
        boolean hasFlag = flagged.matches() && output.unit().base().equals("kg/m3");
        String number = withoutLessThan(hasFlag ? flagged.group(1) : text);
        boolean bare = isMissing(text) || NOT_DETECTED.matcher(text).matches();
        boolean nonDetect = bare
                || BELOW.matcher(text).matches()
                || isFlaggedUndetected(row)
                || (hasFlag && flagged.group(2).startsWith("U"));
        double value = bare ? detectionLimit(row, unit, output) : amount(number, unit, output.unit());
        Refusal.unless(!nonDetect || value > 0, "a detection limit must be above zero");
        String unitOfValue =
                bare || !unit.isEmpty() ? unit : numbers.read(number).unit();
        return new Observation(
                output.name(),
                time(row, output),
                value,
                sd(row, value, unitOfValue, output),
                nonDetect,
                row.line(),
                !isMissing(cell(row, Role.SD)));
    }

    /** The unit of a column's bare numbers: its header's, else the row's, else the given one. */
    private String unit(Row row, int column, String otherwise) {
        String own = header.unit(column);
        if (!own.isEmpty()) {
            return own;
        }
        return otherwise.isEmpty() ? cell(row, Role.UNIT) : otherwise;
    }

    private double detectionLimit(Row row, String unit, Observable output) {
        String limit = cell(row, Role.LIMIT);
        if (!isMissing(limit)) {
            return amount(withoutLessThan(limit), unit(row, header.column(Role.LIMIT), unit), output.unit());
        }
        if (output.detectionLimit() == null) {
            throw new Refusal("a non-detect needs its limit; write it as <0.005, or give detection_limit");
        }
        return output.detectionLimit();
    }

    private double sd(Row row, double value, String unitOfValue, Observable output) {
        String text = cell(row, Role.SD);
        if (isMissing(text)) {
            double sd = output.error() == null ? Double.NaN : output.error().sd(value);
            Refusal.unless(sd != 0, "the error of this value comes out as zero; give an absolute error or an sd");
            return sd;
        }
        String unit = unit(row, header.column(Role.SD), unitOfValue);
        Numbers.Amount written = numbers.read(text);
        boolean percent = (written.unit().isEmpty() ? unit : written.unit()).equals("%") && !unitOfValue.equals("%");
        double sd = percent ? Math.abs(value) * written.value() / 100 : amount(text, unit, output.unit());
        Refusal.unless(sd > 0, "sd must be above zero, found \"" + text + "\"");
        return sd;
    }

    private double amount(String text, String unitOfColumn, Unit wanted) {
        Numbers.Amount amount = numbers.read(text);
        String name = amount.unit().isEmpty() ? unitOfColumn : amount.unit();
        if (name.isEmpty() || name.equals("-")) {
            return amount.value();
        }
        try {
            Unit unit = Unit.of(name, wanted.base());
            return unit.size() == wanted.size() ? amount.value() : wanted.fromSi(unit.toSi(amount.value()));
        } catch (Refusal refusal) {
            throw amount.unit().isEmpty()
                    ? refusal
                    : new Refusal("expected a number, found \"" + text + "\": " + refusal.reason());
        }
    }

    private @Nullable Double time(Row row, Observable output) {
        String text = cell(row, Role.TIME);
        if (output.reduced()) {
            Refusal.unless(isMissing(text), "this output is reduced to one value, so leave its time empty");
            return null;
        }
        Refusal.unless(!isMissing(text), "this value has no time");
        if (Dates.isDate(text)) {
            double seconds = dates.seconds(text);
            Refusal.unless(seconds >= 0, "\"" + text + "\" lies before start_date");
            return seconds;
        }
        Refusal.unless(Numbers.startsWithNumber(text), "expected a time or a date, found \"" + text + "\"");
        double seconds = amount(text, numbers.read(text).unit().isEmpty() ? timeUnit(text) : "", Unit.si("s"));
        Refusal.unless(seconds >= 0, "the time \"" + text + "\" is negative");
        return seconds;
    }

    private String timeUnit(String text) {
        String inHeader = header.unit(header.column(Role.TIME));
        Unit stated = file.timeUnit();
        if (stated == null) {
            boolean dated = file.startDate() != null
                    || cell(header.row(), Role.TIME).toLowerCase(Locale.ROOT).contains("date");
            Refusal.unless(
                    !dated || !inHeader.isEmpty(),
                    "expected a date, found the number \"" + text
                            + "\"; write it as 2024-03-01, or give time_unit if it is a time");
            return inHeader;
        }
        Refusal.unless(
                inHeader.isEmpty() || Unit.of(inHeader, "s").size() == stated.size(),
                "the header gives times in " + inHeader + ", but time_unit is " + stated.name());
        return stated.name();
    }
}
