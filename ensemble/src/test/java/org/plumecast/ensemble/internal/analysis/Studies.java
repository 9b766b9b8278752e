package org.plumecast.ensemble.internal.analysis;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.plumecast.ensemble.internal.run.BatchEvaluator;
import org.plumecast.ensemble.internal.run.ForwardModel;
import org.plumecast.ensemble.internal.run.RunRequest;
import org.plumecast.ensemble.internal.sampling.Gaussian;
import org.plumecast.ensemble.internal.sampling.Parameter;
import org.plumecast.ensemble.internal.sampling.ParameterSpace;
import org.plumecast.ensemble.internal.sampling.Posterior;
import org.plumecast.ensemble.internal.sampling.Prior;
import org.plumecast.ensemble.internal.sampling.Scale;

/** Small studies for tests. */
public final class Studies {
    private static final double INF = Double.POSITIVE_INFINITY;

    private Studies() {}

    public static Parameter uniform(String name, double low, double high) {
        return new Parameter(name, "m", (low + high) / 2, low, high, Scale.LINEAR, new Prior.Uniform(low, high));
    }

    public static Parameter normal(String name, double mean, double sd) {
        return new Parameter(name, "m", mean, -INF, INF, Scale.LINEAR, new Prior.Normal(mean, sd));
    }

    public static Parameter lognormal(String name, double median, double sdLog10) {
        return new Parameter(name, "m2", median, 0, INF, Scale.LOG, new Prior.LogNormal(median, sdLog10));
    }

    public static ParameterSpace space(Parameter... parameters) {
        return new ParameterSpace(List.of(parameters), List.of());
    }

    /** Of parameters x0, x1 and so on. */
    public static ParameterSpace cube(int dimensions, double low, double high) {
        return space(IntStream.range(0, dimensions)
                .mapToObj(j -> uniform("x" + j, low, high))
                .toArray(Parameter[]::new));
    }

    /** Every parameter is varied. */
    public static Setting setting(ParameterSpace space, ForwardModel model, long seed, int... inherited) {
        return new Setting(
                space, IntStream.range(0, space.parameters().size()).toArray(), inherited, model.outputs(), seed);
    }

    public static Findings run(Analysis analysis, ParameterSpace space, ForwardModel model, long seed) {
        Setting setting = setting(space, model, seed);
        assertEquals(List.of(), analysis.objections(setting));
        return analysis.run(setting, null, BatchEvaluator.serial(model));
    }

    /** A normal posterior of the first two parameters, with unit variances. */
    public static Posterior posterior(double[] best, double correlation) {
        return posterior(best, correlation, parameters -> 0);
    }

    /** @param logRatio of the true posterior to the draws, at some parameters */
    public static Posterior posterior(double[] best, double correlation, ToDoubleFunction<double[]> logRatio) {
        return new Posterior() {
            @Override
            public double logRatio(RunRequest request, double[] outputs) {
                return logRatio.applyAsDouble(request.parameters());
            }

            @Override
            public int[] parameters() {
                return new int[] {0, 1};
            }

            @Override
            public double[] best() {
                return best;
            }

            @Override
            public double[][] covariance() {
                return new double[][] {{1, correlation}, {correlation, 1}};
            }

            @Override
            public double[] draw(double[] uniform) {
                double a = Gaussian.quantile(uniform[0]);
                double b = Gaussian.quantile(uniform[1]);
                return new double[] {
                    best[0] + a, best[1] + correlation * a + Math.sqrt(1 - correlation * correlation) * b
                };
            }
        };
    }

    /** What the summary holds at a path such as {@code outputs.y.0.mean}. */
    public static Object at(Findings findings, String path) {
        Object node = findings.summary();
        for (String key : path.split("\\.")) {
            node = node instanceof List<?> list ? list.get(Integer.parseInt(key)) : ((Map<?, ?>) node).get(key);
        }
        return node;
    }

    public static double number(Findings findings, String path) {
        return ((Number) at(findings, path)).doubleValue();
    }

    public static double[] column(Findings findings, String table, String column) {
        Table found = findings.tables().stream()
                .filter(each -> each.name().equals(table))
                .findFirst()
                .orElseThrow();
        int index = found.columns().stream().map(Table.Column::name).toList().indexOf(column);
        return found.rows().stream()
                .mapToDouble(row -> ((Number) row.get(index)).doubleValue())
                .toArray();
    }

    public static void assertSays(List<String> sentences, String words) {
        assertTrue(sentences.stream().anyMatch(sentence -> sentence.contains(words)), words + " not in " + sentences);
    }
}
