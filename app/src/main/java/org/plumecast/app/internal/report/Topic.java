package org.plumecast.app.internal.report;

import org.plumecast.simulator.internal.text.Refusal;

/** The questions of a study, in the order in which the report answers them. */
enum Topic {
    RISK("Risk"),
    CALIBRATION("Calibration"),
    SENSITIVITY("Sensitivity");

    private final String title;

    Topic(String title) {
        this.title = title;
    }

    /** @throws Refusal for a method of a later release */
    static Topic of(String method) {
        return switch (method) {
            case "monte-carlo", "fosm" -> RISK;
            case "levenberg-marquardt", "genetic", "ensemble-smoother", "bayesian" -> CALIBRATION;
            case "local-sensitivity", "morris", "sobol" -> SENSITIVITY;
            default ->
                throw new Refusal("this release has no method \"" + method + "\"; use the one that ran the study");
        };
    }

    String title() {
        return title;
    }
}
