package org.plumecast.ensemble.internal.forward;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.plumecast.ensemble.internal.field.FieldDefinition;
import org.plumecast.ensemble.internal.output.MapOutput;
import org.plumecast.ensemble.internal.output.Output;
import org.plumecast.ensemble.internal.parameter.Binding;
import org.plumecast.ensemble.internal.parameter.Parameterisation;
import org.plumecast.ensemble.internal.run.MapValues;
import org.plumecast.ensemble.internal.run.RunRequest;
import org.plumecast.ensemble.internal.run.RunResult;
import org.plumecast.ensemble.internal.run.RunStatistics;
import org.plumecast.simulator.internal.diagnosis.NarrowPlume;
import org.plumecast.simulator.internal.model.Model;
import org.plumecast.simulator.internal.text.Refusal;

/** A study's stages made ready on one machine: targets resolved, meshes analysed, and the shared stages run once. */
final class Pipeline {
    private static final double[] OWN_STEPS = {};
    private static final double NEVER = Double.POSITIVE_INFINITY;

    private static final Pattern DECAY = Pattern.compile("(?i)(site\\.)?chemical\\.(half_life|decay_rate|ALAM)");

    final Parameterisation targets;
    final OutputSchedule readout;

    private final List<Model> decks;
    private final boolean variesDecay;
    private final List<StageRunner> runners;
    private final Horizon[] knownAt;
    /** From this stage on no run is shared, whatever the parameters: fields lie in all stages, and maps are each run's own. */
    private final int firstOwnStage;

    private @Nullable RunProgress shared;

    Pipeline(
            List<Stage> stages,
            List<Binding> bindings,
            List<Output> outputs,
            List<FieldDefinition> fields,
            List<MapOutput> maps) {
        StageTimes timeline = new StageTimes(stages);
        decks = stages.stream().map(Stage::model).toList();
        targets = Stage.bind(stages, bindings);
        variesDecay =
                bindings.stream().flatMap(binding -> binding.targets().stream()).anyMatch(DECAY.asMatchPredicate());
        readout = new OutputSchedule(stages, timeline, outputs, maps);
        knownAt = Horizon.ofValues(readout, outputs);
        SharedSettling settling = new SharedSettling(decks.get(0), targets, bindings.size(), fields);
        runners = IntStream.rangeClosed(0, readout.lastStage())
                .mapToObj(i -> new StageRunner(stages, i, timeline, readout, settling))
                .toList();
        firstOwnStage = fields.isEmpty() ? readout.maps.stages().min().orElse(runners.size() - 1) : 0;
    }

    /** @param modelsAt the stages at some values of the parameters, with the run's fields */
    RunResult run(RunRequest request, Function<double[], List<Model>> modelsAt) {
        RunProgress progression = new RunProgress(sharedStages(), request.differentiate().length);
        progression.maps = new float[request.maps() ? readout.maps.size() : 0];
        long started = System.nanoTime();
        double[] nudges = new double[request.differentiate().length];
        List<List<Model>> models = new ArrayList<>();
        try {
            models.add(modelsAt.apply(request.parameters()));
            for (int k = 0; k < nudges.length; k++) {
                nudges[k] = addNudged(request.parameters(), request.differentiate()[k], modelsAt, models);
            }
        } catch (Refusal refusal) {
            progression.failure = "invalid parameters: " + refusal.reason();
        }
        Horizon horizon = Horizon.covering(request.until(), knownAt, runners.size() - 1);
        while (progression.failure == null && progression.nextStage() <= horizon.stage()) {
            int stage = progression.nextStage();
            double[] replay = stage < request.replay().length ? request.replay()[stage] : OWN_STEPS;
            runners.get(stage)
                    .run(
                            models.stream().map(each -> each.get(stage)).toList(),
                            replay,
                            stage == horizon.stage() ? horizon.time() : NEVER,
                            progression);
        }
        if (progression.failure == null) {
            List<Model> own = models.get(0);
            progression.warnings.addAll(targets.doubts(request.parameters(), own.get(0)));
            if (Arrays.stream(knownAt).allMatch(value -> value.compareTo(horizon) <= 0)) {
                readout.unfinishedPeaks(progression.histories[0]).forEach(progression.warnings::add);
                readout.missingFloors(progression.histories[0]).forEach(progression.warnings::add);
            }
            if (variesDecay) {
                NarrowPlume.warning(own.get(runners.size() - 1)).ifPresent(progression.warnings::add);
            }
        }
        RunStatistics effort = new RunStatistics(
                (System.nanoTime() - started) / 1e9,
                progression.steps,
                progression.iterations,
                progression.massBalanceError,
                progression.warnings);
        if (progression.failure != null) {
            return new RunResult.Failed(progression.failure, effort);
        }

        double[] outputs = horizon.known(readout.outputs(progression.histories[0]), knownAt);
        double[][] derivatives = new double[nudges.length][];
        Arrays.setAll(derivatives, k -> slopes(outputs, readout.outputs(progression.histories[k + 1]), nudges[k]));
        return new RunResult.Finished(
                outputs,
                derivatives,
                request.recordSteps() ? progression.stepEnds.toArray(double[][]::new) : new double[0][],
                effort,
                horizon.known(readout.highs(progression.histories[0]), knownAt),
                new MapValues.InMemory(progression.maps));
    }

    /** Adds the stages with one parameter moved a little, downwards where upwards is not allowed. Returns the move. */
    private double addNudged(
            double[] values, int parameter, Function<double[], List<Model>> modelsAt, List<List<Model>> models) {
        double nudge = targets.nudge(parameter, values[parameter]);
        double[] moved = values.clone();
        try {
            moved[parameter] = values[parameter] + nudge;
            models.add(modelsAt.apply(moved));
        } catch (Refusal atLimit) {
            moved[parameter] = values[parameter] - nudge;
            models.add(modelsAt.apply(moved));
        }
        return moved[parameter] - values[parameter];
    }

    /** A crossing that was never seen has no slope, nor has a parameter that moves only in jumps. */
    private static double[] slopes(double[] outputs, double[] varied, double nudge) {
        return IntStream.range(0, outputs.length)
                .mapToDouble(i -> (varied[i] - outputs[i]) / nudge)
                .map(slope -> Double.isFinite(slope) ? slope : 0)
                .toArray();
    }

    /** The leading stages that no parameter can change. */
    private synchronized RunProgress sharedStages() {
        if (shared == null) {
            RunProgress progression = new RunProgress(readout.newHistories());
            for (int stage = 0;
                    stage < firstOwnStage && !targets.changes(stage) && progression.failure == null;
                    stage++) {
                runners.get(stage).run(List.of(decks.get(stage)), OWN_STEPS, NEVER, progression);
            }
            shared = progression;
        }
        return shared;
    }
}
