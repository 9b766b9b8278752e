package org.plumecast.simulator.internal.rock;

import java.util.Optional;

/**
 * The function of Pickens. Sw is held between 1.001 swr and 0.999 s0.
 *
 * <pre>
 * r = (s0 - swr) / (s0 + swr) * (s0 + Sw) / (s0 - Sw)
 * Pc = -p0 arcosh(r)^(1/x)
 * </pre>
 */
record PickensCapillary(double p0, double swr, double s0, double x) implements CapillaryPressure {

    @Override
    public void evaluate(double sg, double sn, double celsius, SaturationDual water, SaturationDual napl) {
        double sw = water.ofWater(1 - sg - sn, 1).clamp(1.001 * swr, 0.999 * s0).value;
        double factor = (s0 - swr) / (s0 + swr);
        double r = factor * (s0 + sw) / (s0 - sw);
        double root = Math.sqrt(r * r - 1);
        double arcosh = Math.log(r + root);
        double pressure = -p0 * Math.pow(arcosh, 1 / x);

        water.chain(pressure, pressure / (x * arcosh * root) * 2 * factor * s0 / ((s0 - sw) * (s0 - sw)));
        napl.constant(0);
    }

    @Override
    public Optional<String> fault() {
        return swr > 0 && s0 > swr && x != 0
                ? Optional.empty()
                : Optional.of("needs 0 < swr < s0, and x other than zero");
    }
}
