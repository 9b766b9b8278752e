package org.plumecast.inversion.internal.objective;

import org.apache.commons.math3.util.FastMath;
import org.plumecast.inversion.internal.observation.ErrorModel;
import org.plumecast.inversion.internal.observation.Observation;

/**
 * How far one observation lies from its simulated value, before any correlation with others is allowed for.
 *
 * @param size observed less simulated, in standard deviations
 * @param slope its fall per unit of the simulated value, with the standard deviation held
 * @param sd in the output's unit
 * @param offset the standard deviation of the output's lasting error, in units of {@code sd}
 */
record StandardisedResidual(double size, double slope, double sd, double offset) {
    /** Below this share of the observed value a simulated one is as good as zero, and yet must be compared with it. */
    private static final double FLOOR = 1e-6;

    static StandardisedResidual of(Observation observed, double simulated, ResidualScale scale) {
        ErrorModel error = observed.error();
        double value = observed.value();
        if (error != null && observed.errorIs(ErrorModel.Kind.FACTOR)) {
            return logarithmic(
                    observed,
                    (Math.max(0, simulated) + error.absolute()) / (value + error.absolute()),
                    value + error.absolute());
        }
        if (scale == ResidualScale.LOG) {
            return logarithmic(observed, simulated / value, value);
        }
        if (error != null && observed.errorIs(ErrorModel.Kind.RELATIVE)) {
            double sd = Math.max(error.sd(simulated), FLOOR * observed.sd());
            return new StandardisedResidual((value - simulated) / sd, 1 / sd, sd, error.offsetSd(simulated) / sd);
        }
        return new StandardisedResidual(
                (value - simulated) / observed.sd(), 1 / observed.sd(), observed.sd(), offset(observed));
    }

    /** Below the floor the logarithm goes on as its tangent. */
    private static StandardisedResidual logarithmic(Observation observed, double ratio, double value) {
        double logarithm = ratio >= FLOOR ? Math.log(ratio) : Math.log(FLOOR) + ratio / FLOOR - 1;
        return new StandardisedResidual(
                -logarithm * value / observed.sd(),
                1 / observed.sd() / Math.max(FLOOR, ratio),
                observed.sd(),
                offset(observed));
    }

    /**
     * For a relative error r with an absolute part a, on the scale g(c) = asinh(r c / a) / r, where the standard deviation
     * is 1 at every value. Unlike the likelihood, this neither flattens far above the observed value nor soars far below.
     *
     * @param centre the value about which the observation is carried to that scale, by the tangent there
     */
    static StandardisedResidual stabilised(Observation observed, ErrorModel error, double simulated, double centre) {
        double share = error.spread();
        double floor = Math.max(error.absolute(), FLOOR * observed.sd());
        double size = (FastMath.asinh(share * centre / floor) - FastMath.asinh(share * simulated / floor)) / share
                + (observed.value() - centre) / Math.hypot(share * centre, floor);
        return new StandardisedResidual(
                size, 1 / Math.hypot(share * simulated, floor), observed.sd(), offset(observed));
    }

    private static double offset(Observation observed) {
        ErrorModel error = observed.error();
        return error == null ? 0 : error.offsetSd(observed.value()) / observed.sd();
    }

    /** The measurement that would lie so many standard deviations from a simulated value. */
    static double measurement(Observation observed, double simulated, double size) {
        ErrorModel error = observed.error();
        if (error != null && observed.errorIs(ErrorModel.Kind.FACTOR)) {
            return (Math.max(0, simulated) + error.absolute()) * Math.exp(error.spread() * size) - error.absolute();
        }
        return simulated + size * of(observed, simulated, ResidualScale.LINEAR).sd;
    }
}
