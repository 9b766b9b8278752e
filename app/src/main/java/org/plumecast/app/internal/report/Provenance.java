package org.plumecast.app.internal.report;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.stream.Collectors;
import org.plumecast.app.internal.report.page.Page;
import org.plumecast.app.internal.report.page.UnitOfMeasure;
import org.plumecast.app.internal.report.stored.StoredAnalysis;
import org.plumecast.app.internal.report.stored.StudyFiles;

/** All that is needed to repeat a study. */
final class Provenance {
    private static final String WHERE = StudyFiles.MANIFEST;

    private Provenance() {}

    static void write(Page page, JsonNode manifest) {
        page.appendix("Repeating the study");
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
                UnitOfMeasure.duration(StoredAnalysis.number(manifest, "seconds")));
        page.table(
                "Input files",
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
}
