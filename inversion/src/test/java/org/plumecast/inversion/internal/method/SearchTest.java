package org.plumecast.inversion.internal.method;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.plumecast.inversion.internal.method.Fixtures.OPEN;
import static org.plumecast.inversion.internal.method.Fixtures.assertWarns;
import static org.plumecast.inversion.internal.method.Fixtures.column;
import static org.plumecast.inversion.internal.method.Fixtures.estimate;
import static org.plumecast.inversion.internal.method.Fixtures.free;
import static org.plumecast.inversion.internal.method.Fixtures.key;
import static org.plumecast.inversion.internal.method.Fixtures.layout;
import static org.plumecast.inversion.internal.method.Fixtures.linear;
import static org.plumecast.inversion.internal.method.Fixtures.log;
import static org.plumecast.inversion.internal.method.Fixtures.marquardt;
import static org.plumecast.inversion.internal.method.Fixtures.noisy;
import static org.plumecast.inversion.internal.method.Fixtures.number;
import static org.plumecast.inversion.internal.method.Fixtures.observed;
import static org.plumecast.inversion.internal.method.Fixtures.run;
import static org.plumecast.inversion.internal.method.Fixtures.setting;
import static org.plumecast.inversion.internal.method.Fixtures.withoutErrors;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.fitting.leastsquares.LeastSquaresBuilder;
import org.apache.commons.math3.fitting.leastsquares.LeastSquaresOptimizer;
import org.apache.commons.math3.fitting.leastsquares.LevenbergMarquardtOptimizer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.plumecast.ensemble.internal.algebra.Matrices;
import org.plumecast.ensemble.internal.analysis.AnalysisFailure;
import org.plumecast.ensemble.internal.analysis.Findings;
import org.plumecast.ensemble.internal.analysis.Setting;
import org.plumecast.ensemble.internal.run.BatchEvaluator;
import org.plumecast.ensemble.internal.run.RunResult;
import org.plumecast.ensemble.internal.run.RunStatistics;
import org.plumecast.ensemble.internal.sampling.Parameter;
import org.plumecast.ensemble.internal.sampling.ParameterSpace;
import org.plumecast.ensemble.internal.sensitivity.Derivatives;
import org.plumecast.inversion.internal.objective.Loss;
import org.plumecast.inversion.internal.objective.ResidualScale;
import org.plumecast.inversion.internal.observation.Observation;
import org.plumecast.inversion.internal.observation.Observations;

/** Levenberg-Marquardt finds the minimum, and spends few runs on it. */
class SearchTest {
    private static final Parameter[] START = {log("a", 2, 0, OPEN), log("k", 0.3, 0, OPEN)};

    private final Fixtures.Curve decay = new Fixtures.Curve(30, SearchTest::decay);
    private final double[] data = noisy(decay.at(5, 0.1), 0.1, 1);

    private static double decay(double[] p, int t) {
        return p[0] * Math.exp(-p[1] * t);
    }

    @ParameterizedTest
    @EnumSource(Derivatives.class)
    void agreesWithTheOptimiserOfCommonsMath(Derivatives derivatives) {
        LeastSquaresOptimizer.Optimum reference = new LevenbergMarquardtOptimizer()
                .optimize(new LeastSquaresBuilder()
                        .model(decay::at, p -> Matrices.of(30, 2, (t, j) -> decay(p, t) * (j == 0 ? 1 / p[0] : -t)))
                        .target(data)
                        .start(new double[] {1, 0.5})
                        .maxIterations(100)
                        .maxEvaluations(1000)
                        .build());
        Findings fit = decay.fit(
                marquardt(withoutErrors(data), Loss.LEAST_SQUARES, derivatives), free("a", 1), free("k", 0.5));
        assertEquals(true, key(fit, "converged"));
        assertEquals(Math.pow(reference.getCost(), 2), number(fit, "objective"), 1e-5);
        for (int j = 0; j < 2; j++) {
            double sd = reference.getSigma(1e-14).getEntry(j) * reference.getCost() / Math.sqrt(28);
            assertEquals(reference.getPoint().getEntry(j), column(fit, "estimates", "estimate")[j], 0.01 * sd);
            assertEquals(sd, column(fit, "estimates", "sd")[j], 0.005 * sd);
        }
    }

    @Test
    void aStepThatSucceedsCostsOneRun() {
        Findings fit = decay.fit(marquardt(observed(data, 0.1)), START);
        assertTrue(number(fit, "iterations") <= 6);
        // And one for each end of an interval.
        assertEquals(number(fit, "iterations") + 1 + 4, decay.requests().size());
    }

