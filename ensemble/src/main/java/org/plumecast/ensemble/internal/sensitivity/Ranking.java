package org.plumecast.ensemble.internal.sensitivity;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import org.plumecast.ensemble.internal.analysis.Estimate;
import org.plumecast.ensemble.internal.analysis.Prose;
import org.plumecast.ensemble.internal.analysis.SortedSample;
import org.plumecast.ensemble.internal.sampling.Ranks;

/** Judges whether a method's figures at each output's last time can put the parameters in order. */
final class Ranking {
    /** As a share of the scale. Narrower intervals that overlap show a true tie, which more runs would not break. */
    private static final double WIDE = 0.1;

    /** An output whose mean is this many times its median has its variance in a few runs. */
    private static final double SKEWED = 2;

    private final List<String> doubts = new ArrayList<>();
    private final List<String> skewed = new ArrayList<>();
    private final List<String> unseen = new ArrayList<>();
    private final List<String> constant = new ArrayList<>();

    /**
     * @param values the output in every run that counts
     * @param estimates of each parameter's importance
     * @param scale what their intervals are measured against
     */
    void judge(String output, DoubleStream values, List<String> parameters, List<Estimate> estimates, double scale) {
        double[] all = values.toArray();
        DoubleSummaryStatistics range = Arrays.stream(all).summaryStatistics();
        if (Double.isInfinite(range.getMin()) || Double.isInfinite(range.getMax())) {
            unseen.add(output);
            return;
        }
        if (range.getMin() == range.getMax()) {
            constant.add(output);
            return;
        }
        int[] order = Ranks.order(
                estimates.stream().mapToDouble(each -> -each.value()).toArray());
        for (int place = 1; place < order.length; place++) {
            Estimate higher = estimates.get(order[place - 1]);
            Estimate lower = estimates.get(order[place]);
            double width = Math.max(higher.upper() - higher.lower(), lower.upper() - lower.lower());
            if (lower.upper() > higher.lower() && width > WIDE * scale) {
                doubts.add(parameters.get(order[place - 1]) + " against " + parameters.get(order[place]) + " for "
                        + output);
                if (range.getMin() >= 0
                        && range.getAverage() > SKEWED * new SortedSample(all).quantile(0.5)
                        && Arrays.stream(all).distinct().count() > 2) {
                    skewed.add(output);
                }
                return;
            }
        }
    }

    /** @param option the one that sets the number of runs */
    List<String> warnings(String option) {
        List<String> warnings = new ArrayList<>();
        if (!doubts.isEmpty()) {
            warnings.add("The intervals are too wide to rank " + Prose.list(doubts) + ". Raise " + option
                    + ": four times as many halves them.");
        }
        if (!skewed.isEmpty()) {
            warnings.add("A few high runs hold most of the variance of " + Prose.list(skewed)
                    + ". Rank the logarithm instead, with an output such as {of: " + skewed.get(0)
                    + ", transform: log10}.");
        }
        if (!unseen.isEmpty()) {
            warnings.add("Some runs do not see the crossing of " + Prose.list(unseen) + ", which therefore has no"
                    + " indices. Extend the output's times, or read the rank correlations of a monte-carlo analysis.");
        }
        if (!constant.isEmpty()) {
            warnings.add("No parameter changes the last value of " + Prose.list(constant)
                    + ", so there is nothing to rank.");
        }
        return warnings;
    }
}
