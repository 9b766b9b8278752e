package org.plumecast.simulator.internal.diagnosis;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.plumecast.simulator.internal.model.Model;
import org.plumecast.simulator.internal.model.Schedule;
import org.plumecast.simulator.internal.model.Source;
import org.plumecast.simulator.internal.phase.Component;
import org.plumecast.simulator.internal.solve.Snapshot;

/**
 * What a source delivered, against what its table holds. T2VOC reads a table only at the two ends of a step, so a long
 * step can pass over a whole spill, or draw one out.
 *
 * @param gross the table's integral without regard to sign
 */
record Delivery(Source.Rate source, double delivered, double tabulated, double gross) {
    private static final double TOLERATED = 0.01;

    /** About the source that is furthest from its table at the end of a run, if any is far. */
    static Optional<RunWarning> warning(Model model, Snapshot run) {
        List<Delivery> far = IntStream.range(0, model.sources().size())
                .boxed()
                .flatMap(i -> model.sources().get(i) instanceof Source.Rate source
                                && !source.rate().isConstant()
                                && source.rate().interpolation() != Schedule.Interpolation.EXACT_STEP
                        ? Stream.of(of(source, i, model.timing().start().time(), run))
                        : Stream.empty())
                .filter(delivery -> delivery.share() > TOLERATED)
                .toList();
        return far.stream()
                .max(Comparator.comparingDouble(Delivery::share))
                .map(worst -> new RunWarning("rate table", worst.describe(far.size() - 1), true));
    }

    private static Delivery of(Source.Rate source, int index, double start, Snapshot run) {
        Schedule rate = source.rate();
        double end = run.clock().time();
        DoubleStream inside =
                rate.times().stream().mapToDouble(Double::doubleValue).filter(time -> time > start && time < end);
        double[] knots = DoubleStream.concat(DoubleStream.of(start, end), inside)
                .sorted()
                .toArray();
        double tabulated = 0;
        double gross = 0;
        for (int i = 1; i < knots.length; i++) {
            // Between two entries the rate is linear or constant, so its mean is the value in the middle.
            double middle = (knots[i - 1] + knots[i]) / 2;
            double amount = rate.over(middle, middle) * (knots[i] - knots[i - 1]);
            tabulated += amount;
            gross += Math.abs(amount);
        }
        double delivered = Stream.of(Component.values())
                .filter(component -> (component == Component.HEAT) == (source.component() == Component.HEAT))
                .mapToDouble(component -> run.cumulative(component, index))
                .sum();
        return new Delivery(source, delivered, tabulated, gross);
    }

    private double share() {
        return Math.abs(delivered - tabulated) / gross;
    }

    private String describe(int others) {
        return String.format(
                Locale.ROOT,
                "source \"%s\" delivered %.4g %s where its table holds %.4g%s, since steps passed over the table's "
                        + "entries: list their times in block TIMES, lower DELTMX, or set MOP(12) = 2 for rates in steps",
                source.name(),
                delivered,
                source.component() == Component.HEAT ? "J" : "kg",
                tabulated,
                others == 0 ? "" : " (and " + others + " more missed theirs)");
    }
}
