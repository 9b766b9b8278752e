package org.plumecast.simulator.internal.solve;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.plumecast.simulator.internal.fluid.Chemical;
import org.plumecast.simulator.internal.mesh.Element;
import org.plumecast.simulator.internal.mesh.Mesh;
import org.plumecast.simulator.internal.mesh.RadialGrid;
import org.plumecast.simulator.internal.model.Clock;
import org.plumecast.simulator.internal.model.Daughter;
import org.plumecast.simulator.internal.model.Model;
import org.plumecast.simulator.internal.model.Physics;
import org.plumecast.simulator.internal.model.Scene;
import org.plumecast.simulator.internal.model.Timing;
import org.plumecast.simulator.internal.phase.Component;
import org.plumecast.simulator.internal.site.Sites;
import org.plumecast.simulator.internal.text.Refusal;

/** Decks with SCHEME = 1, in which gas, NAPL or heat are at work beside the dissolved VOC. */
class AccurateDecksTest {
    private static Model accurate(Model model) {
        Physics own = model.physics();
        Timing timing = model.timing();
        return new Model(
                        model.mesh().withLattice(),
                        model.rocks(),
                        model.chemical(),
                        model.sources(),
                        model.initial(),
                        new Physics(
                                own.isothermal(),
                                own.gravity(),
                                own.vapourDiffusivity(),
                                own.vapourDiffusivityExponent(),
                                own.linearConductivity(),
                                own.productionBySaturation(),
                                own.weighting(),
                                true),
                        new Timing(
                                timing.start(),
                                timing.end(),
                                9999,
                                timing.maxSeconds(),
                                timing.printTimes(),
                                timing.steps()),
                        model.convergence())
                .withExactTables();
    }

    /** In these the phases decide, and the scheme for the dissolved part must leave the whole much as it was. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "vapour-extraction/extraction.dat",
                "speed/steam-column-50.dat",
                "speed/tank-120.dat",
                "tce-column/1-spill.dat"
            })
    void massIsConservedAndNothingGoesNegative(String deck) {
        Model model = Scene.sample(deck);
        Sites.Run run = Sites.run(accurate(model));
        assertTrue(run.lowest() >= 0, "" + run.lowest());
        assertEquals(
                0,
                run.outcome().massBalanceError(),
                Math.max(1e-6, model.convergence().tolerance()));
        Finish start = Finish.of(model.withTiming(
                model.timing().startingAt(new Clock(model.timing().end(), 0, 0))));
        double atStart = IntStream.range(0, model.mesh().countActive())
                .mapToDouble(i -> start.value(Quantity.VOC_MASS, i))
                .sum();
        double upstream = Sites.run(model).total(Quantity.VOC_MASS);
        assertEquals(upstream, run.total(Quantity.VOC_MASS), 0.02 * Math.max(atStart, upstream));
    }

    /** Gas, NAPL and steam come and go, and wells draw them off. */
    @ParameterizedTest
    @ValueSource(strings = {"vapour-extraction/extraction.dat", "speed/steam-column-50.dat"})
    void aDaughterIsConservedThroughChangingPhases(String deck) {
        Model model = accurate(Scene.sample(deck));
        Chemical decaying = model.chemical()
                .with(Chemical.Constant.DECAY_RATE, 1 / model.timing().end());
        Sites.Run run = Sites.run(
                model.withChemical(decaying).withDaughters(List.of(new Daughter("twin", "", decaying, 1, Map.of()))));
        assertEquals(
                0,
                run.outcome().massBalanceError(),
                Math.max(1e-6, model.convergence().tolerance()));
        double left = run.daughter(0).total(Quantity.VOC_MASS);
        assertTrue(
                left >= 0 && left < run.last().decayed() / 2,
                left + " of " + run.last().decayed());
    }

    /** Water injected at the axis carries a front to where the pores behind it hold all that has come. */
    @Test
    void aFrontOnARadialGridStaysSharp() {
        List<Double> radii =
                IntStream.rangeClosed(0, 40).mapToObj(i -> 0.1 + 0.02 * i * i).toList();
        Mesh rings = new RadialGrid(radii, List.of(1.0), false).generate().mesh();
        List<Element> elements = new ArrayList<>(rings.elements());
        Element last = elements.remove(39);
        elements.add(new Element(last.name(), 0, 0, last.x(), last.y(), last.z()));
        Model plain = new Scene()
                .column(39, 1, Scene.water(2e5, 0))
                .source(0, Component.WATER, 0.01, 0)
                .source(0, Component.VOC, 1e-8, 0)
                .until(100 * Scene.DAY, Scene.doubling(1, Double.POSITIVE_INFINITY));
        Sites.Run run = Sites.run(accurate(plain.withMesh(new Mesh(elements, rings.connections()))));
        assertTrue(run.model().mesh().lattice().radial());
        double front = Math.sqrt(0.01 * 100 * Scene.DAY / (998 * 0.35 * Math.PI));
        for (int ring = 0; ring < 39; ring++) {
            double radius = elements.get(ring).x();
            if (Math.abs(radius - front) > 2) {
                assertEquals(
                        radius < front ? 1 : 0, run.last().value(Quantity.CVOCAQ, ring) / 998e-6, 0.06, "at " + radius);
            }
        }
    }

    @Test
    void aMeshThatIsNoGridIsRefusedByName() {
        Mesh noCentres =
                new Scene().column(3, 1, Scene.water(2e5, 0)).until(1, 1).mesh();
        assertEquals(
                "the elements \"E   0\" and \"E   1\" have the same centre",
                assertThrows(Refusal.class, noCentres::lattice).reason());
    }
}
