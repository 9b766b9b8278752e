package org.plumecast.inversion.internal.errors;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.plumecast.ensemble.internal.algebra.Matrices;
import org.plumecast.inversion.internal.objective.Likelihood;
import org.plumecast.inversion.internal.objective.Objective;
import org.plumecast.inversion.internal.objective.ResidualScale;
import org.plumecast.inversion.internal.observation.ErrorModel;
import org.plumecast.inversion.internal.observation.ErrorModel.Part;
import org.plumecast.inversion.internal.observation.Observation;

/**
 * Outputs whose estimated parts are found together. Each part has a lognormal prior, and is handled by its normal score.
 *
 * @param model of the first of them, at the priors' medians
 * @param members their observations' indices in the objective
 * @param likelihood of those alone, at the priors' medians
 */
record ErrorGroup(ErrorModel model, List<Part> parts, int[] members, Likelihood likelihood) {
    /** The standard deviations of the priors' natural logarithms: for a share or a factor, and for what has a unit. */
    private static final double WIDTH = 1;

    private static final double WIDTH_WITH_UNIT = 1.5;

    /** Those with no estimated part make one group, with no parts. */
    static List<ErrorGroup> of(Objective objective) {
        // Log residuals are only a way to search, where the study says what its errors are.
        ResidualScale scale = objective.observations().errorsStated()
                ? ResidualScale.LINEAR
                : objective.likelihood().scale();
        Map<Optional<String>, List<Integer>> byName = IntStream.range(0, objective.observed())
                .boxed()
                .collect(Collectors.groupingBy(
                        i -> Optional.ofNullable(objective.observation(i).error())
                                .filter(error -> !error.estimated().isEmpty())
                                .map(ErrorModel::group),
                        LinkedHashMap::new,
                        Collectors.toList()));
        return byName.values().stream()
                .map(members -> {
                    List<Observation> own =
                            members.stream().map(objective::observation).toList();
                    ErrorModel model = Objects.requireNonNullElse(own.get(0).error(), new ErrorModel(0, 1));
                    return new ErrorGroup(
                            model,
                            model.estimated().stream().sorted().toList(),
                            members.stream().mapToInt(i -> i).toArray(),
                            new Likelihood(own, scale));
                })
                .toList();
    }

    double width(Part part) {
        return part == Part.SPREAD || (part == Part.OFFSET && model.kind() != ErrorModel.Kind.ABSOLUTE)
                ? WIDTH
                : WIDTH_WITH_UNIT;
    }

    /** Takes an error model of this group from the priors' medians to these scores, and leaves any other as it is. */
    ErrorModel moved(ErrorModel error, double[] scores) {
        return parts.isEmpty() || !error.group().equals(model.group())
                ? error
                : error.with(part -> error.get(part) * Math.exp(width(part) * scores[parts.indexOf(part)]));
    }

    Likelihood at(double[] scores) {
        return likelihood.withErrors(error -> moved(error, scores));
    }

    /** Its own, of a value for each observation. */
    double[] select(double[] all) {
        return Matrices.of(members.length, k -> all[members[k]]);
    }
}
