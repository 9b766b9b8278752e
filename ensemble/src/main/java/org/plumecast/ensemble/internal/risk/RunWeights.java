package org.plumecast.ensemble.internal.risk;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.plumecast.ensemble.internal.analysis.Ensemble;
import org.plumecast.ensemble.internal.analysis.SortedSample;
import org.plumecast.ensemble.internal.analysis.Table;
import org.plumecast.ensemble.internal.sampling.PosteriorQuality;
import org.plumecast.ensemble.internal.sampling.Weights;

/** What each run of a forecast counts for, and how many independent draws they are worth together. */
final class RunWeights {
    private final Ensemble ensemble;
    private final int[] finished;
    private final DrawCheck check;

    /** For each run, with a mean of 1. A failed run has that mean, as nothing is known of it. */
    private final double[] weights;

    RunWeights(Ensemble ensemble, int[] finished, DrawCheck check) {
        this.ensemble = ensemble;
        this.finished = finished;
        this.check = check;
        weights = ofRuns(check.reweights() ? check.weights() : null);
    }

    private double[] ofRuns(@Nullable Weights ofFinished) {
        double[] all = new double[ensemble.size()];
        Arrays.fill(all, 1);
        for (int k = 0; ofFinished != null && k < finished.length; k++) {
            all[finished[k]] = Math.max(Double.MIN_NORMAL, ofFinished.get(k) * finished.length);
        }
        return all;
    }

    /** The share of the runs that their weights leave. */
    double efficiency() {
        return check.reweights() ? check.weights().effectiveSize() / finished.length : 1;
    }

    /** The errors of the forecast's draws and of the posterior's own sample add up, as their reciprocal sizes do. */
    private double withPosterior(double draws) {
        double samples = check.standing().effectiveSamples();
        return Double.isInfinite(samples) ? draws : 1 / (1 / draws + 1 / samples);
    }

    double effectiveRuns() {
        return withPosterior(efficiency() * ensemble.size());
    }

    /** @param values of the first so many finished runs */
    SortedSample sorted(double[] values) {
        return !check.reweights()
                ? new SortedSample(values)
                : new SortedSample(
                        values,
                        Arrays.stream(finished, 0, values.length)
                                .mapToDouble(run -> weights[run])
                                .toArray());
    }

    /** The 95 % interval of a quantile of the finished runs, as a function of their values. */
    Function<SortedSample, List<Double>> interval(double level) {
        double size = effectiveRuns();
        if (size == ensemble.size()) {
            QuantileInterval ranks = QuantileInterval.of(level, finished.length, ensemble.failures());
            return sample -> List.of(sample.at(ranks.lowerRank()), sample.at(ranks.upperRank()));
        }
        int failed = (int) Math.round(size * ensemble.failures() / ensemble.size());
        int good = Math.max(1, (int) size - failed);
        QuantileInterval ranks = QuantileInterval.of(level, good, failed);
        return sample -> Stream.of(ranks.lowerRank(), ranks.upperRank())
                .map(rank -> rank < 1
                        ? Double.NEGATIVE_INFINITY
                        : rank > good ? Double.POSITIVE_INFINITY : sample.quantile((rank - 0.5) / good))
                .toList();
    }

    /** Among the first so many runs. After a smoother, the interval also takes in where the data's weights would move it. */
    Chance chance(BitSet exceeders, int runs) {
        Chance chance = chance(exceeders, runs, weights);
        if (check.standing().basis() != PosteriorQuality.Basis.ENSEMBLE || check.verdict() != DrawCheck.Verdict.SOUND) {
            return chance;
        }
        double moved = chance(exceeders, runs, ofRuns(check.weights())).probability() - chance.probability();
        return new Chance(
                chance.probability(),
                Math.max(0, chance.lower() + Math.min(0, moved)),
                Math.min(1, chance.upper() + Math.max(0, moved)));
    }

    /**
     * The size is Kish's, or less where the large weights fall on the rarer outcome: p (1 - p) over the variance of p. A
     * rare outcome may lie in the very tail that the draws neglect, so it is given one more run, of the largest weight.
     */
    private Chance chance(BitSet exceeders, int runs, double[] by) {
        double total = 0;
        double squares = 0;
        double above = 0;
        double squaresAbove = 0;
        double failed = 0;
        double largest = 0;
        for (int run = 0; run < runs; run++) {
            total += by[run];
            largest = Math.max(largest, by[run]);
            squares += by[run] * by[run];
            above += exceeders.get(run) ? by[run] : 0;
            squaresAbove += exceeders.get(run) ? by[run] * by[run] : 0;
            failed += ensemble.failed(run) ? by[run] : 0;
        }
        boolean seldom = above < total / 2;
        double rare = (seldom ? above : total - above) + largest;
        double rareSquares = (seldom ? squaresAbove : squares - squaresAbove) + largest * largest;
        double share = rare / (total + largest);
        double scatter =
                rareSquares * (1 - share) * (1 - share) + (squares + largest * largest - rareSquares) * share * share;
        double own = check.reweights() ? scatter / (share * (1 - share)) : 0;
        return Chance.of(above, failed, total, withPosterior(total * total / Math.max(squares, own)));
    }

    Table table() {
        Table table = new Table("weights", List.of(Table.Column.integer("run"), Table.Column.number("weight")));
        Arrays.stream(finished).forEach(run -> table.add(run, weights[run] / finished.length));
        return table;
    }
}
