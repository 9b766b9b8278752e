package org.plumecast.simulator.internal.deck;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.plumecast.simulator.internal.deck.TestDeck.assertHas;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.plumecast.simulator.internal.flow.SpareCells;
import org.plumecast.simulator.internal.model.Model;
import org.plumecast.simulator.internal.text.BadInput;

/** PMX, and files of cell factors. */
class HeterogeneousDeckTest {
    @TempDir
    Path folder;

    /** SEED stands between the two rocks. */
    private static TestDeck seeded(String seed) {
        return new TestDeck()
                .block(
                        "ROCKS",
                        "SAND1    0     2650.       0.3    1.E-11    1.E-11    1.E-11       3.1     1000.",
                        seed,
                        "CLAY     0     2600.       0.4    1.E-15    1.E-15    1.E-15        2.      900.",
                        "")
                .set("ELEME", 1, 41, "4.")
                .set("ELEME", 2, 16, "    3")
                .set("ELEME", 2, 41, "1.");
    }

    @Test
    void pmxScalesPermeabilityAndCapillaryPressure() {
        Deck deck = seeded("SEED").set("PARAM", 4, 21, "                 0.5").read();
        Model model = deck.model();
        assertEquals(List.of(4e-11, 1e-15), List.of(model.permeability(2, 1), model.permeability(3, 0)));
        SpareCells cells = new SpareCells(model, null);
        assertEquals(-500, cells.initial(3).curves.waterCapillary.value, 1e-9);
        assertEquals(-250, cells.initial(0).curves.waterCapillary.value, 1e-9);
        assertEquals(-250, new SpareCells(model, null).initial(1).curves.waterCapillary.value, 1e-9);
        assertEquals(model, ((Deck) TestDeck.read(DeckWriter.text(deck))).model());
    }

    @Test
    void whatIsNotSupportedOrHasNoEffectIsNamed() {
        assertHas(
                "DROK of rock SEED: asks for random modifiers",
                seeded("SEED           7.").error());
        assertHas(
                "a shift of the modifiers",
                seeded("SEED").set("ROCKS", 2, 41, "0.1").error());
        assertHas(
                "SEED is no rock for an element",
                seeded("SEED").set("ELEME", 2, 16, "    2").error());
        assertHas(
                "needs PMX",
                seeded("SEED")
                        .generated(
                                "XYZ",
                                "",
                                "NX       2        1.",
                                "NY       1        3.",
                                "NZ       1        5.",
                                "",
                                "")
                        .error());
        assertHas(
                "makes the element impermeable",
                seeded("SEED").set("ELEME", 2, 41, "  ").warning());
        assertHas("has no rock SEED", new TestDeck().set("ELEME", 1, 41, "4.").warning());
    }

    private Deck read(String deck, String table) throws IOException {
        Path factors = Files.writeString(folder.resolve("factors.csv"), table);
        return DeckReader.read(
                Files.writeString(folder.resolve("deck.dat"), deck),
                new DeckOptions(null, null, null, false, false, factors));
    }

    @Test
    void aWrittenDeckAndItsFactorsGiveTheSameGround() throws IOException {
        Deck deck = read(new TestDeck().text(), "Element;Permeability;porosity\nAA 01;0,5;1\nAA  2;3;0,9\nAA 3;1;1\n");
        assertEquals(List.of(), deck.warnings());
        assertEquals(0.27, deck.model().initialPorosity(1), 1e-15);
        Map<String, String> files = DeckWriter.files(deck, "best");
        assertHas(
                "give that by --cell-factors",
                assertThrows(BadInput.class, () -> TestDeck.read(files.get("best.dat")))
                        .getMessage());
        assertFalse(files.get("best-factors.csv").contains("permeability"));
        Model again = read(files.get("best.dat"), files.get("best-factors.csv")).model();
        for (int i = 0; i < 4; i++) {
            assertEquals(deck.model().permeability(i, 0), again.permeability(i, 0));
            assertEquals(deck.model().initialPorosity(i), again.initialPorosity(i));
        }
        Deck capillary = read(new TestDeck().text(), "element,permeability\nOUT 1,2\n");
        assertHas("3 of the 3 cells are not listed", capillary.warnings().get(0));
        assertHas("\"OUT 1\",2.0", DeckWriter.files(capillary, "best").get("best-factors.csv"));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "element,permeabilty/AA  1,2 | :1: unknown column \"permeabilty\"",
                "element,foc/AA  1,2//AA  9,2 | :4: the mesh has no element \"AA  9\"",
                "element,foc/AA  1,2/AA  1,3 | :3: this cell is already given in line 2",
                "element,foc/AA  1,0,5 | :2: this row has a value under no heading",
                "element,foc/AA  1,-0.3 | :2: foc: a factor must be above zero",
                "element,foc/AA  1, | :2: foc: expected a number",
                "element,porosity/AA  1,4 | takes it to 1 or more",
                "x,y,z,foc/0,0,0,2 | the elements lie on no grid",
                "element,foc | the file holds no factors"
            })
    void aMistakeInTheFactorsIsNamed(String table, String message) {
        assertHas(
                message,
                assertThrows(BadInput.class, () -> read(new TestDeck().text(), table.replace('/', '\n')))
                        .getMessage());
    }
}
