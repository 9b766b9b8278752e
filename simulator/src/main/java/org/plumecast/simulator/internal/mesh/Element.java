package org.plumecast.simulator.internal.mesh;

import java.io.Serializable;

/**
 * A volume element.
 *
 * @param name five characters, the number right-justified without a leading zero
 * @param rock an index into the model's rocks
 * @param volume m3
 * @param x of the centre, m; y and z likewise. T2VOC's own scheme does not use them
 */
public record Element(String name, int rock, double volume, double x, double y, double z) implements Serializable {
    /** @param axis 0, 1 or 2 */
    public double centre(int axis) {
        return axis == 0 ? x : axis == 1 ? y : z;
    }
}
