package org.plumecast.ensemble.internal.analysis;

/** The questions of a study, in the order in which the report answers them. Each has its own kind of chapter. */
public enum Topic {
    /** The spread of the outputs, and the chance of exceeding limits. */
    RISK,
    /** What to measure or do next. */
    DECISION,
    /** What the observations tell of the parameters. */
    CALIBRATION,
    /** Which parameters matter. */
    SENSITIVITY
}
