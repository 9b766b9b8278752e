package org.plumecast.app.internal.job;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.plumecast.app.internal.report.stored.StudyFiles;
import org.plumecast.app.internal.study.Plan;
import org.plumecast.app.internal.study.PlannedAnalysis;
import org.plumecast.app.internal.study.Version;
import org.plumecast.ensemble.internal.analysis.MethodDescription;
import org.plumecast.ensemble.internal.analysis.SummaryEntries;
import org.plumecast.ensemble.internal.store.StudyFolder;
import org.plumecast.ensemble.internal.store.Summaries;
import org.plumecast.simulator.internal.text.BadInput;
import org.plumecast.simulator.internal.text.Sha256;

/** What a result folder says of its study: enough to describe it, and to repeat it. */
final class Manifest {
    /** Spark's own pattern for the settings that it keeps out of its logs. */
    private static final Pattern SECRET = Pattern.compile("(?i)((?:secret|password|token|access[._]?key)[^=]*=).*");

    /** How far an analysis got. The folder of one that is not done may hold the results of an earlier study. */
    private enum Status {
        NOT_RUN,
        DONE,
        FAILED;

        String word() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    private final Plan plan;
    private final StudyOptions request;
    private final StudyFolder folder;
    private final String identity;
    private final Map<String, Object> parts;
    private final Instant started = Instant.now();
    private final Map<String, Status> statuses = new HashMap<>();
    private final Map<String, String> errors = new HashMap<>();
    private final List<String> warnings = new ArrayList<>();

    /** An analysis that is not to be run now stays done if the folder has it from the very same inputs. */
    Manifest(Plan plan, StudyOptions request, StudyFolder folder, List<PlannedAnalysis> toRun) {
        this.plan = plan;
        this.request = request;
        this.folder = folder;
        identity = Sha256.of(plan.inputs().values() + " " + request.seed() + " "
                + plan.model().fingerprint());
        parts = PlanSummary.of(plan);
        warnings.addAll(plan.warnings());
        for (JsonNode analysis : earlierAnalyses()) {
            if (StudyFiles.isDone(analysis)) {
                statuses.put(analysis.path("name").asText(), Status.DONE);
            }
        }
        toRun.forEach(step -> statuses.remove(step.name()));
        save();
    }

    private Iterable<JsonNode> earlierAnalyses() {
        try {
            JsonNode earlier = Summaries.read(folder.path().resolve(StudyFiles.MANIFEST));
            return earlier.path("fingerprint").asText().equals(identity) ? earlier.path("analyses") : List.of();
        } catch (BadInput absentOrDamaged) {
            return List.of();
        }
    }

    /** Of the study's inputs, its seed and the code that runs it. */
    String identity() {
        return identity;
    }

    void done(PlannedAnalysis step) {
        statuses.put(step.name(), Status.DONE);
        save();
    }

    void failed(PlannedAnalysis step, String reason) {
        statuses.put(step.name(), Status.FAILED);
        errors.put(step.name(), reason);
        save();
    }

    void warn(String sentence) {
        warnings.add(sentence);
    }

    private void save() {
        SummaryEntries manifest = new SummaryEntries()
                .with("format_version", Summaries.FORMAT_VERSION)
                .with("version", Version.number())
                .with("java", System.getProperty("java.version"))
                .with("title", plan.title())
                .with("notes", plan.notes())
                .with("seed", request.seed())
                .with("master", request.master())
                .with(
                        "command",
                        request.command().stream()
                                .map(word -> SECRET.matcher(word).replaceFirst("$1***"))
                                .toList())
                .with("started", started.truncatedTo(ChronoUnit.SECONDS).toString())
                .with("seconds", ChronoUnit.MILLIS.between(started, Instant.now()) / 1e3)
                .with("fingerprint", identity)
                .with(
                        "inputs",
                        plan.inputs().entrySet().stream()
                                .map(input -> new SummaryEntries()
                                        .with("file", input.getKey().toString())
                                        .with("sha256", input.getValue())
                                        .map())
                                .toList())
                .with("warnings", warnings)
                .with("analyses", plan.steps().stream().map(this::analysis).toList());
        parts.forEach(manifest::with);
        folder.writeJson(
                StudyFiles.MANIFEST,
                manifest.with("study_file", plan.file().toString())
                        .with("study_text", plan.text())
                        .map());
    }

    private Map<String, Object> analysis(PlannedAnalysis step) {
        SummaryEntries entry = new SummaryEntries()
                .with("name", step.name())
                .with("method", step.analysis().method())
                .with(MethodDescription.KEY, step.analysis().description().entries())
                .with(
                        "status",
                        statuses.getOrDefault(step.name(), Status.NOT_RUN).word())
                .with("parameters", plan.variedBy(step));
        Optional.ofNullable(step.from()).ifPresent(from -> entry.with("from", from.name()));
        Optional.ofNullable(errors.get(step.name())).ifPresent(error -> entry.with("error", error));
        return entry.map();
    }
}
