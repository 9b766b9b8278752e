package org.plumecast.simulator.internal.deck;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.plumecast.simulator.internal.deck.TestDeck.assertHas;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.plumecast.simulator.internal.rock.Rock;
import org.plumecast.simulator.internal.text.BadInput;
import org.plumecast.simulator.internal.text.Problem;

class BadDeckTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ROCKS | 1 | 31 | '   1.6E-1l' | 3:31: PER(1) of rock SAND1: expected a number, found "1.6E-1l" in columns 31-40
            ROCKS | 1 | 21 | '       0,3' | 3:21: POR of rock SAND1: expected a number, found "0,3" in columns 21-30; write a decimal point
            ROCKS | 1 | 21 | '       30.' | 3:21: POR of rock SAND1: must lie between 0 and 1, found 30.
            ROCKS | 1 | 21 | '        0.' | 3:21: POR of rock SAND1: must be above zero, since the active element "AA  1"
            ROCKS | 1 | 11 | '    1.E999' | 3:11: DROK of rock SAND1: expected a number below
            ROCKS | 3 |  1 | '   12'      | 5:1: IRP of rock SAND1: there is no function 12
            ROCKS | 3 |  1 | '    7'      | 5:11: RP(1) of rock SAND1: function 7 is Parker
            ROCKS | 4 |  1 | '    8'      | TOUGH2's 8, no capillary pressure, is 9 here
            ROCKS | 4 |  1 | '    5'      | 6:1: ICP of rock SAND1: there is no function 5
            CHEMP | 1 |  1 | '      89.0' | 13:1: TCRIT: must be above 280 K
            MULTI | 1 | 10 | 2            | 21:6: NEQ: must be NK
            MULTI | 1 | 15 | 2            | this is no T2VOC input: block MULTI gives NK = 3, NPH = 2
            CHEMP | 1 |  1 | '         2                                        ' | as it does in TMVOC
            PARAM | 1 | 27 | 5            | 24:27: MOP(11): must lie between 0 and 4, found 5 in column 27
            PARAM | 1 |  5 | ' 10.'       | 24:5: MCYC: expected a whole number
            PARAM | 2 | 21 | '          ' | 25:21: DELTEN: must be the length of the first step
            PARAM | 2 |  1 | 5000.        | 25:11: TIMAX: the run would end at 1000 s, and starts at 5000 s
            PARAM | 2 | 61 | 1.           | 25:61: REDLT: must be above 1
            PARAM | 3 | 31 | 1.5          | 26:31: WUP: must lie between 0 and 1
            PARAM | 4 | 37 | 10.5         | 27:21: DEP(2): must be a water saturation
            PARAM | 4 | 77 | 400.         | 27:61: DEP(4): the temperature must lie between
            ELEME | 1 | 16 | SAND2        | 29:16: MA of element "AA  1": unknown rock "SAND2"; did you mean "SAND1"?
            ELEME | 1 | 16 | '    3'      | there is no rock number 3
            ELEME | 1 | 21 | '        0.' | no element is active
            CONNE | 2 |  6 | 'OUT 2'      | 34:6: EL2: unknown element "OUT 2"; did you mean "OUT 1"?
            CONNE | 2 |  6 | 'AA  3'      | is connected to itself
            CONNE | 2 | 30 | 4            | 34:26: ISOT: must be 1, 2 or 3
            CONNE | 2 | 31 | '        0.' | 34:31: D1: D1 + D2 must be above zero
            CONNE | 2 | 61 | 90.          | 34:61: BETAX: a cosine must lie between -1 and 1
            GENER | 1 | 36 | COM4         | 37:36: TYPE of source "INJ 1": must be HEAT, COM1
            GENER | 1 | 26 | '    2     DELV     1.E-12      1.E5' | the well has 2 layers, and only 1
            GENER | 1 | 11 | '   99    0    1' | the sequence from "INJ 1" would reach number 100
            """)
    void oneMistakeGivesOneLocatedError(String block, int record, int column, String typed, String message) {
        assertHas(message, new TestDeck().set(block, record, column, typed).error());
    }

    @Test
    void allErrorsComeAtOnceInTheOrderOfTheFile() {
        List<Problem> errors = new TestDeck()
                .set("GENER", 1, 1, "ZZ")
                .set("PARAM", 3, 1, "x")
                .set("ROCKS", 1, 11, "y")
                .set("ROCKS", 1, 31, "-")
                .errors();
        assertEquals(
                List.of("3:11", "3:31", "26:1", "37:1"),
                errors.stream().map(e -> e.line() + ":" + e.column()).toList());
    }

    @Test
    void aTabIsOneErrorThatSaysWhy() {
        assertHas(
                "test.dat:25:1: a tab in record PARAM.2: fields are cut by column",
                new TestDeck().set("PARAM", 2, 1, "\t").error());
    }

    @Test
    void aNameMayBeDefinedOnlyOnce() {
        assertHas(
                "element \"AA  2\" is already defined in line 29",
                new TestDeck().set("ELEME", 3, 1, "AA 02\n").error());
        assertHas(
                "rock CLAY is already defined in line 7",
                new TestDeck().set("ROCKS", 6, 1, "CLAY").error());
        assertHas(
                "block GENER was already given in line 36",
                new TestDeck().block("gener", "").error());
    }

    @Test
    void whatIsMissingIsNamed() {
        assertHas("block PARAM is missing", new TestDeck().without("PARAM").error());
        assertHas("block ROCKS is missing", new TestDeck().without("ROCKS").error());
        assertHas("block CHEMP is missing", new TestDeck().without("CHEMP").error());
        assertHas(
                "no file MESH or MINC beside it",
                new TestDeck().without("ELEME", "CONNE").error());
        assertHas(
                "record RPCAP.2 is missing: block CHEMP begins here",
                new TestDeck().block("RPCAP", "    5").error());
        String cut = new TestDeck().text().replace("ENDCY", "");
        assertHas(
                "ends without ENDCY",
                assertThrows(BadInput.class, () -> TestDeck.read(cut)).getMessage());
        assertHas(
                "no T2VOC input deck",
                assertThrows(BadInput.class, () -> TestDeck.read("")).getMessage());
    }

    @Test
    void aBlockOfAnotherModuleHidesTheErrorsThatFollowFromIt() {
        assertHas(
                "block SELEC belongs to",
                new TestDeck().without("CHEMP").block("SELEC", "    1").error());
        assertHas("EOS1", new TestDeck().without("CHEMP", "MULTI").error());
    }

    @Test
    void likelyMisreadingsAreWarnedOf() {
        TestDeck rescaled = new TestDeck().set("ROCKS", 1, 11, "      2650");
        assertHas(
                "3:11: DROK of rock SAND1: \"2650\" has no decimal point, so Fortran's rule reads it as 0.265",
                rescaled.warning());
        assertEquals(0.265, rescaled.model().rocks().get(0).get(Rock.Property.DENSITY));
        assertHas(
                "\"1    2650.\" is read as \"12650.\"",
                new TestDeck().set("ROCKS", 1, 11, "1").warning());
        assertHas(
                "PMX of element \"AA  1\": it has no effect",
                new TestDeck().set("ELEME", 1, 41, "2.5").warning());
        assertHas("a darcy is", new TestDeck().set("ROCKS", 1, 31, "       10.").warning());
        assertHas(
                "only 1 values were announced",
                new TestDeck().block("TIMES", "    1", "1.        2.").warning());
    }

    @Test
    void anUnknownKeywordIsReportedAndSkipped() {
        TestDeck deck = new TestDeck().block("TIMS", "    1", "10.");
        assertHas(
                "this line and the next 2 are skipped: unknown keyword \"TIMS\"; did you mean \"TIMES\"?",
                deck.warning());
        assertEquals(new TestDeck().model(), deck.model());
        assertHas(
                "a blank line closes a block",
                new TestDeck().block("GENER", "", "AA  1INJ 1").warning());
    }

    @Test
    void aWarningThatMayBeTheCauseComesWithTheError() {
        assertHas(
                "warning: TCRIT: \"562\" has no decimal point",
                new TestDeck().set("CHEMP", 1, 1, "       562").errors().toString());
        assertHas(
                "did you mean \"PARAM\"",
                new TestDeck().without("PARAM").block("PARM").errors().toString());
    }

    @Test
    void endlessErrorsAndWarningsAreCutShort() {
        List<Problem> errors =
                new TestDeck().block("GENER", "AA  1INJ 1\n".repeat(5000)).errors();
        assertEquals(201, errors.size());
        List<String> warnings = new TestDeck()
                .block("GENER", "AA  1INJ 1                         COM1 1\n".repeat(50))
                .read()
                .warnings();
        assertEquals(List.of("and 40 more numbers without a decimal point"), warnings.subList(10, warnings.size()));
    }
}
