package org.plumecast.app.internal.report;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.plumecast.app.internal.report.calibration.ComparedValue;
import org.plumecast.app.internal.report.page.Page;
import org.plumecast.app.internal.report.page.Selection;
import org.plumecast.app.internal.report.page.TextFormat;
import org.plumecast.app.internal.report.page.UnitOfMeasure;
import org.plumecast.app.internal.report.stored.StoredAnalysis;
import org.plumecast.app.internal.report.stored.StoredOutput;
import org.plumecast.app.internal.report.stored.StoredRow;
import org.plumecast.app.internal.report.stored.StoredStudy;
import org.plumecast.app.internal.report.stored.StudyFiles;
import org.plumecast.ensemble.internal.analysis.Prose;
import org.plumecast.ensemble.internal.analysis.Topic;

/** The observations: what was used, what was set aside, and how far each value is trusted. */
final class DataChapter {
    private static final int MOST_LISTED = 2_000;
    private static final int MOST_OUTPUTS = 300;
    private static final int MOST_LINES = 12;
    private static final String FILE = StudyFiles.ofTable(StudyFiles.OBSERVATIONS);

    private final StoredStudy study;
    private final JsonNode observations;
    /** By output, in the order of their times. */
    private final Map<String, List<StoredRow>> values;

    DataChapter(StoredStudy study) {
        this.study = study;
        observations = study.manifest().path("observations");
        List<StoredRow> rows = new ArrayList<>();
        if (observations.has("error_model")) {
            StoredRow.forEach(study.folder().resolve(FILE), rows::add);
        }
        values = StoredRow.by(rows, "output");
        values.values().forEach(own -> own.sort(Comparator.comparingDouble(row -> row.number("time"))));
    }

    void write(Page page) {
        if (observations.isMissingNode()) {
            return;
        }
        page.chapter("The data");
        long nonDetects = observations.path("non_detects").asLong();
        long heldOut = values.values().stream()
                .flatMap(List::stream)
                .filter(row -> row.flag("held_out"))
                .count();
        page.paragraph(
                "The study has " + TextFormat.count(observations.path("count").asLong(), "observation") + "."
                        + (values.isEmpty() ? "" : " Appendix A lists them.")
                        + (nonDetects == 0
                                ? ""
                                : " A non-detect counts as lying anywhere below its detection limit, and the data hold "
                                        + TextFormat.count(nonDetects) + ".")
                        + (heldOut == 0
                                ? ""
                                : " The calibration leaves out the last " + TextFormat.count(heldOut)
                                        + ", to test its predictions."));
        page.table(
                "The observations, by output",
                List.of(
                        "Output",
                        "Unit",
                        "Values",
                        "Non-detects",
                        "Held back",
                        "From",
                        "To",
                        "Lowest",
                        "Highest",
                        "Last"),
                values.entrySet().stream()
                        .map(each -> overview(study.output(each.getKey()), each.getValue()))
                        .toList(),
                FILE,
                MOST_OUTPUTS);
        rowsOfFiles(page);
        ModelChapter.table(
                page,
                observations.path("error_model"),
                "The error is all that parts a measurement from the model: sampling, the laboratory, and the detail that the model lacks.");
    }

    private String time(StoredRow row) {
        return Double.isNaN(row.number("time")) ? "" : study.moment(row.number("time"));
    }

    private List<String> overview(StoredOutput output, List<StoredRow> rows) {
        UnitOfMeasure measure = output.measure(output.unit(), StoredRow.column(rows, "value"));
        Function<StoredRow, String> value = row -> measure.observed(row.number("value"), row.flag("non_detect"));
        UnaryOperator<String> count = flag -> {
            long flagged = rows.stream().filter(row -> row.flag(flag)).count();
            return flagged == 0 ? "" : TextFormat.count(flagged);
        };
        // Any detected value is higher than a non-detect, whatever its limit.
        Comparator<StoredRow> bySize = Comparator.comparing((StoredRow row) -> !row.flag("non_detect"))
                .thenComparingDouble(row -> row.number("value"));
        boolean once = rows.size() == 1;
        return List.of(
                output.name(),
                measure.unit(),
                TextFormat.count(rows.size()),
                count.apply("non_detect"),
                count.apply("held_out"),
                time(rows.get(0)),
                once ? "" : time(Selection.last(rows)),
                once ? "" : value.apply(Collections.min(rows, bySize)),
                once ? "" : value.apply(Collections.max(rows, bySize)),
                value.apply(Selection.last(rows)));
    }

