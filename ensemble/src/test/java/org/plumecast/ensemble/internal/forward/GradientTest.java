package org.plumecast.ensemble.internal.forward;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.plumecast.ensemble.internal.forward.Samples.deck;
import static org.plumecast.ensemble.internal.forward.Samples.finish;
import static org.plumecast.ensemble.internal.forward.Samples.in;
import static org.plumecast.ensemble.internal.forward.Samples.probe;
import static org.plumecast.ensemble.internal.forward.Samples.tight;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.plumecast.ensemble.internal.output.Output;
import org.plumecast.ensemble.internal.output.Place;
import org.plumecast.ensemble.internal.output.Reduction;
import org.plumecast.ensemble.internal.run.OutputLayout;
import org.plumecast.ensemble.internal.run.RunRequest;
import org.plumecast.ensemble.internal.run.RunResult;
import org.plumecast.ensemble.internal.unit.Unit;
import org.plumecast.simulator.internal.deck.ChemicalBlock;
import org.plumecast.simulator.internal.deck.DeckReader;
import org.plumecast.simulator.internal.fluid.Chemical.Constant;
import org.plumecast.simulator.internal.mesh.Connection;
import org.plumecast.simulator.internal.mesh.Element;
import org.plumecast.simulator.internal.mesh.Mesh;
import org.plumecast.simulator.internal.model.Clock;
import org.plumecast.simulator.internal.model.Convergence;
import org.plumecast.simulator.internal.model.ElementState;
import org.plumecast.simulator.internal.model.Model;
import org.plumecast.simulator.internal.model.Physics;
import org.plumecast.simulator.internal.model.Schedule;
import org.plumecast.simulator.internal.model.Source;
import org.plumecast.simulator.internal.model.StepSizes;
import org.plumecast.simulator.internal.model.Timing;
import org.plumecast.simulator.internal.model.Weighting;
import org.plumecast.simulator.internal.phase.Component;
import org.plumecast.simulator.internal.phase.FluidState;
import org.plumecast.simulator.internal.rock.Rock;
import org.plumecast.simulator.internal.rock.Rock.Property;
import org.plumecast.simulator.internal.solve.Quantity;

/** Exact derivatives against central differences on the same time steps, to 1e-4 of each output's largest. */
class GradientTest {
    private static final double SHIFT = 2e-5;
    private static final Place ALL = new Place.Region(null, null);

    /** Warm, moist air is blown through a column with three phases, towards a well. Every process acts. */
    private static Model vented() {
        Model column = deck("tce-column/3-steamflood.dat");
        Rock rock = column.rocks()
                .get(0)
                .with(Property.COMPRESSIBILITY, 1e-7)
                .with(Property.EXPANSIVITY, 1e-4)
                .with(Property.TORTUOSITY, 0.3)
                .with(Property.KLINKENBERG, 1e4)
                .with(Property.DISPERSIVITY, 0.02)
                .withCurves(
                        column.rocks().get(0).relativePermeability(),
                        column.rocks().get(0).capillary().with(0, 0.05));
        List<Element> elements = new ArrayList<>();
        List<Connection> connections = new ArrayList<>();
        List<ElementState> initial = new ArrayList<>();
        for (int i = 0; i <= 6; i++) {
            elements.add(new Element("AA  " + i, 0, i < 6 ? 1e-3 : 0, 0.1 * i, 0, 0));
            initial.add(new ElementState(new FluidState(true, i > 1, 1.05e5, 20, 0.4, i > 1 ? 0.2 : 0.01), 0));
            if (i > 0) {
                connections.add(new Connection(i - 1, i, i % 3, 0.05, 0.05, 0.01, 0.3));
            }
        }
        Schedule table = new Schedule(List.of(0.0, 600.0), List.of(1e-5, 3e-5), Schedule.Interpolation.LINEAR);
        List<Source> sources = List.of(
                new Source.Rate("AIR 1", 0, Component.AIR, table, Schedule.constant(2e5)),
                new Source.Rate("HTR 1", 1, Component.HEAT, Schedule.constant(20), Schedule.constant(0)),
                new Source.Rate("OUT 1", 3, Component.WATER, Schedule.constant(-2e-6), Schedule.constant(0)),
                new Source.Well("WEL 1", 5, 1e-14, 0, 0.1, 1),
                new Source.Well("WEL 2", 4, 1e-14, 9.5e4, 0.1, 0));
        return new Model(
                new Mesh(elements, connections),
                List.of(rock),
                Objects.requireNonNull(column.chemical())
                        .with(Constant.DIPOLE_MOMENT, 2)
                        .with(Constant.HEAT_CAPACITY_D, 1e-6)
                        .with(Constant.ORGANIC_CARBON, 0.003)
                        .with(Constant.DECAY_RATE, 1e-4)
                        .with(Constant.AQUEOUS_DIFFUSIVITY, 1e-6)
                        .with(Constant.SOLUBILITY_B, 1e-8)
                        .with(Constant.SOLUBILITY_C, 1e-10)
                        .with(Constant.SOLUBILITY_D, 1e-13),
                sources,
                initial,
                new Physics(false, 9.81, 2.13e-5, 1.8, false, false, Weighting.UPSTREAM),
                new Timing(new Clock(0, 0, 0), 600, 1000, 1e9, List.of(), new StepSizes(List.of(50.0), 50, 50, 4, 0)),
                Convergence.DEFAULT);
    }

