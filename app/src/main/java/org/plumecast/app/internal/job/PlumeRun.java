package org.plumecast.app.internal.job;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.plumecast.app.internal.report.stored.StudyFiles;
import org.plumecast.app.internal.study.Plan;
import org.plumecast.app.internal.study.PlannedAnalysis;
import org.plumecast.app.internal.study.StageDeck;
import org.plumecast.ensemble.internal.analysis.Setting;
import org.plumecast.ensemble.internal.analysis.SummaryEntries;
import org.plumecast.ensemble.internal.analysis.Table;
import org.plumecast.ensemble.internal.analysis.Topic;
import org.plumecast.ensemble.internal.execution.GuardedRun;
import org.plumecast.ensemble.internal.field.RandomField;
import org.plumecast.ensemble.internal.forward.SimulatorModel;
import org.plumecast.ensemble.internal.output.MapOutput;
import org.plumecast.ensemble.internal.output.Output;
import org.plumecast.ensemble.internal.run.MapLayout;
import org.plumecast.ensemble.internal.run.MapValues;
import org.plumecast.ensemble.internal.run.RunRequest;
import org.plumecast.ensemble.internal.run.RunResult;
import org.plumecast.ensemble.internal.sampling.Posterior;
import org.plumecast.ensemble.internal.store.StudyFolder;
import org.plumecast.ensemble.internal.store.Summaries;
import org.plumecast.ensemble.internal.unit.Unit;
import org.plumecast.simulator.internal.mesh.Element;
import org.plumecast.simulator.internal.model.Model;
import org.plumecast.simulator.internal.solve.Quantity;
import org.plumecast.simulator.internal.text.BadInput;
import org.plumecast.simulator.internal.text.Refusal;

/**
 * Stores what the report needs to draw the site: its layout, and the plume of one run. That is the run at the best fit, or
 * at the parameters' start where nothing was calibrated.
 */
final class PlumeRun {
    private static final int MOST_TIMES = 4;
    /** Of all cells, quantities and times. A large model is stored at fewer times. */
    private static final int MOST_VALUES = 3_000_000;

    private static final String FILE = StudyFiles.ofTable(StudyFiles.PLUME);

    private final Plan plan;
    private final int stage;
    private final RunRequest request;

    private PlumeRun(Plan plan, @Nullable Posterior fit) {
        this.plan = plan;
        stage = lastStageRead(plan);
        request = fit == null
                ? RunRequest.of(plan.space().start())
                : RunRequest.of(fit.best()).withFields(fit.bestFields());
    }

    /**
     * What an earlier command stored from the same inputs is kept, unless this one has calibrated anew.
     *
     * @param fits the posteriors that this command has found, by their analyses' names
     * @param identity of the study's inputs
     */
    static void store(Plan plan, Map<String, Posterior> fits, String identity, StudyFolder folder, Setting setting) {
        String basis = basis(plan, fits.keySet());
        JsonNode earlier = earlier(folder);
        boolean same = earlier.path("fingerprint").asText().equals(identity)
                && (basis.isEmpty() || earlier.path("basis").asText().equals(basis));
        if (same && (!earlier.has("plume") || Files.exists(folder.path().resolve(FILE)))) {
            return;
        }
        folder.delete(StudyFiles.LAYOUT);
        PlumeRun run = new PlumeRun(plan, fits.get(basis));
        SiteLayout layout = new SiteLayout(plan, run.request.parameters(), run.stage);
        SummaryEntries entries = layout.entries().with("fingerprint", identity).with("basis", basis);
        if (!layout.faces().isEmpty()) {
            run.write(entries, folder, setting);
        }
        folder.writeJson(StudyFiles.LAYOUT, entries.map());
    }

    private static JsonNode earlier(StudyFolder folder) {
        try {
            return Summaries.read(folder.path().resolve(StudyFiles.LAYOUT));
        } catch (BadInput absentOrDamaged) {
            return MissingNode.getInstance();
        }
    }

    /** The calibration that the first forecast starts from, or else the last; empty where there is none. */
    private static String basis(Plan plan, Set<String> fits) {
        return plan.steps().stream()
                .filter(step -> step.analysis().description().topic() == Topic.RISK)
                .flatMap(step -> Stream.ofNullable(step.from()))
                .map(PlannedAnalysis::name)
                .filter(fits::contains)
                .findFirst()
                .or(() -> plan.steps().stream()
                        .map(PlannedAnalysis::name)
                        .filter(fits::contains)
                        .reduce((first, second) -> second))
                .orElse("");
    }

    /** The study's runs end there, and so does this one. */
    private static int lastStageRead(Plan plan) {
        int last = plan.decks().size() - 1;
        IntStream withTimes =
                IntStream.rangeClosed(0, last).filter(stage -> plan.model().outputTimes(stage).length > 0);
        IntStream atTheirEnds = plan.outputs().stream()
                .mapToInt(output ->
                        output instanceof Output.Probe probe && probe.times().isEmpty()
                                ? Objects.requireNonNullElse(probe.stage(), last)
                                : 0);
        return IntStream.concat(withTimes, atTheirEnds).max().orElse(last);
    }

