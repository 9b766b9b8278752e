package org.plumecast.ensemble.internal.forward;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.plumecast.ensemble.internal.output.Output;
import org.plumecast.ensemble.internal.output.Place;
import org.plumecast.ensemble.internal.parameter.Binding;
import org.plumecast.ensemble.internal.parameter.SiteTargets;
import org.plumecast.ensemble.internal.unit.Unit;
import org.plumecast.simulator.internal.deck.ChemicalLibrary;
import org.plumecast.simulator.internal.fluid.Chemical;
import org.plumecast.simulator.internal.mesh.MapFrame;
import org.plumecast.simulator.internal.site.Contaminant;
import org.plumecast.simulator.internal.site.Groundwater;
import org.plumecast.simulator.internal.site.Release;
import org.plumecast.simulator.internal.site.Site;
import org.plumecast.simulator.internal.site.SiteGrid;
import org.plumecast.simulator.internal.site.SiteModel;
import org.plumecast.simulator.internal.site.SiteWell;
import org.plumecast.simulator.internal.site.Soil;
import org.plumecast.simulator.internal.site.Span;
import org.plumecast.simulator.internal.site.Texture;
import org.plumecast.simulator.internal.site.Zone;

/** Small sites for the tests of studies. */
final class SiteStudies {
    static final double DAY = 86_400;
    static final double YEAR = 365.25 * DAY;
    static final double NEVER = Double.POSITIVE_INFINITY;

    private SiteStudies() {}

    static List<Double> axis(double from, double to, int cells) {
        return IntStream.rangeClosed(0, cells)
                .mapToObj(i -> from + (to - from) * i / cells)
                .toList();
    }

    static Zone box(double x1, double x2, double y1, double y2, Span z) {
        return new Zone(new Span(x1, x2), new Span(y1, y2), z, List.of());
    }

    static Contaminant tce() {
        return new Contaminant(
                "TCE",
                ChemicalLibrary.find("TCE").chemical(),
                Map.of(Chemical.Constant.AQUEOUS_DIFFUSIVITY, 1e-9),
                3 * YEAR,
                null);
    }

    static Soil soil(String name, double metresPerDay, Soil.Dispersivity dispersivity, Texture texture, Zone zone) {
        return new Soil(
                name,
                metresPerDay / DAY,
                0.3,
                0.3,
                0.001,
                2650,
                dispersivity,
                texture.relativePermeability(),
                texture.capillary(),
                zone);
    }

    /** Two soils, recharge, a source of each lasting kind and a pumping well, on a turned grid. */
    static Site pumpedSite() {
        return new Site(
                "pumped",
                6 * YEAR,
                List.of(YEAR),
                12,
                tce(),
                new SiteGrid(List.of(axis(-30, 150, 15), axis(-54, 54, 9), axis(0, 8, 2)), new MapFrame(0, 0, 5)),
                List.of(
                        soil("sand", 10, new Soil.Dispersivity(8.0, 2.0, 0.2), Texture.SAND, Zone.EVERYWHERE),
                        soil("silt", 1, Soil.Dispersivity.UNSTATED, Texture.SILT, box(40, 70, -60, 0, new Span(0, 4)))),
                new Groundwater(12, 0.003, 15, 0.1 / YEAR, false),
                List.of(
                        new Release(
                                "sump",
                                box(-7, 4, -8, 5, new Span(3, 8)),
                                Release.Form.MASS_RATE,
                                1e-8,
                                YEAR,
                                4 * YEAR,
                                5 * YEAR),
                        new Release(
                                "pit",
                                box(5, 25, -35, -15, Span.ALL),
                                Release.Form.CONCENTRATION,
                                2e-4,
                                0,
                                3 * YEAR,
                                4 * YEAR)),
                List.of(
                        new SiteWell("MW-1", new Zone.Corner(62, 9), new Span(1, 7), 0, 0, NEVER),
                        new SiteWell("EW-1", new Zone.Corner(90, 20), Span.ALL, 5 / DAY, 2 * YEAR, 5 * YEAR)));
    }

    static SimulatorModel study(Site site, List<String> targets, List<Output> outputs) {
        return new SimulatorModel(
                List.of(new Stage("site", SiteModel.of(site), false, site)),
                targets.stream()
                        .map(target -> new Binding(List.of("site." + target), false))
                        .toList(),
                outputs);
    }

    static double valueOf(Site site, String target) {
        return new SiteTargets(site, SiteModel.of(site), List.of(new Binding(List.of("site." + target), false)))
                .describe(0)
                .deckValue()
                .orElseThrow();
    }

    static Output.Probe probe(String name, String quantity, Place place, List<Double> times) {
        return new Output.Probe(name, quantity, place, Unit.si(SimulatorModel.unitOf(quantity)), times, null, null);
    }

    /** A leak in a section through unsaturated loam. */
    static Site waterTableSite() {
        Site plain = pumpedSite();
        return new Site(
                "",
                plain.end(),
                List.of(),
                12,
                plain.chemical(),
                new SiteGrid(List.of(axis(-30, 90, 10), axis(-30, 30, 1), axis(0, 8, 8)), MapFrame.IDENTITY),
                List.of(soil("loam", 5, new Soil.Dispersivity(8.0, 2.0, 0.2), Texture.LOAM, Zone.EVERYWHERE)),
                new Groundwater(4.8, 0.006, 0, 0.2 / YEAR, true),
                List.of(new Release(
                        "leak", box(-6, 6, -30, 30, new Span(6, 7)), Release.Form.MASS_RATE, 1e-8, 0, 2 * YEAR, NEVER)),
                plain.wells().subList(0, 1));
    }
}
