package org.plumecast.simulator.internal.phase;

import static org.plumecast.simulator.internal.fluid.ThermalProperties.VOC_PRESSURE;
import static org.plumecast.simulator.internal.fluid.ThermalProperties.WATER_PRESSURE;

import org.plumecast.simulator.internal.fluid.ThermalProperties;
import org.plumecast.simulator.internal.math.Dual;

/** The {@link ThermalProperties} of one element, read again only when its temperature changes. */
public final class ThermalLookup {
    final ThermalProperties properties;
    final double[] values = new double[ThermalProperties.COLUMNS];
    final double[] slopes = new double[ThermalProperties.COLUMNS];

    private double temperature;
    /** How many of the columns hold for that temperature. */
    private int columns;

    public ThermalLookup(ThermalProperties properties) {
        this.properties = properties;
    }

    /** The top of the range of the correlations, C. */
    public double maxTemperature() {
        return properties.maxTemperature();
    }

    /** One of the columns of {@link ThermalProperties}, at the temperature last asked about. */
    public double get(int column) {
        return values[column];
    }

    /** Its change per K. */
    public double slope(int column) {
        return slopes[column];
    }

    /** Of water and VOC together, over liquid in which the VOC has this activity, Pa. */
    public double vapourPressure(double celsius, double activity) {
        moveTo(celsius, VOC_PRESSURE + 1);
        return values[WATER_PRESSURE] + activity * values[VOC_PRESSURE];
    }

    /** The change of temperature that brings that sum to a target, if its logarithm is a straight line. */
    public double warmingTo(double target, double celsius, double activity) {
        double now = vapourPressure(celsius, activity);
        return Math.log(target / now) * now / (slopes[WATER_PRESSURE] + activity * slopes[VOC_PRESSURE]);
    }

    void moveTo(double celsius, boolean gas) {
        moveTo(celsius, gas ? ThermalProperties.COLUMNS : ThermalProperties.LIQUID_COLUMNS);
    }

    private void moveTo(double celsius, int wanted) {
        if (celsius != temperature || wanted > columns) {
            properties.evaluate(celsius, celsius == temperature ? columns : 0, wanted, values, slopes);
            temperature = celsius;
            columns = wanted;
        }
    }

    void read(int column, Dual result) {
        result.set(values[column], 0, 0, 0, slopes[column]);
    }
}
