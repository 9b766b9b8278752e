package org.plumecast.ensemble.internal.parameter;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.plumecast.simulator.internal.fluid.Chemical;
import org.plumecast.simulator.internal.model.Daughter;
import org.plumecast.simulator.internal.model.Model;
import org.plumecast.simulator.internal.text.Refusal;

/** The targets {@code daughters.KEY.NAME} of a study of decks. */
final class DaughterSlots {
    private DaughterSlots() {}

    /** By the last part of their targets. */
    static Map<String, Slot> of(Model model, int index) {
        String owner = "the daughter " + model.daughters().get(index).key();
        Map<String, Slot> slots = new LinkedHashMap<>();
        Map<String, Slot> ofChemical = ChemicalSlots.all();
        for (String name :
                List.of("koc", "half_life", "decay_rate", "solubility", "diffusivity", "aqueous_diffusivity")) {
            slots.put(name, onDaughter(Objects.requireNonNull(ofChemical.get(name)), owner, index));
        }
        slots.put(
                "yield",
                Slot.single(
                        owner + "'s yield",
                        "",
                        each -> each.daughters().get(index).massYield(),
                        (each, change) -> {
                            Daughter own = each.daughters().get(index);
                            Refusal.unless(change.value() >= 0, "a yield must not be negative");
                            return with(each, index, own.chemical(), change.of(own.massYield()));
                        }));
        return slots;
    }

    /** A slot of the chemical, applied to a model in which the daughter stands in the chemical's place. */
    private static Slot onDaughter(Slot slot, String owner, int index) {
        UnaryOperator<Model> swapped =
                model -> model.withChemical(model.daughters().get(index).chemical());
        return new Slot(
                slot.keys().stream()
                        .map(key -> key.replace("the chemical", owner))
                        .toList(),
                slot.unit(),
                swapped.andThen(slot.values()),
                (model, change) -> {
                    Refusal.unless(change.value() >= 0, "a constant of " + owner + " must not be negative");
                    Chemical changed =
                            slot.change().apply(swapped.apply(model), change).chemical();
                    return with(
                            model,
                            index,
                            Objects.requireNonNull(changed),
                            model.daughters().get(index).massYield());
                });
    }

    private static Model with(Model model, int index, Chemical chemical, double massYield) {
        Daughter own = model.daughters().get(index);
        return model.withDaughters(Slot.replaced(
                model.daughters(), index, new Daughter(own.key(), own.name(), chemical, massYield, own.held())));
    }
}
