package org.plumecast.inversion.internal.method;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.plumecast.inversion.internal.method.Fixtures.assertWarns;
import static org.plumecast.inversion.internal.method.Fixtures.column;
import static org.plumecast.inversion.internal.method.Fixtures.draws;
import static org.plumecast.inversion.internal.method.Fixtures.holds;
import static org.plumecast.inversion.internal.method.Fixtures.key;
import static org.plumecast.inversion.internal.method.Fixtures.layout;
import static org.plumecast.inversion.internal.method.Fixtures.linear;
import static org.plumecast.inversion.internal.method.Fixtures.log;
import static org.plumecast.inversion.internal.method.Fixtures.marquardt;
import static org.plumecast.inversion.internal.method.Fixtures.noisy;
import static org.plumecast.inversion.internal.method.Fixtures.normal;
import static org.plumecast.inversion.internal.method.Fixtures.observed;
import static org.plumecast.inversion.internal.method.Fixtures.run;
import static org.plumecast.inversion.internal.method.Fixtures.setting;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.DoubleBinaryOperator;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.plumecast.ensemble.internal.algebra.Matrices;
import org.plumecast.ensemble.internal.analysis.AnalysisFailure;
import org.plumecast.ensemble.internal.analysis.Findings;
import org.plumecast.ensemble.internal.analysis.Setting;
import org.plumecast.ensemble.internal.sampling.Gaussian;
import org.plumecast.ensemble.internal.sampling.Parameter;
import org.plumecast.ensemble.internal.sampling.ParameterSpace;
import org.plumecast.inversion.internal.objective.ResidualScale;
import org.plumecast.inversion.internal.observation.Observations;

/** Posteriors against closed forms and quadrature. */
class PosteriorTest {
    private final Fixtures.Curve line = new Fixtures.Curve(7, (p, t) -> p[0] + p[1] * t);

    private static EnsembleSmoother smoother(Observations data, int members) {
        return new EnsembleSmoother(data, ResidualScale.LINEAR, members, EnsembleSmoother.DEFAULT_ASSIMILATIONS);
    }

    /** The mean to a share of the standard deviation, and the covariance to twice that share. */
    private static void assertMoments(double[] mean, double[][] covariance, double[][] sample, double share) {
        for (int j = 0; j < mean.length; j++) {
            assertEquals(mean[j], Matrices.mean(sample)[j], share * Math.sqrt(covariance[j][j]));
            for (int l = 0; l < mean.length; l++) {
                assertEquals(
                        covariance[j][l],
                        Matrices.covariance(sample)[j][l],
                        2 * share * Math.sqrt(covariance[j][j] * covariance[l][l]));
            }
        }
    }

    @Test
    void bothMethodsMatchTheExactLinearGaussianPosteriorAndForecast() {
        double[] data = {1.2, 1.5, 2.4, 2.6, 3.5, 3.7};
        ParameterSpace space = new ParameterSpace(
                List.of(normal("a", 0.5, 0.6), normal("b", 0.8, 0.3)),
                List.of(new ParameterSpace.Correlation(0, 1, 0.5)));
        double shared = 2 * Math.sin(Math.PI / 12) * 0.6 * 0.3;
        RealMatrix prior =
                MatrixUtils.inverse(MatrixUtils.createRealMatrix(new double[][] {{0.36, shared}, {shared, 0.09}}));
        RealMatrix design = MatrixUtils.createRealMatrix(Matrices.of(6, 2, (t, j) -> (j == 0 ? 1 : t) / 0.8));
        RealMatrix exact = MatrixUtils.inverse(prior.add(design.transpose().multiply(design)));
        double[] mean = exact.operate(Matrices.of(
                2, j -> prior.operate(new double[] {0.5, 0.8})[j] + design.preMultiply(data)[j] / 0.8));
        Setting setting = setting(layout(7), 1, space);

        Findings linearised = run(marquardt(observed(data, 0.8)), setting, line);
        assertArrayEquals(mean, linearised.posterior().best(), 1e-8);
        assertArrayEquals(exact.getRow(0), linearised.posterior().covariance()[0], 1e-9);
        assertMoments(mean, exact.getData(), draws(linearised, 4000), 0.02);

        Findings ensemble = run(smoother(observed(data, 0.8), 4000), setting, line);
        assertMoments(mean, exact.getData(), draws(ensemble, 8000), 0.04);
        double[] forecast = {1, 6};
        double sd = Math.sqrt(Matrices.dot(forecast, exact.operate(forecast)));
        assertEquals(Matrices.dot(forecast, mean) + 1.96 * sd, column(ensemble, "fitted", "upper")[6], 0.12 * sd);
        assertEquals(true, key(ensemble, "converged"));
    }

