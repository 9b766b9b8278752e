package org.plumecast.app.internal.job;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.plumecast.app.internal.site.SiteFile;
import org.plumecast.app.internal.study.Plan;
import org.plumecast.ensemble.internal.unit.Quantities;
import org.plumecast.ensemble.internal.unit.Unit;
import org.plumecast.simulator.internal.model.Landmarks;
import org.plumecast.simulator.internal.site.Product;
import org.plumecast.simulator.internal.site.Release;
import org.plumecast.simulator.internal.site.Site;
import org.plumecast.simulator.internal.site.SiteNumber;
import org.plumecast.simulator.internal.site.SiteWell;
import org.plumecast.simulator.internal.site.Soil;
import org.plumecast.simulator.internal.site.Zone;
import org.plumecast.simulator.internal.text.Decimals;

/** The inputs of a site as text, in the units that its file uses. */
final class SiteInputs {
    /** Enough for a map coordinate to the decimetre. */
    private static final int POSITION_DIGITS = 8;
    /** For an input that the file writes as a bare number or not at all, by its last key. */
    private static final Map<String, String> USUAL_UNITS = Map.of(
            "koc", "L/kg", "solubility", "mg/L", "conductivity", "m/d", "recharge", "mm/y", "concentration", "mg/L");

    private final SiteFile file;
    private final Site site;
    private final Unit length;
    private final Map<String, SiteNumber> numbers = new HashMap<>();
    private final InputValues inputs;

    SiteInputs(Plan plan, SiteFile file) {

        this.file = file;
        site = file.site();
        length = file.conventions().length();
        inputs = new InputValues(plan, parameters -> {
            Map<String, Double> values = new HashMap<>();
            plan.model().site(parameters).orElseThrow().walk((number, value, stated) -> {
                numbers.put(number.name(), number);
                values.put(number.name(), value);
                return OptionalDouble.empty();
            });
            return values;
        });
    }

    List<InputTable> tables() {
        return List.of(soils(), retention(), chemicals(), sources(), wells());
    }

    /** Whether a number is zero in every run. */
    boolean isZero(String name) {
        return inputs.isAlways(name, 0);
    }

    /** Empty where the site has no such number, or leaves it open. */
    String shown(String... path) {
        String name = String.join(".", path);
        SiteNumber number = numbers.get(name);
        return number == null ? "" : inputs.text(name, value -> text(number, value));
    }

    private String text(SiteNumber number, double value) {
        if (!Double.isFinite(value)) {
            return "";
        }
        if (number.kind() == SiteNumber.Kind.MOMENT) {
            return moment(value);
        }
        Unit unit = file.unitOf(number);
        if (!file.units().containsKey(number.name())) {
            unit = Unit.find(
                            USUAL_UNITS.getOrDefault(
                                    number.path().get(number.path().size() - 1), unit.name()),
                            number.unit())
                    .orElse(unit);
        }
        return number.kind() == SiteNumber.Kind.POSITION
                ? length(value)
                : Quantities.brief(unit.fromSi(value), unit.name());
    }

    String length(double metres) {
        return Decimals.brief(length.fromSi(metres), POSITION_DIGITS) + " " + length.name();
    }

    private String rough(double metres) {
        return Decimals.brief(Math.round(10 * length.fromSi(metres)) / 10.0, 3) + " " + length.name();
    }

    String moment(double seconds) {
        return file.conventions()
                .dateOf(seconds)
                .map(LocalDate::toString)
                .orElse(seconds == 0 ? "the start" : Quantities.duration(seconds));
    }

    /** Empty where it is unbounded. */
    private String span(String... path) {
        String low = shown(String.join(".", path), "1");
        String high = shown(String.join(".", path), "2");
        String unit = " " + length.name();
        return low.isEmpty()
                ? ""
                : (low.endsWith(unit) && high.endsWith(unit) ? low.substring(0, low.length() - unit.length()) : low)
                        + " to " + high;
    }

    private String extent(String owner, Zone zone) {
        List<String> parts = new ArrayList<>();
        if (!zone.polygon().isEmpty()) {
            parts.add("a polygon of " + zone.polygon().size() + " corners");
        }
        Stream.of("x", "y", "z")
                .filter(axis -> !span(owner, "box", axis).isEmpty())
                .forEach(axis -> parts.add(axis + " " + span(owner, "box", axis)));
        return parts.isEmpty() ? "the whole grid" : String.join("; ", parts);
    }

