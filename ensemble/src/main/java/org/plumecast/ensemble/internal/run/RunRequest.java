package org.plumecast.ensemble.internal.run;

import java.io.Serializable;
import java.util.List;

/**
 * One run to make.
 *
 * @param parameters every parameter of the study, in SI units
 * @param differentiate the indices of the parameters whose exact derivatives are wanted
 * @param recordSteps whether the result is to hold the run's time steps
 * @param replay the time steps of an earlier run, to be taken again; empty for steps of the run's own choice
 * @param until s; the run may end once it has every value up to this time, and then gives NaN for the rest
 * @param fields one for each of the study's fields; empty holds them all at their medians
 * @param scenario what is set after the parameters
 * @param maps whether the result is to hold the study's maps
 */
public record RunRequest(
        double[] parameters,
        int[] differentiate,
        boolean recordSteps,
        double[][] replay,
        double until,
        List<Realisation> fields,
        Scenario scenario,
        boolean maps)
        implements Serializable {
    public RunRequest {
        fields = List.copyOf(fields);
    }

    public static RunRequest of(double... parameters) {
        return new RunRequest(
                parameters,
                new int[0],
                false,
                new double[0][],
                Double.POSITIVE_INFINITY,
                List.of(),
                Scenario.BASE,
                false);
    }

    public RunRequest withDerivatives(int... indices) {
        return new RunRequest(parameters, indices, recordSteps, replay, until, fields, scenario, maps);
    }

    public RunRequest recordingSteps() {
        return new RunRequest(parameters, differentiate, true, replay, until, fields, scenario, maps);
    }

    public RunRequest replaying(double[][] steps) {
        return new RunRequest(parameters, differentiate, recordSteps, steps, until, fields, scenario, maps);
    }

    public RunRequest endingAt(double time) {
        return new RunRequest(parameters, differentiate, recordSteps, replay, time, fields, scenario, maps);
    }

    public RunRequest withFields(List<Realisation> realisations) {
        return new RunRequest(parameters, differentiate, recordSteps, replay, until, realisations, scenario, maps);
    }

    public RunRequest withParameters(double[] values) {
        return new RunRequest(values, differentiate, recordSteps, replay, until, fields, scenario, maps);
    }

    public RunRequest inScenario(Scenario other) {
        return new RunRequest(parameters, differentiate, recordSteps, replay, until, fields, other, maps);
    }

    public RunRequest mapping(boolean wanted) {
        return new RunRequest(parameters, differentiate, recordSteps, replay, until, fields, scenario, wanted);
    }
}
