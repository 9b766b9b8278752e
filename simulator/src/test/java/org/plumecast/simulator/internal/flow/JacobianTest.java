package org.plumecast.simulator.internal.flow;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.plumecast.simulator.internal.flow.Residual.STRIDE;

import java.util.Comparator;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.plumecast.simulator.internal.fluid.Chemical.Constant;
import org.plumecast.simulator.internal.math.ParallelLoop;
import org.plumecast.simulator.internal.mesh.Connection;
import org.plumecast.simulator.internal.model.Model;
import org.plumecast.simulator.internal.model.Physics;
import org.plumecast.simulator.internal.model.Scene;
import org.plumecast.simulator.internal.model.Source;
import org.plumecast.simulator.internal.model.Weighting;
import org.plumecast.simulator.internal.model.Weighting.FaceMobility;
import org.plumecast.simulator.internal.model.Weighting.FacePermeability;
import org.plumecast.simulator.internal.phase.Component;
import org.plumecast.simulator.internal.phase.FluidState;
import org.plumecast.simulator.internal.phase.PrimaryState;
import org.plumecast.simulator.internal.rock.CapillaryLaw;
import org.plumecast.simulator.internal.rock.Curve;
import org.plumecast.simulator.internal.rock.PermeabilityLaw;
import org.plumecast.simulator.internal.rock.Rock.Property;

/** Every entry of the Jacobian against central differences, with each phase state connected to every other. */
class JacobianTest {
    private static final double STEP = 50;
    private static final List<FluidState> STATES = List.of(
            new FluidState(false, false, 1.31e5, 31, 8e-6, 6e-5),
            new FluidState(false, true, 1.22e5, 44, 5e-6, 0.3),
            new FluidState(true, false, 1.13e5, 86, 0.45, 0.11),
            new FluidState(true, true, 1.27e5, 53, 0.3, 0.25),
            new FluidState(true, false, 1.52e5, 118, 0.9996, 0.02),
            new FluidState(true, true, 1.41e5, 61, 0.7, 0.2995),
            // The next two hold a little negative air, and more.
            new FluidState(true, true, 1.0115e5, 73.3, 0.4, 0.1),
            new FluidState(true, false, 1.0e5, 99, 0.5, 0.06),
            new FluidState(false, true, 1.36e5, 12, 2e-6, 0.052));

