package org.plumecast.simulator.internal.rock;

import java.util.Optional;

/**
 * Verma's curves.
 *
 * <pre>
 * s = (Sw - swr) / (sws - swr)
 * krw = s^3
 * krg = a + b s + c s^2, held between 0 and 1
 * </pre>
 */
record VermaPermeability(double swr, double sws, double a, double b, double c) implements RelativePermeability {

    @Override
    public void evaluate(double sg, double sn, SaturationDual gas, SaturationDual water, SaturationDual napl) {
        double sw = 1 - sg - sn;
        water.effectiveWater(sw, swr, sws).power(3);
        double s = gas.effectiveWater(sw, swr, sws).value;
        double krg = a + s * (b + s * c);

        gas.chain(krg, b + 2 * s * c).clamp(0, 1);
        napl.constant(0);
    }

    @Override
    public Optional<String> fault() {
        return sws > swr ? Optional.empty() : Optional.of("sws must be above swr");
    }
}
