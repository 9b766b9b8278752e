package org.plumecast.inversion.internal.observation;

import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.plumecast.ensemble.internal.unit.Unit;
import org.plumecast.inversion.internal.observation.Header.Content;
import org.plumecast.inversion.internal.observation.Header.Values;
import org.plumecast.inversion.internal.observation.Observable.Kind;
import org.plumecast.inversion.internal.observation.ObservationFile.DecimalMark;
import org.plumecast.inversion.internal.observation.Qualifiers.Flag;
import org.plumecast.simulator.internal.text.Refusal;

/** Reads a value with its flags, unit, limit and error. Every method refuses what it cannot read for certain. */
final class ValueReader {
    private static final Pattern BELOW = Pattern.compile("(?i)(?:ND ?)?(?:<=?|≤) ?(.*)|ND ?\\(<? ?(.*)\\)");
    private static final Pattern MISSING =
            Pattern.compile("(?i)|n\\.?a\\.?|#?n/a|nan|null|none|ns|nm|[-\u2013\u2014]+");
    private static final Pattern NO_DATA = Pattern.compile("-9999+(?:\\.0*)?|-999(?:\\.0*)?");
    /** Capitals straight after a number, or any short words after a space. */
    private static final Pattern FLAGGED =
            Pattern.compile("(.*\\d(?: ?[^ ]+/[^ ]+| ?pp[bm])?)(?: (?!pp[bm]$)([^/\\d][^/]*)|([A-Z][A-Z*+,-]*|\\*))");

    private static final NumberParser STORED = new NumberParser(DecimalMark.POINT, Stream.empty(), false, false);

    private final Header header;
    private final NumberParser numbers;
    private final Qualifiers qualifiers;

    /**
     * A value's cell, taken apart.
     *
     * @param number with its own unit, if any; empty where the cell has only words
     * @param isLimit whether the cell itself says that the number is a limit, as {@code <5} does
     */
    record Result(String number, boolean isLimit, Set<Flag> flags) {
        boolean isNonDetect() {
            return flags.contains(Flag.NON_DETECT);
        }
    }

    /** @param monthFirst whether the dates put the month first, as only the United States do */
    ValueReader(Sheet sheet, ObservationFile file, Qualifiers qualifiers, boolean monthFirst) {
        this.qualifiers = qualifiers;
        header = sheet.header();
        List<Integer> numeric = Stream.concat(
                        header.values().stream().map(Values::column),
                        Stream.of(ColumnRole.TIME, ColumnRole.SD, ColumnRole.DETECTION_LIMIT)
                                .flatMap(role -> header.columns(role).stream()))
                .toList();
        numbers = new NumberParser(
                file.decimalMark(),
                sheet.rows().stream()
                        .flatMap(row -> numeric.stream()
                                .filter(column -> !row.isStoredAsNumber(column))
                                .map(row::cell))
                        .filter(cell -> (cell.contains(".") || cell.contains(",")) && !DateParser.isDate(cell))
                        .map(ValueReader::withoutLessThan),
                sheet.separator() == ',' || sheet.separator() == Sheet.NO_SEPARATOR,
                sheet.separator() != ';' && (monthFirst || header.isAmericanExport()));
    }

    static boolean isMissing(String cell) {
        return cell.isEmpty() || MISSING.matcher(cell).matches();
    }

    static boolean looksLikeValue(String cell) {
        return NumberParser.startsWithNumber(withoutLessThan(cell)) || Qualifiers.word(cell) == Flag.NON_DETECT;
    }

    private static String withoutLessThan(String cell) {
        Matcher below = BELOW.matcher(cell);
        return below.matches() ? Objects.requireNonNullElse(below.group(1), below.group(2)) : cell;
    }

    NumberParser numbers(SheetRow row, int column) {
        return row.isStoredAsNumber(column) ? STORED : numbers;
    }

    /** The columns that flag a value. A head beside a result has only those that follow it. */
    private List<Integer> answers(Values values, ColumnRole role) {
        return values.content() == Content.HEAD ? List.of() : header.details(role, values);
    }

