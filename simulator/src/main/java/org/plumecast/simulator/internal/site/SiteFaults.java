package org.plumecast.simulator.internal.site;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import org.plumecast.simulator.internal.deck.ChemicalLibrary;
import org.plumecast.simulator.internal.fluid.Chemical;
import org.plumecast.simulator.internal.fluid.Constants;
import org.plumecast.simulator.internal.fluid.Correlations;
import org.plumecast.simulator.internal.fluid.WaterColumn;
import org.plumecast.simulator.internal.mesh.MapFrame;
import org.plumecast.simulator.internal.model.Landmarks;
import org.plumecast.simulator.internal.text.Refusal;

/** What keeps a site from being run. A site that parameters have changed is checked like one from a file. */
public final class SiteFaults {
    /** m/s. The coarsest gravel has less; more is a number in m/d whose unit was left out. */
    private static final double HIGHEST_CONDUCTIVITY = 1;

    /** C. Nearer to boiling, the ground would need a balance of heat. */
    private static final double HIGHEST_TEMPERATURE = 60;

    /** m. Water under more suction than this would boil. */
    private static final double MOST_SUCTION = 8;

    /** m. */
    private static final double DEEPEST = 5000;

    private final Site site;
    private final List<Remark> faults = new ArrayList<>();

    private SiteFaults(Site site) {
        this.site = site;
    }

    public static List<Remark> of(Site site) {
        SiteFaults check = new SiteFaults(site);
        site.walk((number, value, stated) -> {
            number.kind().fault(value).ifPresent(fault -> check.faults.add(new Remark(number.path(), fault, false)));
            return OptionalDouble.empty();
        });
        boolean warm = check.require(
                site.temperature() < HIGHEST_TEMPERATURE,
                "must be below 60 C; hotter ground needs a deck with heat",
                "temperature");
        check.require(site.end() > 0, "must be later than the start", "end");
        check.require(
                site.printTimes().stream().allMatch(time -> time >= 0 && time <= site.end()),
                "must lie between the start and the end",
                "times");
        site.soils().forEach(check::checkSoil);
        check.checkGroundwater();
        site.sources().forEach(source -> check.checkSource(source, warm));
        site.wells().forEach(check::checkWell);
        Chemical chemical = site.chemical().constants(site.temperature());
        for (Chemical.Constant constant : Chemical.Constant.values()) {
            chemical.fault(constant)
                    .filter(fault ->
                            !site.chemical().stated().containsKey(constant) && constant != Chemical.Constant.DECAY_RATE)
                    .ifPresent(fault -> check.require(false, "its " + constant + " " + fault, "chemical"));
        }
        double dissolved = chemical.get(Chemical.Constant.SOLUBILITY_A);
        check.require(
                site.chemical().solubility() == null || (dissolved >= 0 && dissolved < 1),
                "is more than the pure chemical weighs",
                "chemical",
                "solubility");
        return check.faults;
    }

    static void requireNone(Site site) {
        List<Remark> faults = of(site);
        if (!faults.isEmpty()) {
            throw new Refusal("site." + faults.get(0));
        }
    }

    private boolean require(boolean holds, String cause, String... path) {
        if (!holds) {
            faults.add(new Remark(cause, path));
        }
        return holds;
    }

    private void checkSoil(Soil soil) {
        require(
                soil.conductivity() < HIGHEST_CONDUCTIVITY,
                "no soil conducts 1 m/s or more; a bare number is in m/s, so write its unit, as in 10 m/d",
                "soils",
                soil.name(),
                "conductivity");
        soil.capillary().fault().ifPresent(fault -> require(false, fault, "soils", soil.name(), "capillary"));
        soil.relativePermeability().fault().ifPresent(fault -> require(false, fault, "soils", soil.name(), "relperm"));
        checkOrder(soil.zone(), "soils", soil.name());
    }

    private boolean checkOrder(Zone zone, String section, String name) {
        boolean ordered = true;
        List<Span> spans = List.of(zone.x(), zone.y(), zone.z());
        for (int axis = 0; axis < spans.size(); axis++) {
            ordered &= require(
                    spans.get(axis).low() <= spans.get(axis).high(),
                    "the first of [low, high] must not be above the second",
                    section,
                    name,
                    "box",
                    "xyz".substring(axis, axis + 1));
        }
        return ordered;
    }

