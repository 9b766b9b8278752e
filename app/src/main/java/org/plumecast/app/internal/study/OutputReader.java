package org.plumecast.app.internal.study;

import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.DoublePredicate;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.plumecast.app.internal.yaml.Entry;
import org.plumecast.app.internal.yaml.TimesReader;
import org.plumecast.app.internal.yaml.YamlMapping;
import org.plumecast.ensemble.internal.forward.SimulatorModel;
import org.plumecast.ensemble.internal.output.Output;
import org.plumecast.ensemble.internal.output.Place;
import org.plumecast.ensemble.internal.output.Reduction;
import org.plumecast.ensemble.internal.output.Reduction.Kind;
import org.plumecast.ensemble.internal.unit.Unit;
import org.plumecast.simulator.internal.fluid.Chemical;
import org.plumecast.simulator.internal.model.Daughter;
import org.plumecast.simulator.internal.text.Refusal;

/** Reads the outputs. Their times are settled afterwards, since the observations add to them. */
final class OutputReader {
    /** Two times that differ by less than this share are one. */
    static final double SAME_TIME = 1e-9;

    private static final String CONCENTRATION = "CVOCAQ";
    private static final Unit WELL_UNIT = Unit.of("ug/L", "kg/m3");

    /**
     * An output as the file gives it.
     *
     * @param place the entry that says where it is read, or else the whole output
     */
    record Draft(Output output, YamlMapping keys, Entry place) {
        /** The site's well that it is read in, by which a laboratory's file knows it. */
        Optional<String> well() {
            return output instanceof Output.Probe probe && probe.place() instanceof Place.Well well
                    ? Optional.of(well.name())
                    : Optional.empty();
        }

        /** The key of the daughter that it reads; empty for the parent, and for an output that is made from another. */
        Optional<String> species() {
            return output instanceof Output.Probe probe ? Optional.ofNullable(probe.species()) : Optional.empty();
        }

        /** Empty for an output that is made from another. */
        Optional<String> quantity() {
            return output instanceof Output.Probe probe ? Optional.of(probe.quantity()) : Optional.empty();
        }

        boolean reduced() {
            return output.reduction() != null;
        }

        /** A probe's own unit is that of its quantity, even where it is reduced to a time. */
        Unit unit() {
            return output instanceof Output.Probe probe
                            && probe.reduction() != null
                            && probe.reduction().kind().givesTime()
                    ? TimesReader.SECONDS
                    : output.unit();
        }
    }

    private final ModelReader model;
    private final List<Entry> entries;
    private final Map<String, Draft> drafts = new HashMap<>();

    /** The outputs that each well of a site has unasked. They stay only if they are observed, or the study names them. */
    private final List<String> implied = new ArrayList<>();

    private final Set<String> named = new HashSet<>();
    private final Entry whole;

    /** A study of maps needs no other output. */
    private final boolean mapped;

    OutputReader(YamlMapping study, ModelReader model) {
        this.model = model;
        whole = study.entry("outputs").orElse(study.whole());
        mapped = study.entry("maps").isPresent();
        boolean mayBeObserved = study.entry("observations").isPresent()
                && (model.site().isPresent() || model.stages().isEmpty());
        entries = (mayBeObserved || mapped
                        ? study.optional("outputs", NameRules.OUTPUT::entries)
                        : study.required("outputs", NameRules.OUTPUT::atLeastOne))
                .orElse(List.of());
        DerivedOutputs derived = new DerivedOutputs(this);
        for (Entry entry : entries) {
            entry.read(Entry::section).ifPresent(keys -> {
                ObservationSettings.declare(keys);
                if (keys.entry("of").isPresent() && keys.entry("quantity").isEmpty()) {
                    derived.add(entry, keys);
                } else {
                    entry.passes(() -> drafts.put(entry.key(), probe(entry, keys)));
                }
            });
        }
        model.site()
                .ifPresent(site -> site.site().wells().forEach(well -> {
                    imply(well.name(), well.name(), CONCENTRATION, WELL_UNIT, null);
                    daughters()
                            .forEach(each -> imply(
                                    well.name() + " " + each.key(), well.name(), CONCENTRATION, WELL_UNIT, each.key()));
                    imply(
                            well.name() + " head",
                            well.name(),
                            "HEAD",
                            site.conventions().length(),
                            null);
                }));
        derived.read(draft -> drafts.put(draft.output().name(), draft));
    }

