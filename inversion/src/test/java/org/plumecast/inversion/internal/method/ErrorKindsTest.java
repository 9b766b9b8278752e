package org.plumecast.inversion.internal.method;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.plumecast.inversion.internal.method.Fixtures.estimate;
import static org.plumecast.inversion.internal.method.Fixtures.key;
import static org.plumecast.inversion.internal.method.Fixtures.log;
import static org.plumecast.inversion.internal.method.Fixtures.marquardt;
import static org.plumecast.inversion.internal.method.Fixtures.number;
import static org.plumecast.inversion.internal.method.Fixtures.observed;

import java.util.Arrays;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.plumecast.ensemble.internal.algebra.Matrices;
import org.plumecast.ensemble.internal.analysis.Findings;
import org.plumecast.inversion.internal.observation.ErrorModel;

/** Levenberg-Marquardt finds the likelihood's own maximum, under each kind of error and from far off. */
class ErrorKindsTest {
    @ParameterizedTest
    @ValueSource(doubles = {1e-4, 1, 1e5})
    void aRelativeErrorIsAShareOfTheSimulatedValue(double start) {
        double[] values = {0.5, 0.8, 1, 1.3, 1.6};
        Findings fit = new Fixtures.Curve(5, (p, t) -> p[0])
                .fit(marquardt(observed(values, new ErrorModel(0.3, 0))), log("c", start, 0, Fixtures.OPEN));
        // The likelihood is greatest where r^2 c^2 + mean(v) c - mean(v^2) = 0.
        double mean = Arrays.stream(values).sum() / 5;
        double best = (Math.sqrt(mean * mean + 4 * 0.09 * Matrices.dot(values, values) / 5) - mean) / (2 * 0.09);
        assertEquals(best, estimate(fit, "c"), 0.003);
        assertEquals(true, key(fit, "converged"));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.05, 6})
    void aFactorFitsValuesThatSpanDecades(double start) {
        double[] values = {12, 0.7, 0.2, 0.004, 0.001};
        SimpleRegression line = new SimpleRegression();
        IntStream.range(0, 5).forEach(t -> line.addData(t, Math.log(values[t])));
        ErrorModel error = new ErrorModel(ErrorModel.Kind.FACTOR, Math.log(3), 0, 0, 0, Set.of(), "");
        Findings fit = new Fixtures.Curve(5, (p, t) -> p[0] * Math.exp(-p[1] * t))
                .fit(
                        marquardt(observed(values, error)),
                        log("source", 1, 0, Fixtures.OPEN),
                        log("rate", start, 0, Fixtures.OPEN));
        assertEquals(-line.getSlope(), estimate(fit, "rate"), 0.005);
        assertEquals(line.getSumSquaredErrors() / Math.pow(Math.log(3), 2), number(fit, "objective"), 1e-3);
    }
}
