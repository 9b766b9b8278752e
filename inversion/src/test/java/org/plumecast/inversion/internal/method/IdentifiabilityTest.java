package org.plumecast.inversion.internal.method;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.plumecast.inversion.internal.method.Fixtures.OPEN;
import static org.plumecast.inversion.internal.method.Fixtures.assertWarns;
import static org.plumecast.inversion.internal.method.Fixtures.column;
import static org.plumecast.inversion.internal.method.Fixtures.draws;
import static org.plumecast.inversion.internal.method.Fixtures.estimate;
import static org.plumecast.inversion.internal.method.Fixtures.free;
import static org.plumecast.inversion.internal.method.Fixtures.holds;
import static org.plumecast.inversion.internal.method.Fixtures.key;
import static org.plumecast.inversion.internal.method.Fixtures.layout;
import static org.plumecast.inversion.internal.method.Fixtures.log;
import static org.plumecast.inversion.internal.method.Fixtures.marquardt;
import static org.plumecast.inversion.internal.method.Fixtures.noisy;
import static org.plumecast.inversion.internal.method.Fixtures.number;
import static org.plumecast.inversion.internal.method.Fixtures.observed;
import static org.plumecast.inversion.internal.method.Fixtures.withoutErrors;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.plumecast.ensemble.internal.algebra.Matrices;
import org.plumecast.ensemble.internal.analysis.Findings;
import org.plumecast.ensemble.internal.analysis.SortedSample;
import org.plumecast.ensemble.internal.sampling.Parameter;
import org.plumecast.ensemble.internal.sampling.Prior;
import org.plumecast.ensemble.internal.sampling.Scale;
import org.plumecast.ensemble.internal.sensitivity.Derivatives;
import org.plumecast.inversion.internal.objective.Loss;
import org.plumecast.inversion.internal.observation.Observations;

/** What the data do not determine gets neither a narrow interval nor a narrow posterior. */
class IdentifiabilityTest {
    /** Only the product of koc and foc matters, and the fourth parameter not at all. */
    private final Fixtures.Curve model =
            new Fixtures.Curve(30, (p, t) -> p[2] * Math.exp(-t / (1 + 1e4 * p[0] * p[1])));

    private final double[] exact = model.at(0.1, 0.001, 5, 1);

    private static Parameter[] bounded(Scale scale) {
        return new Parameter[] {
            new Parameter("koc", "", 0.2, 0.01, 1, scale, null),
            new Parameter("foc", "", 0.002, 1e-4, 1e-2, scale, null),
            log("source", 2, 0.1, 100),
            log("idle", 3, 1, 1000)
        };
    }

    @ParameterizedTest
    @CsvSource({"EXACT, LOG", "EXACT, LINEAR", "FORWARD, LOG", "FORWARD, LINEAR", "CENTRAL, LINEAR"})
    void howeverPreciseTheData(Derivatives derivatives, Scale scale) {
        for (Observations data :
                List.of(observed(noisy(exact, 0.01, 1), 0.01), observed(exact, 1e-7), withoutErrors(exact))) {
            Findings fit = model.fit(marquardt(data, Loss.LEAST_SQUARES, derivatives), bounded(scale));
            assertEquals(true, key(fit, "converged"));
            assertArrayEquals(new double[] {0.01, 1e-4}, Arrays.copyOf(column(fit, "estimates", "lower"), 2));
            assertArrayEquals(new double[] {1, 1e-2}, Arrays.copyOf(column(fit, "estimates", "upper"), 2));
            assertEquals(1e-4, estimate(fit, "koc") * estimate(fit, "foc"), 1e-6);
            assertWarns(fit, "koc and foc cannot be told apart");
            assertEquals("no_effect", key(fit, "parameters.idle.status"));
            assertEquals(3, estimate(fit, "idle"), 1e-9);
            assertTrue(holds(fit, "idle", 1) && holds(fit, "idle", 1000));
            assertWarns(fit, "idle has no effect");
            assertEquals("ok", key(fit, "parameters.source.status"));
            assertEquals(5, number(fit, "parameters.source.upper"), 0.05);
        }
    }

