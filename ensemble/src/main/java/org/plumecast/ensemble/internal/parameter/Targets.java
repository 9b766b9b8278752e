package org.plumecast.ensemble.internal.parameter;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.plumecast.simulator.internal.fluid.Chemical.Constant;
import org.plumecast.simulator.internal.model.Model;
import org.plumecast.simulator.internal.model.Source;
import org.plumecast.simulator.internal.rock.Rock.Property;
import org.plumecast.simulator.internal.text.Refusal;

/** A study's bindings, resolved against its stages. */
public final class Targets implements Parameterisation {
    /** What only the VOC's transport depends on. */
    private static final List<Constant> OF_CHEMICAL =
            List.of(Constant.KOC, Constant.ORGANIC_CARBON, Constant.DECAY_RATE, Constant.AQUEOUS_DIFFUSIVITY);

    private static final List<Property> OF_ROCK = List.of(
            Property.FOC, Property.DISPERSIVITY, Property.DISPERSIVITY_TRANSVERSE, Property.DISPERSIVITY_VERTICAL);

    private final List<Model> stages;
    private final List<Binding> bindings;

    /** The indices of the bindings as they are applied: the parameters and then a scenario, each with its factors last. */
    private final List<Integer> order;
    /** For each binding, for each stage. */
    private final List<List<List<Slot>>> slots;

    /** @throws Refusal where a target is unknown, or two bindings replace the same thing */
    public Targets(List<Model> stages, List<Binding> bindings) {
        this.stages = stages;
        this.bindings = bindings;
        order = IntStream.range(0, bindings.size())
                .boxed()
                .sorted(Comparator.comparing(
                        bindings::get, Comparator.comparing(Binding::overrules).thenComparing(Binding::factor)))
                .toList();
        slots = bindings.stream().map(binding -> resolve(stages, binding)).toList();
        for (int stage = 0; stage < stages.size(); stage++) {
            Set<String> replaced = new HashSet<>();
            Set<String> overruled = new HashSet<>();
            for (int k = 0; k < bindings.size(); k++) {
                Binding binding = bindings.get(k);
                claim(
                        slots.get(k).get(stage),
                        binding.factor() ? new HashSet<>() : binding.overrules() ? overruled : replaced);
            }
        }
    }

    @Override
    public Description describe(int parameter) {
        List<List<Slot>> found = slots.get(parameter);
        return Description.of(
                bindings.get(parameter),
                IntStream.range(0, stages.size())
                        .boxed()
                        .flatMapToDouble(stage -> found.get(stage).stream()
                                .flatMapToDouble(slot -> slot.values().apply(stages.get(stage)))),
                found.stream().flatMap(List::stream).map(Slot::unit));
    }

    @Override
    public List<Model> apply(double[] values) {
        Refusal.unless(Arrays.stream(values).allMatch(Double::isFinite), "a value is not a finite number");
        List<Model> models = new ArrayList<>();
        for (int stage = 0; stage < stages.size(); stage++) {
            Model model = set(stages.get(stage), stage, values);
            if (touches(stage)) {
                ModelValidation.require(model);
            }
            models.add(model);
        }
        return models;
    }

    @Override
    public boolean touches(int stage) {
        return slots.stream().anyMatch(binding -> !binding.get(stage).isEmpty());
    }

    /** Sorption, decay and dispersion act on nothing until there is VOC. */
    @Override
    public boolean changes(int stage) {
        boolean clean = stages.subList(0, stage + 1).stream().noneMatch(Targets::bringsVoc)
                && IntStream.rangeClosed(0, stage).allMatch(this::setsOnlyTransport);
        return touches(stage) && !clean;
    }

    private static boolean bringsVoc(Model model) {
        return model.sources().stream().anyMatch(Source::addsVoc)
                || model.initial().stream()
                        .anyMatch(state -> state.fluid().napl() || state.fluid().voc() != 0);
    }

    private boolean setsOnlyTransport(int stage) {
        return slots.stream()
                .flatMap(binding -> binding.get(stage).stream())
                .allMatch(slot -> !slot.keys().isEmpty() && slot.keys().stream().allMatch(Targets::isOfTransport));
    }

    private static boolean isOfTransport(String key) {
        return OF_CHEMICAL.stream().map(ChemicalSlots::key).anyMatch(key::equals)
                || (key.startsWith("rock.")
                        && OF_ROCK.stream().anyMatch(property -> key.endsWith("." + RockSlots.nameOf(property))));
    }

    @Override
    public double nudge(int parameter, double value) {
        String unit = bindings.get(parameter).factor()
                ? ""
                : slots.get(parameter).stream()
                        .flatMap(List::stream)
                        .findFirst()
                        .orElseThrow()
                        .unit();
        return Parameterisation.nudgeIn(unit, value);
    }

    private Model set(Model from, int stage, double[] values) {
        Model model = from;
        for (int k : order) {
            for (Slot slot : slots.get(k).get(stage)) {
                model = slot.change()
                        .apply(model, new Slot.Change(values[k], bindings.get(k).factor()));
            }
        }
        return model;
    }

    private static List<List<Slot>> resolve(List<Model> stages, Binding binding) {
        List<List<List<Slot>>> byTarget = binding.targets().stream()
                .map(text -> Target.parse(text).resolve(stages))
                .toList();
        return IntStream.range(0, stages.size())
                .mapToObj(stage -> byTarget.stream()
                        .flatMap(target -> target.get(stage).stream())
                        .toList())
                .toList();
    }

    private static void claim(List<Slot> slots, Set<String> taken) {
        for (Slot slot : slots) {
            for (String key : slot.keys()) {
                if (!taken.add(key)) {
                    throw new Refusal(key + " is set twice; set it once, or make the second a factor");
                }
            }
        }
    }
}
