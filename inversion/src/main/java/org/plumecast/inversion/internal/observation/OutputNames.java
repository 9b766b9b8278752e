package org.plumecast.inversion.internal.observation;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.plumecast.simulator.internal.text.Suggestion;

/** Finds outputs by their own name or their well's: in any letter case, unless two differ in nothing else. */
final class OutputNames {
    private static final Pattern DASH = Pattern.compile("[\u2010-\u2015\u2212]");
    private static final Pattern SPACES = Pattern.compile(" +");
    private static final Pattern PART = Pattern.compile("\\p{L}+|[1-9]\\d*");

    private final Map<String, List<Observable>> exact = new LinkedHashMap<>();
    private final Map<String, List<String>> folded;
    private final Map<Object, List<Observable>> byPlace;
    private final Map<String, String> bySkeleton = new HashMap<>();

    OutputNames(List<Observable> outputs) {
        outputs.forEach(output -> add(output.name(), output));
        for (Observable output : outputs) {
            if (output.well() != null && !output.well().equals(output.name())) {
                add(output.well(), output);
            }
        }
        byPlace = outputs.stream().collect(Collectors.groupingBy(Observable::place));
        folded = exact.keySet().stream().collect(Collectors.groupingBy(OutputNames::fold));
    }

    private void add(String name, Observable output) {
        exact.computeIfAbsent(name, same -> new ArrayList<>()).add(output);
        bySkeleton.putIfAbsent(skeleton(name), name);
    }

    private static String fold(String name) {
        String composed = SheetRow.narrow(name).toLowerCase(Locale.ROOT);
        return SPACES.matcher(DASH.matcher(composed).replaceAll("-")).replaceAll(" ");
    }

    /** MW-1, MW 01 and mw1 have the same; MW-11 and MW-1-1 do not. */
    private static String skeleton(String name) {
        return PART.matcher(fold(name)).results().map(part -> part.group()).collect(Collectors.joining(" "));
    }

    /** The output of that name first, then those of the well of that name. */
    List<Observable> at(String name) {
        List<Observable> outputs = exact.get(name);
        if (outputs != null) {
            return outputs;
        }
        List<String> alike = folded.getOrDefault(fold(name), List.of());
        return alike.size() == 1 ? at(alike.get(0)) : List.of();
    }

    /** The outputs that differ from this one at most in their species. */
    Stream<Observable> siblings(Observable output) {
        return byPlace.getOrDefault(output.place(), List.of()).stream().filter(other -> other.kind() == output.kind());
    }

    boolean has(String name) {
        return !at(name).isEmpty();
    }

    /** The name that differs from an unknown one only in punctuation and leading zeros. */
    Optional<String> nearly(String name) {
        return Optional.ofNullable(bySkeleton.get(skeleton(name)));
    }

    String unknown(String name) {
        return Suggestion.unknown("output", name, nearly(name).map(List::of).orElse(List.copyOf(exact.keySet())));
    }
}
