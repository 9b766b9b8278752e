package org.plumecast.app.internal.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.plumecast.app.internal.site.BareNumbers;
import org.plumecast.app.internal.study.PriorReader.Belief;
import org.plumecast.app.internal.yaml.Entry;
import org.plumecast.app.internal.yaml.YamlMapping;
import org.plumecast.ensemble.internal.forward.Stage;
import org.plumecast.ensemble.internal.parameter.Binding;
import org.plumecast.ensemble.internal.parameter.Parameterisation;
import org.plumecast.ensemble.internal.parameter.Parameterisation.Description;
import org.plumecast.ensemble.internal.parameter.SiteTargets;
import org.plumecast.ensemble.internal.sampling.Parameter;
import org.plumecast.ensemble.internal.sampling.ParameterSpace;
import org.plumecast.ensemble.internal.sampling.ParameterSpace.Correlation;
import org.plumecast.ensemble.internal.sampling.Prior;
import org.plumecast.ensemble.internal.sampling.Scale;
import org.plumecast.ensemble.internal.unit.Notation;
import org.plumecast.ensemble.internal.unit.Unit;
import org.plumecast.simulator.internal.site.SiteNumber;
import org.plumecast.simulator.internal.text.Refusal;

/** Reads the parameters and their correlations. */
final class ParameterReader {
    private enum Apply {
        VALUE,
        FACTOR
    }

    private final ModelReader model;
    private final List<Stage> stages;
    private final Map<String, String> shownIn = new LinkedHashMap<>();
    private final List<Entry> entries;
    private final List<Parameter> parameters = new ArrayList<>();
    private final List<Binding> bindings = new ArrayList<>();
    private final List<Correlation> correlations = new ArrayList<>();
    private final boolean sound;

    /** Where the model could not be read, only the form is checked. */
    ParameterReader(YamlMapping study, ModelReader model) {
        this.model = model;
        stages = model.stages();
        entries = study.optional("parameters", given -> NameRules.PARAMETER.entries(given.under(model.conventions())))
                .orElse(List.of());
        entries.forEach(entry -> entry.passes(() -> add(entry)));
        sound = parameters.size() == entries.size() && (stages.isEmpty() || makeAModel());
        study.entry("correlations")
                .filter(list -> !list.isBlank())
                .ifPresent(list -> list.items().forEach(item -> item.passes(() -> correlate(item))));
    }

    /** Of all that the file gives, sound or not. */
    List<String> names() {
        return entries.stream().map(Entry::key).toList();
    }

    boolean isSound() {
        return sound;
    }

    ParameterSpace space() {
        return new ParameterSpace(parameters, correlations);
    }

    List<Binding> bindings() {
        return List.copyOf(bindings);
    }

    private void add(Entry entry) {
        YamlMapping keys = entry.section();
        boolean factor =
                keys.optional("apply", apply -> apply.choice(Apply.class)).orElse(Apply.VALUE) == Apply.FACTOR;
        Optional<Binding> binding =
                keys.required("set", set -> new Binding(set.each(target -> target(target, factor)), factor));
        Optional<Description> target = binding.flatMap(bound ->
                keys.optional("set", set -> Stage.bind(stages, List.of(bound)).describe(0)));
        Unit unit = target.map(found -> Unit.si(found.unit())).orElse(null);
        Optional<Belief> belief = keys.optional("prior", prior -> PriorReader.read(prior, unit));
        double[] bounds = keys.optional("bounds", given -> PriorReader.range(given, end -> bound(end, unit)))
                .orElse(new double[] {Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY});
        Scale scale = keys.optional("scale", given -> given.choice(Scale.class))
                .orElse(belief.map(Belief::scale).orElse(Scale.LINEAR));
        Optional<Double> start = keys.optional("start", given -> given.amount(unit));
        keys.requireSound();
        if (model.site().isPresent() && unit != null && !factor) {
            requireUnitsThroughout(entry, unit.base());
        }

        double lower = Math.max(bounds[0], belief.map(Belief::lowest).orElse(bounds[0]));
        double upper = Math.min(bounds[1], belief.map(Belief::highest).orElse(bounds[1]));
        Refusal.unless(lower < upper, "the bounds and the prior have no value in common");
        if (scale == Scale.LOG) {
            Refusal.unless(
                    upper > 0 && (lower >= 0 || Double.isInfinite(lower)),
                    "a log scale allows no negative values; to vary a negative rate, use apply: factor");
            lower = Math.max(lower, 0);
        }
        Description found = target.orElseThrow();
        Prior prior = belief.map(Belief::prior).orElse(null);
        noteUnit(entry, binding.orElseThrow(), found.unit());
        Notation notation = display().notation(entry.key(), found.unit());
        Parameter range = new Parameter(entry.key(), found.unit(), Double.NaN, lower, upper, scale, prior, notation);
        Refusal.unless(
                prior == null || Double.isFinite(range.probability(range.quantile(0.5))),
                "the bounds cut off all of the prior");
        if (model.site().isPresent()
                && !factor
                && entry.writtenUnit(found.unit()).isEmpty()
                && !entry.holdsDate()) {
            BareNumbers.requireMeantInSi(
                    start.orElseGet(() -> range.quantile(0.5)), found.unit(), notation.unit(), found.deckValue());
        }
        if (start.isPresent() && !allows(range, start.get())) {
            throw keys.entry("start").orElseThrow().mistake(outside(range, start.get()));
        }
        double first = start.orElseGet(() -> defaultStart(entry, range, found.deckValue()));
        parameters.add(new Parameter(entry.key(), found.unit(), first, lower, upper, scale, prior, notation));
        bindings.add(binding.orElseThrow());
        Parameterisation alone = Stage.bind(stages, List.of(binding.orElseThrow()));
        new PriorTails(range, alone).warnings(display()).forEach(entry::warn);
        if (alone.nudge(0, first) == 0) {
            entry.warn("a soil takes whole cells, so its outline changes the results only in jumps, and they have no"
                    + " derivative by it; use a method that needs none");
        }
    }

