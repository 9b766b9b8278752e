package org.plumecast.app.internal.study;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.plumecast.app.internal.study.Methods.Method;
import org.plumecast.app.internal.yaml.Entry;
import org.plumecast.app.internal.yaml.YamlMapping;
import org.plumecast.ensemble.internal.run.OutputLayout;
import org.plumecast.ensemble.internal.sampling.ParameterSpace;
import org.plumecast.simulator.internal.text.Refusal;

/** Reads the analyses, and what ties each to the parameters and to the others. */
final class AnalysisReader {
    private final List<String> parameters;
    private final List<String> fields;
    private final Methods methods;
    private final List<Entry> entries;
    private final Map<String, PlannedAnalysis> steps = new LinkedHashMap<>();

    AnalysisReader(YamlMapping study, List<String> parameters, List<String> fields, Methods methods) {
        this.fields = fields;
        this.parameters = parameters;
        this.methods = methods;
        entries = study.required("analyses", NameRules.FILE::atLeastOne).orElse(List.of());
        entries.forEach(entry -> entry.passes(() -> steps.put(entry.key(), step(entry))));
    }

    List<PlannedAnalysis> steps() {
        return List.copyOf(steps.values());
    }

    /** Notes why any method cannot work with these parameters and outputs. */
    void checkAgainst(ParameterSpace space, OutputLayout outputs, long seed) {
        for (Entry entry : entries) {
            PlannedAnalysis step = steps.get(entry.key());
            if (step != null) {
                step.analysis().objections(step.setting(space, outputs, seed)).forEach(entry::report);
            }
        }
    }

    private PlannedAnalysis step(Entry entry) {
        YamlMapping keys = entry.section();
        Optional<PlannedAnalysis> from = keys.optional("from", given -> earlier(given, entry));
        int[] varied = keys.optional("parameters", this::subset)
                .orElse(IntStream.range(0, parameters.size()).toArray());
        Optional<List<Integer>> named = keys.optional("fields", list -> indices(list, fields, "field"));
        Method method = methods.read(keys);
        boolean takesFields = method.analysis().takesFields();
        if (!takesFields && named.filter(list -> !list.isEmpty()).isPresent()) {
            throw keys.entry("fields")
                    .orElseThrow()
                    .mistake(
                            "the " + method.analysis().method()
                                    + " method cannot vary a field; ensemble-smoother, bayesian, monte-carlo, sobol and morris can");
        }
        List<Integer> variedFields = named.orElse(
                IntStream.range(0, takesFields ? fields.size() : 0).boxed().toList());
        keys.requireSound();
        return new PlannedAnalysis(
                entry.key(), method.analysis(), from.orElse(null), varied, variedFields, method.batches());
    }

    private PlannedAnalysis earlier(Entry from, Entry own) {
        int index = from.indexIn(entries.stream().map(Entry::key).toList(), "analysis");
        Refusal.unless(index < entries.indexOf(own), "an analysis can start only from one that stands above it");
        PlannedAnalysis step = steps.get(from.text());
        if (step == null) {
            throw Entry.noted();
        }
        Refusal.unless(
                step.analysis().givesPosterior(),
                "\"" + step.name() + "\" is a " + step.analysis().method()
                        + " analysis; only a calibration can be started from");
        return step;
    }

    private int[] subset(Entry list) {
        for (Entry name : list.items()) {
            if (fields.contains(name.text()) && !parameters.contains(name.text())) {
                throw name.mistake(
                        "\"" + name.text() + "\" is a field. All fields are varied, unless the key fields lists some");
            }
        }
        return indices(list, parameters, "parameter").stream()
                .mapToInt(Integer::intValue)
                .toArray();
    }

    /** Ascending. The list may be empty. */
    private static List<Integer> indices(Entry list, List<String> names, String kind) {
        List<Integer> indices = list.items().isEmpty() ? List.of() : list.each(name -> name.indexIn(names, kind));
        Refusal.unless(Set.copyOf(indices).size() == indices.size(), "a " + kind + " is named twice");
        return indices.stream().sorted().toList();
    }
}
