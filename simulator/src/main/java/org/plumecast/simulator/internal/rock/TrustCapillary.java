package org.plumecast.simulator.internal.rock;

import java.util.Optional;

/** The function of TRUST: Pc = -pe - p0 ((1 - Sw) / (Sw - swr))^(1/eta), and no lower than -pmax. */
record TrustCapillary(double p0, double swr, double eta, double pe, double pmax) implements CapillaryPressure {
    /** Pa. The function is infinite at the residual saturation, and stops here where a deck gives no limit. */
    private static final double DEFAULT_PMAX = 5e8;

    @Override
    public void evaluate(double sg, double sn, double celsius, SaturationDual water, SaturationDual napl) {
        double sw = 1 - sg - sn;
        double strongest = pmax > 0 ? pmax : DEFAULT_PMAX;
        if (sw <= swr) {
            water.constant(-strongest);
        } else if (sw >= 1) {
            water.constant(0);
        } else {
            double suction = p0 * Math.pow((1 - sw) / (sw - swr), 1 / eta);
            double pressure = -pe - suction;

            water.ofWater(pressure, suction / eta * (1 / (1 - sw) + 1 / (sw - swr)))
                    .atLeast(-strongest);
        }
        CapillaryPressure.taperNearSaturation(sw, water);
        napl.constant(0);
    }

    @Override
    public Optional<String> fault() {
        return swr < 1 && eta > 0 && pmax >= 0 ? Optional.empty() : Optional.of("needs swr < 1, eta > 0 and pmax >= 0");
    }
}
