package org.plumecast.simulator.internal.rock;

import java.util.Optional;

/**
 * Corey's curves.
 *
 * <pre>
 * s = (Sw - swr) / (1 - swr - sgr)
 * krw = s^4
 * krg = (1 - s)^2 (1 - s^2)
 * </pre>
 */
record CoreyPermeability(double swr, double sgr) implements RelativePermeability {

    @Override
    public void evaluate(double sg, double sn, SaturationDual gas, SaturationDual water, SaturationDual napl) {
        double sw = 1 - sg - sn;
        water.effectiveWater(sw, swr, 1 - sgr).power(4);
        evaluateGas(sw, swr, sgr, gas);
        napl.constant(0);
    }

    static void evaluateGas(double sw, double swr, double sgr, SaturationDual gas) {
        double s = gas.effectiveWater(sw, swr, 1 - sgr).value;
        double krg = (1 - s) * (1 - s) * (1 - s * s);

        gas.chain(krg, -2 * (1 - s) * (1 - s) * (1 + 2 * s));
    }

    @Override
    public Optional<String> fault() {
        return swr + sgr < 1 ? Optional.empty() : Optional.of("swr + sgr must be below 1");
    }
}
