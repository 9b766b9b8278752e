package org.plumecast.app.internal.cli;

import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.plumecast.app.internal.study.FieldPhrases;
import org.plumecast.app.internal.study.Plan;
import org.plumecast.app.internal.study.PlannedAnalysis;
import org.plumecast.app.internal.study.StageDeck;
import org.plumecast.app.internal.study.StudyPhrases;
import org.plumecast.ensemble.internal.output.Output;
import org.plumecast.ensemble.internal.risk.MonteCarlo;
import org.plumecast.ensemble.internal.run.MapLayout;
import org.plumecast.ensemble.internal.run.Scenario;
import org.plumecast.ensemble.internal.sampling.Parameter;
import org.plumecast.ensemble.internal.sampling.Scale;
import org.plumecast.ensemble.internal.unit.Quantities;
import org.plumecast.inversion.internal.observation.ErrorModel;
import org.plumecast.inversion.internal.observation.Observation;
import org.plumecast.inversion.internal.observation.Observations;
import org.plumecast.inversion.internal.worth.Candidate;
import org.plumecast.inversion.internal.worth.DataWorth;
import org.plumecast.simulator.internal.model.Model;
import org.plumecast.simulator.internal.text.Decimals;

/** What was understood of a study. */
final class PlanDescription {
    private final Plan plan;
    private final List<String> lines = new ArrayList<>();

    private PlanDescription(Plan plan) {
        this.plan = plan;
    }

    static List<String> of(Plan plan) {
        PlanDescription text = new PlanDescription(plan);
        text.lines.add(plan.title() + " (seed " + plan.seed() + ")");
        text.part("Stages", plan.decks().stream().map(PlanDescription::stage));
        text.part("Parameters", IntStream.range(0, plan.bindings().size()).mapToObj(text::parameter));
        text.part(
                "Rank correlations",
                plan.space().correlations().stream()
                        .map(pair -> plan.nameOfParameter(pair.first()) + " and " + plan.nameOfParameter(pair.second())
                                + ": " + Decimals.brief(pair.rank())));
        text.part(
                "Fields",
                plan.space().fields().all().stream()
                        .map(field -> field.name() + ": " + FieldPhrases.of(field.definition(), plan)));
        text.part("Maps", plan.model().outputs().maps().stream().map(text::map));
        text.part("Outputs", plan.outputs().stream().map(text::output));
        if (plan.observations() != null) {
            text.part("Observations", ObservationDescription.tables(plan.observations()));
            text.part(
                    "Values as read",
                    ObservationDescription.values(
                            plan.observations(), plan.model().outputs()));
        }
        text.part(
                "Scenarios",
                plan.steps().stream()
                        .flatMap(step -> scenarios(step).stream())
                        .distinct()
                        .map(scenario -> scenario.name() + ": " + StudyPhrases.of(scenario)));
        text.part(
                "Candidates",
                plan.steps().stream()
                        .flatMap(step -> step.analysis() instanceof DataWorth worth
                                ? worth.candidates().stream()
                                : Stream.empty())
                        .distinct()
                        .map(text::candidate));
        text.part("Analyses", plan.steps().stream().map(text::step));
        return text.lines;
    }

    private void part(String heading, Stream<String> items) {
        List<String> indented = items.map(item -> "  " + item).toList();
        if (!indented.isEmpty()) {
            lines.add(heading);
            lines.addAll(indented);
        }
    }

    private static String stage(StageDeck stage) {
        Model model = stage.deck().model();
        double end = model.timing().end();
        return stage.stage().name() + ": " + model.mesh().elements().size() + " elements, "
                + (Double.isFinite(end) ? "until " + Quantities.duration(end) : "no end time")
                + (stage.stage().resetClock() ? " on its own clock" : "") + "; from "
                + stage.deck().reading().files().stream().map(Path::toString).collect(Collectors.joining(", "));
    }

