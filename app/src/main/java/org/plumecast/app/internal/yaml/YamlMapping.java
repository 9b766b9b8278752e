package org.plumecast.app.internal.yaml;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.plumecast.simulator.internal.text.Suggestion;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;
import org.yaml.snakeyaml.nodes.Tag;

/** Keys with values. Asking for a key declares it; those never asked for are reported as unknown. */
public final class YamlMapping {
    private final Entry whole;
    private final Map<String, Entry> entries = new LinkedHashMap<>();
    private final Set<String> declared = new LinkedHashSet<>();
    private boolean sound = true;

    YamlMapping(YamlDocument document, Entry whole, MappingNode node) {
        this.whole = whole;
        gather(document, node, new HashSet<>());
    }

    /** As YAML merges: a section's own keys win over those it takes with {@code <<}, and earlier ones over later. */
    private void gather(YamlDocument document, Node node, Set<Node> visited) {
        if (!visited.add(node)) {
            return;
        }
        if (!(node instanceof MappingNode mapping)) {
            whole.report("<< takes the alias of a section, as in <<: *well");
            return;
        }
        document.count(mapping.getValue().size());
        Map<String, Node> own = new HashMap<>();
        List<Node> merged = new ArrayList<>();
        for (NodeTuple pair : mapping.getValue()) {
            if (!(pair.getKeyNode() instanceof ScalarNode key)) {
                document.report(document.at(pair.getKeyNode().getStartMark(), "a key must be plain text"));
                continue;
            }
            Node first = own.putIfAbsent(key.getValue(), key);
            if (first != null) {
                document.report(document.at(
                        key.getStartMark(),
                        "\"" + key.getValue() + "\" is given twice; first on line "
                                + (first.getStartMark().getLine() + 1)));
            } else if (key.getTag().equals(Tag.MERGE)) {
                merged.addAll(
                        pair.getValueNode() instanceof SequenceNode list
                                ? list.getValue()
                                : List.of(pair.getValueNode()));
            } else {
                entries.putIfAbsent(
                        key.getValue(),
                        new Entry(document, key.getValue(), key, pair.getValueNode()).under(whole.conventions()));
            }
        }
        merged.forEach(other -> gather(document, other, visited));
    }

    /** From now on its values are read under these. */
    public void adopt(Conventions conventions) {
        entries.replaceAll((key, entry) -> entry.under(conventions));
    }

    public Entry whole() {
        return whole;
    }

    public Optional<Entry> entry(String key) {
        declared.add(key);
        return Optional.ofNullable(entries.get(key));
    }

    /** Empty where the key is absent, or its value is a mistake. */
    public <T> Optional<T> optional(String key, Function<Entry, T> reader) {
        Optional<Entry> entry = entry(key);
        Optional<T> value = entry.flatMap(each -> each.read(reader));
        sound &= entry.isPresent() == value.isPresent();
        return value;
    }

    public <T> Optional<T> required(String key, Function<Entry, T> reader) {
        if (entry(key).isEmpty()) {
            whole.report("the key \"" + key + "\" is missing");
            sound = false;
        }
        return optional(key, reader);
    }

    /** The one that is given of some keys that exclude each other. */
    public Optional<Entry> oneOf(String... keys) {
        List<Entry> given = Stream.of(keys).flatMap(key -> entry(key).stream()).toList();
        if (given.size() > 1) {
            given.get(1)
                    .name()
                    .report("give " + given.get(0).key() + " or " + given.get(1).key() + ", not both");
            sound = false;
        }
        return given.stream().findFirst();
    }

    /** Ends the reading of this section where one of its values was a mistake, so that no false one follows from it. */
    public void requireSound() {
        if (!sound) {
            throw Entry.noted();
        }
    }

    /** Every entry, for a section whose keys are the user's own names, or cannot be judged. */
    public List<Entry> all() {
        declared.addAll(entries.keySet());
        return List.copyOf(entries.values());
    }

    void reportUnknownKeys() {
        entries.forEach((key, entry) -> {
            if (!declared.contains(key)) {
                entry.name()
                        .report(
                                entry.isBlank() && hint(key) != null
                                        ? "unknown key \"" + key + "\"; " + hint(key)
                                        : Suggestion.unknown("key", key, declared));
            }
        });
    }

    /** Two slips turn part of a value into a key with no value. */
    private static @Nullable String hint(String key) {
        if (key.contains(":")) {
            return "put a space after the colon";
        }
        return key.matches("\\d.*") ? "write a number with a decimal point, and with no comma" : null;
    }
}
