package org.plumecast.inversion.internal.posterior;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.plumecast.ensemble.internal.algebra.Matrices;
import org.plumecast.ensemble.internal.run.OutputLayout;
import org.plumecast.ensemble.internal.run.Realisation;
import org.plumecast.ensemble.internal.sampling.PosteriorQuality;
import org.plumecast.inversion.internal.errors.MarginalLikelihood;
import org.plumecast.inversion.internal.objective.FitPoint;
import org.plumecast.inversion.internal.objective.Objective;

/**
 * A weighted sample of the posterior. A draw is one of its runs, which the store already holds. They are put in an
 * order that keeps like forecasts together, so that stratified draws stand for the sample far better than random ones.
 */
public final class SampledPosterior extends SearchPosterior {
    /** Halvings beyond this part runs that are too light for any forecast to tell apart. */
    private static final int DEEPEST = 16;

    private final List<FitPoint> points;
    private final double[] weights;
    private final double[] cumulated;
    private final FitPoint best;
    private final PosteriorQuality.Basis basis;
    private final double effectiveSamples;
    private final Map<List<?>, FitPoint> byValues = new HashMap<>();
    private final ToDoubleFunction<FitPoint> logPosterior;

    /**
     * @param shares of the weight, which add up to one
     * @param likelihood with the priors, it gives the true density at a run
     */
    public SampledPosterior(
            Objective objective,
            FitPoint best,
            List<FitPoint> sample,
            double[] shares,
            PosteriorQuality.Basis basis,
            double effectiveSamples,
            MarginalLikelihood likelihood) {
        super(objective.unknowns(), best.x());
        this.best = best;
        this.basis = basis;
        this.effectiveSamples = effectiveSamples;
        logPosterior = run -> likelihood.logarithm(run.outputs()) - objective.priorDeviance(run.x()) / 2;
        List<Integer> order =
                IntStream.range(0, shares.length).boxed().collect(Collectors.toCollection(ArrayList::new));
        arrange(order, forecasts(objective, sample), shares, 0);
        points = order.stream().map(sample::get).toList();
        weights = order.stream().mapToDouble(i -> shares[i]).toArray();
        cumulated = weights.clone();
        for (int i = 1; i < cumulated.length; i++) {
            cumulated[i] += cumulated[i - 1];
        }
        points.forEach(point ->
                byValues.put(key(unknowns.coordinates(unknowns.point(point.x())), point.fields()), point));
    }

    /** A realisation is known by its array, and not by the numbers in that. */
    private List<?> key(double[] x, List<Realisation> fields) {
        return Stream.concat(Arrays.stream(x).boxed(), fields().stream().map(fields::get))
                .toList();
    }

    @Override
    public List<Integer> fields() {
        return unknowns.fields().varied();
    }

    @Override
    public List<Realisation> drawFields(double[] uniform) {
        return at(uniform[0]).fields();
    }

    @Override
    public List<Realisation> bestFields() {
        return best.fields();
    }

    /** For each output that was not observed, its highest value in each run; with no such output, the parameters. */
    private List<double[]> forecasts(Objective objective, List<FitPoint> sample) {
        OutputLayout layout = unknowns.setting().outputs();
        List<double[]> keys = layout.series().stream()
                .filter(series -> objective.observations().of(series.name()).isEmpty())
                .map(series -> {
                    int first = layout.offset(series.name());
                    return sample.stream()
                            .mapToDouble(point -> Arrays.stream(point.outputs(), first, first + series.size())
                                    .max()
                                    .orElseThrow())
                            .toArray();
                })
                .toList();
        return !keys.isEmpty()
                ? keys
                : unknowns.size() == 0
                        ? List.of(
                                sample.stream().mapToDouble(FitPoint::objective).toArray())
                        : IntStream.range(0, unknowns.size())
                                .mapToObj(j -> sample.stream()
                                        .mapToDouble(point -> point.x()[j])
                                        .toArray())
                                .toList();
    }

    /** Halves the weight by each key in turn, as a k-d tree does. */
    private static void arrange(List<Integer> part, List<double[]> keys, double[] shares, int depth) {
        double[] key = keys.get(depth % keys.size());
        part.sort(Comparator.comparingDouble(i -> key[i]));
        if (part.size() > 2 && depth < DEEPEST) {
            double half = part.stream().mapToDouble(i -> shares[i]).sum() / 2;
            int middle = 1;
            for (double below = shares[part.get(0)]; below < half && middle < part.size() - 1; middle++) {
                below += shares[part.get(middle)];
            }
            arrange(part.subList(0, middle), keys, shares, depth + 1);
            arrange(part.subList(middle, part.size()), keys, shares, depth + 1);
        }
    }

    public List<FitPoint> points() {
        return points;
    }

    public double[] weights() {
        return weights;
    }

    /** The run at which this share of the weight is reached. */
    public FitPoint at(double share) {
        int found = Arrays.binarySearch(cumulated, share);
        return points.get(Math.min(points.size() - 1, found < 0 ? -found - 1 : found));
    }

    @Override
    double[] coordinates(double[] uniform) {
        return at(uniform[0]).x();
    }

    @Override
    public double[][] covariance() {
        return unknowns.size() == 0
                ? new double[0][]
                : Matrices.covariance(points.stream().map(FitPoint::x).toArray(double[][]::new), weights);
    }

    @Override
    public double logDensity(double[] x) {
        return logDensity(x, List.of());
    }

    @Override
    double logDensity(double[] x, List<Realisation> fields) {
        return logPosterior.applyAsDouble(Objects.requireNonNull(byValues.get(key(x, fields))));
    }

    @Override
    public PosteriorQuality.Basis basis() {
        return basis;
    }

    @Override
    public double effectiveSamples() {
        return effectiveSamples;
    }
}
