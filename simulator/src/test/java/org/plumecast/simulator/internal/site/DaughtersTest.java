package org.plumecast.simulator.internal.site;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.plumecast.simulator.internal.fluid.Chemical;
import org.plumecast.simulator.internal.model.ElementState;
import org.plumecast.simulator.internal.model.Model;
import org.plumecast.simulator.internal.phase.FluidState;
import org.plumecast.simulator.internal.solve.Quantity;
import org.plumecast.simulator.internal.solve.Simulation;

/** Decay chains against closed forms, on both paths. */
class DaughtersTest {
    private static final double YEAR = Sites.YEAR;
    private static final double[] HALF_LIVES = {2 * YEAR, YEAR, 3 * YEAR};

    private static Sites chain() {
        Sites site = new Sites().daughter("TCE", HALF_LIVES[1]).daughter("benzene", HALF_LIVES[2]);
        site.chemical = Sites.chemical("PCE", HALF_LIVES[0]);
        site.soils = List.of(Sites.soil(Texture.SAND, 10, Zone.EVERYWHERE));
        return site;
    }

    private static Sites.Run run(Model model, boolean general) {
        Sites.Run run = Sites.run(model, general ? new Simulation(model).onGeneralPath() : new Simulation(model));
        assertEquals(general, run.outcome().generalBecause().isPresent());
        assertEquals(0, run.outcome().massBalanceError(), 1e-5);
        return run;
    }

    private static Sites.Run species(Sites.Run run, int index) {
        return index == 0 ? run : run.daughter(index - 1);
    }

    private static double constant(Model model, int species, Chemical.Constant constant) {
        return (species == 0
                        ? model.chemical()
                        : model.daughters().get(species - 1).chemical())
                .get(constant);
    }

    /** Bateman's sum, in moles of a species for each mole of the parent, given how each would fade by itself. */
    private static double bateman(int species, double[] rates, IntToDoubleFunction alone) {
        double sum = 0;
        for (int i = 0; i <= species; i++) {
            double term = alone.applyAsDouble(i);
            for (int j = 0; j <= species; j++) {
                term *= (j < species ? rates[j] : 1) / (j == i ? 1 : rates[j] - rates[i]);
            }
            sum += term;
        }
        return sum;
    }

