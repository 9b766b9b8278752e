package org.plumecast.inversion.benchmark;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.plumecast.ensemble.internal.algebra.Matrices;
import org.plumecast.ensemble.internal.analysis.Setting;
import org.plumecast.ensemble.internal.analysis.SortedSample;
import org.plumecast.ensemble.internal.run.OutputLayout;
import org.plumecast.ensemble.internal.sampling.Gaussian;
import org.plumecast.ensemble.internal.sampling.Parameter;
import org.plumecast.ensemble.internal.sampling.ParameterSpace;
import org.plumecast.ensemble.internal.sampling.Prior;
import org.plumecast.ensemble.internal.sampling.Scale;
import org.plumecast.ensemble.internal.sampling.Weights;
import org.plumecast.inversion.internal.observation.ErrorModel;
import org.plumecast.inversion.internal.observation.ErrorModel.Kind;
import org.plumecast.inversion.internal.observation.ErrorModel.Part;
import org.plumecast.inversion.internal.observation.Observation;
import org.plumecast.inversion.internal.observation.Observations;

/**
 * A design for synthetic data on the {@link ClosedColumn}. The noise and the exact posterior are worked out here, with
 * none of the product's likelihood.
 *
 * @param noise the errors that the data get
 * @param limit below which a value is a non-detect
 */
public record Survey(String name, ClosedColumn column, List<Parameter> parameters, ErrorModel noise, double limit) {
    private static final Parameter KOC = lognormal("koc", 0.089, 0.4);
    private static final Parameter HALF_LIFE = lognormal("half_life", 120 * ClosedColumn.DAY, 0.4);

    /** What {@code error: estimate} stands for, with a sample at every step. */
    public static final ErrorModel ESTIMATED = new ErrorModel(
            Kind.FACTOR,
            Math.log(1.5),
            0,
            ClosedColumn.STEP,
            0.2,
            Set.of(Part.SPREAD, Part.CORRELATION_TIME, Part.OFFSET),
            "concentrations");

    public static final Survey ONE_VISIT = new Survey(
            "one late sample",
            new ClosedColumn(List.of(4), List.of(24)),
            List.of(lognormal("koc", 0.25, 0.5), lognormal("half_life", 120 * ClosedColumn.DAY, 0.1)),
            new ErrorModel(0.15, 1),
            2);
    public static final Survey FAR_WELL = new Survey(
            "a far well, often clean",
            new ClosedColumn(List.of(8), every(3, 6)),
            List.of(KOC, HALF_LIFE),
            new ErrorModel(0.2, 1),
            5);
    public static final Survey THREE_WELLS = new Survey(
            "three wells",
            new ClosedColumn(List.of(2, 4, 6), every(3, 12)),
            List.of(KOC, HALF_LIFE),
            new ErrorModel(0.3, 1),
            3);
    public static final Survey FOUR_UNKNOWNS = new Survey(
            "four parameters, bounded priors",
            new ClosedColumn(List.of(3, 7), every(6, 4)),
            List.of(
                    KOC,
                    new Parameter("half_life", "s", 2e7, 5e6, 6e7, Scale.LINEAR, new Prior.Triangular(5e6, 6e6, 6e7)),
                    new Parameter("release", "", 1, 0.1, 10, Scale.LOG, new Prior.LogUniform(0.1, 10)),
                    new Parameter("flow", "", 1, 0.4, 2, Scale.LINEAR, new Prior.Uniform(0.4, 2))),
            new ErrorModel(0.1, 1),
            3);
    public static final Survey FIELD_ERRORS = new Survey(
            "a factor, correlation and offsets",
            new ClosedColumn(List.of(2, 5, 8), every(3, 8)),
            List.of(KOC, HALF_LIFE, lognormal("release", 1, 0.3)),
            new ErrorModel(Kind.FACTOR, Math.log(1.5), 0.5, 180 * ClosedColumn.DAY, Math.log(1.3), Set.of(), ""),
            5);
    public static final List<Survey> ALL = List.of(ONE_VISIT, FAR_WELL, THREE_WELLS, FOUR_UNKNOWNS, FIELD_ERRORS);

    /** Monthly samples whose errors have a lag-one correlation of 0.8, or an offset by well as large as the noise. */
    public static final Survey CORRELATED =
            monthly("lag-one correlation 0.8", List.of(3, 5), -ClosedColumn.STEP / Math.log(0.8), 0);

    public static final Survey OFFSET = monthly("an offset by well", List.of(2, 4, 6), 0, 0.2);

    private static Survey monthly(String name, List<Integer> wells, double correlationTime, double offset) {
        return new Survey(
                name,
                new ClosedColumn(
                        wells, IntStream.range(3, 3 + 72 / wells.size()).boxed().toList()),
                List.of(KOC, HALF_LIFE),
                new ErrorModel(Kind.FACTOR, 0.2, 0, correlationTime, offset, Set.of(), ""),
                0.5);
    }