    private String parameter(int index) {
        Parameter parameter = plan.space().parameters().get(index);
        return parameter.name() + ": " + StudyPhrases.of(plan.bindings().get(index)) + "; start "
                + plan.display().text(parameter, parameter.start())
                + "; range " + range(parameter, parameter.lower(), parameter.upper())
                + (parameter.scale() == Scale.LOG ? "; log scale" : "")
                + (parameter.prior() == null
                        ? "; no prior"
                        : "; 95 % of the prior from "
                                + range(parameter, parameter.quantile(0.025), parameter.quantile(0.975)));
    }

    private String range(Parameter parameter, double lower, double upper) {
        return (Double.isFinite(lower) ? plan.display().text(parameter, lower) : "-inf") + " to "
                + (Double.isFinite(upper) ? plan.display().text(parameter, upper) : "inf");
    }

    /** As dates, where the model has a calendar. */
    private String times(List<Double> times) {
        List<LocalDate> dates = times.stream()
                .flatMap(time -> plan.display().conventions().dateOf(time).stream())
                .toList();
        if (dates.isEmpty() || dates.size() < times.size()) {
            return StudyPhrases.ofTimes(times);
        }
        return dates.size() == 1
                ? "on " + dates.get(0)
                : "at " + dates.size() + " times from " + dates.get(0) + " to " + dates.get(dates.size() - 1);
    }

    private String output(Output output) {
        String unit = plan.model().outputs().find(output.name()).orElseThrow().unit();
        Observations observations = plan.observations();
        List<Observation> own = observations == null ? List.of() : observations.of(output.name());
        return output.name() + (unit.isEmpty() ? "" : " (" + unit + ")") + ": " + StudyPhrases.of(output, plan)
                + (output instanceof Output.Probe probe ? ", " + times(probe.times()) : "")
                + (own.isEmpty()
                        ? ""
                        : "; observations: " + own.size() + ", non-detects among them: "
                                + own.stream().filter(Observation::nonDetect).count());
    }

    private String map(MapLayout map) {
        return map.name() + ": " + FieldPhrases.of(map) + ", "
                + times(map.frames().stream()
                        .map(MapLayout.Frame::time)
                        .filter(Double::isFinite)
                        .toList());
    }

    private String step(PlannedAnalysis step) {
        PlannedAnalysis from = step.from();
        return step.name() + ": " + step.analysis().method() + " on "
                + Stream.concat(
                                plan.variedBy(step).stream(),
                                plan.fieldsOf(step).stream().map(name -> "the field " + name))
                        .collect(Collectors.joining(", "))
                + (from == null ? "" : "; from " + from.name())
                + (scenarios(step).isEmpty()
                        ? ""
                        : "; scenarios "
                                + scenarios(step).stream().map(Scenario::name).collect(Collectors.joining(", ")))
                + (step.analysis() instanceof DataWorth worth
                        ? "; for " + (worth.limit() == null ? "the last value of " : "the exceedance of ")
                                + worth.forecast()
                        : "");
    }

    private static List<Scenario> scenarios(PlannedAnalysis step) {
        return step.analysis() instanceof MonteCarlo forecast
                ? forecast.scenarios().scenarios()
                : List.of();
    }

    private String candidate(Candidate candidate) {
        ErrorModel error = candidate.error();
        String unit = candidate.unit().name();
        String parts = Stream.of(ErrorModel.Part.values())
                .filter(part -> error.get(part) > 0)
                .map(part -> error.key(part) + " "
                        + (error.estimated().contains(part)
                                ? "estimated"
                                : part == ErrorModel.Part.CORRELATION_TIME
                                        ? Quantities.duration(error.get(part))
                                        : Quantities.brief(
                                                error.stated(part),
                                                part == ErrorModel.Part.ABSOLUTE
                                                                || error.kind() == ErrorModel.Kind.ABSOLUTE
                                                        ? unit
                                                        : "")))
                .collect(Collectors.joining(", "));
        return candidate.output() + ": sampled " + (candidate.times().isEmpty() ? "once" : times(candidate.times()))
                + "; error: " + parts
                + (candidate.detectionLimit() > 0
                        ? "; detection limit " + Quantities.brief(candidate.detectionLimit(), unit)
                        : "");
    }
}