    /** The moments of a density on a box, by the midpoint rule. */
    private static void assertDensity(
            DoubleBinaryOperator logDensity, double[] low, double[] high, double[][] sample, double share) {
        double[][] nodes = Matrices.of(
                200 * 200, 2, (i, j) -> low[j] + (high[j] - low[j]) * ((j == 0 ? i / 200 : i % 200) + 0.5) / 200);
        double[] weights = Matrices.of(nodes.length, i -> Math.exp(logDensity.applyAsDouble(nodes[i][0], nodes[i][1])));
        double total = Arrays.stream(weights).sum();
        double[] mean = Matrices.of(2, j -> Matrices.dot(weights, Matrices.column(nodes, j)) / total);
        assertMoments(
                mean,
                Matrices.of(
                        2,
                        2,
                        (j, l) -> Matrices.sum(
                                        nodes.length,
                                        i -> weights[i] * (nodes[i][j] - mean[j]) * (nodes[i][l] - mean[l]))
                                / total),
                sample,
                share);
    }

    private DoubleBinaryOperator logLikelihood(Observations data) {
        return (a, b) -> data.all().stream()
                .mapToDouble(each -> {
                    double y = (each.value() - a - b * each.time()) / each.sd();
                    return each.nonDetect() ? Math.log(Gaussian.probability(y)) : -y * y / 2;
                })
                .sum();
    }

    /** With the second bound the estimate lies on it, and the density falls away from there. */
    @ParameterizedTest
    @ValueSource(doubles = {0.55, 0.35})
    void boundsCutThePosteriorOffAndNothingPilesUpOnThem(double steepest) {
        Observations data = observed(line.at(1, 0.5), 0.8);
        Findings fit = line.fit(marquardt(data), linear("a", 1, 0.7, 3), linear("b", 0.2, 0, steepest));
        double[][] draws = draws(fit, 5000);
        assertTrue(Arrays.stream(draws)
                .allMatch(draw -> draw[0] > 0.7 && draw[0] < 3 && draw[1] > 0 && draw[1] < steepest));
        assertDensity(logLikelihood(data), new double[] {0.7, 0}, new double[] {3, steepest}, draws, 0.04);
    }

    /** This posterior is skewed, so the smoother only comes near it. Half the limit for each non-detect does not. */
    @Test
    void theSmootherComesNearTheCensoredPosterior() {
        Observations data = observed(layout(7), new double[] {0, 0, 0, 0, 2.3, 2.4, 3.1}, 0.4, 2);
        Findings fit = line.fit(smoother(data, 3000), normal("a", 1, 1), normal("b", 0.3, 0.3));
        DoubleBinaryOperator likelihood = logLikelihood(data);
        Consumer<Findings> check = findings -> assertDensity(
                (a, b) -> likelihood.applyAsDouble(a, b) - Math.pow(a - 1, 2) / 2 - Math.pow((b - 0.3) / 0.3, 2) / 2,
                new double[] {-4, -1},
                new double[] {4, 1.5},
                draws(findings, 6000),
                0.05);
        check.accept(fit);
        Findings halved = line.fit(
                marquardt(observed(new double[] {1, 1, 1, 1, 2.3, 2.4, 3.1}, 0.4)),
                normal("a", 1, 1),
                normal("b", 0.3, 0.3));
        assertThrows(AssertionError.class, () -> check.accept(halved));
    }

    @Test
    void aSmallEnsembleCoversTheTruthAndKeepsThePriorOfAnIdleParameter() {
        Fixtures.Curve pulse =
                new Fixtures.Curve(40, (p, t) -> p[0] * Math.exp(-Math.pow((t - p[1]) / (0.5 * p[1]), 2)));
        int held = 0;
        double idleSpread = 0;
        double ratio = 0;
        for (int seed = 0; seed < 20; seed++) {
            Observations data = observed(noisy(pulse.at(3, 18), 0.1, seed), 0.1);
            Setting setting = setting(
                    layout(40), seed, log("height", 1, 0.3, 10), log("arrival", 10, 5, 40), normal("idle", 0, 1));
            Findings fit = run(smoother(data, EnsembleSmoother.DEFAULT_MEMBERS), setting, pulse);
            held += holds(fit, "arrival", 18) ? 1 : 0;
            idleSpread += column(fit, "estimates", "sd")[2] / 20;
            ratio += column(fit, "estimates", "sd")[1]
                    / column(run(marquardt(data), setting, pulse), "estimates", "sd")[1]
                    / 20;
        }
        assertTrue(held >= 17, held + " of 20");
        assertEquals(1, idleSpread, 0.1);
        assertEquals(1, ratio, 0.3);
    }

    @Test
    void theSmootherRepeatsItselfAndOutlivesFailedMembers() {
        Fixtures.Curve holed = new Fixtures.Curve(7, (p, t) -> p[0] > 2.5 ? Double.NaN : p[0] + p[1] * t);
        Parameter[] parameters = {linear("a", 1, 0, 3), linear("b", 1, 0, 3)};
        EnsembleSmoother smoother = smoother(observed(line.at(1, 0.5), 0.1), 60);
        Findings fit = holed.fit(smoother, parameters);
        assertWarns(fit, "of the 60 members were left out");
        assertTrue(holds(fit, "b", 0.5));
        assertEquals(fit.summary(), holed.fit(smoother, parameters).summary());
        assertThrows(AnalysisFailure.class, () -> holed.fit(smoother, linear("a", 2.8, 2.45, 3), parameters[1]));
    }
}
