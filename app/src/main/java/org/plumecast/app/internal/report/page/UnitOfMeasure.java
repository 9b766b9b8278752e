package org.plumecast.app.internal.report.page;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.LocalDateTime;
import java.util.Locale;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import org.plumecast.app.internal.study.DisplayUnits;
import org.plumecast.ensemble.internal.unit.Unit;
import org.plumecast.simulator.internal.text.Refusal;

/**
 * The unit in which stored values are shown.
 *
 * @param size of one of it, in the stored unit
 * @param start where it is not null, values are times from then: dates in a sentence, and calendar years on an axis
 * @param head whether values keep their centimetres, however high they lie
 */
public record UnitOfMeasure(
        String unit, double size, @Nullable LocalDateTime start, boolean head) {
    private static final double YEAR = Unit.of("y", "s").size();

    /** In years. A time further off has no date worth giving. */
    private static final double FURTHEST = 5000;

    public UnitOfMeasure(String unit, double size) {
        this(unit, size, null, false);
    }

    /** The unit in which a study writes lengths. */
    public static UnitOfMeasure ofLengths(JsonNode manifest) {
        Unit unit = Unit.of(manifest.path("length_unit").asText("m"), "m");
        return new UnitOfMeasure(unit.name(), unit.size());
    }

    public UnitOfMeasure asHead() {
        return new UnitOfMeasure(unit, size, start, true);
    }

    /** For points in time: dates where the study has a start date, unless it is too short for days to tell its times apart. */
    public static UnitOfMeasure ofTimes(JsonNode manifest, double typical) {
        return manifest.has("start_date") && Math.abs(typical) > YEAR / 12 ? dates(manifest) : of("s", typical);
    }

    private static UnitOfMeasure dates(JsonNode manifest) {
        return new UnitOfMeasure(
                "", YEAR, LocalDateTime.parse(manifest.path("start_date").asText()), false);
    }

    /** The unit in which the study wrote a parameter. */
    public static UnitOfMeasure ofParameter(JsonNode manifest, String name, double typical) {
        JsonNode parameter = manifest.path("parameters").path(name);
        String stored = parameter.path("unit").asText();
        String written = parameter.path("shown_in").asText();
        if (written.equals(DisplayUnits.DATE) && manifest.has("start_date")) {
            return dates(manifest);
        }
        UnitOfMeasure measure = written.isEmpty() || written.equals(DisplayUnits.DATE)
                ? of(stored, typical)
                : new UnitOfMeasure(
                        of(written, Double.NaN).unit, Unit.of(written, stored).size());
        return parameter.path("description").asText().equals("site.groundwater.head") ? measure.asHead() : measure;
    }

    /** For a length of time, where this is for points in time. */
    public UnitOfMeasure ofDifferences(double typical) {
        return start == null ? new UnitOfMeasure(unit, size) : of("s", typical);
    }

    /** Seconds give way to the unit of time that suits the typical value. */
    public static UnitOfMeasure of(String storedUnit, double typical) {
        if (storedUnit.equals("s") && Double.isFinite(typical)) {
            Unit unit = Unit.forDuration(typical);
            return new UnitOfMeasure(unit.name(), unit.size());
        }
        String unit = storedUnit
                .replace("ug", "µg")
                .replace("m2", "m²")
                .replace("ft2", "ft²")
                .replace("m3", "m³")
                .replace("ft3", "ft³")
                .replaceFirst("^1/(\\w+)$", "$1⁻¹");
        return new UnitOfMeasure(unit.equals("C") ? "°C" : unit, 1);
    }

    /** Suits the largest of the finite values. */
    public static UnitOfMeasure of(String storedUnit, double[] values) {
        return of(storedUnit, Selection.finite(values).map(Math::abs).max().orElse(0));
    }

    /** How many of the second unit make one of the first. NaN where they differ and are not of concentration or mass. */
    public static double ratio(String unit, String other) {
        if (unit.equals(other)) {
            return 1;
        }
        String base = of(unit, 0).isConcentration() ? "kg/m3" : "kg";
        try {
            return Unit.of(unit, base).size() / Unit.of(other, base).size();
        } catch (Refusal ofAnotherKind) {
            return Double.NaN;
        }
    }

    public static String duration(double seconds) {
        return of("s", seconds).text(seconds);
    }

    public boolean isConcentration() {
        return unit.endsWith("g/L") || unit.endsWith("g/m³") || unit.equals("ppb") || unit.equals("ppm");
    }

    public double show(double stored) {
        return stored / size
                + (start == null
                        ? 0
                        : start.getYear()
                                + (start.getDayOfYear() - 1.0)
                                        / start.toLocalDate().lengthOfYear());
    }

    public double[] show(double[] stored) {
        return DoubleStream.of(stored).map(this::show).toArray();
    }

    /** The inverse of {@link #show}. */
    public double stored(double shown) {
        return (shown - show(0)) * size;
    }

    public String number(double stored) {
        return number(stored, TextFormat.DIGITS);
    }

    public String number(double stored, int digits) {
        if (head && Double.isFinite(stored)) {
            int whole = (int) Math.floor(Math.log10(Math.max(1, Math.abs(show(stored))))) + 1;
            return String.format(Locale.ROOT, "%." + Math.max(2, digits - whole) + "f", show(stored));
        }
        return start != null && Math.abs(stored) < FURTHEST * YEAR
                ? start.plusSeconds(Math.round(stored)).toLocalDate().toString()
                : TextFormat.number(show(stored), digits);
    }

    /** With the digits that a laboratory gives. */
    public String observed(double stored, boolean nonDetect) {
        return (nonDetect ? "< " : "") + number(stored, TextFormat.DIGITS + 1);
    }

    public String text(double stored) {
        return Double.isFinite(stored) ? (number(stored) + " " + unit).strip() : TextFormat.NONE;
    }

    /** An end that is not finite is open. */
    public String range(double low, double high) {
        if (Double.isFinite(low) && Double.isFinite(high)) {
            int digits = TextFormat.digitsToPart(show(low), show(high));
            return (number(low, digits) + " to " + number(high, digits) + " " + unit).strip();
        }
        if (Double.isFinite(low)) {
            return text(low) + (start == null ? " or more" : " or later");
        }
        return Double.isFinite(high) ? text(high) + (start == null ? " or less" : " or earlier") : "unbounded";
    }

    /** With as many digits as the interval around it gets. */
    public String within(double stored, double low, double high) {
        return (number(stored, TextFormat.digitsToPart(show(low), show(high))) + " " + unit).strip();
    }

    /** Names what the unit measures. */
    public String title() {
        return start != null
                ? "Date"
                : title(
                        switch (unit) {
                            case "s", "min", "h", "d", "y" -> "Time";
                            case "mg", "g", "kg", "t" -> "Mass";
                            case "Pa", "kPa", "MPa", "bar" -> "Pressure";
                            case "°C" -> "Temperature";
                            default -> isConcentration() ? "Concentration" : "Value";
                        });
    }

    public String title(String name) {
        return unit.isEmpty() ? name : name + " (" + unit + ")";
    }
}
