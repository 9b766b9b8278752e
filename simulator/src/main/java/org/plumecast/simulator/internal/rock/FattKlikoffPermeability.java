package org.plumecast.simulator.internal.rock;

import java.util.Optional;

/**
 * Fatt and Klikoff's curves.
 *
 * <pre>
 * s = (Sw - swr) / (1 - swr)
 * krw = s^3
 * krg = (1 - s)^3
 * </pre>
 */
record FattKlikoffPermeability(double swr) implements RelativePermeability {

    @Override
    public void evaluate(double sg, double sn, SaturationDual gas, SaturationDual water, SaturationDual napl) {
        double sw = 1 - sg - sn;
        water.effectiveWater(sw, swr, 1).power(3);
        gas.effectiveWater(sw, 1, swr).power(3);
        napl.constant(0);
    }

    @Override
    public Optional<String> fault() {
        return swr < 1 ? Optional.empty() : Optional.of("swr must be below 1");
    }
}
