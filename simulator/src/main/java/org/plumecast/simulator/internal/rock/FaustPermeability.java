package org.plumecast.simulator.internal.rock;

import java.util.Optional;

/**
 * Faust's curves for water and NAPL. Gas does not move.
 *
 * <pre>
 * krw = (Sw - 0.16)^2 / 0.64, above Sw = 0.16
 * krn = (0.8 - Sw)^2 / 0.64, below Sw = 0.8
 * </pre>
 */
record FaustPermeability() implements RelativePermeability {

    @Override
    public void evaluate(double sg, double sn, SaturationDual gas, SaturationDual water, SaturationDual napl) {
        double sw = 1 - sg - sn;
        water.effectiveWater(sw, 0.16, 0.96).power(2);
        napl.effectiveWater(sw, 0.8, 0).power(2);
        gas.constant(0);
    }

    @Override
    public Optional<String> fault() {
        return Optional.empty();
    }
}
