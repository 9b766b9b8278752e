package org.plumecast.inversion.internal.worth;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.plumecast.ensemble.internal.analysis.AnalysisFailure;
import org.plumecast.ensemble.internal.analysis.Findings;
import org.plumecast.ensemble.internal.unit.Unit;
import org.plumecast.inversion.internal.observation.ErrorModel;
import org.plumecast.inversion.internal.observation.Observation;

class DataWorthTest {
    private static final GaussianSurvey LINEAR = new GaussianSurvey(GaussianSurvey.LINEAR);
    private static final double NO_LIMIT = Double.NEGATIVE_INFINITY;

    private static double number(Findings findings, String group, String name, String key) {
        return ((Number) Objects.requireNonNull(
                        part(part(findings.summary(), group), name).get(key)))
                .doubleValue();
    }

    private static Map<?, ?> part(Map<?, ?> map, String key) {
        return (Map<?, ?>) Objects.requireNonNull(map.get(key));
    }

    private static DataWorth of(Candidate... candidates) {
        return new DataWorth(500, "forecast", null, List.of(candidates), Monitoring.NONE);
    }

    private static Candidate far(ErrorModel error, double detectionLimit) {
        return new Candidate("far", List.of(), Unit.si(""), error, detectionLimit);
    }

    /** Eleven figures in each of three settings. Too many terms for the draws would show as a mean above the truth. */
    @Test
    void matchesTheLinearGaussianCaseWithinItsIntervalsOverSeeds() {
        for (Map<String, GaussianSurvey.Score> scores : List.of(
                LINEAR.score(200, 12, seed -> null),
                LINEAR.score(200, 12, seed -> GaussianSurvey.offCentre()),
                LINEAR.score(400, 12, seed -> GaussianSurvey.ofPoints(150, seed)))) {
            assertEquals(11, scores.size());
            assertTrue(
                    scores.values().stream()
                                    .mapToDouble(GaussianSurvey.Score::coverage)
                                    .average()
                                    .orElseThrow()
                            >= 0.9,
                    scores.toString());
            scores.forEach((name, score) -> {
                assertEquals(score.truth(), score.mean(), 0.05, name);
                // An exact interval from n = 110 independent draws, the fewest here, is at most 3 / sqrt(n) wide.
                assertTrue(score.width() < 1.5 * 3 / Math.sqrt(110), name + score);
            });
        }
    }

    @Test
    void followsAForecastThatNoStraightLineExplains() {
        GaussianSurvey square = new GaussianSurvey(u -> u * u);
        Findings found = square.run(
                new DataWorth(1000, "forecast", null, GaussianSurvey.candidates(), Monitoring.NONE), null, 1);

        assertEquals(
                List.of("series2", "near"),
                List.copyOf(part(found.summary(), "candidates").keySet()).subList(0, 2));
        assertEquals(
                Math.pow(LINEAR.worth("series2"), 2),
                number(found, "candidates", "series2", "variance_reduction"),
                0.03);
        assertEquals(
                Math.pow(LINEAR.worth("near"), 2), number(found, "candidates", "near", "variance_reduction"), 0.05);
        assertTrue(number(found, "candidates", "series2", "best_time") >= 5);
    }

    @Test
    void aLimitMakesExceedanceTheForecast() {
        Findings found =
                LINEAR.run(new DataWorth(1000, "forecast", 0.0, GaussianSurvey.candidates(), Monitoring.NONE), null, 1);

        // Sheppard's formula for two normals that both pass their medians.
        assertEquals(
                2 / Math.PI * Math.asin(LINEAR.worth("near")),
                number(found, "candidates", "near", "variance_reduction"),
                0.04);
    }

    @Test
    void claimsNothingOfAVarianceThatAFewRunsHold() {
        Findings found =
                new GaussianSurvey(u -> Math.exp(4 * u)).run(of(far(new ErrorModel(0, 0.5), NO_LIMIT)), null, 1);

        assertEquals(
                List.of(0.0, 1.0),
                List.of(number(found, "candidates", "far", "lower"), number(found, "candidates", "far", "upper")));
        assertTrue(String.valueOf(found.summary().get(Findings.CAVEATS)).contains("transform: log10"));
    }

    @Test
    void samplesThatAreAllNonDetectsAreWorthNothing() {
        assertEquals(
                0,
                number(LINEAR.run(of(far(new ErrorModel(0, 0.01), 10)), null, 1), "candidates", "far", "upper"),
                1e-12);
    }

    @Test
    void namesTheExistingWellThatTellsNothingOfTheForecast() {
        List<Observation> observed = Stream.of("far", "aside")
                .map(well -> new Observation(well, null, 1, 0.5, false, 2))
                .toList();
        Findings found = LINEAR.run(
                new DataWorth(
                        2000, "forecast", null, List.of(), new Monitoring(observed, Map.of("aside", "MW-9"), Map.of())),
                null,
                1);

        assertEquals(List.of("MW-9"), found.summary().get("least_useful_wells"));
        assertEquals(LINEAR.worth("far"), number(found, "wells", "far", "variance_reduction"), 0.025);
    }

    @Test
    void refusesAForecastWithNoVariance() {
        DataWorth analysis = of(far(new ErrorModel(0, 0.5), NO_LIMIT));

        assertTrue(String.valueOf(
                        assertThrows(AnalysisFailure.class, () -> new GaussianSurvey(u -> 0.1).run(analysis, null, 1))
                                .getMessage())
                .contains("the same in every run"));
        assertTrue(String.valueOf(assertThrows(
                                AnalysisFailure.class,
                                () -> new GaussianSurvey(u -> u > 0 ? Double.POSITIVE_INFINITY : u)
                                        .run(analysis, null, 1))
                        .getMessage())
                .contains("some runs do not see"));
    }
}
