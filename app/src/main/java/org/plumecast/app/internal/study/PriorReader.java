package org.plumecast.app.internal.study;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.plumecast.app.internal.yaml.Entry;
import org.plumecast.app.internal.yaml.YamlMapping;
import org.plumecast.ensemble.internal.sampling.Prior;
import org.plumecast.ensemble.internal.sampling.Scale;
import org.plumecast.ensemble.internal.unit.Unit;
import org.plumecast.simulator.internal.text.Refusal;

/** Reads a prior. */
final class PriorReader {
    private PriorReader() {}

    /** A prior, and the values that it allows. */
    record Belief(Prior prior, double lowest, double highest, Scale scale) {}

    static Belief read(Entry entry, @Nullable Unit unit) {
        Map<String, Function<Entry, Belief>> kinds = new LinkedHashMap<>();
        kinds.put("normal", given -> normal(given.section(), unit));
        kinds.put("lognormal", given -> logNormal(given.section(), unit));
        kinds.put("uniform", given -> uniform(given, unit));
        kinds.put("loguniform", given -> logUniform(given, unit));
        kinds.put("triangular", given -> triangular(given, unit));
        List<Entry> given = entry.isSection() ? entry.section().all() : List.of();
        if (given.size() != 1) {
            throw entry.expected("one distribution, as in {uniform: [1, 2]}");
        }
        Entry kind = given.get(0);
        return kind.read(Objects.requireNonNull(kinds.get(kind.name().choice(kinds.keySet()))))
                .orElseThrow(Entry::noted);
    }

    private static Belief normal(YamlMapping keys, @Nullable Unit unit) {
        Optional<Double> mean = keys.required("mean", entry -> entry.amount(unit));
        Optional<Double> sd = keys.required("sd", entry -> entry.positive(unit));
        keys.requireSound();
        return new Belief(
                new Prior.Normal(mean.orElseThrow(), sd.orElseThrow()),
                Double.NEGATIVE_INFINITY,
                Double.POSITIVE_INFINITY,
                Scale.LINEAR);
    }

    private static Belief logNormal(YamlMapping keys, @Nullable Unit unit) {
        Optional<Double> median = keys.required("median", entry -> entry.positive(unit));
        Optional<Double> sd = keys.required("sd_log10", entry -> entry.positive(Unit.si("")));
        keys.requireSound();
        return new Belief(
                new Prior.LogNormal(median.orElseThrow(), sd.orElseThrow()), 0, Double.POSITIVE_INFINITY, Scale.LOG);
    }

    private static Belief uniform(Entry entry, @Nullable Unit unit) {
        double[] ends = range(entry, end -> end.amount(unit));
        return new Belief(new Prior.Uniform(ends[0], ends[1]), ends[0], ends[1], Scale.LINEAR);
    }

    private static Belief logUniform(Entry entry, @Nullable Unit unit) {
        double[] ends = range(entry, end -> end.positive(unit));
        return new Belief(new Prior.LogUniform(ends[0], ends[1]), ends[0], ends[1], Scale.LOG);
    }

    private static Belief triangular(Entry entry, @Nullable Unit unit) {
        List<Double> corners = entry.each(3, "[low, mode, high]", corner -> corner.amount(unit));
        double low = corners.get(0);
        double mode = corners.get(1);
        double high = corners.get(2);
        Refusal.unless(low <= mode && mode <= high && low < high, "[low, mode, high] must rise in that order");
        return new Belief(new Prior.Triangular(low, mode, high), low, high, Scale.LINEAR);
    }

    static double[] range(Entry entry, Function<Entry, Double> end) {
        List<Double> ends = entry.each(2, "[low, high]", end);
        Refusal.unless(ends.get(0) < ends.get(1), "the first of [low, high] must be below the second");
        return new double[] {ends.get(0), ends.get(1)};
    }
}
