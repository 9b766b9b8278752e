package org.plumecast.ensemble.internal.sensitivity;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.moment.Kurtosis;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.plumecast.ensemble.internal.algebra.Matrices;
import org.plumecast.ensemble.internal.analysis.Estimate;
import org.plumecast.ensemble.internal.analysis.SortedSample;
import org.plumecast.ensemble.internal.run.OutputLayout;

/**
 * Estimates {@link Sobol}'s indices from its design: the first-order by Saltelli's (2010) formula on centred values, the total
 * by Jansen's. Each is a ratio of means over the rows. The same means of a {@link PolynomialChaos} are known exactly, so the
 * error that these rows make on the polynomial is taken off: it is a control variate, which adds no bias however badly it fits.
 */
final class SobolIndices {
    /** The polynomial's means are over the whole cube, so it serves only where about that much has finished. */
    private static final double LEAST_FINISHED = 0.95;

    /** An excess kurtosis. Above it, what the polynomial misses lies in runs too rare for an interval to know of them. */
    private static final double HEAVY_TAIL = 2;

    /** A value in one of a row's runs: A at place 0, B at 1, and then A with each factor from B. */
    private interface RowValues {
        double at(int row, int place);
    }

    private final int[] rows;
    private final List<String> factors;
    private final List<int[]> coordinates;
    private final Bootstrap bootstrap;
    private final Optional<PolynomialChaos> chaos;

    /**
     * @param rows the first run of each row in which none failed
     * @param coordinates of the points, that each factor takes from B; none for a field
     * @param points of the unit cube, one for each run
     */
    SobolIndices(int[] rows, List<String> factors, List<int[]> coordinates, double[][] points, long seed) {
        this.rows = rows;
        this.factors = factors;
        this.coordinates = coordinates;
        bootstrap = new Bootstrap(rows.length, seed);
        int width = factors.size() + 2;
        chaos = (double) rows.length * width < LEAST_FINISHED * points.length
                ? Optional.empty()
                : PolynomialChaos.of(points, rows, width);
    }

    /** Of a value for each run, those that the indices rest on. */
    DoubleStream counted(double[] y) {
        return Arrays.stream(rows).boxed().flatMapToDouble(row -> Arrays.stream(y, row, row + factors.size() + 2));
    }

    /**
     * Adds each factor's indices to a table, and returns the totals.
     *
     * @param y a value for each run
     */
    List<Estimate> add(OutputLayout.Cell cell, double[] y, IndexTable table) {
        double[] plain = Arrays.stream(rows)
                .flatMap(row -> IntStream.of(row, row + 1))
                .mapToDouble(run -> y[run])
                .toArray();
        double centre = new SortedSample(plain).mean();
        Centred output = new Centred(
                (row, place) -> y[rows[row] + place] - centre,
                chaos.filter(polynomial -> new Kurtosis().evaluate(counted(y).toArray()) < HEAVY_TAIL)
                        .map(polynomial -> polynomial.fit(run -> y[run] - centre)));
        double[] mean = means(output, f -> i -> (f.at(i, 0) + f.at(i, 1)) / 2, fit -> fit::mean);
        double[] square = means(
                output,
                f -> i -> (Math.pow(f.at(i, 0), 2) + Math.pow(f.at(i, 1), 2)) / 2,
                fit -> fit.meanSquare(degrees -> true));
        IntToDoubleFunction variance = r -> square[r] - mean[r] * mean[r];
        List<Estimate> totals = new ArrayList<>();
        for (int j = 0; j < factors.size(); j++) {
            int mixed = 2 + j;
            int[] own = coordinates.get(j);
            ToIntFunction<int[]> degree =
                    degrees -> Arrays.stream(own).map(k -> degrees[k]).sum();
            Predicate<int[]> involved = degrees -> degree.applyAsInt(degrees) > 0;
            Predicate<int[]> sole = involved.and(degrees ->
                    degree.applyAsInt(degrees) == Arrays.stream(degrees).sum());
            double[] alone =
                    means(output, f -> i -> f.at(i, 1) * (f.at(i, mixed) - f.at(i, 0)), fit -> fit.meanSquare(sole));
            double[] inAll = means(
                    output, f -> i -> Math.pow(f.at(i, mixed) - f.at(i, 0), 2) / 2, fit -> fit.meanSquare(involved));
            Estimate first = Bootstrap.estimate(r -> alone[r] / variance.applyAsDouble(r));
            Estimate total = Bootstrap.estimate(r -> inAll[r] / variance.applyAsDouble(r));
            table.add(
                    cell,
                    factors.get(j),
                    first.value(),
                    first.lower(),
                    first.upper(),
                    total.value(),
                    total.lower(),
                    total.upper());
            totals.add(total);
        }
        return totals;
    }

    private record Centred(RowValues values, Optional<PolynomialChaos.Fit> fit) {}

    /**
     * The mean of a term over the rows, in the sample and in each resample. The polynomial's error is weighted by the slope
     * of the term on it, so one that does not follow the output counts for nothing.
     *
     * @param exact gives, for each row, the term's true mean for its polynomial
     */
    private double[] means(
            Centred output,
            Function<RowValues, IntToDoubleFunction> term,
            Function<PolynomialChaos.Fit, IntToDoubleFunction> exact) {
        double[] terms = Matrices.of(rows.length, term.apply(output.values()));
        if (output.fit().isEmpty()) {
            return bootstrap.means(i -> terms[i]);
        }
        PolynomialChaos.Fit fit = output.fit().get();
        IntToDoubleFunction sampled = term.apply(fit::value);
        IntToDoubleFunction truth = exact.apply(fit);
        double[] errors = Matrices.of(rows.length, i -> sampled.applyAsDouble(i) - truth.applyAsDouble(i));
        SimpleRegression line = new SimpleRegression();
        IntStream.range(0, rows.length).forEach(i -> line.addData(errors[i], terms[i]));
        double weight = line.getSlope() > 0 ? Math.min(1, line.getSlope()) : 0;
        return bootstrap.means(i -> terms[i] - weight * errors[i]);
    }
}
