package org.plumecast.simulator.internal.deck;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.Objects;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.plumecast.simulator.internal.fluid.Correlations;
import org.plumecast.simulator.internal.text.Refusal;

class ChemicalLibraryTest {
    /** mol/m3. */
    private static final double WATER = 55_345;

    /**
     * EPA's is in atm m3/mol at 25 C, and the solubility is fitted to it. Sander's are in Pa m3/mol at 10 and 25 C, and
     * only their ratio went into the fit.
     */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "cis-1,2-DCE | 0.00408 | 240.5 | 464.5",
                "trans-1,2-DCE | 0.00938 | 488.9 | 976.4",
                "1,1-DCE | 0.0261 | 1474 | 2789",
                "VC | 0.0278 | 1473 | 2457",
                "1,1-DCA | 0.00562 | 311.6 | 576.6",
                "1,2-DCA | 0.00118 | 61.44 | 129.7",
                "chloroform | 0.00367 | 192.5 | 432.0",
                "DCM | 0.00325 | 143.6 | 270.7",
                "naphthalene | 0.00044 | 22.69 | 54.89",
                "dioxane | 0.0000048 | 0.172 | 0.513"
            })
    void vapourPressureOverSolubilityIsHenrysConstant(String name, double epa, double cold, double warm) {
        Correlations chemical = new Correlations(ChemicalLibrary.find(name).chemical());
        double at10 = chemical.vapourPressure(283.15) / chemical.solubility(283.15) / WATER;
        double at25 = chemical.vapourPressure(298.15) / chemical.solubility(298.15) / WATER;
        assertEquals(1, at25 / (101_325 * epa), 0.07);
        assertEquals(1, at10 / (101_325 * epa * cold / warm), 0.07);
        assertEquals(1, at10 / cold, 0.25);
        assertEquals(1, at25 / warm, 0.25);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "cis-DCE | 156-59-2",
                "cDCE | 156-59-2",
                "CIS 1,2-Dichloroethylene | 156-59-2",
                "trans\u20131,2\u2013DCE | 156-60-5",
                "vinyl chloride | 75-01-4",
                "EDC | 107-06-2",
                "dichloromethane | 75-09-2",
                "trichloroethene | 79-01-6"
            })
    void usualNamesAreFound(String name, String cas) {
        assertEquals(cas, ChemicalLibrary.find(name).cas());
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "DCE | cis-1,2-DCE, trans-1,2-DCE, 1,1-DCE",
                "dichloroethylene | cis-1,2-DCE, trans-1,2-DCE, 1,1-DCE",
                "1,2-DCE | cis-1,2-DCE, trans-1,2-DCE",
                "dca | 1,1-DCA, 1,2-DCA"
            })
    void aNameOfSeveralIsomersIsRefusedWithThem(String name, String isomers) {
        assertEquals(
                name + " could be any of " + isomers + "; name the isomer",
                assertThrows(Refusal.class, () -> ChemicalLibrary.find(name))
                        .reason()
                        .replace("\"", ""));
    }

    @Test
    void aPastedBlockIsStillKnownAsDissolvedOnly() {
        for (ChemicalLibrary.Entry entry : ChemicalLibrary.all()) {
            Deck deck = (Deck)
                    TestDeck.read(new TestDeck().without("CHEMP").text().replace("ENDCY", entry.block() + "ENDCY"));
            assertEquals(
                    entry.dissolvedOnly() ? entry.name() : "",
                    ChemicalLibrary.dissolvedOnly(
                                    Objects.requireNonNull(deck.model().chemical()))
                            .map(ChemicalLibrary.Entry::name)
                            .orElse(""));
            assertEquals(
                    entry.dissolvedOnly(), DeckDescription.of(deck).toString().contains("dissolved only"));
        }
    }
}
