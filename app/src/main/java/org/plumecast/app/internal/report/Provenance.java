package org.plumecast.app.internal.report;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/** What was studied, and all that is needed to repeat it. */
final class Provenance {
    private static final String WHERE = StudyReport.MANIFEST;

    private static final int MOST_SITE_LINES = 100;

    private Provenance() {}

    static void write(Page page, JsonNode manifest) {
        page.chapter("What was studied");
        page.list("", Samples.first(StoredAnalysis.texts(manifest.path("site")), MOST_SITE_LINES));
        page.table(
                List.of("Stage", "Title of its deck", "Elements"),
                manifest.path("stages")
                        .valueStream()
                        .map(stage -> List.of(
                                stage.path("name").asText(),
                                stage.path("title").asText(),
                                Words.count(stage.path("elements").asLong())))
                        .toList(),
                WHERE);
        page.table(
                List.of("Parameter", "Sets", "Start", "Prior", "Bounds"),
                manifest.path("parameters")
                        .propertyStream()
                        .map(entry -> parameter(manifest, entry.getKey(), entry.getValue()))
                        .toList(),
                WHERE);
        page.table(
                List.of("Parameter", "Other parameter", "Prior rank correlation"),
                manifest.path("correlations")
                        .valueStream()
                        .map(StoredAnalysis::texts)
                        .toList(),
                WHERE);
        page.table(
                List.of("Output", "Reads", "Unit"),
                manifest.path("outputs")
                        .propertyStream()
                        .map(entry -> List.of(
                                entry.getKey(),
                                entry.getValue().path("description").asText(),
                                Measure.of(entry.getValue().path("unit").asText(), 0)
                                        .unit()))
                        .toList(),
                WHERE);
        page.chapter("Repeating the study");
        page.paragraph("The same release, seed and files give the same results, on any number of cores or machines.");
        page.facts(
                "Command",
                StoredAnalysis.texts(manifest.path("command")).stream()
                        .map(word -> word.matches("[\\w./:=,@+-]+") ? word : "'" + word.replace("'", "'\\''") + "'")
                        .collect(Collectors.joining(" ")),
                "Release",
                "Plumecast " + manifest.path("version").asText() + ", on Java "
                        + manifest.path("java").asText(),
                "Seed",
                manifest.path("seed").asText(),
                "Run on",
                manifest.path("master").asText(),
                "Started",
                manifest.path("started").asText().replace("T", " ").replace("Z", " UTC"),
                "Time taken",
                Measure.duration(StoredAnalysis.number(manifest, "seconds")));
        page.table(
                List.of("Input file", "SHA-256"),
                manifest.path("inputs")
                        .valueStream()
                        .map(input -> List.of(
                                input.path("file").asText(),
                                input.path("sha256").asText()))
                        .toList(),
                WHERE);
        page.heading("The study file");
        page.listing(manifest.path("study_text").asText(), WHERE);
    }

    private static List<String> parameter(JsonNode manifest, String name, JsonNode parameter) {
        double start = StoredAnalysis.number(parameter, "start");
        Measure measure = Measure.ofParameter(manifest, name, start);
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
                                + Words.number(of.applyAsDouble("sd_log10")) + " in log₁₀";
                    case "uniform" -> "Uniform, " + range;
                    case "loguniform" -> "Log-uniform, " + range;
                    case "triangular" -> "Triangular, " + range + ", mode " + measure.text(of.applyAsDouble("mode"));
                    default -> "None";
                },
                implied ? "" : bounds);
    }
}
