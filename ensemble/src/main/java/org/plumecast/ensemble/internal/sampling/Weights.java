package org.plumecast.ensemble.internal.sampling;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** The importance weights of a sample, which add up to one, and how far they can be trusted. */
public final class Weights {
    /** With fewer weights in the tail, its shape cannot be told. */
    private static final int SHORTEST_TAIL = 5;

    private final double[] shares;

    private Weights(double[] shares) {
        this.shares = shares;
    }

    public static Weights equal(int count) {
        return ofLogarithms(new double[count]);
    }

    /** @param logarithms but for a constant; at least one is finite */
    public static Weights ofLogarithms(double[] logarithms) {
        double total = logSum(logarithms);
        return new Weights(
                Arrays.stream(logarithms).map(each -> Math.exp(each - total)).toArray());
    }

    /** ln(sum of exp), without overflow. */
    public static double logSum(double... logarithms) {
        double most = Double.NEGATIVE_INFINITY;
        for (double each : logarithms) {
            most = Math.max(most, each);
        }
        if (Double.isInfinite(most)) {
            return most;
        }
        double sum = 0;
        for (double each : logarithms) {
            sum += Math.exp(each - most);
        }
        return most + Math.log(sum);
    }

    public int size() {
        return shares.length;
    }

    public double get(int index) {
        return shares[index];
    }

    public double[] toArray() {
        return shares.clone();
    }

    public double largest() {
        return Arrays.stream(shares).max().orElseThrow();
    }

    /** Kish's: the number of equally weighted draws that would be as precise. */
    public double effectiveSize() {
        return 1 / Arrays.stream(shares).map(share -> share * share).sum();
    }

    /** The index at each of some ascending places, from 0 to 1, along the cumulated weights. */
    public int[] at(double[] places) {
        int[] indices = new int[places.length];
        int last = IntStream.range(0, size()).filter(i -> shares[i] > 0).max().orElseThrow();
        int index = 0;
        double reached = shares[0];
        for (int k = 0; k < places.length; k++) {
            while (reached <= places[k] && index < last) {
                reached += shares[++index];
            }
            indices[k] = index;
        }
        return indices;
    }

    /** Systematic resampling: indices that stand for equal shares of the weight, from an offset between 0 and 1. */
    public int[] resample(int count, double offset) {
        return at(
                IntStream.range(0, count).mapToDouble(k -> (k + offset) / count).toArray());
    }

    /**
     * The shape k of a generalised Pareto distribution fitted to the largest weights, by Zhang and Stephens's profile
     * likelihood. Above 0.5 the weights have no finite variance: the draws miss a part of the target.
     *
     * @return NaN where the tail is too short or has no spread
     */
    public double paretoShape() {
        double[] sorted = Arrays.stream(shares).sorted().toArray();
        int count = (int) Math.min(size() / 5.0, 3 * Math.sqrt(size()));
        if (count < SHORTEST_TAIL) {
            return Double.NaN;
        }
        double[] tail = Arrays.stream(sorted, size() - count, size())
                .map(share -> share - sorted[size() - count - 1])
                .toArray();
        double quartile = tail[(int) (count / 4.0 + 0.5) - 1];
        if (!(quartile > 0)) {
            return Double.NaN;
        }
        DoubleUnaryOperator shape = theta ->
                Arrays.stream(tail).map(excess -> Math.log1p(-theta * excess)).sum() / count;
        int nodes = 30 + (int) Math.sqrt(count);
        double[] thetas = IntStream.range(0, nodes)
                .mapToDouble(j -> 1 / tail[count - 1] + (1 - Math.sqrt(nodes / (j + 0.5))) / (3 * quartile))
                .toArray();
        Weights profile = ofLogarithms(Arrays.stream(thetas)
                .map(theta -> {
                    double k = shape.applyAsDouble(theta);
                    return count * (Math.log(-theta / k) - k - 1);
                })
                .toArray());
        return shape.applyAsDouble(IntStream.range(0, nodes)
                .mapToDouble(j -> thetas[j] * profile.get(j))
                .sum());
    }
}
