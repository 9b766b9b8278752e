package org.plumecast.ensemble.internal.unit;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.plumecast.simulator.internal.text.Refusal;

/**
 * A unit that a user may write.
 *
 * @param base the SI unit that it measures; temperatures are in C
 * @param size of one of it, in the base
 */
public record Unit(String name, String base, double size) implements Serializable {
    private static final double DAY = 86_400;
    private static final double YEAR = 365.25 * DAY;
    private static final double FOOT = 0.3048;
    private static final double POUND = 0.45359237;
    private static final double US_GALLON = 3.785411784e-3;
    private static final List<Unit> KNOWN = new ArrayList<>();

    static {
        define("s", 1, "s", "sec", "second", "seconds");
        define("s", 60, "min", "minute", "minutes");
        define("s", 3600, "h", "hr", "hour", "hours");
        define("s", DAY, "d", "day", "days");
        define("s", 7 * DAY, "week", "weeks");
        define("s", YEAR / 12, "month", "months");
        define("s", YEAR, "y", "yr", "year", "years");
        define("1/s", 1 / 3600.0, "1/h");
        define("1/s", 1 / DAY, "1/d");
        define("1/s", 1 / YEAR, "1/y");
        define("kg/m3", 1, "g/L");
        define("kg/m3", 1e-3, "mg/L", "g/m3", "ppm");
        define("kg/m3", 1e-6, "ug/L", "mg/m3", "ppb");
        define("kg/m3", 1e-9, "ng/L", "ug/m3");
        define("kg/m3", 1e3, "g/cm3", "kg/L");
        define("kg", 1e-3, "g");
        define("kg", 1e-6, "mg");
        define("kg", 1e3, "t");
        define("kg", POUND, "lb");
        define("kg/s", 1e-3, "g/s");
        define("kg/s", 1 / 3600.0, "kg/h");
        define("kg/s", 1 / DAY, "kg/d");
        define("kg/s", 1e-3 / DAY, "g/d");
        define("kg/s", 1 / YEAR, "kg/y");
        define("kg/s", 1e-6 / DAY, "mg/d");
        define("kg/s", 1e-3 / YEAR, "g/y");
        define("kg/s", POUND / DAY, "lb/d");
        define("kg/s", POUND / YEAR, "lb/y");
        define("m/s", 1e-2, "cm/s");
        define("m/s", 1 / DAY, "m/d");
        define("m/s", 1e-2 / DAY, "cm/d");
        define("m/s", 1e-3 / DAY, "mm/d");
        define("m/s", FOOT / DAY, "ft/d");
        define("m/s", FOOT, "ft/s");
        define("m/s", 1 / YEAR, "m/y");
        define("m/s", 1e-2 / YEAR, "cm/y");
        define("m/s", 1e-3 / YEAR, "mm/y");
        define("m/s", FOOT / YEAR, "ft/y");
        define("m/s", FOOT / 12 / YEAR, "in/y");
        define("m3/s", 1 / 3600.0, "m3/h");
        define("m3/s", 1 / DAY, "m3/d");
        define("m3/s", 1e-3, "L/s");
        define("m3/s", 1e-3 / 60, "L/min");
        define("m3/s", 1e-3 / DAY, "L/d");
        define("m3/s", US_GALLON / 60, "gpm");
        define("m3/s", US_GALLON / DAY, "gpd");
        define("m3/s", FOOT * FOOT * FOOT / DAY, "ft3/d");
        define("Pa", 1e2, "hPa", "mbar");
        define("Pa", 1e3, "kPa");
        define("Pa", 1e5, "bar");
        define("Pa", 1e6, "MPa");
        define("Pa", 101_325, "atm");
        define("Pa", 6894.757293168, "psi");
        define("Pa s", 1e-3, "cP");
        define("m", 1e-2, "cm");
        define("m", 1e-3, "mm");
        define("m", 1, "metre", "metres", "meter", "meters");
        define("m", 1e3, "km");
        define("m", FOOT, "ft", "feet");
        define("m", FOOT / 12, "in");
        define("m2", 9.869233e-13, "darcy");
        define("m2", 9.869233e-16, "mD");
        define("m2", 1e-4, "cm2");
        define("m2", FOOT * FOOT, "ft2");
        define("m2", 43_560 * FOOT * FOOT, "acre", "acres");
        define("m2", 1e4, "ha");
        define("1/m", 1e2, "1/cm");
        define("1/m", 1 / FOOT, "1/ft");
        define("m2/s", 1e-4, "cm2/s");
        define("m2/s", 1 / DAY, "m2/d");
        define("m2/s", FOOT * FOOT / DAY, "ft2/d");
        define("m3/kg", 1e-3, "L/kg", "mL/g");
        define("J/kg", 1e3, "kJ/kg");
        define("W", 1e3, "kW");
        define("C", 1, "degC", "°C");
        define("", 1e-2, "%");
    }

    private static void define(String base, double size, String... names) {
        for (String name : names) {
            KNOWN.add(new Unit(name, base, size));
        }
    }

    public static Unit si(String base) {
        return new Unit(base, base, 1);
    }

    /**
     * Finds a unit of the given base, whatever its letter case, and with either sign for micro.
     *
     * @throws Refusal where there is none, listing those that there are
     */
    public static Unit of(String name, String base) {
        return find(name, base)
                .orElseThrow(() -> new Refusal("\"" + name + "\" is not a unit of this quantity; use "
                        + choices(base)
                                .map(unit -> unit.name.isEmpty() ? "a bare number" : unit.name)
                                .distinct()
                                .collect(Collectors.joining(", "))));
    }

    /** As {@link #of}, but empty where there is none. */
    public static Optional<Unit> find(String name, String base) {
        String plain = name.strip()
                .replace('\u00b5', 'u')
                .replace('\u03bc', 'u')
                .replace('\u039c', 'u')
                .replace('\u00b2', '2')
                .replace('\u00b3', '3')
                .replace("^", "");
        // Millipascals must not be read as megapascals.
        return choices(base)
                .filter(unit -> unit.name.equalsIgnoreCase(plain) && !plain.equals("mPa"))
                .findFirst();
    }

    private static Stream<Unit> choices(String base) {
        return Stream.concat(Stream.of(si(base)), KNOWN.stream().filter(unit -> unit.base.equals(base)));
    }

    /** The largest of seconds, hours, days and years of which a time is at least two. */
    public static Unit forDuration(double seconds) {
        return Stream.of("y", "d", "h")
                .map(name -> of(name, "s"))
                .filter(each -> Math.abs(seconds) >= 2 * each.size)
                .findFirst()
                .orElse(si("s"));
    }

    public double toSi(double value) {
        return value * size;
    }

    public double fromSi(double value) {
        return value / size;
    }
}