    /** Whether there is neither a value nor a flag that could stand for one. */
    boolean isEmpty(SheetRow row, Values values) {
        return isMissing(row.cell(values.column()))
                && Stream.of(
                                header.qualifiersOf(values),
                                answers(values, ColumnRole.DETECTED),
                                answers(values, ColumnRole.NOT_DETECTED))
                        .flatMap(List::stream)
                        .allMatch(column -> isMissing(row.cell(column)));
    }

    Result result(SheetRow row, Values values, Observable output) {
        Set<Flag> flags = EnumSet.noneOf(Flag.class);
        header.qualifiersOf(values).forEach(column -> flags.addAll(qualifiers.read(row.cell(column))));
        answers(values, ColumnRole.DETECTED)
                .forEach(column -> flags.addAll(qualifiers.answer(row.cell(column), Flag.VALUE)));
        answers(values, ColumnRole.NOT_DETECTED)
                .forEach(column -> flags.addAll(qualifiers.answer(row.cell(column), Flag.NON_DETECT)));
        String text = row.cell(values.column());
        Refusal.unless(
                !text.equals(Workbook.UNSAVED),
                "this formula was saved without its value, and none is run; open the workbook and save it again");
        boolean neverSoLow = output.kind() == Kind.IN_WATER || output.kind() == Kind.HEAD;
        if (isMissing(text) || (neverSoLow && NO_DATA.matcher(text).matches())) {
            return new Result("", false, flags);
        }
        if (text.startsWith(">") || text.startsWith("≥")) {
            flags.add(Flag.ABOVE_RANGE);
            return new Result(text, false, flags);
        }
        String number = withoutLessThan(text);
        boolean isLimit = !number.equals(text);
        Set<Flag> words = NumberParser.startsWithNumber(number) ? null : qualifiers.parse(text);
        if (words != null && words.stream().anyMatch(flag -> flag != Flag.VALUE && flag != Flag.OVER_CALIBRATION)) {
            flags.addAll(words);
            return new Result("", false, flags);
        }
        if (isLimit) {
            flags.add(Flag.NON_DETECT);
        }
        Matcher flagged = FLAGGED.matcher(number);
        if (output.unit().base().equals("kg/m3") && flagged.matches()) {
            Set<Flag> after = qualifiers.parse(Objects.requireNonNullElse(flagged.group(2), flagged.group(3)));
            if (after != null) {
                flags.addAll(after);
                number = flagged.group(1);
            }
        }
        return new Result(number, isLimit, flags);
    }

    /** The unit of a column's bare numbers: its header's, else the row's. Empty where neither states one. */
    String unit(SheetRow row, Values values) {
        int column = values.column();
        boolean headBesideResult =
                values.content() == Content.HEAD && header.values().size() > 1;
        return firstStated(
                header.unit(column),
                row.cell(header.companion(column, "unit")),
                values.content() == Content.HEAD ? row.cell(header.column(ColumnRole.HEAD_UNIT)) : "",
                headBesideResult ? "" : row.cell(header.detail(ColumnRole.UNIT, values)));
    }

    static String firstStated(String... units) {
        return Stream.of(units)
                .filter(unit -> !LabUnits.isUnstated(unit) && !isMissing(unit))
                .findFirst()
                .orElse("");
    }

    /** The unit that the row states for its limit alone. */
    String limitUnit(SheetRow row, Values values) {
        int column = limitColumn(row, values);
        return column < 0
                ? ""
                : firstStated(
                        header.unit(column),
                        row.cell(header.companion(column, "unit")),
                        row.cell(header.column(ColumnRole.LIMIT_UNIT)));
    }

