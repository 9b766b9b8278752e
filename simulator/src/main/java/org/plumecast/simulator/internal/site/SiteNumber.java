package org.plumecast.simulator.internal.site;

import java.util.List;
import java.util.Optional;

/**
 * One number of a site.
 *
 * @param path the keys that lead to it in a site file; an item of a list has its place, from 1
 * @param unit SI
 */
public record SiteNumber(List<String> path, String unit, Kind kind) {
    /** What values it can take. */
    public enum Kind {
        POSITIVE,
        NOT_NEGATIVE,
        /** Above zero, and at most one. */
        SHARE,
        /** From zero to one. */
        FRACTION,
        /** A coordinate or an elevation. */
        POSITION,
        /** Degrees. */
        ANGLE,
        /** A time from the start of the run, which may be given as a date. */
        MOMENT,
        ANY;

        /** What is wrong with a value, as in "must be above zero". */
        public Optional<String> fault(double value) {
            return Optional.ofNullable(
                    switch (this) {
                        case POSITIVE -> value > 0 ? null : "must be above zero";
                        case NOT_NEGATIVE -> value >= 0 ? null : "must not be negative";
                        case SHARE -> value > 0 && value <= 1 ? null : "must be above 0 and at most 1";
                        case FRACTION -> value >= 0 && value <= 1 ? null : "must lie between 0 and 1";
                        case MOMENT -> value >= 0 ? null : "must not lie before the start of the run";
                        case POSITION, ANGLE, ANY -> null;
                    });
        }
    }

    /** As a parameter names it, after {@code site.}. */
    public String name() {
        return String.join(".", path);
    }
}
