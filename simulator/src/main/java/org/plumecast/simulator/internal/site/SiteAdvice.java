package org.plumecast.simulator.internal.site;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.function.BiPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.plumecast.simulator.internal.deck.ChemicalLibrary;
import org.plumecast.simulator.internal.fluid.Chemical;
import org.plumecast.simulator.internal.mesh.Lattice;
import org.plumecast.simulator.internal.mesh.Mesh;
import org.plumecast.simulator.internal.model.Landmarks;

/** What lets a site run, but is likely to give an answer that was not meant or is not accurate. */
public final class SiteAdvice {
    /** Cells longer than so many longitudinal dispersivities smear a front. */
    private static final double COARSE_PECLET = 4;

    /** A plume whose standard deviation is below this share of a cell's width is too thin for the cells. */
    private static final double THIN_PLUME = 0.7;

    /** A side that reflects more than this share of a well's concentration back to it is too near. */
    private static final double REFLECTION = 0.05;

    /** m/s. It is 3 m in a year. */
    private static final double HEAVY_RECHARGE = 1e-7;

    private final Site site;
    private final Mesh mesh;
    private final Lattice lattice;
    private final List<Remark> advice = new ArrayList<>();

    private SiteAdvice(Site site, Mesh mesh) {
        this.site = site;
        this.mesh = mesh;
        lattice = mesh.lattice();
    }

    /** For a site without faults, and the mesh of its model. */
    public static List<Remark> of(Site site, Mesh mesh) {
        SiteAdvice check = new SiteAdvice(site, mesh);
        check.checkChemical();
        check.checkGroundwater();
        IntStream.range(0, site.soils().size()).forEach(check::checkSoil);
        site.sources().forEach(check::checkSource);
        site.wells().forEach(check::checkWell);
        return check.advice;
    }

    static DoubleSummaryStatistics cornerHeads(Site site) {
        Span x = site.grid().span(0);
        Span y = site.grid().span(1);
        return DoubleStream.of(x.low(), x.high())
                .flatMap(east -> DoubleStream.of(site.headAt(east, y.low()), site.headAt(east, y.high())))
                .summaryStatistics();
    }

    /**
     * The grid Peclet number of a soil along x or y under the regional flow, v dx / D, in the widest cell. It is zero
     * where no water flows that way.
     */
    public static double peclet(Site site, Soil soil, int axis) {
        double own = Math.abs(site.gradientAlong(axis));
        double other = site.gradientAlong(1 - axis);
        double gradient = Math.hypot(own, other);
        if (own <= 1e-12 * gradient) {
            return 0;
        }
        double[] dispersivities = site.dispersivities(soil);
        double diffusion = site.chemical().constants(site.temperature()).get(Chemical.Constant.AQUEOUS_DIFFUSIVITY)
                * Math.pow(soil.porosity(), 4.0 / 3)
                / soil.conductivity();
        List<Double> faces = site.grid().faces().get(axis);
        double widest = IntStream.range(1, faces.size())
                .mapToDouble(i -> faces.get(i) - faces.get(i - 1))
                .max()
                .orElseThrow();
        return own
                * widest
                / ((dispersivities[0] * own * own + dispersivities[1] * other * other) / gradient + diffusion);
    }

    private void warnIf(boolean holds, String cause, String... path) {
        if (holds) {
            advice.add(new Remark(cause, path));
        }
    }

    private void doubtIf(boolean holds, String cause, String... path) {
        if (holds) {
            advice.add(new Remark(List.of(path), cause, true));
        }
    }

    private void checkChemical() {
        ChemicalLibrary.dissolvedOnly(site.chemical().library())
                .ifPresent(known -> warnIf(
                        site.chemical().solubility() != null,
                        known.limitation()
                                + "; a solubility replaces its built-in Henry constant, by the vapour pressure"
                                + " over that solubility, so leave it out unless that is meant",
                        "chemical",
                        "solubility"));
    }

    private void checkGroundwater() {
        Groundwater water = site.groundwater();
        DoubleSummaryStatistics heads = cornerHeads(site);
        int top = lattice.count(2) - 1;
        warnIf(
                !water.waterTable() && heads.getMax() < lattice.centre(2, top),
                "the head lies below the middle of the top layer, yet the whole grid is taken as saturated; end the grid"
                        + " at the water table, or set water_table: true",
                "groundwater",
                "head");
        warnIf(
                water.waterTable() && heads.getMax() > lattice.face(2, top + 1),
                "the water table stands above the top of the grid, where water will seep out",
                "groundwater",
                "head");
        double used = Math.hypot(site.gradientAlong(0), site.gradientAlong(1));
        warnIf(
                used < 0.999 * water.gradient(),
                "an axis with one cell is closed, so the part of the gradient along it moves no water",
                "groundwater",
                "gradient");
        warnIf(
                water.recharge() > HEAVY_RECHARGE,
                "this is more than 3 m in a year; a bare number is in m/s",
                "groundwater",
                "recharge");
    }

