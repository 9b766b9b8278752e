package org.plumecast.ensemble.internal.forward;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoublePredicate;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.plumecast.ensemble.internal.field.FieldDefinition;
import org.plumecast.ensemble.internal.field.StudyFields;
import org.plumecast.ensemble.internal.output.MapOutput;
import org.plumecast.ensemble.internal.output.Output;
import org.plumecast.ensemble.internal.output.OutputFunctions;
import org.plumecast.ensemble.internal.parameter.Binding;
import org.plumecast.ensemble.internal.parameter.SiteTargets;
import org.plumecast.ensemble.internal.run.ForwardModel;
import org.plumecast.ensemble.internal.run.OutputLayout;
import org.plumecast.ensemble.internal.run.RunRequest;
import org.plumecast.ensemble.internal.run.RunResult;
import org.plumecast.ensemble.internal.run.Scenario;
import org.plumecast.simulator.internal.model.Model;
import org.plumecast.simulator.internal.site.Site;
import org.plumecast.simulator.internal.text.Refusal;

/** Runs a study's stages at given parameter values, and reads its outputs. */
public final class SimulatorModel implements ForwardModel {
    private static final long serialVersionUID = 1L;

    private final List<Stage> stages;
    private final List<Binding> bindings;
    private final List<Output> outputs;
    private final List<FieldDefinition> fieldDefinitions;
    private final List<MapOutput> maps;
    private final OutputLayout layout;

    private transient @Nullable StudyFields fields;
    /** One for each scenario that has been asked for. They are made again on each machine that this model is sent to. */
    private transient @Nullable Map<Scenario, Pipeline> pipelines;

    /**
     * There is one binding for each parameter.
     *
     * @throws Refusal where the stages do not follow from each other, or a binding, output or map does not fit them
     */
    public SimulatorModel(
            List<Stage> stages,
            List<Binding> bindings,
            List<Output> outputs,
            List<FieldDefinition> fields,
            List<MapOutput> maps) {
        this.stages = List.copyOf(stages);
        this.bindings = List.copyOf(bindings);
        this.outputs = List.copyOf(outputs);
        fieldDefinitions = List.copyOf(fields);
        this.maps = List.copyOf(maps);
        layout = pipeline().readout.layout();
    }

    /** With no field and no map. */
    public SimulatorModel(List<Stage> stages, List<Binding> bindings, List<Output> outputs) {
        this(stages, bindings, outputs, List.of(), List.of());
    }

    /** @throws Refusal where a stage cannot continue the clock of the one before */
    public static void check(List<Stage> stages) {
        new StageTimes(stages);
    }

    /** @throws Refusal where the probe names a quantity, place, time or stage that the stages do not have */
    public static void check(List<Stage> stages, Output.Probe probe) {
        new OutputSchedule(stages, new StageTimes(stages), List.of(probe), List.of());
    }

    /** @throws Refusal where a map names a time, stage or species that the stages do not have, or they are too large */
    public static void check(List<Stage> stages, List<MapOutput> maps) {
        new MapSchedule(stages, new StageTimes(stages), maps);
    }

    /** Tells whether the stages run through a time in s: the one with this index, or else any. */
    public static DoublePredicate timesOf(List<Stage> stages, @Nullable Integer stage) {
        StageTimes timeline = new StageTimes(stages);
        return time -> IntStream.range(0, stages.size())
                .anyMatch(i -> (stage == null || stage == i) && time >= timeline.start(i) && time <= timeline.end(i));
    }

    /**
     * The SI unit of a quantity.
     *
     * @throws Refusal where there is no such quantity
     */
    public static String unitOf(String quantity) {
        return OutputFunctions.unitOf(quantity);
    }

    /** With all of them varied. */
    public synchronized StudyFields fields() {
        if (fields == null) {
            fields = StudyFields.of(
                    fieldDefinitions, stages.stream().map(Stage::model).toList());
        }
        return fields;
    }

