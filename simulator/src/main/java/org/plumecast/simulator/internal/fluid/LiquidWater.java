package org.plumecast.simulator.internal.fluid;

import org.jspecify.annotations.Nullable;
import org.plumecast.simulator.internal.math.Dual;
import org.plumecast.simulator.internal.math.Interpolant;

/**
 * The liquid water of one element, read from an interpolant of {@link Water}: quintic in temperature, and cubic in
 * pressure within bands of 1 MPa. While the temperature stays, a new pressure costs three cubics.
 */
public final class LiquidWater {
    private static final double BAND = 1e6;
    private static final int NO_BAND = -1;
    private static final int TERMS = 4;
    private static final int VOLUME = 0;
    private static final int FLUIDITY = TERMS;
    private static final int ENTHALPY = 2 * TERMS;
    private static final int COLUMNS = 3 * TERMS;
    private static final double[] NODES = Interpolant.lobattoNodes(TERMS);
    private static final @Nullable Interpolant[] BANDS = new Interpolant[(int) (Constants.MAX_PRESSURE / BAND)];

    private final double[] terms = new double[COLUMNS];
    private final double[] slopes = new double[COLUMNS];
    private double temperature;
    private int band = NO_BAND;
    private double position;

    /** Moves to a temperature in C and a pressure in Pa. */
    public void moveTo(double celsius, double pressure) {
        double bands = pressure * (1 / BAND);
        int wanted = (int) bands;
        if (celsius != temperature || wanted != band) {
            temperature = celsius;
            band = wanted;
            interpolant(wanted).evaluate(celsius, 0, COLUMNS, terms, slopes);
        }
        position = 2 * (bands - wanted) - 1;
    }

    public void specificVolume(Dual result) {
        read(VOLUME, result);
    }

    /** The inverse of viscosity. */
    public void fluidity(Dual result) {
        read(FLUIDITY, result);
    }

    public void enthalpy(Dual result) {
        read(ENTHALPY, result);
    }

    private void read(int at, Dual result) {
        double u = position;
        double[] c = terms;
        double[] s = slopes;
        result.set(
                c[at] + u * (c[at + 1] + u * (c[at + 2] + u * c[at + 3])),
                (c[at + 1] + u * (2 * c[at + 2] + 3 * u * c[at + 3])) * (2 / BAND),
                0,
                0,
                s[at] + u * (s[at + 1] + u * (s[at + 2] + u * s[at + 3])));
    }

    /** Two threads may both make a band's interpolant; they are equal, and safe to publish by their final fields. */
    private static Interpolant interpolant(int band) {
        Interpolant known = BANDS[band];
        if (known == null) {
            known = new Interpolant(
                    (celsius, values) -> fit(band, celsius, values),
                    COLUMNS,
                    Constants.MAX_TEMPERATURE,
                    ThermalProperties.PIECE_WIDTH);
            BANDS[band] = known;
        }
        return known;
    }

    private static void fit(int band, double celsius, double[] values) {
        for (int i = 0; i < TERMS; i++) {
            double pressure = (band + (NODES[i] + 1) / 2) * BAND;
            values[VOLUME + i] = Water.specificVolume(celsius, pressure);
            values[FLUIDITY + i] = 1 / Water.viscosity(celsius, pressure);
            values[ENTHALPY + i] = Water.enthalpy(celsius, pressure);
        }
        for (int at = 0; at < COLUMNS; at += TERMS) {
            Interpolant.toPowers(NODES, values, at);
        }
    }
}
