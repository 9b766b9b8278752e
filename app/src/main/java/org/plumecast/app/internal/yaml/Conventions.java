package org.plumecast.app.internal.yaml;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.plumecast.ensemble.internal.unit.Unit;

/**
 * What a file has said about how its values are written.
 *
 * @param start the date of time zero; null where times cannot be dates
 * @param length the unit of a bare length
 * @param known false where the file that would say so has a mistake
 */
public record Conventions(@Nullable LocalDateTime start, Unit length, boolean known) {
    public static final Conventions SI = new Conventions(null, Unit.si("m"));

    public static final Conventions UNKNOWN = new Conventions(null, SI.length, false);

    public Conventions(@Nullable LocalDateTime start, Unit length) {
        this(start, length, true);
    }

    /** The moment so many s after the start, as a day. Empty without a start, or beyond the calendar. */
    public Optional<LocalDate> dateOf(double seconds) {
        return start == null || !(Math.abs(seconds) < 1e12)
                ? Optional.empty()
                : Optional.of(start.plusSeconds(Math.round(seconds)).toLocalDate());
    }

    /** With the same dates, but bare lengths in m. */
    public Conventions inMetres() {
        return new Conventions(start, SI.length, known);
    }
}
