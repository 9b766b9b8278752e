package org.plumecast.app.internal.report.stored;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.plumecast.app.internal.report.page.UnitOfMeasure;
import org.plumecast.ensemble.internal.analysis.Topic;
import org.plumecast.ensemble.internal.store.Summaries;

/** A study's result folder. */
public final class StoredStudy {
    private final Path folder;
    private final JsonNode manifest;
    /** Those that are done or have failed, in the study's order. */
    private final List<StoredAnalysis> analyses = new ArrayList<>();
    /** The outputs that have a limit in some analysis, and then those that are reduced to one value. */
    private final Set<String> ofInterest = new LinkedHashSet<>();

    private final SitePlan sitePlan;

    /** @throws BadInput where a file is missing or damaged, or a newer release wrote it; so do the other methods */
    public StoredStudy(Path folder) {
        this.folder = folder;
        manifest = EarlierManifests.upgrade(Summaries.read(folder.resolve(StudyFiles.MANIFEST)));
        for (JsonNode entry : manifest.path("analyses")) {
            if (StudyFiles.isDone(entry) || entry.has("error")) {
                Path own = folder.resolve(entry.path("name").asText());
                JsonNode summary = summary(entry, own.resolve(Summaries.FILE));
                ofInterest.addAll(StoredAnalysis.keys(summary.path("limits")));
                analyses.add(new StoredAnalysis(this, own, entry, summary));
            }
        }
        manifest.path("outputs")
                .propertyStream()
                .filter(output ->
                        output.getValue().has("reduce") || output.getValue().has("of"))
                .forEach(output -> ofInterest.add(output.getKey()));
        Path file = folder.resolve(StudyFiles.LAYOUT);
        JsonNode layout = Files.exists(file) ? Summaries.read(file) : MissingNode.getInstance();
        // One of other inputs is left where a study was stopped before its end.
        sitePlan = new SitePlan(
                layout.path("fingerprint").equals(manifest.path("fingerprint")) ? layout : MissingNode.getInstance(),
                UnitOfMeasure.ofLengths(manifest));
    }

    /** An analysis that could not start leaves no summary, or that of an earlier study. */
    private static JsonNode summary(JsonNode entry, Path file) {
        if (StudyFiles.isDone(entry)) {
            return Summaries.read(file);
        }
        JsonNode summary = Files.exists(file) ? Summaries.read(file) : MissingNode.getInstance();
        return summary.path("error").equals(entry.path("error")) ? summary : MissingNode.getInstance();
    }

    public Path folder() {
        return folder;
    }

    public JsonNode manifest() {
        return manifest;
    }

    public SitePlan sitePlan() {
        return sitePlan;
    }

    public List<StoredAnalysis> analyses() {
        return analyses;
    }

    public Set<String> ofInterest() {
        return ofInterest;
    }

    public Optional<StoredAnalysis> named(String name) {
        return analyses.stream().filter(each -> each.name().equals(name)).findFirst();
    }

    /** Those that gave an answer. */
    public List<StoredAnalysis> on(Topic topic) {
        return analyses.stream()
                .filter(each -> each.isDone() && each.description().topic() == topic)
                .toList();
    }

    public StoredOutput output(String name) {
        return new StoredOutput(name, manifest);
    }

    public List<StoredOutput> outputs() {
        return StoredAnalysis.keys(manifest.path("outputs")).stream()
                .map(this::output)
                .toList();
    }

    /** The parent, as an empty name, and then its daughters. */
    public List<String> species() {
        return Stream.concat(Stream.of(""), StoredAnalysis.texts(manifest.path("daughters")).stream())
                .toList();
    }

    /** What a reader calls one of the {@link #species}. */
    public String nameOf(String species) {
        return species.isEmpty() ? manifest.path("chemical").asText("VOC") : species;
    }

    /** A point in time, as a date where the study has them. */
    public String moment(double seconds) {
        return UnitOfMeasure.ofTimes(manifest, seconds).text(seconds);
    }

    /** The lowest limit that an analysis sets on a species' concentration in water, in a unit; NaN where there is none. */
    public double limitOn(String species, String unit) {
        return analyses.stream()
                .flatMap(analysis -> analysis.summary().path("limits").propertyStream())
                .filter(limit -> output(limit.getKey()).isDissolved(species))
                .mapToDouble(limit -> StoredAnalysis.number(limit.getValue(), "limit")
                        * UnitOfMeasure.ratio(output(limit.getKey()).unit(), unit))
                .filter(limit -> limit > 0)
                .min()
                .orElse(Double.NaN);
    }
}
