package org.plumecast.inversion.internal.observation;

import org.jspecify.annotations.Nullable;

/**
 * One measurement.
 *
 * @param time s; null for an output that is reduced to one value
 * @param value in the output's unit; the detection limit of a non-detect
 * @param sd its standard deviation, in the same unit, where the model gives this very value
 * @param line of the file, from 1
 * @param ownSd whether the file gives that {@code sd}; else it follows from the study's error, or is only a weight
 * @param error of its output; null for an independent error of the size {@code sd}
 * @param heldOut whether it is left out of the fit, to be predicted
 */
public record Observation(
        String output,
        @Nullable Double time,
        double value,
        double sd,
        boolean nonDetect,
        int line,
        boolean ownSd,
        @Nullable ErrorModel error,
        boolean heldOut) {
    /** As a file gives it. */
    public Observation(
            String output, @Nullable Double time, double value, double sd, boolean nonDetect, int line, boolean ownSd) {
        this(output, time, value, sd, nonDetect, line, ownSd, null, false);
    }

    /** With an sd of its own. */
    public Observation(String output, @Nullable Double time, double value, double sd, boolean nonDetect, int line) {
        this(output, time, value, sd, nonDetect, line, true);
    }

    public Observation with(ErrorModel model) {
        return new Observation(
                output, time, value, ownSd ? sd : model.sd(value), nonDetect, line, ownSd, model, heldOut);
    }

    public Observation holdOut() {
        return new Observation(output, time, value, sd, nonDetect, line, ownSd, error, true);
    }

    /** Whether the size of its error follows this rule. An sd of its own follows none. */
    public boolean errorIs(ErrorModel.Kind kind) {
        return !ownSd && error != null && error.kind() == kind;
    }
}
