package org.plumecast.simulator.internal.deck;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.plumecast.simulator.internal.deck.TestDeck.assertHas;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.plumecast.simulator.internal.fluid.Chemical;
import org.plumecast.simulator.internal.mesh.Element;
import org.plumecast.simulator.internal.mesh.Grid;
import org.plumecast.simulator.internal.model.Clock;
import org.plumecast.simulator.internal.model.ElementState;
import org.plumecast.simulator.internal.model.Model;
import org.plumecast.simulator.internal.phase.FluidState;
import org.plumecast.simulator.internal.text.BadInput;

/** The files beside a deck, and decks as people save them. */
class DeckFilesTest {
    private static final String WARM =
            "INCON\nAA  1    2    1\n2.E5                50.                 0.                  30.\n";

    @TempDir
    Path folder;

    private Path deck(TestDeck deck) throws IOException {
        return deck.write(folder.resolve("site.dat"));
    }

    private static String mesh(Grid grid, List<String> rocks) throws IOException {
        StringBuilder text = new StringBuilder();
        DeckFiles.writeMesh(grid.mesh(), rocks, text);
        return text.toString();
    }

    @ParameterizedTest
    @ValueSource(strings = {"MESH", "MINC"})
    void missingBlocksComeFromTheFilesBesideTheDeck(String meshName) throws IOException {
        Deck whole = new TestDeck().read();
        StringBuilder sources = new StringBuilder();
        DeckFiles.writeSources(whole.model(), sources);
        Files.writeString(
                folder.resolve(meshName),
                mesh(whole.geometry().primary(), whole.geometry().rockNames()));
        Files.writeString(folder.resolve("GENER"), sources);
        Files.writeString(folder.resolve("INCON"), WARM);
        Deck deck = DeckReader.read(deck(new TestDeck().without("ELEME", "CONNE", "GENER", "INCON")));
        assertEquals(whole.model(), deck.model().withInitial(whole.model().initial()));
        assertEquals(30, deck.model().initial().get(2).fluid().temperature());
        assertEquals(
                Stream.of("site.dat", meshName, "GENER", "INCON")
                        .map(folder::resolve)
                        .toList(),
                deck.reading().files());
        assertHas(
                "Block ELEME is taken from " + folder.resolve(meshName),
                deck.reading().notes().get(0));
        assertEquals(whole.model(), DeckReader.read(deck(new TestDeck())).model());
    }

    @Test
    void optionsOverrideTheDecksOwnBlocks() throws IOException {
        DeckOptions options = new DeckOptions(
                Files.writeString(folder.resolve("a"), WARM),
                Files.writeString(folder.resolve("b"), "ELEME\nAA  2               7.\n"),
                Files.writeString(folder.resolve("c"), "GENER\nAA  2AIR 1                         AIR  1.\n"),
                false,
                false);
        Deck deck = DeckReader.read(deck(new TestDeck()), options);
        assertEquals(
                List.of(new Element("AA  2", 0, 7, 0, 0, 0)),
                deck.model().mesh().elements());
        assertEquals("AIR 1", deck.model().sources().get(0).name());
        assertEquals(30, deck.model().initial().get(0).fluid().temperature());
        assertHas("element \"AA  1\" is not in the mesh", deck.warnings().get(0));
    }

    @Test
    void aFileOfTheWrongKindOrMeshIsRefused() throws IOException {
        Path file = deck(new TestDeck());
        for (String text : List.of("ELEME\n", "", WARM.replace("AA", "BB"))) {
            Path incon = Files.writeString(folder.resolve("a"), text);
            BadInput refusal = assertThrows(
                    BadInput.class, () -> DeckReader.read(file, new DeckOptions(incon, null, null, false, false)));
            assertEquals(incon.toString(), refusal.problems().get(0).file());
        }
    }

    @Test
    void aPartitionedMeshIsNotPartitionedAgain() throws IOException {
        Path file = Path.of("..", "samples", "fractured-clay", "fractures.dat");
        Geometry geometry = DeckReader.read(file).geometry();
        for (Grid grid : List.of(geometry.primary(), geometry.unscaled())) {
            Path given = Files.writeString(folder.resolve("mesh"), mesh(grid, geometry.rockNames()));
            Deck deck = DeckReader.read(file, new DeckOptions(null, given, null, false, false));
            assertEquals(51, deck.model().mesh().elements().size());
        }
    }

