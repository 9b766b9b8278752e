package org.plumecast.simulator.internal.site;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.plumecast.simulator.internal.mesh.MapFrame;
import org.plumecast.simulator.internal.solve.Quantity;

/** Dissolved plumes of sites against Wexler's (1992) closed forms. */
class PlumeAccuracyTest {
    /** Along and across the flow, m. */
    private static final double[][] POINTS = {{100, 0}, {200, 0}, {300, 0}, {400, 0}, {200, 20}, {200, 40}, {200, -40}};

    @Test
    void theClosedFormGivesItsCheckValue() {
        assertEquals(55.3e-6, Sites.pointPlume(200, 0, 10 * Sites.YEAR, way -> 0.1), 0.05e-6);
    }

    @ParameterizedTest
    @CsvSource({
        "10, 0, 0.1",
        "10, 10, 0.1",
        "10, 22.5, 0.1",
        "10, 45, 0.1",
        "10, -135, 0.1",
        "5, 0, 0.03",
        "5, 10, 0.03",
        "5, 22.5, 0.03",
        "5, 45, 0.03"
    })
    void aPlumeAtAnyAngleToTheGrid(double cell, double degrees, double tolerance) {
        Sites site = new Sites()
                .source(Release.Form.MASS_RATE, 1e-8, Sites.box(-cell / 2, cell / 2, -cell / 2, cell / 2, Span.ALL));
        site.groundwater = new Groundwater(20, 0.003, degrees, 0, false);
        MapFrame flow = new MapFrame(0, 0, degrees);
        double[] tip = flow.toMap(400, 0);
        site.faces = List.of(around(tip[0], cell), around(tip[1], cell), Sites.axis(0, 10, 1));
        Arrays.stream(POINTS)
                .map(point -> flow.toMap(point[0], point[1]))
                .forEach(at -> site.well(at[0], at[1], Span.ALL));
        Sites.Run run = site.run();
        for (int i = 0; i < POINTS.length; i++) {
            Zone.Corner at = site.wells.get(i).at();
            double exact = Sites.boxPlume(at.x(), at.y(), degrees, cell, site.end, way -> 0.1);
            assertEquals(1, run.inWell(i, Quantity.CVOCAQ) / exact, tolerance, Arrays.toString(POINTS[i]));
        }
        assertTrue(run.lowest() >= 0);
        assertEquals(0, run.outcome().massBalanceError(), 1e-6);
        assertEquals(1e-8 * site.end, run.delivered("source0"), 1e-9);
    }

    /** From 100 m behind the source to 100 m beyond the tip, with a cell centred on the source. */
    private static List<Double> around(double tip, double cell) {
        double low = cell * Math.floor((Math.min(0, tip) - 100) / cell) - cell / 2;
        double high = cell * Math.ceil((Math.max(0, tip) + 100) / cell) + cell / 2;
        return Sites.axis(low, high, (int) Math.round((high - low) / cell));
    }

    /** The source fills the top metre of ten, and the plume sinks by vertical dispersion. Wells are open in one layer. */
    @Test
    void aPlumeInThreeDimensions() {
        Sites site = new Sites().source(Release.Form.MASS_RATE, 1e-8, Sites.box(-2.5, 2.5, -2.5, 2.5, new Span(9, 10)));
        site.groundwater = new Groundwater(20, 0.003, 20, 0, false);
        site.faces = List.of(Sites.axis(-42.5, 242.5, 57), Sites.axis(-47.5, 132.5, 36), Sites.axis(0, 10, 10));
        site.end = 6 * Sites.YEAR;
        double[][] points = {{60, 0, 0}, {100, 0, 0}, {100, 0, 4}, {100, 15, 2}, {180, 0, 0}, {180, -20, 9}};
        for (double[] point : points) {
            double[] at = new MapFrame(0, 0, 20).toMap(point[0], point[1]);
            site.well(at[0], at[1], new Span(9 - point[2], 10 - point[2]));
        }
        Sites.Run run = site.run();
        for (int i = 0; i < points.length; i++) {
            double depth = points[i][2];
            Zone.Corner at = site.wells.get(i).at();
            double exact = Sites.boxPlume(at.x(), at.y(), 20, 5, site.end, way -> inLayer(depth, 0.1 * way));
            assertEquals(1, run.inWell(i, Quantity.CVOCAQ) / exact, 0.1, Arrays.toString(points[i]));
        }
    }

