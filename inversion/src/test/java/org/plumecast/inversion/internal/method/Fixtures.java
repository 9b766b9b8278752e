package org.plumecast.inversion.internal.method;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.ObjIntConsumer;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.plumecast.ensemble.internal.algebra.Matrices;
import org.plumecast.ensemble.internal.analysis.Analysis;
import org.plumecast.ensemble.internal.analysis.Findings;
import org.plumecast.ensemble.internal.analysis.Setting;
import org.plumecast.ensemble.internal.analysis.Table;
import org.plumecast.ensemble.internal.run.BatchEvaluator;
import org.plumecast.ensemble.internal.run.OutputLayout;
import org.plumecast.ensemble.internal.run.RunRequest;
import org.plumecast.ensemble.internal.run.RunResult;
import org.plumecast.ensemble.internal.run.RunStatistics;
import org.plumecast.ensemble.internal.sampling.Parameter;
import org.plumecast.ensemble.internal.sampling.ParameterSpace;
import org.plumecast.ensemble.internal.sampling.Posterior;
import org.plumecast.ensemble.internal.sampling.Prior;
import org.plumecast.ensemble.internal.sampling.Sampling;
import org.plumecast.ensemble.internal.sampling.Scale;
import org.plumecast.ensemble.internal.sensitivity.Derivatives;
import org.plumecast.inversion.benchmark.Trials;
import org.plumecast.inversion.internal.objective.Loss;
import org.plumecast.inversion.internal.objective.ResidualScale;
import org.plumecast.inversion.internal.observation.ErrorModel;
import org.plumecast.inversion.internal.observation.Observation;
import org.plumecast.inversion.internal.observation.Observations;

/** Small analytic models, their data, and ways to read findings. */
final class Fixtures {
    static final double OPEN = Double.POSITIVE_INFINITY;

    private Fixtures() {}

    /** One output, y, at the times 0, 1, 2 and so on. A value that is not finite fails the run. */
    static final class Curve implements BatchEvaluator {
        final int size;
        final ToDoubleBiFunction<double[], Integer> value;
        final List<List<RunRequest>> batches = new ArrayList<>();

        Curve(int size, ToDoubleBiFunction<double[], Integer> value) {
            this.size = size;
            this.value = value;
        }

        double[] at(double... p) {
            return Matrices.of(size, i -> value.applyAsDouble(p, i));
        }

        /** By a fourth-order difference, which stands in for an exact one. */
        private double[] derivative(double[] p, int j) {
            double h = 1e-4 * (p[j] == 0 ? 1 : Math.abs(p[j]));
            double[][] near = Stream.of(-2, -1, 1, 2)
                    .map(k -> at(Matrices.of(p.length, l -> p[l] + (l == j ? k * h : 0))))
                    .toArray(double[][]::new);
            return Matrices.of(size, i -> (near[0][i] - near[3][i] + 8 * (near[2][i] - near[1][i])) / (12 * h));
        }

        @Override
        public void evaluate(List<RunRequest> requests, ObjIntConsumer<RunResult> consumer) {
            batches.add(requests);
            for (int i = 0; i < requests.size(); i++) {
                double[] p = requests.get(i).parameters();
                double[] outputs = at(p);
                double[][] derivatives = Arrays.stream(requests.get(i).differentiate())
                        .mapToObj(j -> derivative(p, j))
                        .toArray(double[][]::new);
                consumer.accept(
                        Arrays.stream(outputs).allMatch(Double::isFinite)
                                ? new RunResult.Finished(outputs, derivatives, new double[0][], RunStatistics.NONE)
                                : new RunResult.Failed("no convergence: planted", RunStatistics.NONE),
                        i);
            }
        }

        List<RunRequest> requests() {
            return batches.stream().flatMap(List::stream).toList();
        }

        Findings fit(Analysis analysis, Parameter... parameters) {
            return run(analysis, setting(layout(size), 1, parameters), this);
        }
    }

    static OutputLayout layout(int size) {
        return new OutputLayout(List.of(new OutputLayout.Series(
                "y", "", IntStream.range(0, size).mapToObj(i -> (double) i).toList())));
    }

    static Setting setting(OutputLayout layout, long seed, Parameter... parameters) {
        return setting(layout, seed, new ParameterSpace(List.of(parameters), List.of()));
    }

    static Setting setting(OutputLayout layout, long seed, ParameterSpace space) {
        return new Setting(space, IntStream.range(0, space.parameters().size()).toArray(), new int[0], layout, seed);
    }

