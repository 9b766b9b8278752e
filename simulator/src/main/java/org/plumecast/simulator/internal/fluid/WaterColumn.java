package org.plumecast.simulator.internal.fluid;

import org.plumecast.simulator.internal.math.Dual;

/**
 * Clean water at rest, which turns a pressure into a head and back: P = 101325 Pa + rho g (head - z). The density is
 * that halfway down the column, so that a head is the same at every depth of still water. It is not for two threads.
 */
public final class WaterColumn {
    /** Pa. */
    public static final double ATMOSPHERE = 101_325;

    /** m/s2. */
    public static final double GRAVITY = 9.80665;

    /** Pa. Water under more suction than this is taken to be no lighter. */
    private static final double LEAST_PRESSURE = 1000;

    private final LiquidWater water = new LiquidWater();
    private final Dual property = new Dual();

    /** The height of the column that gives a pressure, m. */
    public double height(double pressure, double celsius, double gravity) {
        return (pressure - ATMOSPHERE) / (gravity * density((pressure + ATMOSPHERE) / 2, celsius));
    }

    /** Under a column of this height, at standard gravity, Pa. */
    public double pressure(double height, double celsius) {
        double pressure = ATMOSPHERE;
        // Water is so stiff that each round gains four digits.
        for (int round = 0; round < 4; round++) {
            pressure = ATMOSPHERE + GRAVITY * height * density((pressure + ATMOSPHERE) / 2, celsius);
        }
        return pressure;
    }

    /** kg/m3. */
    public double density(double pressure, double celsius) {
        water.moveTo(celsius, Math.max(LEAST_PRESSURE, pressure));
        water.specificVolume(property);
        return 1 / property.value;
    }

    /** That gives a hydraulic conductivity in m/s, k = K mu / (rho g), in m2. */
    public double permeability(double conductivity, double celsius) {
        double density = density(ATMOSPHERE, celsius);
        water.fluidity(property);
        return conductivity / (property.value * density * GRAVITY);
    }
}
