package org.plumecast.ensemble.internal.risk;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.plumecast.ensemble.internal.analysis.AnalysisFailure;
import org.plumecast.ensemble.internal.analysis.Findings;
import org.plumecast.ensemble.internal.analysis.Formula;
import org.plumecast.ensemble.internal.analysis.Studies;
import org.plumecast.ensemble.internal.run.BatchEvaluator;
import org.plumecast.ensemble.internal.run.RunRequest;
import org.plumecast.ensemble.internal.run.Scenario;
import org.plumecast.ensemble.internal.sampling.Gaussian;
import org.plumecast.ensemble.internal.sampling.ParameterSpace;
import org.plumecast.ensemble.internal.sampling.Posterior;
import org.plumecast.ensemble.internal.sampling.Sampling;

/**
 * A linear Gaussian case: y = a + b at the last time, with both standard normal. A scenario sets a factor on b and a shift,
 * so that y and each difference are normal.
 */
class ScenariosTest {
    private static final ParameterSpace SPACE = Studies.space(Studies.normal("a", 0, 1), Studies.normal("b", 0, 1));
    private static final Scenario PUMP = scenario("pump", 0.2, -0.5);
    private static final Scenario DIG = scenario("dig", 1, -1);
    private static final Map<String, ScenarioSet.Goal> GOALS =
            Map.of("y", new ScenarioSet.Goal(ScenarioSet.Better.BELOW, Double.NaN, Double.NaN));
    private static final Formula ONE = Formula.of(x -> x[0] + x[2] * x[1] + x[3]);

    private static Scenario scenario(String name, double factor, double shift) {
        return new Scenario(
                name,
                List.of(
                        new Scenario.Change("factor", factor, false, ""),
                        new Scenario.Change("shift", shift, false, "")));
    }

    /** The formula gets a, b, the factor and the shift. */
    private static Findings run(
            Formula model,
            int runs,
            long seed,
            @Nullable Posterior from,
            List<ScenarioSet.PastValue> past,
            Scenario... scenarios) {
        BatchEvaluator evaluator = (requests, consumer) -> BatchEvaluator.serial(model)
                .evaluate(
                        requests.stream()
                                .map(request -> {
                                    List<Scenario.Change> set = (request.scenario()
                                                            .isBase()
                                                    ? scenario("", 1, 0)
                                                    : request.scenario())
                                            .changes();
                                    return RunRequest.of(
                                            request.parameters()[0],
                                            request.parameters()[1],
                                            set.get(0).value(),
                                            set.get(1).value());
                                })
                                .toList(),
                        consumer);
        return new MonteCarlo(runs, Sampling.RANDOM, Map.of("y", 1.0), new ScenarioSet(List.of(scenarios), GOALS, past))
                .run(Studies.setting(SPACE, model, seed), from, evaluator);
    }

    private static boolean holds(Findings found, String path, double truth) {
        return Studies.number(found, path + ".lower") <= truth && truth <= Studies.number(found, path + ".upper");
    }

    private static double above(double limit, double mean, double variance) {
        return Gaussian.probability((mean - limit) / Math.sqrt(variance));
    }

    @Test
    void theIntervalsHoldTheExactAnswersNineteenTimesInTwenty() {
        Map<String, Double> exact = Map.of(
                "scenarios.pump.limits.y", above(1, -0.5, 1.04),
                "comparisons.pump.base.y.exceedance", above(1, -0.5, 1.04) - above(1, 0, 2),
                "comparisons.pump.base.y.value", -0.5,
                "comparisons.pump.base.y.value.beats", above(0, 0.5, 0.64),
                "comparisons.dig.pump.y.value.loses", above(0, -0.5, 0.64));
        Map<String, Integer> held = new TreeMap<>();
        int meansHeld = 0;
        for (int seed = 0; seed < 100; seed++) {
            Findings found = run(ONE, 200, seed, null, List.of(), PUMP, DIG);
            exact.forEach((path, truth) -> held.merge(path, holds(found, path, truth) ? 1 : 0, Integer::sum));
            int row = 3;
            meansHeld += Studies.column(found, "comparisons", "mean_difference_lower")[row] <= -0.5
                            && Studies.column(found, "comparisons", "mean_difference_upper")[row] >= -0.5
                    ? 1
                    : 0;
        }
        // A true rate of 95 % gives fewer than 88 of 100 once in 700 times.
        assertTrue(Collections.min(held.values()) >= 88, held.toString());
        assertTrue(meansHeld >= 88, meansHeld + " means");
    }

