package org.plumecast.ensemble.internal.forward;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.plumecast.simulator.internal.text.Decimals;
import org.plumecast.simulator.internal.text.Refusal;

/** When each stage's clock starts and ends, and so in which stage a time is read. Times are in s. */
final class StageTimes {
    private final List<Stage> stages;
    private final double[] starts;

    /** @throws Refusal where a stage cannot continue the clock of the one before */
    StageTimes(List<Stage> stages) {
        this.stages = stages;
        starts = new double[stages.size()];
        for (int i = 0; i < starts.length; i++) {
            Stage stage = stages.get(i);
            boolean continues = i > 0 && !stage.resetClock();
            starts[i] = continues ? end(i - 1) : stage.model().timing().start().time();
            if (continues && !(starts[i] < end(i))) {
                throw new Refusal("stage " + stage.name() + " cannot continue the clock, since the stage before "
                        + (Double.isFinite(starts[i])
                                ? "ends at " + seconds(starts[i]) + ", which is not before its own TIMAX"
                                : "has no TIMAX")
                        + "; give it \"reset_clock: true\"");
            }
        }
    }

    double start(int stage) {
        return starts[stage];
    }

    /** Infinite for a stage that runs until steady state or its step limit. */
    double end(int stage) {
        return stages.get(stage).model().timing().end();
    }

    /** The earliest stage whose clock runs on into this one. */
    int firstOnClockOf(int stage) {
        return stage == 0 || stages.get(stage).resetClock() ? stage : firstOnClockOf(stage - 1);
    }

    /** The stage of a probe that gives no times. */
    int defaultStage(@Nullable Integer named) {
        Refusal.unless(named == null || (named >= 0 && named < starts.length), "the study has no such stage");
        return named == null ? starts.length - 1 : named;
    }

    /** The last stage whose clock covers a time. Where one stage ends as the next starts, that is the earlier one. */
    int stageAt(double time, @Nullable Integer named) {
        for (int i = defaultStage(named); i >= (named == null ? 0 : named); i--) {
            if (time >= starts[i] && time <= end(i)) {
                return named == null && i > 0 && time == starts[i] && time == end(i - 1) ? i - 1 : i;
            }
        }
        throw new Refusal("the time " + seconds(time) + " lies outside the run: "
                + IntStream.range(0, starts.length)
                        .filter(i -> named == null || i == named)
                        .mapToObj(i -> stages.get(i).name() + " runs from " + seconds(starts[i])
                                + (Double.isFinite(end(i)) ? " to " + seconds(end(i)) : " on"))
                        .collect(Collectors.joining(", ")));
    }

    private static String seconds(double time) {
        return Decimals.exact(time) + " s";
    }
}
