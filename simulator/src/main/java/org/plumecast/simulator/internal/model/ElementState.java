package org.plumecast.simulator.internal.model;

import java.io.Serializable;
import java.util.List;
import org.plumecast.simulator.internal.phase.FluidState;

/**
 * What a run starts from and leaves behind in one element.
 *
 * @param porosity before the element's factor, so that it passes from run to run unchanged; zero means the rock's
 * @param daughters the mass fraction of each in the water; empty where there are none yet
 */
public record ElementState(FluidState fluid, double porosity, List<Double> daughters) implements Serializable {
    public ElementState(FluidState fluid, double porosity) {
        this(fluid, porosity, List.of());
    }
}