    /** The first that the row fills; -1 for none. Exports write an unknown limit as zero. */
    private int limitColumn(SheetRow row, Values values) {
        return header.details(ColumnRole.DETECTION_LIMIT, values).stream()
                .filter(column -> !isMissing(row.cell(column))
                        && !row.cell(column).matches("0+([.,]0*)?")
                        && !row.cell(header.companion(column, "type"))
                                .toLowerCase(Locale.ROOT)
                                .contains("upper"))
                .findFirst()
                .orElse(-1);
    }

    /**
     * In the output's unit. The number beside a U may be zero or half the limit, and is then not the limit; it may also
     * be a limit that was raised for this sample. So the larger of the two counts.
     */
    double value(SheetRow row, Values values, Result result, String unit, Observable output) {
        double value =
                result.number().isEmpty() ? 0 : amount(numbers(row, values.column()), result.number(), unit, output);
        if (!result.isNonDetect()) {
            return value;
        }
        Refusal.unless(output.kind() != Kind.HEAD, "a head cannot be a non-detect; write Dry for a dry well");
        int column = limitColumn(row, values);
        if (!result.isLimit() && column >= 0) {
            String own = firstStated(limitUnit(row, values), unit, ownUnit(row, values, result));
            value = Math.max(value, amount(numbers(row, column), withoutLessThan(row.cell(column)), own, output));
        } else if (!result.isLimit() && value == 0) {
            Double limit = output.detectionLimit();
            if (limit == null) {
                throw new Refusal("a non-detect needs its limit; write it as <0.005, or give detection_limit");
            }
            value = limit;
        }
        Refusal.unless(value > 0, "a detection limit must be above zero");
        return value;
    }

    /** The unit written in the value's own cell. */
    String ownUnit(SheetRow row, Values values, Result result) {
        return result.number().isEmpty()
                ? ""
                : numbers(row, values.column()).read(result.number()).unit();
    }

    /** NaN where the row gives none. It is not that of a head which stands beside a result. */
    double sd(SheetRow row, Values values, double value, String unitOfValue, Observable output) {
        int column = header.detail(ColumnRole.SD, values);
        String text = row.cell(column);
        if (isMissing(text)
                || (values.content() == Content.HEAD && header.values().size() > 1)) {
            return Double.NaN;
        }
        String unit = firstStated(header.unit(column), unitOfValue);
        NumberParser.Amount written = numbers(row, column).read(text);
        boolean percent = (written.unit().isEmpty() ? unit : written.unit()).equals("%") && !unitOfValue.equals("%");
        double sd =
                percent ? Math.abs(value) * written.value() / 100 : amount(numbers(row, column), text, unit, output);
        Refusal.unless(sd > 0, "sd must be above zero, found \"" + text + "\"");
        return sd;
    }

    /** The value's cell with its unit and flags, and the limit that a non-detect may take. */
    String written(SheetRow row, Values values, Result result, String unit) {
        int limit = result.isNonDetect() && !result.isLimit() ? limitColumn(row, values) : -1;
        return Stream.concat(
                                Stream.of(row.cell(values.column()), unit),
                                header.qualifiersOf(values).stream().map(row::cell))
                        .filter(part -> !part.isEmpty())
                        .collect(Collectors.joining(" "))
                + (limit < 0
                        ? ""
                        : (" (limit " + row.cell(limit) + " " + limitUnit(row, values)).stripTrailing() + ")");
    }

    private static double amount(NumberParser numbers, String text, String unitOfColumn, Observable output) {
        NumberParser.Amount amount = numbers.read(text);
        String name = amount.unit().isEmpty() ? unitOfColumn : amount.unit();
        if (LabUnits.isUnstated(name)) {
            return amount.value();
        }
        try {
            Unit unit = LabUnits.of(name, output);
            Unit wanted = output.unit();
            double value = unit.size() == wanted.size() ? amount.value() : wanted.fromSi(unit.toSi(amount.value()));
            Refusal.unless(Double.isFinite(value), "the number is too large");
            return value;
        } catch (Refusal refusal) {
            throw amount.unit().isEmpty()
                    ? refusal
                    : new Refusal("expected a number, found \"" + text + "\": " + refusal.reason());
        }
    }
}
