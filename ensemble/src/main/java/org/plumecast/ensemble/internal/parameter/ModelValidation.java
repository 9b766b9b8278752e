package org.plumecast.ensemble.internal.parameter;

import java.util.Optional;
import java.util.function.Supplier;
import org.plumecast.simulator.internal.fluid.Chemical;
import org.plumecast.simulator.internal.model.Model;
import org.plumecast.simulator.internal.rock.Rock;
import org.plumecast.simulator.internal.text.Refusal;

/** Checks a model that parameters have changed, as the deck reader checked it before. */
final class ModelValidation {
    private ModelValidation() {}

    /** @throws Refusal at the first fault */
    static void require(Model model) {
        for (Rock rock : model.rocks()) {
            String of = " of rock " + rock.name().strip();
            for (Rock.Property property : Rock.Property.values()) {
                refuse(property.fault(rock.get(property)), () -> RockSlots.nameOf(property) + of + " ");
            }
            refuse(rock.capillary().fault(), () -> "the capillary pressure" + of + ": ");
            refuse(rock.relativePermeability().fault(), () -> "the relative permeability" + of + ": ");
        }
        for (int i = 0, active = model.mesh().countActive(); i < active; i++) {
            double porosity = model.initialPorosity(i);
            if (!(porosity > 0 && porosity <= 1)) {
                throw new Refusal("the porosity of element \""
                        + model.mesh().elements().get(i).name() + "\" must be above 0 and at most 1");
            }
        }
        Chemical chemical = model.chemical();
        if (chemical != null) {
            for (Chemical.Constant constant : Chemical.Constant.values()) {
                refuse(chemical.fault(constant), () -> ChemicalSlots.key(constant) + " ");
            }
        }
    }

    private static void refuse(Optional<String> fault, Supplier<String> subject) {
        if (fault.isPresent()) {
            throw new Refusal(subject.get() + fault.get());
        }
    }
}
