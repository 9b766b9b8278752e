package org.plumecast.simulator.internal.solve;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.plumecast.simulator.internal.model.StepSizes;
import org.plumecast.simulator.internal.model.Timing;

/** Chooses where each time step ends. It knows no physics. */
final class Stepper {
    /** A step that would end within this share of its length from a stop ends on it. */
    private static final double SNAP = 1e-9;
    /** Where the deck never doubles a step, one that was cut grows back while it takes no more iterations than this. */
    private static final int EASY_ITERATIONS = 4;

    /** After a failure so many steps keep their length, since what caused it is seldom over at once. */
    private static final int WARY_STEPS = 2;

    private final StepSizes sizes;
    private final double[] printTimes;
    private final double[] stops;
    /** The stops up to this time are the steps of an earlier run. */
    private final double replayEnd;

    private double time;
    private double length;
    private double end;
    private double intended;
    private boolean limited;
    private int nextStop;
    private int nextPrescribed = 1;
    private int wary;
    private boolean shortened;
    private boolean afterPrint;

    Stepper(Timing timing, double[] extraStops, double[] replay) {
        sizes = timing.steps();
        time = timing.start().time();
        printTimes =
                timing.printTimes().stream().mapToDouble(Double::doubleValue).toArray();
        stops = Stream.of(printTimes, extraStops, replay, new double[] {timing.end(), Double.POSITIVE_INFINITY})
                .flatMapToDouble(Arrays::stream)
                .filter(stop -> stop > time)
                .sorted()
                .distinct()
                .toArray();
        replayEnd = replay.length == 0 ? Double.NEGATIVE_INFINITY : replay[replay.length - 1];
        length = replay.length == 0 ? sizes.first().get(0) : Double.POSITIVE_INFINITY;
    }

    double time() {
        return time;
    }

    boolean atPrintTime() {
        return afterPrint;
    }

    /** Whether the limit given to {@link #propose} set the step's length. */
    boolean limited() {
        return limited;
    }

    /** The proposed step's length had no stop been in the way. */
    double intended() {
        return intended;
    }

    boolean endsOnStop() {
        return end == stops[nextStop];
    }

    /** The end of the step to try next, which is no longer than the limit. */
    double propose(double limit) {
        length = Math.min(length, sizes.max());
        if (afterPrint) {
            length = Math.min(length, sizes.maxAfterPrint());
        }
        limited = limit < length;
        intended = Math.min(length, Math.max(limit, 32 * Math.ulp(time)));
        double gap = stops[nextStop] - time;
        shortened = limited || gap < length * (1 - SNAP);
        end = gap <= intended * (1 + SNAP) ? stops[nextStop] : time + intended;
        return end;
    }

    void accept(int iterations) {
        double taken = end - time;
        time = end;
        boolean atStop = time >= stops[nextStop];
        nextStop += atStop ? 1 : 0;
        afterPrint = atStop && Arrays.binarySearch(printTimes, time) >= 0;
        List<Double> prescribed = sizes.first();
        if (time <= replayEnd) {
            length = atStop && time < replayEnd ? Double.POSITIVE_INFINITY : 2 * taken;
        } else if (nextPrescribed < prescribed.size() && (afterPrint || !shortened)) {
            length = prescribed.get(nextPrescribed++);
        } else if (shortened) {
            length = iterations <= sizes.doublingIterations() ? Math.max(length, 2 * taken) : length;
        } else if (wary > 0) {
            wary--;
        } else if (iterations <= sizes.doublingIterations()) {
            length *= 2;
        } else if (sizes.doublingIterations() == 0 && iterations <= EASY_ITERATIONS) {
            length = Math.min(2 * length, prescribed.get(prescribed.size() - 1));
        }
    }

    /** Shortens the step that failed. Returns false once it is too short to move the clock. */
    boolean cut() {
        wary = WARY_STEPS;
        length = (end - time) / sizes.cutFactor();
        return length > 16 * Math.ulp(time);
    }
}
