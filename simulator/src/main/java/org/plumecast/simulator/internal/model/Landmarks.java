package org.plumecast.simulator.internal.model;

import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.plumecast.simulator.internal.mesh.Lattice;
import org.plumecast.simulator.internal.mesh.MapFrame;

/**
 * What a site knows of its places, beyond the mesh. Positions are on the grid's axes, in m.
 *
 * @param map where the grid lies on the map
 * @param plumeAxis null for a deck
 */
public record Landmarks(
        List<Screen> wells, MapFrame map, @Nullable PlumeAxis plumeAxis) implements Serializable {
    /** Of a deck. */
    public static final Landmarks NONE = new Landmarks(List.of(), MapFrame.IDENTITY, null);

    /** A well's position, and the elevations between which it is open. */
    public record Screen(String name, double x, double y, double bottom, double top) implements Serializable {
        /** In a layer, m. A screen of no length counts as one of 1 m in the layer that holds it. */
        public double lengthIn(Lattice lattice, int layer) {
            if (top > bottom) {
                return lattice.overlap(2, layer, bottom, top);
            }
            return lattice.indexAt(2, top) == layer ? 1 : 0;
        }
    }

    /**
     * The line along which a plume's length is measured.
     *
     * @param direction of the regional flow, radians anticlockwise from the grid's x axis
     */
    public record PlumeAxis(double x, double y, double direction) implements Serializable {
        public double distanceAlong(double pointX, double pointY) {
            return (pointX - x) * Math.cos(direction) + (pointY - y) * Math.sin(direction);
        }
    }

    public Landmarks {
        wells = List.copyOf(wells);
    }

    public boolean ofSite() {
        return plumeAxis != null;
    }
}
