package org.plumecast.ensemble.internal.unit;

import org.plumecast.simulator.internal.text.Decimals;

/** Values with their units, as a person reads them. Times are given in seconds. */
public final class Quantities {

    private Quantities() {}

    public static String brief(double value, String unit) {
        return unit.equals("s") ? duration(value) : (Decimals.brief(value) + " " + unit).strip();
    }

    public static String duration(double seconds) {
        Unit unit = Unit.forDuration(seconds);
        return Decimals.brief(unit.fromSi(seconds)) + " " + unit.name();
    }

    /** As {@link #duration} where that loses nothing, else in seconds. */
    public static String exactDuration(double seconds) {
        Unit unit = Unit.forDuration(seconds);
        return unit.toSi(Double.parseDouble(Decimals.brief(unit.fromSi(seconds)))) == seconds
                ? duration(seconds)
                : Decimals.exact(seconds) + " s";
    }

    public static String range(double lower, double upper, String unit) {
        return (Double.isFinite(lower) ? brief(lower, unit) : "-inf") + " to "
                + (Double.isFinite(upper) ? brief(upper, unit) : "inf");
    }
}
