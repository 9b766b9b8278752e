package org.plumecast.ensemble.internal.store;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.plumecast.ensemble.internal.analysis.Studies.assertSays;
import static org.plumecast.ensemble.internal.analysis.Studies.cube;
import static org.plumecast.ensemble.internal.analysis.Studies.setting;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.plumecast.ensemble.internal.analysis.Analysis;
import org.plumecast.ensemble.internal.analysis.AnalysisFailure;
import org.plumecast.ensemble.internal.analysis.Formula;
import org.plumecast.ensemble.internal.analysis.InfrastructureFailure;
import org.plumecast.ensemble.internal.risk.Fosm;
import org.plumecast.ensemble.internal.risk.MonteCarlo;
import org.plumecast.ensemble.internal.run.ForwardModel;
import org.plumecast.ensemble.internal.run.RunRequest;
import org.plumecast.ensemble.internal.run.RunResult;
import org.plumecast.ensemble.internal.sampling.ParameterSpace;
import org.plumecast.ensemble.internal.sampling.Sampling;
import org.plumecast.simulator.internal.text.BadInput;

class StudyRunnerTest {
    private static final ParameterSpace SPACE = cube(2, 0, 1);
    private static final Progress SILENT = (size, done, failed, reused) -> {};

    @TempDir
    Path folder;

    private final AtomicInteger made = new AtomicInteger();
    private final Formula model = Formula.series(2, x -> {
        made.incrementAndGet();
        return new double[] {x[0] > 0.9 ? Double.NaN : x[0], x[1] > 0.8 ? Double.POSITIVE_INFINITY : x[1]};
    });

    private static MonteCarlo risk(double limit) {
        return new MonteCarlo(50, Sampling.LATIN_HYPERCUBE, Map.of("y", limit));
    }

    private StudyRunner open(ForwardModel forward, boolean fresh, Progress progress) {
        return StudyRunner.open(folder, fresh, forward, "threads", Map.of(), progress);
    }

    private JsonNode study(Analysis analysis, ForwardModel forward, boolean fresh) {
        made.set(0);
        try (StudyRunner runner = open(forward, fresh, SILENT)) {
            runner.run("a", analysis, setting(SPACE, forward, 1), null);
        }
        return Summaries.read(folder.resolve("a/summary.json"));
    }

    private List<List<Object>> rows(String table) {
        return TableReader.read(folder.resolve("a/" + table + ".parquet")).rows();
    }

    private Path storeFile() throws IOException {
        try (Stream<Path> files = Files.list(folder.resolve(".plumecast/runs"))) {
            return files.findFirst().orElseThrow();
        }
    }

    @Test
    void recordsEveryRunAndKeepsTheJsonValid() {
        JsonNode summary = study(risk(0.5), model, false);
        assertEquals(50, summary.get("runs").asInt());
        assertEquals(5, summary.get("failed_runs").asInt());
        assertEquals(5, summary.at("/failure_causes/no convergence").asInt());
        assertTrue(summary.at("/outputs/y/1/p95").isNull());
        assertEquals("uniform", summary.at("/study_parameters/x0/prior/type").asText());
        assertEquals(90, rows("outputs").size());
        for (List<Object> row : rows("runs")) {
            assertEquals((Double) row.get(7) > 0.9 ? "failed" : "ok", row.get(1));
        }
    }

    @Test
    void aChangedLimitRerunsNothingAndAChangedModelEverything() {
        study(risk(0.5), model, false);
        assertEquals(50, study(risk(0.7), model, false).get("reused_runs").asInt());
        assertEquals(0, made.get());
        assertEquals(
                0,
                study(risk(0.7), new Formula(model.outputs(), model.values(), "edited"), false)
                        .get("reused_runs")
                        .asInt());
        assertEquals(50, made.get());
    }

    @Test
    void aRunIsNotReusedForARequestThatAsksForMore() {
        RunRequest plain = RunRequest.of(0.5, 0.5);
        List<RunRequest> requests = List.of(
                plain,
                plain.withDerivatives(0),
                plain.withDerivatives(1),
                plain.recordingSteps(),
                plain.replaying(new double[][] {{1}}),
                plain);
        assertEquals(5, requests.stream().map(RunCodec::key).distinct().count());
        try (StudyRunner runner = open(model, false, SILENT)) {
            List<RunResult> results = runner.evaluator().evaluate(requests);
            for (int i = 0; i < requests.size(); i++) {
                assertArrayEquals(RunCodec.encode(model.run(requests.get(i))), RunCodec.encode(results.get(i)));
            }
        }
    }

    @Test
    void resumesFromAStoreCutOrDamagedAnywhere() throws IOException {
        study(risk(0.5), model, false);
        List<List<Object>> unbroken = rows("outputs");
        byte[] whole = Files.readAllBytes(storeFile());
        Random random = new Random(1);
        for (int trial = 0; trial < 8; trial++) {
            int place = random.nextInt(whole.length);
            byte[] broken = trial % 2 == 0 ? Arrays.copyOf(whole, place) : whole.clone();
            if (trial % 2 == 1) {
                broken[place] ^= 0x40;
            }
            Files.write(storeFile(), broken);
            int reused = study(risk(0.5), model, false).get("reused_runs").asInt();
            assertEquals(50.0 * place / whole.length, reused, 3);
            assertEquals(50 - reused, made.get());
            assertEquals(unbroken, rows("outputs"));
        }
    }

