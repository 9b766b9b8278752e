package org.plumecast.app.internal.report;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.plumecast.app.internal.report.calibration.CalibrationChapter;
import org.plumecast.app.internal.report.forecast.DecisionChapter;
import org.plumecast.app.internal.report.forecast.Disagreements;
import org.plumecast.app.internal.report.forecast.RiskChapter;
import org.plumecast.app.internal.report.forecast.ScenarioChapter;
import org.plumecast.app.internal.report.forecast.SensitivityChapter;
import org.plumecast.app.internal.report.map.ForecastMaps;
import org.plumecast.app.internal.report.map.PlumeMaps;
import org.plumecast.app.internal.report.page.Answer;
import org.plumecast.app.internal.report.page.Chapter;
import org.plumecast.app.internal.report.page.Page;
import org.plumecast.app.internal.report.page.Selection;
import org.plumecast.app.internal.report.page.TextFormat;
import org.plumecast.app.internal.report.stored.Caveats;
import org.plumecast.app.internal.report.stored.ForecastBasis;
import org.plumecast.app.internal.report.stored.StoredAnalysis;
import org.plumecast.app.internal.report.stored.StoredStudy;
import org.plumecast.app.internal.report.stored.StudyFiles;
import org.plumecast.ensemble.internal.analysis.Prose;
import org.plumecast.ensemble.internal.analysis.Topic;
import org.plumecast.ensemble.internal.store.Summaries;

/** The report of a study, from its result folder. */
public final class StudyReport {

    /** Characters. With one more chapter, the closing ones and the chart library, the page stays under 10 MB. */
    private static final int ROOM_FOR_CHAPTERS = 2_200_000;

    private static final int MOST_CHAPTERS = 40;
    private static final int MOST_WARNINGS_IN_SUMMARY = 8;

    private final StoredStudy study;
    private final JsonNode manifest;

    /** A chapter, with the analysis that it comes from. */
    private record Part(String title, StoredAnalysis analysis, Chapter chapter) {}

    /** @throws BadInput where a file is missing or damaged, or a newer release wrote it; so do the other methods */
    public StudyReport(Path folder) {
        study = new StoredStudy(folder);
        manifest = study.manifest();
    }

    /** The answers and the first warnings, a paragraph to a line, for the terminal. */
    public List<String> summary() {
        List<String> lines = new ArrayList<>();
        for (Answer advice : Disagreements.among(study.on(Topic.RISK))) {
            lines.add(advice.headline());
            advice.points().forEach(point -> lines.add("  " + point));
        }
        for (StoredAnalysis analysis : failed()) {
            lines.add(analysis.name() + ": " + failure(analysis).headline());
            lines.add("  " + failure(analysis).detail());
        }
        Set<String> said = new HashSet<>();
        Map<String, Reliability> verdicts = new LinkedHashMap<>();
        for (Part part : byTopic(parts())) {
            List<Answer> answers = part.chapter.answers();
            for (Answer answer : answers) {
                lines.add(part.analysis.name() + ": " + answer.headline());
                answer.points().forEach(point -> lines.add("  " + point));
            }
            if (!answers.isEmpty()) {
                lines.add(
                        "  " + reliability(part, part.analysis.name(), verdicts).text());
                for (String caveat : shownCaveats(part)) {
                    lines.add("  Warning: " + caveat);
                    said.add(located(part.analysis, caveat));
                }
            }
        }
        List<String> warnings =
                warnings().stream().filter(warning -> !said.contains(warning)).toList();
        Selection.first(warnings, MOST_WARNINGS_IN_SUMMARY).forEach(warning -> lines.add("Warning: " + warning));
        if (warnings.size() > MOST_WARNINGS_IN_SUMMARY) {
            lines.add("The report has " + TextFormat.count(warnings.size() - MOST_WARNINGS_IN_SUMMARY, "more warning")
                    + ".");
        }
        return lines;
    }

    /** The page, as UTF-8. */
    public byte[] html() {
        Page page = new Page(
                manifest.path("title").asText(),
                "Plumecast study of " + manifest.path("started").asText().split("T", 2)[0]);
        List<Part> parts = parts();
        PlumeMaps plume = new PlumeMaps(study);
        answers(page, parts, plume);
        new ModelChapter(study).write(page, plume);
        DataChapter data = new DataChapter(study);
        data.write(page);
        Set<String> written = new HashSet<>();
        for (Part part : parts) {
            if (page.size() < ROOM_FOR_CHAPTERS) {
                page.chapter(part.title);
                part.chapter.write(page);
                written.add(part.analysis.name());
            }
        }
        page.shown(
                written.size(),
                (int) study.analyses().stream().filter(StoredAnalysis::isDone).count(),
                "analyses, to keep the page small",
                "the result folder");
        page.warnings(warnings(), "each analysis's " + Summaries.FILE);
        data.writeAppendix(page);
        RunHealth.write(page, study.analyses());
        Provenance.write(page, manifest);
        return page.html();
    }

