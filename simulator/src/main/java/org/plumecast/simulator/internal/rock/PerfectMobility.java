package org.plumecast.simulator.internal.rock;

import java.util.Optional;

/** Every phase has a relative permeability of 1. */
record PerfectMobility() implements RelativePermeability {

    @Override
    public void evaluate(double sg, double sn, SaturationDual gas, SaturationDual water, SaturationDual napl) {
        gas.constant(1);
        water.constant(1);
        napl.constant(1);
    }

    @Override
    public Optional<String> fault() {
        return Optional.empty();
    }
}
