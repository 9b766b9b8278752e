package org.plumecast.simulator.internal.rock;

import java.util.Optional;

/** A straight line: Pc = -pmax (sws - Sw) / (sws - swr), held between -pmax and 0. */
record LinearCapillary(double pmax, double swr, double sws) implements CapillaryPressure {

    @Override
    public void evaluate(double sg, double sn, double celsius, SaturationDual water, SaturationDual napl) {
        if (pmax == 0) {
            water.constant(0);
        } else {
            water.effectiveWater(1 - sg - sn, sws, swr).times(-pmax);
        }
        napl.constant(0);
    }

    @Override
    public Optional<String> fault() {
        return pmax == 0 || sws > swr ? Optional.empty() : Optional.of("sws must be above swr");
    }
}
