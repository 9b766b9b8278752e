package org.plumecast.app.internal.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringReader;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.plumecast.app.internal.study.StudyReader;
import org.plumecast.ensemble.internal.store.Summaries;
import org.plumecast.ensemble.internal.store.TableReader;
import org.plumecast.simulator.internal.deck.DeckReader;
import org.plumecast.simulator.internal.fluid.Chemical;

class RunCommandTest {
    private static final Path SAMPLE = Path.of("../samples/sorbing-pulse").toAbsolutePath();
    private static final String STUDY = """
            title: Pulse
            seed: 3
            model: {deck: pulse.dat}
            parameters:
              koc: {set: chemical.koc, start: 0.267, prior: {loguniform: [0.01, 1]}}
              half_life: {set: chemical.half_life, start: 40 d, prior: {loguniform: [10 d, 5 y]}}
            outputs:
              W28: &well {quantity: CVOCAQ, element: "AA 28", unit: mg/L}
              W31: {<<: *well, element: "AA 31"}
              W34: {<<: *well, element: "AA 34"}
              W41: {<<: *well, element: "AA 41"}
              "=1+1, \\"left\\"": {quantity: VOC_MASS}
            observations: {file: wells.csv, time_unit: d, error: {relative: 0.05}}
            analyses:
              fit: {method: levenberg-marquardt, residuals: log}
              risk: {method: monte-carlo, runs: 6, from: fit, limits: {W41: 0.4}}
              prior: {method: monte-carlo, runs: 4}
            """;

    @TempDir
    Path folder;

    private Path study;
    private Path out;

    @BeforeEach
    void writeStudy() throws IOException {
        Files.copy(SAMPLE.resolve("1-pulse.dat"), folder.resolve("pulse.dat"));
        Files.copy(SAMPLE.resolve("concentrations.csv"), folder.resolve("wells.csv"));
        study = Files.writeString(folder.resolve("study.yaml"), STUDY);
        out = folder.resolve("out");
    }

    private JsonNode json(String name) {
        return Summaries.read(out.resolve(name));
    }

    private List<String> statuses() {
        return json("manifest.json").path("analyses").findValuesAsText("status");
    }

    private static List<CSVRecord> csv(String text) throws IOException {
        return CSVFormat.RFC4180
                .builder()
                .setHeader()
                .get()
                .parse(new StringReader(text))
                .getRecords();
    }

    @Test
    void kocAndHalfLifeAreRecoveredFromAFactorOfThreeOffAndTheBestFitDeckHoldsThem() {
        Session.run(study, out, "--only", "fit");
        JsonNode estimates = json("fit/summary.json").path("parameters");
        double koc = estimates.at("/koc/estimate").asDouble();
        assertEquals(1, koc / 0.0891, 0.02);
        assertEquals(1, estimates.at("/half_life/estimate").asDouble() / (120 * 86_400), 0.02);

        Path deck = out.resolve("fit/best-fit/pulse.dat");
        assertEquals(koc, DeckReader.read(deck).model().chemical().get(Chemical.Constant.KOC), 1e-5 * koc);
        Session.of("simulate", deck, "--out", folder.resolve("again")).expect(ExitStatus.DONE);
    }

    @Test
    void onlyRunsAnAnalysisWithItsStartAndKeepsOthersOnlyFromTheSameInputs() {
        Session.run(study, out, "--only", "prior");
        assertEquals(List.of("not_run", "not_run", "done"), statuses());
        Session.run(study, out, "--only", "risk");
        assertEquals(List.of("done", "done", "done"), statuses());
        Session.run(study, out, "--only", "fit", "--seed", 4);
        assertEquals(List.of("done", "not_run", "not_run"), statuses());
        assertEquals(4, json("manifest.json").path("seed").asLong());
    }

    @Test
    void runAgainItResumesAndFreshDoesNot() {
        Session first = Session.run(study, out, "--only", "prior");
        assertFalse(first.err().contains("\r"), "no bar where there is no terminal");
        Session.run(study, out, "--only", "prior");
        assertEquals(4, json("prior/summary.json").path("reused_runs").asInt());
        Session.run(study, out, "--only", "prior", "--fresh");
        assertEquals(0, json("prior/summary.json").path("reused_runs").asInt());
    }

    @Test
    void theManifestHoldsWhatIsNeededToRepeatTheStudy() {
        Session.run(study, out, "--only", "prior");
        JsonNode manifest = json("manifest.json");
        assertEquals(STUDY, manifest.path("study_text").asText());
        assertEquals("run", manifest.at("/command/1").asText());
        assertEquals(
                List.of(
                        study.toString(),
                        folder.resolve("pulse.dat").toString(),
                        folder.resolve("wells.csv").toString()),
                manifest.path("inputs").findValuesAsText("file"));
        assertEquals(
                3,
                Set.copyOf(manifest.path("inputs").findValuesAsText("sha256")).size());
        assertEquals("m3/kg", manifest.at("/parameters/koc/unit").asText());
        assertEquals("loguniform", manifest.at("/parameters/koc/prior/type").asText());
        assertEquals("fit", manifest.at("/analyses/1/from").asText());
    }

