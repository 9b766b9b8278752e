package org.plumecast.simulator.internal.model;

import java.io.Serializable;
import java.util.List;

/**
 * When a run starts and stops, and how it steps. Times are in s; no limit is infinity or the largest integer.
 *
 * @param maxSteps of this run, whatever the start's counter says
 * @param maxSeconds of computing time
 * @param printTimes ascending; a step ends on each
 * @param settleFirst whether the initial state is only a guess, from which the flow is first brought to rest
 */
public record Timing(
        Clock start,
        double end,
        int maxSteps,
        double maxSeconds,
        List<Double> printTimes,
        StepSizes steps,
        boolean settleFirst)
        implements Serializable {
    public Timing {
        printTimes = List.copyOf(printTimes);
    }

    /** From the initial state as it is given. */
    public Timing(Clock start, double end, int maxSteps, double maxSeconds, List<Double> printTimes, StepSizes steps) {
        this(start, end, maxSteps, maxSeconds, printTimes, steps, false);
    }

    public Timing startingAt(Clock clock) {
        return new Timing(clock, end, maxSteps, maxSeconds, printTimes, steps, settleFirst);
    }

    public Timing settled() {
        return new Timing(start, end, maxSteps, maxSeconds, printTimes, steps, false);
    }
}