    /** Sun and Clement (1999). */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aSteadyChainBelowAHeldPlane(boolean general) {
        Sites site = chain().well(52, 0, Span.ALL).well(148, 0, Span.ALL).well(300, 0, Span.ALL);
        site.source(Release.Form.CONCENTRATION, 1e-3, Sites.box(-2, 2, -1, 1, Span.ALL));
        site.faces = List.of(Sites.axis(-2, 498, 125), Sites.axis(-1, 1, 1), Sites.axis(0, 1, 1));
        site.end = 200 * YEAR;
        Model model = SiteModel.of(site.site());
        Sites.Run run = run(model, general);
        double speed = 10 / Sites.DAY * 0.003 / 0.35;
        double[] rates = Arrays.stream(HALF_LIVES)
                .map(halfLife -> Math.log(2) / halfLife)
                .toArray();
        for (int species = 0; species < 3; species++) {
            for (int well = 0; well < 3; well++) {
                double x = site.wells.get(well).at().x();
                double exact = 1e-3
                        * constant(model, species, Chemical.Constant.MOLAR_MASS)
                        / constant(model, 0, Chemical.Constant.MOLAR_MASS)
                        * bateman(
                                species,
                                rates,
                                i -> Math.exp(x * (1 - Math.sqrt(1 + 4 * rates[i] * 3 / speed)) / (2 * 3)));
                assertEquals(
                        1, species(run, species).inWell(well, Quantity.CVOCAQ) / exact, 0.02, species + " at " + x);
            }
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void unequalRetardationInAClosedCell(boolean general) {
        Sites site = chain();
        site.faces = List.of(Sites.axis(0, 10, 1), Sites.axis(0, 10, 1), Sites.axis(0, 10, 1));
        site.groundwater = new Groundwater(20, 0, 0, 0, false);
        site.end = 15 * YEAR;
        Model clean = SiteModel.of(site.site());
        FluidState water = clean.initial().get(0).fluid();
        Model model = clean.withTiming(clean.timing().settled())
                .withInitial(List.of(new ElementState(
                        new FluidState(false, false, water.pressure(), water.temperature(), water.air(), 1e-7), 0)));
        Sites.Run run = run(model, general);
        double[] rates = IntStream.range(0, 3)
                .mapToDouble(i -> Math.log(2)
                        / HALF_LIVES[i]
                        / site.soils.get(0).retardation(constant(model, i, Chemical.Constant.KOC)))
                .toArray();
        double first = (run.total(Quantity.VOC_MASS) + run.last().decayed())
                / constant(model, 0, Chemical.Constant.MOLAR_MASS);
        for (int species = 0; species < 3; species++) {
            double moles = species(run, species).total(Quantity.VOC_MASS)
                    / constant(model, species, Chemical.Constant.MOLAR_MASS);
            assertEquals(
                    1,
                    moles / first / bateman(species, rates, i -> Math.exp(-rates[i] * site.end)),
                    0.02,
                    "species " + species);
        }
    }

    /** The well captures the whole plume, so nothing leaves by the sides. */
    @Test
    void molesAreConservedBelowANaplSourceAndThroughAWell() {
        Sites site = chain().source(Release.Form.NAPL_MASS, 200, Sites.box(-5, 5, -5, 5, Span.ALL));
        site.faces = List.of(Sites.axis(-55, 95, 15), Sites.axis(-55, 55, 11), Sites.axis(0, 4, 1));
        site.wells.add(new SiteWell("EW", new Zone.Corner(30, 0), Span.ALL, 30 / Sites.DAY, 0, Sites.NEVER));
        site.end = 3 * YEAR;
        Model model = SiteModel.of(site.site());
        Sites.Run run = run(model, true);
        double moles = run.daughter(1).last().decayed() / constant(model, 2, Chemical.Constant.MOLAR_MASS);
        for (int species = 0; species < 3; species++) {
            Sites.Run own = species(run, species);
            assertTrue(own.delivered("EW") < -0.05, "species " + species + ": " + own.delivered("EW"));
            moles += (own.total(Quantity.VOC_MASS) - own.delivered("EW"))
                    / constant(model, species, Chemical.Constant.MOLAR_MASS);
        }
        assertEquals(1, moles * constant(model, 0, Chemical.Constant.MOLAR_MASS) / 200, 1e-5);
    }

    /** The parent's sorption, vapour and wells are checked elsewhere, and share no code with a daughter's. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aDaughterThatIsTheParentsTwinSpreadsAsItDoes(boolean pumped) {
        Sites site = new Sites().daughter("TCE", Sites.NEVER).well(45, 0, new Span(3, 5));
        site.chemical = Sites.chemical("TCE", Sites.NEVER);
        site.faces = List.of(Sites.axis(-25, 125, 15), Sites.axis(-5, 5, 1), Sites.axis(0, 8, 8));
        site.soils = List.of(Sites.soil(Texture.SANDY_LOAM, 5, Zone.EVERYWHERE));
        site.groundwater = new Groundwater(5, 0.006, 0, 0.2 / YEAR, true);
        site.end = 4 * YEAR;
        site.sources.add(new Release(
                "pit",
                Sites.box(-5, 5, -5, 5, new Span(4, 7)),
                Release.Form.CONCENTRATION,
                1e-4,
                0,
                3 * YEAR,
                Sites.NEVER,
                new Release.Mixture("parent", Map.of("TCE", 1e-4))));
        // Without a source of mass the limiter knows a ceiling for the parent, which it never does for a daughter.
        site.source(Release.Form.MASS_RATE, 1e-20, Sites.box(-5, 5, -5, 5, new Span(0, 1)));
        if (pumped) {
            site.wells.add(
                    new SiteWell("EW", new Zone.Corner(60, 0), new Span(0, 5), 3 / Sites.DAY, YEAR, Sites.NEVER));
        }
        Sites.Run run = run(SiteModel.of(site.site()), pumped);
        for (ToDoubleFunction<Sites.Run> reading : List.<ToDoubleFunction<Sites.Run>>of(
                each -> each.inWell(0, Quantity.CVOCAQ),
                each -> each.total(Quantity.CVOCGAS),
                each -> each.total(Quantity.VOC_MASS),
                each -> each.delivered("pit"),
                each -> each.delivered(pumped ? "EW" : "pit"))) {
            assertEquals(1, reading.applyAsDouble(run.daughter(0)) / reading.applyAsDouble(run), 0.01);
        }
    }
}
