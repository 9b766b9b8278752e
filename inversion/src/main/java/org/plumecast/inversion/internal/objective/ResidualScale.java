package org.plumecast.inversion.internal.objective;

/** Whether a search compares values or their logarithms; in a study, {@code residuals}. */
public enum ResidualScale {
    LINEAR,
    /** The error of the logarithm is sd / value, at the observed value. */
    LOG
}
