package org.plumecast.inversion.internal.method;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.plumecast.ensemble.internal.algebra.Matrices;
import org.plumecast.ensemble.internal.analysis.Findings;
import org.plumecast.ensemble.internal.sampling.Parameter;
import org.plumecast.inversion.internal.objective.ResidualScale;
import org.plumecast.inversion.internal.observation.Observations;

/** Against the exact posteriors of linear Gaussian problems. */
class FieldCalibrationTest {
    private static EnsembleSmoother smoother(Observations observations, int members) {
        return new EnsembleSmoother(
                observations, ResidualScale.LINEAR, members, EnsembleSmoother.DEFAULT_ASSIMILATIONS);
    }

    @Test
    void aHundredMembersFindTenThousandUnknowns() {
        LinearField problem = new LinearField(100, 10, 40, 0.2, 1);
        Findings fit = problem.fit(smoother(problem.observations(0.2), 100));
        assertEquals(10_000, Fixtures.column(fit, "fields", "mean_log10").length);
        assertEquals(0, problem.errorOfMeans(fit), 0.3);
        assertEquals(0, problem.errorOfSpread(fit), 0.25);
        assertEquals(List.of(), fit.warnings());
    }

    @Test
    void tooFewMembersAreFoundToHaveCollapsed() {
        LinearField problem = new LinearField(30, 6, 40, 0.1, 1);
        Findings fit = problem.fit(smoother(problem.observations(0.1), 10));
        assertTrue(problem.errorOfSpread(fit) > 0.5);
        assertTrue(fit.posterior().standing().doubts().toString().contains("has collapsed"), fit.warnings()::toString);
    }

    @Test
    void dataThatNoFieldCanFitAreSaidSo() {
        // Sixty data of sixteen cells contradict each other by far more than the error that is stated.
        LinearField problem = new LinearField(4, 2, 60, 0.5, 1);
        Findings fit = problem.fit(smoother(problem.observations(0.02), 50));
        assertEquals(false, fit.summary().get("converged"));
        Fixtures.assertWarns(fit, "further assimilations did not mend that");
        assertTrue(Fixtures.number(fit, "iterations") > EnsembleSmoother.DEFAULT_ASSIMILATIONS);
    }

    @Test
    void bayesianSamplesASmallFieldExactly() {
        LinearField problem = new LinearField(12, 3, 8, 0.15, 1);
        Findings fit = problem.fit(new Bayesian(problem.observations(0.15), Bayesian.DEFAULT_RUNS));
        assertEquals(true, fit.summary().get("converged"));
        // Twice the sampling error of the 400 draws that convergence stands for.
        assertEquals(0, problem.errorOfMeans(fit), 0.1);
        assertEquals(0, problem.errorOfSpread(fit), 0.07);
    }

    @Test
    void theSmootherTakesMoreParametersThanMembers() {
        // Each of the first ten is measured once, with the spread of its prior.
        Parameter[] parameters = IntStream.range(0, 150)
                .mapToObj(j -> Fixtures.normal("p" + j, 0, 1))
                .toArray(Parameter[]::new);
        Findings fit = new Fixtures.Curve(10, (p, i) -> p[i])
                .fit(smoother(Fixtures.observed(Matrices.of(10, i -> i % 2 == 0 ? 1.6 : -1.6), 1), 100), parameters);
        double[] estimates = Fixtures.column(fit, "estimates", "estimate");
        double[] sds = Fixtures.column(fit, "estimates", "sd");
        assertEquals(
                0,
                Matrices.norm(Matrices.of(150, j -> estimates[j] - (j >= 10 ? 0 : j % 2 == 0 ? 0.8 : -0.8)))
                        / Math.sqrt(150),
                0.3);
        assertEquals(
                0,
                Matrices.norm(Matrices.of(150, j -> sds[j] / (j < 10 ? Math.sqrt(0.5) : 1) - 1)) / Math.sqrt(150),
                0.25);
    }
}
