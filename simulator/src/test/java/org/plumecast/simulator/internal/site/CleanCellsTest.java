package org.plumecast.simulator.internal.site;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.plumecast.simulator.internal.mesh.Lattice;
import org.plumecast.simulator.internal.model.Model;
import org.plumecast.simulator.internal.solve.Quantity;
import org.plumecast.simulator.internal.solve.Simulation;
import org.plumecast.simulator.internal.solve.WellReading;

/** Skipping the cells that a plume has not reached must not show in the results. */
class CleanCellsTest {
    private static Sites square(double direction, double rate) {
        Sites site = new Sites().source(Release.Form.MASS_RATE, rate, Sites.box(-5, 5, -5, 5, new Span(6, 9)));
        site.end = 2 * Sites.YEAR;
        site.faces = List.of(Sites.axis(-15, 285, 30), Sites.axis(-15, 285, 30), Sites.axis(0, 9, 3));
        site.soils = List.of(Sites.sand(3, 0.5, 0.05));
        site.groundwater = new Groundwater(20, 0.003, direction, 0, false);
        return site;
    }

    /** A trace in every cell makes all of them count. The cells are taken along x, so the mirror image meets them in another order. */
    @Test
    void aPlumeIsThatOfAGridWithNoCleanCellAndOfItsMirrorImage() {
        Sites.Run run = square(20, 1e-8).run();
        Sites.Run everywhere = square(20, 1e-8)
                .source(Release.Form.MASS_RATE, 1e-30, Zone.EVERYWHERE)
                .run();
        Sites.Run mirrored = square(70, 1e-8).run();
        Lattice lattice = run.model().mesh().lattice();
        int skipped = 0;
        for (int cell = 0; cell < lattice.size(); cell++) {
            double expected = everywhere.last().value(Quantity.CVOCAQ, cell);
            double found = run.last().value(Quantity.CVOCAQ, cell);
            int image = lattice.cell(lattice.index(cell, 1), lattice.index(cell, 0), lattice.index(cell, 2));
            assertEquals(expected, found, 1e-6 * expected + 1e-8 * run.highest());
            assertEquals(
                    expected, mirrored.last().value(Quantity.CVOCAQ, image), 1e-6 * expected + 1e-8 * run.highest());
            skipped += found == 0 && expected > 0 ? 1 : 0;
        }
        assertTrue(skipped > lattice.size() / 10, skipped + " cells");
        assertEquals(0, run.outcome().massBalanceError(), 1e-7);
    }

    @Test
    void aVariationMayHaveAPlumeWhereTheRunHasNone() {
        Zone box = Sites.box(-5, 5, 195, 205, Span.ALL);
        List<Model> models = DoubleStream.of(0, 1e-15)
                .mapToObj(rate -> SiteModel.of(square(0, 1e-8)
                        .source(Release.Form.MASS_RATE, rate, box)
                        .well(60, 200, Span.ALL)
                        .site()))
                .toList();
        Sites.Run run = Sites.run(models.get(0), new Simulation(models.get(0)).varying(models.subList(1, 2)));
        double expected = 1e-7
                * square(0, 0)
                        .source(Release.Form.MASS_RATE, 1e-8, box)
                        .well(60, 200, Span.ALL)
                        .run()
                        .inWell(0, Quantity.CVOCAQ);
        double varied = new WellReading(
                        models.get(1), models.get(1).landmarks().wells().get(0), Quantity.CVOCAQ)
                .read(run.last().varied(0));
        assertEquals(expected, varied - run.inWell(0, Quantity.CVOCAQ), 0.1 * expected);
    }
}
