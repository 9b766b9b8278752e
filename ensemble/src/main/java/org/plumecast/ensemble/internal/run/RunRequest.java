package org.plumecast.ensemble.internal.run;

import java.io.Serializable;

/**
 * One run to make.
 *
 * @param parameters every parameter of the study, in SI units
 * @param differentiate the indices of the parameters whose exact derivatives are wanted
 * @param recordSteps whether the result is to hold the run's time steps
 * @param replay the time steps of an earlier run, to be taken again; empty for steps of the run's own choice
 * @param until s; the run may end once it has every value up to this time, and then gives NaN for the rest
 */
public record RunRequest(double[] parameters, int[] differentiate, boolean recordSteps, double[][] replay, double until)
        implements Serializable {
    public static RunRequest of(double... parameters) {
        return new RunRequest(parameters, new int[0], false, new double[0][], Double.POSITIVE_INFINITY);
    }

    public RunRequest withDerivatives(int... indices) {
        return new RunRequest(parameters, indices, recordSteps, replay, until);
    }

    public RunRequest recordingSteps() {
        return new RunRequest(parameters, differentiate, true, replay, until);
    }

    public RunRequest replaying(double[][] steps) {
        return new RunRequest(parameters, differentiate, recordSteps, steps, until);
    }

    public RunRequest endingAt(double time) {
        return new RunRequest(parameters, differentiate, recordSteps, replay, time);
    }
}