    /** The share of a slug from the top metre that is in the metre below a depth, by the cosine series of the images. */
    private static double inLayer(double depth, double spread) {
        double sum = 0.1;
        for (int n = 1; n <= 20; n++) {
            double k = n * Math.PI / 10;
            sum += 0.2
                    * Math.sin(k)
                    / k
                    * (Math.sin(k * (depth + 1)) - Math.sin(k * depth))
                    / k
                    * Math.exp(-k * k * spread);
        }
        return sum;
    }

    /** Below a plane held at C0, C = C0 exp(x (1 - sqrt(1 + 4 k a / v)) / (2 a)) whatever the sorption. */
    @Test
    void aDecayingPlumeBelowAHeldPlane() {
        Sites site = new Sites()
                .source(Release.Form.CONCENTRATION, 1e-3, Sites.box(-0.1, 0.1, -1, 1, Span.ALL))
                .well(50, 0, Span.ALL)
                .well(150, 0, Span.ALL);
        site.faces = List.of(Sites.axis(-22.5, 302.5, 65), Sites.axis(-1, 1, 1), Sites.axis(0, 10, 1));
        site.chemical = Sites.chemical("benzene", 200 * Sites.DAY);
        site.end = 30 * Sites.YEAR;
        Sites.Run run = site.run();
        double exponent = (1 - Math.sqrt(1 + 4 * Math.log(2) / 200 * 10 / 0.1)) / 20;
        assertEquals(1, run.inWell(0, Quantity.CVOCAQ) / (1e-3 * Math.exp(50 * exponent)), 0.01);
        assertEquals(1, run.inWell(1, Quantity.CVOCAQ) / (1e-3 * Math.exp(150 * exponent)), 0.01);
        assertEquals(1e-3, run.highest(), 1e-8);
    }

    /** With no dispersion at all, a front stays between nothing and its source, and within a few cells. */
    @Test
    void aSharpFrontNeitherUndershootsNorOvershoots() {
        Sites site = new Sites()
                .source(Release.Form.CONCENTRATION, 1e-3, Sites.box(-5, 0, -1, 1, Span.ALL))
                .well(75, 0, Span.ALL)
                .well(125, 0, Span.ALL);
        site.faces = List.of(Sites.axis(-20, 300, 64), Sites.axis(-1, 1, 1), Sites.axis(0, 10, 1));
        site.soils = List.of(Sites.sand(0, 0, 0));
        site.end = 1000 * Sites.DAY;
        Sites.Run run = site.run();
        assertEquals(0, run.lowest());
        assertEquals(1e-3, run.highest(), 1e-5);
        assertEquals(1e-3, run.inWell(0, Quantity.CVOCAQ), 2e-5);
        assertEquals(0, run.inWell(1, Quantity.CVOCAQ), 2e-5);
    }

    /** Turning the grid and all on it together changes nothing. */
    @Test
    void aGridOnTheMapGivesWhatItDoesAtTheOrigin() {
        double[] values = new double[2];
        MapFrame[] frames = {MapFrame.IDENTITY, new MapFrame(551_600, 224_400, 90)};
        for (int i = 0; i < frames.length; i++) {
            double[] source = frames[i].toMap(0, 0);
            double[] well = frames[i].toMap(104, 13);
            Sites site = new Sites()
                    .source(
                            Release.Form.MASS_RATE,
                            1e-8,
                            Sites.box(source[0] - 8, source[0] + 8, source[1] - 8, source[1] + 8, Span.ALL))
                    .well(well[0], well[1], Span.ALL);
            site.faces = List.of(Sites.axis(-55, 195, 25), Sites.axis(-75, 95, 17), Sites.axis(0, 10, 1));
            site.map = frames[i];
            site.groundwater = new Groundwater(20, 0.003, 10 + frames[i].rotation(), 0, false);
            Sites.Run run = site.run();
            values[i] = run.inWell(0, Quantity.CVOCAQ);
            assertEquals(20 - 0.003 * new MapFrame(0, 0, 10).toGrid(104, 13)[0], run.inWell(0, Quantity.HEAD), 1e-5);
        }
        assertEquals(values[0], values[1], 1e-5 * values[0]);
    }
}
