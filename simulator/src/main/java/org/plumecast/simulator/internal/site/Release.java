package org.plumecast.simulator.internal.site;

import java.io.Serializable;
import java.util.Locale;

/**
 * A source of the chemical.
 *
 * @param amount in the unit of its form
 * @param to infinite for the end of the run
 * @param halfLife with which it fades from its start on, s; infinite where it does not
 */
public record Release(String name, Zone zone, Form form, double amount, double from, double to, double halfLife)
        implements Serializable {
    /** How the chemical gets in. */
    public enum Form {
        /** The pure chemical; what the water cannot hold is NAPL. */
        MASS_RATE("kg/s"),
        /** The water is held at it. */
        CONCENTRATION("kg/m3"),
        /** Placed at once. */
        NAPL_MASS("kg");

        private final String unit;

        Form(String unit) {
            this.unit = unit;
        }

        public String unit() {
            return unit;
        }

        public String key() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    Release walk(NumberWalk walk) {
        boolean lasts = form != Form.NAPL_MASS;
        return new Release(
                name,
                zone.walk(walk),
                form,
                walk.number(form.key(), form.unit, SiteNumber.Kind.NOT_NEGATIVE, amount),
                walk.number("from", "s", SiteNumber.Kind.MOMENT, from),
                lasts ? walk.number("to", "s", SiteNumber.Kind.MOMENT, to) : to,
                lasts ? walk.number("half_life", "s", SiteNumber.Kind.POSITIVE, halfLife) : halfLife);
    }
}
