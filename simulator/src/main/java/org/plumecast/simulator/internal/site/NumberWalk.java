package org.plumecast.simulator.internal.site;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.plumecast.simulator.internal.site.SiteNumber.Kind;

/**
 * Passes each number of a site to a visitor, which may replace it. This one walk lists, checks, sets and writes them,
 * so no number can be left out of one of those.
 */
public record NumberWalk(List<String> path, Visitor visitor) {
    /** Hears of each number. */
    @FunctionalInterface
    public interface Visitor {
        /**
         * Returns the new value, or nothing to leave it.
         *
         * @param stated false where the value is only what holds for want of one
         */
        OptionalDouble visit(SiteNumber number, double value, boolean stated);
    }

    NumberWalk in(String... keys) {
        List<String> longer = new ArrayList<>(path);
        longer.addAll(List.of(keys));
        return new NumberWalk(longer, visitor);
    }

    /** An infinite value stands for none. */
    double number(String key, String unit, Kind kind, double value) {
        return visit(key, unit, kind, value, Double.isFinite(value)).orElse(value);
    }

    /** One that may be left to a default; it stays null unless the visitor sets it. */
    @Nullable
    Double optional(String key, String unit, Kind kind, @Nullable Double own, double otherwise) {
        OptionalDouble changed = visit(key, unit, kind, own == null ? otherwise : own, own != null);
        return changed.isPresent() ? Double.valueOf(changed.getAsDouble()) : own;
    }

    private OptionalDouble visit(String key, String unit, Kind kind, double value, boolean stated) {
        return visitor.visit(new SiteNumber(in(key).path, unit, kind), value, stated);
    }
}
