package org.plumecast.ensemble.internal.map;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.plumecast.ensemble.internal.analysis.SortedSample;
import org.plumecast.ensemble.internal.run.MapLayout;
import org.plumecast.ensemble.internal.run.MapValues;

/** What a forecast's runs show in each cell of one map at one time. Each array is in the order of the frame's elements. */
final class FrameStatistics {
    /** Of all runs together, the values that are in memory at once: 64 MB. */
    private static final int VALUES_AT_ONCE = 1 << 24;

    final MapLayout map;
    final MapLayout.Frame frame;

    /** Of a value above the limit; NaN where there is no limit. */
    final double[] probability;

    final double[] mean;
    final double[] p05;
    final double[] p50;
    final double[] p95;

    /** @param weights of the runs */
    FrameStatistics(MapLayout map, MapLayout.Frame frame, List<MapValues> runs, double[] weights) {
        this.map = map;
        this.frame = frame;
        int cells = frame.elements().length;
        probability = new double[cells];
        mean = new double[cells];
        p05 = new double[cells];
        p50 = new double[cells];
        p95 = new double[cells];
        int slab = Math.max(1, VALUES_AT_ONCE / runs.size());
        for (int first = 0; first < cells; first += slab) {
            int from = frame.offset() + first;
            int count = Math.min(slab, cells - first);
            fold(runs.stream().map(run -> run.read(from, from + count)).toArray(float[][]::new), first, weights);
        }
    }

    private void fold(float[][] slab, int first, double[] weights) {
        boolean even = Arrays.stream(weights).allMatch(weight -> weight == weights[0]);
        double total = Arrays.stream(weights).sum();
        double limit = Objects.requireNonNullElse(map.limit(), Double.NaN);
        double[] values = new double[slab.length];
        for (int cell = 0; cell < slab[0].length; cell++) {
            double sum = 0;
            double above = 0;
            for (int run = 0; run < values.length; run++) {
                values[run] = slab[run][cell];
                sum += weights[run] * values[run];
                above += slab[run][cell] > (float) limit ? weights[run] : 0;
            }
            SortedSample sample = even ? new SortedSample(values) : new SortedSample(values, weights);
            probability[first + cell] = Double.isNaN(limit) ? Double.NaN : Math.min(1, above / total);
            mean[first + cell] = sum / total;
            p05[first + cell] = sample.quantile(0.05);
            p50[first + cell] = sample.quantile(0.5);
            p95[first + cell] = sample.quantile(0.95);
        }
    }

    /** By the names of the table's columns. */
    Map<String, double[]> arrays() {
        Map<String, double[]> arrays = new LinkedHashMap<>();
        if (map.limit() != null) {
            arrays.put("probability", probability);
        }
        arrays.put("mean", mean);
        arrays.put("p05", p05);
        arrays.put("p50", p50);
        arrays.put("p95", p95);
        return arrays;
    }

    /** In s; null at the end of a stage that has no end time. */
    @Nullable
    Double time() {
        return Double.isFinite(frame.time()) ? frame.time() : null;
    }
}
