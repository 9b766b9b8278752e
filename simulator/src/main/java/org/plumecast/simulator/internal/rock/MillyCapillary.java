package org.plumecast.simulator.internal.rock;

import java.util.Optional;

/**
 * Milly's function. Sw is held above 1.001 swr.
 *
 * <pre>
 * A = 2.26 (0.371 / (Sw - swr) - 1)^(1/4), and 0 from Sw - swr = 0.371 on
 * Pc = -10^A cm of water
 * </pre>
 */
record MillyCapillary(double swr) implements CapillaryPressure {
    /** One centimetre of water, Pa. */
    private static final double CENTIMETRE = 97.783;
    /** Of the saturation above the residual, over which the suction changes. */
    private static final double RANGE = 0.371;

    @Override
    public void evaluate(double sg, double sn, double celsius, SaturationDual water, SaturationDual napl) {
        napl.constant(0);
        double mobile = water.ofWater(1 - sg - sn - swr, 1).atLeast(0.001 * swr).value;
        if (mobile >= RANGE) {
            water.constant(-CENTIMETRE);
            return;
        }
        double exponent = 2.26 * Math.pow(RANGE / mobile - 1, 0.25);
        double pressure = -CENTIMETRE * Math.pow(10, exponent);

        water.chain(pressure, -pressure * Math.log(10) * exponent / 4 * RANGE / (mobile * (RANGE - mobile)));
    }

    @Override
    public Optional<String> fault() {
        return swr > 0 && swr < 1 ? Optional.empty() : Optional.of("swr must lie between 0 and 1");
    }
}
