package org.plumecast.inversion.internal.search;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.DoubleStream;
import org.plumecast.ensemble.internal.algebra.Matrices;
import org.plumecast.ensemble.internal.run.BatchEvaluator;
import org.plumecast.ensemble.internal.run.MapLayout;
import org.plumecast.ensemble.internal.run.OutputLayout;
import org.plumecast.ensemble.internal.run.RunResult;
import org.plumecast.inversion.internal.objective.FitPoint;
import org.plumecast.inversion.internal.objective.LinearisedResiduals;
import org.plumecast.inversion.internal.objective.Objective;

/** A search needs only the values that are fitted, so its runs end at the last of them. Only its result is run whole. */
public final class TruncatedRuns {
    private TruncatedRuns() {}

    /** Its runs have NaN for later values. When a value without a time is known, only the model can tell. */
    public static BatchEvaluator of(Objective objective, BatchEvaluator evaluator) {
        double[] times = objective.unknowns().setting().outputs().cells().stream()
                .map(OutputLayout.Cell::time)
                .mapToDouble(time -> Objects.requireNonNullElse(time, Double.POSITIVE_INFINITY))
                .toArray();
        double until = Arrays.stream(objective.simulated(times)).max().orElseThrow();
        DoubleStream mapped = objective.unknowns().setting().outputs().maps().stream()
                .flatMap(map -> map.frames().stream())
                .mapToDouble(MapLayout.Frame::time);
        if (DoubleStream.concat(Arrays.stream(times), mapped).allMatch(time -> time <= until)) {
            return evaluator;
        }
        return (requests, consumer) -> evaluator.evaluate(
                requests.stream().map(each -> each.endingAt(until)).toList(), consumer);
    }

    /**
     * A search's result with every value and its slopes. Where the later part has no derivatives, secants stand in for
     * them. Where it cannot be run at all, the result stays as it is.
     *
     * @param evaluator of whole runs
     */
    public static LinearisedResiduals completed(
            LinearisedResiduals end, MultiStartSearch search, BatchEvaluator evaluator) {
        if (isWhole(end)) {
            return end;
        }
        Objective objective = end.objective();
        List<double[]> x = List.of(end.point().x());
        FitPoint whole = search.differentiate(x, evaluator).get(0);
        if (whole.lacksDerivatives()) {
            FitPoint plain = objective.evaluate(x, evaluator).get(0);
            whole = plain.failed()
                    ? plain
                    : SecantSearch.at(plain, objective, evaluator).point();
        }
        return whole.failed() ? end : end.withRun(joined(end.point(), whole));
    }

    public static boolean isWhole(LinearisedResiduals end) {
        return ((RunResult.Finished) end.point().run()).isWhole();
    }

    /** What the search found is kept as it is. */
    private static RunResult joined(FitPoint early, FitPoint whole) {
        double[] known = early.outputs();
        return new RunResult.Finished(
                Matrices.of(known.length, i -> (Double.isNaN(known[i]) ? whole : early).outputs()[i]),
                Matrices.of(
                        early.x().length,
                        known.length,
                        (j, i) -> (Double.isNaN(known[i]) ? whole : early).derivatives()[j][i]),
                new double[0][],
                whole.run().effort());
    }
}
