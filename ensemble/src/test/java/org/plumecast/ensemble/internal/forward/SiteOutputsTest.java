package org.plumecast.ensemble.internal.forward;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.plumecast.ensemble.internal.output.Output;
import org.plumecast.ensemble.internal.output.Place;
import org.plumecast.ensemble.internal.run.RunRequest;
import org.plumecast.simulator.internal.deck.ChemicalLibrary;
import org.plumecast.simulator.internal.mesh.MapFrame;
import org.plumecast.simulator.internal.rock.CapillaryLaw;
import org.plumecast.simulator.internal.rock.Curve;
import org.plumecast.simulator.internal.site.Contaminant;
import org.plumecast.simulator.internal.site.Groundwater;
import org.plumecast.simulator.internal.site.Release;
import org.plumecast.simulator.internal.site.Site;
import org.plumecast.simulator.internal.site.SiteGrid;
import org.plumecast.simulator.internal.site.Soil;
import org.plumecast.simulator.internal.site.Span;
import org.plumecast.simulator.internal.site.Zone;

/** A plume's outputs, in a steady plume that has closed forms for them. */
class SiteOutputsTest {
    private static final double YEAR = SiteStudies.YEAR;
    private static final double RATE = 1e-8;

    /** Pore velocity 0.1 m/d, dispersivities 5 and 1 m, no sorption and no decay, along the grid's x axis. */
    private static double[] read(MapFrame map, Output... outputs) {
        Soil sand = new Soil(
                "sand",
                10 / SiteStudies.DAY,
                1,
                0.3,
                0,
                2650,
                new Soil.Dispersivity(5.0, 1.0, 0.0),
                Soil.PLAIN_PERMEABILITY,
                Curve.of(CapillaryLaw.NONE),
                Zone.EVERYWHERE);
        double[] at = map.toMap(0, 0);
        Site site = new Site(
                "",
                30 * YEAR,
                List.of(),
                15,
                new Contaminant(
                        "benzene", ChemicalLibrary.find("benzene").chemical(), Map.of(), SiteStudies.NEVER, null),
                new SiteGrid(
                        List.of(
                                SiteStudies.axis(-42.5, 302.5, 69),
                                SiteStudies.axis(-102.5, 102.5, 41),
                                SiteStudies.axis(0, 10, 1)),
                        map),
                List.of(sand),
                new Groundwater(20, 0.003, map.rotation(), 0, false),
                List.of(new Release(
                        "leak",
                        SiteStudies.box(at[0] - 2, at[0] + 2, at[1] - 2, at[1] + 2, Span.ALL),
                        Release.Form.MASS_RATE,
                        RATE,
                        0,
                        SiteStudies.NEVER,
                        SiteStudies.NEVER)),
                List.of());
        return Samples.finish(SiteStudies.study(site, List.of(), List.of(outputs)), RunRequest.of())
                .outputs();
    }

    private static Output output(String quantity, Place place) {
        return SiteStudies.probe(quantity + place, quantity, place, List.of());
    }

    @Test
    void allOfTheSourceCrossesEachTransectBelowIt() {
        double[] fluxes = read(
                MapFrame.IDENTITY,
                output("VOC_FLUX", new Place.Plane(0, 102.5)),
                output("VOC_FLUX", new Place.Plane(0, 201)),
                output("VOC_FLUX", new Place.Plane(0, 302.5)),
                output("VOC_FLUX", new Place.Plane(0, -20)));
        assertArrayEquals(new double[] {RATE, RATE, RATE, 0}, fluxes, 1e-3 * RATE);
        double[] onMap = read(
                new MapFrame(5000, 7000, 20),
                output("VOC_FLUX", new Place.Plane(0, 5100)),
                output("VOC_FLUX", new Place.Plane(0, 100)));
        assertArrayEquals(new double[] {RATE, RATE}, onMap, 5e-3 * RATE);
    }

    /** Far from the source C = M exp(-y^2 / (4 aT x)) / (q b sqrt(4 pi aT x)), whose contour has these two measures. */
    @Test
    void theOutlineOfAPlume() {
        double length = 200;
        double edge = RATE / (0.03 / SiteStudies.DAY * 10 * Math.sqrt(4 * Math.PI * length));
        double[] measures = read(
                new MapFrame(5000, 7000, 20),
                output("PLUME_LENGTH", new Place.Plume(edge)),
                output("PLUME_AREA", new Place.Plume(edge)),
                output("PLUME_AREA", new Place.Plume(1)));
        assertEquals(1, measures[0] / length, 0.03);
        assertEquals(1, measures[1] / (Math.sqrt(2 * Math.PI) * Math.pow(2 * length / 3, 1.5)), 0.05);
        assertEquals(0, measures[2]);
    }
}
