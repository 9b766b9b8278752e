package org.plumecast.inversion.internal.observation;

import java.time.Duration;
import java.time.LocalDateTime;
import org.plumecast.ensemble.internal.unit.Unit;
import org.plumecast.inversion.internal.observation.ObservationFile.DateOrder;
import org.plumecast.simulator.internal.text.Refusal;

/** Reads when each row of a table was sampled. */
final class SampleTimes {
    private final Header header;
    private final ObservationFile file;
    private final DateParser dates;
    private final int column;

    /**
     * @param seconds from the model's time zero
     * @param date empty where the row gives a time
     */
    record Moment(double seconds, String date) {}

    SampleTimes(Sheet sheet, ObservationFile file) {
        this.file = file;
        header = sheet.header();
        column = header.column(ColumnRole.TIME);
        dates = new DateParser(file, sheet.rows().stream().map(row -> row.cell(column)));
    }

    boolean isMonthFirst() {
        return dates.order() == DateOrder.MONTH_FIRST;
    }

    String text(SheetRow row) {
        return row.cell(column);
    }

    /** @throws Refusal where the row has no time, or it could be either of two */
    Moment read(SheetRow row, NumberParser numbers) {
        String text = text(row);
        Refusal.unless(
                column >= 0, "this value has no time; name the column of dates under columns, as in {time: Taken}");
        Refusal.unless(!ValueReader.isMissing(text), "this value has no time");
        if (DateParser.isDate(text)) {
            return on(dates.moment(text), row);
        }
        Refusal.unless(NumberParser.startsWithNumber(text), "expected a time or a date, found \"" + text + "\"");
        NumberParser.Amount amount = numbers.read(text);
        if (amount.unit().isEmpty() && holdsDates() && DateParser.isDateAsNumber(amount.value())) {
            return on(dates.moment(amount.value(), text), row);
        }
        String unit = amount.unit().isEmpty() ? timeUnit(text) : amount.unit();
        double seconds;
        try {
            seconds = unit.isEmpty() ? amount.value() : Unit.of(unit, "s").toSi(amount.value());
        } catch (Refusal refusal) {
            throw new Refusal("expected a time or a date, found \"" + text + "\": " + refusal.reason());
        }
        Refusal.unless(seconds >= 0, "the time \"" + text + "\" is negative");
        return new Moment(seconds, "");
    }

    private boolean isCalledDate() {
        return ColumnRole.plain(header.name(column)).matches(".*(date|sampled|collected).*");
    }

    /** A number is a date where the column's name says so, or it is a laboratory's, and no unit says otherwise. */
    private boolean holdsDates() {
        boolean unitInHeader =
                !header.unit(column).isEmpty() && !header.unit(column).matches("(?i).*(yy|excel|serial).*");
        boolean ofLaboratory = header.has(ColumnRole.ANALYTE);
        return !unitInHeader
                && (file.timeUnit() == null
                        ? isCalledDate() || !ColumnRole.TIME.isGeneral(header.name(column))
                        : isCalledDate() && ofLaboratory);
    }

    private Moment on(LocalDateTime day, SheetRow row) {
        String clock = row.cell(header.column(ColumnRole.CLOCK));
        LocalDateTime moment = ValueReader.isMissing(clock) || day.toLocalTime().toNanoOfDay() > 0
                ? day
                : day.with(DateParser.clock(clock));
        Duration since = Duration.between(dates.start(text(row)), moment);
        return new Moment(
                since.getSeconds() + since.getNano() / 1e9,
                moment.toLocalTime().toNanoOfDay() == 0
                        ? moment.toLocalDate().toString()
                        : moment.toString().replace('T', ' '));
    }

    private String timeUnit(String text) {
        String inHeader = header.unit(column);
        Unit stated = file.timeUnit();
        if (stated == null) {
            Refusal.unless(
                    (file.startDate() == null && !isCalledDate()) || !inHeader.isEmpty(),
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