    @Test
    void exportKeepsEveryDigitAndTextStaysText() throws IOException {
        Session.run(study, out, "--only", "prior");
        Path table = out.resolve("prior/outputs.parquet");
        List<CSVRecord> rows =
                csv(Session.of("export", table).expect(ExitStatus.DONE).out());
        assertEquals(
                TableReader.read(table).rows().stream().map(row -> row.get(3)).toList(),
                rows.stream().map(row -> Double.valueOf(row.get("value"))).toList());
        assertEquals("'=1+1, \"left\"", rows.get(rows.size() - 1).get("output"));
    }

    @Test
    void aFailedAnalysisStopsOnlyThoseThatStartFromIt() throws IOException {
        // The fit starts at a rate that no run can take; the prior's samples lie elsewhere.
        Files.writeString(
                study,
                STUDY.replace("residuals: log}", "starts: 1}")
                        .replace(
                                "outputs:",
                                "  flow: {set: source.WAT 1.rate, start: 1e9, prior: {lognormal: {median: 6e-4, sd_log10: 0.01}}}\noutputs:"));
        Session session =
                Session.of("run", study, "--out", out, "--master", "threads").expect(ExitStatus.FAILED);
        assertEquals(List.of("failed", "failed", "done"), statuses());
        assertTrue(session.err().contains("The run at the parameters' start values failed"), session.err());
    }

    @Test
    void badInputIsRefusedBeforeAnythingIsWritten() throws IOException {
        assertTrue(Session.of("run", study, "--out", out, "--only", "rsk")
                .expect(ExitStatus.BAD_INPUT)
                .err()
                .contains("did you mean \"risk\""));
        Session.of("run", study, "--out", out, "--master", "everywhere").expect(ExitStatus.BAD_INPUT);
        Session.of("run", study, "--out", out, "--seed", "x").expect(ExitStatus.BAD_INPUT);
        Files.writeString(study, STUDY.replace("runs: 6", "run: 6"));
        Session session = Session.of("run", study, "--out", out).expect(ExitStatus.BAD_INPUT);
        assertEquals(
                study + ":16:31: unknown key \"run\"; did you mean \"runs\"?",
                session.err().strip());
        assertFalse(Files.exists(out));
    }

    @Test
    void checkSaysWhatWasUnderstood() {
        String text = Session.of("check", study).expect(ExitStatus.DONE).out();
        assertTrue(
                text.contains("W28 (mg/L): CVOCAQ in \"AA 28\", at 2 times from 90 d to 300 d; observations: 2"), text);
        assertTrue(text.contains("risk: monte-carlo on koc, half_life; from fit"), text);
        assertTrue(Session.of("check", folder.resolve("pulse.dat"))
                .expect(ExitStatus.DONE)
                .out()
                .contains("SAND1"));
    }

    @Test
    void onATerminalTheBarCountsEveryBatchOfAnAnalysis() {
        StringWriter screen = new StringWriter();
        try (ProgressDisplay display = new ProgressDisplay(new PrintWriter(screen), true)) {
            display.began(StudyReader.read(study).steps().get(0));
            display.update(2, 0, 0, 0);
            display.update(2, 2, 1, 0);
            display.update(3, 0, 0, 0);
            display.update(3, 2, 1, 0);
        }
        assertTrue(screen.toString().contains("4/5") && screen.toString().contains("2 failed"), screen.toString());
    }

    @Test
    void aSimulationsFolderIsRefusedWithAWayOut() {
        Session.of("simulate", "../samples/tce-column/1-spill.dat", "--out", out)
                .expect(ExitStatus.DONE);
        String printed = Session.of("run", study, "--out", out)
                .expect(ExitStatus.BAD_INPUT)
                .err();
        assertTrue(printed.contains("plumecast simulate") && printed.contains("--out " + out + "-study"), printed);
    }

    @Test
    void correlatedParametersAreRankedTogetherBesideTheOthers() throws IOException {
        Files.writeString(study, STUDY.replace("outputs:", """
              spill: {set: source.VOC 1.rate, apply: factor, prior: {uniform: [0.5, 2]}}
              pores: {set: rock.SAND1.porosity, prior: {triangular: [0.2, 0.3, 0.35]}}
            correlations: [[koc, pores, 0.6]]
            outputs:""") + "  ranking: {method: sobol, samples: 2}\n");
        Session.run(study, out, "--only", "ranking");
        assertEquals(
                List.of("koc+pores", "half_life", "spill"),
                json("ranking/summary.json").at("/indices/W41").properties().stream()
                        .map(Map.Entry::getKey)
                        .toList());
    }
}
