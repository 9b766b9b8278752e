package org.plumecast.simulator.internal.site;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.plumecast.simulator.internal.mesh.Lattice;
import org.plumecast.simulator.internal.solve.Quantity;

/** Heads, wells and NAPL of sites against closed forms. */
class SiteFlowTest {
    private static final double DAY = Sites.DAY;

    /** Thiem: the heads at two distances differ by Q ln(r2 / r1) / (2 pi T). */
    @Test
    void aPumpingWellDrawsDownAsThiemHasIt() {
        Sites site = new Sites().well(30, 0, Span.ALL).well(0, -60, Span.ALL).well(70, 70, Span.ALL);
        site.wells.add(new SiteWell("EW", new Zone.Corner(0, 0), Span.ALL, 100 / DAY, DAY, Sites.NEVER));
        site.faces = List.of(Sites.axis(-305, 305, 61), Sites.axis(-305, 305, 61), Sites.axis(0, 10, 1));
        site.groundwater = new Groundwater(20, 0, 0, 0, false);
        site.end = 100 * DAY;
        Sites.Run run = site.run();
        double perLogarithm = 100 / (2 * Math.PI * 100);
        double near = run.inWell(0, Quantity.HEAD);
        assertEquals(1, (run.inWell(1, Quantity.HEAD) - near) / (perLogarithm * Math.log(2)), 0.02);
        assertEquals(
                1, (run.inWell(2, Quantity.HEAD) - near) / (perLogarithm * Math.log(Math.hypot(70, 70) / 30)), 0.02);
    }

    /** Between two held heads, recharge R raises the middle by R L^2 / (8 T), and by Dupuit its square by R L^2 / (4 K). */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void rechargeRaisesAMound(boolean waterTable) {
        Sites site = new Sites().well(0, 0, new Span(2, 4));
        site.faces = List.of(
                Sites.axis(-205, 205, 41),
                Sites.axis(-1, 1, 1),
                waterTable ? Sites.axis(0, 14, 56) : Sites.axis(0, 10, 2));
        site.soils = List.of(Sites.soil(Texture.SAND, 5, Zone.EVERYWHERE));
        site.groundwater = new Groundwater(10, 0, 0, 0.001 / DAY, waterTable);
        site.end = DAY;
        double rise = waterTable ? Math.sqrt(100 + 0.001 * 410 * 410 / (4 * 5)) - 10 : 0.001 * 410 * 410 / (8 * 50);
        assertEquals(rise, site.run().inWell(0, Quantity.HEAD) - 10, 0.02 * rise);
    }

    /** Johnson and Pankow (1992): a pool of length L loses 2 Cs n sqrt(aV v^2 L / pi) for each m of width. */
    @Test
    void aPoolDissolvesAtTheClosedFormsRate() {
        DoubleUnaryOperator naplLeft = days -> {
            Sites site = new Sites().source(Release.Form.NAPL_MASS, 7, Sites.box(0, 10, -1, 1, new Span(0, 0.01)));
            site.chemical = Sites.chemical("PCE", Sites.NEVER);
            site.soils = List.of(Sites.sand(0.1, 0, 0.001));
            site.faces = List.of(
                    Sites.axis(-2, 13, 30),
                    Sites.axis(-1, 1, 1),
                    List.of(0.0, 0.01, 0.03, 0.06, 0.1, 0.15, 0.22, 0.3, 0.4, 0.55, 0.75, 1.0));
            site.end = days * DAY;
            Sites.Run run = site.run();
            assertEquals(7, run.delivered("source0"), 1e-8);
            assertEquals(0, run.outcome().massBalanceError(), 1e-6);
            return run.total(Quantity.VOC_MASS);
        };
        double solubility = Sites.chemical("PCE", Sites.NEVER).solubilityAt(15);
        double exact = 2 * 2 * solubility * 0.3 * Math.sqrt(0.001 * 0.1 * 0.1 * 10 / Math.PI);
        assertEquals(1, (naplLeft.applyAsDouble(300) - naplLeft.applyAsDouble(400)) / (100 * exact), 0.1);
    }

    /** With the published n in its relative permeability, such a run crawls. */
    @Test
    void aSpillIntoAClayDoesNotCrawl() {
        Sites site = new Sites();
        site.sources.add(new Release(
                "spill",
                Sites.box(-2, 2, -1, 1, new Span(7, 8)),
                Release.Form.MASS_RATE,
                5 / DAY,
                10 * DAY,
                100 * DAY,
                Sites.NEVER));
        site.soils = List.of(Sites.soil(Texture.SILTY_CLAY, 0.005, Zone.EVERYWHERE));
        site.faces = List.of(Sites.axis(-18, 42, 15), Sites.axis(-1, 1, 1), Sites.axis(0, 8, 8));
        site.groundwater = new Groundwater(5, 0.01, 0, 0.01 / Sites.YEAR, true);
        assertTrue(site.run().outcome().steps() < 1000);
    }

    /** A solvent sinks through the water table, and a fuel floats on it. */
    @ParameterizedTest
    @CsvSource({"TCE, SAND, 5", "benzene, SAND, 5", "toluene, SANDY_LOAM, 1"})
    void aSpillAboveAWaterTableReachesAWell(String chemical, Texture texture, double conductivity) {
        Sites site = new Sites().well(12, 0, new Span(2, 5));
        site.sources.add(new Release(
                "spill",
                Sites.box(-2, 2, -1, 1, new Span(7, 8)),
                Release.Form.MASS_RATE,
                50 / DAY,
                10 * DAY,
                50 * DAY,
                Sites.NEVER));
        site.chemical = Sites.chemical(chemical, Sites.NEVER);
        site.soils = List.of(Sites.soil(texture, conductivity, Zone.EVERYWHERE));
        site.faces = List.of(Sites.axis(-18, 42, 15), Sites.axis(-1, 1, 1), Sites.axis(0, 8, 8));
        site.groundwater = new Groundwater(5, 0.01, 0, 0.2 / Sites.YEAR, true);
        site.end = Sites.YEAR;
        Sites.Run run = site.run();
        assertEquals(2000, run.delivered("spill"), 1e-6);
        assertEquals(0, run.outcome().massBalanceError(), 1e-6);
        assertEquals(0, run.lowest());
        double solubility = site.chemical.solubilityAt(15);
        assertEquals(solubility, run.highest(), 1e-3 * solubility);
        assertTrue(run.inWell(0, Quantity.CVOCAQ) > 1e-3 * solubility);
        Lattice lattice = run.model().mesh().lattice();
        double onTheBottom = run.last().value(Quantity.SO, lattice.cell(4, 0, 0));
        assertEquals(chemical.equals("TCE"), onTheBottom > 0);
    }
}
