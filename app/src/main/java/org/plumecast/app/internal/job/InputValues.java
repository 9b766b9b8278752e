package org.plumecast.app.internal.job;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.plumecast.app.internal.study.Plan;
import org.plumecast.simulator.internal.text.Refusal;

/**
 * The model's inputs by name, and which parameters move each. That is found by moving each parameter in turn, so it
 * holds too for an input that only follows another, as a soil's dispersivity may follow the first soil's.
 */
final class InputValues {
    private static final double NUDGE = 1e-6;
    /** Round-off, and the moment by which a site puts off a time that a parameter sets. */
    private static final double SAME = 1e-3;

    private final Plan plan;
    private final Map<String, Double> values;
    private final Map<String, List<Integer>> movers = new HashMap<>();
    /** Those that change by the same share as a parameter does. */
    private final Set<String> proportional = new HashSet<>();

    /** @param inputs gives every input at some values of the parameters, or throws a {@link Refusal} */
    InputValues(Plan plan, Function<double[], Map<String, Double>> inputs) {
        this.plan = plan;
        double[] start = plan.space().start();
        values = inputs.apply(start);
        for (int j = 0; j < start.length; j++) {
            int parameter = j;
            double[] moved = start.clone();
            nudged(inputs, moved, j).forEach((name, value) -> {
                if (!value.equals(values.get(name))) {
                    movers.computeIfAbsent(name, same -> new ArrayList<>()).add(parameter);
                    if (Math.abs((value / value(name) - 1) / (moved[parameter] / start[parameter] - 1) - 1) < SAME) {
                        proportional.add(name);
                    }
                }
            });
        }
    }

    /** Moves one of the values in place, and the other way where the model refuses that. */
    private static Map<String, Double> nudged(Function<double[], Map<String, Double>> inputs, double[] moved, int j) {
        double start = moved[j];
        double step = start == 0 ? NUDGE : NUDGE * start;
        try {
            moved[j] = start + step;
            return inputs.apply(moved);
        } catch (Refusal atLimit) {
            moved[j] = start - step;
            return inputs.apply(moved);
        }
    }

    /** At the parameters' start; NaN where there is no such input. */
    double value(String name) {
        return values.getOrDefault(name, Double.NaN);
    }

    boolean varies(String name) {
        return movers.containsKey(name);
    }

    /** Whether it is this value in every run. */
    boolean isAlways(String name, double value) {
        return !varies(name) && value(name) == value;
    }

    /** Its value where it is fixed. Else the parameter that it is, or its value and the parameters that move it. */
    String text(String name, DoubleFunction<String> format) {
        List<Integer> parameters = movers.getOrDefault(name, List.of());
        if (parameters.isEmpty()) {
            return format.apply(value(name));
        }
        int first = parameters.get(0);
        double start = plan.space().start()[first];
        String names = parameters.stream()
                .map(j -> "[" + plan.nameOfParameter(j) + "]")
                .collect(Collectors.joining(", "));
        if (parameters.size() == 1 && plan.bindings().get(first).factor()) {
            return proportional.contains(name) ? format.apply(value(name) / start) + " × " + names : "follows " + names;
        }
        return parameters.size() == 1 && Math.abs(value(name) - start) <= SAME * Math.abs(start)
                ? names
                : "follows " + names;
    }
}
