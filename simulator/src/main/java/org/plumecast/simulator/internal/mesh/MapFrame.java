package org.plumecast.simulator.internal.mesh;

import java.io.Serializable;

/**
 * Where a grid lies on the map.
 *
 * @param east of the grid's (0, 0), m
 * @param rotation of the grid's x axis, degrees anticlockwise from east
 */
public record MapFrame(double east, double north, double rotation) implements Serializable {
    public static final MapFrame IDENTITY = new MapFrame(0, 0, 0);

    /** The grid's x and y of a point on the map. */
    public double[] toGrid(double mapEast, double mapNorth) {
        return turned(mapEast - east, mapNorth - north, -rotation);
    }

    /** The easting and northing of a point on the grid. */
    public double[] toMap(double x, double y) {
        double[] offset = turned(x, y, rotation);
        return new double[] {east + offset[0], north + offset[1]};
    }

    private static double[] turned(double x, double y, double degrees) {
        double cosine = Math.cos(Math.toRadians(degrees));
        double sine = Math.sin(Math.toRadians(degrees));
        return new double[] {x * cosine - y * sine, x * sine + y * cosine};
    }
}
