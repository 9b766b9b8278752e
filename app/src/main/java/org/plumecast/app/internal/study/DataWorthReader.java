package org.plumecast.app.internal.study;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.plumecast.app.internal.yaml.Entry;
import org.plumecast.app.internal.yaml.YamlMapping;
import org.plumecast.ensemble.internal.output.Output;
import org.plumecast.ensemble.internal.unit.Unit;
import org.plumecast.inversion.internal.observation.ErrorModel;
import org.plumecast.inversion.internal.observation.Observation;
import org.plumecast.inversion.internal.observation.Observations;
import org.plumecast.inversion.internal.worth.Candidate;
import org.plumecast.inversion.internal.worth.DataWorth;
import org.plumecast.inversion.internal.worth.Monitoring;
import org.plumecast.simulator.internal.text.Refusal;

/** Reads a {@code data-worth} analysis: its forecast, and its candidates with their errors. */
final class DataWorthReader {
    private final YamlMapping study;
    private final OutputReader outputs;
    private final Optional<Observations> observations;

    DataWorthReader(YamlMapping study, OutputReader outputs, Optional<Observations> observations) {
        this.study = study;
        this.outputs = outputs;
        this.observations = observations;
    }

    DataWorth read(YamlMapping keys, int runs) {
        Optional<OutputReader.Draft> forecast = keys.required("forecast", outputs::use);
        Optional<Double> limit = keys.optional(
                "limit",
                given -> given.amount(forecast.map(OutputReader.Draft::unit).orElse(null)));
        Optional<Entry> section = study.entry("observations");
        if (section.isPresent() && observations.isEmpty()) {
            keys.entry("candidates");
            throw Entry.noted();
        }
        YamlMapping common = section.map(Entry::section).orElse(study.whole().blankSection());
        // The observations' own reader has judged these keys.
        common.all();
        ErrorSettings errors = new ErrorSettings(common);
        List<Candidate> candidates = keys.optional("candidates", list -> {
                    List<Candidate> all = list.each(name -> candidate(name, errors, common));
                    Refusal.unless(Set.copyOf(all).size() == all.size(), "a candidate is named twice");
                    return all;
                })
                .orElse(List.of());
        keys.requireSound();
        return new DataWorth(
                runs,
                forecast.orElseThrow().output().name(),
                limit.orElse(null),
                candidates,
                monitoring(keys.whole(), common));
    }

    private Candidate candidate(Entry name, ErrorSettings errors, YamlMapping common) {
        OutputReader.Draft draft = outputs.use(name);
        String quoted = "\"" + name.text() + "\"";
        Refusal.unless(
                !(draft.output() instanceof Output.Logarithm),
                quoted
                        + " is a logarithm; name the output that is measured, and give it error: {factor: 1.5} or the like");
        List<Double> times =
                draft.output() instanceof Output.Probe probe && !draft.reduced() ? probe.times() : List.of();
        Refusal.unless(
                !times.isEmpty()
                        || observations.stream()
                                .allMatch(all -> all.times(name.text()).isEmpty()),
                quoted + " has been observed; give its output the times of the new samples");
        ErrorModel error = errors.stated(draft)
                .orElseThrow(
                        () -> draft.keys().entry(ErrorSettings.ERROR).isPresent()
                                ? Entry.noted()
                                : new Refusal(
                                        "the worth of " + quoted
                                                + " depends on its error; give its output one, as in error: {relative: 0.2, absolute: 1 ug/L}"));
        Refusal.unless(
                error.spread() > 0 || error.absolute() > 0,
                "the error of " + quoted + " needs a relative or an absolute part, or a factor");
        double lastObserved = observations.stream()
                .flatMap(all -> all.all().stream())
                .filter(each -> !each.heldOut())
                .map(Observation::time)
                .filter(Objects::nonNull)
                .max(Double::compare)
                .orElse(Double.NEGATIVE_INFINITY);
        long past = times.stream().filter(time -> time < lastObserved).count();
        if (past > 0) {
            name.warn(past + " of the times of " + quoted
                    + " lie before the last observation, and count as if they could still be sampled");
        }
        return new Candidate(name.text(), times, draft.unit(), error, detectionLimit(draft, common));
    }

    /** The common one holds for the outputs whose unit it suits. */
    private static double detectionLimit(OutputReader.Draft draft, YamlMapping common) {
        Unit unit = draft.unit();
        return draft.keys()
                .optional(ObservationSettings.DETECTION_LIMIT, given -> given.positive(unit))
                .or(() -> common.entry(ObservationSettings.DETECTION_LIMIT)
                        .filter(given -> !ErrorSettings.isHead(draft)
                                && (given.firstBareNumber().isPresent()
                                        || given.writtenUnit(unit.base()).isPresent()))
                        .map(given -> given.positive(unit)))
                .orElse(Double.NEGATIVE_INFINITY);
    }

    private Monitoring monitoring(Entry analysis, YamlMapping common) {
        if (observations.isEmpty()) {
            return Monitoring.NONE;
        }
        if (!observations.get().errorsStated()) {
            analysis.warn("the observations have no stated error, so the existing wells are not ranked");
            return Monitoring.NONE;
        }
        Map<String, String> wells = new HashMap<>();
        Map<String, Double> limits = new HashMap<>();
        for (OutputReader.Draft draft : outputs.drafts()) {
            String name = draft.output().name();
            if (!observations.get().of(name).isEmpty()) {
                wells.put(name, draft.well().orElse(name));
                limits.put(name, detectionLimit(draft, common));
            }
        }
        return new Monitoring(
                observations.get().all().stream()
                        .filter(each -> !each.heldOut())
                        .toList(),
                wells,
                limits);
    }
}
