package org.plumecast.app.internal.site;

import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.plumecast.app.internal.yaml.Entry;
import org.plumecast.ensemble.internal.unit.Unit;
import org.plumecast.simulator.internal.text.Decimals;
import org.plumecast.simulator.internal.text.Refusal;

/** Catches a site's number that has lost its unit, wherever it is written. A bare number is in SI units. */
public final class BareNumbers {
    /** In s. A bare time below it has lost its unit. */
    public static final double LEAST_TIME = 3600;

    /** A value this many times the site's own, or as much less, is unlikely to be meant. */
    private static final double FAR_APART = 30;

    /** From this size on, a bare number was more likely meant in another unit. */
    private record Slip(double least, String advice) {}

    private static final Map<String, Slip> SLIPS = Map.of(
            "mass_rate", new Slip(1e-3, "a bare number is in kg/s; write its unit, as in %s g/d"),
            "pumping", new Slip(0.5, "a bare number is in m3/s; write its unit, as in %s gpm"),
            "foc", new Slip(0.1, "this is a fraction, and as much as in peat; for a percentage write %s %%"),
            "temperature", new Slip(40, "this is in C, and hot for groundwater; if it is %s F, convert it"));

    private BareNumbers() {}

    /** @param key of the number in a site file */
    public static void warnOfSize(Entry entry, String key, double value) {
        Slip slip = SLIPS.get(key);
        if (slip != null
                && Math.abs(value) >= slip.least()
                && entry.firstBareNumber().isPresent()) {
            entry.warn(String.format(Locale.ROOT, slip.advice(), entry.text()));
        }
    }

    /**
     * For a study's bare number that takes the place of one of its site's.
     *
     * @param base its SI unit
     * @param written the unit that the site writes it in
     * @param own the site's value
     * @throws Refusal where it suits that unit far better, or is too short a time
     */
    public static void requireMeantInSi(double value, String base, @Nullable Unit written, OptionalDouble own) {
        if (!(value > 0) || Double.isInfinite(value) || base.equals("m")) {
            return;
        }
        Refusal.unless(
                !base.equals("s") || value >= LEAST_TIME,
                "a bare time is in seconds; write its unit, as in " + Decimals.brief(value) + " d");
        if (written != null && own.isPresent() && own.getAsDouble() > 0) {
            double apart = Math.abs(Math.log(value / own.getAsDouble()));
            Refusal.unless(
                    apart < Math.log(FAR_APART) || apart <= Math.abs(Math.log(written.toSi(value) / own.getAsDouble())),
                    "a bare number is in " + base + ", and the site has "
                            + Decimals.brief(written.fromSi(own.getAsDouble())) + " " + written.name()
                            + "; write the unit, as in " + Decimals.brief(value) + " " + written.name());
        }
    }
}
