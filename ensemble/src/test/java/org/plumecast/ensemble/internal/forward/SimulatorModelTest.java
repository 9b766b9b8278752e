package org.plumecast.ensemble.internal.forward;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.plumecast.ensemble.internal.forward.Samples.assertRefused;
import static org.plumecast.ensemble.internal.forward.Samples.finish;
import static org.plumecast.ensemble.internal.forward.Samples.in;
import static org.plumecast.ensemble.internal.forward.Samples.probe;
import static org.plumecast.ensemble.internal.forward.Samples.scale;
import static org.plumecast.ensemble.internal.forward.Samples.stage;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.plumecast.ensemble.internal.output.Output;
import org.plumecast.ensemble.internal.output.OutputHistory;
import org.plumecast.ensemble.internal.output.Place;
import org.plumecast.ensemble.internal.output.Reduction;
import org.plumecast.ensemble.internal.output.Reduction.Kind;
import org.plumecast.ensemble.internal.run.RunRequest;
import org.plumecast.ensemble.internal.run.RunResult;
import org.plumecast.ensemble.internal.unit.Unit;

class SimulatorModelTest {
    private static final Place ALL = new Place.Region(null, null);
    private static final List<Stage> PULSE = List.of(stage("sorbing-pulse/1-pulse.dat"));
    private static final List<Stage> COLUMN =
            List.of(stage("tce-column/1-spill.dat"), stage("tce-column/2-waterflood.dat"));

    private static double[] outputs(List<Stage> stages, Output... outputs) {
        return finish(new SimulatorModel(stages, List.of(), List.of(outputs)), RunRequest.of())
                .outputs();
    }

    /** The pressures are those printed in LBL-36400. */
    @Test
    void eachTimeIsReadInTheStageThatCoversIt() {
        assertArrayEquals(new double[] {102_303, 107_658}, outputs(COLUMN, probe("P", in("AA 18"), 120.0, 136.0)), 4);
        assertEquals(
                120 * 2.19e-4, outputs(COLUMN, probe("VOC_CUMULATIVE", new Place.AtSource("TCE 1"), 120.0))[0], 1e-15);
    }

    @Test
    void massesByPhaseAddUpAndTheFluxIsWhatLeavesTheFirstElement() {
        double time = 40 * 86_400.0;
        double[] values = outputs(
                PULSE,
                probe("VOC_MASS", ALL, time),
                probe("VOC_MASS", new Place.Region("SAND1", "aqueous"), time),
                probe("VOC_MASS", new Place.Region(null, "sorbed"), time),
                probe("CVOCAQ", new Place.Point(2.2, 7, 0), time),
                probe("VOC_FLUX", new Place.Across("AA  5", "AA  6"), time));
        assertEquals(values[0], values[1] + values[2], 1e-14);
        assertEquals(0.7 * 2650 * 0.0891 * 0.002 / 0.3, values[2] / values[1], 1e-12);
        assertEquals(6e-4 / 999.6 * values[3], values[4], 1e-3 * values[4]);
    }

    @ParameterizedTest
    @CsvSource({
        "MAX, 0, 8",
        "MIN, 0, 0",
        "MEAN, 0, 3.5",
        "FINAL, 0, 2",
        "TIME_OF_MAX, 0, 30",
        "FIRST_ABOVE, 5, 22.5",
        "LAST_ABOVE, 5, 35",
        "FIRST_ABOVE, 9, Infinity",
        "LAST_ABOVE, 9, -Infinity",
        "LAST_ABOVE, 1, Infinity",
        "FIRST_ABOVE, -1, 10"
    })
    void reductions(Kind kind, double threshold, double expected) {
        double[] times = {10, 20, 30, 40};
        double[] values = {0, 4, 8, 2};
        OutputHistory history = new OutputHistory(times, new int[times.length], new double[] {threshold});
        for (int i = 0; i < times.length; i++) {
            history.see(times[i], values[i]);
            history.take();
        }
        assertEquals(expected, history.reduced(kind, threshold));
    }

    @Test
    void aThresholdIsInItsSeriesUnitAndATimeInItsOwn() {
        Output.Probe well = new Output.Probe(
                "well", "CVOCAQ", in("AA 10"), Unit.of("mg/L", "kg/m3"), List.of(1e6, 2e6, 4e6), null, null);
        double[] values = outputs(
                PULSE,
                well,
                new Output.Reduced("arrival", "well", new Reduction(Kind.FIRST_ABOVE, 1), Unit.of("d", "s")));
        assertTrue(values[1] < 1 && values[2] > 1, Arrays.toString(values));
        List<Double> daily =
                IntStream.rangeClosed(12, 46).mapToObj(day -> day * 86_400.0).toList();
        double[] dense =
                outputs(PULSE, new Output.Probe("well", "CVOCAQ", in("AA 10"), well.unit(), daily, null, null));
        int firstDayAbove =
                12 + (int) Arrays.stream(dense).takeWhile(value -> value <= 1).count();
        assertEquals(firstDayAbove - 0.5, values[3], 1);
    }

    @Test
    void leadingStagesThatNoParameterTouchesAreNotARunsOwn() {
        List<Output> mass = List.of(probe("P", in("AA 18"), 120.0, 136.0));
        RunResult.Finished shared = finish(
                new SimulatorModel(COLUMN, List.of(scale("source.WAT 1.rate")), mass),
                RunRequest.of(1).withDerivatives(0));
        RunResult.Finished whole =
                finish(new SimulatorModel(COLUMN, List.of(scale("source.*.rate")), mass), RunRequest.of(1));
        assertArrayEquals(whole.outputs(), shared.outputs());
        assertEquals(whole.effort().steps() - 10, shared.effort().steps());
        assertEquals(0, shared.derivatives()[0][0]);
    }

    @Test
    void aRunThatCannotBeMadeIsAResultWithAReason() {
        SimulatorModel model = new SimulatorModel(
                PULSE,
                List.of(scale("rock.*.porosity"), scale("rock.*.permeability")),
                List.of(probe("VOC_MASS", ALL)));
        assertTrue(assertInstanceOf(RunResult.Failed.class, model.run(RunRequest.of(4, 1)))
                .reason()
                .startsWith("invalid parameters: "));
        assertTrue(assertInstanceOf(RunResult.Failed.class, model.run(RunRequest.of(1, 1e-9)))
                .reason()
                .startsWith("stalled: "));
    }

    @Test
    void anOutputThatTheStagesDoNotHaveIsRefused() {
        assertRefused("lies outside the run", () -> SimulatorModel.check(COLUMN, probe("P", in("AA 18"), 2e4)));
        assertRefused("did you mean \"AA 18\"", () -> SimulatorModel.check(COLUMN, probe("P", in("AB 18"))));
        assertRefused(
                "in stage 2-waterflood.dat: unknown source",
                () -> SimulatorModel.check(COLUMN, probe("VOC_RATE", new Place.AtSource("TCE 1"))));
        assertRefused(
                "no connection joins",
                () -> SimulatorModel.check(PULSE, probe("VOC_FLUX", new Place.Across("AA  1", "AA  3"))));
        assertRefused("outside the mesh", () -> SimulatorModel.check(PULSE, probe("P", new Place.Point(99, 0, 0))));
        assertRefused("read in elements", () -> SimulatorModel.check(PULSE, probe("P", ALL)));
        assertRefused(
                "reset_clock",
                () -> SimulatorModel.check(
                        List.of(PULSE.get(0), new Stage("again", PULSE.get(0).model(), false))));
    }
}
