package org.plumecast.inversion.benchmark;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.stat.inference.ChiSquareTest;
import org.plumecast.ensemble.internal.algebra.Matrices;
import org.plumecast.ensemble.internal.analysis.Analysis;
import org.plumecast.ensemble.internal.analysis.Findings;
import org.plumecast.ensemble.internal.risk.MonteCarlo;
import org.plumecast.ensemble.internal.sampling.Sampling;
import org.plumecast.ensemble.internal.sensitivity.Derivatives;
import org.plumecast.inversion.internal.bayes.RunBudget;
import org.plumecast.inversion.internal.method.Bayesian;
import org.plumecast.inversion.internal.method.EnsembleSmoother;
import org.plumecast.inversion.internal.method.Genetic;
import org.plumecast.inversion.internal.method.LevenbergMarquardt;
import org.plumecast.inversion.internal.objective.Loss;
import org.plumecast.inversion.internal.objective.ResidualScale;
import org.plumecast.inversion.internal.observation.ErrorModel;
import org.plumecast.inversion.internal.observation.Observations;

/** Calibrations to synthetic data whose truth, or whose exact posterior, is known. */
public final class Trials {
    /** Each with its default options. */
    public static final List<Function<Observations, Analysis>> METHODS = List.of(
            data -> new Bayesian(data, Bayesian.DEFAULT_RUNS),
            data -> new LevenbergMarquardt(
                    data,
                    Loss.LEAST_SQUARES,
                    ResidualScale.LINEAR,
                    Derivatives.EXACT,
                    LevenbergMarquardt.DEFAULT_ITERATIONS,
                    LevenbergMarquardt.DEFAULT_STARTS,
                    LevenbergMarquardt.DEFAULT_TOLERANCE),
            data -> new Genetic(
                    data,
                    Loss.LEAST_SQUARES,
                    ResidualScale.LINEAR,
                    Derivatives.EXACT,
                    Genetic.DEFAULT_POPULATION,
                    Genetic.DEFAULT_GENERATIONS,
                    true),
            data -> new EnsembleSmoother(
                    data,
                    ResidualScale.LINEAR,
                    EnsembleSmoother.DEFAULT_MEMBERS,
                    EnsembleSmoother.DEFAULT_ASSIMILATIONS));

    private Trials() {}

    /** A key of a summary, such as {@code limits.peak.lower}. */
    public static Object key(Findings findings, String path) {
        Object node = findings.summary();
        for (String part : path.split("\\.")) {
            node = ((Map<?, ?>) node).get(part);
        }
        return node;
    }

    public static double number(Findings findings, String path) {
        return ((Number) key(findings, path)).doubleValue();
    }

    /**
     * One truth from the priors, calibrated by {@code bayesian}.
     *
     * @param ranks the share of the posterior below the truth, for each parameter and then the peak
     */
    public record Ranked(double[] ranks, boolean converged, int runs) {}

    public static Ranked rank(Survey survey, long seed) {
        Random random = survey.random(seed);
        double[] truth = survey.truth(random);
        RunBudget counter = new RunBudget(survey.column(), Integer.MAX_VALUE);
        Findings fit = METHODS.get(0)
                .apply(survey.observe(truth, survey.noise(), random))
                .run(survey.setting(seed, false), null, counter);
        UnaryOperator<double[]> withPeak = p -> {
            double[] outputs = survey.column().outputs(p);
            return DoubleStream.concat(Arrays.stream(p), DoubleStream.of(outputs[outputs.length - 1]))
                    .toArray();
        };
        List<double[]> draws = Arrays.stream(Sampling.LATIN_HYPERCUBE.points(2000, truth.length, seed))
                .map(fit.posterior()::draw)
                .map(withPeak)
                .toList();
        double[] real = withPeak.apply(truth);
        return new Ranked(
                Matrices.of(
                        real.length,
                        j -> draws.stream().filter(draw -> draw[j] < real[j]).count() / 2000.0),
                (Boolean) key(fit, "converged"),
                counter.spent());
    }

    public static double coverage(double[] ranks) {
        return Arrays.stream(ranks)
                        .filter(rank -> Math.abs(rank - 0.5) <= 0.475)
                        .count()
                / (double) ranks.length;
    }

    /** The p value of a chi-squared test that ranks fall evenly in ten bins. */
    public static double uniformity(double[] ranks) {
        long[] bins = new long[10];
        Arrays.stream(ranks).forEach(rank -> bins[Math.min(9, (int) (10 * rank))]++);
        return new ChiSquareTest().chiSquareTest(Matrices.of(10, k -> 1), bins);
    }

    /** Whether the half-life's interval holds the truth, with the noise drawn as the survey has it and these errors stated. */
    public static boolean holdsHalfLife(
            Survey survey, ErrorModel stated, Function<Observations, Analysis> method, long seed) {
        double[] truth = {0.1, 100 * ClosedColumn.DAY};
        Findings fit = method.apply(survey.observe(truth, stated, survey.random(seed)))
                .run(survey.setting(seed, false), null, survey.column());
        return number(fit, "parameters.half_life.lower") <= truth[1]
                && truth[1] <= number(fit, "parameters.half_life.upper");
    }

    /**
     * A forecast's answer to a question whose exact answer is known.
     *
     * @param claimed whether it is given as reliable
     * @param error of the chance
     * @param held whether its interval holds the exact chance
     */
    public record Judged(String method, boolean claimed, double error, boolean held) {}

    /** Every method's chance that the peak exceeds a limit, which is set where the exact chance is 10, 50 or 90 %. */
    public static List<Judged> judge(Survey survey, long seed) {
        Random random = survey.random(seed);
        Observations data = survey.observe(survey.truth(random), survey.noise(), random);
        double exact = 0.1 + 0.4 * (seed % 3);
        MonteCarlo forecast = new MonteCarlo(
                MonteCarlo.DEFAULT_RUNS,
                MonteCarlo.DEFAULT_SAMPLING,
                Map.of("peak", survey.exactPeak(data).quantile(1 - exact)));
        return METHODS.stream()
                .map(method -> method.apply(data))
                .map(method -> {
                    Findings risk = forecast.run(
                            survey.setting(seed, true),
                            method.run(survey.setting(seed, false), null, survey.column())
                                    .posterior(),
                            survey.column());
                    return new Judged(
                            method.method(),
                            !key(risk, "posterior_check.verdict").equals("unreliable"),
                            number(risk, "limits.peak.probability") - exact,
                            number(risk, "limits.peak.lower") <= exact && exact <= number(risk, "limits.peak.upper"));
                })
                .toList();
    }
}
