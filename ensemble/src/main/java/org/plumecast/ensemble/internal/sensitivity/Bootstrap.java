package org.plumecast.ensemble.internal.sensitivity;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.random.MersenneTwister;
import org.apache.commons.math3.random.RandomGenerator;
import org.plumecast.ensemble.internal.analysis.Estimate;
import org.plumecast.ensemble.internal.analysis.SortedSample;

/** Resamples the rows of a design. Every figure uses the same resamples. */
final class Bootstrap {
    private static final int RESAMPLES = 400;

    /** How often each resample holds each row. The first is the sample itself. */
    private final byte[][] counts;

    Bootstrap(int rows, long seed) {
        // The design has used the seed itself.
        RandomGenerator random = new MersenneTwister(~seed);
        counts = new byte[1 + RESAMPLES][rows];
        Arrays.fill(counts[0], (byte) 1);
        for (int resample = 1; resample <= RESAMPLES; resample++) {
            for (int i = 0; i < rows; i++) {
                counts[resample][random.nextInt(rows)]++;
            }
        }
    }

    /** The mean of a term over the rows: in the sample, then in each resample. */
    double[] means(IntToDoubleFunction term) {
        double[] terms = IntStream.range(0, counts[0].length).mapToDouble(term).toArray();
        double[] means = new double[counts.length];
        for (int resample = 0; resample < counts.length; resample++) {
            byte[] count = counts[resample];
            double sum = 0;
            for (int i = 0; i < terms.length; i++) {
                sum += count[i] * terms[i];
            }
            means[resample] = sum / terms.length;
        }
        return means;
    }

    /**
     * The percentile interval, over the resamples in which the figure is defined.
     *
     * @param figure from an index into {@link #means}
     */
    static Estimate estimate(IntToDoubleFunction figure) {
        double value = figure.applyAsDouble(0);
        double[] resampled = IntStream.rangeClosed(1, RESAMPLES)
                .mapToDouble(figure)
                .filter(Double::isFinite)
                .toArray();
        if (!Double.isFinite(value) || resampled.length == 0) {
            return Estimate.UNDEFINED;
        }
        SortedSample sorted = new SortedSample(resampled);
        return new Estimate(value, sorted.quantile(0.025), sorted.quantile(0.975));
    }
}
