package org.plumecast.app.internal.study;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.plumecast.app.internal.yaml.Entry;
import org.plumecast.app.internal.yaml.YamlMapping;
import org.plumecast.ensemble.internal.field.Covariance;
import org.plumecast.ensemble.internal.field.FieldAdvice;
import org.plumecast.ensemble.internal.field.FieldCells;
import org.plumecast.ensemble.internal.field.FieldDefinition;
import org.plumecast.ensemble.internal.forward.SimulatorModel;
import org.plumecast.ensemble.internal.forward.Stage;
import org.plumecast.ensemble.internal.unit.Unit;
import org.plumecast.simulator.internal.mesh.Lattice;
import org.plumecast.simulator.internal.model.CellFactors;
import org.plumecast.simulator.internal.model.Model;
import org.plumecast.simulator.internal.text.Decimals;
import org.plumecast.simulator.internal.text.Refusal;

/** Reads the random fields. */
final class FieldReader {
    private static final int MOST = 20;

    /** Beyond it, the factors of one realisation span more powers of ten than a solver can bridge. */
    private static final double LARGEST_SD = 3;

    private final ModelReader model;
    private final List<Entry> entries;
    private final List<FieldDefinition> fields = new ArrayList<>();
    private final List<Path> files = new ArrayList<>();

    FieldReader(YamlMapping study, ModelReader model, List<String> parameters) {
        this.model = model;
        entries = study.optional("fields", given -> {
                    List<Entry> all = NameRules.FILE.entries(given.under(model.conventions()));
                    Refusal.unless(all.size() <= MOST, "more than the limit of " + MOST);
                    return all;
                })
                .orElse(List.of());
        for (Entry entry : entries) {
            if (parameters.contains(entry.key())) {
                entry.name()
                        .report("\"" + entry.key()
                                + "\" is the name of a parameter too, and both are ranked in one table");
            }
            entry.passes(() -> fields.add(field(entry)));
        }
    }

    /** Of all that the file gives, sound or not. */
    List<String> names() {
        return entries.stream().map(Entry::key).toList();
    }

    boolean isSound() {
        return fields.size() == entries.size();
    }

    List<FieldDefinition> definitions() {
        return List.copyOf(fields);
    }

    /** Of their point data. */
    List<Path> files() {
        return files;
    }

    private FieldDefinition field(Entry entry) {
        YamlMapping keys = entry.section();
        Optional<CellFactors.Property> property = keys.required("property", FieldReader::property);
        List<String> rocks =
                keys.optional("in", given -> given.each(this::rock)).orElse(List.of());
        Optional<Double> sd = keys.required("sd_log10", given -> {
            double value = given.positive(Unit.si(""));
            Refusal.unless(
                    value <= LARGEST_SD,
                    "at most " + Decimals.brief(LARGEST_SD) + "; it counts powers of ten, so 0.3 is a factor of 2");
            return value;
        });
        Covariance covariance = keys.optional("covariance", given -> given.choice(Covariance.class))
                .orElse(Covariance.EXPONENTIAL);
        Optional<List<Double>> lengths = keys.required("lengths", FieldReader::lengths);
        keys.entry("data");
        keys.requireSound();
        if (model.stages().isEmpty()) {
            throw Entry.noted();
        }
        if (fields.isEmpty()) {
            new FieldCells(model.stages().stream().map(Stage::model).toList());
        }
        FieldDefinition bare = new FieldDefinition(
                entry.key(),
                property.orElseThrow(),
                rocks,
                sd.orElseThrow(),
                covariance,
                lengths.orElseThrow(),
                List.of());
        FieldDefinition field = keys.optional("data", given -> {
                    files.add(given.file());
                    return bare.conditionedOn(PointDataReader.read(given, model, bare));
                })
                .orElse(bare);
        keys.requireSound();
        for (FieldDefinition other : fields) {
            Refusal.unless(
                    !field.overlaps(other)
                            || (field.data().isEmpty() && other.data().isEmpty()),
                    "the field " + other.name()
                            + " multiplies the same property in the same ground, so the data could not be honoured; give one field there");
        }
        return field;
    }

    private static CellFactors.Property property(Entry given) {
        return given.text().strip().equalsIgnoreCase("conductivity")
                ? CellFactors.Property.PERMEABILITY
                : given.choice(CellFactors.Property.class);
    }

    private String rock(Entry given) {
        List<String> names = model.stages().stream()
                .flatMap(stage -> stage.model().rocks().stream())
                .map(rock -> rock.name().strip())
                .distinct()
                .toList();
        if (names.isEmpty()) {
            throw Entry.noted();
        }
        return names.get(given.indexIn(names, model.site().isPresent() ? "soil" : "rock"));
    }

    /** One length stands for all three. */
    private static List<Double> lengths(Entry given) {
        Function<Entry, Double> length = each -> each.positive(Unit.si("m"));
        return given.items().equals(List.of(given))
                ? Collections.nCopies(Lattice.AXES, length.apply(given))
                : given.each(Lattice.AXES, "[along x, along y, along z]", length);
    }

    /** Notes what can be told against each field, with the parameters at their start. */
    void checkAgainst(SimulatorModel study, double[] start) {
        List<Model> models = entries.isEmpty() ? List.of() : study.models(start);
        for (int i = 0; i < entries.size(); i++) {
            Entry entry = entries.get(i);
            FieldAdvice advice = new FieldAdvice(study.fields().all().get(i), models);
            if (entry.passes(advice::check)) {
                advice.warnings().forEach(entry::warn);
            }
        }
    }
}
