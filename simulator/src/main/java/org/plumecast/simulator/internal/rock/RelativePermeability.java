package org.plumecast.simulator.internal.rock;

import java.util.Optional;

/** One rock's relative permeabilities as functions of saturation. Each {@link PermeabilityLaw} has a class of its own. */
interface RelativePermeability {
    /** Sets all three at these saturations of gas and NAPL; that of water is 1 - sg - sn. It must allocate nothing. */
    void evaluate(double sg, double sn, SaturationDual gas, SaturationDual water, SaturationDual napl);

    /** What is wrong with its parameters, as in "n must be above 1". */
    Optional<String> fault();

    /** Whether {@link SaturationFunctions} is to stop a phase that has all but vanished, in case the law does not. */
    default boolean needsTaper() {
        return true;
    }
}
