package org.plumecast.ensemble.internal.sensitivity;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.plumecast.ensemble.internal.analysis.Estimate;
import org.plumecast.ensemble.internal.analysis.SortedSample;
import org.plumecast.ensemble.internal.run.OutputLayout;

/** Estimates {@link Sobol}'s indices from its design: the first-order by Saltelli's (2010) formula on centred values, the total by Jansen's. */
final class SobolIndices {
    private final int[] rows;
    private final List<String> factors;
    private final Bootstrap bootstrap;

    /** @param rows the first run of each row in which none failed */
    SobolIndices(int[] rows, List<String> factors, long seed) {
        this.rows = rows;
        this.factors = factors;
        bootstrap = new Bootstrap(rows.length, seed);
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
        IntToDoubleFunction a = i -> y[rows[i]] - centre;
        IntToDoubleFunction b = i -> y[rows[i] + 1] - centre;
        double[] mean = bootstrap.means(i -> (a.applyAsDouble(i) + b.applyAsDouble(i)) / 2);
        double[] square = bootstrap.means(i -> (Math.pow(a.applyAsDouble(i), 2) + Math.pow(b.applyAsDouble(i), 2)) / 2);
        IntToDoubleFunction variance = r -> square[r] - mean[r] * mean[r];
        List<Estimate> totals = new ArrayList<>();
        for (int j = 0; j < factors.size(); j++) {
            int mixed = 2 + j;
            IntToDoubleFunction change = i -> y[rows[i] + mixed] - y[rows[i]];
            double[] alone = bootstrap.means(i -> b.applyAsDouble(i) * change.applyAsDouble(i));
            double[] inAll = bootstrap.means(i -> Math.pow(change.applyAsDouble(i), 2) / 2);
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
}
