package org.plumecast.ensemble.internal.forward;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.plumecast.ensemble.internal.output.Output;
import org.plumecast.ensemble.internal.output.Place;
import org.plumecast.ensemble.internal.run.RunRequest;
import org.plumecast.ensemble.internal.run.RunResult;
import org.plumecast.simulator.internal.mesh.MapFrame;
import org.plumecast.simulator.internal.rock.CapillaryLaw;
import org.plumecast.simulator.internal.rock.Curve;
import org.plumecast.simulator.internal.site.Groundwater;
import org.plumecast.simulator.internal.site.Product;
import org.plumecast.simulator.internal.site.Release;
import org.plumecast.simulator.internal.site.Site;
import org.plumecast.simulator.internal.site.SiteGrid;
import org.plumecast.simulator.internal.site.SiteWell;
import org.plumecast.simulator.internal.site.Soil;
import org.plumecast.simulator.internal.site.Span;
import org.plumecast.simulator.internal.site.Zone;

/** The derivative by each kind of a site's numbers, against central differences of runs that choose their own steps. */
class SiteGradientTest {
    private static final double YEAR = SiteStudies.YEAR;
    private static final List<Double> TIMES = List.of(2 * YEAR, 3 * YEAR, 4 * YEAR, 6 * YEAR);

    private static final List<Output> OUTPUTS = List.of(
            SiteStudies.probe("well", "CVOCAQ", new Place.Well("MW-1"), TIMES),
            SiteStudies.probe("head", "HEAD", new Place.Well("MW-1"), TIMES),
            SiteStudies.probe("flux", "VOC_FLUX", new Place.Plane(0, 50), TIMES),
            SiteStudies.probe("mass", "VOC_MASS", new Place.Region(null, null), TIMES),
            SiteStudies.probe("area", "PLUME_AREA", new Place.Plume(2e-5), TIMES),
            SiteStudies.probe("pumped", "VOC_CUMULATIVE", new Place.Well("EW-1"), TIMES));

    @Test
    void ofADissolvedPlume() {
        assertGradients(
                SiteStudies.pumpedSite(),
                OUTPUTS,
                "temperature",
                "chemical.koc",
                "chemical.half_life",
                "chemical.aqueous_diffusivity",
                "soils.sand.conductivity",
                "soils.sand.vertical_ratio",
                "soils.sand.porosity",
                "soils.silt.foc",
                "soils.sand.dispersivity.longitudinal",
                "soils.sand.dispersivity.transverse",
                "soils.silt.dispersivity.vertical",
                "groundwater.head",
                "groundwater.gradient",
                "groundwater.direction",
                "groundwater.recharge",
                "sources.sump.mass_rate",
                "sources.sump.from",
                "sources.sump.to",
                "sources.sump.half_life",
                "sources.sump.box.y.2",
                "sources.pit.concentration",
                "sources.pit.to",
                "sources.pit.box.y.2",
                "wells.MW-1.at.2",
                "wells.MW-1.screen.1",
                "wells.EW-1.pumping",
                "wells.EW-1.at.1",
                "wells.EW-1.to");
    }

    @Test
    void ofDaughters() {
        assertGradients(
                withDaughters(SiteStudies.pumpedSite()),
                ofLastDaughter(OUTPUTS),
                "chemical.half_life",
                "daughters.first.half_life",
                "daughters.first.yield",
                "daughters.last.koc",
                "soils.sand.conductivity",
                "sources.sump.from",
                "wells.EW-1.pumping");
    }

    /** Pumping under a water table takes the general path. */
    @Test
    void ofDaughtersOnTheGeneralPath() {
        Site site = SiteStudies.waterTableSite();
        SiteWell pump = new SiteWell("EW-1", site.wells().get(0).at(), Span.ALL, 1e-6, 1.5 * YEAR, SiteStudies.NEVER);
        assertGradients(
                withDaughters(new Site(
                        "",
                        site.end(),
                        List.of(),
                        site.temperature(),
                        site.chemical(),
                        site.grid(),
                        site.soils(),
                        site.groundwater(),
                        site.sources(),
                        List.of(site.wells().get(0), pump))),
                ofLastDaughter(List.of(OUTPUTS.get(0), OUTPUTS.get(3), OUTPUTS.get(5))),
                "chemical.half_life",
                "daughters.first.half_life",
                "daughters.last.diffusivity",
                "soils.loam.conductivity",
                "wells.EW-1.pumping");
    }

    private static Site withDaughters(Site site) {
        List<Product> chain =
                List.of(new Product("first", SiteStudies.tce(), 0.7), new Product("last", SiteStudies.tce(), null));
        return new Site(
                "",
                site.end(),
                List.of(),
                site.temperature(),
                site.chemical(),
                site.grid(),
                site.soils(),
                site.groundwater(),
                site.sources(),
                site.wells(),
                chain);
    }

    private static List<Output> ofLastDaughter(List<Output> outputs) {
        return outputs.stream()
                .map(Output.Probe.class::cast)
                .filter(probe -> probe.quantity().contains("VOC"))
                .<Output>map(probe -> new Output.Probe(
                        probe.name(), probe.quantity(), probe.place(), probe.unit(), probe.times(), null, null, "last"))
                .toList();
    }

