package org.plumecast.ensemble.internal.sensitivity;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.CombinatoricsUtils;
import org.plumecast.ensemble.internal.algebra.Matrices;
import org.plumecast.ensemble.internal.algebra.SymmetricEigen;

/**
 * A polynomial in the parameters' probabilities, fitted to the runs of a Sobol design. Its terms are products of Legendre's
 * polynomials, which are orthonormal, so each part of its variance is a sum of squared coefficients.
 *
 * <p>The rows are cut into folds, and each fold gets a polynomial fitted to the others. A run has then played no part in the
 * polynomial that it is compared with.
 */
final class PolynomialChaos {
    private static final int FOLDS = 4;
    private static final int HIGHEST_DEGREE = 6;
    private static final int MOST_TERMS = 200;

    /** Of the matrix of all terms in all runs. */
    private static final double MOST_ENTRIES = 4e6;

    /** Fewer rows fit nothing of use. */
    private static final int FEWEST_ROWS = 32;

    /** For each term, its degree in each coordinate. The first is the constant. */
    private final List<int[]> terms;

    private final int[] rows;
    private final int width;

    /** For each row, each term in each of its runs. */
    private final double[][][] basis;

    /** For each fold, the inverse of the other folds' normal matrix. */
    private final List<double[][]> inverses = new ArrayList<>();

    /**
     * @param points of the unit cube, one for each run
     * @param rows the first run of each row that counts
     * @param width the runs in a row
     */
    private PolynomialChaos(List<int[]> terms, double[][] points, int[] rows, int width) {
        this.terms = terms;
        this.rows = rows;
        this.width = width;
        basis = Arrays.stream(rows)
                .mapToObj(row -> IntStream.range(row, row + width)
                        .mapToObj(run -> termsAt(points[run]))
                        .toArray(double[][]::new))
                .toArray(double[][][]::new);
        for (int fold = 0; fold < FOLDS; fold++) {
            int own = fold;
            double[][] others = IntStream.range(0, rows.length)
                    .filter(i -> foldOf(i) != own)
                    .boxed()
                    .flatMap(i -> Arrays.stream(basis[i]))
                    .toArray(double[][]::new);
            double[][] root = SymmetricEigen.of(Matrices.gram(others)).inverseRoot();
            inverses.add(Matrices.times(root, root));
        }
    }

    /** Of the highest degree that has no more terms than there are rows. Empty where not even a plane can be fitted. */
    static Optional<PolynomialChaos> of(double[][] points, int[] rows, int width) {
        int coordinates = points[0].length;
        double room = Math.min(Math.min(MOST_TERMS, rows.length), MOST_ENTRIES / rows.length / width);
        if (coordinates == 0 || rows.length < FEWEST_ROWS || coordinates + 1 > room) {
            return Optional.empty();
        }
        int degree = 1;
        while (degree < HIGHEST_DEGREE
                && CombinatoricsUtils.binomialCoefficientDouble(coordinates + degree + 1, coordinates) <= room) {
            degree++;
        }
        return Optional.of(
                new PolynomialChaos(terms(new int[coordinates], 0, degree).toList(), points, rows, width));
    }

    /** A term, and all that come from raising its degrees by up to so many in all, from one coordinate on. */
    private static Stream<int[]> terms(int[] term, int from, int more) {
        return Stream.concat(
                Stream.of(term),
                IntStream.range(from, more == 0 ? from : term.length).boxed().flatMap(j -> {
                    int[] raised = term.clone();
                    raised[j]++;
                    return terms(raised, j, more - 1);
                }));
    }

    private double[] termsAt(double[] point) {
        double[][] legendre =
                Arrays.stream(point).mapToObj(PolynomialChaos::legendre).toArray(double[][]::new);
        return Matrices.of(terms.size(), t -> {
            double product = 1;
            for (int j = 0; j < point.length; j++) {
                product *= legendre[j][terms.get(t)[j]];
            }
            return product;
        });
    }

    /** By Bonnet's recursion, and scaled to a mean square of 1 over the probabilities. */
    private static double[] legendre(double probability) {
        double x = 2 * probability - 1;
        double[] plain = new double[HIGHEST_DEGREE + 1];
        plain[0] = 1;
        plain[1] = x;
        for (int n = 1; n < HIGHEST_DEGREE; n++) {
            plain[n + 1] = ((2 * n + 1) * x * plain[n] - n * plain[n - 1]) / (n + 1);
        }
        return Matrices.of(plain.length, n -> Math.sqrt(2 * n + 1) * plain[n]);
    }

    /** Consecutive rows of a Sobol sequence fill the cube evenly, so a fold is a block of them. */
    private int foldOf(int row) {
        return (int) ((long) row * FOLDS / rows.length);
    }

    /** @param y a value for each run */
    Fit fit(IntToDoubleFunction y) {
        double[][] byFold = new double[FOLDS][terms.size()];
        for (int i = 0; i < rows.length; i++) {
            for (int place = 0; place < width; place++) {
                double value = y.applyAsDouble(rows[i] + place);
                double[] sums = byFold[foldOf(i)];
                double[] own = basis[i][place];
                for (int t = 0; t < sums.length; t++) {
                    sums[t] += value * own[t];
                }
            }
        }
        double[] all = Matrices.of(terms.size(), t -> Matrices.sum(FOLDS, fold -> byFold[fold][t]));
        return new Fit(IntStream.range(0, FOLDS)
                .mapToObj(fold ->
                        Matrices.times(inverses.get(fold), Matrices.of(all.length, t -> all[t] - byFold[fold][t])))
                .toArray(double[][]::new));
    }

    /** The polynomials of one output. A row is given by its place among those that count. */
    final class Fit {
        private final double[][] coefficients;
        private final double[][] values;

        private Fit(double[][] coefficients) {
            this.coefficients = coefficients;
            values = Matrices.of(
                    rows.length, width, (row, place) -> Matrices.dot(coefficients[foldOf(row)], basis[row][place]));
        }

        /** At one of a row's runs. */
        double value(int row, int place) {
            return values[row][place];
        }

        /** The exact mean of a row's polynomial. */
        double mean(int row) {
            return coefficients[foldOf(row)][0];
        }

        /** For each row, the exact mean square of those terms of its polynomial whose degrees pass a test. */
        IntToDoubleFunction meanSquare(Predicate<int[]> test) {
            int[] chosen = IntStream.range(0, terms.size())
                    .filter(t -> test.test(terms.get(t)))
                    .toArray();
            double[] sums = Matrices.of(
                    FOLDS, fold -> Matrices.sum(chosen.length, k -> Math.pow(coefficients[fold][chosen[k]], 2)));
            return row -> sums[foldOf(row)];
        }
    }
}
