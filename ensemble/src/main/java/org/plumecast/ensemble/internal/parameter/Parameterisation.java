package org.plumecast.ensemble.internal.parameter;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.plumecast.simulator.internal.diagnosis.RunWarning;
import org.plumecast.simulator.internal.model.Model;
import org.plumecast.simulator.internal.text.Refusal;

/** A study's parameters, tied to what they set: in its decks, or in its site. */
public interface Parameterisation {
    /** The share of its size by which a parameter is moved for a derivative. */
    double NUDGE = 1e-7;

    /**
     * What a binding sets.
     *
     * @param unit SI; empty for a factor
     * @param deckValue 1 for a factor; empty where the model holds several different values, or none
     */
    record Description(String unit, OptionalDouble deckValue) {
        /** @throws Refusal where these values, in these units, cannot be set by such a binding */
        static Description of(Binding binding, DoubleStream present, Stream<String> allUnits) {
            double[] values = present.distinct().toArray();
            if (binding.factor()) {
                Refusal.unless(
                        Arrays.stream(values).anyMatch(value -> value != 0 && Double.isFinite(value)),
                        "the model gives this no value, or zero, so a factor would change nothing");
                return new Description("", OptionalDouble.of(1));
            }
            List<String> units = allUnits.distinct().toList();
            Refusal.unless(
                    units.size() == 1,
                    "one value cannot set quantities in different units: " + String.join(", ", units));
            boolean single = values.length == 1 && Double.isFinite(values[0]);
            return new Description(units.get(0), single ? OptionalDouble.of(values[0]) : OptionalDouble.empty());
        }
    }

    /** @throws Refusal where its targets cannot be set in that way */
    Description describe(int parameter);

    /**
     * Each stage's model with these values set. Values that replace are set first, and factors then multiply.
     *
     * @throws Refusal where they make a model that cannot be run
     */
    List<Model> apply(double[] values);

    /** Whether any parameter sets anything in a stage. */
    boolean touches(int stage);

    /** Whether what they set there can change its run. */
    default boolean changes(int stage) {
        return touches(stage);
    }

    /**
     * A change of a parameter that is small enough for every law to be linear in it, and large enough not to be lost
     * in round-off beside what it is added to. It is zero for one that changes the model only in jumps.
     */
    double nudge(int parameter, double value);

    /** What is doubtful about the first stage's model at these values, short of running it. */
    default List<RunWarning> doubts(double[] values, Model model) {
        return List.of();
    }

    /** The nudge of a plain quantity. One that is zero, or as good as zero, is moved by a share of its usual size. */
    static double nudgeIn(String unit, double value) {
        double least = switch (unit) {
            case "1/Pa" -> 1e-7;
            case "Pa", "J/kg" -> 1e2;
            case "C" -> 10;
            case "" -> 1e-3;
            case "1/K" -> 1e-4;
            default -> 0;
        };
        double usual = switch (unit) {
            case "m2", "m3" -> 1e-12;
            case "1/s", "m2/s", "1/K2", "m/s" -> 1e-8;
            case "1/K3" -> 1e-11;
            case "kg/s" -> 1e-6;
            case "m3/s" -> 1e-4;
            default -> 1;
        };
        double size = Math.max(least, Math.abs(value));
        return NUDGE * (size > 0 ? size : usual);
    }
}
