package org.plumecast.simulator.internal.deck;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.plumecast.simulator.internal.deck.TestDeck.assertHas;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Decks that can be run, and would give an answer that their author did not mean. */
class LikelyMistakesTest {
    private static TestDeck startingAt(String variables) {
        TestDeck deck = new TestDeck();
        int column = 1;
        for (String variable : variables.split(" ", -1)) {
            deck.set("PARAM", 4, column, " ".repeat(20 - variable.length()) + variable);
            column += 20;
        }
        return deck;
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            CHEMP | 1 | 11 | '    4.89E6' | 13:11: PCRIT: 4890000 bar is unlikely; is it in Pa
            CHEMP | 2 |  1 | '      80.1' | TBOIL: 80.1 K is unlikely; is it in C?
            CHEMP | 4 |  1 | '     0.885' | RHOREF: 0.885 kg/m3 is unlikely; is it in g/cm3?
            CHEMP | 4 | 11 | '       16.' | TDENRF: 16 K
            CHEMP | 4 | 21 | '     0.077' | DIFV0: 0.077 m2/s
            CHEMP | 6 |  1 | '     1790.' | SOLA: the solubility at 25 C is 1790, which is no mole fraction
            CHEMP | 7 |  1 | '      89.1' | OCK: 89.1 m3/kg is unlikely; is it in L/kg?
            PARAM | 1 | 41 | '     0.213' | 24:41: DIFF0: that of water vapour
            PARAM | 1 |  3 | ' 7'         | 24:3: KDATA: T2VOC knows 0 to 3 and 10 to 13, so 7 is taken as 3
            ELEME | 1 |  6 | '    3'      | element "AA  4" has no connection
            """)
    void oneSlipGivesOneWarning(String block, int record, int column, String typed, String message) {
        assertHas(message, new TestDeck().set(block, record, column, typed).warning());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            1.E5 50. 0.0018 20. | 27:41: DEP(3): the water holds a mole fraction of at most 0.0004110
            1.E5 0.3 0.5 20.    | 27:41: DEP(3): the gas holds a mole fraction of at most 0.100
            1.013 0.3 0. 20.    | 27:1: DEP(1): at 20.00 C the liquids boil below 2336.56 Pa, so the gas
            1.E5 0.3 10.5 75.   | the run is likely to stall
            1.E5 50. 0. 120.    | the element starts at that pressure
            """)
    void aStateOutOfEquilibriumGetsAWarning(String variables, String message) {
        assertHas(message, startingAt(variables).warning());
    }

    @ParameterizedTest
    @CsvSource({"1.E5 0.3 0. 75.", "101325. 0.3 0. 100.", "1.E5 0.0001 0. 150.", "1.E5 50. 0.000411 20."})
    void aStateOnTheEdgeOrDriedOutGetsNone(String variables) {
        assertEquals(List.of(), startingAt(variables).read().warnings());
    }

    @Test
    void rulersInsideBlocksAndRemarksBeyondColumn80ChangeNothing() {
        TestDeck clean = new TestDeck();
        String ruler = "----*----1 MOP: 123456789*123456789*1234 ---*----5\n";
        String typed = clean.text()
                .replace("\n\n", "\n" + " ".repeat(80) + "CARD 17\n")
                .replace("PARAM\n", "PARAM\n" + ruler)
                .replace("\nOUT 1", "\n" + ruler + "OUT 1");
        Deck deck = (Deck) TestDeck.read(typed);
        assertEquals(clean.model(), deck.model());
        assertEquals(List.of(), deck.warnings());
    }

    @Test
    void statesOfARunWithoutVocAreOneErrorHoweverMany() {
        String state = "             100000.                 0.5                 20.";
        assertHas(
                "set MOP(19) = 1",
                new TestDeck()
                        .block("INCON", "AA  1", state, "AA  2", state, "")
                        .error());
    }

    @Test
    void anEmptyBlockThatHidesTheFileInconGetsAWarning(@TempDir Path folder) throws IOException {
        Files.writeString(folder.resolve("INCON"), "INCON\n\n");
        Path file = new TestDeck().write(folder.resolve("deck.dat"));
        assertHas("hides the file INCON", DeckReader.read(file).warnings().toString());
        new TestDeck().without("INCON").write(file);
        assertEquals(List.of(), DeckReader.read(file).warnings());
    }
}
