package org.plumecast.simulator.internal.site;

import java.awt.geom.Path2D;
import java.io.Serializable;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;

/**
 * A part of the ground, on the map.
 *
 * @param polygon its outline in plan, besides the spans; empty for none
 */
public record Zone(Span x, Span y, Span z, List<Corner> polygon) implements Serializable {
    public static final Zone EVERYWHERE = new Zone(Span.ALL, Span.ALL, Span.ALL, List.of());

    /** A point in plan, m. */
    public record Corner(double x, double y) implements Serializable {
        Corner walk(NumberWalk walk) {
            return new Corner(
                    walk.number("1", "m", SiteNumber.Kind.POSITION, x),
                    walk.number("2", "m", SiteNumber.Kind.POSITION, y));
        }
    }

    public Zone {
        polygon = List.copyOf(polygon);
    }

    /** Tells whether a point on the map lies in its plan. */
    BiPredicate<Double, Double> plan() {
        Path2D.Double outline = new Path2D.Double(Path2D.WIND_EVEN_ODD);
        for (Corner corner : polygon) {
            if (outline.getCurrentPoint() == null) {
                outline.moveTo(corner.x, corner.y);
            } else {
                outline.lineTo(corner.x, corner.y);
            }
        }
        return (east, north) -> x.holds(east) && y.holds(north) && (polygon.isEmpty() || outline.contains(east, north));
    }

    Zone walk(NumberWalk walk) {
        return new Zone(
                x.walk(walk.in("box", "x")),
                y.walk(walk.in("box", "y")),
                z.walk(walk.in("box", "z")),
                IntStream.range(0, polygon.size())
                        .mapToObj(i -> polygon.get(i).walk(walk.in("polygon", String.valueOf(i + 1))))
                        .toList());
    }
}