    private void imply(String name, String well, String quantity, Unit unit, @Nullable String species) {
        boolean declared = entries.stream().anyMatch(entry -> entry.key().equalsIgnoreCase(name))
                || drafts.values().stream()
                        .anyMatch(draft -> !draft.reduced()
                                && draft.well().equals(Optional.of(well))
                                && draft.species().equals(Optional.ofNullable(species))
                                && draft.quantity().equals(Optional.of(quantity)));
        if (!declared && !drafts.containsKey(name)) {
            Output probe = new Output.Probe(name, quantity, new Place.Well(well), unit, List.of(), null, null, species);
            drafts.put(name, new Draft(probe, whole.blankSection(), whole));
            implied.add(name);
        }
    }

    /** Of all that the file gives, sound or not. */
    List<String> names() {
        return Stream.concat(entries.stream().map(Entry::key), implied.stream()).toList();
    }

    /** The model's own date of time zero, where it has one. */
    Optional<LocalDateTime> startDate() {
        return Optional.ofNullable(model.conventions().start());
    }

    /** The name that the model gives its chemical, where it gives one. */
    Optional<String> chemicalName() {
        return model.site().map(file -> file.site().chemical().name());
    }

    /** In the order in which they form. */
    List<Daughter> daughters() {
        return model.daughters();
    }

    /** The chemical's constants, where the model could be read and has one. */
    Optional<Chemical> chemical() {
        return model.stages().stream()
                .flatMap(stage -> Optional.ofNullable(stage.model().chemical()).stream())
                .findFirst();
    }

    boolean isSound() {
        return (mapped || !drafts.isEmpty()) && drafts.size() == entries.size() + implied.size();
    }

    /** Tells whether the model runs through a time in s, where an output is read. It does if it could not be read. */
    DoublePredicate timesOf(Draft draft) {
        return model.stages().isEmpty() || !(draft.output() instanceof Output.Probe probe)
                ? time -> true
                : SimulatorModel.timesOf(model.stages(), probe.stage());
    }

    List<Draft> drafts() {
        return names().stream().map(drafts::get).filter(Objects::nonNull).toList();
    }

    /** Null where that output has a mistake. */
    @Nullable
    Unit unitOf(String name) {
        named.add(name);
        Draft draft = drafts.get(name);
        return draft == null ? null : draft.unit();
    }

    /** Adds the observed times, and checks each probe against the decks. Empty where any has a mistake. */
    Optional<List<Output>> settle(Function<String, List<Double>> observedTimes) {
        List<Output> outputs = new ArrayList<>();
        List<Draft> wanted = drafts().stream()
                .filter(draft -> {
                    String name = draft.output().name();
                    return !implied.contains(name)
                            || named.contains(name)
                            || !observedTimes.apply(name).isEmpty();
                })
                .toList();
        for (Draft draft : wanted) {
            if (!(draft.output() instanceof Output.Probe probe)) {
                outputs.add(draft.output());
            } else if (!model.stages().isEmpty()) {
                checked(draft, probe, observedTimes.apply(probe.name())).ifPresent(outputs::add);
            }
        }
        if (!isSound() || outputs.size() < wanted.size()) {
            return Optional.empty();
        }
        for (Entry entry : entries) {
            Output output = named(entry.key(), outputs);
            if (reductionOf(output).filter(how -> how.kind() != Kind.FINAL).isPresent()
                    && timesOf(output, outputs).size() < 2) {
                entry.warn(
                        "a reduction looks from its output's first time to its last, and this one has just one; give it times");
            }
        }
        return Optional.of(outputs);
    }

    /** In s, the last time at which an output that is reduced to a time looks. Empty for any other output. */
    static Optional<Double> horizon(String name, List<Output> settled) {
        Output output = named(name, settled);
        return reductionOf(output)
                .filter(how -> how.kind().givesTime())
                .flatMap(how -> timesOf(output, settled).stream().max(Double::compare));
    }

    private static Optional<Reduction> reductionOf(Output output) {
        return Optional.ofNullable(output.reduction());
    }

    /** Its own, or those of the output that it reduces. */
    private static List<Double> timesOf(Output output, List<Output> settled) {
        return ((Output.Probe) named(output.series(), settled)).times();
    }

