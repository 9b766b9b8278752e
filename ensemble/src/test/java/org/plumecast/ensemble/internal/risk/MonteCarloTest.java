package org.plumecast.ensemble.internal.risk;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.plumecast.ensemble.internal.analysis.Studies.assertSays;
import static org.plumecast.ensemble.internal.analysis.Studies.at;
import static org.plumecast.ensemble.internal.analysis.Studies.column;
import static org.plumecast.ensemble.internal.analysis.Studies.cube;
import static org.plumecast.ensemble.internal.analysis.Studies.lognormal;
import static org.plumecast.ensemble.internal.analysis.Studies.number;
import static org.plumecast.ensemble.internal.analysis.Studies.run;
import static org.plumecast.ensemble.internal.analysis.Studies.setting;
import static org.plumecast.ensemble.internal.analysis.Studies.space;
import static org.plumecast.ensemble.internal.analysis.Studies.uniform;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.plumecast.ensemble.internal.analysis.AnalysisFailure;
import org.plumecast.ensemble.internal.analysis.Findings;
import org.plumecast.ensemble.internal.analysis.Formula;
import org.plumecast.ensemble.internal.analysis.Setting;
import org.plumecast.ensemble.internal.run.BatchEvaluator;
import org.plumecast.ensemble.internal.run.MapValues;
import org.plumecast.ensemble.internal.run.OutputLayout;
import org.plumecast.ensemble.internal.run.RunResult;
import org.plumecast.ensemble.internal.run.RunStatistics;
import org.plumecast.ensemble.internal.sampling.Parameter;
import org.plumecast.ensemble.internal.sampling.ParameterSpace;
import org.plumecast.ensemble.internal.sampling.Sampling;
import org.plumecast.ensemble.internal.sampling.Scale;

class MonteCarloTest {
    private static final ParameterSpace UNIT = cube(2, 0, 1);
    private static final double INF = Double.POSITIVE_INFINITY;

    private static MonteCarlo latin(int runs, double limit) {
        return new MonteCarlo(runs, Sampling.LATIN_HYPERCUBE, Map.of("y", limit));
    }

    @Test
    void findsTheBandAndTheChanceOfALognormalOutput() {
        Findings found =
                run(latin(4000, 10), space(lognormal("k", 1, 0.5), uniform("idle", 0, 1)), Formula.of(x -> x[0]), 1);
        assertEquals(Math.pow(10, 0.5 * 1.6449), number(found, "outputs.y.0.p95"), 0.03);
        assertEquals(1, number(found, "outputs.y.0.p50"), 1e-3);
        assertEquals(Math.exp(Math.pow(0.5 * Math.log(10), 2) / 2), number(found, "outputs.y.0.mean"), 0.02);
        assertEquals(0.02275, number(found, "limits.y.probability"), 3e-4);
        assertEquals(1, number(found, "rank_correlations.y.k"), 1e-12);
        assertEquals(0, number(found, "rank_correlations.y.idle"), 0.05);
        assertEquals(List.of(), found.warnings());
    }

    @Test
    void tellsTheChanceAtEachTimeFromTheChanceAtAnyTime() {
        Findings found = run(latin(1000, 0.8), UNIT, Formula.series(3, x -> new double[] {x[0], 1 - x[0], 0}), 1);
        assertArrayEquals(new double[] {0.2, 0.2, 0}, column(found, "exceedance", "probability"), 1e-12);
        assertArrayEquals(new double[] {0.2, 0.4, 0.4}, column(found, "exceedance", "cumulative"), 1e-12);
        assertEquals(0.4, number(found, "limits.y.probability"), 1e-12);
        assertEquals(0.4, column(found, "convergence", "probability")[24], 1e-12);
    }

    @Test
    void wilsonsIntervalMatchesItsDefinition() {
        // Its ends are the p at which the observed share lies 1.96 standard errors away.
        Chance chance = Chance.of(15, 0, 148);
        for (double end : new double[] {chance.lower(), chance.upper()}) {
            assertEquals(1.959964, Math.abs(15 / 148.0 - end) / Math.sqrt(end * (1 - end) / 148), 1e-6);
        }
        assertEquals(
                new Chance(0, 0, 3.841459 / 103.841459).upper(),
                Chance.of(0, 0, 100).upper(),
                1e-7);
    }

    @Test
    void intervalsHoldTheTruthAsOftenAsTheyClaim() {
        int chances = 0;
        int quantiles = 0;
        for (int seed = 0; seed < 400; seed++) {
            Findings found =
                    run(new MonteCarlo(200, Sampling.RANDOM, Map.of("y", 0.9)), UNIT, Formula.of(x -> x[0]), seed);
            chances += number(found, "limits.y.lower") < 0.1 && 0.1 < number(found, "limits.y.upper") ? 1 : 0;
            quantiles += column(found, "statistics", "p95_lower")[0] < 0.95
                            && 0.95 < column(found, "statistics", "p95_upper")[0]
                    ? 1
                    : 0;
        }
        assertEquals(0.955, chances / 400.0, 0.03);
        assertEquals(0.965, quantiles / 400.0, 0.03);
    }

