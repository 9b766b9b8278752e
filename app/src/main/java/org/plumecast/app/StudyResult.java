package org.plumecast.app;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.plumecast.app.internal.report.stored.Caveats;
import org.plumecast.app.internal.report.stored.StudyFiles;
import org.plumecast.ensemble.internal.store.Summaries;
import org.plumecast.simulator.internal.text.BadInput;
import org.plumecast.simulator.internal.text.Suggestion;

/**
 * The answers in a study's result folder, as they were when it was opened. It is immutable. A method that is given a
 * name throws {@link IllegalArgumentException} if there is no such answer, and offers the nearest.
 */
public final class StudyResult {
    private final Path folder;
    private final JsonNode manifest;
    private final Map<String, JsonNode> summaries = new LinkedHashMap<>();
    private final Map<String, String> failures = new LinkedHashMap<>();

    private StudyResult(Path folder) {
        this.folder = folder;
        manifest = Summaries.read(folder.resolve(StudyFiles.MANIFEST));
        for (JsonNode analysis : manifest.path("analyses")) {
            String name = analysis.path("name").asText();
            if (StudyFiles.isDone(analysis)) {
                summaries.put(name, Summaries.read(folder.resolve(name).resolve(Summaries.FILE)));
            } else if (analysis.has("error")) {
                failures.put(name, analysis.path("error").asText());
            }
        }
    }

    /**
     * Reads what {@link Study#run} or {@code plumecast run} has written.
     *
     * @param folder the result folder
     * @return its answers
     * @throws IOException if it is no such folder, is damaged, or was written by a newer release
     */
    public static StudyResult open(Path folder) throws IOException {
        try {
            return new StudyResult(folder);
        } catch (BadInput unreadable) {
            throw new IOException(unreadable.getMessage(), unreadable);
        }
    }

    /**
     * Tells where the Parquet tables and {@code report.html} are.
     *
     * @return the result folder
     */
    public Path folder() {
        return folder;
    }

    /**
     * Lists the analyses that gave an answer.
     *
     * @return their names, in the study's order
     */
    public List<String> analyses() {
        return List.copyOf(summaries.keySet());
    }

    /**
     * Lists the analyses that could give no answer.
     *
     * @return the reason for each, by its name
     */
    public Map<String, String> failures() {
        return Collections.unmodifiableMap(failures);
    }

    /**
     * Lists what should be read beside an analysis's figures.
     *
     * @param analysis its name in the study
     * @return sentences
     */
    public List<String> warnings(String analysis) {
        List<String> warnings = new ArrayList<>();
        find(analysis, "warnings").forEach(warning -> warnings.add(warning.asText()));
        return List.copyOf(warnings);
    }

    /**
     * Lists what undermines an analysis's answers, with what undermines the calibration that it starts from.
     *
     * @param analysis its name in the study
     * @return sentences; none where nothing is known against the answers
     */
    public List<String> caveats(String analysis) {
        find(analysis);
        return Caveats.of(analysis, manifest, name -> summaries.getOrDefault(name, MissingNode.getInstance()));
    }

    /**
     * Gives a fitted value.
     *
     * @param analysis the name of a calibration
     * @param parameter one that it fitted
     * @return the estimate, in SI units
     */
    public Interval estimate(String analysis, String parameter) {
        return interval(analysis, "estimate", "", "parameters", parameter);
    }

    /**
     * Gives the chance that an output exceeds its limit at any of its times.
     *
     * @param analysis the name of a {@code monte-carlo} or {@code fosm} analysis
     * @param output one of its {@code limits}
     * @return the probability, from 0 to 1
     */
    public Interval exceedance(String analysis, String output) {
        return interval(analysis, "probability", "", "limits", output);
    }

    /**
     * Gives the share of an output's variance, at its last time, in which a parameter has a part.
     *
     * @param analysis the name of a {@code sobol} analysis
     * @param output an output of the study
     * @param parameter one that the analysis varied
     * @return the total Sobol index
     */
    public Interval totalIndex(String analysis, String output, String parameter) {
        return interval(analysis, "total", "total_", "indices", output, parameter);
    }

    /**
     * Gives any number of an analysis's {@code summary.json}.
     *
     * @param analysis its name in the study
     * @param keys that lead to it, as in {@code "outputs", "peak", "0", "p95"}; a list's items count from 0
     * @return the number; NaN where the summary has null
     */
    public double number(String analysis, String... keys) {
        JsonNode node = find(analysis, keys);
        if (!node.isNumber() && !node.isNull()) {
            throw new IllegalArgumentException(String.join(".", keys) + " is not a number");
        }
        return orElse(node, Double.NaN);
    }

    private JsonNode find(String analysis, String... keys) {
        JsonNode node = summaries.get(analysis);
        if (node == null) {
            throw new IllegalArgumentException(
                    failures.containsKey(analysis)
                            ? analysis + " failed: " + failures.get(analysis)
                            : Suggestion.unknown("analysis", analysis, summaries.keySet()));
        }
        for (String key : keys) {
            JsonNode inner =
                    node.isArray() && key.matches("\\d{1,9}") ? node.path(Integer.parseInt(key)) : node.path(key);
            if (inner.isMissingNode()) {
                List<String> known =
                        node.properties().stream().map(Map.Entry::getKey).toList();
                throw new IllegalArgumentException(analysis + ": " + Suggestion.unknown("name", key, known));
            }
            node = inner;
        }
        return node;
    }

    private Interval interval(String analysis, String value, String prefix, String... keys) {
        JsonNode figures = find(analysis, keys);
        if (!figures.has(value)) {
            throw new IllegalArgumentException("the method of " + analysis + " does not give this figure");
        }
        return new Interval(
                orElse(figures.path(value), Double.NaN),
                orElse(figures.path(prefix + "lower"), Double.NEGATIVE_INFINITY),
                orElse(figures.path(prefix + "upper"), Double.POSITIVE_INFINITY));
    }

    private static double orElse(JsonNode node, double forNull) {
        return node.isNumber() ? node.doubleValue() : forNull;
    }
}