    private InputTable soils() {
        InputTable table = new InputTable(
                "Soils",
                "Soil",
                "Where",
                "Hydraulic conductivity",
                "Vertical over horizontal",
                "Porosity",
                "Organic carbon",
                "Grain density",
                "Dispersivity along; across; vertical");
        for (Soil soil : site.soils()) {
            String own = "soils." + soil.name();
            table.add(
                    soil.name(),
                    !soil.equals(site.soils().get(0))
                            ? extent(own, soil.zone())
                            : site.soils().size() > 1 ? "the rest" : "",
                    shown(own, "conductivity"),
                    shown(own, "vertical_ratio"),
                    shown(own, "porosity"),
                    shown(own, "foc"),
                    shown(own, "grain_density"),
                    Stream.of("longitudinal", "transverse", "vertical")
                            .map(key -> shown(own, "dispersivity", key))
                            .collect(Collectors.joining("; ")));
        }
        return table;
    }

    /** They matter only where there is gas or NAPL. */
    private InputTable retention() {
        InputTable table = new InputTable("Saturation laws", "Soil", "Relative permeability", "Capillary pressure");
        if (site.groundwater().waterTable() || mayHoldNapl()) {
            for (Soil soil : site.soils()) {
                String own = "soils." + soil.name();
                table.add(
                        soil.name(),
                        DeckStatement.curve(soil.relativePermeability(), key -> shown(own, "relperm", key)),
                        DeckStatement.curve(soil.capillary(), key -> shown(own, "capillary", key)));
            }
        }
        return table;
    }

    boolean mayHoldNapl() {
        return site.sources().stream().anyMatch(source -> source.form() != Release.Form.CONCENTRATION);
    }

    private InputTable chemicals() {
        InputTable table = new InputTable(
                "Chemicals",
                "Chemical",
                "Forms from",
                "Yield by mass",
                "Koc",
                "Half-life in water",
                "Solubility",
                "Diffusivity in water");
        String before = site.chemical().name();
        chemical(table, "chemical", before, "");
        for (Product daughter : site.daughters()) {
            String name = daughter.chemical().name();
            chemical(
                    table,
                    "daughters." + daughter.key(),
                    daughter.key() + (name.equalsIgnoreCase(daughter.key()) ? "" : " (" + name + ")"),
                    before);
            before = daughter.key();
        }
        return table;
    }

    private void chemical(InputTable table, String own, String name, String parent) {
        table.add(
                name,
                parent,
                shown(own, "yield"),
                shown(own, "koc"),
                isZero(own + ".decay_rate") ? "no decay" : shown(own, "half_life"),
                parent.isEmpty() ? shown(own, "solubility") : "",
                isZero(own + ".aqueous_diffusivity") ? "" : shown(own, "aqueous_diffusivity"));
    }

    private InputTable sources() {
        InputTable table =
                new InputTable("Sources", "Source", "Where", "Strength", "From", "To", "Fades with a half-life of");
        for (Release source : site.sources()) {
            String own = "sources." + source.name();
            String amount = shown(own, source.form().key());
            String to = shown(own, "to");
            table.add(
                    source.name(),
                    extent(own, source.zone()),
                    switch (source.form()) {
                        case MASS_RATE -> amount + " of the pure chemical";
                        case CONCENTRATION ->
                            "water held at " + (source.mixture() == null ? amount : mixture(own, source.mixture()));
                        case NAPL_MASS -> amount + " of NAPL, placed at once";
                    },
                    shown(own, "from"),
                    to.isEmpty() && source.form() != Release.Form.NAPL_MASS ? "the end" : to,
                    shown(own, "half_life"));
        }
        return table;
    }

    private String mixture(String own, Release.Mixture mixture) {
        return Stream.concat(
                        Stream.of(mixture.parent()),
                        site.daughters().stream().map(Product::key).filter(mixture.daughters()::containsKey))
                .map(key -> shown(own, "concentration", key) + " of " + key)
                .collect(Collectors.joining(", "));
    }

    private InputTable wells() {
        InputTable table = new InputTable(
                "Wells",
                "Well",
                "East",
                "North",
                "Screen (elevation)",
                "Down the flow from the source",
                "To the side",
                "Pumps");
        Landmarks.PlumeAxis axis =
                Objects.requireNonNull(file.model().landmarks().plumeAxis());
        boolean flows = !isZero("groundwater.gradient") && !site.sources().isEmpty();
        for (SiteWell well : site.wells()) {
            String own = "wells." + well.name();
            Landmarks.Screen screen = site.screenOf(well);
            double across = (screen.y() - axis.y()) * Math.cos(axis.direction())
                    - (screen.x() - axis.x()) * Math.sin(axis.direction());
            DoubleFunction<String> distance = metres -> flows ? rough(metres) : "";
            table.add(
                    well.name(),
                    shown(own, "at", "1"),
                    shown(own, "at", "2"),
                    span(own, "screen").isEmpty() ? "every layer" : span(own, "screen"),
                    distance.apply(axis.distanceAlong(screen.x(), screen.y())),
                    distance.apply(Math.abs(across)),
                    isZero(own + ".pumping")
                            ? ""
                            : shown(own, "pumping") + " from " + shown(own, "from")
                                    + (shown(own, "to").isEmpty() ? " on" : " to " + shown(own, "to")));
        }
        return table;
    }
}
