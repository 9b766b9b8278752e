package org.plumecast.app.internal.report;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import org.plumecast.ensemble.internal.analysis.Prose;
import org.plumecast.ensemble.internal.store.Summaries;

/** The report of a study, from its result folder. */
public final class StudyReport {
    public static final String MANIFEST = "manifest.json";

    /** Characters. With one more chapter, the closing ones and the chart library, the page stays under 5 MB. */
    private static final int ROOM_FOR_CHAPTERS = 2_000_000;

    private static final int MOST_CHAPTERS = 40;
    private static final int MOST_WARNINGS_IN_SUMMARY = 8;

    private final JsonNode manifest;

    /** Those that are done or have failed, in the study's order. */
    private final List<StoredAnalysis> analyses = new ArrayList<>();

    /** @throws BadInput where a file is missing or damaged, or a newer release wrote it; so do the other methods */
    public StudyReport(Path folder) {
        manifest = EarlierManifests.upgrade(Summaries.read(folder.resolve(MANIFEST)));
        Set<String> ofInterest = new LinkedHashSet<>();
        for (JsonNode entry : manifest.path("analyses")) {
            if (isDone(entry) || entry.has("error")) {
                Path own = folder.resolve(entry.path("name").asText());
                JsonNode summary = summary(entry, own.resolve(Summaries.FILE));
                ofInterest.addAll(StoredAnalysis.keys(summary.path("limits")));
                analyses.add(new StoredAnalysis(own, entry, summary, manifest, ofInterest));
            }
        }
        manifest.path("outputs")
                .propertyStream()
                .filter(output -> output.getValue().has("reduce"))
                .forEach(output -> ofInterest.add(output.getKey()));
    }

    /** Of an entry of a manifest's {@code analyses}. */
    public static boolean isDone(JsonNode analysis) {
        return analysis.path("status").asText().equals("done");
    }

    /** An analysis that could not start leaves no summary, or that of an earlier study. */
    private static JsonNode summary(JsonNode entry, Path file) {
        if (isDone(entry)) {
            return Summaries.read(file);
        }
        JsonNode summary = Files.exists(file) ? Summaries.read(file) : MissingNode.getInstance();
        return summary.path("error").equals(entry.path("error")) ? summary : MissingNode.getInstance();
    }

    /** The answers and the first warnings, a paragraph to a line, for the terminal. */
    public List<String> summary() {
        List<String> lines = new ArrayList<>();
        Set<String> said = new HashSet<>();
        for (Answer advice : Disagreements.among(done())) {
            lines.add(advice.headline());
            advice.points().forEach(point -> lines.add("  " + point));
        }
        answers((analysis, answer) -> {
            lines.add(analysis.name() + ": " + answer.headline());
            if (!analysis.isDone()) {
                lines.add("  " + answer.detail());
            }
            answer.points().forEach(point -> lines.add("  " + point));
            for (String caveat : caveats(analysis)) {
                lines.add("  Warning: " + caveat);
                said.add(located(analysis, caveat));
            }
        });
        List<String> warnings =
                warnings().stream().filter(warning -> !said.contains(warning)).toList();
        Samples.first(warnings, MOST_WARNINGS_IN_SUMMARY).forEach(warning -> lines.add("Warning: " + warning));
        if (warnings.size() > MOST_WARNINGS_IN_SUMMARY) {
            lines.add(
                    "The report has " + Words.count(warnings.size() - MOST_WARNINGS_IN_SUMMARY, "more warning") + ".");
        }
        return lines;
    }

