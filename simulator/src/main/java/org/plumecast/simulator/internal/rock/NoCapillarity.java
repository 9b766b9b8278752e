package org.plumecast.simulator.internal.rock;

import java.util.Optional;

/** All phases are at one pressure. */
record NoCapillarity() implements CapillaryPressure {

    @Override
    public void evaluate(double sg, double sn, double celsius, SaturationDual water, SaturationDual napl) {
        water.constant(0);
        napl.constant(0);
    }

    @Override
    public Optional<String> fault() {
        return Optional.empty();
    }
}