    private static List<Integer> every(int steps, int count) {
        return IntStream.rangeClosed(1, count).mapToObj(k -> k * steps).toList();
    }

    private static Parameter lognormal(String name, double median, double sdLog10) {
        return new Parameter(
                name, "", median, 0, Double.POSITIVE_INFINITY, Scale.LOG, new Prior.LogNormal(median, sdLog10));
    }

    /** Neighbouring seeds give unrelated numbers. */
    public Random random(long seed) {
        return new Random(new SplittableRandom(seed * 1_000_003 + name.hashCode()).nextLong());
    }

    public double[] truth(Random random) {
        return parameters.stream()
                .mapToDouble(each -> each.quantile(random.nextDouble()))
                .toArray();
    }

    public Setting setting(long seed, boolean calibrated) {
        int[] all = IntStream.range(0, parameters.size()).toArray();
        return new Setting(
                new ParameterSpace(parameters, List.of()), all, calibrated ? all : new int[0], column.layout(), seed);
    }

    /** @param stated the errors that the study gives */
    public Observations observe(double[] truth, ErrorModel stated, Random random) {
        double[] exact = column.outputs(truth);
        List<Observation> all = new ArrayList<>();
        double passing = 0;
        double lasting = 0;
        for (OutputLayout.Cell cell : column.layout().cells().subList(0, exact.length - 1)) {
            int visit = cell.index() % column.steps().size();
            double kept = visit == 0
                    ? 0
                    : Math.exp(-(column.steps().get(visit) - column.steps().get(visit - 1))
                            * ClosedColumn.STEP
                            / noise.correlationTime());
            passing = kept * passing + Math.sqrt(1 - kept * kept) * random.nextGaussian();
            lasting = visit == 0 ? noise.offset() * random.nextGaussian() : lasting;
            double value = exact[cell.index()];
            double measured = noise.kind() == Kind.FACTOR
                    ? (Math.max(0, value) + noise.absolute()) * Math.exp(noise.spread() * passing + lasting)
                            - noise.absolute()
                    : value + Math.hypot(noise.spread() * value, noise.absolute()) * passing;
            all.add(new Observation(
                            cell.output(),
                            cell.time(),
                            Math.max(limit, measured),
                            1,
                            measured < limit,
                            cell.index() + 2,
                            false)
                    .with(stated));
        }
        return new Observations("synthetic.csv", all, true, List.of());
    }

    /** The exact posterior of the peak, by quadrature over two parameters, for independent relative errors. */
    public SortedSample exactPeak(Observations data) {
        int side = 150;
        double[] low = {-5, -5};
        double[] high = {5, 5};
        double[] peaks = new double[side * side];
        double[] weights = new double[0];
        // The second grid covers only where the first has weight.
        for (int pass = 0; pass < 2; pass++) {
            double[][] nodes = Matrices.of(
                    side * side,
                    2,
                    (k, j) -> low[j] + (high[j] - low[j]) * ((j == 0 ? k / side : k % side) + 0.5) / side);
            double[] shares = Weights.ofLogarithms(Matrices.of(nodes.length, k -> {
                        double[] outputs = column.outputs(Matrices.of(2, j -> {
                            Prior.LogNormal prior =
                                    (Prior.LogNormal) parameters.get(j).prior();
                            return prior.median() * Math.pow(10, prior.sdLog10() * nodes[k][j]);
                        }));
                        peaks[k] = outputs[outputs.length - 1];
                        return logLikelihood(data, outputs) - Matrices.dot(nodes[k], nodes[k]) / 2;
                    }))
                    .toArray();
            for (int j = 0; j < 2; j++) {
                int axis = j;
                DoubleSummaryStatistics held = IntStream.range(0, nodes.length)
                        .filter(k -> shares[k] > 1e-9)
                        .mapToDouble(k -> nodes[k][axis])
                        .summaryStatistics();
                low[j] = held.getMin() - 0.1;
                high[j] = held.getMax() + 0.1;
            }
            weights = shares;
        }
        return new SortedSample(peaks, weights);
    }

    private double logLikelihood(Observations data, double[] outputs) {
        double sum = 0;
        for (int i = 0; i < outputs.length - 1 && sum > -500; i++) {
            Observation observed = data.all().get(i);
            double sd = Math.sqrt(Math.pow(noise.spread() * outputs[i], 2) + noise.absolute() * noise.absolute());
            double y = (observed.value() - outputs[i]) / sd;
            sum += observed.nonDetect() ? Math.log(Gaussian.probability(y)) : -y * y / 2 - Math.log(sd);
        }
        return sum;
    }
}