    @Test
    void thePosteriorFillsTheRidgeAndStaysOnIt() {
        double[][] draws = draws(model.fit(marquardt(observed(exact, 0.01)), bounded(Scale.LOG)), 2000);
        assertTrue(Arrays.stream(draws).allMatch(draw -> Math.abs(draw[0] * draw[1] / 1e-4 - 1) < 0.03));
        SortedSample koc = new SortedSample(Matrices.column(draws, 0));
        SortedSample idle = new SortedSample(Matrices.column(draws, 3));
        for (double probability : new double[] {0.05, 0.5, 0.95}) {
            assertEquals(-2 + 2 * probability, Math.log10(koc.quantile(probability)), 0.07);
            assertEquals(3 * probability, Math.log10(idle.quantile(probability)), 0.1);
        }
    }

    @Test
    void withoutBoundsTheIntervalIsOpenAndTheUserIsTold() {
        Findings fit = model.fit(
                marquardt(observed(exact, 0.01)),
                log("koc", 0.2, 0, OPEN),
                log("foc", 0.002, 0, OPEN),
                free("source", 2),
                free("idle", 3));
        assertEquals(0, number(fit, "parameters.koc.lower"));
        assertEquals(OPEN, number(fit, "parameters.koc.upper"));
        assertEquals(-OPEN, number(fit, "parameters.idle.lower"));
        assertWarns(fit, "Give koc bounds or a prior");
        assertTrue(fit.posterior().covariance()[0][0] > 4);
        assertTrue(
                Arrays.stream(draws(fit, 100)).flatMapToDouble(Arrays::stream).allMatch(Double::isFinite));
    }

    @ParameterizedTest
    @EnumSource(Derivatives.class)
    void aPriorKeepsItsWidthBesideExactData(Derivatives derivatives) {
        Parameter[] parameters = bounded(Scale.LOG);
        parameters[1] = new Parameter("foc", "", 0.002, 0, OPEN, Scale.LOG, new Prior.LogNormal(0.001, 0.2));
        for (Observations data : List.of(observed(exact, 1e-4), withoutErrors(exact))) {
            Findings fit = model.fit(marquardt(data, Loss.LEAST_SQUARES, derivatives), parameters);
            assertEquals(0.1, estimate(fit, "koc"), 0.001);
            assertEquals(0.2 * Math.log(10), column(fit, "estimates", "sd")[0], 0.005);
        }
    }

    @Test
    void fewerObservationsThanParameters() {
        Findings fit = model.fit(marquardt(observed(Arrays.copyOf(exact, 2), 0.01)), bounded(Scale.LOG));
        assertEquals("not_tested", key(fit, "model_test.verdict"));
        assertEquals(5 + 1.96 * 0.01, number(fit, "parameters.source.upper"), 1e-3);
        assertTrue(holds(fit, "koc", 0.01) && holds(fit, "koc", 1));
    }

    @Test
    void aHalfLifeThatRunsOffToInfinityEndsSoonAndStaysOpen() {
        Fixtures.Curve decay = new Fixtures.Curve(20, (p, t) -> Math.exp(-t / p[0]));
        Findings fit =
                decay.fit(marquardt(observed(Matrices.of(20, t -> 1 + 0.003 * t), 0.05)), log("life", 10, 0, OPEN));
        assertEquals(true, key(fit, "converged"));
        assertTrue(decay.requests().size() <= 12, decay.requests().size() + " runs");
        assertTrue(holds(fit, "life", 1e3) && holds(fit, "life", 1e12));
        assertFalse(fit.warnings().isEmpty());
    }

    @Test
    void nonDetectsAloneGiveNoNarrowInterval() {
        Fixtures.Curve constant = new Fixtures.Curve(10, (p, t) -> p[0]);
        Findings fit = constant.fit(marquardt(observed(layout(10), new double[10], 0.1, 1)), log("c", 20, 1e-3, 100));
        assertEquals(true, key(fit, "converged"));
        assertTrue(estimate(fit, "c") < 0.8 && holds(fit, "c", 1e-3) && holds(fit, "c", 0.8));
    }
}
