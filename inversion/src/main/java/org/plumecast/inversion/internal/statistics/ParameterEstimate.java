package org.plumecast.inversion.internal.statistics;

import org.plumecast.ensemble.internal.sampling.Parameter;
import org.plumecast.ensemble.internal.sampling.Scale;
import org.plumecast.inversion.internal.objective.Unknowns;

/**
 * What is known of one parameter, in SI units.
 *
 * @param sd in its search scale; infinite where nothing limits it but its bounds
 */
public record ParameterEstimate(
        Parameter parameter, double value, double lower, double upper, double sd, Status status) {
    /** How well the data determine it. In the results, in lower case. */
    public enum Status {
        OK,
        AT_BOUND,
        POORLY_DETERMINED,
        CONFOUNDED,
        NO_EFFECT
    }

    /** An interval that fills this share of the range between the bounds says nothing new. */
    private static final double NEARLY_ALL = 0.8;

    /** With an interval in the search scale, cut off at the bounds, and a status that follows from these alone. */
    static ParameterEstimate of(Unknowns unknowns, int j, double x, double low, double high, double sd) {
        Parameter parameter = unknowns.get(j);
        double width = Math.min(high, unknowns.upper(j)) - Math.max(low, unknowns.lower(j));
        double range = unknowns.range(j);
        boolean wide = width >= NEARLY_ALL * range
                || (parameter.scale() == Scale.LOG
                        ? width > Math.log(100)
                        : Double.isInfinite(range) && width > 2 * Math.abs(x));
        Status status = wide ? Status.POORLY_DETERMINED : unknowns.atBound(j, x) ? Status.AT_BOUND : Status.OK;
        return new ParameterEstimate(
                parameter, unknowns.value(j, x), unknowns.value(j, low), unknowns.value(j, high), sd, status);
    }

    ParameterEstimate with(Status other) {
        return new ParameterEstimate(parameter, value, lower, upper, sd, other);
    }

    public String name() {
        return parameter.name();
    }

    public boolean atBound() {
        return value == parameter.lower() || value == parameter.upper();
    }
}
