package org.plumecast.inversion.internal.method;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;

import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.plumecast.ensemble.internal.analysis.Analysis;
import org.plumecast.ensemble.internal.analysis.Findings;
import org.plumecast.inversion.internal.objective.ResidualScale;
import org.plumecast.inversion.internal.observation.ErrorModel;
import org.plumecast.inversion.internal.observation.Observations;

/** The bands of the fitted observations, against closed forms. */
class PredictiveBandsTest {
    private static final double Z_90 = 1.645;

    private static Analysis method(String name, Observations observations) {
        return switch (name) {
            case "sampled" -> new Bayesian(observations, 1000);
            case "ensemble" -> new EnsembleSmoother(observations, ResidualScale.LINEAR, 200, 4);
            default -> Fixtures.marquardt(observations);
        };
    }

    /** Two values with an error of 1 leave their mean a variance of 1/2, so a third has one of 3/2. */
    @ParameterizedTest
    @ValueSource(strings = {"linearised", "sampled", "ensemble"})
    void aBandAddsTheErrorToTheUncertaintyOfTheModel(String name) {
        Findings fit = new Fixtures.Curve(2, (p, t) -> p[0])
                .fit(method(name, Fixtures.observed(new double[] {4.3, 5.7}, 1)), Fixtures.normal("c", 5, 30));

        double half = Z_90 * Math.sqrt(1.5);
        assertArrayEquals(new double[] {5 - half, 5 - half}, Fixtures.column(fit, "predictive", "lower"), 0.15);
        assertArrayEquals(new double[] {5 + half, 5 + half}, Fixtures.column(fit, "predictive", "upper"), 0.15);
    }

    /** The prior all but fixes the model. The lasting error is as large as the passing one, and is no smaller late in the series. */
    @Test
    void aBandHoldsTheWholeErrorAtEveryTime() {
        ErrorModel error = new ErrorModel(ErrorModel.Kind.FACTOR, Math.log(2), 0, 5, Math.log(2), Set.of(), "");
        Findings fit = new Fixtures.Curve(4, (p, t) -> p[0])
                .fit(
                        Fixtures.marquardt(Fixtures.observed(new double[] {14, 17, 13, 15}, error)),
                        Fixtures.normal("c", 10, 1e-3));

        assertNotEquals("failed", Fixtures.key(fit, "model_test.verdict"), "which would widen the errors");
        for (double upper : Fixtures.column(fit, "predictive", "upper")) {
            assertEquals(Z_90 * Math.sqrt(2) * Math.log(2), Math.log(upper / 10), 0.1);
        }
        assertArrayEquals(new double[] {1, 1, 1, 1}, Fixtures.column(fit, "predictive", "inside"));
    }
}
