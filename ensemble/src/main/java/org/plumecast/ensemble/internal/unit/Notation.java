package org.plumecast.ensemble.internal.unit;

import java.io.Serializable;
import java.time.LocalDateTime;
import org.jspecify.annotations.Nullable;

/**
 * How a study's author writes the values of one parameter.
 *
 * @param unit null where they are in SI units, or dates
 * @param start where it is not null, they are dates, and this is time zero
 */
public record Notation(@Nullable Unit unit, @Nullable LocalDateTime start) implements Serializable {
    public static final Notation SI = new Notation(null, null);
}
