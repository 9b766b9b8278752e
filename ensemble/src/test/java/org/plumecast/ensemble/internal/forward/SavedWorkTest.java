package org.plumecast.ensemble.internal.forward;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.plumecast.ensemble.internal.forward.Samples.finish;
import static org.plumecast.ensemble.internal.forward.Samples.in;
import static org.plumecast.ensemble.internal.forward.Samples.probe;
import static org.plumecast.ensemble.internal.forward.Samples.scale;
import static org.plumecast.ensemble.internal.forward.Samples.set;
import static org.plumecast.ensemble.internal.forward.Samples.stage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.plumecast.ensemble.internal.output.Output;
import org.plumecast.ensemble.internal.output.Place;
import org.plumecast.ensemble.internal.output.Reduction;
import org.plumecast.ensemble.internal.parameter.Binding;
import org.plumecast.ensemble.internal.run.RunRequest;
import org.plumecast.ensemble.internal.run.RunResult;
import org.plumecast.ensemble.internal.unit.Unit;
import org.plumecast.simulator.internal.site.Site;

/** Runs that end early, and stages that runs share, give the same bits as if all were run. */
class SavedWorkTest {
    private static final double DAY = 86_400;
    private static final Place ALL = new Place.Region(null, null);

    /** @param known the indices of the values that a run to that time has */
    private static void assertShortened(SimulatorModel model, double until, List<Integer> known) {
        RunRequest request = RunRequest.of(1.1).withDerivatives(0);
        RunResult.Finished whole = finish(model, request);
        RunResult.Finished early = finish(model, request.endingAt(until));
        assertTrue(whole.isWhole() && early.effort().steps() < whole.effort().steps());
        for (int i = 0; i < whole.outputs().length; i++) {
            assertEquals(known.contains(i) ? whole.outputs()[i] : Double.NaN, early.outputs()[i]);
            assertEquals(known.contains(i) ? whole.highs()[i] : Double.NaN, early.highs()[i]);
            assertEquals(known.contains(i) ? whole.derivatives()[0][i] : 0, early.derivatives()[0][i]);
        }
    }

    /** The first has T2VOC's scheme. The second has accurate transport, whose steps depend on the end time. */
    @ParameterizedTest
    @CsvSource({"sorbing-pulse/1-pulse.dat", "heterogeneous-plume/1-plume.dat"})
    void aRunBreaksOffWithinAStage(String deck) {
        Output.Probe early = probe("VOC_MASS", new Place.Region(null, "aqueous"), 5 * DAY, 10 * DAY);
        Output.Probe late = probe("VOC_MASS", ALL, 7 * DAY, 40 * DAY);
        Reduction peak = new Reduction(Reduction.Kind.MAX, 0);
        List<Output> outputs = List.of(
                early,
                late,
                new Output.Reduced("early peak", early.name(), peak, Unit.si("kg")),
                new Output.Reduced("late peak", late.name(), peak, Unit.si("kg")));
        assertShortened(
                new SimulatorModel(List.of(stage(deck)), List.of(scale("rock.*.porosity")), outputs),
                10 * DAY,
                List.of(0, 1, 2, 4));
    }

    @Test
    void laterStagesAreLeftOut() {
        List<Stage> column = List.of(stage("tce-column/1-spill.dat"), stage("tce-column/2-waterflood.dat"));
        List<Output> outputs = List.of(probe("P", in("AA 18"), 120.0, 136.0));
        assertShortened(new SimulatorModel(column, List.of(scale("rock.*.permeability")), outputs), 120, List.of(0));
    }

    /** A factor of one on the permeability changes nothing, but keeps the stage from being shared. */
    private static List<RunResult.Finished> sharedAndNot(List<Stage> stages, double time, String target, double value) {
        List<Binding> bindings = new ArrayList<>(List.of(set(target)));
        List<Output> outputs = List.of(probe("VOC_MASS", new Place.Region(null, "aqueous"), time));
        RunResult.Finished shared = finish(
                new SimulatorModel(stages, bindings, outputs),
                RunRequest.of(value).withDerivatives(0));
        bindings.add(scale("rock.*.permeability"));
        RunResult.Finished own = finish(
                new SimulatorModel(stages, bindings, outputs),
                RunRequest.of(value, 1).withDerivatives(0));
        assertArrayEquals(own.outputs(), shared.outputs());
        assertArrayEquals(own.derivatives(), shared.derivatives());
        return List.of(shared, own);
    }

    @ParameterizedTest
    @CsvSource({
        "chemical.koc, 0.3",
        "chemical.half_life, 1e6",
        "rock.*.foc, 0.01",
        "rock.*.dispersivity, 2",
        "chemical.aqueous_diffusivity, 1e-8"
    })
    void aStageWithoutVocIsSharedWhereOnlyTransportVaries(String target, double value) {
        List<RunResult.Finished> runs =
                sharedAndNot(List.of(stage("site/1-flow.dat"), stage("site/2-spill.dat")), DAY, target, value);
        assertTrue(runs.get(0).effort().steps() < runs.get(1).effort().steps());
        assertTrue(runs.get(0).derivatives()[0][0] != 0);
    }

    @ParameterizedTest
    @CsvSource({"chemical.koc, 0.3", "chemical.half_life, 1e6", "rock.*.dispersivity_transverse, 2"})
    void soIsOneWithAccurateTransport(String target, double value) {
        List<Stage> stages = Stream.of("site/1-flow.dat", "site/2-spill.dat")
                .map(deck -> new Stage(deck, Samples.deck(deck).withAccurateTransport(), true))
                .toList();
        List<RunResult.Finished> runs = sharedAndNot(stages, DAY, target, value);
        assertTrue(runs.get(0).effort().steps() < runs.get(1).effort().steps());
    }

    /** With the gradient for a parameter too, every run settles the water table by itself. */
    @Test
    void aWaterTableThatIsSettledOnceGivesTheSamePlume() {
        Site site = SiteStudies.waterTableSite();
        List<String> targets = List.of(
                "chemical.koc",
                "chemical.half_life",
                "chemical.aqueous_diffusivity",
                "soils.loam.foc",
                "soils.loam.dispersivity.longitudinal",
                "sources.leak.mass_rate",
                "groundwater.gradient");
        List<Output> outputs = List.of(probe("CVOCAQ", new Place.Well("MW-1"), 1000 * DAY));
        double[] values = targets.stream()
                .mapToDouble(target -> 1.5 * SiteStudies.valueOf(site, target))
                .toArray();
        values[6] = site.groundwater().gradient();
        int[] transport = {0, 1, 2, 3, 4, 5};
        RunResult.Finished own = finish(
                SiteStudies.study(site, targets, outputs), RunRequest.of(values).withDerivatives(transport));
        RunResult.Finished shared = finish(
                SiteStudies.study(site, targets.subList(0, 6), outputs),
                RunRequest.of(Arrays.copyOf(values, 6)).withDerivatives(transport));
        assertTrue(own.outputs()[0] > 0);
        assertArrayEquals(own.outputs(), shared.outputs());
        assertArrayEquals(own.derivatives(), shared.derivatives());
    }

    @Test
    void aStageWithVocIsNotShared() {
        List<Stage> column = List.of(stage("tce-column/1-spill.dat"), stage("tce-column/2-waterflood.dat"));
        List<RunResult.Finished> runs = sharedAndNot(column, 136, "chemical.half_life", 100);
        assertEquals(runs.get(1).effort().steps(), runs.get(0).effort().steps());
    }
}