    /** In {@code [1, 5 y]} the 1 would be a second. Bare lengths have the site's own unit. */
    private static void requireUnitsThroughout(Entry entry, String base) {
        boolean other = entry.holdsDate()
                || entry.writtenUnit(base).filter(unit -> unit.size() != 1).isPresent();
        if (other && !base.isEmpty() && !base.equals("m")) {
            entry.firstBareNumber().ifPresent(bare -> {
                throw new Refusal(
                        "the bare number " + bare + " would be in " + base + ", unlike the others; write its unit");
            });
        }
    }

    /** The unit that the parameter's own values are written in, or else the site's for its first target. */
    private void noteUnit(Entry entry, Binding binding, String base) {
        Optional<SiteNumber> number = model.site()
                .filter(site -> !binding.factor())
                .map(site -> new SiteTargets(site.site(), site.model(), List.of(binding))
                        .numbersOf(0)
                        .get(0));
        boolean dated = model.conventions().start() != null
                && number.filter(own -> own.kind() == SiteNumber.Kind.MOMENT).isPresent();
        Refusal.unless(
                dated || !entry.holdsDate() || number.isEmpty(), "this is a length of time, as in 2 y, and not a date");
        entry.writtenUnit(base)
                .or(() -> number.map(own -> model.site().orElseThrow().unitOf(own)))
                .map(Unit::name)
                .filter(name -> !name.equals(base))
                .ifPresent(name -> shownIn.put(entry.key(), name));
        if (dated && (entry.holdsDate() || entry.writtenUnit(base).isEmpty())) {
            shownIn.put(entry.key(), DisplayUnits.DATE);
        }
    }

    DisplayUnits display() {
        return new DisplayUnits(shownIn, model.conventions());
    }

    private String target(Entry entry, boolean factor) {
        String target = entry.text();
        if (stages.isEmpty()) {
            throw Entry.noted();
        }
        Stage.bind(stages, List.of(new Binding(List.of(target), factor))).describe(0);
        return target;
    }

    private static double bound(Entry end, @Nullable Unit unit) {
        return switch (end.text().toLowerCase(Locale.ROOT)) {
            case ".inf", "+.inf", "inf" -> Double.POSITIVE_INFINITY;
            case "-.inf", "-inf" -> Double.NEGATIVE_INFINITY;
            default -> end.amount(unit);
        };
    }

    private double defaultStart(Entry entry, Parameter range, OptionalDouble deckValue) {
        if (deckValue.isPresent() && allows(range, deckValue.getAsDouble())) {
            return deckValue.getAsDouble();
        }
        String reason = deckValue.isPresent()
                ? "the model's value " + outside(range, deckValue.getAsDouble())
                : "the model holds no single value for it";
        double centre = range.quantile(0.5);
        Refusal.unless(allows(range, centre), reason + ", so it needs a start, a prior or two bounds");
        entry.warn(reason + ", so it starts at the centre of its " + (range.prior() == null ? "bounds, " : "prior, ")
                + display().text(range, centre));
        return centre;
    }

    private static boolean allows(Parameter range, double value) {
        return value >= range.lower()
                && value <= range.upper()
                && Double.isFinite(range.scale().toSearch(value));
    }

    private String outside(Parameter range, double value) {
        return display().text(range, value)
                + (range.scale() == Scale.LOG && value <= 0
                        ? " is not on a log scale"
                        : " lies outside the range " + display().range(range));
    }

    /** Blames the first parameter with which the start makes no model. */
    private boolean makeAModel() {
        double[] start = space().start();
        try {
            Stage.bind(stages, bindings).apply(start);
            return true;
        } catch (Refusal refusal) {
            int count = 1;
            while (entries.get(count - 1).passes(applying(count, start))) {
                count++;
            }
            return false;
        }
    }

    private Runnable applying(int count, double[] start) {
        return () -> Stage.bind(stages, bindings.subList(0, count)).apply(Arrays.copyOf(start, count));
    }

    private void correlate(Entry item) {
        List<Entry> parts = item.items(3, "[parameter, parameter, correlation]");
        List<Integer> pair = parts.subList(0, 2).stream()
                .flatMap(part -> part.read(name -> name.indexIn(names(), "parameter")).stream())
                .sorted()
                .toList();
        double rank = parts.get(2).number();
        if (Math.abs(rank) >= 1) {
            throw parts.get(2).expected("a correlation above -1 and below 1");
        }
        if (pair.size() == 2) {
            int first = pair.get(0);
            int second = pair.get(1);
            Refusal.unless(first != second, "a parameter cannot be correlated with itself");
            Refusal.unless(
                    correlations.stream().noneMatch(other -> other.first() == first && other.second() == second),
                    "this pair is given twice");
            correlations.add(new Correlation(first, second, rank));
        }
    }
}
