package org.plumecast.app.internal.study;

import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.plumecast.app.internal.yaml.YamlMapping;
import org.plumecast.ensemble.internal.output.OutputFunctions;
import org.plumecast.ensemble.internal.unit.Unit;
import org.plumecast.simulator.internal.text.Refusal;

/** Reads the keys that outputs and maps share. */
final class QuantityKeys {
    private QuantityKeys() {}

    /** The key of the daughter that an output or a map reads; empty for the parent. */
    static Optional<String> species(YamlMapping keys, Optional<String> quantity, ModelReader model) {
        return keys.optional("species", given -> {
                    Refusal.unless(
                            quantity.stream().allMatch(OutputFunctions::isOfSpecies),
                            "only a concentration, a mass, a flux or a plume's size has a species");
                    return model.species(given);
                })
                .flatMap(Function.identity());
    }

    /** Of a quantity that is read from the model. */
    static @Nullable Unit unit(YamlMapping keys, @Nullable Unit usual, Optional<String> quantity) {
        Unit unit = unit(keys, usual);
        if (quantity.equals(Optional.of("CVOCGAS"))
                && unit != null
                && unit.name().startsWith("pp")) {
            keys.entry("unit")
                    .orElseThrow()
                    .report(
                            "ppm and ppb are taken by mass in water; in a gas they would be by volume, so use mg/m3 or ug/m3");
        }
        return unit;
    }

    /** Null where a mistake leaves it unknown. */
    static @Nullable Unit unit(YamlMapping keys, @Nullable Unit usual) {
        if (keys.entry("unit").isEmpty() || usual == null) {
            return usual;
        }
        return keys.optional("unit", given -> Unit.of(given.text(), usual.base()))
                .orElse(null);
    }
}
