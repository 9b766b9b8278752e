package org.plumecast.app.internal.report.stored;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Map;
import org.plumecast.ensemble.internal.analysis.MethodDescription;
import org.plumecast.ensemble.internal.analysis.SensitivityMeasure;

/** Brings up to date the manifests that were written before analyses described themselves. No method is ever added here. */
final class EarlierManifests {
    private static final Map<String, MethodDescription> DESCRIPTIONS = Map.of(
            "fosm", MethodDescription.linearRisk("the first-order second-moment method"),
            "monte-carlo", MethodDescription.sampledRisk("Monte Carlo simulation"),
            "local-sensitivity",
                    MethodDescription.sensitivity("derivatives at one point", SensitivityMeasure.SCALED_DERIVATIVE),
            "morris", MethodDescription.sensitivity("Morris's method", SensitivityMeasure.ELEMENTARY_EFFECT),
            "sobol", MethodDescription.sensitivity("Sobol's method", SensitivityMeasure.VARIANCE_SHARE),
            "ensemble-smoother", MethodDescription.calibration("an ensemble smoother", "Assimilation"),
            "bayesian", MethodDescription.calibration("sampling their posterior", "Round of sampling"),
            "levenberg-marquardt", MethodDescription.calibration("the Levenberg-Marquardt method", "Iteration"),
            "genetic", MethodDescription.calibration("a genetic search", "Generation"));

    private EarlierManifests() {}

    /** Changes the tree that it is given, and no file. */
    static JsonNode upgrade(JsonNode manifest) {
        for (JsonNode entry : manifest.path("analyses")) {
            MethodDescription description =
                    DESCRIPTIONS.get(entry.path("method").asText());
            if (description != null && !entry.has(MethodDescription.KEY) && entry instanceof ObjectNode analysis) {
                analysis.set(MethodDescription.KEY, new ObjectMapper().valueToTree(description.entries()));
            }
        }
        return manifest;
    }
}
