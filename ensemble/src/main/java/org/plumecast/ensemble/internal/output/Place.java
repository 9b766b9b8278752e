package org.plumecast.ensemble.internal.output;

import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Where an output is read. Names are as the user wrote them. */
public sealed interface Place extends Serializable {
    /** One element, or several as one well would draw from them; {@code VOC_MASS} is their sum. */
    record Elements(List<String> names) implements Place {}

    /** The element that holds it. */
    record Point(double x, double y, double z) implements Place {}

    /** The whole model or one rock, in all or in one phase: gas, aqueous, napl or sorbed. */
    record Region(@Nullable String rock, @Nullable String phase) implements Place {}

    /** A well of a site. */
    record Well(String name) implements Place {}

    /**
     * A transect.
     *
     * @param axis across which it lies: 0 for x, 1 for y and 2 for z
     */
    record Plane(int axis, double position) implements Place {}

    /** Wherever the groundwater holds more than a concentration, in kg/m3. */
    record Plume(double above) implements Place {}

    /** All sources of one name. */
    record AtSource(String name) implements Place {}

    /** The flow from one element to a neighbour. */
    record Across(String from, String to) implements Place {}
}
