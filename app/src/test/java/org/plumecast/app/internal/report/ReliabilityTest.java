package org.plumecast.app.internal.report;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.plumecast.app.internal.report.stored.StoredStudy;

class ReliabilityTest {
    @TempDir
    Path folder;

    /** A Monte Carlo forecast from a calibration of one parameter to 30 observations. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            "validation": {"count": 20, "coverage": 0.85} | sound      | false | TESTED
            "validation": {"count": 20, "coverage": 0.85} | sound      | true  | DOUBTFUL
            "validation": {"count": 20, "coverage": 0.85} | unreliable | true  | UNRELIABLE
            "validation": {"count": 20, "coverage": 0.7}  | sound      | false | DOUBTFUL
            "validation": {"count": 4, "coverage": 1}     | sound      | false | UNTESTED
            "validation": {"count": 4, "coverage": 0.25}  | sound      | false | DOUBTFUL
            "model_test": {"verdict": "passed"}           | sound      | false | UNTESTED
            "model_test": {"verdict": "failed"}           | sound      | false | DOUBTFUL
            "converged": false                            | sound      | false | DOUBTFUL
            """)
    void aForecastIsNoBetterThanItsWorstCheck(String ofFit, String check, boolean warned, Reliability.Grade grade)
            throws IOException {
        Files.writeString(folder.resolve("manifest.json"), """
                {"analyses": [{"name": "fit", "method": "bayesian", "status": "done"},
                  {"name": "risk", "method": "monte-carlo", "status": "done", "from": "fit"},
                  {"name": "blind", "method": "monte-carlo", "status": "done"}]}""");
        summary("fit", "\"observations\": 30, \"parameters\": {\"k\": {}}, \"converged\": true, " + ofFit);
        summary("risk", "\"posterior_check\": {\"posterior\": \"sampled\", \"verdict\": \"" + check + "\"}");
        summary("blind", "");
        StoredStudy study = new StoredStudy(folder);

        assertEquals(grade, Reliability.of(study.analyses().get(1), warned).grade());
        assertEquals(
                Reliability.Grade.ASSUMED,
                Reliability.of(study.analyses().get(2), false).grade());
    }

    private void summary(String analysis, String keys) throws IOException {
        Files.writeString(Files.createDirectory(folder.resolve(analysis)).resolve("summary.json"), "{" + keys + "}");
    }
}
