package org.plumecast.app.internal.study;

import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.plumecast.app.internal.study.OutputReader.Draft;
import org.plumecast.app.internal.yaml.Entry;
import org.plumecast.app.internal.yaml.YamlMapping;
import org.plumecast.ensemble.internal.analysis.SortedSample;
import org.plumecast.ensemble.internal.unit.Unit;
import org.plumecast.inversion.internal.observation.ErrorModel;
import org.plumecast.inversion.internal.observation.ErrorModel.Kind;
import org.plumecast.inversion.internal.observation.ErrorModel.Part;
import org.plumecast.inversion.internal.observation.Observation;
import org.plumecast.simulator.internal.text.BadInput;
import org.plumecast.simulator.internal.text.Refusal;

/** Reads how a study's observations enter the likelihood. */
final class ErrorSettings {
    static final String ERROR = "error";
    private static final String HEAD = "head";

    /** The median of the prior of an estimated absolute error, as a share of the values' standard deviation. */
    private static final double USUAL_SHARE_OF_SCATTER = 0.2;

    private final YamlMapping keys;
    private final Optional<Function<Unit, ErrorTerms>> common;
    private Optional<Function<Unit, ErrorTerms>> ofHeads = Optional.empty();
    private final Optional<Double> fitUntil;

    /** By the name of an output, like the next. */
    private final Map<String, ErrorModel> models = new HashMap<>();

    private final Map<String, Unit> units = new HashMap<>();

    /** The heads for which only an error meant for concentrations is stated. */
    private final Set<String> unsuited = new HashSet<>();

    /** @param keys of the study's {@code observations} */
    ErrorSettings(YamlMapping keys) {
        this.keys = keys;
        common = keys.optional(ERROR, given -> terms(given, true));
        fitUntil = keys.optional("fit_until", Entry::time);
    }

    private Function<Unit, ErrorTerms> terms(Entry entry, boolean forAll) {
        if (ErrorTerms.isEstimate(entry)) {
            return ErrorTerms::estimate;
        }
        if (!entry.isSection()) {
            throw entry.expected("estimate, or keys with values, as in {relative: 0.2} or {factor: 2}");
        }
        YamlMapping section = entry.section();
        if (forAll) {
            ofHeads = section.optional(HEAD, this::headTerms);
        }
        ErrorTerms terms = ErrorTerms.read(section);
        Refusal.unless(
                !terms.isEmpty() || (forAll && ofHeads.isPresent()),
                "give a relative or an absolute error above zero, or a factor");
        return unit -> terms;
    }

    private Function<Unit, ErrorTerms> headTerms(Entry entry) {
        Function<Unit, ErrorTerms> terms = entry.isSection() || ErrorTerms.isEstimate(entry)
                ? terms(entry, false)
                : unit -> ErrorTerms.absolute(entry);
        requireAbsolute(terms.apply(Unit.si("m")).in(Unit.si("m"), HEAD));
        return terms;
    }

    private static void requireAbsolute(ErrorModel ofHead) {
        Refusal.unless(
                ofHead.kind() == Kind.ABSOLUTE,
                "a head is an elevation, so its error is no factor and no share of it; give an absolute error, such as 5 cm");
    }

    static boolean isHead(Draft draft) {
        return draft.quantity().equals(Optional.of("HEAD"))
                && draft.unit().base().equals("m");
    }

    /** The error that an output states for itself. */
    Optional<ErrorModel> own(Draft draft) {
        return draft.keys().optional(ERROR, given -> {
            ErrorModel model = terms(given, false)
                    .apply(draft.unit())
                    .in(draft.unit(), "output " + draft.output().name());
            if (isHead(draft)) {
                requireAbsolute(model);
            }
            return kept(draft, model);
        });
    }

    /** The error stated for all outputs. It throws where that does not suit this one's unit. */
    Optional<ErrorModel> common(Draft draft) {
        Unit unit = draft.unit();
        return (isHead(draft) ? ofHeads.or(() -> common) : common)
                .map(terms -> terms.apply(unit))
                .filter(terms -> !terms.isEmpty())
                .map(terms -> {
                    if (isHead(draft) && !suitsHeads(terms, unit)) {
                        // That is a mistake only if a head has no sd of its own, which applyTo will see.
                        unsuited.add(draft.output().name());
                        return new ErrorModel(0, 1);
                    }
                    String group = isHead(draft)
                            ? "heads"
                            : unit.base().equals("kg/m3")
                                    ? "concentrations"
                                    : unit.base().isEmpty() ? "pure numbers" : "values in " + unit.base();
                    return kept(draft, terms.in(unit, group));
                });
    }

