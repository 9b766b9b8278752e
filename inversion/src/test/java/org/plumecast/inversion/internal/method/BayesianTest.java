package org.plumecast.inversion.internal.method;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.plumecast.inversion.internal.method.Fixtures.column;
import static org.plumecast.inversion.internal.method.Fixtures.draws;
import static org.plumecast.inversion.internal.method.Fixtures.estimate;
import static org.plumecast.inversion.internal.method.Fixtures.key;
import static org.plumecast.inversion.internal.method.Fixtures.layout;
import static org.plumecast.inversion.internal.method.Fixtures.linear;
import static org.plumecast.inversion.internal.method.Fixtures.log;
import static org.plumecast.inversion.internal.method.Fixtures.noisy;
import static org.plumecast.inversion.internal.method.Fixtures.normal;
import static org.plumecast.inversion.internal.method.Fixtures.number;
import static org.plumecast.inversion.internal.method.Fixtures.observed;
import static org.plumecast.inversion.internal.method.Fixtures.run;
import static org.plumecast.inversion.internal.method.Fixtures.setting;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.plumecast.ensemble.internal.algebra.Matrices;
import org.plumecast.ensemble.internal.analysis.AnalysisFailure;
import org.plumecast.ensemble.internal.analysis.Findings;
import org.plumecast.ensemble.internal.analysis.SortedSample;
import org.plumecast.ensemble.internal.run.BatchEvaluator;
import org.plumecast.ensemble.internal.run.RunResult;
import org.plumecast.ensemble.internal.run.RunStatistics;
import org.plumecast.ensemble.internal.sampling.Gaussian;
import org.plumecast.ensemble.internal.sampling.Parameter;
import org.plumecast.ensemble.internal.sampling.ParameterSpace;
import org.plumecast.ensemble.internal.sampling.Prior;
import org.plumecast.ensemble.internal.sampling.Ranks;
import org.plumecast.ensemble.internal.sampling.Scale;
import org.plumecast.inversion.benchmark.RocksInSeries;
import org.plumecast.inversion.benchmark.Survey;
import org.plumecast.inversion.benchmark.Trials;
import org.plumecast.inversion.internal.observation.ErrorModel;
import org.plumecast.inversion.internal.observation.Observations;

/** The sampler against posteriors that are known. {@code CoverageBenchmark} has the same checks at full size. */
class BayesianTest {
    private static Findings sample(Fixtures.Curve model, Observations data, int runs, Parameter... parameters) {
        return model.fit(new Bayesian(data, runs), parameters);
    }

    private static double share(Findings fit, Predicate<double[]> event) {
        return Arrays.stream(draws(fit, 4000)).filter(event).count() / 4000.0;
    }

    /** Each mode's mass is its prior density over the model's slope there. */
    @Test
    void twoModesGetTheirOwnMasses() {
        Fixtures.Curve vee = new Fixtures.Curve(1, (p, t) -> Math.max(p[0], -2 * p[0]));
        Findings fit = sample(vee, observed(new double[] {1.5}, 0.02), 0, normal("a", 0, 1));
        double right = Gaussian.density(1.5);
        assertEquals(right / (right + Gaussian.density(0.75) / 2), share(fit, p -> p[0] > 0), 0.02);
        assertEquals(true, key(fit, "converged"));
        assertEquals(1, Arrays.stream(column(fit, "samples", "weight")).sum(), 1e-9);
        assertEquals(
                fit.summary(),
                sample(vee, observed(new double[] {1.5}, 0.02), 0, normal("a", 0, 1))
                        .summary());
    }

    /** With a b = 1 and flat priors, a has the density 1 / a between the bounds that both allow. */
    @Test
    void aThinCurvedValleyIsFilledFromBoundToBound() {
        Fixtures.Curve product = new Fixtures.Curve(1, (p, t) -> p[0] * p[1]);
        Findings fit =
                sample(product, observed(new double[] {1}, 0.01), 0, linear("a", 1, 0.1, 5), linear("b", 1, 0, 4));
        for (double a : new double[] {0.4, 1, 3}) {
            assertEquals(Math.log(a / 0.25) / Math.log(20), share(fit, p -> p[0] < a), 0.03);
        }
        assertEquals(true, key(fit, "converged"));
        assertTrue(product.requests().size() <= 5000);
    }

