package org.plumecast.simulator.internal.site;

import java.io.Serializable;
import java.util.List;
import org.plumecast.simulator.internal.model.CellFactors;
import org.plumecast.simulator.internal.model.Landmarks;

/**
 * A site as its file describes it.
 *
 * @param end of the run, s
 * @param printTimes at which a single run writes its state, ascending
 * @param temperature C
 * @param soils the first fills the grid, and each later one takes the cells whose centres lie in its zone
 * @param factors on the soils' properties, by cell
 */
public record Site(
        String title,
        double end,
        List<Double> printTimes,
        double temperature,
        Contaminant chemical,
        SiteGrid grid,
        List<Soil> soils,
        Groundwater groundwater,
        List<Release> sources,
        List<SiteWell> wells,
        List<Product> daughters,
        CellFactors factors)
        implements Serializable {
    public Site {
        printTimes = List.copyOf(printTimes);
        soils = List.copyOf(soils);
        sources = List.copyOf(sources);
        wells = List.copyOf(wells);
        daughters = List.copyOf(daughters);
    }

    /** Of uniform soils. */
    public Site(
            String title,
            double end,
            List<Double> printTimes,
            double temperature,
            Contaminant chemical,
            SiteGrid grid,
            List<Soil> soils,
            Groundwater groundwater,
            List<Release> sources,
            List<SiteWell> wells,
            List<Product> daughters) {
        this(
                title,
                end,
                printTimes,
                temperature,
                chemical,
                grid,
                soils,
                groundwater,
                sources,
                wells,
                daughters,
                CellFactors.NONE);
    }

    /** Of a chemical whose products are left out. */
    public Site(
            String title,
            double end,
            List<Double> printTimes,
            double temperature,
            Contaminant chemical,
            SiteGrid grid,
            List<Soil> soils,
            Groundwater groundwater,
            List<Release> sources,
            List<SiteWell> wells) {
        this(title, end, printTimes, temperature, chemical, grid, soils, groundwater, sources, wells, List.of());
    }

    /** Shows the visitor every number but the grid's and the run's times, and gives the site with its replacements. */
    public Site walk(NumberWalk.Visitor visitor) {
        NumberWalk walk = new NumberWalk(List.of(), visitor);
        return new Site(
                title,
                end,
                printTimes,
                walk.number("temperature", "C", SiteNumber.Kind.POSITIVE, temperature),
                chemical.walk(walk.in("chemical"), temperature),
                grid,
                soils.stream()
                        .map(soil -> soil.walk(walk.in("soils", soil.name()), soils.get(0)))
                        .toList(),
                groundwater.walk(walk.in("groundwater")),
                sources.stream()
                        .map(source -> source.walk(walk.in("sources", source.name())))
                        .toList(),
                wells.stream()
                        .map(well -> well.walk(walk.in("wells", well.name())))
                        .toList(),
                Product.walk(daughters, walk, chemical.constants(temperature), temperature),
                factors);
    }

    public Site printingAt(List<Double> times) {
        return new Site(
                title, end, times, temperature, chemical, grid, soils, groundwater, sources, wells, daughters, factors);
    }

    public Site withFactors(CellFactors changed) {
        return new Site(
                title,
                end,
                printTimes,
                temperature,
                chemical,
                grid,
                soils,
                groundwater,
                sources,
                wells,
                daughters,
                changed);
    }

    /** Longitudinal, transverse and vertical, m. */
    public double[] dispersivities(Soil soil) {
        return soil.dispersivity().inForce(soils.get(0).dispersivity());
    }

    /** Of the regional flow, radians anticlockwise from the grid's x axis. */
    public double flowAngle() {
        return Math.toRadians(groundwater.direction() - grid.map().rotation());
    }

    /** The regional head's fall for each m along the grid's x or y. An axis that is closed has none. */
    public double gradientAlong(int axis) {
        return grid.isOpen(axis)
                ? groundwater.gradient() * (axis == 0 ? Math.cos(flowAngle()) : Math.sin(flowAngle()))
                : 0;
    }

    /** The regional head at a point on the grid, m. */
    public double headAt(double x, double y) {
        return groundwater.head() - gradientAlong(0) * x - gradientAlong(1) * y;
    }

    /** A well's position on the grid, and the part of its screen that lies in it. */
    public Landmarks.Screen screenOf(SiteWell well) {
        double[] at = grid.map().toGrid(well.at().x(), well.at().y());
        Span layers = grid.span(2);
        return new Landmarks.Screen(
                well.name(),
                at[0],
                at[1],
                Math.max(layers.low(), well.screen().low()),
                Math.min(layers.high(), well.screen().high()));
    }
}
