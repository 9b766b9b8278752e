package org.plumecast.ensemble.internal.output;

import java.io.Serializable;

/**
 * Turns a series into one value.
 *
 * @param threshold in the series' unit, for the two crossings
 */
public record Reduction(Kind kind, double threshold) implements Serializable {
    /** The last three give a time. */
    public enum Kind {
        MAX,
        MIN,
        MEAN,
        FINAL,
        TIME_OF_MAX,
        FIRST_ABOVE,
        LAST_ABOVE;

        public boolean givesTime() {
            return compareTo(TIME_OF_MAX) >= 0;
        }
    }

    /** Whether it looks at every time step, and not only at its series' own times. */
    public boolean seesSteps() {
        return kind != Kind.MEAN && kind != Kind.FINAL;
    }
}
