package org.plumecast.app.internal.study;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.plumecast.app.internal.site.SiteFile;
import org.plumecast.ensemble.internal.unit.Quantities;
import org.plumecast.ensemble.internal.unit.Unit;
import org.plumecast.simulator.internal.deck.CellFactorFile;
import org.plumecast.simulator.internal.deck.ChemicalLibrary;
import org.plumecast.simulator.internal.fluid.Chemical;
import org.plumecast.simulator.internal.mesh.Lattice;
import org.plumecast.simulator.internal.mesh.MapFrame;
import org.plumecast.simulator.internal.model.Daughter;
import org.plumecast.simulator.internal.model.Landmarks;
import org.plumecast.simulator.internal.rock.CapillaryLaw;
import org.plumecast.simulator.internal.rock.PermeabilityLaw;
import org.plumecast.simulator.internal.site.Contaminant;
import org.plumecast.simulator.internal.site.Groundwater;
import org.plumecast.simulator.internal.site.Product;
import org.plumecast.simulator.internal.site.Release;
import org.plumecast.simulator.internal.site.Site;
import org.plumecast.simulator.internal.site.SiteAdvice;
import org.plumecast.simulator.internal.site.SiteFaults;
import org.plumecast.simulator.internal.site.SiteGrid;
import org.plumecast.simulator.internal.site.SiteNumber;
import org.plumecast.simulator.internal.site.SiteWell;
import org.plumecast.simulator.internal.site.Soil;
import org.plumecast.simulator.internal.site.Span;
import org.plumecast.simulator.internal.site.TravelPath;
import org.plumecast.simulator.internal.text.Decimals;

/** What was understood of a site, in the units that its file uses. */
public final class SiteDescription {
    private static final int MOST_LISTED = 50;
    private static final double DAY = 86_400;

    private final SiteFile file;
    private final Site site;
    private final Unit length;
    private final List<String> lines = new ArrayList<>();

    /** The site's numbers as its file writes them, by their names. */
    private final Map<String, String> shown = new HashMap<>();

    private SiteDescription(SiteFile file) {
        this.file = file;
        site = file.site();
        length = file.conventions().length();
        site.walk((number, value, stated) -> {
            Unit unit = file.unitOf(number);
            shown.put(
                    number.name(),
                    number.kind() == SiteNumber.Kind.MOMENT
                            ? moment(value)
                            : Quantities.brief(unit.fromSi(value), unit.name()));
            return OptionalDouble.empty();
        });
    }

    /** Lines for a person to read. The title and the warnings are not among them. */
    public static List<String> of(SiteFile file) {
        SiteDescription text = new SiteDescription(file);
        text.grid();
        text.chemical();
        text.groundwater();
        text.each(file.site().soils(), "soils", text::soil);
        CellFactorFile.describe(file.model()).ifPresent(ranges -> text.add("Cell factors", ranges));
        text.each(file.site().sources(), "sources", text::source);
        text.each(file.site().wells(), "wells", text::well);
        text.add(
                "Time",
                "from " + text.moment(0) + " to " + text.moment(file.site().end())
                        + ", in steps chosen by their error");
        return text.lines;
    }

    private <T> void each(List<T> items, String kind, Consumer<T> describe) {
        items.stream().limit(MOST_LISTED).forEach(describe);
        if (items.size() > MOST_LISTED) {
            add("", "and " + (items.size() - MOST_LISTED) + " more " + kind);
        }
    }

    private void add(String label, String text) {
        lines.add(label + " ".repeat(Math.max(1, 14 - label.length())) + text);
    }

    private String shown(String... path) {
        return shown.getOrDefault(String.join(".", path), "");
    }

    private String length(double metres) {
        return Decimals.brief(length.fromSi(metres), 7) + " " + length.name();
    }

    private String moment(double seconds) {
        return file.conventions()
                .dateOf(seconds)
                .map(LocalDate::toString)
                .orElse(seconds == 0 ? "0" : Quantities.duration(seconds));
    }

    private void grid() {
        SiteGrid grid = site.grid();
        add(
                "Grid",
                grid.count(0) + " x " + grid.count(1) + " x " + grid.count(2) + " = "
                        + grid.count(0) * grid.count(1) * grid.count(2) + " cells; "
                        + IntStream.range(0, Lattice.AXES)
                                .mapToObj(axis -> "xyz".charAt(axis) + " from " + span(grid.span(axis)))
                                .collect(Collectors.joining(", ")));
        MapFrame map = grid.map();
        if (!map.equals(MapFrame.IDENTITY)) {
            add(
                    "",
                    "its (0, 0) lies at " + length(map.east()) + " east and " + length(map.north())
                            + " north, and its x axis " + Decimals.brief(map.rotation())
                            + " degrees anticlockwise from east");
        }
    }

    private String span(Span span) {
        return Decimals.brief(length.fromSi(span.low()), 7) + " to " + length(span.high());
    }

    private void chemical() {
        Contaminant chemical = site.chemical();
        add(
                "Chemical",
                chemical.name() + " at " + Decimals.brief(site.temperature()) + " C: solubility "
                        + Decimals.brief(1e3 * SiteFaults.mostDissolved(chemical, site.temperature())) + " mg/L, Koc "
                        + Decimals.brief(1e3 * koc()) + " L/kg, "
                        + (Double.isFinite(chemical.halfLife())
                                ? "half-life in water " + shown("chemical", "half_life")
                                : "no decay")
                        + ChemicalLibrary.remarkOn(chemical.library()));
        for (Daughter daughter : file.model().daughters()) {
            boolean decays = daughter.chemical().get(Chemical.Constant.DECAY_RATE) > 0;
            add(
                    "Daughter",
                    daughter.key() + " is " + daughter.name() + ": yield " + Decimals.brief(daughter.massYield())
                            + " by mass, Koc "
                            + Decimals.brief(1e3 * daughter.chemical().get(Chemical.Constant.KOC)) + " L/kg, "
                            + (decays
                                    ? "half-life in water " + shown("daughters", daughter.key(), "half_life")
                                    : "no decay"));
        }
    }