    @Test
    void differencesDoNotRepeatTheTrialRun() {
        Findings fit = decay.fit(marquardt(observed(data, 0.1), Loss.LEAST_SQUARES, Derivatives.FORWARD), START);
        assertEquals(3 * (number(fit, "iterations") + 1) + 4, decay.requests().size());
    }

    @Test
    void aFailedTrialIsFollowedByABatchOfShorterSteps() {
        Fixtures.Curve flaky = new Fixtures.Curve(30, SearchTest::decay);
        BatchEvaluator everyThirdFails = (requests, consumer) -> flaky.evaluate(
                requests,
                (result, i) -> consumer.accept(
                        flaky.batches.size() % 3 == 2 && i == 0
                                ? new RunResult.Failed("stalled", RunStatistics.NONE)
                                : result,
                        i));
        Findings despite = run(marquardt(observed(data, 0.1)), setting(layout(30), 1, START), everyThirdFails);
        assertEquals(3, flaky.batches.get(2).size());
        assertEquals(true, key(despite, "converged"));
        assertEquals(5, estimate(despite, "a"), 0.15);
    }

    @Test
    void aWallOfFailedRunsEndsTheFitWithAWarning() {
        Fixtures.Curve walled = new Fixtures.Curve(30, (p, t) -> p[0] > 3 ? Double.NaN : decay(p, t));
        Findings fit = walled.fit(marquardt(observed(data, 0.1)), START);
        assertEquals(false, key(fit, "converged"));
        assertWarns(fit, "did not converge");
        assertEquals(3, estimate(fit, "a"), 0.01);
    }

    @Test
    void aFailedStartIsExplained() {
        Fixtures.Curve broken = new Fixtures.Curve(30, (p, t) -> Double.NaN);
        assertTrue(assertThrows(AnalysisFailure.class, () -> broken.fit(marquardt(observed(data, 0.1)), START))
                .getMessage()
                .contains("starting values failed (no convergence: planted)"));
    }

    /** The roughness stands for time steps that shift with the parameters; the derivatives do not see it. */
    @ParameterizedTest
    @ValueSource(doubles = {1e-5, 1e-3, 1e-2})
    void aRoughObjectiveConvergesInFewRuns(double roughness) {
        double smooth = estimate(decay.fit(marquardt(observed(data, 0.1)), START), "k");
        for (int seed = 0; seed < 20; seed++) {
            long salt = seed;
            Fixtures.Curve curve = new Fixtures.Curve(30, SearchTest::decay);
            BatchEvaluator rough = (requests, consumer) -> curve.evaluate(requests, (result, i) -> {
                RunResult.Finished run = (RunResult.Finished) result;
                double[] outputs = noisy(
                        run.outputs(),
                        roughness,
                        salt + Arrays.hashCode(requests.get(i).parameters()));
                consumer.accept(new RunResult.Finished(outputs, run.derivatives(), run.steps(), run.effort()), i);
            });
            Findings fit = run(marquardt(observed(data, 0.1)), setting(layout(30), 1, START), rough);
            assertEquals(true, key(fit, "converged"));
            assertEquals(smooth, estimate(fit, "k"), smooth * column(fit, "estimates", "sd")[1]);
            // The search, and a trial of the four ends of the intervals.
            assertTrue(curve.requests().size() <= 18 + 4, curve.requests().size() + " runs");
        }
    }

    @ParameterizedTest
    @EnumSource(Derivatives.class)
    void aBoundHoldsItsParameterAndTheOtherAdapts(Derivatives derivatives) {
        Findings fit = decay.fit(
                marquardt(observed(data, 0.1), Loss.LEAST_SQUARES, derivatives), log("a", 1, 0.1, 4), START[1]);
        assertEquals(4, estimate(fit, "a"));
        assertEquals("at_bound", key(fit, "parameters.a.status"));
        assertWarns(fit, "a is at its upper bound, 4.");
        assertTrue(decay.requests().stream().allMatch(request -> request.parameters()[0] <= 4));
        Findings held =
                new Fixtures.Curve(30, (p, t) -> 4 * Math.exp(-p[0] * t)).fit(marquardt(observed(data, 0.1)), START[1]);
        assertEquals(estimate(held, "k"), estimate(fit, "k"), 1e-4);
    }

