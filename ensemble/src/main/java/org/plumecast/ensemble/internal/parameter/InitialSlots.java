package org.plumecast.ensemble.internal.parameter;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.plumecast.simulator.internal.model.ElementState;
import org.plumecast.simulator.internal.model.Model;
import org.plumecast.simulator.internal.phase.FluidState;
import org.plumecast.simulator.internal.text.Refusal;

/** The targets {@code initial.ELEMENT_OR_ROCK.VARIABLE}. Where there is gas, it takes up a change in SW or SO. */
final class InitialSlots {
    private enum Variable {
        P("Pa", FluidState::pressure),
        T("C", FluidState::temperature),
        SW("", FluidState::waterSaturation),
        SO("", state -> state.napl() ? state.voc() : Double.NaN);

        private final String unit;
        private final transient ToDoubleFunction<FluidState> value;

        Variable(String unit, ToDoubleFunction<FluidState> value) {
            this.unit = unit;
            this.value = value;
        }
    }

    private InitialSlots() {}

    /** By the last part of their targets. */
    static Map<String, Slot> of(Model model, int[] elements) {
        Map<String, Slot> slots = new LinkedHashMap<>();
        for (Variable variable : Variable.values()) {
            slots.put(
                    variable.name(),
                    new Slot(
                            Arrays.stream(elements)
                                    .mapToObj(i -> key(model, i, variable))
                                    .toList(),
                            variable.unit,
                            now -> Arrays.stream(elements)
                                    .mapToDouble(i -> variable.value.applyAsDouble(
                                            now.initial().get(i).fluid())),
                            (now, change) -> set(now, elements, variable, change)));
        }
        return slots;
    }

    /** Without gas, SW and SO are one unknown. */
    private static String key(Model model, int element, Variable variable) {
        boolean same =
                variable == Variable.SW && !model.initial().get(element).fluid().gas();
        return "the initial " + (same ? Variable.SO : variable) + " of " + name(model, element);
    }

    private static Model set(Model model, int[] elements, Variable variable, Slot.Change change) {
        List<ElementState> states = new ArrayList<>(model.initial());
        for (int i : elements) {
            FluidState old = states.get(i).fluid();
            double value = change.of(variable.value.applyAsDouble(old));
            if (Double.isNaN(value)) {
                continue;
            }
            if (variable == Variable.SW && !old.gas() && !old.napl()) {
                throw new Refusal(name(model, i) + " starts with water alone, so its SW cannot be set");
            }
            FluidState changed = changed(old, variable, value);
            Optional<String> fault = changed.fault(model.chemical());
            if (fault.isPresent()) {
                throw new Refusal("the initial state of " + name(model, i) + ": " + fault.get());
            }
            states.set(
                    i,
                    new ElementState(
                            changed, states.get(i).porosity(), states.get(i).daughters()));
        }
        return model.withInitial(states);
    }

    private static FluidState changed(FluidState old, Variable variable, double value) {
        boolean gas = old.gas();
        double pressure = variable == Variable.P ? value : old.pressure();
        double temperature = variable == Variable.T ? value : old.temperature();
        return switch (variable) {
            case P, T -> new FluidState(gas, old.napl(), pressure, temperature, old.air(), old.voc());
            case SW ->
                new FluidState(
                        gas,
                        old.napl(),
                        pressure,
                        temperature,
                        gas ? 1 - value - old.naplSaturation() : old.air(),
                        gas ? old.voc() : 1 - value);
            case SO ->
                new FluidState(
                        gas, true, pressure, temperature, gas ? 1 - value - old.waterSaturation() : old.air(), value);
        };
    }

    private static String name(Model model, int element) {
        return "element \"" + model.mesh().elements().get(element).name() + "\"";
    }
}
