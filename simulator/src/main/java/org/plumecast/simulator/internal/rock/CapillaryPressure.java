package org.plumecast.simulator.internal.rock;

import java.util.Optional;

/** One rock's capillary pressures as functions of saturation. Each {@link CapillaryLaw} has a class of its own. */
interface CapillaryPressure {
    /**
     * Sets the pressures of water and NAPL less that of the gas, in Pa, so a suction is negative. The saturations are
     * those of gas and NAPL; that of water is 1 - sg - sn. It must allocate nothing.
     */
    void evaluate(double sg, double sn, double celsius, SaturationDual water, SaturationDual napl);

    /** What is wrong with its parameters, as in "n must be above 1". */
    Optional<String> fault();

    default boolean dependsOnTemperature() {
        return false;
    }

    /** The slope per K of the water's capillary pressure, given its value. */
    default double slopeByTemperature(double water, double celsius) {
        return 0;
    }

    /** Takes a pressure linearly to zero above Sw = 0.999, for a law that has a jump or an infinite slope at Sw = 1. */
    static void taperNearSaturation(double sw, SaturationDual water) {
        if (sw > 0.999) {
            water.times(1000 * (1 - sw), 1000, 1000);
        }
    }
}