    /** The derivatives see only the saw-tooth, which is steeper than the trend and slopes against it. */
    @Test
    void secantsCarryTheSearchOverRipples() {
        Fixtures.Curve rippled = new Fixtures.Curve(30, (p, t) -> decay(p, t) - 20 * (Math.log(p[0]) % 0.004 - 0.002));
        Findings fit = rippled.fit(marquardt(observed(data, 0.1)), START);
        assertTrue(rippled.batches.stream().anyMatch(batch -> batch.size() == 4));
        assertEquals(5, estimate(fit, "a"), 0.2);
    }

    @Test
    void climbsOffAPlateau() {
        Fixtures.Curve pulse = new Fixtures.Curve(30, (p, t) -> Math.exp(-Math.pow((t - p[0]) / (0.15 * p[0]), 2)));
        Findings fit = pulse.fit(marquardt(observed(pulse.at(24), 0.05)), log("arrival", 70, 0, OPEN));
        assertEquals(24, estimate(fit, "arrival"), 1e-3);
    }

    @ParameterizedTest
    @EnumSource(names = {"HUBER", "CAUCHY", "L1"})
    void aRobustLossShrugsOffOutliers(Loss loss) {
        data[20] += 8;
        data[25] += 6;
        Findings plain = decay.fit(marquardt(observed(data, 0.1)), START);
        assertTrue(estimate(plain, "k") < 0.075);
        assertWarns(plain, "y on line 22");
        Findings robust = decay.fit(marquardt(observed(data, 0.1), loss, Derivatives.EXACT), START);
        assertEquals(true, key(robust, "converged"));
        assertEquals(0.1, estimate(robust, "k"), 0.004);
        assertEquals(1, column(robust, "residuals", "outlier")[20]);
    }

    @Test
    void theL1FitOfAConstantIsTheMedian() {
        Findings fit = new Fixtures.Curve(5, (p, t) -> p[0])
                .fit(
                        marquardt(observed(new double[] {1, 2, 4, 50, 900}, 1), Loss.L1, Derivatives.EXACT),
                        free("c", 100));
        assertEquals(4, estimate(fit, "c"), 0.1);
    }

    @Test
    void logResidualsGiveTheGeometricMean() {
        List<Observation> all = IntStream.range(0, 3)
                .mapToObj(t -> new Observation("y", (double) t, Math.pow(10, t), 0.2 * Math.pow(10, t), false, t))
                .toList();
        Findings fit = new Fixtures.Curve(3, (p, t) -> p[0])
                .fit(
                        new LevenbergMarquardt(
                                new Observations("", all, true, List.of()),
                                Loss.LEAST_SQUARES,
                                ResidualScale.LOG,
                                Derivatives.EXACT,
                                50,
                                1,
                                1e-4),
                        linear("c", 0, 0, 1000));
        assertEquals(10, estimate(fit, "c"), 0.01);
        assertEquals(2 * Math.pow(Math.log(10) / 0.2, 2), number(fit, "objective"), 1e-4);
    }

    @Test
    void theIterationLimitIsReported() {
        Findings fit = decay.fit(
                new LevenbergMarquardt(
                        observed(data, 0.1), Loss.LEAST_SQUARES, ResidualScale.LINEAR, Derivatives.EXACT, 1, 1, 0.01),
                START);
        assertEquals(1, number(fit, "iterations"));
        assertWarns(fit, "used all its iterations");
    }

    @Test
    void startsFromAnEarlierFitAndLeavesTheOtherParametersThere() {
        LevenbergMarquardt method = marquardt(observed(data, 0.1));
        Findings first = decay.fit(method, START);
        Setting subset = new Setting(
                new ParameterSpace(List.of(START), List.of()), new int[] {1}, new int[] {0, 1}, layout(30), 1);
        Findings second = method.run(subset, first.posterior(), decay);
        assertEquals(0, number(second, "iterations"));
        assertArrayEquals(first.posterior().best(), second.posterior().best(), 1e-12);
        assertArrayEquals(new int[] {1}, second.posterior().parameters());
    }

    @Test
    void objectsBeforeAnyRun() {
        LevenbergMarquardt method = new LevenbergMarquardt(
                observed(new double[] {1, 0, 3}, 1), Loss.L1, ResidualScale.LOG, Derivatives.EXACT, -1, 2, 0.01);
        String reasons = method.objections(setting(layout(2), 1, free("a", 1))).toString();
        for (String words : List.of("time of data.csv:4", "data.csv:3 has 0.0", "a needs a prior", "iterations must")) {
            assertTrue(reasons.contains(words), reasons);
        }
    }
}
