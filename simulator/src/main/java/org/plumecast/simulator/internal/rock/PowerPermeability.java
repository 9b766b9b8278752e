package org.plumecast.simulator.internal.rock;

import java.util.Optional;

/** For each of the three phases, kr = ((S - Sr) / (1 - Sr))^n, where Sr is its residual saturation. */
record PowerPermeability(double swr, double snr, double sgr, double n) implements RelativePermeability {

    @Override
    public void evaluate(double sg, double sn, SaturationDual gas, SaturationDual water, SaturationDual napl) {
        water.effectiveWater(1 - sg - sn, swr, 1).power(n);
        napl.effectiveNapl(sn, snr, 1).power(n);
        gas.effectiveGas(sg, sgr, 1).power(n);
    }

    @Override
    public Optional<String> fault() {
        return fault(swr, snr, sgr, n);
    }

    /** Stone's law has the same parameters, within the same limits. */
    static Optional<String> fault(double swr, double snr, double sgr, double n) {
        return n > 0 && swr >= 0 && snr >= 0 && sgr >= 0 && swr + snr < 1 && sgr < 1
                ? Optional.empty()
                : Optional.of("n must be above zero, no residual saturation negative, and sgr and swr + snr below 1");
    }
}
