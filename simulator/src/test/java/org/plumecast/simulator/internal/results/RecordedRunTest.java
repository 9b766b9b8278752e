package org.plumecast.simulator.internal.results;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.plumecast.simulator.internal.deck.TestDeck.assertHas;

import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.plumecast.simulator.internal.deck.Deck;
import org.plumecast.simulator.internal.deck.DeckOptions;
import org.plumecast.simulator.internal.deck.DeckReader;
import org.plumecast.simulator.internal.deck.PrimaryVariables;
import org.plumecast.simulator.internal.deck.Printout;
import org.plumecast.simulator.internal.deck.TestDeck;
import org.plumecast.simulator.internal.mesh.Mesh;
import org.plumecast.simulator.internal.model.Model;
import org.plumecast.simulator.internal.solve.Observer;
import org.plumecast.simulator.internal.solve.Outcome;
import org.plumecast.simulator.internal.text.BadInput;
import org.plumecast.simulator.internal.text.Decimals;
import org.w3c.dom.Document;
import org.w3c.dom.Node;
import org.w3c.dom.NodeList;

class RecordedRunTest {
    @TempDir
    Path folder;

    private final List<String> warnings = new ArrayList<>();

    private Outcome run(Deck deck, Path out) throws IOException {
        return new RecordedRun(out, "Plumecast test", warnings::add).run(deck, Observer.NONE);
    }

    private Outcome run(TestDeck deck) throws IOException {
        return run(deck.read(), folder);
    }

    private String text(String name) throws IOException {
        return Files.readString(folder.resolve(name));
    }

    private List<CSVRecord> rows(String name) throws IOException {
        try (Reader in = Files.newBufferedReader(folder.resolve(name))) {
            return CSVFormat.RFC4180.builder().setHeader().get().parse(in).getRecords();
        }
    }

    private static double number(CSVRecord row, String column) {
        return Double.parseDouble(row.get(column));
    }

    private List<Double> times(String name) throws IOException {
        return rows(name).stream().map(row -> number(row, "time")).distinct().toList();
    }

    private static <T> T last(List<T> items) {
        return items.get(items.size() - 1);
    }

    @Test
    void printoutsComeAtGivenTimesAtMultiplesOfMcyprAndAtTheEnd() throws IOException {
        Outcome outcome = run(new TestDeck().set("PARAM", 1, 13, "   4").block("TIMES", "    2", "100.      400."));
        assertEquals(List.of(100.0, 400.0, 800.0, 1000.0), times("elements.csv"));
        assertEquals(16, rows("elements.csv").size());
        assertEquals(
                outcome.state().get(0).fluid().pressure(),
                number(rows("elements.csv").get(12), "P"));
        assertEquals(11, times("balances.csv").size());
        assertEquals(1, number(last(rows("sources.csv")), "WATER_CUMULATIVE"), 1e-12);
        assertFalse(Files.exists(folder.resolve("connections.csv")));
    }

    @Test
    void seriesHaveEveryStepAndFlowsFollowT2vocsSign() throws IOException {
        run(new TestDeck()
                .set("PARAM", 1, 3, " 2        9999")
                .block("FOFT", "AA  2", "")
                .block("COFT", "AA  1AA  2", "")
                .block("GOFT", ""));
        for (String name : List.of("foft.csv", "coft.csv", "goft.csv")) {
            assertEquals(10, rows(name).size());
        }
        assertEquals(
                rows("elements.csv").get(1).toList(), last(rows("foft.csv")).toList());
        assertEquals(3, rows("connections.csv").size());
        assertEquals(-0.001, number(last(rows("coft.csv")), "AQUEOUS_FLOW"), 1e-8);
        assertEquals(-0.001 / 998.3 / 0.3, number(last(rows("coft.csv")), "AQUEOUS_VELOCITY"), 1e-9);
    }