    private void checkSoil(int index) {
        Soil soil = site.soils().get(index);
        boolean used = mesh.elements().stream().anyMatch(element -> element.rock() == index);
        warnIf(
                !used,
                "no cell's centre lies in it, or later soils take them all, so it changes nothing",
                "soils",
                soil.name());
        boolean ownDispersivity = index == 0 || !soil.dispersivity().equals(Soil.Dispersivity.UNSTATED);
        if (!used || !ownDispersivity || site.sources().isEmpty()) {
            return;
        }
        double[] dispersivities = site.dispersivities(soil);
        int main = Math.abs(site.gradientAlong(0)) >= Math.abs(site.gradientAlong(1)) ? 0 : 1;
        double peclet = pecletNearSources(soil, main);
        doubtIf(
                peclet > COARSE_PECLET,
                (Double.isFinite(peclet)
                                ? String.format(
                                        Locale.ROOT,
                                        "the grid Peclet number is %.1f along %s, above 4",
                                        peclet,
                                        "xy".charAt(main))
                                : "there is no longitudinal dispersivity")
                        + ": the cells are too coarse for the dispersion, and smear fronts more than it does",
                "soils",
                soil.name(),
                "dispersivity");
        warnIf(
                dispersivities[1] == 0 && lattice.count(0) > 1 && lattice.count(1) > 1,
                "with no transverse dispersivity the plume does not widen, and a fit will mistake dilution for decay",
                "soils",
                soil.name(),
                "dispersivity");
    }

    /** Wide cells that only keep the boundary away do no harm, so this takes those from the sources to the wells. */
    private double pecletNearSources(Soil soil, int axis) {
        DoubleSummaryStatistics reach = DoubleStream.concat(
                        site.sources().stream().mapToDouble(source -> new Footprint(site, source.zone()).centre(axis)),
                        site.wells().stream().map(site::screenOf).mapToDouble(well -> axis == 0 ? well.x() : well.y()))
                .summaryStatistics();
        return peclet(site, soil, axis)
                * widest(axis, lattice.indexAt(axis, reach.getMin()), lattice.indexAt(axis, reach.getMax()))
                / widest(axis, 0, lattice.count(axis) - 1);
    }

    private double widest(int axis, int from, int to) {
        return IntStream.rangeClosed(from, to)
                .mapToDouble(i -> lattice.width(axis, i))
                .max()
                .orElseThrow();
    }

    private void checkSource(Release source) {
        warnIf(source.from() >= site.end(), "it starts after the run has ended", "sources", source.name(), "from");
        Zone box = source.zone();
        Footprint footprint = new Footprint(site, box);
        double stated =
                (box.x().high() - box.x().low()) * (box.y().high() - box.y().low());
        boolean cutInDepth = !box.z().equals(Span.ALL)
                && footprint.depth.high() - footprint.depth.low()
                        < 0.999 * (box.z().high() - box.z().low());
        warnIf(
                source.form() != Release.Form.CONCENTRATION
                        && (cutInDepth || (Double.isFinite(stated) && footprint.plan.area() < 0.999 * stated)),
                "it reaches beyond the grid; all of the chemical goes into the part within",
                "sources",
                source.name(),
                "box");
        for (Release earlier : site.sources().subList(0, site.sources().indexOf(source))) {
            warnIf(
                    source.form() == Release.Form.CONCENTRATION
                            && earlier.form() == source.form()
                            && overlap(source, earlier),
                    "it overlaps \"" + earlier.name()
                            + "\", and their water is held at a mean of the two concentrations",
                    "sources",
                    source.name(),
                    "box");
        }
    }

    private static boolean overlap(Release one, Release other) {
        BiPredicate<Span, Span> meet = (a, b) -> a.low() < b.high() && b.low() < a.high();
        return meet.test(one.zone().x(), other.zone().x())
                && meet.test(one.zone().y(), other.zone().y())
                && meet.test(one.zone().z(), other.zone().z())
                && meet.test(new Span(one.from(), one.to()), new Span(other.from(), other.to()));
    }

