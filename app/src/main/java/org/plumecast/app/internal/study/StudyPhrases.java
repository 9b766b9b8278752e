package org.plumecast.app.internal.study;

import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.plumecast.ensemble.internal.output.Locator;
import org.plumecast.ensemble.internal.output.Output;
import org.plumecast.ensemble.internal.output.Place;
import org.plumecast.ensemble.internal.output.Reduction;
import org.plumecast.ensemble.internal.parameter.Binding;
import org.plumecast.ensemble.internal.run.Scenario;
import org.plumecast.ensemble.internal.unit.Quantities;
import org.plumecast.ensemble.internal.unit.Unit;
import org.plumecast.simulator.internal.model.Model;
import org.plumecast.simulator.internal.text.Decimals;
import org.plumecast.simulator.internal.text.Refusal;

/** The parts of a study in plain words. */
public final class StudyPhrases {
    private StudyPhrases() {}

    public static String of(Binding binding) {
        return (binding.factor() ? "a factor on " : "") + String.join(", ", binding.targets());
    }

    /** What a scenario sets, as the study writes it. */
    public static String of(Scenario scenario) {
        return scenario.changes().isEmpty()
                ? "changes nothing"
                : scenario.changes().stream()
                        .map(change -> change.target() + (change.factor() ? " times " : " = ") + change.text())
                        .collect(Collectors.joining("; "));
    }

    /** What an output reads, and where. */
    public static String of(Output output, Plan plan) {
        if (output instanceof Output.Logarithm logarithm) {
            Output of = OutputReader.named(logarithm.of(), plan.outputs());
            Reduction own = of.reduction() == null ? logarithm.reduction() : null;
            String unit = logarithm.argument().name();
            return "log10 of " + (own == null ? of.name() : reduced(own, of.name(), of.unit()))
                    + (unit.isEmpty() ? "" : " in " + unit)
                    + (logarithm.floor() > 0 ? ", taken as at least " + Quantities.brief(logarithm.floor(), unit) : "");
        }
        if (output instanceof Output.Reduced reduced) {
            Output series = OutputReader.named(reduced.of(), plan.outputs());
            return reduced(reduced.reduction(), reduced.of(), series.unit());
        }
        Output.Probe probe = (Output.Probe) output;
        String series = probe.quantity() + (probe.species() == null ? "" : " of " + probe.species()) + " "
                + of(
                        probe.place(),
                        plan.decks()
                                .get(probe.stage() == null ? plan.decks().size() - 1 : probe.stage())
                                .stage()
                                .model(),
                        plan.display().conventions().length())
                + (probe.stage() == null
                        ? ""
                        : " in stage " + plan.decks().get(probe.stage()).stage().name());
        return probe.reduction() == null ? series : reduced(probe.reduction(), series, probe.unit());
    }

    /** As a study file writes it. */
    public static String key(Reduction.Kind kind) {
        return kind.name().toLowerCase(Locale.ROOT);
    }

    public static String ofTimes(List<Double> times) {
        return switch (times.size()) {
            case 0 -> "at the end";
            case 1 -> "at " + Quantities.duration(times.get(0));
            default ->
                "at " + times.size() + " times from " + Quantities.duration(times.get(0)) + " to "
                        + Quantities.duration(times.get(times.size() - 1));
        };
    }

    private static String reduced(Reduction reduction, String series, Unit unit) {
        String above = " is above " + Quantities.brief(reduction.threshold(), unit.name());
        return switch (reduction.kind()) {
            case MAX -> "the maximum of " + series;
            case MIN -> "the minimum of " + series;
            case MEAN -> "the mean of " + series;
            case FINAL -> "the last value of " + series;
            case TIME_OF_MAX -> "the time of the maximum of " + series;
            case FIRST_ABOVE -> "the first time that " + series + above;
            case LAST_ABOVE -> "the last time that " + series + above;
        };
    }

    private static String of(Place place, Model model, Unit length) {
        if (place instanceof Place.Well well) {
            return "in well " + well.name();
        }
        if (place instanceof Place.Plane plane) {
            return "through the plane " + "xyz".charAt(plane.axis()) + " = "
                    + Decimals.brief(length.fromSi(plane.position()), 7) + " " + length.name();
        }
        if (place instanceof Place.Plume plume) {
            return "above " + Decimals.brief(1e6 * plume.above()) + " ug/L";
        }
        if (place instanceof Place.Elements elements) {
            return "in " + elements.names().stream().map(StudyPhrases::quoted).collect(Collectors.joining(", "));
        }
        if (place instanceof Place.Point point) {
            return DoubleStream.of(point.x(), point.y(), point.z())
                    .mapToObj(each -> Decimals.brief(length.fromSi(each), 7))
                    .collect(Collectors.joining(", ", "at (", ") " + length.name() + holder(model, point)));
        }
        if (place instanceof Place.AtSource source) {
            return "of source " + quoted(source.name());
        }
        if (place instanceof Place.Across across) {
            return "from " + quoted(across.from()) + " to " + quoted(across.to());
        }
        Place.Region region = (Place.Region) place;
        return "in " + (region.phase() == null ? "" : "the " + region.phase() + " phase of ")
                + (region.rock() == null ? "the whole model" : "rock " + region.rock());
    }

    /** An earlier stage that is read may have a mesh of its own. */
    private static String holder(Model model, Place.Point point) {
        try {
            return ", in "
                    + quoted(model.mesh()
                            .elements()
                            .get(Locator.holding(model, point))
                            .name());
        } catch (Refusal notInThisStage) {
            return "";
        }
    }

    private static String quoted(String name) {
        return '"' + name + '"';
    }
}
