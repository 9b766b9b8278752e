package org.plumecast.simulator.internal.rock;

import java.util.Optional;

/**
 * Van Genuchten's retention curve.
 *
 * <pre>
 * s = (Sw - swr) / (sws - swr)
 * Pc = -p0 (s^(-1/m) - 1)^(1 - m), held between -pmax and 0
 * </pre>
 */
record VanGenuchtenCapillary(double m, double swr, double inverseP0, double pmax, double sws)
        implements CapillaryPressure {

    @Override
    public void evaluate(double sg, double sn, double celsius, SaturationDual water, SaturationDual napl) {
        double sw = 1 - sg - sn;
        if (sw <= swr) {
            water.constant(-pmax);
        } else {
            double perRange = 1 / (sws - swr);
            double deficit = (sws - sw) * perRange;
            double drained = VanGenuchten.drained(deficit, m);
            double head = VanGenuchten.head(drained, m);

            double headByWater = -VanGenuchten.headSlope(deficit, drained, head, m) * perRange;
            water.ofWater(head, headByWater).times(-1 / inverseP0).clamp(-pmax, 0);
        }
        CapillaryPressure.taperNearSaturation(sw, water);
        napl.constant(0);
    }

    @Override
    public Optional<String> fault() {
        return m > 0 && m < 1 && inverseP0 > 0 && pmax > 0 && sws > swr
                ? Optional.empty()
                : Optional.of("needs 0 < m < 1, 1/p0 > 0, pmax > 0 and sws > swr");
    }
}