    @Test
    void reportsProgressToTheEnd() {
        study(new MonteCarlo(20, Sampling.RANDOM, Map.of()), model, false);
        List<List<Integer>> heard = new ArrayList<>();
        try (StudyRunner runner =
                open(model, false, (size, done, failed, reused) -> heard.add(List.of(size, done, failed, reused)))) {
            Object failed = runner.run(
                            "a", new MonteCarlo(30, Sampling.RANDOM, Map.of()), setting(SPACE, model, 1), null)
                    .summary()
                    .get("failed_runs");
            assertEquals(31, heard.size());
            assertEquals(List.of(30, 30, ((Number) failed).intValue(), 20), heard.get(30));
        }
    }

    @Test
    void freshStartsAgainAndSparesTheUsersFiles() throws IOException {
        study(risk(0.5), model, false);
        Path notes = Files.writeString(folder.resolve("a/notes.txt"), "mine");
        assertEquals(
                0, study(new Fosm(Map.of()), model, false).get("reused_runs").asInt());
        assertFalse(Files.exists(folder.resolve("a/convergence.parquet")));
        assertEquals(0, study(risk(0.5), model, true).get("reused_runs").asInt());
        assertEquals("mine", Files.readString(notes));
    }

    @Test
    void anAnalysisThatFailsLeavesItsRunsAndItsReason() {
        study(risk(0.5), model, false);
        Formula broken = new Formula(model.outputs(), x -> new double[] {Double.NaN, 0}, "broken");
        assertThrows(AnalysisFailure.class, () -> study(risk(0.5), broken, false));
        assertEquals(50, rows("runs").size());
        assertFalse(Files.exists(folder.resolve("a/statistics.parquet")));
        assertSays(
                List.of(Summaries.read(folder.resolve("a/summary.json"))
                        .get("error")
                        .asText()),
                "50 of 50 runs failed");
    }

    private void assertRefused(String words) {
        assertSays(
                List.of(assertThrows(BadInput.class, () -> open(model, true, SILENT))
                        .getMessage()),
                words);
    }

    @Test
    void leavesAForeignFolderUntouched() throws IOException {
        Path thesis = Files.writeString(folder.resolve("thesis.tex"), "years");
        assertRefused("files that no study wrote");
        try (Stream<Path> files = Files.list(folder)) {
            assertEquals(List.of(thesis), files.toList());
        }
    }

    @Test
    void takesAFolderWithOnlyHiddenFiles() throws IOException {
        Path keep = Files.writeString(folder.resolve(".gitkeep"), "");
        assertEquals(50, study(risk(0.5), model, true).get("runs").asInt());
        assertTrue(Files.exists(keep));
    }

    @Test
    void twoStudiesCannotShareAFolder() {
        StudyRunner first = open(model, false, SILENT);
        assertRefused("another study");
        first.close();
        assertEquals(50, study(risk(0.5), model, false).get("runs").asInt());
    }

    @ParameterizedTest
    @ValueSource(strings = {".plumecast/folder.json", "manifest.json", "a/summary.json"})
    void refusesANewerFormatByName(String file) throws IOException {
        study(risk(0.5), model, false);
        Files.writeString(folder.resolve(file), "{\"format_version\": 7}");
        assertRefused("format version 7");
        assertEquals(50, rows("runs").size());
    }

    @Test
    void aFailedWriteLeavesTheOldFileAndSaysWhy() throws IOException {
        try (StudyFolder results = StudyFolder.open(folder, false)) {
            Path report = results.writeText("report.html", "whole");
            InfrastructureFailure stoppage = assertThrows(
                    InfrastructureFailure.class,
                    () -> results.write("report.html", file -> {
                        Files.writeString(file, "ha");
                        throw new IOException("No space left on device");
                    }));
            assertSays(List.of(stoppage.getMessage()), "No space left on device. The finished runs are kept");
            assertEquals("whole", Files.readString(report));
            assertThrows(BadInput.class, () -> results.writeText("../outside", ""));
        }
    }

    @Test
    void theReaderNamesADamagedTable() throws IOException {
        study(risk(0.5), model, false);
        Path file = folder.resolve("a/outputs.parquet");
        byte[] bytes = Files.readAllBytes(file);
        bytes[100] ^= 1;
        Files.write(file, bytes);
        assertSays(List.of(assertThrows(BadInput.class, () -> rows("outputs")).getMessage()), "damaged");
        Files.writeString(file, "run,output\n");
        assertSays(List.of(assertThrows(BadInput.class, () -> rows("outputs")).getMessage()), "not a Parquet file");
    }
}
