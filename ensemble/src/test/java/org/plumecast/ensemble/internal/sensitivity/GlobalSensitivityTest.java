package org.plumecast.ensemble.internal.sensitivity;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.plumecast.ensemble.internal.analysis.Studies.assertSays;
import static org.plumecast.ensemble.internal.analysis.Studies.at;
import static org.plumecast.ensemble.internal.analysis.Studies.column;
import static org.plumecast.ensemble.internal.analysis.Studies.cube;
import static org.plumecast.ensemble.internal.analysis.Studies.number;
import static org.plumecast.ensemble.internal.analysis.Studies.run;
import static org.plumecast.ensemble.internal.analysis.Studies.setting;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.commons.math3.random.MersenneTwister;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.plumecast.ensemble.internal.analysis.Findings;
import org.plumecast.ensemble.internal.analysis.Formula;
import org.plumecast.ensemble.internal.analysis.Setting;
import org.plumecast.ensemble.internal.analysis.Studies;
import org.plumecast.ensemble.internal.sampling.Parameter;
import org.plumecast.ensemble.internal.sampling.ParameterSpace;
import org.plumecast.ensemble.internal.sampling.Prior;
import org.plumecast.ensemble.internal.sampling.Ranks;
import org.plumecast.ensemble.internal.sampling.Scale;

class GlobalSensitivityTest {
    private static final ParameterSpace ANGLES = cube(3, -Math.PI, Math.PI);
    private static final Formula ISHIGAMI =
            Formula.of(x -> Math.sin(x[0]) * (1 + 0.1 * Math.pow(x[2], 4)) + 7 * Math.pow(Math.sin(x[1]), 2));
    private static final double[] A = {0, 1, 4.5, 9, 99, 99, 99, 99};
    private static final Formula G = Formula.of(x -> IntStream.range(0, A.length)
            .mapToDouble(j -> (Math.abs(4 * x[j] - 2) + A[j]) / (1 + A[j]))
            .reduce(1, (p, q) -> p * q));

