package org.plumecast.app.internal.cli;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.plumecast.app.StudyResult;
import org.plumecast.ensemble.internal.store.Summaries;

/** Small synthetic inputs on which a study can give a wrong answer with no sign of it, each with the right result. */
class StudyFaultsTest {
    private static final Path FAULTS = Path.of("src/test/resources/org/plumecast/app/faults");

    @TempDir
    Path folder;

    private StudyResult run(String study) {
        Session.run(FAULTS.resolve(study), folder.resolve("out"));
        return assertDoesNotThrow(() -> StudyResult.open(folder.resolve("out")));
    }

    private Session simulate(String deck) {
        return Session.of("simulate", FAULTS.resolve(deck), "--out", folder.resolve("run"));
    }

    /** The study, with one piece of its text replaced. */
    private Path edited(String study, String from, String to) throws IOException {
        Path original = FAULTS.resolve(study).toAbsolutePath();
        String text = Files.readString(original);
        assertTrue(text.contains(from), from);
        return Files.writeString(
                folder.resolve("edited.yaml"),
                text.replace(from, to)
                        .replaceAll(
                                "deck: (\\w+\\.dat)",
                                "deck: '" + Matcher.quoteReplacement(original.getParent() + "/") + "$1'"));
    }

    private static void assertSays(String wanted, Object text) {
        assertTrue(text.toString().contains(wanted), text.toString());
    }

    @Test
    void longStepsDoNotPassOverASpill() {
        StudyResult result = run("spill-skipped-in-study/s.yaml");
        assertEquals(0.035, result.number("risk", "outputs", "in", "0", "p05"), 0.0005);
        assertEquals(1, result.exceedance("risk", "far").value());
        assertSays(
                "where its table holds",
                simulate("spill-skipped-in-study/col.dat").err());
    }

    @Test
    void longStepsDoNotTurnDecayNegative() throws IOException {
        assertEquals(0, run("decay-oscillates/s.yaml").exceedance("risk", "mw").value());
        Path fixed =
                edited("decay-oscillates/s.yaml", "{loguniform: [5 d, 40 d]}", "{uniform: [19.99999 d, 20.00001 d]}");
        Session.run(fixed, folder.resolve("fixed"));
        double afterAYear = StudyResult.open(folder.resolve("fixed")).number("risk", "outputs", "mw", "0", "p50");
        assertEquals(1, afterAYear / (43_300 * Math.pow(2, -365.25 / 20)), 0.02);
    }

    @Test
    void aStageThatDoesNotSettleIsTold() {
        List<String> caveats = run("equilibrium-cut-short/s.yaml").caveats("fo");
        assertEquals(1, caveats.size());
        assertSays("In its 1 run: in stage equilibrium", caveats);
        assertSays("MCYC", caveats);
    }

    @Test
    void stepsThatSpreadAPulseAreTold() {
        assertSays(
                "numerical dispersivity of",
                simulate("step-dispersion-unwarned/pulse.dat")
                        .expect(ExitStatus.DONE)
                        .err());
        double reported = Summaries.read(folder.resolve("run/summary.json"))
                .path("numerical_dispersivity")
                .asDouble();
        assertEquals(1, reported / 24, 0.5);
    }

    @Test
    void decayFittedWithNoTransverseDispersionIsTold() throws IOException {
        Path quick = edited(
                "invented-decay/stable.yaml",
                "{method: levenberg-marquardt}",
                "{method: levenberg-marquardt, starts: 1, iterations: 1}");
        Files.copy(FAULTS.resolve("invented-decay/wells-stable.csv"), folder.resolve("wells-stable.csv"));
        Session.run(quick, folder.resolve("out"));
        assertSays(
                "no transverse dispersion",
                StudyResult.open(folder.resolve("out")).caveats("fit"));
    }

    @Test
    void grainsThatSoakUpTheVocAreTold() {
        assertSays(
                "SPHT",
                Session.of("check", FAULTS.resolve("heavy-grain-swallows-voc/drok.dat"))
                        .err());
        assertSays("SPHT", simulate("heavy-grain-swallows-voc/drok.dat").err());
        assertFalse(simulate("heavy-grain-swallows-voc/spht.dat").err().contains("SPHT"));
    }

