package org.plumecast.ensemble.internal.sensitivity;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.plumecast.ensemble.internal.algebra.Matrices;
import org.plumecast.ensemble.internal.sampling.Ranks;

/**
 * Weighted least-squares fits of rising flexibility to one set of predictors. The first levels hold the terms that they are
 * given. Each further one adds the distances to twice as many centres, which in one dimension makes a broken line.
 */
public final class SplineRegression {
    /** A level is left out unless there are this many draws for each of its terms. */
    private static final int DRAWS_PER_TERM = 5;

    private static final int MOST_CENTRES = 32;

    /** A term that keeps less of its length, once the earlier ones are taken out, repeats them. */
    private static final double COLLINEAR = 1e-7;

    /** A draw that decides its own fit leaves no residual to learn from; this keeps the quotient finite. */
    private static final double MOST_LEVERAGE = 0.98;

    private final DistinctDraws draws;
    private final double[] roots;

    /** The terms times the weights' roots, made orthonormal in their order. */
    private final List<double[]> basis = new ArrayList<>();

    /** For each level, how many of those it uses, and each draw's leverage. */
    private final List<Integer> sizes = new ArrayList<>();

    private final List<double[]> leverages = new ArrayList<>();
    private int terms;

    /**
     * A term or a coordinate has a value for each draw.
     *
     * @param given the terms of the first levels
     * @param coordinates in which the distances are measured
     */
    public SplineRegression(DistinctDraws draws, List<List<double[]>> given, List<double[]> coordinates) {
        this.draws = draws;
        roots = Arrays.stream(draws.weights()).map(Math::sqrt).toArray();
        basis.add(roots);
        for (List<double[]> level : given) {
            if (sizes.isEmpty() || hasRoomFor(level.size())) {
                addLevel(level);
            }
        }
        List<int[]> cells = List.of(IntStream.range(0, draws.size()).toArray());
        while (!coordinates.isEmpty() && 2 * cells.size() <= MOST_CENTRES && hasRoomFor(2 * cells.size())) {
            cells = cells.stream().flatMap(cell -> halves(cell, coordinates)).toList();
            addLevel(cells.stream().map(cell -> distances(cell, coordinates)).toList());
        }
    }

    /** How many terms the first level may have, with room left for curvature. */
    public static int mostLinearTerms(DistinctDraws draws) {
        return Math.max(1, (int) (draws.effectiveSize() / DRAWS_PER_TERM / 2));
    }

    private boolean hasRoomFor(int more) {
        return DRAWS_PER_TERM * (terms + more) <= draws.effectiveSize();
    }

    private void addLevel(List<double[]> columns) {
        terms += columns.size();
        for (double[] column : columns) {
            double mean = draws.mean(column);
            double[] rest = Matrices.of(roots.length, i -> roots[i] * (column[i] - mean));
            double length = Math.sqrt(dot(rest, rest));
            basis.forEach(earlier -> takeOut(earlier, rest));
            double left = Math.sqrt(dot(rest, rest));
            if (left > COLLINEAR * length) {
                basis.add(Matrices.of(rest.length, i -> rest[i] / left));
            }
        }
        double[] leverage = new double[roots.length];
        basis.forEach(term -> Arrays.setAll(leverage, i -> Math.min(MOST_LEVERAGE, leverage[i] + term[i] * term[i])));
        sizes.add(basis.size());
        leverages.add(leverage);
    }

    /** Splits some draws at the median of the coordinate in which they spread most, as a k-d tree does. */
    private Stream<int[]> halves(int[] cell, List<double[]> coordinates) {
        double[] widest = Collections.max(coordinates, Comparator.comparingDouble(along -> {
            double centre = centre(cell, along);
            return Matrices.sum(cell.length, k -> Math.pow(roots[cell[k]] * (along[cell[k]] - centre), 2));
        }));
        int[] sorted = Arrays.stream(Ranks.order(Matrices.of(cell.length, k -> widest[cell[k]])))
                .map(k -> cell[k])
                .toArray();
        return Stream.of(
                Arrays.copyOf(sorted, sorted.length / 2), Arrays.copyOfRange(sorted, sorted.length / 2, sorted.length));
    }

    private static double centre(int[] cell, double[] along) {
        return Matrices.sum(cell.length, k -> along[cell[k]]) / cell.length;
    }

    private double[] distances(int[] cell, List<double[]> coordinates) {
        double[] squares = new double[roots.length];
        for (double[] along : coordinates) {
            double centre = centre(cell, along);
            for (int i = 0; i < squares.length; i++) {
                squares[i] += (along[i] - centre) * (along[i] - centre);
            }
        }
        return Arrays.stream(squares).map(Math::sqrt).toArray();
    }

    private static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }

    private static void takeOut(double[] direction, double[] from) {
        double along = dot(direction, from);
        for (int i = 0; i < from.length; i++) {
            from[i] -= along * direction[i];
        }
    }

    /** How many terms a level has besides the constant. */
    int terms(int level) {
        return sizes.get(level) - 1;
    }

    /** The share of each draw's fitted value that comes from its own response. */
    double[] leverage(int level) {
        return leverages.get(level);
    }

    /** For each level, each draw's residual times the root of its weight. */
    List<double[]> residuals(double[] response) {
        double[] rest = Matrices.of(roots.length, i -> roots[i] * response[i]);
        List<double[]> residuals = new ArrayList<>();
        int used = 0;
        for (int size : sizes) {
            basis.subList(used, size).forEach(term -> takeOut(term, rest));
            used = size;
            residuals.add(rest.clone());
        }
        return residuals;
    }

    /** The last level's fitted values. */
    public double[] fitted(double[] response) {
        double[] rest = residuals(response).get(sizes.size() - 1);
        return Matrices.of(roots.length, i -> roots[i] == 0 ? 0 : response[i] - rest[i] / roots[i]);
    }
}
