package org.plumecast.inversion.internal.worth;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.function.LongFunction;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.plumecast.ensemble.internal.algebra.Matrices;
import org.plumecast.ensemble.internal.algebra.MultivariateNormal;
import org.plumecast.ensemble.internal.analysis.Analysis;
import org.plumecast.ensemble.internal.analysis.Findings;
import org.plumecast.ensemble.internal.analysis.Setting;
import org.plumecast.ensemble.internal.risk.MonteCarlo;
import org.plumecast.ensemble.internal.run.OutputLayout;
import org.plumecast.ensemble.internal.run.RunRequest;
import org.plumecast.ensemble.internal.run.RunResult;
import org.plumecast.ensemble.internal.run.RunStatistics;
import org.plumecast.ensemble.internal.sampling.NormalScores;
import org.plumecast.ensemble.internal.sampling.Parameter;
import org.plumecast.ensemble.internal.sampling.ParameterSpace;
import org.plumecast.ensemble.internal.sampling.Posterior;
import org.plumecast.ensemble.internal.sampling.PosteriorQuality;
import org.plumecast.ensemble.internal.sampling.Prior;
import org.plumecast.ensemble.internal.sampling.Sampling;
import org.plumecast.ensemble.internal.sampling.Scale;
import org.plumecast.ensemble.internal.sampling.Weights;
import org.plumecast.ensemble.internal.unit.Unit;
import org.plumecast.inversion.internal.observation.ErrorModel;

/**
 * A synthetic study whose data worth is known. Six parameters are standard normal, every well is linear in them, and the
 * forecast is a function of one more linear combination u. Samples that explain a share r of u's variance explain
 * Var(E[forecast | sqrt(r) m]) of the forecast's, for a standard normal m, which a quadrature gives.
 */
public record GaussianSurvey(DoubleUnaryOperator link) {
    public static final DoubleUnaryOperator LINEAR = u -> u;

    /** Of unit length. */
    private static final double[] FORECAST = {0.8, 0.5, 0.3, Math.sqrt(0.02), 0, 0};

    private static final int TIMES = 8;
    private static final double OFFSET = 0.5;
    private static final double CORRELATION_TIME = 2;
    private static final double FACTOR = 0.3;
    private static final int NODES = 400;

    /** By the name of a well, what each of its samples takes from each parameter. */
    private static final Map<String, double[][]> WELLS = new TreeMap<>(Map.of(
            "near", new double[][] {{1, 0.8, 0.2, 0, 0.1, 0}},
            "far", new double[][] {{0, 0.3, 0.3, 0, 0.5, 0}},
            "aside", new double[][] {{0, 0, 0, 0, 1, 1}},
            "series2",
                    Matrices.of(
                            TIMES, FORECAST.length, (time, j) -> 0.6 * FORECAST[j] * time + Math.cos(time * (j + 1))),
            "series1", Matrices.of(TIMES, FORECAST.length, (time, j) -> 0.4 * Math.cos(0.4 * time * (j + 1) + j))));

    private static final List<Double> SAMPLED =
            IntStream.range(0, TIMES).mapToObj(time -> (double) time).toList();

    public static final ParameterSpace SPACE = new ParameterSpace(
            IntStream.range(0, FORECAST.length)
                    .mapToObj(j -> new Parameter(
                            "x" + j,
                            "",
                            0,
                            Double.NEGATIVE_INFINITY,
                            Double.POSITIVE_INFINITY,
                            Scale.LINEAR,
                            new Prior.Normal(0, 1)))
                    .toList(),
            List.of());

    public static final OutputLayout LAYOUT = new OutputLayout(Stream.concat(
                    Stream.of(new OutputLayout.Series("forecast", "", List.of())),
                    WELLS.keySet().stream()
                            .map(well ->
                                    new OutputLayout.Series(well, "", well.startsWith("series") ? SAMPLED : List.of())))
            .toList());

    /** The well "near" is the exponential of its combination, and has a factor for its error. */
    public static List<Candidate> candidates() {
        return WELLS.keySet().stream()
                .map(well -> new Candidate(
                        well,
                        well.startsWith("series") ? SAMPLED : List.of(),
                        Unit.si(""),
                        error(well),
                        Double.NEGATIVE_INFINITY))
                .toList();
    }

    private static ErrorModel error(String well) {
        return switch (well) {
            case "near" -> new ErrorModel(ErrorModel.Kind.FACTOR, FACTOR, 0, 0, 0, Set.of(), "");
            case "series1", "series2" ->
                new ErrorModel(ErrorModel.Kind.ABSOLUTE, 0, 1, CORRELATION_TIME, OFFSET, Set.of(), "");
            default -> new ErrorModel(0, 0.5);
        };
    }

    public Findings run(Analysis analysis, @Nullable Posterior from, long seed) {
        int[] all = IntStream.range(0, FORECAST.length).toArray();
        return analysis.run(
                new Setting(SPACE, all, from == null ? new int[0] : all, LAYOUT, seed), from, (requests, consumer) -> {
                    for (int run = 0; run < requests.size(); run++) {
                        consumer.accept(
                                new RunResult.Finished(
                                        outputs(requests.get(run).parameters()),
                                        new double[0][],
                                        new double[0][],
                                        RunStatistics.NONE),
                                run);
                    }
                });
    }

    private double[] outputs(double[] x) {
        DoubleStream.Builder outputs = DoubleStream.builder().add(link.applyAsDouble(Matrices.dot(FORECAST, x)));
        WELLS.forEach((well, rows) -> Arrays.stream(Matrices.times(rows, x))
                .map(value -> well.equals("near") ? Math.exp(value) : value)
                .forEach(outputs));
        return outputs.build().toArray();
    }