    @Test
    void theBestFitDeckRepeatsTheFit() throws IOException {
        run("best-fit-deck-differs/s.yaml");
        Session.of("simulate", folder.resolve("out/fit/best-fit/col.dat"), "--out", folder.resolve("again"))
                .expect(ExitStatus.DONE);
        List<Map<String, String>> again = Tables.of(Files.readString(folder.resolve("again/elements.csv")));
        List<Map<String, String>> fitted = Tables.of(Session.of("export", folder.resolve("out/fit/residuals.parquet"))
                .out());
        assertTrue(fitted.size() > 10);
        for (Map<String, String> row : fitted) {
            String element = row.get("output").equals("near") ? "AA  3" : "AA  8";
            Map<String, String> same = again.stream()
                    .filter(each -> each.get("element").equals(element)
                            && Tables.number(each, "time") == Tables.number(row, "time"))
                    .findFirst()
                    .orElseThrow();
            assertEquals(1, 1e3 * Tables.number(same, "CVOCAQ") / Tables.number(row, "simulated"), 1e-4);
        }
    }

    @Test
    void aLimitSeesThePeakBetweenOutputTimes() {
        StudyResult result = run("peak-between-output-times/study.yaml");
        assertEquals(1, result.exceedance("risk", "weekly").value());
        assertEquals(1, result.exceedance("risk", "yearly").value());
    }

    @Test
    void anArrivalBeforeTheFirstTimeKeepsItsOwn() {
        StudyResult result = run("arrival-before-first-time/s.yaml");
        assertEquals(0, result.exceedance("risk", "arrival").value());
        assertEquals(2.8, result.number("risk", "outputs", "arrival", "0", "p50"), 0.8);
    }

    @Test
    void aPeakAtTheLastTimeIsNoPeak() throws IOException {
        Path study = edited(
                "arrival-before-first-time/s.yaml",
                "{from: 2 d, to: 120 d, step: 2 d}}",
                "[2 d, 10 d]}\n  peak: {of: same_well_every_2d, reduce: time_of_max}");
        Files.writeString(study, Files.readString(study).replace(", true_arrival: 20 d", ", peak: 10 d"));
        assertSays(
                "is still rising at its last time",
                Session.run(study, folder.resolve("out")).toString());
        assertEquals(
                1,
                StudyResult.open(folder.resolve("out"))
                        .exceedance("risk", "peak")
                        .value());
    }

    @Test
    void aPointIsReadInTheCellThatHoldsIt() throws IOException {
        assertSays(
                "s.yaml:7:",
                Session.of("check", FAULTS.resolve("at-wrong-cell/s.yaml"))
                        .expect(ExitStatus.BAD_INPUT)
                        .err());
        Path study = edited("at-wrong-cell/s.yaml", "0.5, 6]", "0.5, -0.5]");
        assertSays(
                "at (10, 0.5, -4) m, in \"A31 1\"", Session.of("check", study).out());
        Session.run(study, folder.resolve("out"));
        assertEquals(
                43.3, StudyResult.open(folder.resolve("out")).number("fo", "outputs", "z_minus_4", "0", "mean"), 0.1);
    }

    @Test
    void aScreenGivesWhatTheWellWouldDraw() {
        StudyResult result = run("screen-mean-dilutes/s.yaml");
        assertEquals(43, result.number("fo", "outputs", "wt", "0", "mean"), 1);
        assertEquals(43, result.number("fo", "outputs", "clay", "0", "mean"), 1);
    }

    @Test
    void hydraulicConductivityIsPointedToPermeability() {
        assertSays(
                "set rock.SAND.permeability",
                Session.of("check", FAULTS.resolve("hydraulic-conductivity-hint/first-try.yaml"))
                        .expect(ExitStatus.BAD_INPUT)
                        .err());
    }

    @Test
    void aRunAtItsStepLimitIsShortOfItsEndTime() {
        String said = simulate("step-limit-message/col.dat").out();
        assertSays("short of its end time", said);
        assertSays("raise MCYC", said);
    }

    @Test
    void anElementPumpedEmptyGetsNoAdviceOnSteam() {
        String said = simulate("overpumped-air-warning/col.dat")
                .expect(ExitStatus.FAILED)
                .err();
        assertSays("draws more than the element can give", said);
        assertFalse(said.contains("partial pressure"), said);
    }
}
