package org.plumecast.ensemble.internal.parameter;

import java.io.Serializable;
import java.util.List;

/**
 * Ties a parameter to the places that it sets in every stage.
 *
 * @param targets as a study file writes them, such as {@code rock.SAND1.permeability}
 * @param factor whether the value multiplies the deck's own, and does not replace it
 * @param overrules whether it belongs to a scenario, and so is applied to what the parameters have made
 */
public record Binding(List<String> targets, boolean factor, boolean overrules) implements Serializable {
    /** Of a parameter. */
    public Binding(List<String> targets, boolean factor) {
        this(targets, factor, false);
    }

    public Binding {
        targets = List.copyOf(targets);
    }
}