    /** Each stage's model with these parameter values set, and without the fields. */
    public List<Model> models(double[] parameters) {
        return pipeline().targets.apply(parameters);
    }

    /**
     * The same in a scenario.
     *
     * @throws Refusal where its changes do not fit the stages, or make a model that cannot be run
     */
    public List<Model> models(double[] parameters, Scenario scenario) {
        return pipeline(scenario).targets.apply(values(parameters, scenario));
    }

    /**
     * Each stage's model for a run of the base case, with its fields, and such that a single run of it takes the steps that
     * the study takes: it prints at the times of the outputs and of its tables.
     */
    public List<Model> standingAlone(RunRequest run) {
        List<Model> models = modelsAt(run).apply(run.parameters());
        return IntStream.range(0, models.size())
                .mapToObj(i -> StandaloneModel.of(models.get(i), outputTimes(i), () -> stepEnds(run, i)))
                .toList();
    }

    private double[] stepEnds(RunRequest request, int stage) {
        return run(RunRequest.of(request.parameters())
                                        .withFields(request.fields())
                                        .recordingSteps())
                                instanceof RunResult.Finished run
                        && stage < run.steps().length
                ? run.steps()[stage]
                : new double[0];
    }

    /** The study's site with these parameter values set; empty for a study of decks. */
    public Optional<Site> site(double[] parameters) {
        return pipeline().targets instanceof SiteTargets site ? Optional.of(site.siteAt(parameters)) : Optional.empty();
    }

    /** The same for a run of the base case, with its fields. */
    public Optional<Site> site(RunRequest run) {
        return site(run.parameters())
                .map(site -> site.withFactors(
                        modelsAt(run).apply(run.parameters()).get(0).fields()));
    }

    /** The times in s at which a stage's steps must end for the outputs. */
    public double[] outputTimes(int stage) {
        return Arrays.stream(pipeline().readout.stops(stage))
                .filter(Double::isFinite)
                .toArray();
    }

    @Override
    public OutputLayout outputs() {
        return layout;
    }

    @Override
    public RunResult run(RunRequest request) {
        Scenario scenario = request.scenario();
        return pipeline(scenario)
                .run(request.withParameters(values(request.parameters(), scenario)), modelsAt(request));
    }

    /** From the values of the parameters and then of the scenario's changes. The fields are realised once for all calls. */
    private Function<double[], List<Model>> modelsAt(RunRequest request) {
        StudyFields.Realised realised = fields().realised(request.fields());
        Scenario scenario = request.scenario();
        return values -> {
            List<Model> uniform = pipeline(scenario).targets.apply(values);
            return realised.setIn(
                    uniform, () -> scenario.isBase() ? uniform : models(Arrays.copyOf(values, bindings.size())));
        };
    }

    @Override
    public String fingerprint() {
        return Fingerprint.of(
                stages,
                bindings,
                outputs,
                fieldDefinitions,
                maps.stream().map(MapOutput::withoutLimit).toList());
    }

    /** Frees the memory of its analysed meshes and shared stages. They are made again when they are next needed. */
    public synchronized void release() {
        pipelines = null;
    }

    private Pipeline pipeline() {
        return pipeline(Scenario.BASE);
    }

    /** A scenario's changes are further bindings, whose values follow the parameters'. */
    private synchronized Pipeline pipeline(Scenario scenario) {
        if (pipelines == null) {
            pipelines = new HashMap<>();
        }
        return pipelines.computeIfAbsent(scenario, same -> {
            List<Binding> all = new ArrayList<>(bindings);
            scenario.changes().forEach(change -> all.add(new Binding(List.of(change.target()), change.factor(), true)));
            return new Pipeline(stages, all, outputs, fieldDefinitions, maps);
        });
    }

    private static double[] values(double[] parameters, Scenario scenario) {
        return DoubleStream.concat(
                        Arrays.stream(parameters), scenario.changes().stream().mapToDouble(Scenario.Change::value))
                .toArray();
    }
}
