package org.plumecast.ensemble.internal.parameter;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.plumecast.simulator.internal.model.ElementState;
import org.plumecast.simulator.internal.model.Model;
import org.plumecast.simulator.internal.rock.Curve;
import org.plumecast.simulator.internal.rock.Rock;
import org.plumecast.simulator.internal.rock.Rock.Property;
import org.plumecast.simulator.internal.rock.SaturationLaw;

/** The targets {@code rock.NAME.PROPERTY}, {@code rock.NAME.capillary.PARAMETER} and {@code ...relperm...}. */
final class RockSlots {

    private static final List<Property> AXES =
            List.of(Property.PERMEABILITY_X, Property.PERMEABILITY_Y, Property.PERMEABILITY_Z);
    /** It stands for a true zero where a zero would call for a default. */
    private static final double AS_GOOD_AS_ZERO = 1e-30;

    private RockSlots() {}

    /** By the last part of their targets. */
    static Map<String, Slot> of(Model model, int index) {
        Rock rock = model.rocks().get(index);
        String prefix = "rock." + rock.name().strip() + ".";
        Map<String, Slot> slots = new LinkedHashMap<>();
        slots.put("permeability", permeability(prefix, index));
        for (Property property : Property.values()) {
            boolean aboutVoc = property == Property.FOC || property == Property.DISPERSIVITY;
            boolean acrossFlow =
                    property == Property.DISPERSIVITY_TRANSVERSE || property == Property.DISPERSIVITY_VERTICAL;
            if (acrossFlow ? model.physics().accurateTransport() : !aboutVoc || model.chemical() != null) {
                String key = prefix + nameOf(property);
                slots.put(
                        nameOf(property),
                        property == Property.POROSITY ? porosity(key, index) : plain(key, index, property));
            }
        }
        addCurve(
                slots,
                prefix,
                "capillary",
                rock,
                index,
                Rock::capillary,
                (each, curve) -> each.withCurves(each.relativePermeability(), curve));
        addCurve(
                slots,
                prefix,
                "relperm",
                rock,
                index,
                Rock::relativePermeability,
                (each, curve) -> each.withCurves(curve, each.capillary()));
        return slots;
    }

    static String nameOf(Property property) {
        return property.name().toLowerCase(Locale.ROOT);
    }

    private static Slot plain(String key, int index, Property property) {
        boolean zeroIsDefault =
                property == Property.FOC || property == Property.CONDUCTIVITY_DRY || property == Property.TORTUOSITY;
        ToDoubleFunction<Model> inForce = model -> model.inForce(model.rocks().get(index), property);
        return Slot.single(
                key,
                property.unit(),
                model -> property == Property.TORTUOSITY && inForce.applyAsDouble(model) == 0
                        ? Double.NaN
                        : inForce.applyAsDouble(model),
                (model, change) -> {
                    double old = inForce.applyAsDouble(model);
                    double value = change.of(old);
                    boolean madeZero = value == 0 && (old != 0 || property == Property.TORTUOSITY && !change.factor());
                    return with(
                            model,
                            index,
                            model.rocks()
                                    .get(index)
                                    .with(property, zeroIsDefault && madeZero ? AS_GOOD_AS_ZERO : value));
                });
    }

    /** The value is that along the first axis which has any. The other axes keep their ratio to it. */
    private static Slot permeability(String prefix, int index) {
        ToDoubleFunction<Model> leading = model -> AXES.stream()
                .mapToDouble(model.rocks().get(index)::get)
                .filter(k -> k > 0)
                .findFirst()
                .orElse(0);
        return new Slot(
                AXES.stream().map(axis -> prefix + nameOf(axis)).toList(),
                Property.PERMEABILITY_X.unit(),
                model -> DoubleStream.of(leading.applyAsDouble(model)),
                (model, change) -> {
                    double old = leading.applyAsDouble(model);
                    Rock rock = model.rocks().get(index);
                    for (Property axis : AXES) {
                        rock = rock.with(axis, change.of(old) * (old > 0 ? rock.get(axis) / old : 1));
                    }
                    return with(model, index, rock);
                });
    }

    /** Elements with a porosity of their own keep its ratio to the rock's. */
    private static Slot porosity(String key, int index) {
        Slot plain = plain(key, index, Property.POROSITY);
        return new Slot(plain.keys(), plain.unit(), plain.values(), (model, change) -> {
            double old = model.rocks().get(index).get(Property.POROSITY);
            List<ElementState> states = new ArrayList<>(model.initial());
            for (int i = 0; i < states.size(); i++) {
                double own = states.get(i).porosity();
                if (own > 0 && model.mesh().elements().get(i).rock() == index) {
                    states.set(
                            i,
                            new ElementState(
                                    states.get(i).fluid(),
                                    old > 0 ? own / old * change.of(old) : change.of(own),
                                    states.get(i).daughters()));
                }
            }
            return plain.change().apply(model, change).withInitial(states);
        });
    }

    private static <L extends SaturationLaw> void addCurve(
            Map<String, Slot> slots,
            String prefix,
            String kind,
            Rock rock,
            int index,
            Function<Rock, Curve<L>> curveOf,
            BiFunction<Rock, Curve<L>, Rock> withCurve) {
        List<String> names = curveOf.apply(rock).law().parameterNames();
        for (int i = 0; i < names.size(); i++) {
            int position = i;
            ToDoubleFunction<Model> value = model ->
                    curveOf.apply(model.rocks().get(index)).parameters().get(position);
            Slot slot = Slot.single(
                    prefix + kind + "." + names.get(i), Curve.unitOf(names.get(i)), value, (model, change) -> {
                        Rock now = model.rocks().get(index);
                        return with(
                                model,
                                index,
                                withCurve.apply(
                                        now, curveOf.apply(now).with(position, change.of(value.applyAsDouble(model)))));
                    });
            slots.put(kind + "." + names.get(i), slot);
            slots.put(kind + "." + (i + 1), slot);
        }
    }

    private static Model with(Model model, int index, Rock rock) {
        return model.withRocks(Slot.replaced(model.rocks(), index, rock));
    }
}
