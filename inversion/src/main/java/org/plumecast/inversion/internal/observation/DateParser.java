package org.plumecast.inversion.internal.observation;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.Month;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.plumecast.inversion.internal.observation.ObservationFile.DateOrder;
import org.plumecast.simulator.internal.text.Refusal;

/** Reads the dates of one file, which all have their day and month in the same order. */
final class DateParser {
    private static final String CLOCK = "(?:(?:T|,? )(?<hour>\\d{1,2}):(?<minute>\\d\\d)"
            + "(?::(?<second>\\d\\d(?:[.,]\\d+)?))? ?(?<half>[ap]m)? ?(?<zone>Z|UTC|GMT|[+-]\\d\\d(?::?\\d\\d)?)?)?";
    private static final String YEAR = "(?<year>\\d{4}|\\d\\d)";
    private static final String DAY = "(?<day>\\d{1,2})(?:st|nd|rd|th)?";
    private static final String WEEKDAY = "(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*,? )?";
    private static final Pattern NUMERIC = form("(?<day>\\d{1,2})([-/.]) ?(?<month>\\d{1,2})\\2 ?" + YEAR);
    private static final List<Pattern> FORMS = List.of(
            form("(?<year>\\d{4})[-/.](?<month>\\d{1,2}|[a-z]{3,9})[-/.]" + DAY),
            NUMERIC,
            form(WEEKDAY + DAY + "\\.?[-/ ]?(?<month>[a-z]{3,9})\\.?,?[-/ ]?" + YEAR),
            form(WEEKDAY + "(?<month>[a-z]{3,9})\\.?[-/ ]" + DAY + ",?[-/ ]" + YEAR));
    private static final Pattern TIME_OF_DAY =
            Pattern.compile("(?i)(?<hour>\\d{1,2}):?(?<minute>\\d\\d)(?::(?<second>\\d\\d))? ?(?<half>[ap]m)?");
    private static final int MONTHS = 12;
    /** Spreadsheets count days from here. Their numbers from 1927 to 2119 are taken for dates. */
    private static final LocalDateTime SERIAL_ZERO = LocalDateTime.of(1899, 12, 30, 0, 0);

    private static final double FIRST_SERIAL = 10_000;
    private static final double LAST_SERIAL = 80_000;

    private final @Nullable DateOrder order;
    private final boolean orderStated;
    private final @Nullable LocalDateTime start;
    private @Nullable String zone;

    /** @param cells the time column; where no order is stated, its first day past the 12th decides */
    DateParser(ObservationFile file, Stream<String> cells) {
        start = file.startDate();
        orderStated = file.dateOrder() != null;
        order = orderStated
                ? file.dateOrder()
                : cells.map(DateParser::orderShownBy)
                        .filter(Objects::nonNull)
                        .findFirst()
                        .orElse(null);
    }

    private static Pattern form(String date) {
        return Pattern.compile(date + CLOCK, Pattern.CASE_INSENSITIVE);
    }

    private static @Nullable DateOrder orderShownBy(String cell) {
        Matcher date = NUMERIC.matcher(cell);
        if (!date.matches()) {
            return null;
        }
        if (number(date, "day") > MONTHS) {
            return DateOrder.DAY_FIRST;
        }
        return number(date, "month") > MONTHS ? DateOrder.MONTH_FIRST : null;
    }

    @Nullable
    DateOrder order() {
        return order;
    }

    private static Optional<Matcher> match(String cell) {
        return FORMS.stream()
                .map(form -> form.matcher(cell))
                .filter(Matcher::matches)
                .findFirst();
    }

    static boolean isDate(String cell) {
        return cell.length() >= 6 && match(cell).isPresent();
    }

    /** A spreadsheet's serial number, or digits as in 20190415. */
    static boolean isDateAsNumber(double number) {
        return (number >= FIRST_SERIAL && number <= LAST_SERIAL)
                || (number >= 1900_01_01 && number < 2200_00_00 && number == Math.rint(number));
    }

    /** Whether a cell can only be a time of day: 10:30, or 1030. */
    static boolean isClock(String cell) {
        return TIME_OF_DAY.matcher(cell).matches() && (cell.contains(":") || cell.matches("([01]?\\d|2[0-3])[0-5]\\d"));
    }

