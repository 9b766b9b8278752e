package org.plumecast.inversion.internal.observation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.TreeSet;

/**
 * Leaves one observation for each sample. Two bottles filled together share nearly all of their error, so counting
 * both would make the fit surer than it is.
 */
final class Duplicates {
    private static final double DAY = 86_400;
    /** A detection says more than a limit, and a diluted run more than one beyond the calibration. */
    private static final Comparator<Measurement> BEST_FIRST = Comparator.comparing(Measurement::overCalibration)
            .thenComparing(each -> each.observation().nonDetect())
            .thenComparingDouble(
                    each -> each.observation().nonDetect() ? each.observation().value() : 0);

    private Duplicates() {}

    /** In the order of the files. What is left out is counted with its table. */
    static List<Measurement> settle(List<Measurement> all) {
        Map<String, NavigableSet<Double>> sampled = new HashMap<>();
        for (Measurement each : all) {
            if (!each.duplicate()) {
                sampled.computeIfAbsent(each.output().name(), name -> new TreeSet<>())
                        .add(time(each));
            }
        }
        Map<Object, List<Measurement>> samples = new LinkedHashMap<>();
        for (Measurement each : all) {
            if (each.duplicate()
                    && hasParent(each, sampled.getOrDefault(each.output().name(), new TreeSet<>()))) {
                each.table().setAside(each.line(), "a field duplicate, whose own sample is used");
            } else {
                Object sample = isReplicate(each)
                        ? new Object()
                        : Arrays.asList(each.output().name(), time(each));
                samples.computeIfAbsent(sample, same -> new ArrayList<>(1)).add(each);
            }
        }
        return samples.values().stream().map(Duplicates::combine).toList();
    }

    private static double time(Measurement measurement) {
        return Objects.requireNonNullElse(measurement.observation().time(), 0.0);
    }

    /** A duplicate is often labelled with another time of day, to hide it from the laboratory. */
    private static boolean hasParent(Measurement duplicate, NavigableSet<Double> sampled) {
        double time = time(duplicate);
        return duplicate.date().isEmpty()
                ? sampled.contains(time)
                : !sampled.subSet(time - DAY, false, time + DAY, false).isEmpty();
    }

    /** An experiment's table, with plain times or its own errors, may repeat a measurement on purpose. */
    private static boolean isReplicate(Measurement each) {
        return each.observation().ownSd()
                || (each.date().isEmpty() && !each.table().header().has(ColumnRole.ANALYTE));
    }

    private static Measurement combine(List<Measurement> sample) {
        Measurement best = sample.stream().min(BEST_FIRST).orElseThrow();
        List<Measurement> equals = sample.stream()
                .filter(each -> BEST_FIRST.compare(each, best) == 0)
                .toList();
        boolean differ = equals.stream()
                .anyMatch(
                        each -> each.observation().value() != best.observation().value());
        for (Measurement each : sample) {
            if (each != best) {
                each.table()
                        .setAside(
                                each.line(),
                                differ && BEST_FIRST.compare(each, best) == 0
                                        ? "averaged into another result of the same well and time"
                                        : "another result of the same well and time is used");
            }
        }
        return !differ
                ? best
                : best.withValue(
                        equals.stream()
                                .mapToDouble(each -> each.observation().value())
                                .average()
                                .orElseThrow(),
                        "the mean of " + equals.size() + " results, the first " + best.written());
    }
}
