package org.plumecast.app.internal.study;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.plumecast.app.internal.site.BareNumbers;
import org.plumecast.app.internal.yaml.Entry;
import org.plumecast.app.internal.yaml.YamlMapping;
import org.plumecast.ensemble.internal.forward.SimulatorModel;
import org.plumecast.ensemble.internal.forward.Stage;
import org.plumecast.ensemble.internal.parameter.Binding;
import org.plumecast.ensemble.internal.parameter.Parameterisation;
import org.plumecast.ensemble.internal.parameter.SiteTargets;
import org.plumecast.ensemble.internal.run.Scenario;
import org.plumecast.ensemble.internal.unit.Unit;
import org.plumecast.simulator.internal.site.SiteNumber;
import org.plumecast.simulator.internal.text.Refusal;

/** Reads the scenarios, and an analysis's choice among them. */
final class ScenarioReader {
    private static final String KEY = "scenarios";

    private final ModelReader model;
    private final List<Entry> entries;
    private final Map<String, Scenario> scenarios = new HashMap<>();
    private final Set<String> used = new HashSet<>();

    ScenarioReader(YamlMapping study, ModelReader model) {
        this.model = model;
        entries = study.optional(KEY, given -> NameRules.FILE.entries(given.under(model.conventions())))
                .orElse(List.of());
        entries.forEach(entry -> entry.passes(() -> scenarios.put(entry.key(), scenario(entry))));
    }

    private Scenario scenario(Entry entry) {
        List<Entry> targets = entry.section().all();
        Refusal.unless(
                !entry.key().equalsIgnoreCase(Scenario.BASE.name()),
                "this name stands for the case with no scenario, which is always run; choose another");
        List<Scenario.Change> changes = targets.stream()
                .flatMap(target -> target.read(this::change).stream())
                .toList();
        if (changes.size() < targets.size()) {
            throw Entry.noted();
        }
        return new Scenario(entry.key(), changes);
    }

    private Scenario.Change change(Entry target) {
        boolean factor = target.isSection();
        List<Entry> inner = factor ? target.section().all() : List.of(target);
        if (factor && (inner.size() != 1 || !inner.get(0).key().equals("factor"))) {
            throw target.expected("a value, or {factor: 0.5}, after a whole target such as chemical.half_life");
        }
        if (model.stages().isEmpty()) {
            throw Entry.noted();
        }
        Entry given = inner.get(0);
        Parameterisation bound = Stage.bind(model.stages(), List.of(new Binding(List.of(target.key()), factor)));
        Parameterisation.Description found = bound.describe(0);
        double value = given.amount(Unit.si(found.unit()));
        if (bound instanceof SiteTargets site && !factor) {
            checkWriting(given, value, site.numbersOf(0).get(0), found);
        }
        return new Scenario.Change(target.key(), value, factor, given.text().strip());
    }

    private void checkWriting(Entry given, double value, SiteNumber number, Parameterisation.Description found) {
        Refusal.unless(
                !given.isDate() || number.kind() == SiteNumber.Kind.MOMENT,
                "this is a length of time, as in 2 y, and not a date");
        if (given.firstBareNumber().isPresent()) {
            BareNumbers.requireMeantInSi(
                    value, found.unit(), model.site().orElseThrow().unitOf(number), found.deckValue());
            BareNumbers.warnOfSize(given, number.path().get(number.path().size() - 1), value);
        }
    }

    /** What any of them sets. */
    List<Binding> bindings() {
        return scenarios.values().stream()
                .flatMap(scenario -> scenario.changes().stream())
                .map(change -> new Binding(List.of(change.target()), change.factor()))
                .toList();
    }

    /** Those that an analysis names, in its order. */
    List<Scenario> chosen(YamlMapping analysis) {
        return analysis.optional(KEY, list -> {
                    List<Scenario> chosen = list.items().isEmpty() ? List.of() : list.each(this::named);
                    Refusal.unless(Set.copyOf(chosen).size() == chosen.size(), "a scenario is named twice");
                    return chosen;
                })
                .orElse(List.of());
    }

    private Scenario named(Entry name) {
        Refusal.unless(
                !name.text().equals(Scenario.BASE.name()), "the base case is always run; list only the scenarios");
        name.indexIn(entries.stream().map(Entry::key).toList(), "scenario");
        used.add(name.text());
        return Optional.ofNullable(scenarios.get(name.text())).orElseThrow(Entry::noted);
    }

    /** Notes each scenario that makes no model at the parameters' start values, or that nothing runs. */
    void checkAgainst(SimulatorModel sound, double[] start) {
        for (Entry entry : entries) {
            Scenario scenario = scenarios.get(entry.key());
            if (scenario != null && entry.passes(() -> sound.models(start, scenario)) && !used.contains(entry.key())) {
                entry.warn("no analysis runs this scenario; add scenarios: [" + entry.key()
                        + "] to a monte-carlo analysis");
            }
        }
    }
}
