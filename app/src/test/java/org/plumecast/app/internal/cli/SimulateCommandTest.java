package org.plumecast.app.internal.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.plumecast.simulator.internal.results.ResultFolder;

class SimulateCommandTest {
    private static final Path SPILL = Path.of("..", "samples", "tce-column", "1-spill.dat");

    @TempDir
    Path folder;

    private Session simulate(Path deck, String out, Object... options) {
        return Session.of(Stream.concat(Stream.of("simulate", deck, "--out", folder.resolve(out)), Stream.of(options))
                .toArray());
    }

    private Path spillWith(String old, String replacement) throws IOException {
        String text = Files.readString(SPILL);
        assertTrue(text.contains(old));
        return Files.writeString(folder.resolve("site.dat"), text.replace(old, replacement));
    }

    private JsonNode summary(String out) throws IOException {
        return new ObjectMapper()
                .readTree(folder.resolve(out).resolve("summary.json").toFile());
    }

    @Test
    void aFolderThatAnotherRunIsWritingIsRefused() throws IOException {
        Closeable held = ResultFolder.hold(folder.resolve("out"));
        try (held) {
            simulate(SPILL, "out").expect(ExitStatus.BAD_INPUT);
            assertFalse(Files.exists(folder.resolve("out/summary.json")));
        }
        simulate(SPILL, "out").expect(ExitStatus.DONE);
    }

    @Test
    void aRunWritesItsSummaryAndNamesItsFunctions() throws IOException {
        Session session = simulate(SPILL, "spill").expect(ExitStatus.DONE);
        assertTrue(session.err().contains("modified Stone I"), session.err());
        JsonNode summary = summary("spill");
        assertEquals("finished", summary.get("status").asText());
        assertEquals(
                List.of(1, 120, 10, 52, 51, 0),
                Stream.of("format_version", "time", "steps", "elements", "connections", "failed_steps")
                        .map(key -> summary.get(key).asInt())
                        .toList());
        assertTrue(summary.get("mass_balance_error").asDouble() < 1e-5);
        assertEquals(
                "time,element,rock,x,y,z,P,T,SO,SW,SG,PVOC,PAIR,PSATO,PSATW,PCO,PCW,CVOCGAS,CVOCAQ,DGAS,DNAPL,VISGAS,"
                        + "VISNAPL,DIFFO,DIFFW,KRGAS,KRAQ,KRNAPL,VOC_MASS,HEAD",
                Files.readAllLines(folder.resolve("spill").resolve("elements.csv"))
                        .get(0));
    }

    @Test
    void aSaveContinuesTheClockUnlessItIsReset() throws IOException {
        Path deck = spillWith(" 9 19999", " 9 1   3");
        simulate(deck, "first").expect(ExitStatus.DONE);
        assertEquals("step_limit", summary("first").get("status").asText());
        Path save = folder.resolve("first").resolve("SAVE");
        simulate(deck, "second", "--incon", save).expect(ExitStatus.DONE);
        simulate(deck, "reset", "--incon", save, "--reset-clock").expect(ExitStatus.DONE);
        assertEquals(
                List.of(8, 6),
                Stream.of("start_time", "total_steps")
                        .map(summary("second")::get)
                        .map(JsonNode::asInt)
                        .toList());
        assertEquals(
                List.of(0, 3),
                Stream.of("start_time", "total_steps")
                        .map(summary("reset")::get)
                        .map(JsonNode::asInt)
                        .toList());
    }

    @Test
    void aStallIsStatus3AndKeepsTheResultsSoFar() throws IOException {
        // No pressure above zero could draw this from the column.
        Session session = simulate(spillWith("COM3   0.000219", "MASS      -100."), "stall")
                .expect(ExitStatus.FAILED);
        assertTrue(session.err().contains("AA 1"), session.err());
        assertEquals("failed", summary("stall").get("status").asText());
        assertEquals(
                53,
                Files.readAllLines(folder.resolve("stall").resolve("elements.csv"))
                        .size());
        assertTrue(Files.readString(folder.resolve("stall").resolve("SAVE")).contains("+++"));
    }

    @Test
    void badInputIsStatus2AndWritesNothing() throws IOException {
        Session session = simulate(spillWith("0.385", "0.3B5"), "bad").expect(ExitStatus.BAD_INPUT);
        assertTrue(session.err().contains("site.dat:3:21: POR of rock SAND1"), session.err());
        assertFalse(Files.exists(folder.resolve("bad")));
        assertTrue(
                simulate(SPILL, "site.dat").expect(ExitStatus.BAD_INPUT).err().contains("not a folder"));
    }

    @Test
    void aFolderOfTheUsersOwnOrOfAStudyIsRefused() throws IOException {
        for (String name : List.of("sources.csv", "SAVE", "manifest.json")) {
            Path own = Files.writeString(folder.resolve(name), "mine");
            assertTrue(simulate(SPILL, "").expect(ExitStatus.BAD_INPUT).err().contains("choose another with --out"));
            assertEquals("mine", Files.readString(own));
            Files.delete(own);
        }
    }

    @Test
    void aDashReadsStandardInputAndPrintsTheListing() throws IOException {
        InputStream keyboard = System.in;
        System.setIn(new ByteArrayInputStream(Files.readAllBytes(SPILL)));
        try {
            String printed =
                    simulate(Path.of("-"), "piped").expect(ExitStatus.DONE).out();
            assertEquals(Files.readString(folder.resolve("piped").resolve("output.txt")), printed);
        } finally {
            System.setIn(keyboard);
        }
    }

    @Test
    void endfiOnlyMakesTheMesh() throws IOException {
        String deck = "Mesh\nMESHM\nXYZ\n\nNX      17 1.\nNY       1 1.\nNZ       5 1.\n\n\nENDFI\n";
        Session session = simulate(Files.writeString(folder.resolve("mesh.dat"), deck), "mesh")
                .expect(ExitStatus.DONE);
        assertTrue(session.out().contains("85 elements and 148 connections"), session.out());
        assertEquals(
                85 + 148 + 4,
                Files.readAllLines(folder.resolve("mesh").resolve("MESH")).size());
        assertFalse(Files.exists(folder.resolve("mesh").resolve("SAVE")));
    }

    @Test
    void chemicalsAreListedAndPrintedWithTheirSources() {
        assertTrue(Session.of("chemicals").out().contains("dissolved only: a gas"));
        assertTrue(Session.of("chemicals").expect(ExitStatus.DONE).out().contains("trichloroethylene (TCE)"));
        String block = Session.of("chemicals", "tce").expect(ExitStatus.DONE).out();
        assertTrue(
                block.startsWith("CHEMP") && block.contains("      572.      50.5") && block.contains("FITTED"), block);
        assertTrue(Session.of("chemicals", "n-octane").err().contains("SOLA"));
        assertTrue(Session.of("chemicals", "tolune")
                .expect(ExitStatus.BAD_INPUT)
                .err()
                .contains("\"toluene\""));
    }
}
