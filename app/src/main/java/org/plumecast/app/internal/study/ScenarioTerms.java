package org.plumecast.app.internal.study;

import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.plumecast.ensemble.internal.output.Output;
import org.plumecast.ensemble.internal.output.Reduction;
import org.plumecast.ensemble.internal.risk.ScenarioSet;
import org.plumecast.ensemble.internal.run.Scenario;
import org.plumecast.inversion.internal.observation.Observation;
import org.plumecast.inversion.internal.observation.Observations;

/** Tells from a study's outputs and observations how its scenarios are to be judged. */
final class ScenarioTerms {
    /** The quantities that a remedy should lower. A flux is not among them, since its sign goes with an axis. */
    private static final Pattern HARMFUL = Pattern.compile("CVOC.*|VOC_MASS|PLUME_.*|SO");

    /** Where no error is stated, this share of an output's largest observed value stands for one. */
    private static final double USUAL_ERROR = 0.2;

    private final Map<String, Output> outputs = new HashMap<>();
    private final Optional<Observations> observations;

    ScenarioTerms(OutputReader reader, Optional<Observations> observations) {
        reader.drafts().forEach(draft -> outputs.put(draft.output().name(), draft.output()));
        this.observations = observations;
    }

    ScenarioSet of(List<Scenario> scenarios) {
        if (scenarios.isEmpty()) {
            return ScenarioSet.NONE;
        }
        Map<String, ScenarioSet.Goal> goals = new HashMap<>();
        outputs.forEach((name, output) -> goals.put(name, goal(output)));
        return new ScenarioSet(
                scenarios, goals, observations.map(ScenarioTerms::past).orElse(List.of()));
    }

    private static List<ScenarioSet.PastValue> past(Observations observations) {
        Map<String, DoubleSummaryStatistics> ranges = observations.all().stream()
                .collect(Collectors.groupingBy(
                        Observation::output, Collectors.summarizingDouble(each -> Math.abs(each.value()))));
        return observations.all().stream()
                .filter(each -> !each.heldOut())
                .map(each -> new ScenarioSet.PastValue(
                        each.output(),
                        each.time(),
                        observations.errorsStated()
                                ? each.sd()
                                : USUAL_ERROR
                                        * Objects.requireNonNull(ranges.get(each.output()))
                                                .getMax()))
                .toList();
    }

    private ScenarioSet.Goal goal(Output output) {
        Output.Probe probe = (Output.Probe) Objects.requireNonNull(outputs.get(output.series()));
        Reduction.Kind kind =
                Optional.ofNullable(output.reduction()).map(Reduction::kind).orElse(Reduction.Kind.FINAL);
        boolean harmful = HARMFUL.matcher(probe.quantity()).matches();
        boolean judged = (harmful || probe.quantity().equals("VOC_REMOVED")) && kind != Reduction.Kind.TIME_OF_MAX;
        // It is good for what is harmful to arrive late.
        ScenarioSet.Better better = !judged
                ? null
                : harmful != (kind == Reduction.Kind.FIRST_ABOVE) ? ScenarioSet.Better.BELOW : ScenarioSet.Better.ABOVE;
        if (!kind.givesTime()) {
            return new ScenarioSet.Goal(better, Double.NaN, Double.NaN);
        }
        DoubleSummaryStatistics window = Stream.concat(
                        probe.times().stream(), observations.stream().flatMap(all -> all.times(probe.name()).stream()))
                .mapToDouble(time -> output instanceof Output.Logarithm logarithm
                        ? logarithm.apply(time)
                        : output instanceof Output.Reduced ? output.unit().fromSi(time) : time)
                .summaryStatistics();
        return window.getCount() == 0
                ? new ScenarioSet.Goal(better, 0, 0)
                : new ScenarioSet.Goal(better, window.getMin(), window.getMax());
    }
}
