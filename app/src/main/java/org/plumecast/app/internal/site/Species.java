package org.plumecast.app.internal.site;

import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.plumecast.simulator.internal.deck.ChemicalLibrary;
import org.plumecast.simulator.internal.text.Refusal;

/**
 * The names by which a user may call the species of a model.
 *
 * @param parent its name in the library; empty where that is not known
 * @param daughters each one's name in the library, by its key
 */
public record Species(String parent, Map<String, String> daughters) {
    /**
     * The key of the daughter that is meant, or empty for the parent.
     *
     * @throws Refusal where the model has no such species
     */
    public Optional<String> find(String typed) {
        String text = typed.strip();
        Optional<String> byKey =
                daughters.keySet().stream().filter(text::equalsIgnoreCase).findFirst();
        if (byKey.isPresent() || text.equalsIgnoreCase("parent")) {
            return byKey;
        }
        String name = libraryName(text);
        Optional<String> byName = daughters.keySet().stream()
                .filter(key -> name.equals(daughters.get(key)))
                .findFirst();
        Refusal.unless(
                byName.isPresent() || name.equals(parent),
                "the model has no species \"" + text + "\"; it has "
                        + Stream.concat(
                                        Stream.of(parent.isEmpty() ? "parent" : parent),
                                        daughters.keySet().stream().sorted())
                                .collect(Collectors.joining("; ")));
        return byName;
    }

    private static String libraryName(String typed) {
        try {
            return ChemicalLibrary.find(typed).name();
        } catch (Refusal unknown) {
            return "?";
        }
    }
}
