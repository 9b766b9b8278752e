package org.plumecast.ensemble.internal.output;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * All that is kept of one output during a run: its values at its own times, and what its peaks and crossings need of
 * the steps between them. The window runs from the first of those times to the last. Values are in SI units.
 */
public final class OutputHistory {
    /** A value that would grow by less than this share, at its last rate over the whole window, has levelled off. */
    private static final double LEVEL = 0.01;

    private final double[] times;

    /** In which each time is read, and the order in which a run comes to them. Clocks that start again can mix that up. */
    private final int[] stages;

    private final int[] order;
    private final double[] values;

    /** For each time, the highest value of any step since the time before. */
    private final double[] highs;

    private final double[] thresholds;

    /** For each threshold: when the value last rose past it, when it first did so for the window, and last fell below. */
    private final double[] rose;

    private final double[] arrived;
    private final double[] fell;

    private int taken;
    private boolean begun;
    private double time;
    private double value;
    private double slope;
    private double lastRise;
    private double lowest = Double.POSITIVE_INFINITY;
    private double highest = Double.NEGATIVE_INFINITY;
    private double timeOfHighest;

    /** @param thresholds of all the crossings that will be asked for */
    public OutputHistory(double[] times, int[] stages, double[] thresholds) {
        this.stages = stages;
        order = IntStream.range(0, times.length)
                .boxed()
                .sorted(Comparator.comparingInt(i -> stages[i]))
                .mapToInt(Integer::intValue)
                .toArray();
        this.times = times;
        this.thresholds = thresholds;
        values = new double[times.length];
        highs = filled(times.length, Double.NEGATIVE_INFINITY);
        rose = new double[thresholds.length];
        arrived = filled(thresholds.length, Double.POSITIVE_INFINITY);
        fell = filled(thresholds.length, Double.NEGATIVE_INFINITY);
    }

    /** A copy that goes on by itself. */
    public OutputHistory(OutputHistory other) {
        times = other.times;
        stages = other.stages;
        order = other.order;
        thresholds = other.thresholds;
        values = other.values.clone();
        highs = other.highs.clone();
        rose = other.rose.clone();
        arrived = other.arrived.clone();
        fell = other.fell.clone();
        taken = other.taken;
        begun = other.begun;
        time = other.time;
        value = other.value;
        slope = other.slope;
        lastRise = other.lastRise;
        lowest = other.lowest;
        highest = other.highest;
        timeOfHighest = other.timeOfHighest;
    }

    private static double[] filled(int length, double with) {
        double[] array = new double[length];
        Arrays.fill(array, with);
        return array;
    }

    /** Whether the next of its own times has come, in a stage. */
    public boolean isDue(int stage, double now) {
        return !isComplete() && stages[order[taken]] == stage && times[order[taken]] <= now;
    }

    /** Whether the first of its own times has been read. */
    public boolean isOpen() {
        return taken > 0;
    }

    public boolean isComplete() {
        return taken == times.length;
    }

    /** Takes in the value after a step, at any time up to the last of its own. */
    public void see(double now, double next) {
        boolean follows = begun && now > time;
        for (int i = 0; i < thresholds.length; i++) {
            boolean wasAbove = begun && value > thresholds[i];
            if (wasAbove != next > thresholds[i]) {
                double crossing = follows ? time + (now - time) * (thresholds[i] - value) / (next - value) : now;
                if (!wasAbove) {
                    rose[i] = crossing;
                } else if (taken > 0) {
                    fell[i] = crossing;
                }
            }
        }
        slope = follows ? (next - value) / (now - time) : slope;
        lastRise = !begun || next > value ? now : lastRise;
        begun = true;
        time = now;
        value = next;
        if (taken > 0) {
            count();
        }
    }

    /** The value last seen is that at the next of its own times. */
    public void take() {
        count();
        values[order[taken++]] = value;
    }

    private void count() {
        highs[order[taken]] = Math.max(highs[order[taken]], value);
        lowest = Math.min(lowest, value);
        if (value > highest || Double.isNaN(value)) {
            highest = value;
            timeOfHighest = lastRise;
        }
        for (int i = 0; i < thresholds.length; i++) {
            arrived[i] = value > thresholds[i] ? Math.min(arrived[i], rose[i]) : arrived[i];
        }
    }

    /** False once a value that was read is no number. */
    public boolean isFinite() {
        return Double.isFinite(value) && Arrays.stream(values).allMatch(Double::isFinite);
    }

    public double[] values() {
        return values;
    }

    public double[] highs() {
        return highs;
    }

    /** Whether it is at its highest at its last time, and has not levelled off. */
    public boolean stillRising() {
        double window = times[times.length - 1] - times[0];
        return times.length > 1 && value >= highest && slope * window > LEVEL * Math.abs(value);
    }

    /**
     * A crossing is interpolated between the two steps around it. An arrival or a peak that came before the window is
     * given with its own time. One that lies beyond the window is positive infinity, and the last time above a
     * threshold that the window never sees passed is negative infinity.
     *
     * @param threshold of a crossing, in SI units
     */
    public double reduced(Reduction.Kind kind, double threshold) {
        int which = IntStream.range(0, thresholds.length)
                .filter(i -> thresholds[i] == threshold)
                .findFirst()
                .orElse(-1);
        return switch (kind) {
            case MAX -> highest;
            case MIN -> lowest;
            case MEAN -> Arrays.stream(values).average().orElseThrow();
            case FINAL -> values[values.length - 1];
            case TIME_OF_MAX -> value >= highest && slope > 0 ? Double.POSITIVE_INFINITY : timeOfHighest;
            case FIRST_ABOVE -> arrived[which];
            case LAST_ABOVE -> value > threshold ? Double.POSITIVE_INFINITY : fell[which];
        };
    }
}
