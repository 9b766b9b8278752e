package org.plumecast.simulator.internal.site;

import java.io.Serializable;

/** From one coordinate to another, in m. */
public record Span(double low, double high) implements Serializable {
    public static final Span ALL = new Span(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

    public boolean holds(double position) {
        return position >= low && position <= high;
    }

    Span walk(NumberWalk walk) {
        return equals(ALL)
                ? this
                : new Span(
                        walk.number("1", "m", SiteNumber.Kind.POSITION, low),
                        walk.number("2", "m", SiteNumber.Kind.POSITION, high));
    }
}