    private void checkWell(SiteWell well) {
        Landmarks.Screen screen = site.screenOf(well);
        double[] at = {screen.x(), screen.y()};
        boolean atEdge = IntStream.range(0, 2)
                .anyMatch(axis -> lattice.count(axis) > 1
                        && (at[axis] < lattice.face(axis, 1)
                                || at[axis] > lattice.face(axis, lattice.count(axis) - 1)));
        warnIf(
                atEdge,
                "it lies in an outermost cell, too near the boundary, where the head is held; widen the grid",
                "wells",
                well.name());
        doubtIf(
                site.groundwater().waterTable() && screen.bottom() > site.headAt(screen.x(), screen.y()),
                "its screen lies above the water table, so it is dry; what is read there is the soil's moisture",
                "wells",
                well.name());
        warnIf(
                well.pumping() != 0 && well.from() >= site.end(),
                "it starts after the run has ended",
                "wells",
                well.name(),
                "from");
        if (well.pumping() != 0 && !atEdge) {
            checkCapture(well, screen);
        }
        TravelPath.to(well, site, mesh)
                .filter(path -> path.along() > 0 && Double.isFinite(path.time()))
                .ifPresent(path -> checkSpread(well, screen, path, atEdge));
    }

    /** Beside it, a well draws the regional flow from Q / (4 T i) on either hand. */
    private void checkCapture(SiteWell well, Landmarks.Screen screen) {
        int bottom = lattice.cell(lattice.indexAt(0, screen.x()), lattice.indexAt(1, screen.y()), 0);
        double transmissivity = IntStream.range(0, lattice.count(2))
                .mapToDouble(k -> lattice.width(2, k)
                        * site.soils()
                                .get(mesh.elements().get(bottom + k).rock())
                                .conductivity())
                .sum();
        double reach = Math.abs(well.pumping())
                / (4 * transmissivity * site.groundwater().gradient());
        warnIf(
                reach > Math.min(toSide(0, screen.x()), toSide(1, screen.y())),
                "its capture zone reaches the boundary, where the head is held, so the grid's size affects its drawdown"
                        + " and what it draws; widen the grid",
                "wells",
                well.name(),
                "pumping");
    }

    private double toSide(int axis, double position) {
        Span span = site.grid().span(axis);
        return site.grid().isOpen(axis)
                ? Math.min(position - span.low(), span.high() - position)
                : Double.POSITIVE_INFINITY;
    }

    /** A plume spreads across the flow with the variance 2 aT s, besides that of its source. */
    private void checkSpread(SiteWell well, Landmarks.Screen screen, TravelPath path, boolean atEdge) {
        Footprint source = new Footprint(site, path.source().zone());
        double[] dispersivities = site.dispersivities(path.soil());
        double across = site.flowAngle() + Math.PI / 2;
        int axis = Math.abs(Math.cos(across)) > Math.abs(Math.sin(across)) ? 0 : 1;
        double variance = 2 * dispersivities[1] * path.along();
        if (lattice.count(axis) > 1) {
            double position = axis == 0 ? screen.x() : screen.y();
            double sourceWidth = source.plan.width(across);
            warnIfThin(
                    well,
                    variance,
                    sourceWidth,
                    lattice.width(axis, lattice.indexAt(axis, position)),
                    "wide",
                    "transverse");
            // A side mirrors the plume. A source as wide as the grid stands for one without ends, and is meant to be.
            double mirrored = Math.exp(-2 * toSide(axis, source.centre(axis)) * toSide(axis, position) / variance);
            Span grid = site.grid().span(axis);
            doubtIf(
                    !atEdge && mirrored > REFLECTION && sourceWidth < 0.999 * (grid.high() - grid.low()),
                    "the plume here is too near a side boundary, which keeps it from spreading; widen the grid along "
                            + "xy".charAt(axis),
                    "wells",
                    well.name());
        }
        double thickness = source.depth.high() - source.depth.low();
        if (lattice.count(2) > 1
                && !site.groundwater().waterTable()
                && thickness < 0.999 * (lattice.face(2, lattice.count(2)) - lattice.face(2, 0))) {
            double layer = lattice.width(2, lattice.indexAt(2, (source.depth.low() + source.depth.high()) / 2));
            warnIfThin(well, 2 * dispersivities[2] * path.along(), thickness, layer, "thick", "vertical");
        }
    }

    private void warnIfThin(SiteWell well, double variance, double source, double cell, String size, String kind) {
        doubtIf(
                Math.sqrt(variance + source * source / 4) < THIN_PLUME * cell && source < 0.999 * cell,
                "the plume here is not two cells " + size + ": the cells are too coarse for the " + kind
                        + " dispersivity, and dilute its core",
                "wells",
                well.name());
    }
}
