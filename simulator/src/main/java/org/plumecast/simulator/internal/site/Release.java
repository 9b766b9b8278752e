package org.plumecast.simulator.internal.site;

import java.io.Serializable;
import java.util.Collections;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * A source of the chemical.
 *
 * @param amount in the unit of its form
 * @param to infinite for the end of the run
 * @param halfLife with which it fades from its start on, s; infinite where it does not
 * @param mixture null but for a concentration that is given by species
 */
public record Release(
        String name,
        Zone zone,
        Form form,
        double amount,
        double from,
        double to,
        double halfLife,
        @Nullable Mixture mixture)
        implements Serializable {
    /**
     * The daughters that a source holds beside its parent.
     *
     * @param parent the name by which the file calls the parent
     * @param daughters kg/m3, by their keys
     */
    public record Mixture(String parent, Map<String, Double> daughters) implements Serializable {
        public Mixture {
            daughters = Collections.unmodifiableMap(new TreeMap<>(daughters));
        }

        private Mixture walk(NumberWalk walk) {
            Map<String, Double> changed = new TreeMap<>();
            daughters.forEach((key, value) ->
                    changed.put(key, walk.number(key, Form.CONCENTRATION.unit, SiteNumber.Kind.NOT_NEGATIVE, value)));
            return new Mixture(parent, changed);
        }
    }

    /** Of the parent alone. */
    public Release(String name, Zone zone, Form form, double amount, double from, double to, double halfLife) {
        this(name, zone, form, amount, from, to, halfLife, null);
    }

    Optional<Double> heldOf(String daughter) {
        return Optional.ofNullable(mixture).map(all -> all.daughters.get(daughter));
    }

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
                (mixture == null ? walk : walk.in(form.key()))
                        .number(
                                mixture == null ? form.key() : mixture.parent,
                                form.unit,
                                SiteNumber.Kind.NOT_NEGATIVE,
                                amount),
                walk.number("from", "s", SiteNumber.Kind.MOMENT, from),
                lasts ? walk.number("to", "s", SiteNumber.Kind.MOMENT, to) : to,
                lasts ? walk.number("half_life", "s", SiteNumber.Kind.POSITIVE, halfLife) : halfLife,
                mixture == null ? null : mixture.walk(walk.in(form.key())));
    }
}
