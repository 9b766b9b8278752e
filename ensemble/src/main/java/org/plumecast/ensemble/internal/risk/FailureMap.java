package org.plumecast.ensemble.internal.risk;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.math3.distribution.ChiSquaredDistribution;
import org.plumecast.ensemble.internal.analysis.Ensemble;
import org.plumecast.ensemble.internal.analysis.Prose;
import org.plumecast.ensemble.internal.analysis.Setting;
import org.plumecast.ensemble.internal.analysis.SummaryEntries;
import org.plumecast.ensemble.internal.analysis.Table;
import org.plumecast.ensemble.internal.analysis.Table.Column;
import org.plumecast.ensemble.internal.sampling.Parameter;
import org.plumecast.ensemble.internal.sampling.Ranks;

/** Where the failed runs fell: their number in each fifth of each varied parameter's sample. */
final class FailureMap {
    private static final int PARTS = 5;

    /** Failures gather by a parameter where chance would spread them so unevenly once in a hundred times. */
    private static final double CRITICAL =
            new ChiSquaredDistribution(null, PARTS - 1).inverseCumulativeProbability(0.99);

    private record Part(double lower, double upper, int runs, int failed) {}

    private final Ensemble ensemble;
    private final Table table = new Table(
            "failures",
            List.of(
                    Column.text("parameter"),
                    Column.number("lower"),
                    Column.number("upper"),
                    Column.integer("runs"),
                    Column.integer("failed")));
    private final Map<String, Object> summary = new LinkedHashMap<>();
    private final List<String> clusters = new ArrayList<>();

    FailureMap(Ensemble ensemble, double[][] points, Setting setting) {
        this.ensemble = ensemble;
        if (ensemble.failures() > 0) {
            for (int index : setting.varied()) {
                add(
                        setting.space().parameters().get(index),
                        Arrays.stream(points).mapToDouble(point -> point[index]).toArray());
            }
        }
    }

    private void add(Parameter parameter, double[] values) {
        int[] order = Ranks.order(values);
        int count = Math.min(PARTS, order.length);
        double rate = (double) ensemble.failures() / order.length;
        double unevenness = 0;
        List<Part> parts = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            int[] runs = Arrays.copyOfRange(order, i * order.length / count, (i + 1) * order.length / count);
            Part part = new Part(values[runs[0]], values[runs[runs.length - 1]], runs.length, (int)
                    Arrays.stream(runs).filter(ensemble::failed).count());
            parts.add(part);
            table.add(parameter.name(), part.lower(), part.upper(), part.runs(), part.failed());
            unevenness += Math.pow(part.failed() - rate * part.runs(), 2) / (part.runs() * rate * (1 - rate));
        }
        int[] failed = Arrays.stream(order).filter(ensemble::failed).toArray();
        boolean clustered = unevenness > CRITICAL;
        summary.put(
                parameter.name(),
                new SummaryEntries()
                        .with("lowest", values[failed[0]])
                        .with("highest", values[failed[failed.length - 1]])
                        .with("clustered", clustered)
                        .map());
        if (clustered) {
            Part worst = Collections.max(parts, Comparator.comparingInt(Part::failed));
            clusters.add(worst.failed() + " of the " + worst.runs() + " runs with " + parameter.name() + " from "
                    + Prose.quantity(worst.lower(), parameter) + " to " + Prose.quantity(worst.upper(), parameter)
                    + " failed");
        }
    }

    Table table() {
        return table;
    }

    Map<String, Object> summary() {
        return summary;
    }

    Optional<String> warning() {
        if (ensemble.failures() == 0) {
            return Optional.empty();
        }
        return Optional.of(
                ensemble.failureCount() + ". The intervals are widened to cover whatever they would have given. "
                        + (clusters.isEmpty()
                                ? "They do not clearly gather in any parameter's range."
                                : "They gather, so the estimates may be biased: " + String.join("; ", clusters) + "."));
    }
}
