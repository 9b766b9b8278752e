package org.plumecast.inversion.internal.method;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.plumecast.inversion.internal.method.Fixtures.assertWarns;
import static org.plumecast.inversion.internal.method.Fixtures.column;
import static org.plumecast.inversion.internal.method.Fixtures.estimate;
import static org.plumecast.inversion.internal.method.Fixtures.key;
import static org.plumecast.inversion.internal.method.Fixtures.layout;
import static org.plumecast.inversion.internal.method.Fixtures.linear;
import static org.plumecast.inversion.internal.method.Fixtures.log;
import static org.plumecast.inversion.internal.method.Fixtures.marquardt;
import static org.plumecast.inversion.internal.method.Fixtures.observed;
import static org.plumecast.inversion.internal.method.Fixtures.run;
import static org.plumecast.inversion.internal.method.Fixtures.setting;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.plumecast.ensemble.internal.algebra.Matrices;
import org.plumecast.ensemble.internal.analysis.AnalysisFailure;
import org.plumecast.ensemble.internal.analysis.Findings;
import org.plumecast.ensemble.internal.sampling.Parameter;
import org.plumecast.ensemble.internal.sensitivity.Derivatives;
import org.plumecast.inversion.internal.objective.Loss;
import org.plumecast.inversion.internal.objective.ResidualScale;
import org.plumecast.inversion.internal.observation.Observations;

/** A well sees a large pulse and a small one. A model of one pulse has a minimum at each. */
class GlobalSearchTest {
    private static final Parameter[] START = {linear("arrival", 12, 0, 60), log("height", 1, 0.1, 10)};

    private final Fixtures.Curve pulse =
            new Fixtures.Curve(60, (p, t) -> p[1] * Math.exp(-Math.pow((t - p[0]) / 3, 2)));
    private final Observations data = observed(Matrices.of(60, t -> pulse.at(10, 1)[t] + pulse.at(45, 2)[t]), 0.2);

    private Findings genetic(long seed, boolean polish) {
        return run(
                new Genetic(
                        data,
                        Loss.LEAST_SQUARES,
                        ResidualScale.LINEAR,
                        Derivatives.EXACT,
                        Genetic.DEFAULT_POPULATION,
                        Genetic.DEFAULT_GENERATIONS,
                        polish),
                setting(layout(60), seed, START),
                pulse);
    }

    private static LevenbergMarquardt starts(Observations observations, int count) {
        return new LevenbergMarquardt(
                observations, Loss.LEAST_SQUARES, ResidualScale.LINEAR, Derivatives.EXACT, 50, count, 0.01);
    }

    @Test
    void theGeneticSearchFindsTheMinimumThatOneDescentMisses() {
        assertEquals(10, estimate(pulse.fit(marquardt(data), START), "arrival"), 0.01);
        for (int seed = 0; seed < 20; seed++) {
            Findings fit = genetic(seed, true);
            assertEquals(45, estimate(fit, "arrival"), 0.01);
            assertEquals(2, estimate(fit, "height"), 0.01);
            assertEquals(true, key(fit, "converged"));
        }
    }

    @Test
    void aGenerationIsOneBatchAndTheBestIsNeverLost() {
        Findings fit = genetic(1, false);
        assertEquals(1 + Genetic.DEFAULT_GENERATIONS + 1, pulse.batches.size());
        assertEquals(Genetic.DEFAULT_POPULATION, pulse.batches.get(0).size());
        double[] history = column(fit, "iterations", "objective");
        assertTrue(IntStream.range(1, history.length).allMatch(i -> history[i] <= history[i - 1]));
        assertTrue(history[history.length - 1] < history[0]);
        assertEquals(45, estimate(fit, "arrival"), 0.2);
    }

    @Test
    void aSeedRepeatsItself() {
        assertEquals(genetic(4, false).summary(), genetic(4, false).summary());
        assertNotEquals(genetic(4, false).summary(), genetic(5, false).summary());
    }

    @Test
    void failedRunsAreMerelyUnfit() {
        Fixtures.Curve holed =
                new Fixtures.Curve(60, (p, t) -> p[0] < 35 ? Double.NaN : pulse.value.applyAsDouble(p, t));
        Genetic genetic = new Genetic(data, Loss.HUBER, ResidualScale.LINEAR, Derivatives.FORWARD, 20, 10, true);
        assertEquals(45, estimate(holed.fit(genetic, START), "arrival"), 0.01);
        assertWarns(holed.fit(starts(data, 8), START), "starts were left out");
        assertThrows(AnalysisFailure.class, () -> new Fixtures.Curve(60, (p, t) -> Double.NaN).fit(genetic, START));
    }

    @Test
    void severalStartsShareTheirBatchesAndFindItToo() {
        assertEquals(45, estimate(pulse.fit(starts(data, 8), START), "arrival"), 0.01);
        assertEquals(8, pulse.batches.get(0).size());
    }

    @Test
    void aSecondMinimumThatFitsAsWellIsReported() {
        Observations twins = observed(Matrices.of(60, t -> pulse.at(10, 2)[t] + pulse.at(45, 2)[t]), 0.2);
        assertWarns(pulse.fit(starts(twins, 8), START), "Another start fits about as well with arrival at");
    }
}
