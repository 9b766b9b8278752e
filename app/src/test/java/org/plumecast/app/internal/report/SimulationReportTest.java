package org.plumecast.app.internal.report;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.plumecast.app.internal.cli.Commands;
import org.plumecast.app.internal.cli.Main;
import org.plumecast.app.internal.report.simulation.SimulationReport;

class SimulationReportTest {
    @TempDir
    Path folder;

    private static JsonNode water(String html, String title) throws IOException {
        return Folders.chart(html, title).at("/layers/0");
    }

    @Test
    void aSliceOfASolidMeshPassesThroughThePeakAndKeepsItsPlace() throws IOException {
        String html = Folders.forwardRun(
                folder,
                60,
                1,
                i -> new double[] {i % 5, i / 5 % 3, -(i / 15)},
                (at, printout) -> at[0] == 3 && at[1] == 2 && at[2] == -1 ? 0.007 : 0);
        assertTrue(html.contains("one slice of the 3-D mesh, at y = 2 m"));
        JsonNode map = water(html, "VOC in water (mg/L)");
        assertEquals("[-0.5,0.5,1.5,2.5,3.5,4.5]", map.path("x").toString());
        assertEquals(-3.5, map.at("/y/0").asDouble());
        assertEquals(7, map.at("/frames/0/" + (2 * 5 + 3)).asDouble());
    }

    @Test
    void aMeshWithoutCoordinatesIsDrawnInItsOrder() throws IOException {
        String html = Folders.forwardRun(folder, 4, 2, i -> new double[3], (at, printout) -> printout);
        assertTrue(html.contains("too few coordinates"));
        assertEquals("[1,2,3,4]", water(html, "VOC in water").path("x").toString());
    }

    @Test
    void scatteredCentresAreGatheredIntoAGrid() throws IOException {
        String html = Folders.forwardRun(
                folder, 400, 1, i -> new double[] {Math.sin(i), 0, Math.sin(7.0 * i * i)}, (at, printout) -> 2 + at[0]);
        assertTrue(html.contains("do not lie on a grid"));
        assertEquals(400, water(html, "VOC in water (mg/L)").at("/frames/0").size());
    }

    @Test
    void aHundredThousandElementsStayUnderFiveMegabytesAndThePageSaysHow() throws IOException {
        String html = Folders.forwardRun(
                folder,
                100_000,
                9,
                i -> new double[] {i % 500, 0, i / 500},
                (at, printout) -> Math.exp(-at[0] / printout - at[2] / 7));
        assertTrue(Files.size(folder.resolve(ReportFile.NAME)) < 5_000_000);
        assertTrue(html.contains("Neighbouring elements are drawn as one"));
        assertTrue(html.contains(" of 9 printouts"));
    }

    @Test
    void whatTheSourcesAndDecayDoNotExplainCrossedTheBoundaries() throws IOException {
        String html = Folders.forwardRun(folder, 2, 1, i -> new double[] {i, 0, 0}, (at, printout) -> 1);
        assertTrue(html.replaceAll("</td><td[^>]*>", " ").contains("VOC 10 4 -5 -1 8"));
        assertTrue(html.contains("Sorbed: 2 kg (25 %)"));
    }

    @ParameterizedTest
    @CsvSource({
        "elements.csv, ',0.1,', ',0.1x,', elements.csv:2",
        "elements.csv, '(?s)\\n[^\\n]*\\n$', '', rows are missing",
        "cells.csv, volume, size, cells.csv:2",
        "summary.json, '\"format_version\": 1', '\"format_version\": 2', newer",
        "summary.json, '}', '', not valid JSON",
        "summary.json, elements, runs, not the summary"
    })
    void aDamagedFolderIsRefusedAndItsReportKept(String name, String from, String to, String cause) throws IOException {
        String html = Folders.forwardRun(folder, 3, 2, i -> new double[] {i, 0, 0}, (at, printout) -> 1);
        Path file = folder.resolve(name);
        Files.writeString(file, Files.readString(file).replaceFirst(from, to));
        String printed = Commands.run(2, "report", folder);
        assertTrue(printed.contains(cause), printed);
        assertEquals(html, Folders.html(folder));
    }

    @Test
    void aFolderWithoutResultsIsRefused() {
        assertTrue(Commands.run(2, "report", folder).contains("no results"));
        assertTrue(Commands.run(2, "report", folder.resolve("absent")).contains("no such folder"));
    }

    @Test
    void simulateWritesItsReportWithoutLoadingTheLibrariesOfAStudy() throws IOException, InterruptedException {
        Process java = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-verbose:class",
                        "-cp",
                        System.getProperty("java.class.path"),
                        Main.class.getName(),
                        "simulate",
                        Folders.SAMPLES.resolve("tce-column/1-spill.dat").toString(),
                        "--out",
                        folder.toString())
                .redirectErrorStream(true)
                .start();
        String loaded = new String(java.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertEquals(0, java.waitFor());
        assertTrue(loaded.contains(SimulationReport.class.getName()));
        for (String heavy :
                List.of("org.apache.spark", "org.apache.parquet", "org.apache.hadoop", "jackson.databind")) {
            assertFalse(loaded.contains(heavy), heavy);
        }
        String html = Folders.html(folder);
        Commands.run(0, "report", folder);
        assertEquals(html, Folders.html(folder));
    }
}
