package org.plumecast.ensemble.internal.risk;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.plumecast.ensemble.internal.analysis.Ensemble;
import org.plumecast.ensemble.internal.analysis.Setting;
import org.plumecast.ensemble.internal.analysis.SortedSample;
import org.plumecast.ensemble.internal.analysis.SummaryEntries;
import org.plumecast.ensemble.internal.analysis.Table;
import org.plumecast.ensemble.internal.analysis.Table.Column;
import org.plumecast.ensemble.internal.map.RiskMaps;
import org.plumecast.ensemble.internal.run.OutputLayout;
import org.plumecast.ensemble.internal.run.RunRequest;
import org.plumecast.ensemble.internal.sensitivity.GivenDataIndices;

/** What the runs of one case show: the base case, or a scenario. Its summary, tables and warnings may be added to. */
final class Forecast {
    private static final String BEYOND = "beyond_last_time";
    private static final String NEVER = "never_above";

    private final Ensemble ensemble;
    private final RunWeights weights;
    private final Map<String, Double> limits;

    private final Map<String, Object> summary;
    private final List<Table> tables;
    private final List<String> warnings = new ArrayList<>();

    /** @throws AnalysisFailure where fewer than two runs finished */
    Forecast(
            Setting setting,
            List<RunRequest> requests,
            Ensemble ensemble,
            RunWeights weights,
            Map<String, Double> limits) {
        this.ensemble = ensemble;
        this.weights = weights;
        this.limits = limits;
        double[][] points = requests.stream().map(RunRequest::parameters).toArray(double[][]::new);
        int[] finished = ensemble.wholeGroups(1);
        FailureMap failures = new FailureMap(ensemble, points, setting);
        failures.warning().ifPresent(warnings::add);
        Exceedance exceedance = new Exceedance(ensemble, weights, setting.outputs(), limits);
        RankCorrelations correlations = new RankCorrelations(points, finished, setting);
        SampleSizeCheck count = new SampleSizeCheck(ensemble, weights, finished, !limits.isEmpty());
        Band band = new Band(furtherColumns());
        List<Function<SortedSample, List<Double>>> intervals =
                Band.MAIN.stream().map(weights::interval).toList();
        for (OutputLayout.Cell cell : setting.outputs().cells()) {
            double[] all = ensemble.values(cell);
            double[] values =
                    Arrays.stream(finished).mapToDouble(run -> all[run]).toArray();
            describe(cell, weights.sorted(values), intervals, band);
            correlations.add(cell, values);
            if (cell.last()) {
                count.judge(cell.output(), values, exceedance.exceeders(cell.output()));
            }
        }
        count.warning().ifPresent(warnings::add);
        summary = new SummaryEntries()
                .with("outputs", band.summary())
                .with("limits", exceedance.summary())
                .with("convergence", count.summary())
                .with("rank_correlations", correlations.summary())
                .with("failure_regions", failures.summary())
                .map();
        tables = new ArrayList<>(
                List.of(band.table(), exceedance.table(), count.table(), correlations.table(), failures.table()));
        if (!exceedance.highest().rows().isEmpty()) {
            tables.add(exceedance.highest());
        }
        new GivenDataIndices(
                        setting, requests, ensemble, weights.distinct(requests, ensemble, setting.outputs()), limits)
                .addTo(summary, tables);
        if (setting.space().fields().anyVaries() && setting.varied().length > 0) {
            warnings.add(
                    "These runs rank the parameters alone. A field has no single value to rank by, and may matter more than any of them; sobol ranks it too.");
        }
        if (!setting.outputs().maps().isEmpty()) {
            RiskMaps maps = new RiskMaps(
                    setting.outputs().maps(),
                    Arrays.stream(finished).mapToObj(ensemble::maps).toList(),
                    Arrays.stream(finished).mapToDouble(weights::of).toArray());
            summary.put("maps", maps.summary());
            tables.add(maps.table());
            if (ensemble.failures() > 0) {
                warnings.add("The maps leave out the " + ensemble.failures() + " runs that failed.");
            }
        }
    }

    Ensemble ensemble() {
        return ensemble;
    }

    RunWeights weights() {
        return weights;
    }

    Map<String, Object> summary() {
        return summary;
    }

    List<Table> tables() {
        return tables;
    }

    List<String> warnings() {
        return warnings;
    }

    private static List<Column> furtherColumns() {
        List<Column> columns = new ArrayList<>(List.of(Column.number("min"), Column.number("max")));
        for (double level : Band.MAIN) {
            columns.add(Column.number(Band.name(level) + "_lower"));
            columns.add(Column.number(Band.name(level) + "_upper"));
        }
        Stream.of("runs", BEYOND, NEVER).map(Column::integer).forEach(columns::add);
        return columns;
    }

    private void describe(
            OutputLayout.Cell cell,
            SortedSample sample,
            List<Function<SortedSample, List<Double>>> intervals,
            Band band) {
        int beyond = sample.count(Double.POSITIVE_INFINITY);
        int never = sample.count(Double.NEGATIVE_INFINITY);
        List<Object> further = new ArrayList<>(List.of(sample.at(1), sample.at(sample.size())));
        intervals.forEach(interval -> further.addAll(interval.apply(sample)));
        further.addAll(List.of(sample.size(), beyond, never));
        SummaryEntries entry = band.add(cell, sample.mean(), sample.sd(), sample::quantile, further);
        if (beyond + never > 0) {
            entry.with(BEYOND, beyond).with(NEVER, never);
        }
        String share = " of " + sample.size() + " runs ";
        if (beyond > 0) {
            warnings.add("In " + beyond + share + "the crossing or peak that " + cell.output()
                    + " asks for does not come by the"
                    + " last output time. They count as later than all others"
                    + (limits.containsKey(cell.output()) ? " and than the limit" : "")
                    + ", so there is no mean, and no value for a quantile that falls among them.");
        }
        if (never > 0) {
            warnings.add(
                    "In " + never + share + "the threshold of " + cell.output() + " is never passed. They count as"
                            + " earlier than all others, so there is no mean, and no value for a quantile that falls among them.");
        }
    }
}
