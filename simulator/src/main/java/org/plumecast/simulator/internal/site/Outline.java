package org.plumecast.simulator.internal.site;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.plumecast.simulator.internal.mesh.MapFrame;

/** A convex polygon on the grid's plan, as a box on the map cuts it out of a rectangle. */
final class Outline {
    private final List<double[]> corners;

    private Outline(List<double[]> corners) {
        this.corners = corners;
    }

    static Outline rectangle(Span x, Span y) {
        return new Outline(List.of(
                new double[] {x.low(), y.low()},
                new double[] {x.high(), y.low()},
                new double[] {x.high(), y.high()},
                new double[] {x.low(), y.high()}));
    }

    /** Its part within two spans on the map. */
    Outline within(Span east, Span north, MapFrame map) {
        double angle = Math.toRadians(map.rotation());
        double cosine = Math.cos(angle);
        double sine = Math.sin(angle);
        return cut(cosine, -sine, east.high() - map.east())
                .cut(-cosine, sine, map.east() - east.low())
                .cut(sine, cosine, north.high() - map.north())
                .cut(-sine, -cosine, map.north() - north.low());
    }

    /** Keeps what has a x + b y up to a limit (Sutherland and Hodgman 1974). */
    private Outline cut(double a, double b, double limit) {
        List<double[]> kept = new ArrayList<>();
        for (int i = 0; i < corners.size(); i++) {
            double[] from = corners.get(i);
            double[] to = corners.get((i + 1) % corners.size());
            double fromBeyond = a * from[0] + b * from[1] - limit;
            double toBeyond = a * to[0] + b * to[1] - limit;
            if (fromBeyond <= 0) {
                kept.add(from);
            }
            if (fromBeyond <= 0 != toBeyond <= 0) {
                double share = fromBeyond / (fromBeyond - toBeyond);
                kept.add(new double[] {from[0] + share * (to[0] - from[0]), from[1] + share * (to[1] - from[1])});
            }
        }
        return new Outline(kept);
    }

    boolean isEmpty() {
        return corners.isEmpty();
    }

    double area() {
        double twice = 0;
        for (int i = 2; i < corners.size(); i++) {
            double[] origin = corners.get(0);
            double[] one = corners.get(i - 1);
            double[] other = corners.get(i);
            twice += (one[0] - origin[0]) * (other[1] - origin[1]) - (other[0] - origin[0]) * (one[1] - origin[1]);
        }
        return twice / 2;
    }

    /** Its shadow on a line at an angle to the x axis, in radians. */
    Span along(double angle) {
        DoubleSummaryStatistics shadow = corners.stream()
                .mapToDouble(corner -> corner[0] * Math.cos(angle) + corner[1] * Math.sin(angle))
                .summaryStatistics();
        return new Span(shadow.getMin(), shadow.getMax());
    }

    double width(double angle) {
        Span shadow = along(angle);
        return shadow.high() - shadow.low();
    }

    /** The mean length of the lines that cross it at an angle. */
    double meanChord(double angle) {
        return area() / width(angle + Math.PI / 2);
    }
}