    @Test
    void correlatedPriorsOfAnyKindSurviveDataThatSayNothing() {
        ParameterSpace space = new ParameterSpace(
                List.of(
                        new Parameter("a", "", 1, 0, 4, Scale.LINEAR, new Prior.Triangular(0, 0, 4)),
                        log("b", 1, 0.1, 10)),
                List.of(new ParameterSpace.Correlation(0, 1, 0.6)));
        Findings fit = run(
                new Bayesian(observed(new double[] {1}, 1), 0),
                setting(layout(1), 1, space),
                new Fixtures.Curve(1, (p, t) -> 1));
        double[][] draws = draws(fit, 4000);
        assertEquals(4 - Math.sqrt(8), estimate(fit, "a"), 0.05);
        assertEquals(
                0.6,
                new PearsonsCorrelation()
                        .correlation(Ranks.of(Matrices.column(draws, 0)), Ranks.of(Matrices.column(draws, 1))),
                0.03);
    }

    @Test
    void aSmallBudgetIsKeptToAndAskedToGrow() {
        Fixtures.Curve line = new Fixtures.Curve(5, (p, t) -> p[0] + p[1] * t);
        Observations data = observed(noisy(line.at(1, 1), 0.1, 1), 0.1);
        Findings fit = sample(line, data, 150, normal("a", 0, 2), normal("b", 0, 2));
        assertTrue(line.requests().size() <= 150);
        assertEquals(false, key(fit, "converged"));
        assertFalse(fit.posterior().standing().doubts().isEmpty());
        assertEquals(
                true,
                key(
                        sample(line, data, (int) number(fit, "runs_needed"), normal("a", 0, 2), normal("b", 0, 2)),
                        "converged"));
    }

    @Test
    void failedRunsAndMissingDerivativesAreSurvivedAndTold() {
        Fixtures.Curve holed = new Fixtures.Curve(1, (p, t) -> p[0] > 1 ? Double.NaN : p[0]);
        BatchEvaluator chaotic = (requests, consumer) -> holed.evaluate(
                requests,
                (result, i) -> consumer.accept(
                        requests.get(i).differentiate().length > 0
                                ? new RunResult.Failed("no derivative: planted", RunStatistics.NONE)
                                : result,
                        i));
        Bayesian method = new Bayesian(observed(new double[] {1}, 0.1), 0);
        Findings fit = run(method, setting(layout(1), 1, linear("a", 0.5, 0, 2)), chaotic);
        assertEquals(1 - 0.0674, estimate(fit, "a"), 0.005);
        assertTrue(
                fit.posterior().standing().doubts().toString().contains("lacks the values at which the model fails"));
        assertThrows(AnalysisFailure.class, () -> holed.fit(method, linear("a", 2, 1.5, 3)));
    }

    /**
     * Every so many rocks are uncertain. The exact chances for a few are by importance sampling of the resistances between
     * the gauges. A mixture that is judged by the runs it was fitted to misses the second by ten points.
     */
    @ParameterizedTest
    @CsvSource({"8, 0.633, importance", "4, 0.607, chains"})
    void rocksInSeriesGiveTheExactChance(int every, double exact, String sampler) {
        RocksInSeries.assertChance(2, every, 0, sampler, exact, 0.05);
    }

    @Test
    void truthsFromThePriorsHaveUniformRanks() {
        double[] ranks = Survey.ALL.stream()
                .flatMapToDouble(survey -> IntStream.range(0, 6)
                        .boxed()
                        .flatMapToDouble(
                                seed -> Arrays.stream(Trials.rank(survey, seed).ranks())))
                .toArray();
        assertTrue(Trials.coverage(ranks) >= 0.88, Trials.coverage(ranks) + " of " + ranks.length);
        assertTrue(Trials.uniformity(ranks) > 0.001);
    }

    @Test
    void anEstimatedErrorGivesStudentsInterval() {
        double[] values = noisy(Matrices.of(8, t -> 10), 1, 3);
        ErrorModel unknown =
                new ErrorModel(ErrorModel.Kind.ABSOLUTE, 0, 0.3, 0, 0, Set.of(ErrorModel.Part.ABSOLUTE), "y");
        Findings fit =
                sample(new Fixtures.Curve(8, (p, t) -> p[0]), observed(values, unknown), 0, linear("mean", 10, 0, 20));
        double half = 2.365 * new SortedSample(values).sd() / Math.sqrt(8);
        assertEquals(
                half, (number(fit, "parameters.mean.upper") - number(fit, "parameters.mean.lower")) / 2, 0.1 * half);
        assertEquals(new SortedSample(values).sd(), number(fit, "errors.y.absolute.estimate"), 0.15);
    }
}
