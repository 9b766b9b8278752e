package org.plumecast.app.internal.report.stored;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Map;
import java.util.Set;
import org.plumecast.app.internal.report.page.Selection;
import org.plumecast.app.internal.report.page.TextFormat;
import org.plumecast.app.internal.report.page.UnitOfMeasure;

/** What the manifest says of one output. */
public record StoredOutput(String name, JsonNode manifest) {
    public static final String DISSOLVED = "CVOCAQ";

    private static final Map<String, String> PLAIN_NAMES = Map.ofEntries(
            Map.entry(DISSOLVED, "dissolved concentration"),
            Map.entry("CVOCGAS", "vapour concentration"),
            Map.entry("SO", "NAPL saturation"),
            Map.entry("SW", "water saturation"),
            Map.entry("SG", "gas saturation"),
            Map.entry("T", "temperature"),
            Map.entry("P", "pressure"),
            Map.entry("HEAD", "head"),
            Map.entry("VOC_MASS", "mass"),
            Map.entry("VOC_FLUX", "mass discharge"),
            Map.entry("VOC_RATE", "mass rate"),
            Map.entry("VOC_CUMULATIVE", "mass added"),
            Map.entry("VOC_REMOVED", "mass removed"),
            Map.entry("PLUME_AREA", "plume area"),
            Map.entry("PLUME_LENGTH", "plume length"));

    /** In lower case, or as the study writes it where it has no plainer name. */
    public static String plainName(String quantity) {
        return PLAIN_NAMES.getOrDefault(quantity, quantity);
    }

    private JsonNode entry() {
        return manifest.path("outputs").path(name);
    }

    /** The output that this one reduces or transforms, or else itself. */
    StoredOutput base() {
        return new StoredOutput(entry().path("of").asText(name), manifest);
    }

    /** The output that is read from the model, and from which this one comes. */
    private JsonNode probe() {
        return entry().has("of") ? base().probe() : entry();
    }

    public String unit() {
        return entry().path("unit").asText();
    }

    public String quantity() {
        return probe().path("quantity").asText();
    }

    /** Empty for the parent. */
    public String species() {
        return probe().path("species").asText();
    }

    /** Its place's name on the map; empty where it is not read at one place. */
    public String well() {
        return probe().path("well").asText();
    }

    /** Whether it is a quantity against time, as the model gives it. */
    public boolean isSeries() {
        return !entry().has("of") && !entry().has("reduce");
    }

    private boolean isTime() {
        return Set.of("first_above", "last_above", "time_of_max")
                .contains(entry().path("reduce").asText());
    }

    public boolean isMaximum() {
        return entry().path("reduce").asText().equals("max");
    }

    public boolean isDissolved() {
        return quantity().equals(DISSOLVED) && UnitOfMeasure.of(unit(), 0).isConcentration();
    }

    public boolean isDissolved(String species) {
        return isDissolved() && species().equals(species);
    }

    /** Suits these values. One that is a point in time may be shown as a date. */
    public UnitOfMeasure measure(String unit, double... values) {
        if (unit.equals("s") && entry().has("reduce")) {
            return UnitOfMeasure.ofTimes(
                    manifest, Selection.finite(values).map(Math::abs).max().orElse(0));
        }
        UnitOfMeasure measure = UnitOfMeasure.of(unit, values);
        return quantity().equals("HEAD") && !unit.isEmpty() ? measure.asHead() : measure;
    }

    /** Of an axis that shows it. */
    public String title(UnitOfMeasure measure) {
        boolean plain = PLAIN_NAMES.containsKey(quantity())
                && !measure.isConcentration()
                && !isTime()
                && !entry().has("transform");
        return plain ? measure.title(TextFormat.capitalised(plainName(quantity()))) : measure.title();
    }

    /** What it reads, and where. */
    public String description() {
        String description = entry().path("description").asText().replace("ug/L", "µg/L");
        String quantity = entry().path("quantity").asText();
        return PLAIN_NAMES.containsKey(quantity)
                ? description.replaceFirst(quantity, "the " + plainName(quantity))
                : description;
    }

    /** Says what it is, and the one that it reduces, where its name is all that a reader has seen. */
    public String meaning() {
        return TextFormat.quoted(name) + " is " + description()
                + (entry().has("of") ? "; " + TextFormat.quoted(base().name) + " is " + base().description() : "")
                + ".";
    }
}