    @Test
    void theListingHoldsWhatTheDeckAsksFor() throws IOException {
        run(new TestDeck());
        String plain = text("output.txt");
        Stream.of("Plumecast test", "PSATW", "KRNAPL", "VOLUME- AND MASS-BALANCES", "ADSORBED", "INJ 1")
                .forEach(part -> assertHas(part, plain));
        run(new TestDeck()
                .set("PARAM", 1, 3, "13")
                .option(1, 1)
                .option(7, 1)
                .set("PARAM", 2, 41, "AA  3")
                .block("NOVER"));
        String full = text("output.txt");
        for (String part :
                List.of("...ITERATING...", "NOT CONVERGED", "AQUEOUS_VELOCITY", "DX4", "AQUEOUS_H", "ROCKS----1")) {
            assertHas(part, full);
            assertFalse(plain.contains(part), part);
        }
        assertFalse(full.contains("Plumecast test"));
        assertEquals(10, full.lines().filter(line -> line.startsWith(" AA  3(")).count());
    }

    @Test
    void aRockOfHugeSpecificHeatIsLeftOutOfTheBalances() throws IOException {
        TestDeck deck = new TestDeck().set("ELEME", 2, 21, "      100.");
        run(deck);
        assertEquals(40.9, number(rows("balances.csv").get(0), "AQUEOUS_VOLUME"), 1e-12);
        run(deck.set("ROCKS", 5, 71, "      1.E5"));
        assertEquals(0.9, number(rows("balances.csv").get(0), "AQUEOUS_VOLUME"), 1e-12);
        assertHas("VOLUME (M^3) *  0.0000000E+00  9.0000000E-01", text("output.txt"));
    }

    @Test
    void aRestartFromSaveMatchesTheUnbrokenRun() throws IOException {
        TestDeck deck = new TestDeck()
                .without("MULTI")
                .set("ROCKS", 2, 1, "     1.E-8     1.E-5")
                .set("PARAM", 3, 1, "1.E-10")
                .set("PARAM", 4, 21, "0.6                 10.3                ")
                .block(
                        "GENER",
                        "AA  1INJ 1                   2     COM1                 4.E5",
                        "0.            1000.",
                        "0.001         0.003",
                        "");
        Outcome unbroken = run(deck.read(), folder.resolve("whole"));
        Path file = deck.set("PARAM", 1, 5, "   6").write(folder.resolve("site.dat"));
        assertEquals(
                Outcome.Ending.STEP_LIMIT,
                run(DeckReader.read(file), folder.resolve("first")).ending());
        Path save = folder.resolve("first").resolve("SAVE");
        Outcome second =
                run(DeckReader.read(file, new DeckOptions(save, null, null, false, false)), folder.resolve("second"));
        assertEquals(
                List.of(4, 10L, 1000.0),
                List.of(second.steps(), second.clock().steps(), second.clock().time()));
        assertTrue(unbroken.state().get(0).fluid().temperature() > 20.01);
        for (int i = 0; i < unbroken.state().size(); i++) {
            double[] want = PrimaryVariables.of(unbroken.state().get(i).fluid(), true);
            double[] got = PrimaryVariables.of(second.state().get(i).fluid(), true);
            IntStream.range(0, want.length).forEach(k -> assertEquals(want[k], got[k], 1e-9 * want[k]));
            assertEquals(
                    unbroken.state().get(i).porosity(), second.state().get(i).porosity(), 1e-9);
        }
    }

    @Test
    void theWrittenFilesGiveTheSameModelToADeckWithoutTheirBlocks() throws IOException {
        TestDeck deck = new TestDeck().set("PARAM", 2, 71, "2.");
        Model model = deck.model();
        run(deck);
        assertEquals(
                model,
                DeckReader.read(deck.without("ELEME", "CONNE", "GENER", "INCON").write(folder.resolve("site.dat")))
                        .model());
    }

