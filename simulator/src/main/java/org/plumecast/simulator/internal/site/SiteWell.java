package org.plumecast.simulator.internal.site;

import java.io.Serializable;
import org.plumecast.simulator.internal.site.SiteNumber.Kind;

/**
 * A monitoring or pumping well.
 *
 * @param at on the map
 * @param pumping m3/s; negative where it injects clean water
 * @param to infinite for the end of the run
 */
public record SiteWell(String name, Zone.Corner at, Span screen, double pumping, double from, double to)
        implements Serializable {
    SiteWell walk(NumberWalk walk) {
        return new SiteWell(
                name,
                at.walk(walk.in("at")),
                screen.walk(walk.in("screen")),
                walk.number("pumping", "m3/s", Kind.ANY, pumping),
                walk.number("from", "s", Kind.MOMENT, from),
                walk.number("to", "s", Kind.MOMENT, to));
    }
}
