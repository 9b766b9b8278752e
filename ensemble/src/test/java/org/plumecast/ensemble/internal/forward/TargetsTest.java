package org.plumecast.ensemble.internal.forward;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.plumecast.ensemble.internal.forward.Samples.assertRefused;
import static org.plumecast.ensemble.internal.forward.Samples.deck;
import static org.plumecast.ensemble.internal.forward.Samples.scale;
import static org.plumecast.ensemble.internal.forward.Samples.set;

import java.util.List;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.plumecast.ensemble.internal.parameter.Binding;
import org.plumecast.ensemble.internal.parameter.Parameterisation;
import org.plumecast.ensemble.internal.parameter.Targets;
import org.plumecast.simulator.internal.fluid.Chemical.Constant;
import org.plumecast.simulator.internal.model.Model;
import org.plumecast.simulator.internal.model.Source;
import org.plumecast.simulator.internal.phase.FluidState;
import org.plumecast.simulator.internal.rock.Rock;

class TargetsTest {
    private static final Model LENS = deck("speed/lens-960.dat");
    private static final Model PULSE = deck("sorbing-pulse/1-pulse.dat");
    private static final Model TANK = deck("speed/tank-120.dat");

    private static Model applied(Model model, Binding binding, double value) {
        return Samples.apply(List.of(model), List.of(binding), new double[] {value})
                .get(0);
    }

    @Test
    void permeabilityKeepsItsAnisotropyAndOtherRocksStay() {
        Model changed = applied(LENS, set("rock.SAND1.permeability"), 4e-11);
        assertEquals(4e-11, changed.rocks().get(0).permeability(1));
        assertEquals(2e-11, changed.rocks().get(0).permeability(2));
        assertEquals(LENS.rocks().get(1), changed.rocks().get(1));
    }

    @Test
    void aFactorMultipliesWhatAnotherParameterSet() {
        List<Binding> bindings = List.of(scale("rock.*.permeability_z"), set("rock.SAND1.permeability"));
        Model changed = Samples.apply(List.of(LENS), bindings, new double[] {0.5, 4e-11})
                .get(0);
        assertEquals(1e-11, changed.rocks().get(0).permeability(2));
        assertEquals(1e-13, changed.rocks().get(1).permeability(2));
    }

    @Test
    void porosityReachesElementsThatHaveTheirOwn() {
        assertEquals(
                0.3,
                applied(deck("speed/steam-column-50.dat"), set("rock.SAND1.porosity"), 0.3)
                        .initialPorosity(7),
                1e-15);
    }

    @Test
    void aHalfLifeIsADecayRate() {
        Parameterisation.Description description = describe(List.of(PULSE), set("chemical.half_life"));
        assertEquals("s", description.unit());
        assertEquals(120 * 86_400, description.deckValue().orElseThrow(), 100);
        assertEquals(
                Math.log(2) / 50,
                applied(PULSE, set("chemical.half_life"), 50).chemical().get(Constant.DECAY_RATE));
    }

    @Test
    void noOrganicCarbonDoesNotFallBackOnTheDefault() {
        assertEquals(
                0.002,
                describe(List.of(PULSE), set("rock.SAND1.foc")).deckValue().orElseThrow());
        Model changed = applied(PULSE, set("rock.SAND1.foc"), 0);
        assertEquals(0, changed.inForce(changed.rocks().get(0), Rock.Property.FOC), 1e-20);
    }

    @Test
    void aFactorScalesEveryEntryOfARateTable() {
        Source.Rate source = (Source.Rate)
                applied(PULSE, scale("source.VOC01.rate"), 2).sources().get(1);
        assertEquals(List.of(4e-8, 4e-8, 0.0, 0.0), source.rate().values());
        assertRefused("apply: factor", () -> applied(PULSE, set("source.VOC 1.rate"), 1e-8));
    }

    @Test
    void naplThatIsAddedTakesThePlaceOfGas() {
        FluidState state =
                applied(TANK, set("initial.A11 1.SO"), 0.1).initial().get(0).fluid();
        assertEquals(0.1, state.naplSaturation());
        assertEquals(0.12, state.waterSaturation(), 1e-15);
    }

    @Test
    void rocksThatDifferHaveNoOneDeckValue() {
        assertEquals(
                OptionalDouble.empty(),
                describe(List.of(LENS), set("rock.*.porosity")).deckValue());
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "rocks.SAND1.porosity | did you mean \"rock\"",
                "rock.SAND.porosity | did you mean \"SAND1\"",
                "rock.SAND1.permeabilty | did you mean \"permeability\"",
                "rock.SAND1.capillary.alpha | did you mean \"capillary.alpha_gn\"",
                "rock.SAND1.capillary.7 | unknown property",
                "rock.porosity | must have the form",
                "chemical.halflife | did you mean \"half_life\"",
                "source.PCE 2.rate | did you mean \"PCE 1\"",
                "source.PCE 1.productivity | unknown property",
                "initial.ZZZ 9.P | unknown element or rock"
            })
    void anUnknownTargetOffersTheNearest(String target, String reason) {
        assertRefused(reason, () -> describe(List.of(LENS), set(target)));
    }

    @Test
    void whatCannotWorkIsRefused() {
        assertRefused("a factor would change nothing", () -> describe(List.of(LENS), scale("chemical.half_life")));
        assertRefused("different units", () -> describe(List.of(LENS), set("chemical.koc", "rock.*.porosity")));
        assertRefused(
                "set twice",
                () -> new Targets(List.of(PULSE), List.of(set("chemical.half_life"), set("chemical.ALAM"))));
        assertRefused("has no chemical", () -> describe(List.of(deck("heat-pipe/1-run.dat")), set("chemical.koc")));
        assertRefused("has no parameters", () -> describe(List.of(PULSE), set("rock.SAND1.capillary.n")));
        assertRefused("water alone", () -> applied(PULSE, set("initial.SAND1.SW"), 0.5));
        assertRefused("porosity of rock SAND1 must lie", () -> applied(PULSE, set("rock.SAND1.porosity"), 1.2));
        assertRefused("n > 1", () -> applied(LENS, set("rock.SAND1.capillary.n"), 0.9));
    }

    private static Parameterisation.Description describe(List<Model> stages, Binding binding) {
        return new Targets(stages, List.of(binding)).describe(0);
    }
}
