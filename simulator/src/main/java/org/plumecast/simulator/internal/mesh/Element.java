package org.plumecast.simulator.internal.mesh;

import java.io.Serializable;

/**
 * A volume element.
 *
 * @param name five characters, the number right-justified without a leading zero
 * @param rock an index into the model's rocks
 * @param volume m3
 * @param x of the centre, m; y and z likewise. T2VOC's own scheme does not use them
 * @param modifier a deck's PMX: it multiplies the rock's permeability, and its root divides the capillary pressure
 */
public record Element(String name, int rock, double volume, double x, double y, double z, double modifier)
        implements Serializable {
    public Element(String name, int rock, double volume, double x, double y, double z) {
        this(name, rock, volume, x, y, z, 1);
    }

    public Element withModifier(double changed) {
        return new Element(name, rock, volume, x, y, z, changed);
    }

    /** Leverett's scaling. Nothing flows in an element without permeability, so that keeps its rock's curve. */
    public double capillaryScale() {
        return modifier > 0 ? 1 / Math.sqrt(modifier) : 1;
    }
    /** @param axis 0, 1 or 2 */
    public double centre(int axis) {
        return axis == 0 ? x : axis == 1 ? y : z;
    }
}
