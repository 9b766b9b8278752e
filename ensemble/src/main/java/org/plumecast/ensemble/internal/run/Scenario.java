package org.plumecast.ensemble.internal.run;

import java.io.Serializable;
import java.util.List;
import java.util.stream.Collectors;

/**
 * A change to the model that is the same in every run, such as a remedy. A request carries it whole, so the store knows a
 * run by what its scenario sets: a changed scenario reuses no run, and a new one leaves the other runs as they are.
 */
public record Scenario(String name, List<Change> changes) implements Serializable {
    /** The model as the study gives it. */
    public static final Scenario BASE = new Scenario("base", List.of());

    /**
     * One value, which is set after all parameters.
     *
     * @param target as for a parameter
     * @param value in SI units
     * @param factor whether it multiplies what the run would otherwise have, and does not replace it
     * @param text the value as the study writes it
     */
    public record Change(String target, double value, boolean factor, String text) implements Serializable {}

    public Scenario {
        changes = List.copyOf(changes);
    }

    public boolean isBase() {
        return equals(BASE);
    }

    /** Where its tables lie in an analysis's folder, with a closing slash; empty for the base case. */
    public String folder() {
        return isBase() ? "" : "scenarios/" + name + "/";
    }

    /** All of it that decides a result. */
    public String content() {
        return changes.stream()
                .map(change -> change.target().length() + ":" + change.target() + (change.factor() ? "*" : "=")
                        + Double.toHexString(change.value()) + ";")
                .collect(Collectors.joining());
    }
}