    private static List<Output> everyKindOfOutput() {
        List<Output> outputs = new ArrayList<>();
        Arrays.stream(Quantity.values())
                .forEach(quantity -> outputs.add(probe(quantity.name(), in("AA  2"), 0.0, 100.0, 600.0)));
        Output.Probe warming = probe("T", new Place.Point(0.11, 0, 0), 100.0, 300.0, 600.0);
        outputs.add(warming);
        for (Reduction.Kind kind : List.of(
                Reduction.Kind.MAX,
                Reduction.Kind.MIN,
                Reduction.Kind.MEAN,
                Reduction.Kind.FINAL,
                Reduction.Kind.FIRST_ABOVE)) {
            outputs.add(new Output.Reduced(kind.name(), warming.name(), new Reduction(kind, 22), Unit.si("")));
        }
        outputs.addAll(List.of(
                probe("CVOCAQ", in("AA  0", "AA  1")),
                probe("VOC_MASS", ALL),
                probe("VOC_MASS", new Place.Region("SAND1", "sorbed")),
                probe("VOC_MASS", new Place.Region(null, "gas")),
                probe("VOC_RATE", new Place.AtSource("WEL 1")),
                probe("VOC_CUMULATIVE", new Place.AtSource("OUT 1")),
                probe("VOC_FLUX", new Place.Across("AA  1", "AA  0"))));
        return outputs;
    }

    /** The dipole moment only chooses between formulas, and has no derivative but zero. */
    static Stream<String> everyTarget() {
        return Stream.of(
                        Stream.of(
                                        "permeability",
                                        "capillary.sm",
                                        "capillary.n",
                                        "capillary.alpha_gn",
                                        "capillary.4",
                                        "relperm.swr",
                                        "relperm.snr",
                                        "relperm.sgr",
                                        "relperm.n")
                                .map(name -> "rock.SAND1." + name),
                        Arrays.stream(Property.values())
                                .filter(property -> property.compareTo(Property.DISPERSIVITY) <= 0)
                                .map(property -> "rock.*." + property.name().toLowerCase(Locale.ROOT)),
                        Stream.of(
                                        "koc",
                                        "half_life",
                                        "decay_rate",
                                        "foc",
                                        "solubility",
                                        "diffusivity",
                                        "aqueous_diffusivity")
                                .map(name -> "chemical." + name),
                        ChemicalBlock.constantsByName().keySet().stream()
                                .filter(name -> !name.matches("VLO[AB]|DIPOLM"))
                                .map(name -> "chemical." + name),
                        Stream.of(
                                        "AIR 1.rate",
                                        "AIR 1.enthalpy",
                                        "HTR 1.rate",
                                        "OUT 1.rate",
                                        "WEL 1.productivity",
                                        "WEL 1.well_pressure")
                                .map(name -> "source." + name),
                        Stream.of("SAND1.P", "AA  6.P", "SAND1.T", "AA  1.SW", "AA  2.SW", "AA  3.SO")
                                .map(name -> "initial." + name))
                .flatMap(targets -> targets);
    }

    @ParameterizedTest
    @MethodSource("everyTarget")
    void everyTargetOnEveryOutput(String target) {
        assertGradient(List.of(tight(vented(), 600)), target, everyKindOfOutput());
    }

    @ParameterizedTest
    @ValueSource(strings = {"chemical.VLOA", "chemical.VLOB"})
    void fittedViscosityConstants(String target) {
        Model model = vented().withChemical(
                        Objects.requireNonNull(deck("xylene-site/2-spill.dat").chemical()));
        assertGradient(List.of(tight(model, 600)), target, List.of(probe("SO", in("AA  3")), probe("VOC_MASS", ALL)));
    }