    /** Among the outputs' own, so that the run takes the study's steps: the last, that of the last fitted observation, and some between. */
    private List<Double> times(int most) {
        double[] all = plan.model().outputTimes(stage);
        if (all.length == 0) {
            return List.of();
        }
        DoubleUnaryOperator nearest = time -> Arrays.stream(all)
                .reduce((best, next) -> Math.abs(next - time) < Math.abs(best - time) ? next : best)
                .orElseThrow();
        double start = plan.decks().get(stage).stage().resetClock() || stage == 0 ? 0 : all[0];
        double end = all[all.length - 1];
        List<Double> chosen = new ArrayList<>(List.of(end));
        Stream.ofNullable(plan.observations())
                .flatMap(observations -> observations.all().stream())
                .filter(each -> !each.heldOut())
                .flatMap(each -> Stream.ofNullable(each.time()))
                .max(Double::compare)
                .ifPresent(time -> chosen.add(nearest.applyAsDouble(time)));
        for (double share : new double[] {0.5, 0.25, 0.75}) {
            double time = nearest.applyAsDouble(start + share * (end - start));
            if (chosen.stream().allMatch(other -> Math.abs(other - time) > (end - start) / 10)) {
                chosen.add(time);
            }
        }
        return chosen.stream().distinct().limit(most).sorted().toList();
    }

    /** Each is named as its column of a forward run's {@code elements.csv}. */
    private List<MapOutput> maps() {
        Model model = plan.decks().get(stage).stage().model();
        List<Quantity> columns = List.of(Quantity.CVOCAQ, Quantity.HEAD, Quantity.SG, Quantity.SO);
        long perTime = (long) model.mesh().countActive()
                * (columns.size() + model.daughters().size());
        List<Double> times = times((int) Math.max(1, Math.min(MOST_TIMES, MOST_VALUES / perTime)));
        BiFunction<Quantity, @Nullable String, MapOutput> map = (quantity, species) -> new MapOutput(
                quantity.name() + (species == null ? "" : "_" + species),
                quantity,
                species,
                Unit.si(quantity.unit()),
                times,
                stage,
                null,
                Unit.si("m"));
        return Stream.concat(
                        columns.stream().map(quantity -> map.apply(quantity, null)),
                        model.daughters().stream().map(daughter -> map.apply(Quantity.CVOCAQ, daughter.key())))
                .toList();
    }

    /** Adds to the layout the key {@code plume}, or why there is none. */
    private void write(SummaryEntries layout, StudyFolder folder, Setting setting) {
        List<MapOutput> wanted = maps();
        // A large grid has no room for two models' solvers at once.
        plan.model().release();
        SimulatorModel model;
        try {
            model = new SimulatorModel(
                    plan.decks().stream().map(StageDeck::stage).toList(),
                    plan.bindings(),
                    plan.outputs(),
                    plan.space().fields().all().stream()
                            .map(RandomField::definition)
                            .toList(),
                    wanted);
        } catch (Refusal tooLarge) {
            layout.with("no_plume", "the model has too many cells and species");
            return;
        }
        RunResult result = GuardedRun.of(model, request.mapping(true));
        if (result instanceof RunResult.Finished run) {
            List<MapLayout> maps = model.outputs().maps();
            folder.writeTable(
                    "",
                    table(maps, run.maps(), model.models(request.parameters()).get(stage)),
                    setting);
            layout.with(
                    "plume",
                    new SummaryEntries()
                            .with("fitted_fields", !request.fields().isEmpty())
                            .with(
                                    "times",
                                    maps.get(0).frames().stream()
                                            .map(MapLayout.Frame::time)
                                            .toList())
                            .map());
        } else if (result instanceof RunResult.Failed failed) {
            layout.with("no_plume", "its run failed (" + failed.reason() + ")");
        }
    }

    private static Table table(List<MapLayout> maps, MapValues stored, Model model) {
        List<Table.Column> columns = new ArrayList<>(List.of(
                Table.Column.number("time", "s"),
                Table.Column.text("element"),
                Table.Column.number("x", "m"),
                Table.Column.number("y", "m"),
                Table.Column.number("z", "m"),
                Table.Column.text("soil")));
        maps.forEach(map -> columns.add(Table.Column.number(map.name(), map.unit())));
        float[] values = stored.read(0, stored.size());
        List<MapLayout.Frame> frames = maps.get(0).frames();
        int[] elements = frames.get(0).elements();
        return Table.view(StudyFiles.PLUME, columns, frames.size() * elements.length, row -> {
            int frame = row / elements.length;
            int cell = row % elements.length;
            Element element = model.mesh().elements().get(elements[cell]);
            double time = frames.get(frame).time();
            List<@Nullable Object> cells = new ArrayList<>(Arrays.asList(
                    Double.isFinite(time) ? time : null,
                    element.name(),
                    element.x(),
                    element.y(),
                    element.z(),
                    model.rockOf(elements[cell]).name().strip()));
            maps.forEach(
                    map -> cells.add((double) values[map.frames().get(frame).offset() + cell]));
            return cells.toArray();
        });
    }
}
