package org.plumecast.simulator.internal.rock;

import java.util.Optional;

/**
 * Straight lines, each held between 0 and 1.
 *
 * <pre>
 * krw = (Sw - swr) / (sws - swr)
 * krg = (Sg - sgr) / (sgs - sgr)
 * krn = (Sn - snr) / (sns - snr)
 * </pre>
 *
 * <p>Without snr NAPL does not move. With snr but no sns it takes the water's line.
 */
record LinearPermeability(double swr, double sgr, double sws, double sgs, double snr, double sns)
        implements RelativePermeability {

    @Override
    public void evaluate(double sg, double sn, SaturationDual gas, SaturationDual water, SaturationDual napl) {
        water.effectiveWater(1 - sg - sn, swr, sws);
        gas.effectiveGas(sg, sgr, sgs);
        if (snr <= 0) {
            napl.constant(0);
        } else if (sns > 0) {
            napl.effectiveNapl(sn, snr, sns);
        } else {
            napl.effectiveNapl(sn, swr, sws);
        }
    }

    @Override
    public Optional<String> fault() {
        return sws > swr && sgs > sgr && (snr <= 0 || sns <= 0 || sns > snr)
                ? Optional.empty()
                : Optional.of("each upper saturation must be above its lower one");
    }
}