    private String held(Release source) {
        Release.Mixture mixture = source.mixture();
        if (mixture == null) {
            return shown("sources", source.name(), "concentration")
                    + (site.daughters().isEmpty() ? "" : " and free of daughters");
        }
        return Stream.concat(
                        Stream.of(mixture.parent()), site.daughters().stream().map(Product::key))
                .map(key -> shown("sources", source.name(), "concentration", key) + " of " + key)
                .collect(Collectors.joining(", "));
    }

    private double koc() {
        return site.chemical().constants(site.temperature()).get(Chemical.Constant.KOC);
    }

    private void groundwater() {
        Groundwater water = site.groundwater();
        add(
                "Groundwater",
                "head " + length(water.head()) + " at the grid's (0, 0), falling by " + Decimals.brief(water.gradient())
                        + " towards " + Decimals.brief(water.direction()) + " degrees anticlockwise from east"
                        + (water.recharge() > 0 ? "; recharge " + shown("groundwater", "recharge") : "")
                        + (water.waterTable() ? "; a water table, with air above" : "; all saturated"));
    }

    private void soil(Soil soil) {
        int index = site.soils().indexOf(soil);
        long cells = file.model().mesh().elements().stream()
                .filter(element -> element.rock() == index)
                .count();
        double velocity =
                soil.conductivity() * Math.hypot(site.gradientAlong(0), site.gradientAlong(1)) / soil.porosity();
        add(
                "Soil " + soil.name(),
                cells + " cells; conductivity " + shown("soils", soil.name(), "conductivity") + ", porosity "
                        + Decimals.brief(soil.porosity()) + "; pore velocity "
                        + Decimals.brief(length.fromSi(velocity * DAY), 3)
                        + " " + length.name() + "/d, retardation " + Decimals.brief(soil.retardation(koc()), 3));
        add(
                "",
                "dispersivities "
                        + Arrays.stream(site.dispersivities(soil))
                                .mapToObj(each -> Decimals.brief(length.fromSi(each)))
                                .collect(Collectors.joining(", "))
                        + " " + length.name() + "; grid Peclet numbers " + peclet(soil, 0) + " along x and "
                        + peclet(soil, 1) + " along y, in the widest cells");
        if (soil.capillary().law() != CapillaryLaw.NONE) {
            add(
                    "",
                    "van Genuchten's n " + shown("soils", soil.name(), "capillary", "n") + ", residual saturation "
                            + shown("soils", soil.name(), "capillary", "sm")
                            + (soil.relativePermeability().law() == PermeabilityLaw.PARKER
                                    ? "; no residual NAPL"
                                    : ""));
        }
    }

    private String peclet(Soil soil, int axis) {
        double peclet = SiteAdvice.peclet(site, soil, axis);
        return Double.isFinite(peclet) ? Decimals.brief(peclet, 3) : "infinite";
    }

    private void source(Release source) {
        String name = source.name();
        long cells = file.model().sources().stream()
                .filter(each -> each.name().equals(name))
                .count();
        String amount = shown("sources", name, source.form().key());
        add(
                "Source " + name,
                switch (source.form()) {
                            case MASS_RATE -> amount + " of the chemical";
                            case CONCENTRATION -> "water held at " + held(source);
                            case NAPL_MASS -> amount + " of NAPL, placed";
                        }
                        + " in " + cells + (cells == 1 ? " cell" : " cells")
                        + (source.form() == Release.Form.NAPL_MASS
                                ? " at " + moment(source.from())
                                : period(source.from(), source.to()))
                        + (Double.isFinite(source.halfLife())
                                ? ", fading with a half-life of " + shown("sources", name, "half_life")
                                : ""));
    }

    private String period(double from, double to) {
        return " from " + moment(from) + (Double.isFinite(to) ? " to " + moment(to) : " on");
    }

    private void well(SiteWell well) {
        Landmarks.Screen screen = site.screenOf(well);
        add(
                "Well " + well.name(),
                "open from " + span(new Span(screen.bottom(), screen.top()))
                        + (well.pumping() == 0
                                ? ""
                                : "; pumps " + shown("wells", well.name(), "pumping") + period(well.from(), well.to()))
                        + TravelPath.to(well, site, file.model().mesh())
                                .map(this::travel)
                                .orElse(""));
    }

    private String travel(TravelPath path) {
        if (!Double.isFinite(path.time())) {
            return "; no regional flow, so no travel time";
        }
        DoubleFunction<String> distance =
                metres -> Decimals.brief(length.fromSi(Math.abs(metres)), 3) + " " + length.name();
        return "; " + distance.apply(path.along()) + (path.along() >= 0 ? " down" : " up") + " the flow from "
                + path.source().name()
                + " and " + distance.apply(Math.abs(path.across()) < 0.01 ? 0 : path.across()) + " aside"
                + (path.along() > 0
                        ? "; travel time along the flow " + Quantities.duration(path.time()) + ", with sorption"
                        : "");
    }
}
