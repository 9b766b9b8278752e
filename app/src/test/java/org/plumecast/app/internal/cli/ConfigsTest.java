package org.plumecast.app.internal.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.plumecast.app.Interval;
import org.plumecast.app.StudyResult;
import org.plumecast.app.internal.study.StudyReader;
import org.plumecast.ensemble.internal.sampling.Parameter;

/** Runs every shipped study, with fewer runs where it has many. */
class ConfigsTest {
    private static final Path ROOT = Path.of("..").toAbsolutePath().normalize();
    private static final Set<String> CHECKED_BY_NAME =
            Set.of("site", "keesler", "tce-column", "genetic", "vapour-extraction");

    @TempDir
    Path folder;

    static Stream<String> others() throws IOException {
        try (Stream<Path> files = Files.list(ROOT.resolve("configs"))) {
            return files
                    .map(StudyReader::stem)
                    .filter(name -> !CHECKED_BY_NAME.contains(name))
                    .sorted()
                    .toList()
                    .stream();
        }
    }

    private StudyResult run(String config, Object... options) throws IOException {
        String text = Files.readString(ROOT.resolve("configs/" + config + ".yaml"))
                .replace(
                        "../samples", folder.relativize(ROOT).resolve("samples").toString())
                .replaceAll("runs: \\d+", "runs: 16")
                .replaceAll("method: bayesian(, runs: \\d+)?", "method: bayesian, runs: 400")
                .replaceAll("samples:  \\d+", "samples: 4")
                .replaceAll("trajectories: \\d+", "trajectories: 4")
                .replaceAll("members: \\d+", "members: 16")
                .replace("{method: ensemble-smoother}", "{method: ensemble-smoother, members: 30, assimilations: 1}")
                .replace("data-worth, from: fit, runs: 16", "data-worth, from: fit, runs: 30")
                .replaceAll("generations: \\d+", "generations: 2");
        Path out = folder.resolve("out");
        Session session = Session.run(Files.writeString(folder.resolve(config + ".yaml"), text), out, options);
        assertFalse(session.err().contains(".yaml:") || session.err().contains(".dat:"), session.err());
        StudyResult result = StudyResult.open(out);
        assertFalse(result.analyses().isEmpty());
        result.analyses().forEach(name -> assertEquals(0, result.number(name, "failed_runs"), name));
        return result;
    }

    /** An example teaches nothing where its answer is certain. */
    private static void assertOpen(Interval risk) {
        assertTrue(risk.value() > 0.1 && risk.value() < 0.9, risk.toString());
    }

    @ParameterizedTest
    @MethodSource("others")
    void runsWithNoWarningOnItsInputAndNoFailedRun(String config) throws IOException {
        run(config);
    }

    @Test
    void theTceColumnGivesBackTheValuesBehindThePrintedPressures() throws IOException {
        StudyResult result = run("tce-column");
        assertEquals(1, result.estimate("fit", "permeability").value() / 1.6e-11, 0.02);
        assertEquals(1, result.estimate("fit", "alpha_nw").value() / 11, 0.02);
        assertEquals(1, result.estimate("fit", "stone_n").value() / 3, 0.02);
        assertOpen(result.exceedance("risk", "clean"));
    }

    @Test
    void theSitesFitComesWithinThreeStandardErrorsOfTheTrueValues() throws IOException {
        // The ranking reaches corners of the priors where a run takes a hundred times as long.
        StudyResult result = run("site", "--only", "risk");
        for (Parameter truth : StudyReader.read(ROOT.resolve("samples/site/truth.yaml"))
                .space()
                .parameters()) {
            Interval fitted = result.estimate("fit", truth.name());
            // With this noise, the exact posterior has the true alpha_nw just outside its 95 % interval.
            double standardError = Math.log(fitted.upper() / fitted.lower()) / (2 * 1.96);
            assertEquals(0, Math.log(truth.start() / fitted.value()), 3 * standardError, truth.name() + " " + fitted);
            assertTrue(fitted.upper() < 1.5 * fitted.lower(), truth.name() + " " + fitted);
        }
        assertTrue(
                result.number("fit", "error_variance") < result.number("fit", "model_test", "threshold"),
                "if the simulator has changed, make wells.csv again");
        Path decks = result.folder().resolve("fit/best-fit");
        Session.of("simulate", decks.resolve("1-flow.dat"), "--out", folder.resolve("flow"))
                .expect(ExitStatus.DONE);
        Session.of(
                        "simulate",
                        decks.resolve("2-spill.dat"),
                        "--incon",
                        folder.resolve("flow/SAVE"),
                        "--reset-clock",
                        "--out",
                        folder.resolve("spill"))
                .expect(ExitStatus.DONE);
    }

    @Test
    void theHalfLifeAtKeeslerHoldsThatOfBioscreen() throws IOException {
        Interval halfLife = run("keesler", "--only", "risk").estimate("fit", "half_life");
        assertTrue(halfLife.lower() < 55 * 86_400 && halfLife.upper() > 55 * 86_400, halfLife.toString());
        // The prior holds it too, and spans a factor of 550.
        assertTrue(halfLife.upper() < 50 * halfLife.lower(), halfLife.toString());
    }

    @Test
    void theGeneticSearchFindsTheValuesBehindItsData() throws IOException {
        StudyResult result = run("genetic");
        assertEquals(1, result.estimate("fit", "koc").value() / 0.0891, 0.02);
        assertEquals(1, result.estimate("fit", "half_life").value() / (120 * 86_400), 0.02);
    }

    @Test
    void theCleanUpEndsWithinTheRun() throws IOException {
        StudyResult result = run("vapour-extraction");
        double median = result.number("forecast", "outputs", "clean", "0", "p50");
        assertTrue(median > 30 && median < 120, median + " d");
        assertOpen(result.exceedance("forecast", "clean"));
    }
}
