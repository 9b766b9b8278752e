package org.plumecast.app.internal.study;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.plumecast.app.internal.yaml.Entry;
import org.plumecast.app.internal.yaml.TimesReader;
import org.plumecast.app.internal.yaml.YamlMapping;
import org.plumecast.ensemble.internal.forward.SimulatorModel;
import org.plumecast.ensemble.internal.output.MapOutput;
import org.plumecast.ensemble.internal.risk.MonteCarlo;
import org.plumecast.ensemble.internal.unit.Unit;
import org.plumecast.simulator.internal.solve.Quantity;
import org.plumecast.simulator.internal.text.Refusal;

/** Reads the maps. */
final class MapReader {
    private static final int MOST_TIMES = 200;

    private final ModelReader model;
    private final List<Entry> entries;
    private final List<MapOutput> maps = new ArrayList<>();

    MapReader(YamlMapping study, ModelReader model) {
        this.model = model;
        entries = study.optional("maps", NameRules.FILE::entries).orElse(List.of());
        entries.forEach(entry -> entry.passes(() -> add(entry)));
    }

    /** Those that are sound. */
    List<MapOutput> maps() {
        return List.copyOf(maps);
    }

    /** Warns of maps that no analysis would make. */
    void checkAgainst(List<PlannedAnalysis> steps) {
        if (!entries.isEmpty() && steps.stream().noneMatch(step -> step.analysis() instanceof MonteCarlo)) {
            entries.get(0).warn("only a monte-carlo analysis makes maps, and this study has none");
        }
    }

    private void add(Entry entry) {
        YamlMapping keys = entry.section();
        Optional<Quantity> quantity = keys.required("quantity", MapReader::quantity);
        Optional<Unit> usual =
                quantity.map(own -> own.unit().equals("m") ? model.conventions().length() : Unit.si(own.unit()));
        Unit unit = QuantityKeys.unit(keys, usual.orElse(null), quantity.map(Quantity::name));
        List<Double> times = keys.optional("times", given -> {
                    List<Double> own = TimesReader.read(given);
                    Refusal.unless(
                            own.size() <= MOST_TIMES, "more than the limit of " + MOST_TIMES + " times for a map");
                    model.site().ifPresent(site -> SiteTimes.check(site, own, given));
                    return own;
                })
                .orElse(List.of());
        Optional<Double> limit = keys.optional("limit", given -> given.amount(unit));
        Optional<String> species = QuantityKeys.species(keys, quantity.map(Quantity::name), model);
        Optional<Integer> stage = keys.optional("stage", model::stageIndex);
        keys.requireSound();
        if (model.stages().isEmpty()) {
            throw Entry.noted();
        }
        MapOutput map = new MapOutput(
                entry.key(),
                quantity.orElseThrow(),
                species.orElse(null),
                Objects.requireNonNull(unit),
                times,
                stage.orElse(null),
                limit.orElse(null),
                model.conventions().length());
        SimulatorModel.check(
                model.stages(), Stream.concat(maps.stream(), Stream.of(map)).toList());
        maps.add(map);
    }

    private static Quantity quantity(Entry given) {
        String name = given.text().strip().toUpperCase(Locale.ROOT);
        SimulatorModel.unitOf(name);
        return Stream.of(Quantity.values())
                .filter(each -> each.name().equals(name))
                .findFirst()
                .orElseThrow(() -> new Refusal(name + " has no value in a cell, so it has no map"));
    }
}
