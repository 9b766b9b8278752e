package org.plumecast.ensemble.internal.sampling;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToLongFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.plumecast.ensemble.internal.field.StudyFields;
import org.plumecast.ensemble.internal.run.Realisation;
import org.plumecast.ensemble.internal.run.RunRequest;

/**
 * Draws parameter vectors. A varied parameter comes from the posterior where that covers it, and else from its prior.
 * The others stay at the best point, or at their start where there is no posterior.
 *
 * @param varied the indices of those to draw
 */
public record Sampler(
        ParameterSpace space, int[] varied, @Nullable Posterior posterior) {
    /** How many draws of a posterior stand for its marginals. */
    private static final int MARGINAL_DRAWS = 4096;

    /** Every parameter's value before any is drawn, in a new array. */
    public double[] base() {
        return posterior == null ? space.start() : posterior.best().clone();
    }

    private int[] covered() {
        return posterior == null ? new int[0] : posterior.parameters();
    }

    /** The varied parameters that come from their priors. */
    public int[] fromPriors() {
        int[] covered = covered();
        return Arrays.stream(varied)
                .filter(index -> position(covered, index) < 0)
                .toArray();
    }

    /** A run for each draw, with its parameters and its fields. */
    public List<RunRequest> requests(Sampling sampling, int count, long seed) {
        int[] free = fromPriors();
        double[][] points = cube(sampling, count, seed);
        return IntStream.range(0, count)
                .mapToObj(i -> {
                    double[] ofPosterior = Arrays.copyOfRange(points[i], free.length, points[i].length);
                    StudyFields fields = space.fields();
                    return RunRequest.of(values(points[i], free, covered()))
                            .withFields(fields.realisations(
                                    k -> field(fields.varied().get(k), ofPosterior, seed, i)));
                })
                .toList();
    }

    private Realisation field(int index, double[] ofPosterior, long seed, long number) {
        return posterior != null && posterior.fields().contains(index)
                ? posterior.drawFields(ofPosterior).get(index)
                : StudyFields.draw(space.fields().all().get(index), seed, number);
    }

    /**
     * A draw of each varied field that is independent of everything else.
     *
     * @param numbers from a field's place among the varied ones; the same number gives the same draw
     */
    public List<Realisation> independentFields(long seed, IntToLongFunction numbers) {
        return space.fields().realisations(k -> {
            long number = numbers.applyAsLong(k);
            double[] ofPosterior = new double[posterior == null ? 0 : posterior.dimensions()];
            Arrays.fill(
                    ofPosterior, new SplittableRandom(new SplittableRandom(seed + k).nextLong() + number).nextDouble());
            return field(space.fields().varied().get(k), ofPosterior, seed, number);
        });
    }

    /** A warning where {@link #independentFields} parts what a calibration has tied together. */
    public Optional<String> separatedFields() {
        long fitted = space.fields().varied().size() - fieldsFromPriors().size();
        return fitted == 0 || fitted + covered().length < 2
                ? Optional.empty()
                : Optional.of(
                        "The calibration ties its fields and parameters together, but here they are varied apart, in combinations that no longer fit the data.");
    }

    /** The names of the varied fields that come from their priors. */
    public List<String> fieldsFromPriors() {
        return space.fields().varied().stream()
                .filter(index -> posterior == null || !posterior.fields().contains(index))
                .map(index -> space.fields().all().get(index).name())
                .toList();
    }

    /** Whole parameter vectors, with the correlations of the posterior and of the priors. */
    public double[][] draw(Sampling sampling, int count, long seed) {
        int[] free = fromPriors();
        int[] covered = covered();
        return Arrays.stream(cube(sampling, count, seed))
                .map(point -> values(point, free, covered))
                .toArray(double[][]::new);
    }

    /** Points with a coordinate for each parameter that comes from its prior, and then those of the posterior. */
    private double[][] cube(Sampling sampling, int count, long seed) {
        int[] free = fromPriors();
        int dimensions = free.length + (posterior == null ? 0 : posterior.dimensions());
        double[][] points = dimensions == 0 ? new double[count][0] : sampling.points(count, dimensions, seed);
        int[] linked = space.correlationsAmong(free).stream()
                .flatMapToInt(pair -> IntStream.of(pair.first(), pair.second()))
                .distinct()
                .sorted()
                .toArray();
        if (linked.length > 0) {
            int[] columns =
                    Arrays.stream(linked).map(index -> position(free, index)).toArray();
            ImanConover.reorder(points, columns, space.normalCorrelations(linked));
        }
        return points;
    }

    private double[] values(double[] point, int[] free, int[] covered) {
        double[] values = base();
        for (int j = 0; j < free.length; j++) {
            values[free[j]] = space.parameters().get(free[j]).quantile(point[j]);
        }
        if (posterior != null) {
            double[] drawn = posterior.draw(Arrays.copyOfRange(point, free.length, point.length));
            for (int j = 0; j < covered.length; j++) {
                if (position(varied, covered[j]) >= 0) {
                    values[covered[j]] = drawn[j];
                }
            }
        }
        return values;
    }

    /**
     * Maps a point of the open unit cube, with a coordinate for each varied parameter, to a whole vector in which each
     * follows its own distribution. Correlations play no part.
     */
    public UnaryOperator<double[]> independent() {
        int[] covered = covered();
        double[][] draws = posterior == null ? new double[0][] : draw(Sampling.LATIN_HYPERCUBE, MARGINAL_DRAWS, 0);
        List<DoubleUnaryOperator> quantiles = new ArrayList<>();
        for (int index : varied) {
            double[] sorted = Arrays.stream(draws)
                    .mapToDouble(values -> values[index])
                    .sorted()
                    .toArray();
            quantiles.add(
                    position(covered, index) < 0
                            ? space.parameters().get(index)::quantile
                            : u -> sorted[(int) (u * sorted.length)]);
        }
        return point -> {
            double[] values = base();
            for (int j = 0; j < varied.length; j++) {
                values[varied[j]] = quantiles.get(j).applyAsDouble(point[j]);
            }
            return values;
        };
    }

    /** A warning for each stated correlation of which the posterior covers just one. One within it was the calibration's to use. */
    public List<String> unappliedCorrelations() {
        int[] free = fromPriors();
        return space.correlationsAmong(varied).stream()
                .filter(pair -> (position(free, pair.first()) < 0) != (position(free, pair.second()) < 0))
                .map(pair -> "The stated correlation of " + space.names(pair) + " is not applied here: it belongs to"
                        + " their priors, and the calibration's posterior replaces one of them.")
                .toList();
    }

    public List<String> names(int[] indices) {
        return Arrays.stream(indices)
                .mapToObj(index -> space.parameters().get(index).name())
                .toList();
    }

    /** The parameters and fields that the posterior covers, and that yet stay at its best point. */
    public List<String> heldThoughFitted() {
        List<String> held = new ArrayList<>(names(Arrays.stream(covered())
                .filter(index -> position(varied, index) < 0)
                .toArray()));
        if (posterior != null) {
            posterior.fields().stream()
                    .filter(index -> !space.fields().varied().contains(index))
                    .forEach(index -> held.add(space.fields().all().get(index).name()));
        }
        return held;
    }

    /** A warning where a parameter comes from its prior, though an earlier calibration in the chain has fitted it. */
    public Optional<String> forgottenFit() {
        int[] earlier = posterior == null ? new int[0] : posterior.standing().fittedEarlier();
        List<String> forgotten = names(Arrays.stream(fromPriors())
                .filter(index -> position(earlier, index) >= 0)
                .toArray());
        return forgotten.isEmpty()
                ? Optional.empty()
                : Optional.of(
                        "What an earlier calibration in the chain learnt of " + String.join(", ", forgotten)
                                + " is forgotten here: only the calibration named in from counts, and all else is drawn from the priors. Fit all parameters in one calibration.");
    }

    /** Where an index stands in a list, or -1. */
    public static int position(int[] indices, int index) {
        for (int i = 0; i < indices.length; i++) {
            if (indices[i] == index) {
                return i;
            }
        }
        return -1;
    }
}
