package org.plumecast.inversion.internal.worth;

import org.apache.commons.math3.util.FastMath;
import org.plumecast.inversion.internal.observation.ErrorModel;

/**
 * Makes one sample's measurement, and takes it to the scale on which its error is 1 at every value.
 *
 * @param ownError a standard deviation that overrules the error model's; NaN for none
 * @param floor the least absolute part of a relative error or a factor
 */
record MeasurementScale(ErrorModel error, double ownError, double floor, double detectionLimit) {
    private boolean isAbsolute() {
        return !Double.isNaN(ownError) || error.kind() == ErrorModel.Kind.ABSOLUTE;
    }

    private double absolute() {
        return !Double.isNaN(ownError) ? ownError : isAbsolute() ? error.absolute() : Math.max(floor, error.absolute());
    }

    private double sd(double value) {
        if (isAbsolute()) {
            return absolute();
        }
        return error.kind() == ErrorModel.Kind.FACTOR
                ? error.spread() * (value + absolute())
                : Math.hypot(error.spread() * value, absolute());
    }

    /** The lasting error's standard deviation at a value, in units of the passing one's. */
    double offset(double value) {
        return error.offsetSd(value) / sd(value);
    }

    /** The result of measuring a value, with these normal scores of the passing and the lasting error. */
    double measured(double value, double passing, double lasting) {
        if (!isAbsolute() && error.kind() == ErrorModel.Kind.FACTOR) {
            return (Math.max(0, value) + absolute()) * Math.exp(error.spread() * passing + error.offset() * lasting)
                    - absolute();
        }
        return value + sd(value) * passing + error.offsetSd(value) * lasting;
    }

    /** All non-detects are alike, and stand a little below the limit. */
    double stabilised(double value) {
        if (value < detectionLimit) {
            return stabilised(detectionLimit) - 1;
        }
        if (isAbsolute()) {
            return value / absolute();
        }
        return (error.kind() == ErrorModel.Kind.FACTOR
                        ? Math.log(Math.max(Double.MIN_NORMAL, value + absolute()))
                        : FastMath.asinh(error.spread() * value / absolute()))
                / error.spread();
    }
}
