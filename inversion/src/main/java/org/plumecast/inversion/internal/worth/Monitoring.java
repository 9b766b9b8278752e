package org.plumecast.inversion.internal.worth;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.plumecast.ensemble.internal.algebra.Matrices;
import org.plumecast.ensemble.internal.run.OutputLayout;
import org.plumecast.ensemble.internal.sampling.Posterior;
import org.plumecast.ensemble.internal.unit.Unit;
import org.plumecast.inversion.internal.observation.ErrorModel;
import org.plumecast.inversion.internal.observation.Observation;
import org.plumecast.inversion.internal.posterior.CheckedPosterior;

/**
 * The data that a study already has.
 *
 * @param observations those that are fitted, with their errors
 * @param wells the well of each observed output, or else its own name
 * @param detectionLimits those that the study states, by output
 */
public record Monitoring(
        List<Observation> observations, Map<String, String> wells, Map<String, Double> detectionLimits) {
    public static final Monitoring NONE = new Monitoring(List.of(), Map.of(), Map.of());

    /** With the errors that a calibration has estimated. */
    Monitoring after(@Nullable Posterior from) {
        return from instanceof CheckedPosterior fitted && hasEstimatedErrors()
                ? new Monitoring(fitted.observations(), wells, detectionLimits)
                : this;
    }

    boolean hasEstimatedErrors() {
        return observations.stream()
                .anyMatch(each ->
                        each.error() != null && !each.error().estimated().isEmpty());
    }

    /** Each well's record, as if it were to be measured again. */
    Map<String, List<SampleSeries>> records(OutputLayout layout) {
        Map<String, List<SampleSeries>> records = new LinkedHashMap<>();
        observations.stream()
                .sorted(Comparator.comparingDouble(each -> Objects.requireNonNullElse(each.time(), 0.0)))
                .collect(Collectors.groupingBy(Observation::output, TreeMap::new, Collectors.toList()))
                .forEach((output, own) -> records.computeIfAbsent(
                                wells.getOrDefault(output, output), well -> new ArrayList<>())
                        .add(series(own, layout)));
        return records;
    }

    private SampleSeries series(List<Observation> own, OutputLayout layout) {
        String output = own.get(0).output();
        return new SampleSeries(
                own.stream().map(each -> layout.cell(output, each.time())).toList(),
                own.stream()
                        .mapToDouble(each -> each.ownSd() || each.error() == null ? each.sd() : Double.NaN)
                        .toArray(),
                Objects.requireNonNullElse(own.get(0).error(), new ErrorModel(0, 1)),
                own.stream()
                        .filter(Observation::nonDetect)
                        .mapToDouble(Observation::value)
                        .min()
                        .orElse(detectionLimits.getOrDefault(output, Double.NEGATIVE_INFINITY)));
    }

    /** Empty where its error is to be estimated, and no observation has an error of that group. */
    Optional<SampleSeries> series(Candidate candidate, OutputLayout layout) {
        List<OutputLayout.Cell> cells = candidate.times().isEmpty()
                ? List.of(layout.cell(candidate.output(), null))
                : candidate.times().stream()
                        .map(time -> layout.cell(candidate.output(), time))
                        .toList();
        return error(candidate, layout)
                .map(error -> new SampleSeries(
                        cells, Matrices.of(cells.size(), k -> Double.NaN), error, candidate.detectionLimit()));
    }

    private Optional<ErrorModel> error(Candidate candidate, OutputLayout layout) {
        ErrorModel stated = candidate.error();
        if (stated.estimated().isEmpty()) {
            return Optional.of(stated);
        }
        for (Observation each : observations) {
            ErrorModel known = each.error();
            if (known != null && known.group().equals(stated.group())) {
                Unit unit = Unit.of(
                        layout.find(each.output()).orElseThrow().unit(),
                        candidate.unit().base());
                return Optional.of(stated.with(part -> {
                    boolean amount = part == ErrorModel.Part.ABSOLUTE
                            || (part == ErrorModel.Part.OFFSET && known.kind() == ErrorModel.Kind.ABSOLUTE);
                    return amount ? candidate.unit().fromSi(unit.toSi(known.get(part))) : known.get(part);
                }));
            }
        }
        return Optional.empty();
    }
}
