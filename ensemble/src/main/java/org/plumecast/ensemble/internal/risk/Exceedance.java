package org.plumecast.ensemble.internal.risk;

import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.plumecast.ensemble.internal.analysis.Ensemble;
import org.plumecast.ensemble.internal.analysis.Table;
import org.plumecast.ensemble.internal.analysis.Table.Column;
import org.plumecast.ensemble.internal.run.OutputLayout;

/** How many runs lie above each limit: at each time, by each time, and at all. */
final class Exceedance {
    /** Those that FOSM's table has too. */
    static final List<Column> FIRST_COLUMNS = List.of(
            Column.text("output"), Column.number("time", "s"), Column.number("limit"), Column.number("probability"));

    private final Table table = new Table(
            "exceedance",
            Stream.concat(
                            FIRST_COLUMNS.stream(),
                            Stream.of("lower", "upper", "cumulative", "cumulative_lower", "cumulative_upper")
                                    .map(Column::number))
                    .toList());
    private final Table highest =
            new Table("highest", List.of(Column.integer("run"), Column.text("output"), Column.number("value")));
    private final Map<String, BitSet> exceeders = new LinkedHashMap<>();
    private final Map<String, Object> summary = new LinkedHashMap<>();

    Exceedance(Ensemble ensemble, RunWeights weighing, OutputLayout layout, Map<String, Double> limits) {
        Map<String, double[]> peaks = new LinkedHashMap<>();
        for (OutputLayout.Cell cell : layout.cells()) {
            Double limit = limits.get(cell.output());
            if (limit == null) {
                continue;
            }
            BitSet now = new BitSet();
            double[] values = ensemble.values(cell);
            for (int run = 0; run < values.length; run++) {
                now.set(run, !ensemble.failed(run) && values[run] > limit);
            }
            BitSet ever = exceeders.computeIfAbsent(cell.output(), name -> new BitSet());
            ever.or(now);
            double[] highs = ensemble.highs(cell);
            IntStream.range(0, highs.length)
                    .filter(run -> !ensemble.failed(run) && highs[run] > limit)
                    .forEach(ever::set);
            double[] peak = peaks.computeIfAbsent(cell.output(), name -> highs.clone());
            Arrays.setAll(peak, run -> Math.max(peak[run], highs[run]));
            Chance at = weighing.chance(now, ensemble.size());
            Chance by = weighing.chance(ever, ensemble.size());
            table.add(
                    cell.output(),
                    cell.time(),
                    limit,
                    at.probability(),
                    at.lower(),
                    at.upper(),
                    by.probability(),
                    by.lower(),
                    by.upper());
            if (cell.last()) {
                if (cell.index() > layout.offset(cell.output())) {
                    IntStream.range(0, peak.length)
                            .filter(run -> !ensemble.failed(run))
                            .forEach(run -> highest.add(run, cell.output(), peak[run]));
                }
                summary.put(
                        cell.output(),
                        by.entries()
                                .with("limit", limit)
                                .with("exceeded", ever.cardinality())
                                .map());
            }
        }
    }

    /** The runs in which an output passes its limit at some time; null where it has no limit. */
    @Nullable
    BitSet exceeders(String output) {
        return exceeders.get(output);
    }

    Table table() {
        return table;
    }

    Map<String, Object> summary() {
        return summary;
    }

    /** Each run's highest value at any step, of each series with a limit. */
    Table highest() {
        return highest;
    }
}
