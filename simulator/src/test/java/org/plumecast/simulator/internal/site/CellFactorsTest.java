package org.plumecast.simulator.internal.site;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.plumecast.simulator.internal.mesh.Connection;
import org.plumecast.simulator.internal.mesh.Element;
import org.plumecast.simulator.internal.model.CellFactors;
import org.plumecast.simulator.internal.model.Model;
import org.plumecast.simulator.internal.phase.Phase;
import org.plumecast.simulator.internal.solve.Quantity;
import org.plumecast.simulator.internal.solve.Simulation;
import org.plumecast.simulator.internal.solve.Snapshot;
import org.plumecast.simulator.internal.text.Refusal;

/** Factors on a soil's properties, against soils that have those properties, and against closed forms. */
class CellFactorsTest {
    private static final double DAY = Sites.DAY;
    private static final double YEAR = Sites.YEAR;

    /** It touches two sides, lies in part of a pumped well's screen, and holds half of each source. */
    private static final Zone LENS = Sites.box(-20, 40, -20, 0, new Span(0, 6));

    private static final Map<CellFactors.Property, Double> OF_LENS = Map.of(
            CellFactors.Property.PERMEABILITY, 0.2, CellFactors.Property.POROSITY, 0.8, CellFactors.Property.FOC, 3.0);

    private static Soil loam(double permeability, double porosity, double foc, Zone zone) {
        Soil plain = Sites.soil(Texture.SANDY_LOAM, 5 * permeability, zone);
        return new Soil(
                zone.equals(LENS) ? "lens" : "loam",
                plain.conductivity(),
                plain.verticalRatio(),
                porosity * plain.porosity(),
                foc * plain.foc(),
                plain.grainDensity(),
                plain.dispersivity(),
                plain.relativePermeability(),
                plain.capillary(),
                zone);
    }

    private static Sites small() {
        Sites site = new Sites().well(22, -3, Span.ALL).daughter("cis-1,2-DCE", 2 * YEAR);
        site.end = 2 * YEAR;
        site.chemical = Sites.chemical("TCE", 4 * YEAR);
        site.faces = List.of(Sites.axis(-20, 60, 8), Sites.axis(-20, 20, 4), Sites.axis(0, 8, 4));
        site.soils = List.of(loam(1, 1, 1, Zone.EVERYWHERE), loam(1, 1, 1, LENS));
        site.groundwater = new Groundwater(12, 0.006, 10, 0.1 / YEAR, false);
        return site;
    }

    private static Model times(Model model, CellFactors.Property property, ToDoubleFunction<Element> factor) {
        return model.withFields(model.fields()
                .times(
                        property,
                        model.mesh().elements().stream().mapToDouble(factor).toArray()));
    }

    @ParameterizedTest
    @ValueSource(strings = {"fast", "water table", "NAPL"})
    void factorsGiveWhatASoilWithThosePropertiesGives(String kind) {
        Sites site = small();
        Zone box = Sites.box(-10, 0, -10, 10, new Span(2, 4));
        switch (kind) {
            case "fast" -> {
                site.source(Release.Form.CONCENTRATION, 1e-3, box);
                site.wells.add(new SiteWell("EW", new Zone.Corner(32, -2), Span.ALL, 2 / DAY, YEAR, Sites.NEVER));
            }
            case "water table" -> {
                site.groundwater = new Groundwater(5, 0.006, 0, 0.2 / YEAR, true);
                site.source(Release.Form.MASS_RATE, 1e-9, box);
            }
            default -> {
                site.end = 0.2 * YEAR;
                site.source(Release.Form.NAPL_MASS, 500, box);
            }
        }
        Model byFactors = SiteModel.of(site.site());
        for (CellFactors.Property property : CellFactors.Property.values()) {
            byFactors = times(byFactors, property, element -> element.rock() == 1 ? OF_LENS.get(property) : 1);
        }
        site.soils = List.of(site.soils.get(0), loam(0.2, 0.8, 3, LENS));
        Sites.Run expected = site.run();
        Sites.Run found = Sites.run(byFactors);
        assertEquals(kind.equals("NAPL"), found.outcome().generalBecause().isPresent());
        List<ToDoubleFunction<Sites.Run>> readings = List.of(
                run -> run.inWell(0, Quantity.CVOCAQ),
                run -> run.inWell(0, Quantity.HEAD),
                run -> run.daughter(0).inWell(0, Quantity.CVOCAQ),
                run -> run.total(Quantity.VOC_MASS),
                run -> run.daughter(0).total(Quantity.VOC_MASS),
                run -> run.total(Quantity.SO) + run.delivered("EW"));
        for (ToDoubleFunction<Sites.Run> reading : readings) {
            double value = reading.applyAsDouble(expected);
            assertEquals(value, reading.applyAsDouble(found), 1e-6 * Math.abs(value));
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void layersInSeriesGiveTheHarmonicMeanAndInParallelTheArithmetic(boolean general) {
        Sites site = small();
        site.daughters.clear();
        site.faces = List.of(site.faces.get(0), Sites.axis(-20, 20, 1), site.faces.get(2));
        site.groundwater = new Groundwater(12, 0.006, 0, 0, false);
        Model uniform = SiteModel.of(site.site());
        double plain = inflow(uniform, general);
        Model series = times(uniform, CellFactors.Property.PERMEABILITY, element -> element.x() < 0 ? 0.1 : 2);
        assertEquals(1 / (0.25 / 0.1 + 0.75 / 2), inflow(series, general) / plain, 1e-4);
        Model parallel = times(uniform, CellFactors.Property.PERMEABILITY, element -> element.z() < 2 ? 0.1 : 2);
        assertEquals(0.25 * 0.1 + 0.75 * 2, inflow(parallel, general) / plain, 1e-4);
    }

    /** Through the side up the gradient. */
    private static double inflow(Model model, boolean general) {
        Simulation simulation = new Simulation(model);
        Snapshot last = Sites.run(model, general ? simulation.onGeneralPath() : simulation)
                .last();
        List<Connection> faces = model.mesh().connections();
        return IntStream.range(0, faces.size())
                .filter(i -> model.mesh().elements().get(faces.get(i).second()).x() == -20)
                .mapToDouble(i -> last.flow(Phase.AQUEOUS, i))
                .sum();
    }

    @Test
    void aRunThatContinuesAnotherHasTheFactorOnce() {
        Model model = times(SiteModel.of(small().site()), CellFactors.Property.POROSITY, element -> 0.5);
        Model next = model.withInitial(Sites.run(model).outcome().state());
        assertEquals(0.5 * 0.35, next.initialPorosity(7), 1e-15);
    }

    @Test
    void impossibleGroundIsRefused() {
        Model model =
                SiteModel.of(small().source(Release.Form.NAPL_MASS, 3e4, Sites.box(-10, 0, -10, 0, new Span(2, 4)))
                        .site());
        assertRefused(
                "on the porosity of element \"A00 0\" takes it to 1 or more", model, CellFactors.Property.POROSITY, 3);
        assertRefused("would fill 97 % of the pores", model, CellFactors.Property.POROSITY, 0.3);
        assertRefused("takes it above 1", model, CellFactors.Property.FOC, 2000);
        assertRefused("is not a number above zero", model, CellFactors.Property.PERMEABILITY, Double.NaN);
    }

    private static void assertRefused(String words, Model model, CellFactors.Property property, double factor) {
        String reason = assertThrows(Refusal.class, () -> times(model, property, element -> factor))
                .reason();
        assertTrue(reason.contains(words), reason);
    }
}
