package org.plumecast.ensemble.internal.risk;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.plumecast.ensemble.internal.analysis.Findings;
import org.plumecast.ensemble.internal.analysis.SummaryEntries;
import org.plumecast.ensemble.internal.analysis.Table;
import org.plumecast.ensemble.internal.run.OutputLayout;
import org.plumecast.ensemble.internal.run.Scenario;

/** Gathers what a forecast's scenarios add to its summary, its tables and its warnings. */
final class ScenarioFindings {
    private final Forecast base;
    private final OutputLayout layout;
    private final ScenarioSet set;
    private final boolean calibrated;
    private final Map<String, Forecast> cases = new LinkedHashMap<>();
    private final Map<String, Object> summaries = new LinkedHashMap<>();
    private final List<Table> tables = new ArrayList<>();
    private final List<String> warnings = new ArrayList<>();

    ScenarioFindings(Forecast base, OutputLayout layout, ScenarioSet set, boolean calibrated) {
        this.base = base;
        this.layout = layout;
        this.set = set;
        this.calibrated = calibrated;
        cases.put(Scenario.BASE.name(), base);
    }

    void add(Scenario scenario, Forecast forecast) {
        cases.put(scenario.name(), forecast);
        ScenarioCheck check = new ScenarioCheck(
                scenario.name(), forecast.ensemble(), base.ensemble(), layout, set.past(), calibrated);
        warnings.addAll(check.caveats());
        if (forecast.ensemble().failures() > 0) {
            warnings.add(
                    "Scenario " + scenario.name() + ": " + forecast.ensemble().failureCount()
                            + ". Its intervals, and those of its comparisons, are widened to cover whatever they would have given.");
        }
        forecast.tables().forEach(table -> tables.add(table.in(scenario.folder())));
        SummaryEntries summary = new SummaryEntries()
                .with(
                        "changes",
                        scenario.changes().stream().map(ScenarioFindings::entry).toList())
                .with("runs", forecast.ensemble().size())
                .with("failed_runs", forecast.ensemble().failures())
                .with("rewrites_past", check.rewritesPast())
                .with("warnings", forecast.warnings())
                .with(Findings.CAVEATS, check.caveats());
        forecast.summary().forEach(summary::with);
        summaries.put(scenario.name(), summary.map());
    }

    private static Map<String, Object> entry(Scenario.Change change) {
        return new SummaryEntries()
                .with("target", change.target())
                .with("value", change.value())
                .with("factor", change.factor())
                .with("text", change.text())
                .map();
    }

    /** Compares the cases, and adds all to the analysis's own. */
    void addTo(SummaryEntries summary, List<Table> allTables, List<String> allWarnings, Map<String, Double> limits) {
        ScenarioComparison comparison = new ScenarioComparison(cases, layout, limits, set.goals());
        summary.with("scenarios", summaries).with("comparisons", comparison.summary());
        allTables.addAll(comparison.tables());
        allTables.addAll(tables);
        allWarnings.addAll(warnings);
    }
}