    /**
     * NAPL appears in the first stage, and is boiled off by steam in the third. Such a run has kinks, so the differences
     * are short enough to straddle none.
     */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "rock.*.permeability",
                "rock.*.porosity",
                "rock.*.capillary.alpha_nw",
                "rock.*.relperm.n",
                "source.TCE 1.rate",
                "source.STM 1.enthalpy",
                "chemical.solubility"
            })
    void throughNaplAppearanceSteamAndThreeStages(String target) {
        List<Stage> stages = List.of(
                tight(deck("tce-column/1-spill.dat"), 120),
                tight(deck("tce-column/2-waterflood.dat"), 18_000),
                tight(deck("tce-column/3-steamflood.dat"), 21_000));
        RunResult.Finished base = assertGradient(
                SHIFT / 100,
                stages,
                target,
                List.of(
                        probe("SG", in("AA 14"), 21_000.0),
                        probe("P", in("AA 15"), 100.0, 300.0, 19_000.0),
                        probe("SO", in("AA 19", "AA 24"), 120.0, 18_000.0, 21_000.0),
                        probe("T", in("AA 25"), 21_000.0),
                        probe("VOC_MASS", ALL)));
        assertTrue(base.outputs()[0] > 0.1, "steam has passed the spill");
    }

    @Test
    void withTheIterativeSolver() {
        Model cube = DeckReader.read(Path.of("src/test/resources/cube.dat")).model();
        assertGradient(
                List.of(tight(cube, cube.timing().end())),
                "rock.*.permeability_z",
                List.of(probe("CVOCAQ", in("A66 7")), probe("P", in("A66 6"))));
    }

    @Test
    void aParameterAtZeroHasItsOneSidedDerivative() {
        SimulatorModel model = new SimulatorModel(
                List.of(Samples.stage("sorbing-pulse/1-pulse.dat")),
                List.of(Samples.set("chemical.decay_rate")),
                List.of(probe("CVOCAQ", in("AA 10"), 5e6)));
        RunResult.Finished base = finish(model, RunRequest.of(0).withDerivatives(0));
        double expected = (finish(model, RunRequest.of(1e-12)).outputs()[0] - base.outputs()[0]) / 1e-12;
        assertEquals(expected, base.derivatives()[0][0], 1e-4 * Math.abs(expected));
    }

    @Test
    void aChaoticRunSaysThatItHasNoDerivative() {
        SimulatorModel model = new SimulatorModel(
                List.of(Samples.stage("speed/steam-site-75.dat")),
                List.of(Samples.scale("rock.*.permeability")),
                List.of(probe("T", in("A41 3"))));
        RunResult.Failed failed = assertInstanceOf(
                RunResult.Failed.class, model.run(RunRequest.of(1).withDerivatives(0)));
        assertTrue(failed.reason().startsWith("no derivative: "), failed.reason());
    }

    private static double[] replay(SimulatorModel model, double factor, RunResult.Finished base) {
        RunResult.Finished run = finish(model, RunRequest.of(factor).replaying(base.steps()));
        assertEquals(base.effort().steps(), run.effort().steps(), "the replay must hold every step");
        return run.outputs();
    }

    private static void assertGradient(List<Stage> stages, String target, List<Output> outputs) {
        assertGradient(SHIFT, stages, target, outputs);
    }

    private static RunResult.Finished assertGradient(
            double shift, List<Stage> stages, String target, List<Output> outputs) {
        SimulatorModel model = new SimulatorModel(stages, List.of(Samples.scale(target)), outputs);
        RunResult.Finished base =
                finish(model, RunRequest.of(1).withDerivatives(0).recordingSteps());
        assertArrayEquals(
                finish(model, RunRequest.of(1)).outputs(), base.outputs(), "derivatives must not change the run");
        double[] above = replay(model, 1 + shift, base);
        double[] below = replay(model, 1 - shift, base);
        double effect = 0;
        for (OutputLayout.Series series : model.outputs().series()) {
            int first = model.outputs().offset(series.name());
            double size = IntStream.range(first, first + series.size())
                    .mapToDouble(i -> Math.abs(base.outputs()[i]))
                    .max()
                    .orElseThrow();
            for (int i = first; i < first + series.size(); i++) {
                double expected = (above[i] - below[i]) / (2 * shift);
                // A nudge of 1e-7 has its round-off, which is larger in a flux, since that is a difference of
                // pressures.
                double roundOff = (series.name().startsWith("VOC_FLUX") ? 1e-6 : 1e-7) * size;
                assertEquals(
                        expected,
                        base.derivatives()[0][i],
                        1e-4 * Math.abs(expected) + roundOff,
                        series.name() + " at " + (i - first));
                effect = Math.max(effect, size > 0 ? Math.abs(expected) / size : 0);
            }
        }
        assertTrue(effect > 1e-5, "the target must matter, or the comparison shows nothing: " + effect);
        return base;
    }
}
