package org.plumecast.app.internal.job;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.plumecast.app.internal.study.FieldPhrases;
import org.plumecast.app.internal.study.Plan;
import org.plumecast.app.internal.study.SiteDescription;
import org.plumecast.app.internal.study.StageDeck;
import org.plumecast.app.internal.study.StudyPhrases;
import org.plumecast.ensemble.internal.analysis.SummaryEntries;
import org.plumecast.ensemble.internal.output.Output;
import org.plumecast.ensemble.internal.sampling.Parameter;
import org.plumecast.ensemble.internal.store.SettingSummary;
import org.plumecast.inversion.internal.observation.Observation;
import org.plumecast.inversion.internal.observation.Observations;
import org.plumecast.inversion.internal.observation.RowAccount;

/** A study's parts as the manifest gives them. */
final class PlanSummary {
    private static final int MOST_LISTED = 1000;

    private PlanSummary() {}

    static Map<String, Object> of(Plan plan) {
        Map<String, Object> parameters = new LinkedHashMap<>();
        for (int i = 0; i < plan.bindings().size(); i++) {
            Parameter parameter = plan.space().parameters().get(i);
            SummaryEntries entry = SettingSummary.describe(parameter)
                    .with("description", StudyPhrases.of(plan.bindings().get(i)));
            Optional.ofNullable(plan.display().units().get(parameter.name()))
                    .ifPresent(unit -> entry.with("shown_in", unit));
            parameters.put(parameter.name(), entry.map());
        }
        Map<String, Object> outputs = new LinkedHashMap<>();
        for (Output output : plan.outputs()) {
            SummaryEntries entry = new SummaryEntries()
                    .with("description", StudyPhrases.of(output, plan))
                    .with(
                            "unit",
                            plan.model()
                                    .outputs()
                                    .find(output.name())
                                    .orElseThrow()
                                    .unit());
            if (output instanceof Output.Probe probe) {
                entry.with("quantity", probe.quantity());
                Optional.ofNullable(probe.reduction())
                        .ifPresent(how -> entry.with("reduce", StudyPhrases.key(how.kind())));
            } else if (output instanceof Output.Reduced reduced) {
                entry.with("of", reduced.of())
                        .with("reduce", StudyPhrases.key(reduced.reduction().kind()));
            }
            outputs.put(output.name(), entry.map());
        }
        SummaryEntries summary = new SummaryEntries()
                .with("stages", plan.decks().stream().map(PlanSummary::stage).toList())
                .with("parameters", parameters)
                .with(
                        "correlations",
                        plan.space().correlations().stream()
                                .map(pair -> List.<Object>of(
                                        plan.nameOfParameter(pair.first()),
                                        plan.nameOfParameter(pair.second()),
                                        pair.rank()))
                                .toList())
                .with("outputs", outputs);
        SummaryEntries fields = new SummaryEntries();
        plan.space()
                .fields()
                .all()
                .forEach(field ->
                        fields.with(field.name(), Map.of("description", FieldPhrases.of(field.definition(), plan))));
        SummaryEntries maps = new SummaryEntries();
        plan.model()
                .outputs()
                .maps()
                .forEach(map -> maps.with(map.name(), Map.of("description", FieldPhrases.of(map))));
        summary.with("fields", fields.map()).with("maps", maps.map());
        Optional.ofNullable(plan.display().conventions().start())
                .ifPresent(start -> summary.with("start_date", start.toString()));
        Optional.ofNullable(plan.site()).ifPresent(site -> summary.with("site", SiteDescription.of(site)));
        Observations observations = plan.observations();
        if (observations != null) {
            summary.with(
                    "observations",
                    new SummaryEntries()
                            .with("file", observations.file())
                            .with("count", observations.all().size())
                            .with(
                                    "non_detects",
                                    observations.all().stream()
                                            .filter(Observation::nonDetect)
                                            .count())
                            .with(
                                    "tables",
                                    observations.accounts().stream()
                                            .map(PlanSummary::table)
                                            .toList())
                            .map());
        }
        return summary.map();
    }

    private static Map<String, Object> table(RowAccount account) {
        return new SummaryEntries()
                .with("file", account.file())
                .with("sheet", account.sheet())
                .with("analytes", account.analytes())
                .with("rows", account.rows())
                .with("used", account.used())
                .with(
                        "set_aside",
                        account.setAside().stream()
                                .map(rows -> new SummaryEntries()
                                        .with("reason", rows.reason())
                                        .with("count", rows.count())
                                        .with(
                                                "names",
                                                rows.names().stream()
                                                        .limit(MOST_LISTED)
                                                        .toList())
                                        .with(
                                                "lines",
                                                rows.lines().stream()
                                                        .limit(MOST_LISTED)
                                                        .toList())
                                        .map())
                                .toList())
                .map();
    }

    private static Map<String, Object> stage(StageDeck stage) {
        return new SummaryEntries()
                .with("name", stage.stage().name())
                .with("title", stage.deck().title())
                .with("elements", stage.deck().model().mesh().elements().size())
                .map();
    }
}
