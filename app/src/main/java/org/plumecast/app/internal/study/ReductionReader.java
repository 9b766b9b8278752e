package org.plumecast.app.internal.study;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.plumecast.app.internal.yaml.Entry;
import org.plumecast.ensemble.internal.output.Reduction;
import org.plumecast.ensemble.internal.output.Reduction.Kind;
import org.plumecast.ensemble.internal.unit.Unit;
import org.plumecast.simulator.internal.text.Refusal;

/** Reads how a series is reduced to one value. */
final class ReductionReader {
    private ReductionReader() {}

    /** @param unit of the series; null where a mistake leaves it unknown */
    static Reduction read(Entry given, @Nullable Unit unit) {
        List<Entry> inner = given.isSection() ? given.section().all() : List.of();
        if (inner.size() > 1) {
            throw given.expected("one way to reduce");
        }
        List<String> words = Stream.of(Kind.values()).map(StudyPhrases::key).toList();
        String word = (inner.isEmpty() ? given : inner.get(0).name()).choice(words);
        Kind kind = Kind.values()[words.indexOf(word)];
        boolean crossing = kind == Kind.FIRST_ABOVE || kind == Kind.LAST_ABOVE;
        Refusal.unless(
                crossing != inner.isEmpty(),
                crossing ? "give the threshold, as in {" + word + ": 0.005}" : "write " + word + " alone");
        return new Reduction(kind, crossing ? inner.get(0).amount(unit) : 0);
    }
}
