package org.plumecast.ensemble.internal.forward;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.plumecast.simulator.internal.diagnosis.RunChecks;
import org.plumecast.simulator.internal.diagnosis.RunWarning;
import org.plumecast.simulator.internal.mesh.Element;
import org.plumecast.simulator.internal.model.Clock;
import org.plumecast.simulator.internal.model.ElementState;
import org.plumecast.simulator.internal.model.Model;
import org.plumecast.simulator.internal.model.Timing;
import org.plumecast.simulator.internal.solve.MeshAnalysis;
import org.plumecast.simulator.internal.solve.Outcome;
import org.plumecast.simulator.internal.solve.Outcome.Ending;
import org.plumecast.simulator.internal.solve.Simulation;
import org.plumecast.simulator.internal.text.Refusal;

/** Runs one stage of a study, from the state that the stage before left. */
final class StageRunner {
    /** The steps that a stage may take where its deck sets no limit. A deck's limit on seconds does not apply. */
    private static final int STEP_BUDGET = 100_000;

    private final String name;
    private final MeshAnalysis analysis;
    private final Timing timing;
    private final OutputSchedule readout;
    private final SharedSettling settling;
    private final int index;
    private final boolean sole;
    private final double[] stops;
    private final boolean last;
    /** For each element, its index in the stage before; -1 for one that is new. */
    private final int[] predecessor;

    /** @throws Refusal where an element has no state to start from */
    StageRunner(List<Stage> stages, int index, StageTimes timeline, OutputSchedule readout, SharedSettling settling) {
        Model model = stages.get(index).model();
        name = stages.get(index).name();
        analysis = new MeshAnalysis(model);
        this.readout = readout;
        this.settling = settling;
        this.index = index;
        sole = stages.size() == 1;
        stops = readout.stops(index);
        last = index == readout.lastStage();
        predecessor = predecessors(
                model,
                index == 0 ? List.of() : stages.get(index - 1).model().mesh().elements());

        Timing own = model.timing();
        double end = last && stops.length > 0 ? stops[stops.length - 1] : own.end();
        long limit = own.maxSteps() == Integer.MAX_VALUE ? STEP_BUDGET : own.maxSteps();
        // Landing on the time of an output or a table must not use up the deck's own steps.
        int maxSteps = (int) Math.min(
                Integer.MAX_VALUE - 1, limit + (Double.isFinite(end) ? stops.length + model.tableTimes().length : 0));
        timing = new Timing(
                new Clock(timeline.start(index), 0, 0),
                end,
                maxSteps,
                Double.POSITIVE_INFINITY,
                own.printTimes(),
                own.steps(),
                own.settleFirst());
    }

    private int[] predecessors(Model model, List<Element> before) {
        Map<String, Integer> known = new HashMap<>();
        IntStream.range(0, before.size()).forEach(i -> known.put(before.get(i).name(), i));
        List<Element> elements = model.mesh().elements();
        int[] found = elements.stream()
                .mapToInt(element -> known.getOrDefault(element.name(), -1))
                .toArray();
        for (int i = 0; i < found.length; i++) {
            if (found[i] < 0
                    && model.initial().get(i).fluid().fault(model.chemical()).isPresent()) {
                throw new Refusal("element \"" + elements.get(i).name() + "\" of stage " + name
                        + " is not in the stage before, and its deck gives it no initial state");
            }
        }
        return found;
    }

    /**
     * @param models the run's own, and then its variations
     * @param until s, a time of an output at which to break off, or infinite. The stage's end time stays as it is, since
     *     the steps and the choice of the fast path depend on it
     */
    void run(List<Model> models, double[] replay, double until, RunProgress progression) {
        List<Model> started = IntStream.range(0, models.size())
                .mapToObj(k -> start(models.get(k), progression.states.get(k)))
                .toList();
        Model model = started.get(0);
        Optional<String> fault = model.initial().stream()
                .flatMap(state -> state.fluid().fault(model.chemical()).stream())
                .findFirst();
        if (fault.isPresent()) {
            progression.failure =
                    "unusable state: stage " + name + " cannot start from what it was given: " + fault.get();
            return;
        }
        OutputRecorder recorder = new OutputRecorder(
                readout, index, started, progression, last || Double.isFinite(until) ? 0 : predecessor.length, until);
        RunChecks checks = new RunChecks(model, recorder);
        List<Model> settled = started.stream().map(settling::settled).toList();
        Outcome outcome = new Simulation(settled.get(0))
                .reusing(analysis)
                .stoppingAt(stops)
                .landingOnTables()
                .replaying(replay)
                .varying(settled.subList(1, settled.size()))
                .run(checks);
        checks.warnings().forEach(warning -> warn(warning, progression));
        progression.stepEnds.add(recorder.stepEnds());
        progression.steps += outcome.steps();
        progression.iterations += outcome.iterations();
        progression.massBalanceError = Math.max(progression.massBalanceError, outcome.massBalanceError());
        double lastDue = DoubleStream.concat(Arrays.stream(stops), DoubleStream.of(timing.end()))
                .filter(Double::isFinite)
                .max()
                .orElse(Double.NEGATIVE_INFINITY);
        if (outcome.ending() == Ending.STALLED) {
            progression.failure = "stalled: " + name + ": " + outcome.explanation();
        } else if (outcome.ending() == Ending.STEP_LIMIT && outcome.clock().time() < lastDue) {
            progression.failure = "step limit: " + name + ": " + outcome.explanation();
        } else if (!progression.isFinite() && models.size() == 1) {
            progression.failure = "no value: an output of " + name + " is not a number";
        } else if (!progression.isFinite()) {
            progression.failure = "no derivative: " + name
                    + " is chaotic here, as where steam collapses again and again:"
                    + " a change of one part in ten million grows past one in a hundred. Read the outputs before that"
                    + " begins, or use a method that needs no derivatives";
        } else if (outcome.ending() == Ending.STEP_LIMIT) {
            String text = String.format(
                    Locale.ROOT,
                    "the run stops at its limit of %d steps, after %.4g s and short of steady state, and what follows"
                            + " takes that unsettled state; raise MCYC",
                    outcome.steps(),
                    outcome.clock().time());
            warn(new RunWarning("step limit", text, true), progression);
        }
    }

    private void warn(RunWarning warning, RunProgress progression) {
        progression.warnings.add(
                sole
                        ? warning
                        : new RunWarning(
                                name + ": " + warning.kind(),
                                "in stage " + name + ", " + warning.text(),
                                warning.undermines()));
    }

    private Model start(Model model, List<ElementState> left) {
        List<ElementState> initial = left.isEmpty()
                ? model.initial()
                : IntStream.range(0, predecessor.length)
                        .mapToObj(i -> predecessor[i] < 0 ? model.initial().get(i) : left.get(predecessor[i]))
                        .toList();
        return model.withExactTables().withInitial(initial).withTiming(timing);
    }
}
