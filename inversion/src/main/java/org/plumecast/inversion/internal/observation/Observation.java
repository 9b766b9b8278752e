package org.plumecast.inversion.internal.observation;

import org.jspecify.annotations.Nullable;

/**
 * One measurement.
 *
 * @param time s; null for an output that is reduced to one value
 * @param value in the output's unit; the detection limit of a non-detect
 * @param sd its standard deviation, in the same unit
 * @param line of the file, from 1
 * @param ownSd whether the file gives that {@code sd}; else it follows from the study's error, or is only a weight
 */
public record Observation(
        String output, @Nullable Double time, double value, double sd, boolean nonDetect, int line, boolean ownSd) {
    /** With an sd of its own. */
    public Observation(String output, @Nullable Double time, double value, double sd, boolean nonDetect, int line) {
        this(output, time, value, sd, nonDetect, line, true);
    }
}