    private static double[] measure(Findings found, String name) {
        return column(found, "sensitivities", name);
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3})
    void sobolMatchesIshigamisClosedForm(long seed) {
        Findings found = run(new Sobol(4096), ANGLES, ISHIGAMI, seed);
        double[] total = {0.5576, 0.4424, 0.2437};
        assertArrayEquals(new double[] {0.3139, 0.4424, 0}, measure(found, "first"), 0.02);
        assertArrayEquals(total, measure(found, "total"), 0.02);
        for (int j = 0; j < 3; j++) {
            assertTrue(measure(found, "total_lower")[j] < total[j] && total[j] < measure(found, "total_upper")[j]);
        }
        assertEquals(List.of(), found.warnings());
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3})
    void sobolMatchesTheClosedFormOfTheGFunction(long seed) {
        double[] parts = Arrays.stream(A).map(a -> 1 / (3 * (1 + a) * (1 + a))).toArray();
        double product = Arrays.stream(parts).reduce(1, (p, part) -> p * (1 + part));
        Findings found = run(new Sobol(4096), cube(8, 0, 1), G, seed);
        assertArrayEquals(Arrays.stream(parts).map(v -> v / (product - 1)).toArray(), measure(found, "first"), 0.02);
        assertArrayEquals(
                Arrays.stream(parts)
                        .map(v -> v * product / (1 + v) / (product - 1))
                        .toArray(),
                measure(found, "total"),
                0.02);
    }

    @Test
    void sobolFollowsTimeAndIgnoresALargeOffset() {
        Findings found = run(
                new Sobol(512),
                cube(2, 0, 1),
                Formula.series(3, x -> new double[] {5, 1e8 + x[0], x[0] + 2 * x[1]}),
                1);
        assertArrayEquals(new double[] {Double.NaN, Double.NaN, 1, 0, 0.2, 0.8}, measure(found, "first"), 0.02);
        assertEquals(0, measure(found, "total_upper")[3]);
        assertEquals(0.8, number(found, "indices.y.x1.total"), 0.02);
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3})
    void morrisRanksBothFunctions(long seed) {
        int[] ofG = Ranks.order(measure(run(new Morris(50, 4), cube(8, 0, 1), G, seed), "mu_star"));
        assertArrayEquals(new int[] {3, 2, 1, 0}, Arrays.copyOfRange(ofG, 4, 8));
        // Ishigami's first two are close, so it takes many trajectories to part them.
        assertArrayEquals(
                new int[] {2, 1, 0}, Ranks.order(measure(run(new Morris(4000, 4), ANGLES, ISHIGAMI, seed), "mu_star")));
    }

    @Test
    void morrisTellsLinearEffectsFromInteractions() {
        Findings found = run(new Morris(30, 6), cube(4, -1, 1), Formula.of(x -> -3 * x[0] + x[1] * x[2]), 1);
        assertEquals(-6, number(found, "indices.y.x0.mu"), 1e-9);
        assertEquals(6, number(found, "indices.y.x0.mu_star"), 1e-9);
        assertEquals(0, number(found, "indices.y.x0.sigma"), 1e-9);
        assertTrue(number(found, "indices.y.x1.sigma") > 1);
        assertEquals(0, number(found, "indices.y.x3.mu_star"));
    }

    @Test
    void chosenTrajectoriesLieFartherApartThanRandomOnes() {
        MersenneTwister random = new MersenneTwister(1);
        double byChance = nearest(
                Stream.generate(() -> Trajectory.random(6, 4, random)).limit(20).toList());
        assertTrue(nearest(Trajectory.spread(20, 6, 4, 1)) > 1.5 * byChance);
    }

    private static double nearest(List<Trajectory> paths) {
        List<double[]> centres = paths.stream().map(Trajectory::centre).toList();
        return IntStream.range(1, paths.size())
                .mapToDouble(i -> paths.get(i).distance(centres.subList(0, i)))
                .min()
                .orElseThrow();
    }

    @Test
    void aFailedRunRemovesItsWholeRowOrTrajectory() {
        Formula model = Formula.of(x -> x[2] > 0.9 ? Double.NaN : x[0] + 2 * x[1]);
        Findings sobol = run(new Sobol(1024), cube(3, 0, 1), model, 1);
        assertEquals(0.19 * 1024, number(sobol, "dropped_samples"), 10);
        assertArrayEquals(new double[] {0.2, 0.8, 0}, measure(sobol, "total"), 0.02);
        assertSays(sobol.warnings(), "removes " + at(sobol, "dropped_samples") + " of 1024 sample rows");
        Findings morris = run(new Morris(40, 4), cube(3, 0, 1), model, 1);
        assertEquals(20, number(morris, "dropped_trajectories"), 8);
        assertArrayEquals(new double[] {1, 2, 0}, measure(morris, "mu"), 1e-9);
        assertSays(morris.warnings(), "of 40 trajectories");
    }

    @Test
    void warnsWhereThereIsNoRanking() {
        assertSays(run(new Sobol(32), ANGLES, ISHIGAMI, 1).warnings(), "too wide to rank");
        assertSays(run(new Morris(10, 4), ANGLES, ISHIGAMI, 1).warnings(), "too wide to rank");
        assertSays(run(new Sobol(16), ANGLES, Formula.of(x -> 0.1), 1).warnings(), "nothing to rank");
        Findings unseen = run(new Sobol(16), ANGLES, Formula.of(x -> x[0] > 0 ? Double.POSITIVE_INFINITY : x[1]), 1);
        assertSays(unseen.warnings(), "do not see the crossing of y");
        assertEquals(Double.NaN, number(unseen, "indices.y.x1.total"));
    }

    @Test
    void sobolRefusesCorrelatedParametersAndMorrisWarnsOfThem() {
        ParameterSpace space =
                new ParameterSpace(ANGLES.parameters(), List.of(new ParameterSpace.Correlation(0, 2, 0.4)));
        assertSays(new Sobol(8).objections(setting(space, ISHIGAMI, 1)), "x0 and x2 are correlated");
        assertSays(new Sobol(8).objections(setting(ANGLES, ISHIGAMI, 1, 0, 1)), "correlated by the calibration");
        assertEquals(
                List.of(),
                new Sobol(8).objections(new Setting(space, new int[] {0, 1}, new int[0], ISHIGAMI.outputs(), 1)));
        assertSays(run(new Morris(4, 4), space, ISHIGAMI, 1).warnings(), "leaves out their correlations");
        assertSays(new Morris(4, 3).objections(setting(ANGLES, ISHIGAMI, 1)), "even number");
    }

    /** In a sum of normal variables of variance 1, a pair with the correlation r has the variance 2 + 2 r. */
    @Test
    void correlatedParametersGetOnlyAJointIndex() {
        ParameterSpace space = new ParameterSpace(
                Stream.of("a", "b", "c", "d")
                        .map(name -> new Parameter(
                                name,
                                "",
                                0,
                                Double.NEGATIVE_INFINITY,
                                Double.POSITIVE_INFINITY,
                                Scale.LINEAR,
                                new Prior.Normal(0, 1)))
                        .toList(),
                List.of(new ParameterSpace.Correlation(0, 2, 0.6)));
        Findings found = run(new Sobol(4096), space, Formula.of(x -> x[0] + x[1] + x[2] + 2 * x[3]), 1);
        double pair = 2 + 4 * Math.sin(Math.PI * 0.6 / 6);
        double[] shares = {pair / (pair + 5), 1 / (pair + 5), 4 / (pair + 5)};
        assertArrayEquals(shares, column(found, "sensitivities", "first"), 0.01);
        assertArrayEquals(shares, column(found, "sensitivities", "total"), 0.01);
        assertEquals(shares[0], number(found, "indices.y.a+c.total"), 0.01);
        assertSays(found.warnings(), "a and c are correlated. They get no index of their own");
    }

    /** With x0 above 0.5 and x1 above 0.2 both needed, p = 0.4, and the parts of p (1 - p) are 0.16, 0.04 and 0.04 together. */
    @Test
    void sobolRanksExceedanceItself() {
        Formula model = Formula.series(2, x -> new double[] {Math.min(x[0] - 0.5, x[1] - 0.2), -1 - x[2]});
        Findings found = run(new Sobol(2048, Map.of("y", 0.0)), cube(3, 0, 1), model, 1);

        assertEquals(0.16 / 0.24, number(found, "exceedance_indices.y.x0.first"), 0.02);
        assertEquals(0.08 / 0.24, number(found, "exceedance_indices.y.x1.total"), 0.02);
        assertEquals(0, number(found, "exceedance_indices.y.x2.total"));
        assertEquals(1, number(found, "indices.y.x2.total"), 0.02);
    }

    /** The polynomial follows the first function closely, the second roughly, and the third hardly at all. */
    @Test
    void sobolsIntervalsHoldTheTotalsOverSeedsHoweverThePolynomialFits() {
        Map<Formula, double[]> totals = Map.of(
                Formula.of(x -> 2 * x[0] + x[1] + x[0] * x[2] / Math.PI),
                new double[] {13 / 16.0, 3 / 16.0, 1 / 16.0},
                ISHIGAMI,
                new double[] {0.5576, 0.4424, 0.2437},
                Formula.of(x -> 2 * Math.sin(9 * x[0]) + Math.sin(11 * x[1]) + Math.sin(13 * x[2])),
                new double[] {4 / 6.0, 1 / 6.0, 1 / 6.0});
        totals.forEach((model, exact) -> {
            int held = 0;
            for (long seed = 0; seed < 30; seed++) {
                Findings found = run(new Sobol(128), ANGLES, model, seed);
                held += (int) IntStream.range(0, 3)
                        .filter(j -> measure(found, "total_lower")[j] - 1e-6 <= exact[j]
                                && exact[j] <= measure(found, "total_upper")[j] + 1e-6)
                        .count();
            }
            assertTrue(held >= 0.9 * 90, held + " of 90 for " + Arrays.toString(exact));
        });
    }

    /** A polynomial misses the tail, and intervals that trusted it would be too narrow. */
    @Test
    void sobolsIntervalsStayWideForAHeavyTail() {
        ParameterSpace space = Studies.space(Studies.normal("a", 0, 0.8), Studies.normal("b", 0, 0.6));
        double[] exact = {1 - Math.expm1(0.36) / Math.expm1(1), 1 - Math.expm1(0.64) / Math.expm1(1)};
        long held = LongStream.range(0, 40)
                .mapToObj(seed -> run(new Sobol(128), space, Formula.of(x -> Math.exp(x[0] + x[1])), seed))
                .mapToLong(found -> IntStream.range(0, 2)
                        .filter(j -> measure(found, "total_lower")[j] <= exact[j]
                                && exact[j] <= measure(found, "total_upper")[j])
                        .count())
                .sum();
        assertTrue(held >= 0.9 * 80, held + " of 80");
    }
}
