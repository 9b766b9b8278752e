package org.plumecast.inversion.internal.method;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.plumecast.inversion.internal.method.Fixtures.assertWarns;
import static org.plumecast.inversion.internal.method.Fixtures.column;
import static org.plumecast.inversion.internal.method.Fixtures.estimate;
import static org.plumecast.inversion.internal.method.Fixtures.key;
import static org.plumecast.inversion.internal.method.Fixtures.marquardt;
import static org.plumecast.inversion.internal.method.Fixtures.normal;
import static org.plumecast.inversion.internal.method.Fixtures.number;
import static org.plumecast.inversion.internal.method.Fixtures.observed;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.plumecast.ensemble.internal.analysis.Findings;
import org.plumecast.inversion.benchmark.ClosedColumn;
import org.plumecast.inversion.benchmark.Survey;
import org.plumecast.inversion.benchmark.Trials;
import org.plumecast.inversion.internal.observation.ErrorModel;
import org.plumecast.inversion.internal.observation.Observation;
import org.plumecast.inversion.internal.observation.Observations;

/** A calibration or a forecast is right, or says why it may not be. */
class TrustTest {
    private static final double[] TRUTH = {0.1, 100 * ClosedColumn.DAY};

    private static Findings fit(ErrorModel stated, int method, long seed) {
        Survey survey = Survey.OFFSET;
        return Trials.METHODS
                .get(method)
                .apply(survey.observe(TRUTH, stated, survey.random(seed)))
                .run(survey.setting(seed, false), null, survey.column());
    }

    @Test
    void noChanceThatIsGivenAsReliableMissesTheExactOne() {
        List<Trials.Judged> answers = Stream.of(Survey.ONE_VISIT, Survey.FAR_WELL, Survey.THREE_WELLS)
                .flatMap(survey -> IntStream.range(0, 3).boxed().flatMap(seed -> Trials.judge(survey, seed).stream()))
                .toList();
        assertEquals(
                List.of(),
                answers.stream().filter(each -> each.claimed() && !each.held()).toList());
        assertTrue(answers.stream().filter(Trials.Judged::claimed).count() >= 9);
        assertTrue(answers.stream().anyMatch(each -> !each.held()));
    }

    /** The fit takes up some sets of offsets, and those cannot be seen. */
    @Test
    void anOffsetByWellIsNamedWhereItIsNotAllowedFor() {
        assertTrue(namings(new ErrorModel(ErrorModel.Kind.FACTOR, 0.2, 0, 0, 0, Set.of(), "")) >= 10);
        assertTrue(namings(Survey.OFFSET.noise()) <= 1);
    }

    private static long namings(ErrorModel stated) {
        return IntStream.range(0, 20)
                .filter(seed -> fit(stated, 1, seed).warnings().toString().contains("Set error.offset to estimate"))
                .count();
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 3})
    void errorsAreEstimatedByEachKindOfMethod(int method) {
        Findings estimated = fit(Survey.ESTIMATED, method, 1);
        assertEquals(List.of(), estimated.posterior().standing().doubts());

        assertEquals(Math.exp(0.2), number(estimated, "errors.concentrations.factor.estimate"), 0.05);
    }

    @Test
    void withEstimatedErrorsTheHalfLifesIntervalHolds() {
        for (Survey survey : List.of(Survey.CORRELATED, Survey.OFFSET)) {
            long held = IntStream.range(0, 20)
                    .filter(seed -> Trials.holdsHalfLife(survey, Survey.ESTIMATED, Trials.METHODS.get(1), seed))
                    .count();
            assertTrue(held >= 17, survey.name() + ": " + held + " of 20");
        }
    }

    @Test
    void aPoorFitDoesNotWidenAPriorAndAConflictIsNamed() {
        Fixtures.Curve level = new Fixtures.Curve(4, (p, t) -> p[0]);
        Findings poor = level.fit(marquardt(observed(new double[] {-30, 10, 40, -15}, 0.5)), normal("a", 0, 1));
        assertEquals("failed", key(poor, "model_test.verdict"));
        assertEquals(-1.96, number(poor, "parameters.a.lower"), 0.02);
        assertEquals(1.96, number(poor, "parameters.a.upper"), 0.02);
        assertWarns(
                level.fit(marquardt(observed(new double[] {4, 4.2, 3.9, 4.1}, 0.2)), normal("a", 0, 1)),
                "Check parameters.a.prior");
    }

    /** The band of a new value about a mean of n has the variance 1 + 1 / n. */
    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3})
    void laterValuesAreLeftOutAndPredictedWithTheirError(int method) {
        List<Observation> all = observed(new double[] {9.5, 10.5, 10.2, 9.8, 11.5, 30}, 1).all().stream()
                .map(each -> each.time() > 3 ? each.holdOut() : each)
                .toList();
        Findings fit = new Fixtures.Curve(6, (p, t) -> p[0])
                .fit(
                        Trials.METHODS.get(method).apply(new Observations("data.csv", all, true, List.of())),
                        normal("a", 10, 5));
        assertEquals(10, estimate(fit, "a"), 0.1);
        assertEquals(Map.of("count", 2, "coverage", 0.5), key(fit, "validation"));
        assertEquals(10 + 1.645 * Math.sqrt(1.25), column(fit, "validation", "upper")[0], 0.15);
    }
}
