package org.plumecast.app.benchmark;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.plumecast.ensemble.internal.analysis.Analysis;
import org.plumecast.ensemble.internal.analysis.Ensemble;
import org.plumecast.ensemble.internal.analysis.Findings;
import org.plumecast.ensemble.internal.analysis.MethodDescription;
import org.plumecast.ensemble.internal.analysis.Setting;
import org.plumecast.ensemble.internal.run.BatchEvaluator;
import org.plumecast.ensemble.internal.run.ForwardModel;
import org.plumecast.ensemble.internal.run.OutputLayout;
import org.plumecast.ensemble.internal.run.RunRequest;
import org.plumecast.ensemble.internal.run.RunResult;
import org.plumecast.ensemble.internal.run.RunStatistics;
import org.plumecast.ensemble.internal.sampling.Parameter;
import org.plumecast.ensemble.internal.sampling.ParameterSpace;
import org.plumecast.ensemble.internal.sampling.Posterior;
import org.plumecast.ensemble.internal.sampling.Prior;
import org.plumecast.ensemble.internal.sampling.Scale;
import org.plumecast.ensemble.internal.sensitivity.EffectCheck;
import org.plumecast.ensemble.internal.store.StudyRunner;

/**
 * How many runs the driver's one thread can take in for each second of its processor time: keyed, stored, written to
 * the tables and handed to an analysis. The runs come from embedded Spark and cost nothing to make.
 */
public final class IntakeBenchmark {
    private static final int PARAMETERS = 5;

    private record Instant(OutputLayout outputs, String fingerprint) implements ForwardModel {
        @Override
        public RunResult run(RunRequest request) {
            double[] values = new double[outputs.size()];
            Arrays.setAll(values, i -> request.parameters()[0] / (i + 3));
            return new RunResult.Finished(values, new double[0][], new double[0][], RunStatistics.NONE);
        }
    }

    private record Gathering(int runs) implements Analysis {
        @Override
        public String method() {
            return "gathering";
        }

        @Override
        public MethodDescription description() {
            return MethodDescription.sampledRisk("gathering");
        }

        @Override
        public List<String> objections(Setting setting) {
            return List.of();
        }

        @Override
        public Findings run(Setting setting, Posterior from, BatchEvaluator evaluator) {
            double[][] points = new double[runs][PARAMETERS];
            IntStream.range(0, runs).forEach(i -> Arrays.fill(points[i], setting.seed() + (double) i / runs));
            return new Findings(
                    Map.of("failed", new Ensemble(points, setting.outputs(), evaluator).failures()),
                    List.of(),
                    List.of(),
                    null);
        }
    }

    private IntakeBenchmark() {}

    public static void main(String[] arguments) throws IOException {
        try (TimedStudy study = new TimedStudy()) {
            for (int values : new int[] {10, 100, 1000}) {
                System.out.printf(
                        Locale.ROOT,
                        "With %d output values, the driver takes in %.0f runs a second%n",
                        values,
                        intake(
                                study.folder().resolve("values-" + values),
                                values,
                                Math.min(200_000, 10_000_000 / values)));
            }
        }
    }

    /** Of the second of two batches. */
    private static double intake(Path folder, int values, int runs) {
        List<Double> times = IntStream.range(0, values).mapToObj(i -> 1.0 + i).toList();
        Instant model = new Instant(new OutputLayout(List.of(new OutputLayout.Series("y", "", times))), "instant");
        ParameterSpace space = new ParameterSpace(
                IntStream.range(0, PARAMETERS)
                        .mapToObj(j -> new Parameter("x" + j, "", 1, 0, 3, Scale.LINEAR, new Prior.Uniform(0, 3)))
                        .toList(),
                List.of());
        long nanoseconds = 0;
        try (StudyRunner runner = StudyRunner.open(folder, true, model, "local[*]", Map.of(), (a, b, c, d) -> {})) {
            for (int seed = 1; seed <= 2; seed++) {
                Setting setting =
                        new Setting(space, IntStream.range(0, PARAMETERS).toArray(), new int[0], model.outputs(), seed);
                long before = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
                runner.run("batch", new EffectCheck(new Gathering(runs), setting), setting, null);
                nanoseconds = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - before;
            }
        }
        return runs / (nanoseconds * 1e-9);
    }
}
