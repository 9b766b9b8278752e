package org.plumecast.simulator.internal.model;

import java.io.Serializable;
import java.util.List;

/**
 * A value against time. Outside the table the nearest entry holds.
 *
 * @param fading the rate at which each entry dies away from its own time on, 1/s; only with {@code EXACT_STEP}
 */
public record Schedule(List<Double> times, List<Double> values, Interpolation interpolation, double fading)
        implements Serializable {
    /** How a table gives the value for a time step. */
    public enum Interpolation {
        /** The mean of the values interpolated at the step's start and end. */
        LINEAR,
        /** The mean of the entries in force at the step's start and end. */
        STEP,
        /** Each entry holds until the next, and is integrated exactly. */
        EXACT_STEP
    }

    public Schedule {
        times = List.copyOf(times);
        values = List.copyOf(values);
    }

    public Schedule(List<Double> times, List<Double> values, Interpolation interpolation) {
        this(times, values, interpolation, 0);
    }

    /** Zero but between two times, the first not negative. The second may be infinite. */
    public static Schedule between(double from, double to, double value, double fading) {
        int entries = Double.isFinite(to) ? 3 : 2;
        return new Schedule(
                List.of(-1.0, from, to).subList(0, entries),
                List.of(0.0, value, 0.0).subList(0, entries),
                Interpolation.EXACT_STEP,
                fading);
    }

    public static Schedule constant(double value) {
        return new Schedule(List.of(0.0), List.of(value), Interpolation.LINEAR);
    }

    public boolean isConstant() {
        return values.size() == 1 && fading == 0;
    }

    public Schedule times(double factor) {
        return new Schedule(times, values.stream().map(value -> value * factor).toList(), interpolation, fading);
    }

    /** The same table, integrated exactly by steps that end on its times. */
    public Schedule exact() {
        return interpolation == Interpolation.STEP ? new Schedule(times, values, Interpolation.EXACT_STEP) : this;
    }

    /** The value for the step between two times. */
    public double over(double from, double to) {
        if (interpolation != Interpolation.EXACT_STEP || to <= from) {
            return (at(from) + at(to)) / 2;
        }
        double integral = 0;
        double time = from;
        for (int next = entriesUpTo(from); time < to; next++) {
            double until = next < times.size() ? Math.min(to, times.get(next)) : to;
            double faded = fading * (until - time);
            integral += entry(next, time) * (until - time) * (faded > 0 ? -Math.expm1(-faded) / faded : 1);
            time = until;
        }
        return integral / (to - from);
    }

    /** The value at a moment. Where it jumps, that is the later one. */
    public double at(double time) {
        int next = entriesUpTo(time);
        double value = entry(next, time);
        if (next == 0 || next == times.size() || interpolation != Interpolation.LINEAR) {
            return value;
        }
        double since = times.get(next - 1);
        return value + (values.get(next) - value) * (time - since) / (times.get(next) - since);
    }

    /** The entry before the given one, as it has faded by a time. */
    private double entry(int next, double time) {
        double value = values.get(Math.max(0, next - 1));
        return fading == 0 || next == 0 ? value : value * Math.exp(-fading * (time - times.get(next - 1)));
    }

    private int entriesUpTo(double time) {
        int low = 0;
        int high = times.size();
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (times.get(middle) <= time) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }
}
