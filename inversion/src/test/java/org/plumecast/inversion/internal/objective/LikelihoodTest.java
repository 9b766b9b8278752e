package org.plumecast.inversion.internal.objective;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.MultivariateNormalDistribution;
import org.apache.commons.math3.random.MersenneTwister;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.plumecast.ensemble.internal.algebra.Matrices;
import org.plumecast.ensemble.internal.sampling.Gaussian;
import org.plumecast.inversion.internal.observation.ErrorModel;
import org.plumecast.inversion.internal.observation.ErrorModel.Kind;
import org.plumecast.inversion.internal.observation.Observation;

/** The filter against the dense multivariate normal distribution that it stands for. */
class LikelihoodTest {
    private static final double[] TIMES = {5, 0, 1, 9, 2.5};
    private static final double[] SIMULATED = {8, 3, 5, 2, 9};
    private static final double[] VALUES = {9.5, 2.1, 4.4, 2.6, 8};

    private static ErrorModel error(Kind kind, double correlationTime, double offset) {
        return new ErrorModel(kind, kind == Kind.ABSOLUTE ? 0 : 0.3, 0.5, correlationTime, offset, Set.of(), "");
    }

    private static Likelihood likelihood(ErrorModel error, double[] times, Set<Integer> nonDetects) {
        return new Likelihood(
                IntStream.range(0, times.length)
                        .mapToObj(i -> new Observation("w", times[i], VALUES[i], 1, nonDetects.contains(i), i, false)
                                .with(error))
                        .toList(),
                ResidualScale.LINEAR);
    }

    private static double[][] covariance(ErrorModel error, double[] sds, double[] offsets) {
        return Matrices.of(
                5,
                5,
                (i, j) -> sds[i] * sds[j] * Math.exp(-Math.abs(TIMES[i] - TIMES[j]) / error.correlationTime())
                        + offsets[i] * offsets[j]);
    }

    @ParameterizedTest
    @EnumSource(Kind.class)
    void detectsHaveTheMultivariateNormalDensity(Kind kind) {
        ErrorModel error = error(kind, 3, 0.4);
        boolean factor = kind == Kind.FACTOR;
        double[] basis = kind == Kind.RELATIVE ? SIMULATED : VALUES;
        double[] sds = Matrices.of(5, i -> factor ? 0.3 : Math.hypot(error.spread() * basis[i], 0.5));
        double[] offsets = Matrices.of(5, i -> factor || kind == Kind.ABSOLUTE ? 0.4 : 0.4 * basis[i]);
        double[] errors = Matrices.of(
                5, i -> factor ? Math.log((VALUES[i] + 0.5) / (SIMULATED[i] + 0.5)) : VALUES[i] - SIMULATED[i]);
        double density =
                new MultivariateNormalDistribution(new double[5], covariance(error, sds, offsets)).density(errors);
        double jacobian = factor ? Matrices.sum(5, i -> Math.log(VALUES[i] + 0.5)) : 0;
        assertEquals(
                -2 * (Math.log(density) - jacobian) - 5 * Math.log(2 * Math.PI),
                likelihood(error, TIMES, Set.of()).at(SIMULATED).deviance(Loss.LEAST_SQUARES),
                1e-9);
    }

    @Test
    void correlatedNonDetectsComeNearTheirCountedProbability() {
        ErrorModel error = error(Kind.ABSOLUTE, 3, 0.4);
        double[] simulated = Matrices.of(5, i -> VALUES[i] + 0.3 * (i - 2));
        MultivariateNormalDistribution errors = new MultivariateNormalDistribution(
                new MersenneTwister(1),
                simulated,
                covariance(error, Matrices.of(5, i -> 0.5), Matrices.of(5, i -> 0.4)));
        double counted = Arrays.stream(errors.sample(200_000))
                        .filter(draw -> IntStream.range(0, 5).allMatch(i -> draw[i] < VALUES[i]))
                        .count()
                / 2e5;
        Set<Integer> all = Set.of(0, 1, 2, 3, 4);
        assertEquals(
                -2 * Math.log(counted),
                likelihood(error, TIMES, all).at(simulated).deviance(Loss.LEAST_SQUARES),
                0.1);
        assertTrue(
                likelihood(error(Kind.ABSOLUTE, 0, 0), TIMES, all).at(simulated).deviance(Loss.LEAST_SQUARES)
                        > 2 - 2 * Math.log(counted));
    }

    @Test
    void duplicatesMayDifferThoughErrorsAreCorrelated() {
        ErrorModel error = error(Kind.FACTOR, 3, 0);
        assertEquals(
                likelihood(error, new double[] {0, 2, 4, 6, 8}, Set.of())
                        .at(SIMULATED)
                        .deviance(Loss.LEAST_SQUARES),
                likelihood(error, new double[] {0, 2, 2, 4, 6}, Set.of())
                        .at(SIMULATED)
                        .deviance(Loss.LEAST_SQUARES),
                1e-12);
    }

    @Test
    void theFallOfTheInnovationsIsTheirDerivative() {
        Likelihood likelihood = likelihood(error(Kind.FACTOR, 3, 0.4), TIMES, Set.of(3));
        double[] change = {1, -2, 0.5, 3, 1};
        double[] moved = likelihood
                .at(Matrices.of(5, i -> SIMULATED[i] + 1e-7 * change[i]))
                .residuals();
        Innovations here = likelihood.at(SIMULATED);
        assertArrayEquals(Matrices.of(5, i -> (here.residuals()[i] - moved[i]) / 1e-7), here.fall(change), 1e-5);
    }

    @Test
    void aNonDetectCostsItsNormalTail() {
        for (double y = -12.003; y < 12; y += 0.0371) {
            double tail = Gaussian.probability(-Math.abs(y));
            double exact = -2 * (y < 0 ? Math.log(tail) : Math.log1p(-tail));
            assertEquals(exact, ObjectiveTerm.NON_DETECT.cost(y, Loss.LEAST_SQUARES), 1e-6 * exact);
        }
    }
}