    private void checkGroundwater() {
        SiteGrid grid = site.grid();
        DoubleSummaryStatistics heads = SiteAdvice.cornerHeads(site);
        if (site.groundwater().waterTable()) {
            require(
                    heads.getMin() > grid.span(2).low(),
                    "the water table falls below the bottom of the grid; a head is an elevation, like the grid's z",
                    "groundwater",
                    "head");
        } else {
            require(
                    heads.getMin() > grid.span(2).high() - MOST_SUCTION,
                    "the head falls more than 8 m below the top of the grid, which then cannot be saturated; a head is"
                            + " an elevation, like the grid's z. Lower the top, or set water_table: true",
                    "groundwater",
                    "head");
        }
        require(
                heads.getMax() - grid.span(2).low() < DEEPEST,
                "the head stands more than 5 km above the bottom of the grid",
                "groundwater",
                "head");
        require(
                site.groundwater().recharge() == 0 || !isClosed(),
                "the water has no way out, since x and y each have one cell and are closed",
                "groundwater",
                "recharge");
    }

    private boolean isClosed() {
        return !site.grid().isOpen(0) && !site.grid().isOpen(1);
    }

    private void checkSource(Release source, boolean warm) {
        String name = source.name();
        require(
                !name.equals(SiteSources.RECHARGE)
                        && site.wells().stream().noneMatch(well -> well.name().equals(name)),
                "a well or the recharge has this name too; give the source another",
                "sources",
                name);
        require(source.to() > source.from(), "must be later than from", "sources", name, "to");
        if (checkOrder(source.zone(), "sources", name)) {
            require(
                    !new Footprint(site, source.zone()).isEmpty(),
                    "it lies outside the grid" + mapHint(),
                    "sources",
                    name,
                    "box");
        }
        if (source.form() == Release.Form.NAPL_MASS) {
            ChemicalLibrary.dissolvedOnly(site.chemical().library())
                    .ifPresent(known -> require(
                            false,
                            known.limitation() + "; give a concentration or a mass_rate",
                            "sources",
                            name,
                            "napl_mass"));
        }
        if (source.form() == Release.Form.CONCENTRATION && warm) {
            checkDissolves(name, site.chemical(), source.amount(), "this chemical");
            site.daughters()
                    .forEach(daughter -> source.heldOf(daughter.key())
                            .ifPresent(held -> checkDissolves(name, daughter.chemical(), held, daughter.key())));
        }
    }

    private void checkDissolves(String source, Contaminant chemical, double concentration, String called) {
        double solubility = mostDissolved(chemical, site.temperature());
        require(
                !(concentration > solubility * (1 + 1e-9)),
                String.format(
                        Locale.ROOT,
                        "water dissolves only %.4g mg/L of %s; a bare number is in kg/m3, which is g/L",
                        1e3 * solubility,
                        called),
                "sources",
                source,
                "concentration");
    }

    /** kg/m3. The constants of a gas give its solubility under its own vapour pressure; this is under one atmosphere. */
    public static double mostDissolved(Contaminant chemical, double celsius) {
        double pressure = new Correlations(chemical.library()).vapourPressure(celsius + Constants.KELVIN);
        boolean gas = pressure > WaterColumn.ATMOSPHERE
                && ChemicalLibrary.dissolvedOnly(chemical.library()).isPresent();
        return chemical.solubilityAt(celsius) * (gas ? WaterColumn.ATMOSPHERE / pressure : 1);
    }

    private void checkWell(SiteWell well) {
        String name = well.name();
        Landmarks.Screen screen = site.screenOf(well);
        require(
                holds(0, screen.x()) && holds(1, screen.y()),
                "it lies outside the grid" + mapHint(),
                "wells",
                name,
                "at");
        if (require(
                well.screen().low() <= well.screen().high(),
                "give the bottom and then the top, as elevations",
                "wells",
                name,
                "screen")) {
            require(
                    screen.top() > screen.bottom()
                            || (screen.top() == screen.bottom()
                                    && well.screen().low() == well.screen().high()),
                    "it lies outside the grid's layers; a screen is given by elevations, like the grid's z",
                    "wells",
                    name,
                    "screen");
        }
        require(well.to() > well.from(), "must be later than from", "wells", name, "to");
        require(
                well.pumping() == 0 || !isClosed(),
                "no water can come to it, since x and y each have one cell and are closed",
                "wells",
                name,
                "pumping");
    }

    private boolean holds(int axis, double position) {
        Span span = site.grid().span(axis);
        double slack = 1e-6 * (span.high() - span.low());
        return position >= span.low() - slack && position <= span.high() + slack;
    }

    private String mapHint() {
        return site.grid().map().equals(MapFrame.IDENTITY)
                ? ""
                : "; the grid has an origin or a rotation, so positions are on the map";
    }
}
