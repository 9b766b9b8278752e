package org.plumecast.inversion.internal.observation;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.plumecast.ensemble.internal.unit.Unit;
import org.plumecast.inversion.internal.observation.Observable.Kind;
import org.plumecast.simulator.internal.text.Refusal;

/** Units as laboratories and surveyors spell them. */
final class LabUnits {
    private static final Pattern CONCENTRATION =
            Pattern.compile("(?i)[pnuµμmk]?g ?/ ?(?:[mk]?l|m\\^?[3³]|k?g)(?: .*)?|pp[bmt]v?|[nuµμm]gl");
    private static final Pattern IN_SOLID = Pattern.compile("(?i)[pnuµμm]?g ?/ ?k?g\\b.*");
    private static final Pattern IN_GAS = Pattern.compile("(?i)pp[bmt]v|[nuµμ]g ?/ ?m\\^?[3³]");
    private static final Pattern ELEVATION = Pattern.compile("(?i)(?:(ft|feet|foot)|(m|met(?:er|re)s?))\\.?[ ,_-]*"
            + "(?:above .*|a?msl|a?sl|aod|ahd|n[ag]vd ?(?:19)?\\d*)?");
    private static final Pattern PARTS = Pattern.compile("(?i)pp[bm]");

    private LabUnits() {}

    /** GWSDAT writes "Level" for a water level's unit. */
    static boolean isUnstated(String name) {
        return name.isEmpty() || name.equals("-") || name.equalsIgnoreCase("level");
    }

    static boolean isConcentration(String name) {
        return CONCENTRATION.matcher(name).matches();
    }

    static boolean isElevation(String name) {
        return ELEVATION.matcher(name).matches();
    }

    static boolean isOfSolid(String name) {
        return IN_SOLID.matcher(name).matches();
    }

    static boolean isOfGas(String name) {
        return IN_GAS.matcher(name).matches();
    }

    /** @throws Refusal where it does not measure what the output does */
    static Unit of(String name, Observable output) {
        Refusal.unless(
                output.kind() == Kind.IN_WATER
                        || !output.unit().base().equals("kg/m3")
                        || !PARTS.matcher(name).matches(),
                "\"" + name + "\" is a mass per volume only in water; give this value in ug/L or mg/m3");
        Matcher elevation = ELEVATION.matcher(name);
        if (output.kind() == Kind.HEAD && elevation.matches()) {
            return Unit.of(elevation.group(1) == null ? "m" : "ft", "m");
        }
        return Unit.of(
                isConcentration(name) ? name.replace(" ", "").replaceFirst("(?i)gl$", "g/L") : name,
                output.unit().base());
    }
}
