package org.plumecast.inversion.internal.method;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.plumecast.inversion.internal.method.Fixtures.assertWarns;
import static org.plumecast.inversion.internal.method.Fixtures.estimate;
import static org.plumecast.inversion.internal.method.Fixtures.holds;
import static org.plumecast.inversion.internal.method.Fixtures.key;
import static org.plumecast.inversion.internal.method.Fixtures.layout;
import static org.plumecast.inversion.internal.method.Fixtures.linear;
import static org.plumecast.inversion.internal.method.Fixtures.log;
import static org.plumecast.inversion.internal.method.Fixtures.marquardt;
import static org.plumecast.inversion.internal.method.Fixtures.noisy;
import static org.plumecast.inversion.internal.method.Fixtures.observed;
import static org.plumecast.inversion.internal.method.Fixtures.run;
import static org.plumecast.inversion.internal.method.Fixtures.setting;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.plumecast.ensemble.internal.analysis.Analysis;
import org.plumecast.ensemble.internal.analysis.Findings;
import org.plumecast.ensemble.internal.run.BatchEvaluator;
import org.plumecast.ensemble.internal.run.RunResult;
import org.plumecast.ensemble.internal.run.RunStatistics;
import org.plumecast.ensemble.internal.sensitivity.Derivatives;
import org.plumecast.inversion.internal.objective.Loss;
import org.plumecast.inversion.internal.objective.ResidualScale;
import org.plumecast.inversion.internal.observation.Observations;

/** A fit of a model with kinks, or with no derivatives, says what it could not do. */
class RoughSearchTest {
    /** Of one value, observed as 0 with an error of 1. The parameter starts at 10.02. */
    private static Findings fit(DoubleUnaryOperator ofOffset) {
        return new Fixtures.Curve(1, (p, t) -> ofOffset.applyAsDouble(p[0] - 10))
                .fit(marquardt(observed(new double[] {0}, 1)), linear("a", 10.02, 0, 20));
    }

    @Test
    void anIntervalFromTheSlopeOfOneStairIsCalledTooNarrow() {
        Findings fit = fit(d -> 0.8 * Math.tanh(d / 0.01));
        assertEquals(10, estimate(fit, "a"), 0.005);
        assertWarns(fit, "The interval is too narrow for a");
    }

    @Test
    void aSearchThatEndsAtAKinkSaysSo() {
        Findings near = fit(d -> 0.8 + Math.max(d, -3 * d));
        assertEquals(true, key(near, "converged"));
        assertWarns(near, "stopped short of a true minimum");

        // The jump is larger than what the derivatives promise, but it is no noise.
        Findings far = new Fixtures.Curve(9, (p, t) -> p[0] < 10 ? 20 : p[0] - 9)
                .fit(marquardt(observed(new double[9], 1)), linear("a", 12, 0, 20));
        assertEquals(false, key(far, "converged"));
        assertWarns(far, "did not converge");
    }

    @Test
    void aSearchGoesOnFromAnEndOfItsIntervalThatFitsBetter() {
        Findings fit = fit(d -> d > 1 ? d - 3 : 1.3 + Math.max(d, -3 * d));
        assertEquals(13, estimate(fit, "a"), 0.02);
        assertEquals(true, key(fit, "converged"));
    }

    @Test
    void aModelWithNoDerivativesIsFittedBySecantsAndNotCalledConverged() {
        Fixtures.Curve decay = new Fixtures.Curve(30, (p, t) -> p[0] * Math.exp(-p[1] * t));
        BatchEvaluator chaotic = (requests, consumer) -> decay.evaluate(
                requests,
                (result, i) -> consumer.accept(
                        requests.get(i).differentiate().length > 0
                                ? new RunResult.Failed("no derivative: planted", RunStatistics.NONE)
                                : result,
                        i));
        Observations data = observed(noisy(decay.at(5, 0.1), 0.1, 1), 0.1);
        for (Analysis method : List.of(
                marquardt(data),
                new Genetic(data, Loss.LEAST_SQUARES, ResidualScale.LINEAR, Derivatives.EXACT, 8, 2, true))) {
            Findings fit = run(method, setting(layout(30), 1, log("a", 2, 0.1, 50), log("k", 0.3, 0.01, 1)), chaotic);
            assertTrue(holds(fit, "a", 5) && holds(fit, "k", 0.1), fit.summary().toString());
            assertEquals(0.1, estimate(fit, "k"), 0.005);
            assertEquals(false, key(fit, "converged"));
            assertWarns(fit, "no derivatives here");
        }
    }

    @Test
    void anIntervalThatEndsBeyondAJumpIsNotTrusted() {
        assertWarns(fit(d -> d < 0.01 ? 9 : 0.4 + d), "The intervals cannot be trusted");
    }
}