    /** NAPL that is placed, and NAPL that forms where a leak is more than the water can hold. */
    @Test
    void ofNapl() {
        Site plain = SiteStudies.pumpedSite();
        Soil sand = plain.soils().get(0);
        Site site = new Site(
                "",
                plain.end(),
                List.of(),
                12,
                plain.chemical(),
                new SiteGrid(
                        List.of(SiteStudies.axis(-30, 90, 10), SiteStudies.axis(-30, 30, 5), SiteStudies.axis(0, 4, 1)),
                        MapFrame.IDENTITY),
                List.of(new Soil(
                        "sand",
                        sand.conductivity(),
                        1,
                        0.3,
                        0.001,
                        2650,
                        sand.dispersivity(),
                        Soil.PLAIN_PERMEABILITY,
                        Curve.of(CapillaryLaw.NONE),
                        Zone.EVERYWHERE)),
                new Groundwater(12, 0.003, 10, 0, false),
                List.of(
                        new Release(
                                "pool",
                                SiteStudies.box(-6, 6, -6, 6, Span.ALL),
                                Release.Form.NAPL_MASS,
                                5000,
                                YEAR,
                                SiteStudies.NEVER,
                                SiteStudies.NEVER),
                        new Release(
                                "leak",
                                SiteStudies.box(6, 18, -18, -6, Span.ALL),
                                Release.Form.MASS_RATE,
                                1e-4,
                                YEAR / 2,
                                2 * YEAR,
                                SiteStudies.NEVER)),
                plain.wells().subList(0, 1));
        assertGradients(
                site,
                OUTPUTS.subList(0, 4),
                "temperature",
                "chemical.solubility",
                "soils.sand.conductivity",
                "groundwater.direction",
                "sources.pool.napl_mass",
                "sources.pool.from",
                "sources.leak.from",
                "sources.leak.to");
    }

    /** The derivatives pass through the settled state. */
    @Test
    void ofAWaterTable() {
        assertGradients(
                SiteStudies.waterTableSite(),
                OUTPUTS.subList(0, 4),
                "temperature",
                "chemical.diffusivity",
                "soils.loam.conductivity",
                "soils.loam.capillary.alpha_gn",
                "soils.loam.relperm.n",
                "groundwater.head",
                "groundwater.recharge",
                "sources.leak.to");
    }

    /** Each output's derivatives must agree to 1e-3 of the largest among its times. */
    private static void assertGradients(Site site, List<Output> outputs, String... targets) {
        SimulatorModel model = SiteStudies.study(site, List.of(targets), outputs);
        // A source that ends just as an output is read puts a kink there, so the times are moved off the whole years.
        double[] values = Stream.of(targets)
                .mapToDouble(target ->
                        SiteStudies.valueOf(site, target) + (target.matches(".*\\.(from|to)") ? 0.13 * YEAR : 0))
                .toArray();
        RunResult.Finished exact = Samples.finish(
                model,
                RunRequest.of(values)
                        .withDerivatives(IntStream.range(0, targets.length).toArray()));
        List<String> misses = new ArrayList<>();
        for (int k = 0; k < targets.length; k++) {
            // A cell that a box partly holds at a concentration comes under it, and free of it, with a kink.
            double step = (targets[k].contains("pit.box") ? 1e-5 : 1e-4) * Math.abs(values[k]);
            double[] above = shifted(model, values, k, step);
            double[] below = shifted(model, values, k, -step);
            boolean matters = false;
            for (Output output : outputs) {
                int first = model.outputs().offset(output.name());
                double largest = 0;
                double worst = 0;
                double size = 0;
                for (int i = first;
                        i
                                < first
                                        + model.outputs()
                                                .find(output.name())
                                                .orElseThrow()
                                                .size();
                        i++) {
                    double central = (above[i] - below[i]) / (2 * step);
                    largest = Math.max(largest, Math.abs(central));
                    worst = Math.max(worst, Math.abs(central - exact.derivatives()[k][i]));
                    size = Math.max(size, Math.abs(exact.outputs()[i] / values[k]));
                }
                // An output that moves by under a thousandth for a doubling is held to a millionth.
                if (worst > 1e-3 * Math.max(largest, 1e-3 * size)) {
                    misses.add(targets[k] + " on " + output.name() + ": " + (float) (worst / largest)
                            + " at a relative sensitivity of " + (float) (largest / size));
                }
                matters |= largest > 1e-4 * size;
            }
            // The conductivity is given at the site's temperature, which then acts only through vapour and NAPL.
            assertTrue(matters || targets[k].equals("temperature"), targets[k] + " changes nothing");
        }
        assertEquals("", String.join("\n", misses));
    }

    private static double[] shifted(SimulatorModel model, double[] values, int index, double step) {
        double[] moved = values.clone();
        moved[index] += step;
        return Samples.finish(model, RunRequest.of(moved)).outputs();
    }
}
