package org.plumecast.app.internal.yaml;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.plumecast.ensemble.internal.sampling.Scale;
import org.plumecast.ensemble.internal.unit.Unit;
import org.plumecast.simulator.internal.text.Refusal;

/** Reads an output's times: one, a list or a range. */
public final class TimesReader {
    public static final Unit SECONDS = Unit.si("s");

    private static final int MOST = 100_000;
    /** The share of a step by which rounding may leave a range's end out. */
    private static final double SLACK = 1e-9;
    /** The share of a step within which a time gives way to the date that ends its range. */
    private static final double NEARLY = 0.1;

    private TimesReader() {}

    /** In s, ascending. */
    public static List<Double> read(Entry entry) {
        List<Double> times = entry.isSection() ? range(entry.section()) : entry.each(Entry::time);
        for (int i = 1; i < times.size(); i++) {
            if (times.get(i) <= times.get(i - 1)) {
                throw (entry.isSection() ? entry : entry.items().get(i))
                        .mistake("each time must be later than the one before");
            }
        }
        return times;
    }

    private static List<Double> range(YamlMapping keys) {
        Optional<Double> from = keys.required("from", Entry::time);
        Optional<Double> to = keys.required("to", Entry::time);
        Optional<Integer> count = keys.optional("count", given -> given.count(2, MOST));
        Optional<Double> step = keys.optional("step", given -> given.positive(SECONDS));
        Scale spacing =
                keys.optional("spacing", given -> given.choice(Scale.class)).orElse(Scale.LINEAR);
        keys.requireSound();
        double first = from.orElseThrow();
        double last = to.orElseThrow();
        Refusal.unless(count.isPresent() != step.isPresent(), "a range needs either count or step");
        Refusal.unless(first < last, "from must be earlier than to");
        Refusal.unless(
                spacing == Scale.LINEAR || (first > 0 && count.isPresent()),
                "log spacing needs a count, and from above zero");
        if (step.isPresent()) {
            double steps = (last - first) / step.get() + SLACK;
            Refusal.unless(steps < MOST, "more than the limit of " + MOST + " times");
            keys.whole().expandsTo((int) steps);
            Stream<Double> times =
                    IntStream.rangeClosed(0, (int) steps).mapToObj(i -> Math.min(last, first + i * step.get()));
            if (keys.entry("to").filter(Entry::isDate).isEmpty()) {
                return times.toList();
            }
            // Months and years are not all alike, so the steps seldom land on a date.
            double latest = last - NEARLY * step.get();
            return Stream.concat(times.filter(time -> time == first || time < latest), Stream.of(last))
                    .toList();
        }
        int gaps = count.orElseThrow() - 1;
        keys.whole().expandsTo(gaps);
        double low = spacing.toSearch(first);
        double span = spacing.toSearch(last) - low;
        return IntStream.rangeClosed(0, gaps)
                .mapToObj(i -> i == 0 ? first : i == gaps ? last : spacing.fromSearch(low + span * i / gaps))
                .toList();
    }
}
