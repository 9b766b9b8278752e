package org.plumecast.simulator.internal.rock;

import java.util.Optional;

/**
 * Grant's curves.
 *
 * <pre>
 * s = (Sw - swr) / (1 - swr - sgr)
 * krw = s^4
 * krg = 1 - krw
 * </pre>
 */
record GrantPermeability(double swr, double sgr) implements RelativePermeability {

    @Override
    public void evaluate(double sg, double sn, SaturationDual gas, SaturationDual water, SaturationDual napl) {
        water.effectiveWater(1 - sg - sn, swr, 1 - sgr).power(4);
        gas.complementOf(water);
        napl.constant(0);
    }

    @Override
    public Optional<String> fault() {
        return swr + sgr < 1 ? Optional.empty() : Optional.of("swr + sgr must be below 1");
    }
}
