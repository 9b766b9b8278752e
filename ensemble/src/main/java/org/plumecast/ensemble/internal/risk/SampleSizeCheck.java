package org.plumecast.ensemble.internal.risk;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.plumecast.ensemble.internal.analysis.Ensemble;
import org.plumecast.ensemble.internal.analysis.Prose;
import org.plumecast.ensemble.internal.analysis.SortedSample;
import org.plumecast.ensemble.internal.analysis.SummaryEntries;
import org.plumecast.ensemble.internal.analysis.Table;
import org.plumecast.ensemble.internal.analysis.Table.Column;

/**
 * Judges whether there were enough runs for each limit's probability and for the quantiles at the last time of
 * each output with a limit, or of all where there is none. Only sampling error counts, since more runs do not narrow what failed runs add.
 */
final class SampleSizeCheck {
    /** The half-width allowed to a probability's interval. */
    private static final double PROBABILITY_TOLERANCE = 0.05;

    /** The half-width allowed to a quantile's interval, as a share of the distance from p05 to p95. */
    private static final double QUANTILE_TOLERANCE = 0.1;

    /** What a normal output needs. It is the advice where too few runs leave an interval open. */
    private static final int USUAL_NEED = 200;

    private static final int HISTORY_POINTS = 25;

    private final Ensemble ensemble;
    private final RunWeights weighing;
    private final int[] finished;
    private final boolean anyLimit;
    private final List<String> unsettled = new ArrayList<>();
    private final Table history = new Table(
            "convergence",
            Stream.concat(
                            Stream.of(Column.text("output"), Column.integer("runs")),
                            Stream.of("mean", "p05", "p50", "p95", "probability", "lower", "upper")
                                    .map(Column::number))
                    .toList());
    private double needed;

    SampleSizeCheck(Ensemble ensemble, RunWeights weighing, int[] finished, boolean anyLimit) {
        this.weighing = weighing;
        this.anyLimit = anyLimit;
        this.ensemble = ensemble;
        this.finished = finished;
    }

    /**
     * @param values an output's last value in each finished run
     * @param exceeders null where it has no limit
     */
    void judge(String output, double[] values, @Nullable BitSet exceeders) {
        if (exceeders != null || !anyLimit) {
            require("the quantiles of " + output, quantileNeed(values));
        }
        if (exceeders != null) {
            double share = weighing.chance(exceeders, ensemble.size()).probability();
            Chance chance = Chance.of(share, 0, 1, finished.length);
            double excess = (chance.upper() - chance.lower()) / 2 / PROBABILITY_TOLERANCE;
            // The interval is a little narrower than 1/sqrt(n) while runs are few.
            double prior = Chance.Z * Chance.Z;
            require(
                    "the chance that " + output + " exceeds its limit",
                    (finished.length + prior) * excess * excess - prior);
        }
        trace(output, values, exceeders);
    }

    private void require(String figure, double equalRuns) {
        double finishedRuns = equalRuns / weighing.efficiency();
        if (finishedRuns > finished.length) {
            unsettled.add(figure);
        }
        needed = Math.max(needed, finishedRuns * ensemble.size() / finished.length);
    }

    /** An output that spans decades is judged on its logarithm, where that is the kinder. */
    private double quantileNeed(double[] values) {
        // More runs do not bring into view a crossing that lies beyond the last time.
        if (Arrays.stream(values).anyMatch(Double::isInfinite)) {
            return USUAL_NEED;
        }
        SortedSample sample = new SortedSample(values);
        if (sample.at(1) == sample.at(sample.size())) {
            return 0;
        }
        double width = relativeWidth(sample, value -> value);
        if (sample.at(1) > 0) {
            width = Math.min(width, relativeWidth(sample, value -> Math.log(Math.max(0, value))));
        }
        return Double.isFinite(width)
                ? values.length * Math.pow(width / QUANTILE_TOLERANCE, 2)
                : Math.max(USUAL_NEED, values.length + 1);
    }

    private static double relativeWidth(SortedSample sample, DoubleUnaryOperator scale) {
        double band = scale.applyAsDouble(sample.quantile(0.95)) - scale.applyAsDouble(sample.quantile(0.05));
        double widest = 0;
        for (double level : Band.MAIN) {
            QuantileInterval ranks = QuantileInterval.of(level, sample.size(), 0);
            widest = Math.max(
                    widest,
                    scale.applyAsDouble(sample.at(ranks.upperRank()))
                            - scale.applyAsDouble(sample.at(ranks.lowerRank())));
        }
        return widest == 0 ? 0 : widest / 2 / band;
    }

    /** The figures as they stood after more and more of the runs. */
    private void trace(String output, double[] values, @Nullable BitSet exceeders) {
        int[] counts = IntStream.rangeClosed(1, HISTORY_POINTS)
                .map(point -> (int) ((long) ensemble.size() * point / HISTORY_POINTS))
                .distinct()
                .toArray();
        for (int runs : counts) {
            int good = (int) Arrays.stream(finished).filter(run -> run < runs).count();
            if (good >= 2) {
                SortedSample sample = weighing.sorted(Arrays.copyOf(values, good));
                Chance chance = exceeders == null
                        ? new Chance(Double.NaN, Double.NaN, Double.NaN)
                        : weighing.chance(exceeders, runs);
                history.add(
                        output,
                        runs,
                        sample.mean(),
                        sample.quantile(0.05),
                        sample.quantile(0.5),
                        sample.quantile(0.95),
                        chance.probability(),
                        chance.lower(),
                        chance.upper());
            }
        }
    }

    Table table() {
        return history;
    }

    Map<String, Object> summary() {
        return new SummaryEntries()
                .with("enough", unsettled.isEmpty())
                .with("runs_needed", runsNeeded())
                .map();
    }

    private long runsNeeded() {
        return Prose.roundedUp(needed);
    }

    Optional<String> warning() {
        return unsettled.isEmpty()
                ? Optional.empty()
                : Optional.of(ensemble.size() + " runs are too few to settle " + Prose.list(unsettled) + ". About "
                        + runsNeeded() + " would do"
                        + (weighing.drawsMembers() ? ", with as many members in the smoother." : "."));
    }
}
