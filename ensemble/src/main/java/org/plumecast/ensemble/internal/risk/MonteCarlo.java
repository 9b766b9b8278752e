package org.plumecast.ensemble.internal.risk;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.plumecast.ensemble.internal.analysis.Analysis;
import org.plumecast.ensemble.internal.analysis.Ensemble;
import org.plumecast.ensemble.internal.analysis.Findings;
import org.plumecast.ensemble.internal.analysis.MethodDescription;
import org.plumecast.ensemble.internal.analysis.Objections;
import org.plumecast.ensemble.internal.analysis.Setting;
import org.plumecast.ensemble.internal.analysis.SortedSample;
import org.plumecast.ensemble.internal.analysis.SummaryEntries;
import org.plumecast.ensemble.internal.analysis.Table;
import org.plumecast.ensemble.internal.analysis.Table.Column;
import org.plumecast.ensemble.internal.run.BatchEvaluator;
import org.plumecast.ensemble.internal.run.OutputLayout;
import org.plumecast.ensemble.internal.run.RunRequest;
import org.plumecast.ensemble.internal.sampling.Posterior;
import org.plumecast.ensemble.internal.sampling.Sampler;
import org.plumecast.ensemble.internal.sampling.Sampling;

/**
 * Runs the model on a sample of the parameters.
 *
 * @param limits by the name of an output, in its unit
 */
public record MonteCarlo(int runs, Sampling sampling, Map<String, Double> limits) implements Analysis {
    public static final int DEFAULT_RUNS = 500;
    public static final Sampling DEFAULT_SAMPLING = Sampling.LATIN_HYPERCUBE;

    private static final String BEYOND = "beyond_last_time";
    private static final String NEVER = "never_above";

    @Override
    public String method() {
        return "monte-carlo";
    }

    @Override
    public MethodDescription description() {
        return MethodDescription.sampledRisk("Monte Carlo simulation");
    }

    @Override
    public List<String> objections(Setting setting) {
        return new Objections(setting)
                .unless(runs >= 2, "runs must be at least 2.")
                .unless(
                        sampling != Sampling.SOBOL
                                || setting.space().parameters().size() <= Sampling.MOST_SOBOL_DIMENSIONS,
                        "sobol sampling takes at most " + Sampling.MOST_SOBOL_DIMENSIONS + " parameters.")
                .toSampling()
                .toLimits(limits)
                .toSize(runs)
                .toTableOfEffects(1)
                .list();
    }

    @Override
    public Findings run(Setting setting, @Nullable Posterior from, BatchEvaluator evaluator) {
        Sampler sampler = new Sampler(setting.space(), setting.varied(), from);
        List<RunRequest> requests = sampler.requests(sampling, runs, setting.seed());
        double[][] points = requests.stream().map(RunRequest::parameters).toArray(double[][]::new);
        Ensemble ensemble = new Ensemble(requests, setting.outputs(), limits.keySet(), evaluator);
        int[] finished = ensemble.wholeGroups(1);

        List<String> warnings = new ArrayList<>(sampler.unappliedCorrelations());
        FailureMap failures = new FailureMap(ensemble, points, setting);
        failures.warning().ifPresent(warnings::add);
        DrawCheck check = new DrawCheck(sampler, points, ensemble, finished);
        warnings.addAll(check.caveats());
        RunWeights weighing = new RunWeights(ensemble, finished, check);
        Exceedance exceedance = new Exceedance(ensemble, weighing, setting.outputs(), limits);
        RankCorrelations correlations = new RankCorrelations(points, finished, setting);
        SampleSizeCheck count = new SampleSizeCheck(ensemble, weighing, finished, !limits.isEmpty());
        Band band = new Band(furtherColumns());
        List<Function<SortedSample, List<Double>>> intervals =
                Band.MAIN.stream().map(weighing::interval).toList();
        for (OutputLayout.Cell cell : setting.outputs().cells()) {
            double[] all = ensemble.values(cell);
            double[] values =
                    Arrays.stream(finished).mapToDouble(run -> all[run]).toArray();
            describe(cell, weighing.sorted(values), intervals, band, warnings);
            correlations.add(cell, values);
            if (cell.last()) {
                count.judge(cell.output(), values, exceedance.exceeders(cell.output()));
            }
        }
        count.warning().ifPresent(warnings::add);
        SummaryEntries summary = new SummaryEntries()
                .with("sampling", sampling.label())
                .with("outputs", band.summary())
                .with("limits", exceedance.summary())
                .with("convergence", count.summary())
                .with("rank_correlations", correlations.summary())
                .with("failure_regions", failures.summary());
        List<Table> tables = new ArrayList<>(
                List.of(band.table(), exceedance.table(), count.table(), correlations.table(), failures.table()));
        if (from != null) {
            summary.with(
                            "posterior_check",
                            check.summary()
                                    .with("effective_runs", weighing.effectiveRuns())
                                    .map())
                    .with(Findings.CAVEATS, check.caveats());
        }
        if (!exceedance.highest().rows().isEmpty()) {
            tables.add(exceedance.highest());
        }
        if (check.reweights()) {
            tables.add(weighing.table());
        }
        return new Findings(summary.map(), tables, warnings, null);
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
            Band band,
            List<String> warnings) {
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