    /** Analyses that failed come first, since what is missing must not be overlooked. The map follows the first answer. */
    private void answers(Page page, List<Part> parts, PlumeMaps plume) {
        page.chapter("Answers");
        page.paragraph(study.analyses().isEmpty() ? "No analysis has finished." : "");
        page.answers("Which to believe", Disagreements.among(study.on(Topic.RISK)));
        failed().forEach(analysis -> page.answers(heading(analysis), List.of(failure(analysis))));
        Map<String, Reliability> verdicts = new LinkedHashMap<>();
        Consumer<Part> answer = part -> page.answers(
                part.title,
                part.chapter.answers(),
                reliability(part, part.title, verdicts).verdict(),
                shownCaveats(part));
        List<Part> ordered = byTopic(parts);
        ordered.stream().limit(1).forEach(answer);
        study.on(Topic.RISK).stream()
                .filter(ForecastMaps::areIn)
                .max(Comparator.comparing(ForecastBasis::of))
                .ifPresentOrElse(
                        analysis -> new ForecastMaps(analysis).writeOpening(page), () -> plume.writeOpening(page));
        ordered.stream().skip(1).forEach(answer);
        int warnings = warnings().size();
        page.note(
                "These answers hold for the model that the next chapter states. Their intervals cover the uncertain inputs listed there, and nothing"
                        + " that the model leaves out."
                        + (warnings == 0
                                ? ""
                                : " The chapter on warnings lists " + TextFormat.count(warnings, "warning") + "."));
        page.contents();
    }

    private List<StoredAnalysis> failed() {
        return study.analyses().stream()
                .filter(analysis -> !analysis.isDone())
                .limit(MOST_CHAPTERS)
                .toList();
    }

    private static Answer failure(StoredAnalysis analysis) {
        return new Answer(
                "This analysis failed, and gives no answer.",
                analysis.entry().path("error").asText());
    }

    /** In the study's order. */
    private List<Part> parts() {
        List<Part> parts = new ArrayList<>();
        for (StoredAnalysis analysis : Selection.first(
                study.analyses().stream().filter(StoredAnalysis::isDone).toList(), MOST_CHAPTERS)) {
            parts.add(new Part(heading(analysis), analysis, chapter(analysis)));
            if (!analysis.summary().path("scenarios").isEmpty()) {
                parts.add(new Part(
                        "Scenarios of " + TextFormat.quoted(analysis.name()), analysis, new ScenarioChapter(analysis)));
            }
        }
        return parts;
    }

    private static List<Part> byTopic(List<Part> parts) {
        return parts.stream()
                .sorted(Comparator.comparing(part -> part.analysis.description().topic()))
                .toList();
    }

    private List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        List<String> notRun = manifest.path("analyses")
                .valueStream()
                .filter(entry -> !StudyFiles.isDone(entry) && !entry.has("error"))
                .map(entry -> entry.path("name").asText())
                .toList();
        if (!notRun.isEmpty()) {
            warnings.add("Not run, and so not in this report: " + Prose.list(notRun) + ".");
        }
        List<String> ofStudy = StoredAnalysis.texts(manifest.path("warnings"));
        for (StoredAnalysis analysis : study.analyses()) {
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

    private List<String> caveats(Part part) {
        List<String> inherited = Caveats.of(
                part.analysis.name(),
                manifest,
                name -> study.named(name).map(StoredAnalysis::summary).orElse(MissingNode.getInstance()));
        return Stream.concat(inherited.stream(), part.chapter.caveats().stream())
                .distinct()
                .toList();
    }

    /** Scenarios follow their own forecast, beside which its warnings already stand. */
    private List<String> shownCaveats(Part part) {
        return part.chapter instanceof ScenarioChapter ? part.chapter.caveats() : caveats(part);
    }

    /** @param given those of the parts before it, by their names; its own is added */
    private Reliability reliability(Part part, String name, Map<String, Reliability> given) {
        Reliability own = Reliability.of(part.analysis, !caveats(part).isEmpty());
        Reliability shown = own.after(given);
        given.putIfAbsent(name, own);
        return shown;
    }

    private static String heading(StoredAnalysis analysis) {
        String topic = switch (analysis.description().topic()) {
            case RISK -> "Risk";
            case DECISION -> "Data worth";
            case CALIBRATION -> "Calibration";
            case SENSITIVITY -> "Sensitivity";
        };
        return topic.equalsIgnoreCase(analysis.name()) ? topic : topic + " " + TextFormat.quoted(analysis.name());
    }

    private static Chapter chapter(StoredAnalysis analysis) {
        return switch (analysis.description().topic()) {
            case RISK -> new RiskChapter(analysis);
            case DECISION -> new DecisionChapter(analysis);
            case CALIBRATION -> new CalibrationChapter(analysis);
            case SENSITIVITY -> new SensitivityChapter(analysis);
        };
    }
}
