package org.plumecast.ensemble.internal.map;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.operation.polygonize.Polygonizer;

/**
 * The outline of the part of a rectilinear plan where a value exceeds a level, by marching squares. The value is linear
 * between the cells' centres, and level from the outermost centres to the plan's edge.
 */
public final class Contours {
    private static final GeometryFactory FACTORY = new GeometryFactory();

    /** A line keeps this share of a cell from a centre, so that two never meet there. */
    private static final double CLEARANCE = 1e-4;

    private final double[] xs;
    private final double[] ys;
    private final double[][] values;
    private final double level;

    private Contours(double[] xFaces, double[] yFaces, double[][] values, double level) {
        xs = nodes(xFaces);
        ys = nodes(yFaces);
        this.values = values;
        this.level = level;
    }

    /**
     * @param values by the cell's place along x and then y; NaN where there is none
     * @return polygons with their holes, which touch nowhere
     */
    public static List<Polygon> above(double[] xFaces, double[] yFaces, double[][] values, double level) {
        Contours plan = new Contours(xFaces, yFaces, values, level);
        Polygonizer rings = new Polygonizer(true);
        for (int i = 0; i + 1 < plan.xs.length; i++) {
            for (int j = 0; j + 1 < plan.ys.length; j++) {
                plan.cross(i, j, rings);
            }
        }
        // Otherwise the order of the rings, and where each begins, differ from one command to the next.
        Geometry all = rings.getGeometry().norm();
        return IntStream.range(0, all.getNumGeometries())
                .mapToObj(all::getGeometryN)
                .filter(part -> !part.isEmpty())
                .map(Polygon.class::cast)
                .toList();
    }

    /** The centres, the two outer faces, and just beyond each a node with no value, which closes every outline. */
    private static double[] nodes(double[] faces) {
        int last = faces.length - 1;
        double[] nodes = new double[last + 4];
        nodes[0] = faces[0] - CLEARANCE * (faces[1] - faces[0]);
        nodes[1] = faces[0];
        for (int i = 0; i < last; i++) {
            nodes[i + 2] = (faces[i] + faces[i + 1]) / 2;
        }
        nodes[last + 2] = faces[last];
        nodes[last + 3] = faces[last] + CLEARANCE * (faces[last] - faces[last - 1]);
        return nodes;
    }

    private double at(int i, int j) {
        if (i == 0 || j == 0 || i == xs.length - 1 || j == ys.length - 1) {
            return Double.NaN;
        }
        return values[Math.max(0, Math.min(values.length - 1, i - 2))][
                Math.max(0, Math.min(values[0].length - 1, j - 2))];
    }

    /** Adds the lines through the square that has this node at its lower left. */
    private void cross(int i, int j, Polygonizer rings) {
        List<Coordinate> crossings = new ArrayList<>();
        addCrossing(i, j, i + 1, j, crossings);
        addCrossing(i + 1, j, i + 1, j + 1, crossings);
        addCrossing(i, j + 1, i + 1, j + 1, crossings);
        addCrossing(i, j, i, j + 1, crossings);
        // At a saddle, the two corners on the other side of the level from the middle are cut off.
        double middle = (at(i, j) + at(i + 1, j) + at(i, j + 1) + at(i + 1, j + 1)) / 4;
        if (crossings.size() == 4 && (middle > level) != (at(i, j) > level)) {
            Collections.rotate(crossings, 1);
        }
        for (int k = 0; k < crossings.size(); k += 2) {
            rings.add(FACTORY.createLineString(new Coordinate[] {crossings.get(k), crossings.get(k + 1)}));
        }
    }

    private void addCrossing(int i, int j, int nextI, int nextJ, List<Coordinate> crossings) {
        if ((at(i, j) > level) != (at(nextI, nextJ) > level)) {
            double exact = (level - at(i, j)) / (at(nextI, nextJ) - at(i, j));
            double share = Double.isNaN(exact) ? 0.5 : Math.max(CLEARANCE, Math.min(1 - CLEARANCE, exact));
            crossings.add(new Coordinate(xs[i] + share * (xs[nextI] - xs[i]), ys[j] + share * (ys[nextJ] - ys[j])));
        }
    }
}