    @Test
    void pairingLeavesNoDoubtOfAShiftThatTheSpreadWouldHide() {
        Findings found = run(ONE, 50, 1, null, List.of(), DIG);

        assertEquals(-1, Studies.number(found, "comparisons.dig.base.y.value.lower"), 1e-12);
        assertEquals(-1, Studies.number(found, "comparisons.dig.base.y.value.upper"), 1e-12);
        assertEquals(1, Studies.number(found, "comparisons.dig.base.y.value.beats.probability"));
        assertEquals(
                Studies.number(found, "scenarios.dig.limits.y.probability"),
                Studies.column(found, "outcomes", "estimate")[1]);
        assertEquals(
                Studies.number(found, "scenarios.dig.outputs.y.0.p50"),
                Studies.column(found, "scenarios/dig/statistics", "p50")[0]);
    }

    /** The draws of b have mean 0, and the data move it to 0.5. */
    @Test
    void aScenarioHasTheBaseCasesWeights() {
        Posterior tilted = Studies.posterior(new double[2], 0, x -> 0.5 * x[1]);
        Findings found = run(ONE, 4000, 1, tilted, List.of(), PUMP);

        assertEquals("reweighted", Studies.at(found, "posterior_check.verdict"));
        assertEquals(-0.4, Studies.number(found, "scenarios.pump.outputs.y.0.mean"), 0.05);
        assertEquals(-0.9, Studies.number(found, "comparisons.pump.base.y.value.difference"), 0.05);
        assertEquals(
                above(0, 0.9, 0.64), Studies.number(found, "comparisons.pump.base.y.value.beats.probability"), 0.02);
    }

    /** The scenario fails in just the draws in which it would have lost. */
    @Test
    void failedRunsWidenTheIntervalsToWhateverTheyWouldHaveGiven() {
        Formula failing = Formula.of(x -> x[3] < 0 && x[1] < -0.625 ? Double.NaN : x[0] + x[2] * x[1] + x[3]);
        Findings found = run(failing, 1000, 1, null, List.of(), PUMP);

        assertTrue(Studies.number(found, "comparisons.pump.base.y.value.beats.probability") > 0.95);
        assertTrue(holds(found, "comparisons.pump.base.y.value.beats", above(0, 0.5, 0.64)));
        assertTrue(holds(found, "comparisons.pump.base.y.value", -0.5));
        assertEquals(Double.POSITIVE_INFINITY, Studies.column(found, "comparisons", "mean_difference_upper")[1]);
        Studies.assertSays(
                found.warnings(),
                "Scenario pump: " + Studies.at(found, "scenarios.pump.failed_runs") + " of 1000 runs failed");
        AnalysisFailure none = assertThrows(
                AnalysisFailure.class,
                () -> run(Formula.of(x -> x[3] < 0 ? Double.NaN : x[0]), 10, 1, null, List.of(), PUMP));
        assertTrue(String.valueOf(none.getMessage()).startsWith("In the scenario pump, 10 of 10 runs failed"));
    }

    /** The base case stays above the limit. The scenario is above it at the times 1 and 3 only. */
    @Test
    void theCleanUpEndsAfterTheLastReboundAndCountsOnlyUpToTheLastTime() {
        Formula rebound =
                Formula.series(6, x -> x[3] < 0 ? new double[] {2, 0, 2, 0, 0, 0} : new double[] {2, 2, 2, 2, 2, 2});
        Findings found = run(rebound, 20, 1, null, List.of(), DIG);

        assertArrayEquals(
                new double[] {1, 1, 1, 0, Double.POSITIVE_INFINITY, 4, 2, 0},
                Studies.column(found, "outcomes", "estimate"));
        assertArrayEquals(new double[] {0, -1, -2, -2}, Studies.column(found, "comparisons", "difference"));
        assertArrayEquals(new double[] {0, 0, 20, 0}, Studies.column(found, "comparisons", "capped"));
    }

    @Test
    void warnsOfAScenarioThatChangesThePastOrNothing() {
        Formula model = Formula.series(2, x -> new double[] {x[0] + x[2] * x[1], x[0] + x[3]});
        Findings found = run(
                model,
                50,
                1,
                Studies.posterior(new double[2], 0),
                List.of(new ScenarioSet.PastValue("y", 1.0, 0.1)),
                PUMP,
                DIG,
                scenario("idle", 1, 0));

        assertEquals(
                List.of(true, false),
                List.of(
                        Studies.at(found, "scenarios.pump.rewrites_past"),
                        Studies.at(found, "scenarios.dig.rewrites_past")));
        Studies.assertSays(found.warnings(), "The scenario pump rewrites the calibrated past");
        Studies.assertSays(found.warnings(), "The scenario idle changes no output");
        assertEquals(List.of(), Studies.at(found, "scenarios.dig.caveats"));
        assertEquals(0, Studies.number(found, "comparisons.idle.base.y.value.beats.probability"));
    }
}
