package org.plumecast.app.internal.report;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.plumecast.app.internal.report.map.PlumeMaps;
import org.plumecast.app.internal.report.page.Page;
import org.plumecast.app.internal.report.page.Selection;
import org.plumecast.app.internal.report.page.TextFormat;
import org.plumecast.app.internal.report.page.UnitOfMeasure;
import org.plumecast.app.internal.report.stored.StoredAnalysis;
import org.plumecast.app.internal.report.stored.StoredOutput;
import org.plumecast.app.internal.report.stored.StoredStudy;
import org.plumecast.app.internal.report.stored.StudyFiles;

/** States the model: its inputs, boundaries and sources, what is uncertain, and what is left out. */
final class ModelChapter {
    private static final String WHERE = StudyFiles.MANIFEST;
    private static final int MOST_LINES = 100;
    /** With more, those that are named for their wells are not listed one by one. */
    private static final int FEW_OUTPUTS = 10;

    private final StoredStudy study;
    private final JsonNode manifest;
    private final JsonNode model;

    ModelChapter(StoredStudy study) {
        this.study = study;
        manifest = study.manifest();
        model = manifest.path("model");
    }

    /** A table whose cells the study stored as text. */
    static void table(Page page, JsonNode table, String remark) {
        page.table(
                (table.path("title").asText() + ". " + remark).strip(),
                StoredAnalysis.texts(table.path("header")),
                table.path("rows").valueStream().map(ModelChapter::typeset).toList(),
                WHERE);
    }

    private static List<String> typeset(JsonNode texts) {
        return StoredAnalysis.texts(texts).stream()
                .limit(MOST_LINES)
                .map(TextFormat::typeset)
                .toList();
    }

    void write(Page page, PlumeMaps plume) {
        page.chapter("The site and the model");
        Selection.first(StoredAnalysis.texts(manifest.path("notes")), MOST_LINES)
                .forEach(page::paragraph);
        page.paragraph(String.join(" ", typeset(model.path("overview"))));
        plume.write(page);
        if (model.isMissingNode()) {
            earlierStatement(page);
        } else {
            page.heading("Inputs");
            page.paragraph(
                    "A value is the same in every run."
                            + (manifest.path("parameters").isEmpty()
                                    ? ""
                                    : " A name in square brackets is a parameter, which the next section describes.")
                            + (manifest.path("fields").isEmpty()
                                    ? ""
                                    : " Where a random field varies a property from cell to cell, the value here is its median."));
            model.path("tables").valueStream().limit(MOST_LINES).forEach(table -> table(page, table, ""));
        }
        uncertainInputs(page);
        sentences(page, "Boundaries", model.path("boundaries"));
        sentences(page, "What the model leaves out", model.path("left_out"));
        page.heading("What is read from the model");
        List<StoredOutput> listed = study.outputs().stream()
                .filter(output -> !isNamedForItsWell(output))
                .toList();
        page.paragraph(
                listed.size() == study.outputs().size()
                        ? ""
                        : "An output that is named for a well is read in that well, along its screen.");
        page.table(
                "Outputs",
                List.of("Output", "Is", "Unit"),
                listed.stream()
                        .map(output -> List.of(
                                output.name(),
                                output.description(),
                                UnitOfMeasure.of(output.unit(), 0).unit()))
                        .toList(),
                WHERE);
    }

    private boolean isNamedForItsWell(StoredOutput output) {
        return manifest.path("outputs").size() > FEW_OUTPUTS
                && study.sitePlan().frame().isPresent()
                && !study.ofInterest().contains(output.name())
                && !output.well().isEmpty()
                && output.name().contains(output.well());
    }

    private static void sentences(Page page, String heading, JsonNode sentences) {
        if (!sentences.isEmpty()) {
            page.heading(heading);
            page.list("", typeset(sentences));
        }
    }

    /** The first releases stored less. */
    private void earlierStatement(Page page) {
        page.list("", Selection.first(StoredAnalysis.texts(manifest.path("site")), MOST_LINES));
        page.table(
                "Stages",
                List.of("Stage", "Title of its deck", "Elements"),
                manifest.path("stages")
                        .valueStream()
                        .map(stage -> List.of(
                                stage.path("name").asText(),
                                stage.path("title").asText(),
                                TextFormat.count(stage.path("elements").asLong())))
                        .toList(),
                WHERE);
        page.note(
                "An earlier release made these results, and did not store the model's inputs. Run the study again to have them here.");
    }

    private void uncertainInputs(Page page) {
        page.heading("What is uncertain");
        page.table(
                "Parameters. A prior is what was believed of a parameter before the observations were used.",
                List.of("Parameter", "Sets", "Start", "Prior", "Bounds"),
                manifest.path("parameters")
                        .propertyStream()
                        .map(entry -> parameter(manifest, entry.getKey(), entry.getValue()))
                        .toList(),
                WHERE);
        page.table(
                "Random fields. Each makes a property vary from cell to cell, about its soil's value.",
                List.of("Field", "Is"),
                manifest.path("fields")
                        .propertyStream()
                        .map(field -> List.of(
                                field.getKey(),
                                field.getValue().path("description").asText()))
                        .toList(),
                WHERE);
        page.table(
                "Correlations of the priors",
                List.of("Parameter", "Other parameter", "Rank correlation"),
                manifest.path("correlations")
                        .valueStream()
                        .map(StoredAnalysis::texts)
                        .toList(),
                WHERE);
    }

    private static List<String> parameter(JsonNode manifest, String name, JsonNode parameter) {
        double start = StoredAnalysis.number(parameter, "start");
        UnitOfMeasure measure = UnitOfMeasure.ofParameter(manifest, name, start);
        JsonNode prior = parameter.path("prior");
        ToDoubleFunction<String> of = key -> StoredAnalysis.number(prior, key);
        String range = measure.range(of.applyAsDouble("low"), of.applyAsDouble("high"));
        double lower = StoredAnalysis.number(parameter, "lower");
        double upper = StoredAnalysis.number(parameter, "upper");
        String bounds = measure.range(lower, upper);
        boolean implied = bounds.equals(range)
                || (Double.isNaN(upper) && parameter.path("scale").asText().equals("log") && lower == 0);
        return List.of(
                name,
                parameter.path("description").asText(),
                measure.text(start),
                switch (prior.path("type").asText()) {
                    case "normal" ->
                        "Normal, mean " + measure.text(of.applyAsDouble("mean")) + ", standard deviation "
                                + measure.ofDifferences(of.applyAsDouble("sd")).text(of.applyAsDouble("sd"));
                    case "lognormal" ->
                        "Lognormal, median " + measure.text(of.applyAsDouble("median")) + ", standard deviation "
                                + TextFormat.number(of.applyAsDouble("sd_log10")) + " in log₁₀";
                    case "uniform" -> "Uniform, " + range;
                    case "loguniform" -> "Log-uniform, " + range;
                    case "triangular" -> "Triangular, " + range + ", mode " + measure.text(of.applyAsDouble("mode"));
                    default -> "None";
                },
                implied ? "" : bounds);
    }
}