    @Test
    void failedRunsWidenTheIntervalAndAreLocated() {
        Findings found = run(latin(1000, 0.7), UNIT, Formula.of(x -> x[0] > 0.9 ? Double.NaN : x[0]), 1);
        assertEquals(200 / 900.0, number(found, "limits.y.probability"), 1e-12);
        assertEquals(Chance.of(200, 0, 1000).lower(), number(found, "limits.y.lower"));
        assertEquals(Chance.of(300, 0, 1000).upper(), number(found, "limits.y.upper"));
        assertEquals(INF, column(found, "statistics", "p95_upper")[0]);
        assertEquals(0.9, number(found, "failure_regions.x0.lowest"), 1e-3);
        assertEquals(true, at(found, "failure_regions.x0.clustered"));
        assertEquals(false, at(found, "failure_regions.x1.clustered"));
        assertSays(found.warnings(), "100 of 1000 runs failed (100: no convergence)");
        assertSays(found.warnings(), "100 of the 200 runs with x0 from 0.8");
    }

    @Test
    void aCrossingNeverSeenIsCountedAndRanked() {
        Findings found = run(latin(1000, 0.5), UNIT, Formula.of(x -> x[0] > 0.7 ? INF : x[0] < 0.02 ? -INF : x[0]), 1);
        assertEquals(300, number(found, "outputs.y.0.beyond_last_time"));
        assertEquals(20, number(found, "outputs.y.0.never_above"));
        assertEquals(0.5, number(found, "outputs.y.0.p50"), 1e-3);
        assertEquals(INF, number(found, "outputs.y.0.p95"));
        assertEquals(Double.NaN, number(found, "outputs.y.0.mean"));
        assertEquals(0.5, number(found, "limits.y.probability"));
        assertTrue(number(found, "rank_correlations.y.x0") > 0.95);
        assertSays(found.warnings(), "In 300 of 1000 runs");
    }

    @Test
    void theAdvisedNumberOfRunsIsEnough() {
        Formula model = Formula.of(x -> x[0] + x[1]);
        Findings few = run(latin(40, 1), UNIT, model, 1);
        assertEquals(false, at(few, "convergence.enough"));
        assertSays(few.warnings(), "40 runs are too few");
        int advised = (int) number(few, "convergence.runs_needed");
        assertEquals(380, advised, 20);
        assertEquals(true, at(run(latin(advised + 10, 1), UNIT, model, 1), "convergence.enough"));
    }

    @Test
    void aConstantOutputHasNoSpreadAndNeedsNoMoreRuns() {
        Findings found = run(new MonteCarlo(20, Sampling.RANDOM, Map.of()), UNIT, Formula.of(x -> 0.1), 1);
        assertEquals(0, number(found, "outputs.y.0.sd"));
        assertEquals(Double.NaN, number(found, "rank_correlations.y.x0"));
        assertEquals(true, at(found, "convergence.enough"));
    }

    @Test
    void failsWithTheReasonWhereNoRunFinishes() {
        AnalysisFailure failure =
                assertThrows(AnalysisFailure.class, () -> run(latin(10, 1), UNIT, Formula.of(x -> Double.NaN), 1));
        assertSays(List.of(failure.getMessage()), "The first: no convergence");
    }

    @Test
    void objectsBeforeAnythingRuns() {
        Setting setting = setting(UNIT, Formula.of(x -> 0), 1);
        assertSays(latin(1, 0).objections(setting), "at least 2");
        assertSays(latin(Integer.MAX_VALUE, 0).objections(setting), "at most 10000000");
        assertSays(new MonteCarlo(9, Sampling.RANDOM, Map.of("Y", 1.0)).objections(setting), "unknown output \"Y\"");
        assertSays(latin(9_000_000, 0).objections(setting(UNIT, Formula.series(10_000, x -> x), 1)), "Java heap");
    }

    @Test
    void whereThereAreLimitsOnlyTheirOutputsNeedSettling() {
        OutputLayout two = new OutputLayout(
                List.of(new OutputLayout.Series("y", "", List.of()), new OutputLayout.Series("wild", "", List.of())));
        Formula model = new Formula(two, x -> new double[] {x[0], Math.pow(x[1] - 0.5, -3)}, "two");
        assertEquals(List.of(), run(latin(400, 1.5), UNIT, model, 1).warnings());
        assertSays(
                run(new MonteCarlo(400, Sampling.LATIN_HYPERCUBE, Map.of()), UNIT, model, 1)
                        .warnings(),
                "the quantiles of wild");
    }

    @Test
    void aLimitSeesThePeakBetweenTwoOutputTimes() {
        Parameter height = new Parameter("height", "", 1, 0, 4, Scale.LINEAR, null);
        OutputLayout layout = new OutputLayout(List.of(new OutputLayout.Series("c", "", List.of(1.0, 2.0))));
        Setting setting =
                new Setting(new ParameterSpace(List.of(height), List.of()), new int[] {0}, new int[0], layout, 1);
        BatchEvaluator pulse = (requests, consumer) -> IntStream.range(0, requests.size())
                .forEach(i -> consumer.accept(
                        new RunResult.Finished(
                                new double[2],
                                new double[requests.get(i).differentiate().length][2],
                                new double[0][],
                                RunStatistics.NONE,
                                new double[] {0, requests.get(i).parameters()[0]},
                                MapValues.NONE),
                        i));
        Findings sampled = new MonteCarlo(100, Sampling.LATIN_HYPERCUBE, Map.of("c", 1.0)).run(setting, null, pulse);
        List<?> last = sampled.tables().get(1).rows().get(1);
        assertEquals(List.of(0.0, 0.75), List.of(last.get(3), last.get(6)));
        assertTrue(new Fosm(Map.of("c", 1.0))
                .run(setting, null, pulse)
                .summary()
                .get(Findings.CAVEATS)
                .toString()
                .contains("reduce: max"));
    }
}
