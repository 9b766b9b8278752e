package org.plumecast.ensemble.internal.analysis;

import java.util.List;
import org.apache.commons.math3.distribution.TDistribution;

/** A figure with its 95 % interval. */
public record Estimate(double value, double lower, double upper) {
    /** Of a figure that has no meaning, such as a share of no variance. */
    public static final Estimate UNDEFINED = new Estimate(Double.NaN, Double.NaN, Double.NaN);

    /** The half-width of such an interval, in standard errors that were found with so many degrees of freedom. */
    public static double studentQuantile(double freedom) {
        return new TDistribution(null, Math.max(1, freedom)).inverseCumulativeProbability(0.975);
    }

    /** As a table's cells. */
    public List<Double> cells() {
        return List.of(value, lower, upper);
    }

    /** As a summary gives it, with the value under this key. */
    public SummaryEntries entries(String key) {
        return new SummaryEntries().with(key, value).with("lower", lower).with("upper", upper);
    }
}