    @Test
    void aSaveKeepsTheClockAndFourteenDigitsOfTheState() throws IOException {
        Model model = new TestDeck().model();
        List<ElementState> states = List.of(
                new ElementState(new FluidState(false, false, 1e6 / 7, 200 / 7.0, 1e-5 / 7, 1e-12 / 7), 1 / 7.0),
                new ElementState(new FluidState(true, false, 1e6 / 7, 200 / 7.0, 1 / 7.0, 1e-5 / 7), 0.3),
                new ElementState(new FluidState(false, true, 1e6 / 7, 200 / 7.0, -1e-13, 1 / 7.0), 0.3),
                new ElementState(new FluidState(true, true, 1e6 / 7, 200 / 7.0, 1 / 7.0, 2 / 7.0), 0.3));
        StringBuilder text = new StringBuilder();
        DeckFiles.writeSave(model, states, new Clock(1000 / 7.0, 12, 1234567), text);
        Path save = Files.writeString(folder.resolve("SAVE"), text);
        Path file = deck(new TestDeck());
        Model restarted = DeckReader.read(file, new DeckOptions(save, null, null, false, false))
                .model();
        for (int i = 0; i < states.size(); i++) {
            FluidState saved = states.get(i).fluid();
            FluidState read = restarted.initial().get(i).fluid();
            assertEquals(
                    new FluidState(
                            saved.gas(), saved.napl(), saved.pressure(), saved.temperature(), read.air(), read.voc()),
                    read);
            assertEquals(saved.air(), read.air(), 1e-14);
            assertEquals(saved.voc(), read.voc(), 1e-13 * saved.voc());
            assertEquals(states.get(i).porosity(), restarted.initialPorosity(i), 1e-14);
        }
        assertEquals(new Clock(142.85714285714, 12, 99999), restarted.timing().start());
        assertEquals(
                new Clock(0, 0, 0),
                DeckReader.read(file, new DeckOptions(save, null, null, true, false))
                        .model()
                        .timing()
                        .start());
    }

    @Test
    void aLaterStageNeitherTakesNorNeedsAnIncon() throws IOException {
        Files.writeString(folder.resolve("INCON"), WARM);
        Path file = deck(new TestDeck().without("START", "INCON").set("PARAM", 4, 1, " ".repeat(80)));
        Model model = DeckReader.read(file, new DeckOptions(null, null, null, true, true))
                .model();
        assertTrue(model.initial().get(0).fluid().fault(model.chemical()).isPresent());
    }

    @ParameterizedTest
    @CsvSource({"UTF-8, true", "UTF-16LE, true", "UTF-16BE, true", "UTF-16LE, false", "windows-1252, false"})
    void anEncodingWithCarriageReturnsAndControlZChangesNothing(String encoding, boolean mark) throws IOException {
        String clean = new TestDeck().text().replace("CLAY", "L\u00f6ss");
        String saved = (mark ? "\ufeff" : "") + clean.replace("\n", "\r\n") + (char) 0x1a;
        Path file = Files.write(folder.resolve("site.dat"), saved.getBytes(Charset.forName(encoding)));
        assertEquals(
                ((Deck) TestDeck.read(clean)).model(), DeckReader.read(file).model());
    }

    @Test
    void lowerCaseKeywordsCommentsAndPaddingChangeNothing() {
        String typed = new TestDeck()
                .text()
                .lines()
                .map(line -> line.matches("[A-Z]{5}") ? line.toLowerCase(Locale.ROOT) : line)
                .map(line -> line.equals("param") ? "* a comment\n\n----*----1 MOP: 123\nparam" : line)
                .map(line -> line + " ".repeat(90) + "\t\n")
                .collect(Collectors.joining());
        Deck deck = (Deck) TestDeck.read(typed + "ROCKS after the end are not read\n");
        assertEquals(new TestDeck().model(), deck.model());
        assertEquals(List.of(), deck.warnings());
    }

    @Test
    void everyBuiltInChemicalReadsBackFromItsBlock() {
        assertEquals(25, ChemicalLibrary.all().size());
        for (ChemicalLibrary.Entry entry : ChemicalLibrary.all()) {
            Deck deck = (Deck)
                    TestDeck.read(new TestDeck().without("CHEMP").text().replace("ENDCY", entry.block() + "ENDCY"));
            assertEquals(List.of(), deck.warnings());
            for (Chemical.Constant constant : Chemical.Constant.values()) {
                double value = entry.chemical().get(constant);
                assertEquals(
                        value, Objects.requireNonNull(deck.model().chemical()).get(constant), 1e-4 * Math.abs(value));
            }
        }
    }
}
