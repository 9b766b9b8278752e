package org.plumecast.simulator.internal.rock;

import java.util.Optional;

/** The power law of Pickens: krw = Sw^n and krg = 1. */
record PickensPermeability(double n) implements RelativePermeability {

    @Override
    public void evaluate(double sg, double sn, SaturationDual gas, SaturationDual water, SaturationDual napl) {
        water.effectiveWater(1 - sg - sn, 0, 1).power(n);
        gas.constant(1);
        napl.constant(0);
    }

    @Override
    public Optional<String> fault() {
        return n > 0 ? Optional.empty() : Optional.of("n must be above zero");
    }
}
