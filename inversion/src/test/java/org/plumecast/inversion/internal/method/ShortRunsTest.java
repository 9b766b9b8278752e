package org.plumecast.inversion.internal.method;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.plumecast.ensemble.internal.algebra.Matrices;
import org.plumecast.ensemble.internal.analysis.Analysis;
import org.plumecast.ensemble.internal.analysis.Findings;
import org.plumecast.ensemble.internal.analysis.Table;
import org.plumecast.ensemble.internal.run.BatchEvaluator;
import org.plumecast.ensemble.internal.run.RunRequest;
import org.plumecast.ensemble.internal.run.RunResult;
import org.plumecast.ensemble.internal.run.RunStatistics;
import org.plumecast.ensemble.internal.sensitivity.Derivatives;
import org.plumecast.inversion.internal.objective.Loss;
import org.plumecast.inversion.internal.objective.ResidualScale;
import org.plumecast.inversion.internal.observation.Observations;

/** A synthetic decay curve with 20 values, of which the first 8 are observed. */
class ShortRunsTest {
    private static final int SIZE = 20;

    private final Fixtures.Curve curve = new Fixtures.Curve(SIZE, (p, i) -> p[0] * Math.exp(-p[1] * i));
    private final Observations data = Fixtures.observed(
            Fixtures.layout(SIZE), Fixtures.noisy(Arrays.copyOf(curve.at(5, 0.2), 8), 0.05, 1), 0.05, -Fixtures.OPEN);
    private final List<RunRequest> whole = new ArrayList<>();

    /** @param trouble of a run that goes to the end, or null */
    private BatchEvaluator endingEarly(Function<RunRequest, @Nullable String> trouble) {
        return (requests, consumer) -> curve.evaluate(requests, (result, index) -> {
            RunRequest request = requests.get(index);
            String reason = Double.isFinite(request.until()) ? null : trouble.apply(request);
            if (!Double.isFinite(request.until())) {
                whole.add(request);
            }
            RunResult.Finished run = (RunResult.Finished) result;
            double[] outputs = Matrices.of(SIZE, i -> i <= request.until() ? run.outputs()[i] : Double.NaN);
            double[][] slopes = Matrices.of(
                    run.derivatives().length, SIZE, (j, i) -> i <= request.until() ? run.derivatives()[j][i] : 0);
            consumer.accept(
                    reason != null
                            ? new RunResult.Failed(reason, RunStatistics.NONE)
                            : new RunResult.Finished(outputs, slopes, run.steps(), RunStatistics.NONE),
                    index);
        });
    }

    private static Findings fit(Analysis analysis, BatchEvaluator evaluator) {
        return Fixtures.run(
                analysis,
                Fixtures.setting(
                        Fixtures.layout(SIZE), 1, Fixtures.log("a", 3, 1, 10), Fixtures.log("k", 0.1, 0.01, 1)),
                evaluator);
    }

    private static List<List<@Nullable Object>> rows(Findings findings, String name) {
        Table table = findings.tables().stream()
                .filter(each -> each.name().equals(name))
                .findFirst()
                .orElseThrow();
        List<List<@Nullable Object>> rows = new ArrayList<>();
        table.rows().forEach(rows::add);
        return rows;
    }

    @ParameterizedTest
    @CsvSource({"false, EXACT, 1", "false, FORWARD, 3", "true, EXACT, 1"})
    void onlyTheEstimateIsRunWholeAndTheFindingsAreTheSame(boolean genetic, Derivatives derivatives, int wholeRuns) {
        Analysis analysis = genetic
                ? new Genetic(data, Loss.LEAST_SQUARES, ResidualScale.LINEAR, derivatives, 10, 3, true)
                : Fixtures.marquardt(data, Loss.LEAST_SQUARES, derivatives);
        Findings expected = fit(analysis, curve);
        Findings found = fit(analysis, endingEarly(request -> null));
        assertEquals(wholeRuns, whole.size());
        assertEquals(expected.summary(), found.summary());
        expected.tables().forEach(table -> assertEquals(rows(expected, table.name()), rows(found, table.name())));
    }

    @Test
    void secantsGiveTheBandWhereOnlyTheLaterPartHasNoDerivatives() {
        Findings expected = fit(Fixtures.marquardt(data), curve);
        Findings found = fit(
                Fixtures.marquardt(data),
                endingEarly(request -> request.differentiate().length > 0 ? "no derivative: planted" : null));
        assertEquals(expected.summary(), found.summary());
        double[] halves = List.of(expected, found).stream()
                .map(findings -> rows(findings, "fitted").get(SIZE - 1))
                .mapToDouble(row -> (double) row.get(5) - (double) row.get(3))
                .toArray();
        assertEquals(halves[0], halves[1], 0.1 * halves[0]);
    }

    @Test
    void anEstimateThatFailsLaterSaysSoAndHasNoLaterValues() {
        Findings found = fit(Fixtures.marquardt(data), endingEarly(request -> "stalled: planted"));
        assertTrue(String.valueOf(found.summary().get(Findings.CAVEATS)).contains("fails after the last observation"));
        assertEquals(
                SIZE - 8,
                rows(found, "fitted").stream()
                        .filter(row -> row.subList(3, 6).stream().allMatch(cell -> cell == null))
                        .count());
    }
}