    /** The page, as UTF-8. */
    public byte[] html() {
        Page page = new Page(
                manifest.path("title").asText(),
                "Plumecast study of " + manifest.path("started").asText().split("T", 2)[0]);
        page.chapter("Answers");
        page.paragraph(analyses.isEmpty() ? "No analysis has finished." : "");
        Disagreements.among(done()).forEach(advice -> page.answer(advice, "Which to believe"));
        answers((analysis, answer) -> page.answer(answer, heading(analysis), caveats(analysis)));
        List<String> notes = StoredAnalysis.texts(manifest.path("notes"));
        if (!notes.isEmpty()) {
            page.chapter("Notes on the study");
            Samples.first(notes, MOST_CHAPTERS).forEach(page::paragraph);
        }
        page.warnings(warnings(), "each analysis's " + Summaries.FILE);
        int written = 0;
        for (StoredAnalysis analysis : done()) {
            if (page.size() < ROOM_FOR_CHAPTERS) {
                page.chapter(heading(analysis));
                chapter(analysis).write(page);
                written++;
            }
        }
        page.shown(
                written,
                (int) analyses.stream().filter(StoredAnalysis::isDone).count(),
                "analyses, to keep the page small",
                "the result folder");
        RunHealth.write(page, analyses);
        Provenance.write(page, manifest);
        return page.html();
    }

    private List<StoredAnalysis> done() {
        return analyses.stream()
                .filter(StoredAnalysis::isDone)
                .limit(MOST_CHAPTERS)
                .toList();
    }

    /** Analyses that failed come first: what is missing must not be overlooked. */
    private void answers(BiConsumer<StoredAnalysis, Answer> reader) {
        analyses.stream()
                .filter(analysis -> !analysis.isDone())
                .limit(MOST_CHAPTERS)
                .forEach(analysis -> reader.accept(
                        analysis,
                        new Answer(
                                "This analysis failed, and gives no answer.",
                                analysis.entry().path("error").asText())));
        done().stream()
                .sorted(Comparator.comparing(analysis -> analysis.description().topic()))
                .forEach(analysis -> chapter(analysis).answers().forEach(answer -> reader.accept(analysis, answer)));
    }

    private List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        List<String> notRun = manifest.path("analyses")
                .valueStream()
                .filter(entry -> !isDone(entry) && !entry.has("error"))
                .map(entry -> entry.path("name").asText())
                .toList();
        if (!notRun.isEmpty()) {
            warnings.add("Not run, and so not in this report: " + Prose.list(notRun) + ".");
        }
        List<String> ofStudy = StoredAnalysis.texts(manifest.path("warnings"));
        for (StoredAnalysis analysis : analyses) {
            // Every calibration repeats the study's notes on its observations.
            StoredAnalysis.texts(analysis.summary().path("warnings")).stream()
                    .filter(warning -> ofStudy.stream().noneMatch(located -> located.endsWith(warning)))
                    .forEach(warning -> warnings.add(located(analysis, warning)));
        }
        warnings.addAll(ofStudy);
        return warnings;
    }

    private static String located(StoredAnalysis analysis, String warning) {
        return "(" + analysis.name() + ") " + warning;
    }

    private List<String> caveats(StoredAnalysis analysis) {
        return !analysis.isDone() ? List.of() : Caveats.of(analysis.name(), manifest, this::summaryOf);
    }

    private JsonNode summaryOf(String name) {
        return analyses.stream()
                .filter(each -> each.name().equals(name))
                .map(StoredAnalysis::summary)
                .findFirst()
                .orElse(MissingNode.getInstance());
    }

    private static String heading(StoredAnalysis analysis) {
        String topic = switch (analysis.description().topic()) {
            case RISK -> "Risk";
            case DECISION -> "Data worth";
            case CALIBRATION -> "Calibration";
            case SENSITIVITY -> "Sensitivity";
        };
        return topic.equalsIgnoreCase(analysis.name()) ? topic : topic + " " + Words.quoted(analysis.name());
    }

    private static Chapter chapter(StoredAnalysis analysis) {
        return switch (analysis.description().topic()) {
            case DECISION -> new DecisionChapter(analysis);
            case RISK -> new RiskChapter(analysis);
            case CALIBRATION -> new CalibrationChapter(analysis);
            case SENSITIVITY -> new SensitivityChapter(analysis);
        };
    }
}
