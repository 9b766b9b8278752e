package org.plumecast.ensemble.internal.store;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.plumecast.ensemble.internal.analysis.Findings;
import org.plumecast.ensemble.internal.run.BatchEvaluator;
import org.plumecast.ensemble.internal.run.RunRequest;
import org.plumecast.ensemble.internal.run.RunResult;
import org.plumecast.ensemble.internal.run.RunStatistics;
import org.plumecast.simulator.internal.diagnosis.RunWarning;

class EarlyEndTest {
    private static final RunRequest WHOLE = RunRequest.of(1);

    @Test
    void aShortenedRunIsNotStoredAsAWholeOne() {
        assertNotEquals(RunCodec.key(WHOLE), RunCodec.key(WHOLE.endingAt(0)));
        assertNotEquals(RunCodec.key(WHOLE.endingAt(1)), RunCodec.key(WHOLE.endingAt(2)));
        assertEquals(RunCodec.key(WHOLE), RunCodec.key(WHOLE.endingAt(Double.POSITIVE_INFINITY)));
    }

    @Test
    void aLateWarningIsCountedAmongTheRunsThatCameSoFar() {
        BatchEvaluator model = (requests, consumer) -> requests.forEach(request -> {
            boolean whole = !Double.isFinite(request.until());
            RunStatistics effort =
                    new RunStatistics(0, 0, 0, 0, whole ? List.of(new RunWarning("late", "trouble", true)) : List.of());
            consumer.accept(
                    new RunResult.Finished(
                            new double[] {1, whole ? 2 : Double.NaN}, new double[0][], new double[0][], effort),
                    0);
        });
        WarningTally tally = new WarningTally();
        tally.watching(model).evaluate(List.of(WHOLE.endingAt(1), WHOLE.endingAt(1), WHOLE));
        assertEquals(
                List.of("In the 1 run that went past the last observation: trouble."),
                tally.addedTo(new Findings(Map.of(), List.of(), List.of(), null))
                        .warnings());
    }
}