    /** @throws Refusal where the cell is no time of day */
    static LocalTime clock(String cell) {
        // A spreadsheet drops the leading zeros of 0930.
        Matcher time = TIME_OF_DAY.matcher(cell.matches("\\d{1,4}") ? "0".repeat(4 - cell.length()) + cell : cell);
        if (!time.matches() || hour(time) > 23 || number(time, "minute") > 59) {
            throw new Refusal("expected a time of day, as in 14:30, found \"" + cell + "\"");
        }
        return LocalTime.of(hour(time), number(time, "minute")).plusSeconds(number(time, "second"));
    }

    /** The model's time zero, which the date in a cell needs. */
    LocalDateTime start(String cell) {
        if (start == null) {
            throw new Refusal("\"" + cell + "\" is a date; give start_date, the date of the model's time zero");
        }
        return start;
    }

    /** Of a number that {@link #isDateAsNumber}. */
    LocalDateTime moment(double number, String cell) {
        if (number <= LAST_SERIAL) {
            return SERIAL_ZERO.plusSeconds(Math.round(number * 86_400));
        }
        int digits = (int) number;
        try {
            return LocalDate.of(digits / 10_000, digits / 100 % 100, digits % 100)
                    .atStartOfDay();
        } catch (DateTimeException e) {
            throw new Refusal("\"" + cell + "\" is not a date of the calendar");
        }
    }

    /**
     * Of a cell that {@link #isDate}.
     *
     * @throws Refusal where the date is ambiguous or does not exist
     */
    LocalDateTime moment(String cell) {
        LocalDateTime start = start(cell);
        Matcher date = match(cell).orElseThrow();
        boolean numeric = date.pattern().equals(NUMERIC);
        int day = number(date, "day");
        int month = month(date.group("month"));
        Refusal.unless(
                !numeric || order != null || day == month,
                "\"" + cell + "\" is ambiguous: no date in the file shows whether the day or the month comes first;"
                        + " set date_order to day-first or month-first");
        Refusal.unless(
                !numeric || orderStated || !cell.matches("\\d\\d-\\d\\d-\\d\\d(?!\\d).*"),
                "\"" + cell
                        + "\" is ambiguous: its year could come first or last; write the year with four digits, or set"
                        + " date_order if it comes last");
        boolean swapped = numeric && order == DateOrder.MONTH_FIRST;
        try {
            LocalDateTime moment = LocalDate.of(year(date, start), swapped ? day : month, swapped ? month : day)
                    .atTime(hour(date), number(date, "minute"));
            requireOneZone(date, cell);
            String second = date.group("second");
            return second == null
                    ? moment
                    : moment.plusNanos(Math.round(Double.parseDouble(second.replace(',', '.')) * 1e9));
        } catch (DateTimeException e) {
            throw new Refusal("\"" + cell + "\" is not a date of the calendar"
                    + (numeric ? ", read with the " + (swapped ? "month" : "day") + " first like the others" : ""));
        }
    }

    /** Clock times are taken as written, which is right only while they share one zone. */
    private void requireOneZone(Matcher date, String cell) {
        String own = date.group("zone");
        if (own != null) {
            Refusal.unless(
                    zone == null || zone.equalsIgnoreCase(own),
                    "\"" + cell + "\" is in another time zone than earlier rows; write all in that of start_date");
            zone = own;
        }
    }

    /** A year of two digits is the first such from ten years before the start. */
    private static int year(Matcher date, LocalDateTime start) {
        int year = number(date, "year");
        int earliest = start.getYear() - 10;
        return date.group("year").length() > 2 ? year : earliest + Math.floorMod(year - earliest, 100);
    }

    /** Zero for a word that is no month. */
    private static int month(String text) {
        if (Character.isDigit(text.charAt(0))) {
            return Integer.parseInt(text);
        }
        return Arrays.stream(Month.values())
                .filter(month -> month.name().startsWith(text.toUpperCase(Locale.ROOT)))
                .mapToInt(Month::getValue)
                .findFirst()
                .orElse(0);
    }

    private static int hour(Matcher date) {
        String half = date.group("half");
        int hour = number(date, "hour");
        return half == null ? hour : hour % 12 + (half.equalsIgnoreCase("pm") ? 12 : 0);
    }

    private static int number(Matcher date, String group) {
        String digits = date.group(group);
        return digits == null ? 0 : Integer.parseInt(digits);
    }
}