    static Output named(String name, List<Output> outputs) {
        return outputs.stream()
                .filter(each -> each.name().equals(name))
                .findFirst()
                .orElseThrow();
    }

    private Optional<Output> checked(Draft draft, Output.Probe probe, List<Double> observed) {
        Output.Probe whole = at(probe, merged(probe.times(), observed));
        boolean sound = draft.place().passes(() -> SimulatorModel.check(model.stages(), at(probe, List.of())))
                && draft.keys().entry("times").stream()
                        .allMatch(times -> times.passes(() -> {
                            model.site().ifPresent(site -> SiteTimes.check(site, probe.times(), times));
                            SimulatorModel.check(model.stages(), probe);
                        }))
                && draft.keys().whole().passes(() -> checkObserved(whole));
        return sound ? Optional.of(whole) : Optional.empty();
    }

    private void checkObserved(Output.Probe probe) {
        try {
            SimulatorModel.check(model.stages(), probe);
        } catch (Refusal refusal) {
            throw new Refusal("an observation cannot be simulated: " + refusal.reason());
        }
    }

    private static Output.Probe at(Output.Probe probe, List<Double> times) {
        return new Output.Probe(
                probe.name(),
                probe.quantity(),
                probe.place(),
                probe.unit(),
                times,
                probe.stage(),
                probe.reduction(),
                probe.species());
    }

    private static List<Double> merged(List<Double> own, List<Double> observed) {
        TreeSet<Double> times = new TreeSet<>(observed);
        for (double time : own) {
            double margin = SAME_TIME * Math.abs(time);
            if (times.subSet(time - margin, true, time + margin, true).isEmpty()) {
                times.add(time);
            }
        }
        return List.copyOf(times);
    }

    private Draft probe(Entry entry, YamlMapping keys) {
        keys.entry("of").ifPresent(of -> of.name().report("give quantity or of, not both"));
        keys.entry("transform")
                .ifPresent(given -> given.report(
                        "this goes in an output of its own, as in {of: " + entry.key() + ", transform: log10}"));
        boolean ofWell =
                keys.entry("well").isPresent() && keys.entry("quantity").isEmpty();
        Optional<String> quantity =
                ofWell ? Optional.of(CONCENTRATION) : keys.required("quantity", OutputReader::quantity);
        Unit unit = QuantityKeys.unit(
                keys, ofWell ? WELL_UNIT : quantity.map(this::usualUnit).orElse(null), quantity);
        Optional<Entry> where = keys.oneOf(PlaceReader.KEYS);

        Optional<String> phase = keys.optional("phase", given -> {
            Refusal.unless(
                    where.stream().allMatch(place -> place.key().equals("rock")),
                    "only the whole model or a rock can be read by phase");
            return given.text();
        });
        Optional<Place> place = where.flatMap(given -> keys.optional(
                given.key(), same -> PlaceReader.read(given.under(model.conventions()), phase.orElse(null))));
        List<Double> times = keys.optional("times", TimesReader::read).orElse(List.of());
        Optional<String> species = QuantityKeys.species(keys, quantity, model);
        Optional<Integer> stage = keys.optional("stage", model::stageIndex);
        Optional<Reduction> reduction = keys.optional("reduce", given -> ReductionReader.read(given, unit));
        keys.requireSound();
        Output probe = new Output.Probe(
                entry.key(),
                quantity.orElseThrow(),
                place.orElse(new Place.Region(null, phase.orElse(null))),
                Objects.requireNonNull(unit),
                times,
                stage.orElse(null),
                reduction.orElse(null),
                species.orElse(null));
        return new Draft(probe, keys, where.or(() -> keys.entry("phase")).orElse(entry));
    }

    private static String quantity(Entry given) {
        String quantity = given.text().strip().toUpperCase(Locale.ROOT);
        SimulatorModel.unitOf(quantity);
        return quantity;
    }

    /** SI, but for a length in a site that has its own unit of those. */
    private Unit usualUnit(String quantity) {
        String base = SimulatorModel.unitOf(quantity);
        return base.equals("m") ? model.conventions().length() : Unit.si(base);
    }

    /** The output that an entry names, which is then kept even if it is only implied. */
    Draft use(Entry name) {
        Draft draft = drafts.get(name.text());
        named.add(name.text());
        if (draft == null) {
            name.indexIn(names(), "output");
            throw Entry.noted();
        }
        return draft;
    }
}