    static Findings run(Analysis analysis, Setting setting, BatchEvaluator evaluator) {
        assertEquals(List.of(), analysis.objections(setting));
        return analysis.run(setting, null, evaluator);
    }

    static Parameter free(String name, double start) {
        return linear(name, start, -OPEN, OPEN);
    }

    static Parameter linear(String name, double start, double lower, double upper) {
        return new Parameter(name, "", start, lower, upper, Scale.LINEAR, null);
    }

    static Parameter log(String name, double start, double lower, double upper) {
        return new Parameter(name, "", start, lower, upper, Scale.LOG, null);
    }

    static Parameter normal(String name, double mean, double sd) {
        return new Parameter(name, "", mean, -OPEN, OPEN, Scale.LINEAR, new Prior.Normal(mean, sd));
    }

    static double[] noisy(double[] values, double sd, long seed) {
        Random random = new Random(new SplittableRandom(seed).nextLong());
        return Arrays.stream(values)
                .map(value -> value + sd * random.nextGaussian())
                .toArray();
    }

    static Observations observed(double[] values, double sd) {
        return observed(layout(values.length), values, sd, -OPEN);
    }

    /** A value for each of a layout's first cells; one below the limit becomes a non-detect. */
    static Observations observed(OutputLayout layout, double[] values, double sd, double limit) {
        List<Observation> all = layout.cells().stream()
                .limit(values.length)
                .map(cell -> {
                    double value = values[cell.index()];
                    return new Observation(
                            cell.output(), cell.time(), Math.max(value, limit), sd, value < limit, cell.index() + 2);
                })
                .toList();
        return new Observations("data.csv", all, true, List.of());
    }

    static Observations withoutErrors(double[] values) {
        return new Observations("data.csv", observed(values, 1).all(), false, List.of());
    }

    static LevenbergMarquardt marquardt(Observations observations) {
        return marquardt(observations, Loss.LEAST_SQUARES, Derivatives.EXACT);
    }

    static LevenbergMarquardt marquardt(Observations observations, Loss loss, Derivatives derivatives) {
        return new LevenbergMarquardt(
                observations,
                loss,
                ResidualScale.LINEAR,
                derivatives,
                LevenbergMarquardt.DEFAULT_ITERATIONS,
                1,
                LevenbergMarquardt.DEFAULT_TOLERANCE);
    }

    static Object key(Findings findings, String path) {
        return Trials.key(findings, path);
    }

    static double number(Findings findings, String path) {
        return ((Number) key(findings, path)).doubleValue();
    }

    static double estimate(Findings findings, String parameter) {
        return number(findings, "parameters." + parameter + ".estimate");
    }

    static boolean holds(Findings findings, String parameter, double truth) {
        return number(findings, "parameters." + parameter + ".lower") <= truth
                && truth <= number(findings, "parameters." + parameter + ".upper");
    }

    /** NaN stands for null, and 1 for true. */
    static double[] column(Findings findings, String table, String column) {
        Table found = findings.tables().stream()
                .filter(each -> each.name().equals(table))
                .findFirst()
                .orElseThrow();
        int index = found.columns().stream().map(Table.Column::name).toList().indexOf(column);
        return found.rows().stream()
                .map(row -> row.get(index))
                .mapToDouble(cell -> cell instanceof Boolean flag
                        ? (flag ? 1 : 0)
                        : cell == null ? Double.NaN : ((Number) cell).doubleValue())
                .toArray();
    }

    static void assertWarns(Findings findings, String words) {
        assertTrue(
                findings.warnings().stream().anyMatch(each -> each.contains(words)),
                findings.warnings().toString());
    }

    static double[][] draws(Findings findings, int count) {
        Posterior posterior = findings.posterior();
        return Arrays.stream(Sampling.LATIN_HYPERCUBE.points(count, posterior.parameters().length, 3))
                .map(posterior::draw)
                .toArray(double[][]::new);
    }

    /** Skips the test where the public files are absent. */
    static Path publicFile(String name) {
        String folder = System.getenv("PLUMECAST_PUBLIC_DATA");
        assumeTrue(folder != null, "PLUMECAST_PUBLIC_DATA is not set");
        return Path.of(folder, name);
    }

    /** At the times 0, 1, 2 and so on, with a study's error. */
    static Observations observed(double[] values, ErrorModel error) {
        return new Observations(
                "data.csv",
                IntStream.range(0, values.length)
                        .mapToObj(t -> new Observation("y", (double) t, values[t], 1, false, t + 2, false).with(error))
                        .toList(),
                true,
                List.of());
    }
}
