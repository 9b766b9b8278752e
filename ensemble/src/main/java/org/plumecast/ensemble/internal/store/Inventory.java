package org.plumecast.ensemble.internal.store;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.io.CharConversionException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.plumecast.simulator.internal.text.BadInput;

/** Which files of a result folder are a study's own, and so may be deleted. */
final class Inventory {
    private Inventory() {}

    /** As the list has them. Where that is lost or damaged, as the manifest and the summaries name them. */
    static List<String> read(Path root, Path list) throws IOException {
        JsonNode stored = json(list);
        JsonNode files = stored.path("files");
        if (files.isArray() && files.valueStream().allMatch(JsonNode::isTextual)) {
            return files.valueStream().map(JsonNode::asText).toList();
        }
        List<String> names = new ArrayList<>(List.of("manifest.json", "report.html"));
        List<Path> folders;
        try (Stream<Path> entries = Files.list(root)) {
            folders = entries.filter(Files::isDirectory).toList();
        }
        JsonNode manifest = json(root.resolve("manifest.json"));
        if (manifest.has("model")) {
            // Earlier releases wrote no files by these names, so there they are a user's.
            names.addAll(List.of("layout.json", "observations.parquet", "plume.parquet"));
        }
        JsonNode stages = manifest.path("stages");
        for (Path folder : folders) {
            JsonNode summary = json(folder.resolve(Summaries.FILE));
            if (summary.has("method") && summary.has("tables")) {
                String own = folder.getFileName() + "/";
                Stream.of(Summaries.FILE, "runs.parquet", "outputs.parquet").forEach(name -> names.add(own + name));
                summary.path("tables").forEach(table -> names.add(own + table.asText() + ".parquet"));
                for (JsonNode stage : stages) {
                    Stream.of(".dat", ".yaml")
                            .forEach(type -> names.add(
                                    own + "best-fit/" + stage.path("name").asText() + type));
                }
            }
        }
        return names.stream()
                .filter(name -> name.matches("[^\\p{Cntrl}]*") && !name.contains(".."))
                .filter(name -> Files.isRegularFile(root.resolve(name)))
                .toList();
    }

    /**
     * A missing node where the file is absent or damaged.
     *
     * @throws BadInput where a newer release wrote it
     */
    static JsonNode json(Path file) throws IOException {
        try {
            JsonNode tree =
                    Files.isRegularFile(file) ? Summaries.JSON.readTree(file.toFile()) : MissingNode.getInstance();
            Summaries.requireKnown(file, tree.path("format_version").asInt());
            return tree;
        } catch (JsonProcessingException | CharConversionException damaged) {
            return MissingNode.getInstance();
        }
    }
}
