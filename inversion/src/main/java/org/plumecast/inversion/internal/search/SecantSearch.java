package org.plumecast.inversion.internal.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.plumecast.ensemble.internal.algebra.Matrices;
import org.plumecast.ensemble.internal.run.BatchEvaluator;
import org.plumecast.ensemble.internal.run.RunResult;
import org.plumecast.ensemble.internal.sensitivity.Derivatives;
import org.plumecast.inversion.internal.objective.FitPoint;
import org.plumecast.inversion.internal.objective.LinearisedResiduals;
import org.plumecast.inversion.internal.objective.Objective;
import org.plumecast.inversion.internal.objective.Unknowns;

/**
 * Slopes between runs far apart. A front that passes from cell to cell puts ripples on the objective, each with a
 * minimum of its own; derivatives see the ripple, and these see the valley.
 */
public final class SecantSearch {
    /** To each side, in strides. */
    private static final double REACH = 0.05;

    private static final double[] RADII = {1, 0.3, 0.1};

    /** A step that leaves more than this share of the objective is the last. */
    private static final double SLOW = 0.95;

    private SecantSearch() {}

    /** The ever better points that steps along secants reach, each for two batches; none where they find nothing. */
    static List<FitPoint> descend(FitPoint from, int mostSteps, Objective objective, BatchEvaluator evaluator) {
        List<FitPoint> reached = new ArrayList<>();
        FitPoint here = from;
        boolean paying = true;
        while (paying && reached.size() < mostSteps) {
            LinearisedResiduals model = at(here, objective, evaluator);
            List<double[]> steps = Arrays.stream(RADII)
                    .mapToObj(radius -> DampedStep.within(radius, model).x())
                    .toList();
            FitPoint best = Collections.min(objective.evaluate(steps, evaluator), FitPoint.BEST_FIRST);
            paying = here.objective() - best.objective() > (1 - SLOW) * model.misfit();
            if (best.objective() < here.objective()) {
                here = best;
                reached.add(best);
            }
        }
        return reached;
    }

    /** With secants for derivatives, from one batch. Where a side fails, the point itself stands in. */
    public static LinearisedResiduals at(FitPoint centre, Objective objective, BatchEvaluator evaluator) {
        Unknowns unknowns = objective.unknowns();
        double[] x = centre.x();
        List<double[]> sides = new ArrayList<>();
        for (int j = 0; j < x.length; j++) {
            for (int sign = -1; sign <= 1; sign += 2) {
                double[] side = x.clone();
                side[j] = unknowns.clamp(j, x[j] + sign * REACH * unknowns.stride(j, x[j]));
                sides.add(side);
            }
        }
        List<FitPoint> ends = objective.evaluate(sides, evaluator).stream()
                .map(end -> end.failed() ? centre : end)
                .toList();
        double[] outputs = centre.outputs();
        double[][] slopes = Matrices.of(x.length, outputs.length, (j, i) -> {
            FitPoint low = ends.get(2 * j);
            FitPoint high = ends.get(2 * j + 1);
            double span = (high.x()[j] - low.x()[j]) * unknowns.slope(j, x[j]);
            return span > 0 ? (high.outputs()[i] - low.outputs()[i]) / span : 0;
        });
        RunResult run = new RunResult.Finished(
                outputs, slopes, new double[0][], centre.run().effort());
        return new LinearisedResiduals(
                objective, new FitPoint(x, run, centre.residuals(), centre.objective()), Derivatives.FORWARD);
    }
}
