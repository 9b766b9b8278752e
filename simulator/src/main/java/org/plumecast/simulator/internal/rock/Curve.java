package org.plumecast.simulator.internal.rock;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

/** A saturation function: a law and its seven parameters. Missing ones are zero. */
public record Curve<L extends SaturationLaw>(L law, List<Double> parameters) implements Serializable {
    public static final int PARAMETERS = 7;

    public Curve {
        List<Double> padded = new ArrayList<>(parameters);
        padded.addAll(Collections.nCopies(PARAMETERS - parameters.size(), 0.0));
        parameters = List.copyOf(padded);
    }

    public static <L extends SaturationLaw> Curve<L> of(L law, double... parameters) {
        return new Curve<>(law, Arrays.stream(parameters).boxed().toList());
    }

    /** The SI unit of a law's parameter. */
    public static String unitOf(String parameter) {
        return switch (parameter) {
            case "alpha_gn", "alpha_nw" -> "1/m";
            case "inverse_p0" -> "1/Pa";
            case "p0", "pe", "pmax", "p_gn", "p_nw" -> "Pa";
            default -> "";
        };
    }

    public Curve<L> with(int index, double value) {
        List<Double> changed = new ArrayList<>(parameters);
        changed.set(index, value);
        return new Curve<>(law, changed);
    }

    public Optional<String> fault() {
        return law.fault(this);
    }

    /** One of its law's parameters. */
    public double get(String name) {
        return parameters.get(indexOf(name));
    }

    public Curve<L> with(String name, double value) {
        return with(indexOf(name), value);
    }

    private int indexOf(String name) {
        int index = law.parameterNames().indexOf(name);
        if (index < 0) {
            throw new IllegalArgumentException(law.title() + " has no parameter " + name);
        }
        return index;
    }
}