    /** The true worth of a well, by Kalman's formula for u. */
    public double worth(String well) {
        double[][] rows = Objects.requireNonNull(WELLS.get(well));
        ErrorModel error = error(well);
        double[][] covariance = Matrices.of(
                rows.length,
                rows.length,
                (i, j) -> Matrices.dot(rows[i], rows[j])
                        + Math.pow(error.spread() + error.absolute(), 2) * Math.exp(-Math.abs(i - j) / CORRELATION_TIME)
                        + error.offset() * error.offset());
        return explained(
                new MultivariateNormal(new double[rows.length], covariance).distance(Matrices.times(rows, FORECAST)));
    }

    /** The true first-order index of a parameter. */
    public double index(int parameter) {
        return explained(FORECAST[parameter] * FORECAST[parameter]);
    }

    private double explained(double share) {
        return conditionalVariance(share) / conditionalVariance(1);
    }

    private double conditionalVariance(double share) {
        double[] nodes = Matrices.of(NODES, k -> 16 * ((k + 0.5) / NODES - 0.5));
        double[] weights = Weights.ofLogarithms(Matrices.of(NODES, k -> -nodes[k] * nodes[k] / 2))
                .toArray();
        double[] means = Matrices.of(
                NODES,
                i -> Matrices.sum(
                        NODES,
                        k -> weights[k]
                                * link.applyAsDouble(Math.sqrt(share) * nodes[i] + Math.sqrt(1 - share) * nodes[k])));
        double mean = Matrices.dot(weights, means);
        return Matrices.sum(NODES, i -> weights[i] * (means[i] - mean) * (means[i] - mean));
    }

    /** Stands for a linearised calibration that is off centre: its weights lead back to the standard normal. */
    public static Posterior offCentre() {
        double shift = 0.4;
        return new Calibrated(
                uniform -> Matrices.of(uniform.length, j -> NormalScores.of(uniform[j]) + (j < 2 ? shift : 0)),
                x -> -shift * (x[0] + x[1]),
                Double.POSITIVE_INFINITY);
    }

    /** Stands for a sampled posterior of so many points, which a forecast draws again and again. */
    public static Posterior ofPoints(int count, long seed) {
        double[][] points = Sampling.RANDOM.points(count, FORECAST.length, seed + 1_000_000);
        return new Calibrated(
                uniform -> Arrays.stream(points[(int) (uniform[0] * count)])
                        .map(NormalScores::of)
                        .toArray(),
                x -> 0,
                count);
    }

    private record Calibrated(UnaryOperator<double[]> drawing, ToDoubleFunction<double[]> ratio, double samples)
            implements Posterior {
        @Override
        public int[] parameters() {
            return IntStream.range(0, FORECAST.length).toArray();
        }

        @Override
        public double[] best() {
            return new double[FORECAST.length];
        }

        @Override
        public double[][] covariance() {
            return Matrices.identity(FORECAST.length);
        }

        @Override
        public double[] draw(double[] uniform) {
            return drawing.apply(uniform);
        }

        @Override
        public double logRatio(RunRequest request, double[] outputs) {
            return ratio.applyAsDouble(request.parameters());
        }

        @Override
        public PosteriorQuality standing() {
            return new PosteriorQuality(PosteriorQuality.Basis.SAMPLED, samples, List.of(), true, new int[0]);
        }
    }

    /** How one figure fared over many seeds. */
    public record Score(double truth, double mean, double width, double coverage) {}

    /** Scores every candidate and every index, by name. */
    public Map<String, Score> score(int runs, int seeds, LongFunction<@Nullable Posterior> from) {
        Map<String, List<double[]>> found = new TreeMap<>();
        for (long seed = 0; seed < seeds; seed++) {
            Posterior posterior = from.apply(seed);
            collect(
                    run(new DataWorth(runs, "forecast", null, candidates(), Monitoring.NONE), posterior, seed),
                    "candidates",
                    found);
            collect(
                    run(new MonteCarlo(runs, Sampling.LATIN_HYPERCUBE, Map.of()), posterior, seed),
                    "sensitivities",
                    found);
        }
        Map<String, Score> scores = new LinkedHashMap<>();
        found.forEach((name, all) -> {
            double truth = WELLS.containsKey(name) ? worth(name) : index(Integer.parseInt(name.substring(1)));
            ToDoubleFunction<ToDoubleFunction<double[]>> mean =
                    figure -> all.stream().mapToDouble(figure).average().orElseThrow();
            scores.put(
                    name,
                    new Score(
                            truth,
                            mean.applyAsDouble(each -> each[0]),
                            mean.applyAsDouble(each -> each[2] - each[1]),
                            mean.applyAsDouble(each -> each[1] <= truth + 1e-9 && truth - 1e-9 <= each[2] ? 1 : 0)));
        });
        return scores;
    }

    /** In both tables, a row ends with an estimate and its interval. */
    private static void collect(Findings findings, String table, Map<String, List<double[]>> found) {
        findings.tables().stream()
                .filter(each -> each.name().equals(table))
                .flatMap(each -> each.rows().stream())
                .filter(row -> table.equals("candidates") || "forecast".equals(row.get(0)))
                .forEach(row -> found.computeIfAbsent(
                                String.valueOf(row.get(table.equals("candidates") ? 0 : 2)), name -> new ArrayList<>())
                        .add(Matrices.of(3, k -> (Double) Objects.requireNonNull(row.get(row.size() - 3 + k)))));
    }
}
