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
import org.plumecast.inversion.internal.observation.Observations;
import org.plumecast.simulator.internal.model.Daughter;

/** A study's parts as the manifest gives them. */
final class PlanSummary {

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
        Map<String, String> wells = SiteLayout.wellsOfOutputs(plan);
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
                Optional.ofNullable(probe.species()).ifPresent(species -> entry.with("species", species));
                Optional.ofNullable(wells.get(probe.name())).ifPresent(well -> entry.with("well", well));
                Optional.ofNullable(probe.reduction())
                        .ifPresent(how -> entry.with("reduce", StudyPhrases.key(how.kind())));
            } else if (output instanceof Output.Reduced reduced) {
                entry.with("of", reduced.of())
                        .with("reduce", StudyPhrases.key(reduced.reduction().kind()));
            } else if (output instanceof Output.Logarithm logarithm) {
                entry.with("of", logarithm.of()).with("transform", "log10").with("floor", logarithm.floor());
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
        Optional.ofNullable(plan.site())
                .ifPresent(site -> summary.with("site", SiteDescription.of(site))
                        .with("chemical", site.site().chemical().name()));
        summary.with("length_unit", plan.display().conventions().length().name())
                .with(
                        "daughters",
                        plan.decks().get(plan.decks().size() - 1).stage().model().daughters().stream()
                                .map(Daughter::key)
                                .toList());
        Observations observations = plan.observations();
        if (observations != null) {
            summary.with(
                    "observations",
                    ObservationSummary.of(observations, plan.model().outputs()));
        }
        summary.with("model", ModelStatement.of(plan).entries());
        return summary.map();
    }

    private static Map<String, Object> stage(StageDeck stage) {
        return new SummaryEntries()
                .with("name", stage.stage().name())
                .with("title", stage.deck().title())
                .with("elements", stage.deck().model().mesh().elements().size())
                .map();
    }
}
