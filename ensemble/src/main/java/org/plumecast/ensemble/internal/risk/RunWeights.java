package org.plumecast.ensemble.internal.risk;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.plumecast.ensemble.internal.analysis.Ensemble;
import org.plumecast.ensemble.internal.analysis.Estimate;
import org.plumecast.ensemble.internal.analysis.SortedSample;
import org.plumecast.ensemble.internal.analysis.Table;
import org.plumecast.ensemble.internal.run.OutputLayout;
import org.plumecast.ensemble.internal.run.RunRequest;
import org.plumecast.ensemble.internal.sampling.PosteriorQuality;
import org.plumecast.ensemble.internal.sampling.Sampler;
import org.plumecast.ensemble.internal.sampling.Weights;
import org.plumecast.ensemble.internal.sensitivity.DistinctDraws;

/** What each run of a forecast counts for, and how many independent draws they are worth together. */
public final class RunWeights {
    private final BitSet failed;
    private final int[] finished;

    /** The runs that the check has weighed: those that finished in the base case. */
    private final int[] checked;

    private final DrawCheck check;

    /** For each run, with a mean of 1. A failed run has that mean, as nothing is known of it. */
    private final double[] weights;

    /**
     * Checks the base case's draws against the data.
     *
     * @throws AnalysisFailure where fewer than two runs finished
     */
    public RunWeights(Sampler sampler, List<RunRequest> requests, Ensemble ensemble) {
        failed = ensemble.failedRuns();
        finished = ensemble.wholeGroups(1);
        checked = finished;
        check = new DrawCheck(sampler, requests, ensemble, finished);
        weights = ofRuns(ensemble.size(), check.reweights() ? check.weights() : null);
    }

    private RunWeights(RunWeights base, BitSet failed) {
        this.failed = failed;
        finished = IntStream.range(0, base.weights.length)
                .filter(run -> !failed.get(run))
                .toArray();
        checked = base.checked;
        check = base.check;
        weights = base.weights;
    }

    /** The same weights, for a case of the same draws in which these runs have no value. */
    RunWeights without(BitSet unknown) {
        return new RunWeights(this, unknown);
    }

    private double[] ofRuns(int runs, @Nullable Weights ofChecked) {
        double[] all = new double[runs];
        Arrays.fill(all, 1);
        for (int k = 0; ofChecked != null && k < checked.length; k++) {
            all[checked[k]] = Math.max(Double.MIN_NORMAL, ofChecked.get(k) * checked.length);
        }
        return all;
    }

    /** Of one run. Their mean is 1. */
    double of(int run) {
        return weights[run];
    }

    /** The runs that have values. The array is not a copy. */
    int[] finished() {
        return finished;
    }

    /** What the posterior's own sample is worth, in independent draws; infinite where there is none. */
    double posteriorSamples() {
        return check.standing().effectiveSamples();
    }

    /** The finished runs, with the weights of equal draws added up. */
    public DistinctDraws distinct(List<RunRequest> requests, Ensemble ensemble, OutputLayout layout) {
        return new DistinctDraws(requests, ensemble, layout, this::of, posteriorSamples());
    }

    /** Whether the runs are a smoother's members, so that only more of those give more draws. */
    boolean drawsMembers() {
        return check.standing().basis() == PosteriorQuality.Basis.MEMBERS;
    }

    /** Why the draws may not stand for the posterior. */
    public List<String> caveats() {
        return check.caveats();
    }

    /** The summary's {@code posterior_check}. */
    public Map<String, Object> posteriorCheck() {
        return check.summary().with("effective_runs", effectiveRuns()).map();
    }

    /** The share of the runs that their weights leave. */
    double efficiency() {
        return check.reweights() ? check.weights().effectiveSize() / checked.length : 1;
    }

    /** The errors of the forecast's draws and of the posterior's own sample add up, as their reciprocal sizes do. */
    private double withPosterior(double draws) {
        double samples = posteriorSamples();
        return Double.isInfinite(samples) ? draws : 1 / (1 / draws + 1 / samples);
    }

    double effectiveRuns() {
        return withPosterior(efficiency() * weights.length);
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
        if (size == weights.length) {
            QuantileInterval ranks = QuantileInterval.of(level, finished.length, failed.cardinality());
            return sample -> List.of(sample.at(ranks.lowerRank()), sample.at(ranks.upperRank()));
        }
        int lost = (int) Math.round(size * failed.cardinality() / weights.length);
        int good = Math.max(1, (int) size - lost);
        QuantileInterval ranks = QuantileInterval.of(level, good, lost);
        return sample -> Stream.of(ranks.lowerRank(), ranks.upperRank())
                .map(rank -> rank < 1
                        ? Double.NEGATIVE_INFINITY
                        : rank > good ? Double.POSITIVE_INFINITY : sample.quantile((rank - 0.5) / good))
                .toList();
    }

    /** @param sample of the finished runs */
    Estimate median(SortedSample sample) {
        List<Double> ends = interval(0.5).apply(sample);
        return new Estimate(sample.quantile(0.5), ends.get(0), ends.get(1));
    }

    /** Among the first so many runs. After a smoother, the interval also takes in where the data's weights would move it. */
    Chance chance(BitSet exceeders, int runs) {
        Chance chance = chance(exceeders, runs, weights);
        if (check.standing().basis() != PosteriorQuality.Basis.ENSEMBLE || check.verdict() != DrawCheck.Verdict.SOUND) {
            return chance;
        }
        double moved =
                chance(exceeders, runs, ofRuns(weights.length, check.weights())).probability() - chance.probability();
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
        double lost = 0;
        double largest = 0;
        for (int run = 0; run < runs; run++) {
            total += by[run];
            largest = Math.max(largest, by[run]);
            squares += by[run] * by[run];
            above += exceeders.get(run) ? by[run] : 0;
            squaresAbove += exceeders.get(run) ? by[run] * by[run] : 0;
            lost += failed.get(run) ? by[run] : 0;
        }
        boolean seldom = above < total / 2;
        double rare = (seldom ? above : total - above) + largest;
        double rareSquares = (seldom ? squaresAbove : squares - squaresAbove) + largest * largest;
        double share = rare / (total + largest);
        double scatter =
                rareSquares * (1 - share) * (1 - share) + (squares + largest * largest - rareSquares) * share * share;
        double own = check.reweights() ? scatter / (share * (1 - share)) : 0;
        return Chance.of(above, lost, total, withPosterior(total * total / Math.max(squares, own)));
    }

    /** Empty where the runs were not reweighted. */
    public Optional<Table> table() {
        Table table = new Table("weights", List.of(Table.Column.integer("run"), Table.Column.number("weight")));
        Arrays.stream(checked).forEach(run -> table.add(run, weights[run] / checked.length));
        return check.reweights() ? Optional.of(table) : Optional.empty();
    }
}
