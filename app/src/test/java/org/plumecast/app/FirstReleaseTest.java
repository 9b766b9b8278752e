package org.plumecast.app;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.plumecast.app.internal.cli.Commands;
import org.plumecast.simulator.InputDeck;
import org.plumecast.simulator.InvalidDeckException;
import org.plumecast.simulator.SimulationResult;

/**
 * What release 0.1.0 wrote keeps opening. Its files come from {@code run study.yaml --out study} and {@code simulate
 * tiny.dat --out run}, less the two reports, and are never made again with a later release.
 */
class FirstReleaseTest {
    private static final Path STORED = Path.of("src/test/resources/org/plumecast/app/release-0.1.0");
    private static final List<String> ANALYSES =
            List.of("fit", "smoother", "risk", "linear", "near", "screen", "ranking");

    @TempDir
    Path folder;

    @BeforeEach
    void copy() throws IOException {
        try (Stream<Path> files = Files.walk(STORED)) {
            for (Path file : files.skip(1).toList()) {
                Files.copy(file, folder.resolve(STORED.relativize(file).toString()));
            }
        }
    }

    @Test
    void aStudyOpensWithEveryTable() throws IOException {
        StudyResult result = StudyResult.open(folder.resolve("study"));
        assertEquals(ANALYSES, result.analyses());
        assertEquals(0.07353476887089813, result.estimate("fit", "koc").value());
        assertEquals(0.38658150076225317, result.exceedance("risk", "peak").lower());
        try (Stream<Path> files = Files.walk(folder.resolve("study"))) {
            List<Path> tables =
                    files.filter(file -> file.toString().endsWith(".parquet")).toList();
            assertTrue(tables.size() > 3 * ANALYSES.size(), tables.toString());
            tables.forEach(table -> Commands.run(0, "export", table));
        }
        assertEquals(
                1 + 20,
                Commands.run(0, "export", folder.resolve("study/risk/runs.parquet"))
                        .lines()
                        .count());
    }

    @Test
    void bothKindsOfFolderAreReported() throws IOException {
        String answers = Commands.run(0, "report", folder.resolve("study"));
        ANALYSES.forEach(name -> assertTrue(answers.contains(name + ": "), answers));
        assertTrue(answers.contains("60 % (95 % interval: 39 % to 78 %)"), answers);
        assertTrue(Files.readString(folder.resolve("study/report.html")).contains("39 % to 78 %"));
        Commands.run(0, "report", folder.resolve("run"));
        assertTrue(Files.readString(folder.resolve("run/report.html")).contains("Tiny benzene column"));
    }

    @Test
    void itsAnalysesAreDescribedAsTheyNowDescribeThemselves() throws IOException, InvalidStudyException {
        Path results = folder.resolve("study");
        Study.load(folder.resolve("study.yaml")).withMaster("threads").run(results);
        String described = Files.readString(results.resolve("report.html"));
        File file = results.resolve("manifest.json").toFile();
        JsonNode manifest = new ObjectMapper().readTree(file);

        manifest.path("analyses").forEach(entry -> assertNotNull(((ObjectNode) entry).remove("description")));
        new ObjectMapper().writeValue(file, manifest);
        Commands.run(0, "report", results);
        assertEquals(described, Files.readString(results.resolve("report.html")));

        ((ObjectNode) manifest.at("/analyses/0")).putObject("description").put("topic", "cost");
        new ObjectMapper().writeValue(file, manifest);
        assertTrue(Commands.run(2, "report", results).contains("cannot report on \"cost\""));
    }

    /** Its runs were made by other code, which may since have been corrected, so they are made again. */
    @Test
    void aStudyResumesInItsFolder() throws IOException, InvalidStudyException {
        Path results = folder.resolve("study");
        Path notes = Files.writeString(results.resolve("fit/notes.txt"), "mine");
        Study study = Study.load(folder.resolve("study.yaml")).withMaster("threads");
        StudyResult resumed = study.run(results);
        assertEquals(Map.of(), resumed.failures());
        assertEquals(ANALYSES, resumed.analyses());
        assertEquals(0, resumed.number("risk", "reused_runs"));
        assertEquals("mine", Files.readString(notes));
        assertEquals(study.run(folder.resolve("new")).estimate("fit", "koc"), resumed.estimate("fit", "koc"));
    }

    @Test
    void aSaveFileContinuesItsRun() throws IOException, InvalidDeckException {
        Path longer = Files.writeString(
                folder.resolve("longer.dat"),
                Files.readString(folder.resolve("tiny.dat")).replace("31104000.", "62208000."));
        SimulationResult continued =
                InputDeck.load(longer, folder.resolve("run/SAVE"), false).run();
        assertEquals(List.of(62_208_000.0), continued.times());
        // As release 0.1.0 continued it.
        assertEquals(0.016964505501023196, continued.value("CVOCAQ", "AAA 3"), 1e-7);
        Commands.run(0, "simulate", longer, "--out", folder.resolve("run"));
    }
}