    private void rowsOfFiles(Page page) {
        List<List<String>> rows = new ArrayList<>();
        for (JsonNode table : observations.path("tables")) {
            String sheet = table.path("sheet").asText();
            List<String> analytes = StoredAnalysis.texts(table.path("analytes"));
            rows.add(List.of(
                    table.path("file").asText().replaceFirst(".*[/\\\\]", "")
                            + (sheet.isEmpty() ? "" : " (sheet " + sheet + ")"),
                    TextFormat.count(table.path("used").asLong()),
                    "Used" + (analytes.isEmpty() ? "" : " (" + Prose.list(analytes) + ")"),
                    ""));
            for (JsonNode aside : table.path("set_aside")) {
                List<String> names = StoredAnalysis.texts(aside.path("names"));
                List<String> lines = Selection.first(StoredAnalysis.texts(aside.path("lines")), MOST_LINES);
                long count = aside.path("count").asLong();
                rows.add(List.of(
                        "",
                        TextFormat.count(count),
                        "Set aside: " + aside.path("reason").asText()
                                + (names.isEmpty() ? "" : " (" + Prose.list(names) + ")"),
                        (count == 1 ? "line " : "lines ")
                                + String.join(", ", lines)
                                + (count > lines.size()
                                        ? " and " + TextFormat.count(count - lines.size()) + " more"
                                        : "")));
            }
        }
        page.table(
                "What became of each row"
                        + (rows.size() == observations.path("tables").size() ? ". None was set aside." : ""),
                List.of("File", "Rows", "Were", "Where"),
                rows,
                StudyFiles.MANIFEST);
    }

    /** Every observation, beside what the calibration that the site is drawn at makes of it. */
    void writeAppendix(Page page) {
        if (values.isEmpty()) {
            return;
        }
        List<StoredAnalysis> fits = study.on(Topic.CALIBRATION);
        Optional<StoredAnalysis> fit = fits.stream()
                .filter(each -> each.name().equals(study.sitePlan().basis()))
                .findFirst()
                .or(() -> fits.stream().reduce((first, second) -> second));
        Map<ComparedValue.Key, ComparedValue> compared = new HashMap<>();
        fit.ifPresent(analysis -> ComparedValue.of(analysis).forEach(each -> compared.put(each.key(), each)));
        boolean oneFile = observations.path("tables").size() <= 1;
        List<List<String>> rows = new ArrayList<>();
        values.forEach((name, own) -> {
            StoredOutput output = study.output(name);
            UnitOfMeasure measure = output.measure(output.unit(), StoredRow.column(own, "value"));
            for (StoredRow row : own) {
                Optional<ComparedValue> model = Optional.ofNullable(compared.get(ComparedValue.Key.of(row)));
                rows.add(List.of(
                        name,
                        time(row),
                        measure.unit(),
                        measure.observed(row.number("value"), row.flag("non_detect")),
                        model.map(each -> each.simulatedText(measure)).orElse(""),
                        model.map(each -> each.bandText(measure)).orElse(""),
                        model.map(ComparedValue::remark).orElse(row.flag("held_out") ? "Held back" : ""),
                        (oneFile ? "" : row.text("file") + ":") + (long) row.number("line")));
            }
        });
        page.appendix("The observations");
        page.table(
                "Every observation that was used"
                        + fit.map(analysis -> ". The simulated values and their bands are those of the calibration "
                                        + TextFormat.quoted(analysis.name()) + ".")
                                .orElse(""),
                List.of("Output", "Sampled", "Unit", "Observed", "Simulated", "90 % band", "Remark", "Line"),
                rows,
                FILE,
                MOST_LISTED);
    }
}