    @Test
    void noInputIsOverwritten() throws IOException {
        run(new TestDeck());
        Path file = new TestDeck().without("ELEME", "CONNE").write(folder.resolve("site.dat"));
        String mesh = text("MESH") + "\n* edited\n";
        Files.writeString(folder.resolve("MESH"), mesh);
        Files.writeString(folder.resolve("GENER"), "mine");
        run(DeckReader.read(file), folder);
        assertEquals(List.of(mesh, "mine"), List.of(text("MESH"), text("GENER")));
        assertHas("GENER: kept as it is", warnings.get(0));
        String save = text("SAVE");
        Deck restart = DeckReader.read(file, new DeckOptions(folder.resolve("SAVE"), null, null, true, false));
        assertHas(
                "SAVE: this file is an input",
                assertThrows(BadInput.class, () -> run(restart, folder)).getMessage());
        assertEquals(save, text("SAVE"));
        assertTrue(Files.exists(folder.resolve("elements.csv")));
    }

    @Test
    void anEarlierRunsResultsGoAndOtherFilesStay() throws IOException {
        run(new TestDeck().set("PARAM", 1, 4, "2"));
        Files.writeString(folder.resolve("notes.csv"), "mine");
        run(new TestDeck().set("PARAM", 1, 13, "9999"));
        assertFalse(
                Files.exists(folder.resolve("connections.csv")) || Files.exists(folder.resolve("elements_0002.vtu")));
        assertEquals("mine", text("notes.csv"));
    }

    @Test
    void namesStayText() throws IOException {
        run(new TestDeck()
                .set("GENER", 1, 6, "=A+ 1")
                .set("ROCKS", 5, 1, " a,\"b")
                .set("ELEME", 2, 16, " a,\"b"));
        assertEquals("'=A+ 1", rows("sources.csv").get(0).get("source"));
        assertEquals(" a,\"b", rows("elements.csv").get(3).get("rock"));
    }

    private Document xml(String name) throws Exception {
        return DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(folder.resolve(name).toFile());
    }

    private static double[] array(Document grid, String name) {
        NodeList arrays = grid.getElementsByTagName("DataArray");
        return IntStream.range(0, arrays.getLength())
                .mapToObj(arrays::item)
                .filter(node -> attribute(node, "Name").equals(name))
                .flatMap(node -> Arrays.stream(node.getTextContent().strip().split("\\s+")))
                .mapToDouble(Double::parseDouble)
                .toArray();
    }

    private static String attribute(Node node, String name) {
        return node.getAttributes().getNamedItem(name).getNodeValue();
    }

    /** The coordinates of the corners of a grid's last cell. */
    private static double[] lastCorners(Document grid, int corners) {
        double[] connectivity = array(grid, "connectivity");
        double[] points = array(grid, "points");
        return Arrays.stream(connectivity, connectivity.length - corners, connectivity.length)
                .flatMap(point -> Arrays.stream(points, 3 * (int) point, 3 * (int) point + 3))
                .toArray();
    }

    @Test
    void paraViewGetsPointsForAnIrregularMesh() throws Exception {
        run(new TestDeck().set("ELEME", 2, 51, "1.        2.        3."));
        Node latest = xml("elements.pvd").getElementsByTagName("DataSet").item(9);
        assertEquals("1000.0", attribute(latest, "timestep"));
        Document grid = xml(attribute(latest, "file"));
        assertArrayEquals(new double[] {1, 1, 1, 1}, array(grid, "types"));
        assertArrayEquals(new double[] {1, 2, 3}, lastCorners(grid, 1));
        assertArrayEquals(
                rows("elements.csv").stream()
                        .skip(36)
                        .mapToDouble(row -> number(row, "P"))
                        .toArray(),
                array(grid, "P"),
                1e-4);
    }

