package org.plumecast.simulator.internal.rock;

import java.util.Optional;
import org.plumecast.simulator.internal.fluid.Constants;

/**
 * Leverett's function, with the surface tension of water by IAPWS.
 *
 * <pre>
 * u = (1 - Sw) / (1 - swr),  y = 1 - T / Tc
 * sigma = 0.2358 y^1.256 (1 - 0.625 y) N/m
 * Pc = -p0 sigma (1.417 u - 2.120 u^2 + 1.263 u^3)
 * </pre>
 */
record LeverettCapillary(double p0, double swr) implements CapillaryPressure {
    /** K, as IAPWS has it in the surface tension of water. */
    private static final double CRITICAL_TEMPERATURE = 647.096;

    @Override
    public void evaluate(double sg, double sn, double celsius, SaturationDual water, SaturationDual napl) {
        double sw = 1 - sg - sn;
        double y = belowCritical(celsius);
        double tension = 0.2358 * Math.pow(y, 1.256) * (1 - 0.625 * y);
        double u = (1 - sw) / (1 - swr);
        double pressure = -p0 * tension * u * (1.417 + u * (-2.120 + 1.263 * u));

        water.ofWater(pressure, p0 * tension * (1.417 + u * (-2 * 2.120 + 3 * 1.263 * u)) / (1 - swr));
        napl.constant(0);
    }

    @Override
    public boolean dependsOnTemperature() {
        return true;
    }

    @Override
    public double slopeByTemperature(double water, double celsius) {
        double y = belowCritical(celsius);
        return water * (0.625 / (1 - 0.625 * y) - 1.256 / y) / CRITICAL_TEMPERATURE;
    }

    private static double belowCritical(double celsius) {
        return 1 - (celsius + Constants.KELVIN) / CRITICAL_TEMPERATURE;
    }

    @Override
    public Optional<String> fault() {
        return swr < 1 ? Optional.empty() : Optional.of("swr must be below 1");
    }
}
