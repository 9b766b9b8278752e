package org.plumecast.ensemble.internal.analysis;

/** What a sensitivity analysis ranks by, which decides the columns of its table. */
public enum SensitivityMeasure {
    /** The derivative times the parameter's standard deviation. */
    SCALED_DERIVATIVE,
    /** The mean size of the elementary effects. */
    ELEMENTARY_EFFECT,
    /** First-order and total shares of the variance. */
    VARIANCE_SHARE
}