    /** An output's own error, or else the common one. Empty where neither is stated for its kind of value. */
    Optional<ErrorModel> stated(Draft draft) {
        return own(draft)
                .or(() -> common(draft)
                        .filter(model -> !unsuited.contains(draft.output().name())));
    }

    private static boolean suitsHeads(ErrorTerms terms, Unit unit) {
        try {
            return terms.in(unit, HEAD).kind() == Kind.ABSOLUTE;
        } catch (BadInput ofAnotherQuantity) {
            return false;
        }
    }

    private ErrorModel kept(Draft draft, ErrorModel model) {
        models.put(draft.output().name(), model);
        units.put(draft.output().name(), draft.unit());
        return model;
    }

    /** The observations as the fit is to see them. */
    List<Observation> applyTo(List<Observation> read) {
        read.stream()
                .filter(each -> !each.ownSd() && unsuited.contains(each.output()))
                .findFirst()
                .ifPresent(each -> {
                    throw keys.entry(ERROR)
                            .orElseThrow()
                            .mistake(
                                    "this does not suit the heads of \"" + each.output()
                                            + "\", which take an absolute error in a unit of length; add theirs here, as in head: 5 cm, or head: estimate");
                });
        List<Observation> marked =
                read.stream().map(each -> isLate(each) ? each.holdOut() : each).toList();
        checkSplit(marked);
        Map<String, List<Observation>> groups = marked.stream()
                .filter(each -> !each.heldOut() && models.containsKey(each.output()))
                .collect(Collectors.groupingBy(each ->
                        Objects.requireNonNull(models.get(each.output())).group()));
        Map<String, ErrorModel> scaled = new HashMap<>();
        for (Observation each : marked) {
            ErrorModel model = models.get(each.output());
            if (model != null && !scaled.containsKey(each.output())) {
                List<Observation> group = groups.getOrDefault(model.group(), List.of(each));
                scaled.put(each.output(), model.with(part -> median(model, part, group, unit(each))));
            }
        }
        return marked.stream()
                .map(each -> withError(each, scaled.get(each.output())))
                .toList();
    }

    private Observation withError(Observation read, @Nullable ErrorModel model) {
        Observation observed = model == null ? read : read.with(model);
        if (!(observed.sd() > 0)) {
            throw keys.entry(ERROR)
                    .orElse(keys.whole())
                    .mistake("this gives the value of " + read.output() + " on line " + read.line()
                            + " no error above zero; add an absolute error, or write a non-detect as <limit");
        }
        return observed;
    }

    private boolean isLate(Observation observed) {
        Double time = observed.time();
        return time != null
                && fitUntil.filter(last -> time > last + OutputReader.SAME_TIME * Math.abs(last))
                        .isPresent();
    }

    private void checkSplit(List<Observation> marked) {
        keys.entry("fit_until").filter(given -> !marked.isEmpty()).ifPresent(given -> {
            if (marked.stream().allMatch(Observation::heldOut)) {
                throw given.mistake("every observation is later than this, so none is left to fit");
            }
            if (marked.stream().noneMatch(Observation::heldOut)) {
                given.warn("no observation is later than this, so none is predicted");
            }
        });
    }

    private Unit unit(Observation observed) {
        return Objects.requireNonNull(units.get(observed.output()));
    }

    /** The median of an estimated part's prior. Where the part has a unit, the fitted values give its scale. */
    private double median(ErrorModel model, Part part, List<Observation> group, Unit unit) {
        if (part == Part.CORRELATION_TIME) {
            return usualInterval(group);
        }
        if (model.kind() != Kind.ABSOLUTE && part != Part.ABSOLUTE) {
            return model.get(part);
        }
        double[] values = group.stream()
                .mapToDouble(each -> unit(each).toSi(each.value()))
                .toArray();
        double least = Arrays.stream(values)
                .map(Math::abs)
                .filter(size -> size > 0)
                .min()
                .orElse(unit.size());
        double scatter = new SortedSample(values).sd();
        return unit.fromSi(
                model.kind() != Kind.ABSOLUTE
                        ? least / 2
                        : USUAL_SHARE_OF_SCATTER * (scatter > 0 ? scatter : Math.min(least, unit.size())));
    }

    /** The median time between two samples of one output. */
    private static double usualInterval(List<Observation> group) {
        Map<String, TreeSet<Double>> times = new HashMap<>();
        group.forEach(each -> times.computeIfAbsent(each.output(), name -> new TreeSet<>())
                .add(Objects.requireNonNullElse(each.time(), 0.0)));
        double[] gaps = times.values().stream()
                .flatMapToDouble(
                        own -> own.stream().skip(1).mapToDouble(time -> time - Objects.requireNonNull(own.lower(time))))
                .toArray();
        return gaps.length == 0 ? 1 : new SortedSample(gaps).quantile(0.5);
    }
}
