package org.plumecast.ensemble.internal.store;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.NullNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.plumecast.simulator.internal.text.BadInput;
import org.plumecast.simulator.internal.text.Problem;

/** Reads and writes the JSON files of a result folder. */
public final class Summaries {
    /** Of every file in a study's result folder. */
    public static final int FORMAT_VERSION = 1;

    public static final String FILE = "summary.json";

    static final ObjectMapper JSON = new ObjectMapper();

    private Summaries() {}

    /** @throws BadInput where the file is missing or damaged, or a newer release wrote it */
    public static JsonNode read(Path file) {
        try {
            JsonNode tree = JSON.readTree(Files.readAllBytes(file));
            if (!tree.isObject()) {
                throw refusal(file, "this is not a result of Plumecast");
            }
            requireKnown(file, tree.path("format_version").asInt());
            return tree;
        } catch (JsonProcessingException e) {
            throw refusal(file, "this is not valid JSON: " + e.getOriginalMessage());
        } catch (IOException e) {
            throw refusal(file, "cannot be read: " + DiskErrors.cause(e));
        }
    }

    /** JSON has no infinity and no NaN, so they become null. */
    static String text(Object value) throws JsonProcessingException {
        DefaultPrettyPrinter layout = new DefaultPrettyPrinter().withObjectIndenter(new DefaultIndenter("  ", "\n"));
        return JSON.writer(layout).writeValueAsString(finite(JSON.valueToTree(value))) + "\n";
    }

    private static JsonNode finite(JsonNode node) {
        if (node instanceof ObjectNode object) {
            object.properties().forEach(entry -> entry.setValue(finite(entry.getValue())));
        } else if (node instanceof ArrayNode array) {
            for (int i = 0; i < array.size(); i++) {
                array.set(i, finite(array.get(i)));
            }
        }
        return node.isFloatingPointNumber() && !Double.isFinite(node.doubleValue()) ? NullNode.instance : node;
    }

    static void requireKnown(Path file, int version) {
        if (version > FORMAT_VERSION) {
            throw refusal(
                    file,
                    "a newer Plumecast wrote this in format version " + version + ", and this one reads up to version "
                            + FORMAT_VERSION + "; use the newer release");
        }
    }

    static BadInput refusal(Path file, String cause) {
        return new BadInput(new Problem(file.toString(), 0, 0, cause));
    }
}
