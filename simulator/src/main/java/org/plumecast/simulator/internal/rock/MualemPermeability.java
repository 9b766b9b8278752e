package org.plumecast.simulator.internal.rock;

import java.util.Optional;

/**
 * Mualem's model on van Genuchten's retention curve.
 *
 * <pre>
 * s = (Sw - swr) / (sws - swr)
 * krw = sqrt(s) (1 - (1 - s^(1/m))^m)^2
 * krg = 1 - krw, or Corey's where sgr is given
 * </pre>
 */
record MualemPermeability(double m, double swr, double sws, double sgr) implements RelativePermeability {

    @Override
    public void evaluate(double sg, double sn, SaturationDual gas, SaturationDual water, SaturationDual napl) {
        double sw = 1 - sg - sn;
        double perRange = 1 / (sws - swr);
        double deficit = (sws - sw) * perRange;
        double drained = VanGenuchten.drained(deficit, m);
        double term = VanGenuchten.mualemTerm(deficit, drained, m);
        double s = water.effectiveWater(sw, swr, sws).value;
        double root = Math.sqrt(s);
        double krw = (1 - term) * (1 - term) * root;

        double termByWater = -VanGenuchten.mualemTermSlope(deficit, drained, term) * perRange;
        water.ofWater(krw, VanGenuchten.mualemSlope(root, -water.byGas, 1 - term, -termByWater));
        if (sgr > 0 && sw < sws) {
            CoreyPermeability.evaluateGas(sw, swr, sgr, gas);
        } else {
            gas.complementOf(water);
        }
        napl.constant(0);
    }

    @Override
    public Optional<String> fault() {
        return m > 0 && m < 1 && sws > swr && swr + sgr < 1
                ? Optional.empty()
                : Optional.of("m must lie between 0 and 1, sws above swr, and swr + sgr below 1");
    }
}
