package org.plumecast.simulator.internal.model;

import java.io.Serializable;

/**
 * Which processes act, and how their terms are formed.
 *
 * @param gravity m/s2
 * @param vapourDiffusivity of water vapour in air at 0 C and 1 bar, m2/s; zero turns all gas diffusion off
 * @param vapourDiffusivityExponent of its rise with temperature
 * @param linearConductivity whether conductivity follows liquid saturation itself, and not its square root
 * @param productionBySaturation whether a sink draws phases by their mass in place, and not by their mobility
 * @param accurateTransport whether the VOC moves by the transport package, and not by T2VOC's upstream weighting
 */
public record Physics(
        boolean isothermal,
        double gravity,
        double vapourDiffusivity,
        double vapourDiffusivityExponent,
        boolean linearConductivity,
        boolean productionBySaturation,
        Weighting weighting,
        boolean accurateTransport)
        implements Serializable {
    /** With T2VOC's own scheme. */
    public Physics(
            boolean isothermal,
            double gravity,
            double vapourDiffusivity,
            double vapourDiffusivityExponent,
            boolean linearConductivity,
            boolean productionBySaturation,
            Weighting weighting) {
        this(
                isothermal,
                gravity,
                vapourDiffusivity,
                vapourDiffusivityExponent,
                linearConductivity,
                productionBySaturation,
                weighting,
                false);
    }

    Physics accurate() {
        return new Physics(
                isothermal,
                gravity,
                vapourDiffusivity,
                vapourDiffusivityExponent,
                linearConductivity,
                productionBySaturation,
                weighting,
                true);
    }
}
