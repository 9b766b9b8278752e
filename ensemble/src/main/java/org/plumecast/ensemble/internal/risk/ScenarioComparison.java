package org.plumecast.ensemble.internal.risk;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.plumecast.ensemble.internal.analysis.AnalysisFailure;
import org.plumecast.ensemble.internal.analysis.Estimate;
import org.plumecast.ensemble.internal.analysis.SortedSample;
import org.plumecast.ensemble.internal.analysis.SummaryEntries;
import org.plumecast.ensemble.internal.analysis.Table;
import org.plumecast.ensemble.internal.run.OutputLayout;

/** Sets the cases of a forecast side by side, and compares each with every one before it on the same draws. */
final class ScenarioComparison {
    /** One case's values of one criterion. */
    private record Values(String name, Forecast forecast, double[] byRun) {}

    private final Table outcomes = new Table(
            "outcomes",
            columns(
                    List.of("scenario", "output", "measure"),
                    Stream.of("estimate", "lower", "upper", "p05", "p95").map(Table.Column::number)));
    private final Table comparisons = new Table(
            "comparisons",
            columns(
                    List.of("scenario", "reference", "output", "measure"),
                    Stream.concat(
                            Stream.of("difference", "mean_difference", "below", "above")
                                    .flatMap(name -> Stream.of(name, name + "_lower", name + "_upper"))
                                    .map(Table.Column::number),
                            Stream.of(
                                    Table.Column.text("better"),
                                    Table.Column.integer("pairs"),
                                    Table.Column.integer("undecided"),
                                    Table.Column.integer("capped")))));

    /** By scenario, reference, output and criterion. */
    private final Map<String, Map<String, Map<String, Map<String, Object>>>> summary = new LinkedHashMap<>();

    /** @param cases by name, the base case first */
    ScenarioComparison(
            Map<String, Forecast> cases,
            OutputLayout layout,
            Map<String, Double> limits,
            Map<String, ScenarioSet.Goal> goals) {
        for (OutputLayout.Series output : layout.series()) {
            String name = output.name();
            List<OutputLayout.Cell> cells = layout.cells(name);
            for (Criterion criterion : Criterion.of(output, limits.containsKey(name))) {
                ScenarioSet.Goal goal =
                        goal(output, criterion, Objects.requireNonNull(goals.get(name)), limits.containsKey(name));
                List<Values> earlier = new ArrayList<>();
                cases.forEach((scenario, forecast) -> {
                    Values own = new Values(
                            scenario,
                            forecast,
                            criterion.in(forecast.ensemble(), cells, limits.getOrDefault(name, Double.NaN)));
                    describe(own, name, criterion);
                    earlier.forEach(reference -> compare(own, reference, name, criterion, goal));
                    earlier.add(own);
                });
            }
        }
    }

    private static List<Table.Column> columns(List<String> keys, Stream<Table.Column> figures) {
        return Stream.concat(keys.stream().map(Table.Column::text), figures).toList();
    }

    /** A limit shows that lower is better, where nothing else does. */
    private static ScenarioSet.Goal goal(
            OutputLayout.Series output, Criterion criterion, ScenarioSet.Goal own, boolean hasLimit) {
        ScenarioSet.Better better = own.better() == null && hasLimit ? ScenarioSet.Better.BELOW : own.better();
        return criterion == Criterion.CLEANUP_TIME
                ? new ScenarioSet.Goal(
                        better, output.times().get(0), output.times().get(output.size() - 1))
                : new ScenarioSet.Goal(better, own.earliest(), own.latest());
    }

    private void describe(Values own, String output, Criterion criterion) {
        RunWeights weights = own.forecast().weights();
        List<Object> row = new ArrayList<>(List.of(own.name(), output, criterion.key()));
        if (criterion.isEvent()) {
            BitSet events = new BitSet();
            Arrays.stream(weights.finished())
                    .filter(run -> own.byRun()[run] > 0)
                    .forEach(events::set);
            row.addAll(weights.chance(events, own.byRun().length).estimate().cells());
            row.addAll(List.of(Double.NaN, Double.NaN));
        } else {
            SortedSample sample = weights.sorted(Arrays.stream(weights.finished())
                    .mapToDouble(run -> own.byRun()[run])
                    .toArray());
            row.addAll(weights.median(sample).cells());
            row.addAll(List.of(sample.quantile(0.05), sample.quantile(0.95)));
        }
        outcomes.add(row.toArray());
    }

    private void compare(Values own, Values reference, String output, Criterion criterion, ScenarioSet.Goal goal) {
        BitSet failed = own.forecast().ensemble().failedRuns();
        failed.or(reference.forecast().ensemble().failedRuns());
        RunWeights pairs = own.forecast().weights().without(failed);
        if (pairs.finished().length < 2) {
            throw new AnalysisFailure("Fewer than two draws finished in both " + own.name() + " and " + reference.name()
                    + ", so they cannot be compared.");
        }
        PairedDifference paired = new PairedDifference(
                own.byRun(),
                reference.byRun(),
                pairs,
                value -> Double.isFinite(value) ? value : value > 0 ? goal.latest() : goal.earliest());
        Estimate difference = criterion.isEvent() ? paired.ofChances() : paired.median();
        List<@Nullable Object> row = new ArrayList<>(List.of(own.name(), reference.name(), output, criterion.key()));
        Stream.of(
                        difference,
                        criterion.isEvent() ? difference : paired.mean(),
                        paired.below().estimate(),
                        paired.above().estimate())
                .forEach(figure -> row.addAll(figure.cells()));
        ScenarioSet.Better better = goal.better();
        row.add(better == null ? null : better.name().toLowerCase(Locale.ROOT));
        row.addAll(List.of(paired.pairs(), paired.undecided(), paired.capped()));
        comparisons.add(row.toArray());

        SummaryEntries entry = difference.entries("difference");
        if (better != null) {
            boolean lowIsGood = better == ScenarioSet.Better.BELOW;
            entry.with(
                            "beats",
                            (lowIsGood ? paired.below() : paired.above())
                                    .entries()
                                    .map())
                    .with(
                            "loses",
                            (lowIsGood ? paired.above() : paired.below())
                                    .entries()
                                    .map());
        }
        summary.computeIfAbsent(own.name(), name -> new LinkedHashMap<>())
                .computeIfAbsent(reference.name(), name -> new LinkedHashMap<>())
                .computeIfAbsent(output, name -> new LinkedHashMap<>())
                .put(criterion.key(), entry.map());
    }

    List<Table> tables() {
        return List.of(outcomes, comparisons);
    }

    Map<String, ?> summary() {
        return summary;
    }
}
