package org.plumecast.app.internal.study;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.plumecast.app.internal.yaml.Entry;
import org.plumecast.app.internal.yaml.TimesReader;
import org.plumecast.app.internal.yaml.YamlMapping;
import org.plumecast.ensemble.internal.output.Output;
import org.plumecast.ensemble.internal.output.Reduction;
import org.plumecast.ensemble.internal.unit.Unit;
import org.plumecast.simulator.internal.text.Refusal;

/** Reads the outputs that are made from another: reduced to one value, or transformed. */
final class DerivedOutputs {
    private static final String TRANSFORM = "transform";

    private final OutputReader outputs;
    private final Map<Entry, YamlMapping> reductions = new LinkedHashMap<>();
    private final Map<Entry, YamlMapping> logarithms = new LinkedHashMap<>();

    DerivedOutputs(OutputReader outputs) {
        this.outputs = outputs;
    }

    void add(Entry entry, YamlMapping keys) {
        (keys.entry(TRANSFORM).isPresent() ? logarithms : reductions).put(entry, keys);
    }

    /** Once the probes are read. A logarithm may be of a reduced output, so those come first. */
    void read(Consumer<OutputReader.Draft> drafts) {
        reductions.forEach((entry, keys) -> entry.passes(() -> drafts.accept(reduced(entry, keys))));
        logarithms.forEach((entry, keys) -> entry.passes(() -> drafts.accept(logarithm(entry, keys))));
    }

    private static boolean names(Entry of, Map<Entry, YamlMapping> entries) {
        return entries.keySet().stream().anyMatch(entry -> entry.key().equals(of.text()));
    }

    private OutputReader.Draft source(Entry of, boolean toReduce) {
        Refusal.unless(
                !names(of, logarithms),
                "\"" + of.text() + "\" is a logarithm already; reduce first, and then transform");
        Refusal.unless(
                !toReduce || !(names(of, reductions) || outputs.use(of).reduced()),
                "\"" + of.text() + "\" is one value already");
        return outputs.use(of);
    }

    private OutputReader.Draft reduced(Entry entry, YamlMapping keys) {
        Optional<Output> series = keys.required("of", of -> source(of, true).output());
        Unit seriesUnit = series.map(Output::unit).orElse(null);
        Optional<Reduction> reduction = keys.required("reduce", given -> ReductionReader.read(given, seriesUnit));
        Unit unit = QuantityKeys.unit(
                keys,
                reduction
                        .map(how -> how.kind().givesTime() ? TimesReader.SECONDS : seriesUnit)
                        .orElse(null));
        keys.requireSound();
        return new OutputReader.Draft(
                new Output.Reduced(
                        entry.key(),
                        series.orElseThrow().name(),
                        reduction.orElseThrow(),
                        Objects.requireNonNull(unit)),
                keys,
                entry);
    }

    private OutputReader.Draft logarithm(Entry entry, YamlMapping keys) {
        keys.required(TRANSFORM, given -> given.choice(List.of("log10")));
        boolean reduces = keys.entry("reduce").isPresent();
        Optional<OutputReader.Draft> source = keys.required("of", of -> source(of, reduces));
        Unit sourceUnit = source.map(OutputReader.Draft::unit).orElse(null);
        Optional<Reduction> reduction = keys.optional("reduce", given -> ReductionReader.read(given, sourceUnit));
        Unit unit = QuantityKeys.unit(
                keys, reduction.filter(how -> how.kind().givesTime()).isPresent() ? TimesReader.SECONDS : sourceUnit);
        double floor = keys.optional("floor", given -> given.positive(unit)).orElse(0.0);
        Stream.of(ErrorSettings.ERROR, ObservationSettings.DETECTION_LIMIT)
                .flatMap(key -> keys.entry(key).stream())
                .forEach(given -> given.report("a logarithm is not measured; give this to the output that it is of"));
        keys.requireSound();
        Output of = source.orElseThrow().output();
        return new OutputReader.Draft(
                new Output.Logarithm(
                        entry.key(),
                        of.name(),
                        of.series(),
                        reduction.isPresent() ? reduction.get() : of.reduction(),
                        Objects.requireNonNull(unit),
                        floor),
                keys,
                entry);
    }
}
