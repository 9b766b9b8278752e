package org.plumecast.ensemble.internal.risk;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.plumecast.ensemble.internal.analysis.Setting;
import org.plumecast.ensemble.internal.analysis.SummaryEntries;
import org.plumecast.ensemble.internal.analysis.Table;
import org.plumecast.ensemble.internal.analysis.Table.Column;
import org.plumecast.ensemble.internal.run.OutputLayout;
import org.plumecast.ensemble.internal.sampling.Ranks;

/** Spearman's correlation of each output value with each varied parameter, over the finished runs. */
final class RankCorrelations {
    private final Map<String, double[]> parameters = new LinkedHashMap<>();
    private final Map<String, Object> summary = new LinkedHashMap<>();
    private final Table table = new Table(
            "rank_correlations",
            List.of(
                    Column.text("output"),
                    Column.number("time", "s"),
                    Column.text("parameter"),
                    Column.number("correlation")));

    RankCorrelations(double[][] points, int[] finished, Setting setting) {
        for (int index : setting.varied()) {
            double[] values = Arrays.stream(finished)
                    .mapToDouble(run -> points[run][index])
                    .toArray();
            parameters.put(setting.space().parameters().get(index).name(), direction(values));
        }
    }

    /** Centred ranks, of unit length; NaN where all values are equal. */
    private static double[] direction(double[] values) {
        double[] centred = Arrays.stream(Ranks.of(values))
                .map(rank -> rank - (values.length + 1) / 2.0)
                .toArray();
        double length = Math.sqrt(dot(centred, centred));
        return Arrays.stream(centred).map(each -> each / length).toArray();
    }

    private static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }

    void add(OutputLayout.Cell cell, double[] values) {
        double[] output = direction(values);
        SummaryEntries entry = new SummaryEntries();
        parameters.forEach((name, parameter) -> {
            double correlation = Math.max(-1, Math.min(1, dot(parameter, output)));
            table.add(cell.output(), cell.time(), name, correlation);
            entry.with(name, correlation);
        });
        if (cell.last()) {
            summary.put(cell.output(), entry.map());
        }
    }

    Table table() {
        return table;
    }

    Map<String, Object> summary() {
        return summary;
    }
}