    @ParameterizedTest
    @CsvSource({
        "UPSTREAM, UPSTREAM, 1, false, false, false",
        "UPSTREAM, HARMONIC, 0.7, true, false, true",
        "MEAN, UPSTREAM, 1, true, false, false",
        "MEAN, HARMONIC, 0.6, false, true, true",
        "HARMONIC, HARMONIC, 1, false, false, false"
    })
    void withEveryProcessAndWeighting(
            FaceMobility mobility,
            FacePermeability permeability,
            double share,
            boolean meanDensity,
            boolean isothermal,
            boolean otherOptions) {
        Scene scene = scene(STATES);
        scene.physics = new Physics(
                isothermal,
                9.81,
                2.13e-5,
                1.8,
                otherOptions,
                otherOptions,
                new Weighting(mobility, permeability, share, meanDensity));
        assertExact(scene, isothermal ? 3 : 4);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void withWaterAndAirAlone(boolean isothermal) {
        Scene scene = scene(STATES.stream()
                .map(state -> new FluidState(state.gas(), false, state.pressure(), state.temperature(), state.air(), 0))
                .toList());
        scene.chemical = null;
        scene.physics = new Physics(isothermal, 9.81, 2.13e-5, 1.8, false, false, Weighting.UPSTREAM);
        assertExact(scene, isothermal ? 2 : 3);
    }

    @Test
    void withNoAirItsBalanceIsLeftOut() {
        Scene scene = scene(STATES.stream()
                .map(state -> new FluidState(
                        false,
                        state.napl(),
                        4 * state.pressure(),
                        state.temperature(),
                        0,
                        state.napl() ? state.voc() : 5e-5))
                .toList());
        assertExact(scene, 2);
    }

    private static Scene scene(List<FluidState> states) {
        Scene scene = new Scene()
                .rock(Property.COMPRESSIBILITY, 1e-7)
                .rock(Property.EXPANSIVITY, 1e-4)
                .rock(Property.KLINKENBERG, 2e4)
                .rock(Property.CONDUCTIVITY_DRY, 0.5)
                .rock(Property.FOC, 0.002)
                .rock(Property.DISPERSIVITY, 0.3);
        scene.rocks.add(scene.rocks
                .get(0)
                .with(Property.PERMEABILITY_X, 2e-12)
                .with(Property.TORTUOSITY, 0.4)
                .withCurves(Curve.of(PermeabilityLaw.PARKER, 0, 2.5), Curve.of(CapillaryLaw.LEVERETT, 1e5, 0)));
        scene.chemical = Scene.TCE
                .with(Constant.DECAY_RATE, 1e-3)
                .with(Constant.AQUEOUS_DIFFUSIVITY, 1e-5)
                .with(Constant.SOLUBILITY_B, 2e-7);
        for (int i = 0; i < states.size(); i++) {
            scene.add(0.5 + 0.1 * i, i % 2, states.get(i));
            scene.source(i, Component.WATER, -1e-3, 0);
            scene.sources.add(new Source.Well("WEL 1", i, 1e-11, 6e4, 0.7, states.size() - 1 - i));
            for (int j = 0; j < i; j++) {
                scene.connections.add(new Connection(
                        (i + j) % 2 == 0 ? i : j,
                        (i + j) % 2 == 0 ? j : i,
                        0,
                        j == 1 ? 0 : 0.2,
                        0.3,
                        1,
                        0.1 * (i - j)));
            }
        }
        // A well's layers stand together.
        scene.sources.sort(Comparator.comparing(Source::name));
        scene.connections.add(new Connection(2, scene.add(0, 0, states.get(3)), 2, 0.2, 1e-3, 1, -1));
        return scene;
    }

    private static void assertExact(Scene scene, int size) {
        Model model = scene.until(STEP, STEP);
        Domain domain = new Domain(model, new Connectivity(model), new ParallelLoop(1));
        Residual residual = new Residual(domain);
        Jacobian jacobian = new Jacobian(domain);
        jacobian.assemble(STEP, new double[][] {evaluate(domain, residual)});
        assertEquals(size, jacobian.size());
        int active = domain.connectivity.active;
        for (int column = 0; column < active; column++) {
            PrimaryState state = domain.cells[column].state;
            for (int j = 0; j < size; j++) {
                int variable = jacobian.balance(j);
                double h = new double[] {0.5, state.gas ? 1e-7 : 50, state.napl ? 1e-7 : state.gas ? 1e-5 : 1e-4, 1e-4}
                        [variable];
                double[] above = shifted(domain, residual, state, variable, h);
                double[] below = shifted(domain, residual, state, variable, -h);
                for (int row = 0; row < active * size; row++) {
                    int at = STRIDE * (row / size) + jacobian.balance(row % size);
                    double expected = (above[at] - below[at]) / (2 * h);
                    int entry = domain.connectivity.pattern.entry(row / size, column);
                    double exact = jacobian.matrix.values[(entry * size + row % size) * size + j]
                            / jacobian.rowScale(row / size);
                    double roundOff =
                            4e-15 * (Math.abs(above[at]) + Math.abs(residual.before(row / size, at % STRIDE))) / h;
                    assertEquals(
                            expected,
                            exact,
                            2e-6 * Math.abs(expected) + roundOff,
                            "balance " + at % STRIDE + " of " + row / size + " by variable " + variable + " of "
                                    + column);
                }
            }
        }
    }

    private static double[] shifted(Domain domain, Residual residual, PrimaryState state, int variable, double h) {
        PrimaryState kept = new PrimaryState();
        kept.copy(state);
        state.pressure += variable == Residual.MASS ? h : 0;
        state.air += variable == Residual.AIR ? h : 0;
        state.voc += variable == Residual.VOC ? h : 0;
        state.temperature += variable == Residual.HEAT ? h : 0;
        double[] values = evaluate(domain, residual);
        state.copy(kept);
        return values;
    }

    private static double[] evaluate(Domain domain, Residual residual) {
        domain.evaluateProperties();
        domain.evaluateFlows();
        domain.evaluateSources(0, STEP);
        residual.evaluate(STEP);
        return residual.values.clone();
    }
}
