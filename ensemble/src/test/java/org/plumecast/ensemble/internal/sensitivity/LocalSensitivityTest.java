package org.plumecast.ensemble.internal.sensitivity;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.plumecast.ensemble.internal.analysis.Studies.assertSays;
import static org.plumecast.ensemble.internal.analysis.Studies.column;
import static org.plumecast.ensemble.internal.analysis.Studies.cube;
import static org.plumecast.ensemble.internal.analysis.Studies.lognormal;
import static org.plumecast.ensemble.internal.analysis.Studies.number;
import static org.plumecast.ensemble.internal.analysis.Studies.run;
import static org.plumecast.ensemble.internal.analysis.Studies.space;
import static org.plumecast.ensemble.internal.analysis.Studies.uniform;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.plumecast.ensemble.internal.analysis.Findings;
import org.plumecast.ensemble.internal.analysis.Formula;
import org.plumecast.ensemble.internal.run.BatchEvaluator;
import org.plumecast.ensemble.internal.run.RunRequest;
import org.plumecast.ensemble.internal.run.RunResult;
import org.plumecast.ensemble.internal.sampling.Parameter;
import org.plumecast.ensemble.internal.sampling.ParameterSpace;
import org.plumecast.ensemble.internal.sampling.Scale;

class LocalSensitivityTest {
    private static final ParameterSpace SPACE = space(
            lognormal("k", 2e-3, 0.5), new Parameter("n", "", 3, 1, 5, Scale.LINEAR, null), uniform("idle", 0, 1));
    private static final Formula MODEL = Formula.series(2, x -> new double[] {1e3 * x[0] * x[1], x[1] * x[1]});

    @ParameterizedTest
    @EnumSource(Derivatives.class)
    void scalesByThePriorOrByATenthOfTheValue(Derivatives derivatives) {
        Findings found = run(new LocalSensitivity(derivatives), SPACE, MODEL, 1);
        double ofK = 6 * 0.5 * Math.log(10);
        double tolerance = derivatives == Derivatives.FORWARD ? 1e-3 : 1e-6;
        assertEquals(1, column(found, "sensitivities", "derivative")[0] / 3000, tolerance);
        assertArrayEquals(
                new double[] {ofK, 0.6, 0, 0, 1.8, 0}, column(found, "sensitivities", "scaled"), 10 * tolerance);
        assertEquals(2.4 / 0.9, number(found, "composite_by_parameter.n"), 10 * tolerance);
        assertEquals((ofK + 2.4) / 0.9, number(found, "composite_by_output.y"), 10 * tolerance);
        assertSays(found.warnings(), "no output depends on idle");
    }

    @Test
    void differencesAreOneBatchThatReplaysTheStepsWithinBounds() {
        List<List<RunRequest>> batches = new ArrayList<>();
        RunResult.Finished run = new OutputJacobian(SPACE, new int[] {1, 0}, Derivatives.CENTRAL)
                .require(new double[] {2e-3, 5, 0}, (requests, consumer) -> {
                    batches.add(requests);
                    BatchEvaluator.serial(MODEL).evaluate(requests, consumer);
                });
        assertEquals(List.of(1, 3), batches.stream().map(List::size).toList());
        for (RunRequest request : batches.get(1)) {
            assertArrayEquals(run.steps(), request.replay());
            assertTrue(request.parameters()[1] <= 5);
        }
        assertEquals(10, run.derivatives()[0][1], 0.01);
    }

    @Test
    void aFailedNeighbourGivesWayToTheOtherSide() {
        OutputJacobian jacobian = new OutputJacobian(cube(1, 0, 4), new int[] {0}, Derivatives.FORWARD);
        double[] point = {2};
        Formula cliff = Formula.of(x -> x[0] > 2 ? Double.NaN : 3 * x[0]);
        assertEquals(3, jacobian.require(point, BatchEvaluator.serial(cliff)).derivatives()[0][0], 1e-9);
        RunResult alone = jacobian.at(point, BatchEvaluator.serial(Formula.of(x -> x[0] == 2 ? 1 : Double.NaN)));
        assertEquals(
                "no derivative", assertInstanceOf(RunResult.Failed.class, alone).cause());
    }
}