    @Test
    void paraViewGetsTrueCellsForAGeneratedGrid() throws Exception {
        run(new TestDeck()
                .generated("XYZ", "", "NX       2        1.", "NY       1        3.", "NZ       1        5.", "", ""));
        Document boxes = xml("elements_0001.vtu");
        assertArrayEquals(new double[] {12, 12}, array(boxes, "types"));
        assertArrayEquals(new double[] {8, 16}, array(boxes, "offsets"));
        assertArrayEquals(
                new double[] {1, 0, -5, 2, 0, -5, 2, 3, -5, 1, 3, -5, 1, 0, 0, 2, 0, 0, 2, 3, 0, 1, 3, 0},
                lastCorners(boxes, 8));
        run(new TestDeck()
                .set("PARAM", 2, 71, "2.")
                .generated("RZ2D", "RADII", "    2", "1.        2.", "LAYER", "    1", "3.", ""));
        assertArrayEquals(
                new double[] {2, 0, -6, 4, 0, -6, 4, 0, 0, 2, 0, 0}, lastCorners(xml("elements_0001.vtu"), 4));
        assertEquals(4, number(rows("cells.csv").get(0), "x_max"));
    }

    @Test
    void paraViewGetsTrueCellsForElementsOnAGrid() throws Exception {
        run(new TestDeck()
                .block(
                        "ELEME",
                        "AA  1          SAND1        1.                           0.5",
                        "AA  2          SAND1        1.                           1.5",
                        "AA  3          SAND1        1.                           2.5",
                        "OUT 1          CLAY         0.",
                        ""));
        Document boxes = xml("elements_0001.vtu");
        assertArrayEquals(new double[] {12, 12, 12, 1}, array(boxes, "types"));
        assertArrayEquals(new double[] {0, -0.5, -0.5, 1, -0.5, -0.5}, Arrays.copyOf(array(boxes, "points"), 6));
    }

    /** The balance is drawn from the tables alone, with the flows to the inactive elements from a series of them. */
    @ParameterizedTest
    @CsvSource({
        "vapour-extraction/extraction.dat, 0.999",
        "air-sparging/sparging.dat, 0.5",
        "fractured-clay/fractures.dat, 0.8"
    })
    void aRemediationSampleRemovesItsVocAndConservesMass(String file, double removed) throws IOException {
        Deck deck = DeckReader.read(Path.of("..", "samples", file));
        Mesh mesh = deck.model().mesh();
        int active = mesh.countActive();
        List<Integer> boundary = IntStream.range(0, mesh.connections().size())
                .filter(i -> mesh.connections().get(i).first() < active
                        != mesh.connections().get(i).second() < active)
                .boxed()
                .toList();
        Printout printout = new Printout(
                1, false, 9999, false, false, true, -1, new Printout.Series(List.of(), boundary, List.of()));
        Outcome outcome = run(new Deck(deck.title(), deck.model(), deck.geometry(), printout, deck.reading()), folder);
        assertEquals(Outcome.Ending.REACHED_END, outcome.ending());
        List<CSVRecord> balances = rows("balances.csv");
        List<CSVRecord> flows = rows("coft.csv");
        for (String component : List.of("WATER", "AIR", "VOC")) {
            double entered = number(last(balances), component + "_FROM_SOURCES");
            double most = Math.max(
                    Math.abs(entered),
                    balances.stream()
                            .mapToDouble(row -> number(row, component + "_MASS"))
                            .max()
                            .orElseThrow());
            for (int i = 0; i < flows.size(); i++) {
                int inwards = mesh.connections()
                                        .get(boundary.get(i % boundary.size()))
                                        .first()
                                < active
                        ? 1
                        : -1;
                entered += inwards
                        * number(flows.get(i), component + "_FLOW")
                        * number(balances.get(1 + i / boundary.size()), "step_length");
            }
            double left = number(last(balances), component + "_MASS");
            assertEquals(number(balances.get(0), component + "_MASS") + entered, left, 1e-6 * most, component);
            assertTrue(!component.equals("VOC") || left < (1 - removed) * most);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "101325, 1.013E+05",
        "-9.9996e-5, -1.000E-04",
        "0, 0.000E+00",
        "1e-300, 0.000E+00",
        "1.5e200, 1.500E+200",
        "0.001, 1.000E-03"
    })
    void theListingRoundsItsNumbers(double value, String text) {
        assertEquals(text, Decimals.scientific(value, 4));
    }
}
