package org.plumecast.inversion.internal.worth;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.commons.math3.random.MersenneTwister;
import org.apache.commons.math3.random.RandomGenerator;
import org.plumecast.ensemble.internal.algebra.Matrices;
import org.plumecast.ensemble.internal.algebra.SymmetricEigen;
import org.plumecast.ensemble.internal.analysis.Ensemble;
import org.plumecast.ensemble.internal.analysis.Estimate;
import org.plumecast.ensemble.internal.sampling.Ranks;
import org.plumecast.ensemble.internal.sensitivity.DistinctDraws;
import org.plumecast.ensemble.internal.sensitivity.ExplainedVariance;
import org.plumecast.ensemble.internal.sensitivity.SplineRegression;

/**
 * The expected share of a forecast's variance that some samples would remove. Each draw is taken as the truth in turn, its
 * samples are given errors, and the forecast is regressed on them.
 */
final class VarianceReduction {
    /** Sets of errors for each draw. More would narrow the intervals by little. */
    private static final int REPLICATES = 4;

    /** A pattern in the samples with less variance, as a share of the errors', can remove no more than that share. */
    private static final double FAINT = 0.003;

    private final Ensemble ensemble;
    private final DistinctDraws draws;
    private final ExplainedVariance forecast;
    private final double[] forecastValues;
    private final long seed;

    /** @param forecast its value in each of the draws */
    VarianceReduction(Ensemble ensemble, DistinctDraws draws, double[] forecast, long seed) {
        this.ensemble = ensemble;
        this.draws = draws;
        this.forecast = new ExplainedVariance(draws, forecast);
        forecastValues = forecast;
        this.seed = seed;
    }

    ExplainedVariance forecast() {
        return forecast;
    }

    /** Every call starts from the same errors, so that they do not blur the comparison of two plans. */
    Estimate by(List<SampleSeries> plan) {
        List<SimulatedSamples> samples = plan.stream()
                .map(series -> new SimulatedSamples(series, ensemble, draws))
                .toList();
        double[][] signal = stacked(samples, SimulatedSamples::signal);
        double[] means = Matrices.of(signal.length, k -> draws.mean(signal[k]));
        double[] roots = Arrays.stream(draws.weights()).map(Math::sqrt).toArray();
        SymmetricEigen patterns = SymmetricEigen.of(Matrices.gram(
                Matrices.of(roots.length, signal.length, (draw, k) -> roots[draw] * (signal[k][draw] - means[k]))));
        int[] strong = Arrays.stream(Ranks.order(
                        Arrays.stream(patterns.values()).map(value -> -value).toArray()))
                .filter(k -> patterns.values()[k] > FAINT)
                .toArray();
        if (strong.length == 0) {
            return new Estimate(
                    0,
                    0,
                    Math.min(1, Math.max(0, Arrays.stream(patterns.values()).sum())));
        }
        int kept = Math.min(strong.length, SplineRegression.mostLinearTerms(draws));
        double[][] directions = Arrays.stream(strong, 0, kept)
                .mapToObj(k -> scaled(patterns.vectors()[k], patterns.values()[k]))
                .toArray(double[][]::new);
        // The design has used the seed itself.
        RandomGenerator random = new MersenneTwister(~seed);
        Estimate share = forecast.by(Stream.generate(() -> regression(
                        List.of(Matrices.times(directions, stacked(samples, each -> each.measured(random))))))
                .limit(REPLICATES)
                .toList());
        // The patterns that too few runs leave out could each remove what they show beyond their errors.
        double unseen = Arrays.stream(strong, kept, strong.length)
                .mapToDouble(k -> patterns.values()[k] / (1 + patterns.values()[k]))
                .max()
                .orElse(0);
        return new Estimate(share.value(), share.lower(), share.upper() + unseen * (1 - share.upper()));
    }

    /** So that a pattern that is well measured has a variance of 1, and a faint one little. */
    private static double[] scaled(double[] pattern, double variance) {
        return Arrays.stream(pattern)
                .map(part -> part * Math.sqrt(variance) / (1 + variance))
                .toArray();
    }

    private static double[][] stacked(List<SimulatedSamples> samples, Function<SimulatedSamples, double[][]> rows) {
        return samples.stream().map(rows).flatMap(Arrays::stream).toArray(double[][]::new);
    }

    /** Straight in the patterns, then bent along one mixture of them, and then along all. */
    private SplineRegression regression(List<double[]> patterns) {
        List<List<double[]>> levels = new ArrayList<>(List.of(patterns));
        if (patterns.size() > 1) {
            levels.addAll(new SingleIndex(draws, patterns, forecastValues).levels());
        }
        return new SplineRegression(draws, levels, patterns);
    }
}
