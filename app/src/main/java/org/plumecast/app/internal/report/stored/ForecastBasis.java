package org.plumecast.app.internal.report.stored;

import com.fasterxml.jackson.databind.JsonNode;

/** How far a risk analysis's chances can be trusted, least first. */
public enum ForecastBasis {
    UNRELIABLE("cannot be relied on"),
    LINEAR("takes the model as linear"),
    PARTIAL("holds a field or a fitted parameter still"),
    PRIORS("uses no observations"),
    UNCHECKED("was not checked against the data"),
    ONE_START("rests on a fit from one start"),
    ENSEMBLE("rests on a smoother's approximation"),
    REWEIGHTED("was checked against the data near one best fit"),
    SAMPLED("rests on a sample of the true posterior");

    private final String reason;

    ForecastBasis(String reason) {
        this.reason = reason;
    }

    public static ForecastBasis of(StoredAnalysis analysis) {
        JsonNode check = analysis.summary().path("posterior_check");
        if (!analysis.description().isSampled()) {
            return LINEAR;
        }
        boolean held = analysis.summary().has("held_fields") || check.has("held");
        if (held && !check.path("verdict").asText().equals("unreliable")) {
            return PARTIAL;
        }
        if (check.isMissingNode()) {
            return analysis.entry().has("from") ? UNCHECKED : PRIORS;
        }
        if (check.path("verdict").asText().equals("unreliable")) {
            return UNRELIABLE;
        }
        return switch (check.path("posterior").asText()) {
            case "sampled" -> SAMPLED;
            case "ensemble" -> ENSEMBLE;
            default -> check.path("searched_widely").asBoolean() ? REWEIGHTED : ONE_START;
        };
    }

    /** Completes a sentence about the analysis. */
    public String reason() {
        return reason;
    }
}
