package org.plumecast.ensemble.internal.sensitivity;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.plumecast.ensemble.internal.analysis.Studies.assertSays;
import static org.plumecast.ensemble.internal.analysis.Studies.cube;
import static org.plumecast.ensemble.internal.analysis.Studies.number;

import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.plumecast.ensemble.internal.analysis.Analysis;
import org.plumecast.ensemble.internal.analysis.Findings;
import org.plumecast.ensemble.internal.analysis.Formula;
import org.plumecast.ensemble.internal.analysis.Setting;
import org.plumecast.ensemble.internal.analysis.Studies;
import org.plumecast.ensemble.internal.run.BatchEvaluator;

class EffectCheckTest {
    private Findings findings;
    private int extraRuns;

    private List<String> idle(Analysis analysis, int parameters, Formula model) {
        Setting setting = Studies.setting(cube(parameters, 1, 2), model, 1);
        EffectCheck check = new EffectCheck(analysis, setting);
        findings = check.run(setting, null, BatchEvaluator.serial(model));
        extraRuns = 0;
        return check.idle((requests, consumer) -> {
            extraRuns += requests.size();
            BatchEvaluator.serial(model).evaluate(requests, consumer);
        });
    }

    static Stream<Analysis> methods() {
        return Stream.of(
                new Sobol(16),
                new Morris(4, 4),
                new LocalSensitivity(Derivatives.EXACT),
                new LocalSensitivity(Derivatives.CENTRAL));
    }

    @ParameterizedTest
    @MethodSource("methods")
    void namesTheParametersThatChangeNothingAndNoOther(Analysis analysis) {
        assertEquals(List.of("x1", "x3"), idle(analysis, 4, Formula.of(x -> x[0] + 1e-3 * x[2])));
        assertEquals(List.of(), idle(analysis, 2, Formula.of(x -> x[0] + 1e-8 * x[1])));
    }

    @Test
    void aSpreadAtRoundOffIsNone() {
        Formula rounded = Formula.of(x -> 43.3 * (1 + 2e-15 * x[0]));
        assertEquals(List.of("x0", "x1"), idle(new Sobol(16), 2, rounded));
        assertSays(findings.warnings(), "nothing to rank");
        idle(new Morris(4, 4), 2, rounded);
        assertEquals(0, number(findings, "indices.y.x0.mu_star"));
    }

    @Test
    void anEffectThatShowsOnlyInPartOfTheRangeIsAnEffect() {
        Formula rare = Formula.of(x -> x[0] > 1.9 ? x[1] : 0);
        assertEquals(List.of("x2"), idle(new Sobol(32), 3, rare));
        assertEquals(
                List.of("x1"), idle(new LocalSensitivity(Derivatives.EXACT), 2, Formula.of(x -> x[0] > 1.9 ? 1 : 0)));
    }

    @Test
    void aParameterThatMakesRunsFailIsNotIdle() {
        Formula failing = Formula.of(x -> x[1] > 1.9 ? Double.NaN : x[0]);
        assertEquals(List.of(), idle(new LocalSensitivity(Derivatives.EXACT), 2, failing));
    }

    @Test
    void derivativesSpareTheRuns() {
        Formula sum = Formula.of(x -> Arrays.stream(x).sum());
        idle(new LocalSensitivity(Derivatives.EXACT), 5, sum);
        assertEquals(0, extraRuns);
        idle(new Morris(2, 4), 30, sum);
        assertEquals(1, extraRuns);
        idle(new Sobol(16), 5, sum);
        assertEquals(1 + 5, extraRuns);
    }

    @Test
    void itPassesOnAllThatAnAnalysisDeclares() throws NoSuchMethodException {
        for (Method method : Analysis.class.getMethods()) {
            Method own = EffectCheck.class.getMethod(method.getName(), method.getParameterTypes());
            assertTrue(own.getDeclaringClass() != Analysis.class, method.getName());
        }
    }
}
