package org.plumecast.ensemble.internal.sensitivity;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.plumecast.ensemble.internal.analysis.AnalysisFailure;
import org.plumecast.ensemble.internal.run.BatchEvaluator;
import org.plumecast.ensemble.internal.run.RunRequest;
import org.plumecast.ensemble.internal.run.RunResult;
import org.plumecast.ensemble.internal.sampling.Parameter;
import org.plumecast.ensemble.internal.sampling.ParameterSpace;
import org.plumecast.ensemble.internal.sampling.Scale;

/**
 * Finds the outputs and their derivatives at a point. Differences are one batch that replays the base run's time steps,
 * so that the choice of steps puts no noise into them. They stay within bounds: at a bound, or where a neighbour fails,
 * the other side is used.
 *
 * @param parameters the indices of those to differentiate by
 */
public record OutputJacobian(ParameterSpace space, int[] parameters, Derivatives derivatives) {
    /** Relative. It is well above the noise of a converged Newton iteration. */
    private static final double STEP = 1e-3;

    /** A finished run with a row of derivatives for each parameter, per SI unit of it; or the reason why not. */
    public RunResult at(double[] point, BatchEvaluator evaluator) {
        return at(List.of(point), evaluator).get(0);
    }

    /** @throws AnalysisFailure where the run fails */
    public RunResult.Finished require(double[] point, BatchEvaluator evaluator) {
        RunResult result = at(point, evaluator);
        if (result instanceof RunResult.Failed failed) {
            throw new AnalysisFailure("The run at which the derivatives are taken failed: " + failed.reason()
                    + (failed.lacksDerivatives()
                            ? ". Differences would be no better; morris, sobol and monte-carlo need neither."
                            : ""));
        }
        return (RunResult.Finished) result;
    }

    /** For several points, which share their batches. */
    public List<RunResult> at(List<double[]> points, BatchEvaluator evaluator) {
        if (derivatives == Derivatives.EXACT) {
            return evaluator.evaluate(points.stream()
                    .map(p -> RunRequest.of(p).withDerivatives(parameters))
                    .toList());
        }
        List<RunResult> bases = evaluator.evaluate(
                points.stream().map(p -> RunRequest.of(p).recordingSteps()).toList());
        List<List<Difference>> columns = new ArrayList<>();
        for (int i = 0; i < points.size(); i++) {
            double[] point = points.get(i);
            columns.add(
                    bases.get(i) instanceof RunResult.Finished base
                            ? Arrays.stream(parameters)
                                    .mapToObj(j -> new Difference(point, base, j))
                                    .toList()
                            : List.of());
        }
        List<Difference> all = columns.stream().flatMap(List::stream).toList();
        int sides = derivatives == Derivatives.CENTRAL ? 2 : 1;
        visit(
                all.stream()
                        .flatMap(each -> each.neighbours.stream().limit(sides))
                        .toList(),
                evaluator);
        visit(
                all.stream()
                        .filter(each -> !each.found())
                        .flatMap(each -> each.neighbours.stream().skip(sides))
                        .toList(),
                evaluator);
        return IntStream.range(0, points.size())
                .mapToObj(i -> assemble(bases.get(i), columns.get(i)))
                .toList();
    }

    private static void visit(List<Neighbour> neighbours, BatchEvaluator evaluator) {
        if (!neighbours.isEmpty()) {
            evaluator.evaluate(
                    neighbours.stream().map(Neighbour::request).toList(),
                    (result, i) ->
                            neighbours.get(i).difference().add(neighbours.get(i).value(), result));
        }
    }

    private static RunResult assemble(RunResult result, List<Difference> columns) {
        if (!(result instanceof RunResult.Finished base)) {
            return result;
        }
        for (Difference column : columns) {
            if (!column.found()) {
                return new RunResult.Failed(
                        "no derivative: by " + column.parameter.name() + ", " + column.trouble, base.effort());
            }
        }
        double[][] rows = columns.stream().map(Difference::slopes).toArray(double[][]::new);
        return new RunResult.Finished(base.outputs(), rows, base.steps(), base.effort());
    }

    private record Neighbour(Difference difference, double value, RunRequest request) {}

    /** The difference quotient for one parameter, between the outermost runs that finished. */
    private final class Difference {
        private final Parameter parameter;
        private final double[] base;
        private final double centre;
        private final List<Neighbour> neighbours = new ArrayList<>();
        private final TreeMap<Double, double[]> known = new TreeMap<>();
        private String trouble = "whose bounds leave no room";

        Difference(double[] point, RunResult.Finished run, int index) {
            parameter = space.parameters().get(index);
            base = run.outputs();
            centre = point[index];
            known.put(centre, base);
            Scale scale = parameter.scale();
            double step = step();
            for (double sign : new double[] {1, -1}) {
                double[] moved = point.clone();
                moved[index] = scale.fromSearch(scale.toSearch(centre) + sign * step);
                if (moved[index] >= parameter.lower() && moved[index] <= parameter.upper() && moved[index] != centre) {
                    neighbours.add(new Neighbour(
                            this, moved[index], RunRequest.of(moved).replaying(run.steps())));
                }
            }
        }

        /** In the search scale. */
        private double step() {
            Scale scale = parameter.scale();
            double room = scale.toSearch(parameter.upper()) - scale.toSearch(parameter.lower());
            double magnitude = scale == Scale.LOG || centre == 0 ? 1 : Math.abs(centre);
            return STEP * Math.min(magnitude, room);
        }

        void add(double value, RunResult result) {
            if (result instanceof RunResult.Failed failed) {
                trouble = "as the runs beside the point failed (" + failed.reason() + ")";
                return;
            }
            double[] outputs = ((RunResult.Finished) result).outputs();
            if (IntStream.range(0, base.length)
                    .anyMatch(i -> Double.isFinite(base[i]) && !Double.isFinite(outputs[i]))) {
                trouble = "as a crossing is lost beside the point";
            } else {
                known.put(value, outputs);
            }
        }

        boolean found() {
            return known.size() > 1;
        }

        /** Zero for an output that is infinite at the point. */
        double[] slopes() {
            Scale scale = parameter.scale();
            double span = (scale.toSearch(known.lastKey()) - scale.toSearch(known.firstKey())) * scale.slope(centre);
            double[] low = known.firstEntry().getValue();
            double[] high = known.lastEntry().getValue();
            return IntStream.range(0, base.length)
                    .mapToDouble(i -> Double.isFinite(base[i]) ? (high[i] - low[i]) / span : 0)
                    .toArray();
        }
    }
}
