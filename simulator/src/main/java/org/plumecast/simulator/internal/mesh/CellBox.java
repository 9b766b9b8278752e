package org.plumecast.simulator.internal.mesh;

/** The extent of an element in a regular mesh, in m. In a radial one x is the radius, and y has no extent. */
public record CellBox(double xMin, double xMax, double yMin, double yMax, double zMin, double zMax) {
    public CellBox scaled(double factor) {
        return new CellBox(xMin * factor, xMax * factor, yMin * factor, yMax * factor, zMin * factor, zMax * factor);
    }

    Element element(String name, double volume) {
        return new Element(name, 0, volume, (xMin + xMax) / 2, (yMin + yMax) / 2, (zMin + zMax) / 2);
    }
}
