package org.plumecast.ensemble.internal.analysis;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.plumecast.ensemble.internal.sampling.Ranks;

/** A sample in ascending order. It may hold infinities: times that lie beyond what a run saw. */
public final class SortedSample {
    private final double[] values;

    /** The weight of each value; null where all weigh the same. */
    private final double @Nullable [] weights;

    public SortedSample(double[] sample) {
        values = sample.clone();
        Arrays.sort(values);
        weights = null;
    }

    /** A weighted sample. Values with no weight are left out. */
    public SortedSample(double[] sample, double[] weights) {
        int[] order =
                Arrays.stream(Ranks.order(sample)).filter(i -> weights[i] > 0).toArray();
        double total = Arrays.stream(weights).sum();
        values = Arrays.stream(order).mapToDouble(i -> sample[i]).toArray();
        this.weights = Arrays.stream(weights).allMatch(weight -> weight == weights[0])
                ? null
                : Arrays.stream(order).mapToDouble(i -> weights[i] / total).toArray();
    }

    /** Where a probability falls among the values, from 0. A weighted value stands at the middle of its weight. */
    private double position(double probability) {
        if (weights == null) {
            return (values.length - 1) * probability;
        }
        double middle = weights[0] / 2;
        for (int i = 0; i + 1 < weights.length; i++) {
            double step = (weights[i] + weights[i + 1]) / 2;
            if (probability < middle + step) {
                return i + Math.max(0, probability - middle) / step;
            }
            middle += step;
        }
        return values.length - 1;
    }

    private double average(DoubleUnaryOperator term) {
        double[] shares = weights;
        return shares == null
                ? Arrays.stream(values).map(term).average().orElse(Double.NaN)
                : IntStream.range(0, values.length)
                        .mapToDouble(i -> shares[i] * term.applyAsDouble(values[i]))
                        .sum();
    }

    public int size() {
        return values.length;
    }

    /** The value of this rank, from 1; infinite outside the sample. */
    public double at(int rank) {
        if (rank < 1) {
            return Double.NEGATIVE_INFINITY;
        }
        return rank > values.length ? Double.POSITIVE_INFINITY : values[rank - 1];
    }

    /** Interpolated at rank 1 + (n - 1) p, as NumPy and DuckDB do. Next to an infinity it is that infinity. */
    public double quantile(double probability) {
        double position = position(probability);
        double low = values[(int) Math.floor(position)];
        double high = values[(int) Math.ceil(position)];
        if (Double.isInfinite(high)) {
            return high;
        }
        return Double.isInfinite(low) ? low : low + (position - Math.floor(position)) * (high - low);
    }

    public int count(double value) {
        return (int) Arrays.stream(values).filter(each -> each == value).count();
    }

    /** NaN where a value is infinite, since its size is unknown. */
    public double mean() {
        double median = quantile(0.5);
        double mean = median + average(value -> value - median);
        return Double.isFinite(mean) ? mean : Double.NaN;
    }

    /** With n - 1 degrees of freedom. */
    public double sd() {
        double mean = mean();
        return Math.sqrt(average(value -> (value - mean) * (value - mean)) * values.length / (values.length - 1));
    }
}
