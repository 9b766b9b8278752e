package org.plumecast.simulator.internal.deck;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.plumecast.simulator.internal.deck.TestDeck.assertHas;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.plumecast.simulator.internal.mesh.Connection;
import org.plumecast.simulator.internal.mesh.Element;
import org.plumecast.simulator.internal.mesh.Mesh;
import org.plumecast.simulator.internal.model.Clock;
import org.plumecast.simulator.internal.model.Model;
import org.plumecast.simulator.internal.model.Schedule;
import org.plumecast.simulator.internal.model.Source;
import org.plumecast.simulator.internal.phase.Component;
import org.plumecast.simulator.internal.phase.FluidState;

/** Each field of the blocks that name elements: ELEME, CONNE, GENER, INCON, INDOM and the time series. */
class ElementBlocksTest {
    private static String state(String... values) {
        return Arrays.stream(values)
                .map(value -> String.format(Locale.ROOT, "%20s", value))
                .collect(Collectors.joining());
    }

    @Test
    void elementsAndConnectionsComeInSequences() {
        Mesh mesh = new TestDeck()
                .block(
                        "ELEME",
                        "AA 01    2    4CLAY 2.000000003.00000000          4.000000005.000000006.00000000",
                        "BB 10    2   -2    2        1.",
                        "CC  1                       1.",
                        "")
                .block("CONNE", "AA 1 BB 10    2    4   -2    3.100000000.200000000.300000000-.40000000", "")
                .mesh();
        assertEquals(
                List.of("AA  1", "AA  5", "AA  9", "BB 10", "BB  8", "BB  6", "CC  1"),
                mesh.elements().stream().map(Element::name).toList());
        assertEquals(new Element("AA  5", 1, 2, 4, 5, 6), mesh.elements().get(1));
        assertEquals(
                List.of(1, 0),
                List.of(mesh.elements().get(3).rock(), mesh.elements().get(6).rock()));
        assertEquals(
                IntStream.range(0, 3)
                        .mapToObj(i -> new Connection(i, i + 3, 2, 0.1, 0.2, 0.3, -0.4))
                        .toList(),
                mesh.connections());
    }

    @ParameterizedTest
    @CsvSource({
        "'AA 01', 'AA  1'",
        "'AA 1', 'AA  1'",
        "'AA101', 'AA1 1'",
        "'ina', 'ina 0'",
        "'WELL1', 'WELL1'",
        "' 1 10', ' 1 10'"
    })
    void aNameHasOneSpelling(String typed, String name) {
        assertEquals(name, ElementNames.normalise(typed));
    }

    @Test
    void anElementOfHugeVolumeIsActive() {
        assertEquals(4, new TestDeck().set("ELEME", 2, 21, "     1.E50").mesh().countActive());
    }

    @ParameterizedTest
    @CsvSource({
        "COM1, WATER",
        "WATE, WATER",
        "MASS, WATER",
        "COM2, AIR",
        "'AIR ', AIR",
        "COM3, VOC",
        "com3, VOC",
        "HEAT, HEAT"
    })
    void aTypeInjectsItsComponent(String type, Component component) {
        Model model = new TestDeck()
                .set("GENER", 1, 36, type + " 2.500000001.0000E+05")
                .model();
        assertEquals(
                List.of(new Source.Rate("INJ 1", 0, component, Schedule.constant(2.5), Schedule.constant(1e5))),
                model.sources());
    }

    @ParameterizedTest
    @CsvSource({"0, LINEAR", "1, STEP", "2, EXACT_STEP"})
    void tablesOfRateAndEnthalpyServeASequence(int option, Schedule.Interpolation interpolation) {
        Model model = new TestDeck()
                .option(12, option)
                .block(
                        "GENER",
                        "AA  1INJ 1    1    2    5    5     WATE1",
                        "            0.            1.            2.            3.",
                        "         1000.",
                        "1.00000000E+002.00000000E+003.00000000E+004.00000000E+00",
                        "            5.",
                        "           10.           20.           30.           40.",
                        "           50.",
                        "")
                .model();
        List<Double> times = List.of(0.0, 1.0, 2.0, 3.0, 1000.0);
        Schedule rate = new Schedule(times, List.of(1.0, 2.0, 3.0, 4.0, 5.0), interpolation);
        assertEquals(
                List.of(
                        new Source.Rate("INJ 1", 0, Component.WATER, rate, rate.times(10)),
                        new Source.Rate("INJ 6", 2, Component.WATER, rate, rate.times(10))),
                model.sources());
    }

    @Test
    void aWellsLayersRunFromTheBottomUp() {
        Model model = new TestDeck()
                .block(
                        "GENER",
                        "AA  3WEL 1                   2     DELV     1.E-12                  2.",
                        "AA  2WEL 2                         DELV     3.E-12    90000.        4.",
                        "AA  1WEL 3                         DELV     5.E-12    80000.",
                        "")
                .model();
        assertEquals(
                List.of(
                        new Source.Well("WEL 1", 2, 1e-12, 0, 2, 1),
                        new Source.Well("WEL 2", 1, 3e-12, 9e4, 4, 0),
                        new Source.Well("WEL 3", 0, 5e-12, 8e4, 0, 0)),
                model.sources());
    }

    @Test
    void sourcesThatDoNotDoWhatTheySeemToAreWarnedOf() {
        assertHas("inactive", new TestDeck().set("GENER", 1, 1, "OUT 1").warning());
        assertHas("isothermal", new TestDeck().set("GENER", 1, 36, "HEAT").warning());
        assertHas("as type MASS", new TestDeck().set("GENER", 1, 41, "-").warning());
        assertHas("no enthalpy", new TestDeck().without("MULTI").warning());
        assertHas(
                "the table ends at 10 s",
                new TestDeck()
                        .block(
                                "GENER",
                                "AA  1INJ 1                   2     COM1",
                                "0.            10.",
                                "1.            1.",
                                "")
                        .warning());
    }

    @ParameterizedTest
    @CsvSource({
        "50.25, 0.125, false, false, 0.25, 0.125",
        "0.75, 50.125, false, true, 0.125, 0.25",
        "0.75, 0.125, true, false, 0.25, 0.125",
        "0.5, 10.125, true, true, 0.125, 0.375"
    })
    void theVariablesTellThePhases(String second, String third, boolean gas, boolean napl, double air, double voc) {
        FluidState state = new TestDeck()
                .set("PARAM", 4, 21, state(second, third))
                .model()
                .initial()
                .get(0)
                .fluid();
        assertEquals(new FluidState(gas, napl, 1e5, 20, air, voc), state);
        assertArrayEquals(
                new double[] {1e5, Double.parseDouble(second), Double.parseDouble(third), 20},
                PrimaryVariables.of(state, true));
    }

    @Test
    void inconOverridesIndomWhichOverridesParam() {
        Model model = new TestDeck()
                .block("INDOM", "SAND1", state("2.E5", "50.", "0.", "20."), "")
                .block("INCON", "AA  1    1    20.2500000000000", state("3.E5", "50.", "0.", "20."), "")
                .model();
        assertEquals(
                List.of(3e5, 2e5, 3e5, 1e5),
                model.initial().stream().map(s -> s.fluid().pressure()).toList());
        assertEquals(
                List.of(0.25, 0.3, 0.25, 0.4),
                IntStream.range(0, 4).mapToObj(model::initialPorosity).toList());
    }

    @Test
    void withoutStartEveryElementNeedsItsRecord() {
        String water = state("3.E5", "50.", "0.", "20.");
        TestDeck deck = new TestDeck().without("START").block("INCON", "AA  1    2    1", water, "");
        assertHas("element \"OUT 1\" has no initial conditions: without the keyword START", deck.error());
        assertEquals(
                3e5,
                deck.block("INCON", "AA  1    2    1", water, "OUT 1", water, "")
                        .model()
                        .initial()
                        .get(3)
                        .fluid()
                        .pressure());
    }

    @Test
    void option19TakesTheThreeVariablesOfARunWithoutVoc() {
        TestDeck deck = new TestDeck().set("PARAM", 4, 1, state("1.E5", "0.25", "22.", ""));
        assertHas("set MOP(19) = 1", deck.error());
        assertEquals(
                new FluidState(true, false, 1e5, 22, 0.75, 0),
                deck.option(19, 1).model().initial().get(0).fluid());
    }

    @Test
    void continuationRecordsCloseTheirBlocks() {
        Model model = new TestDeck()
                .set("CONNE", 3, 1, "+++\n   1   2   2   3   3   4")
                .set("GENER", 2, 1, "+++\n   1")
                .block("INCON", "+++", "1234523456    21.000000000E+012.500000000E+02")
                .model();
        assertEquals(new Clock(250, 12345, 23456), model.timing().start());
        assertEquals(new TestDeck().model(), model.withTiming(model.timing().startingAt(new Clock(0, 0, 0))));
    }

    @Test
    void seriesNameTheirElements() {
        Deck deck = new TestDeck()
                .block("FOFT", "AA 03", "AA  1", "")
                .block("COFT", "AA  3AA  2", "")
                .block("GOFT", "")
                .read();
        assertEquals(
                new Printout.Series(List.of(2, 0), List.of(1), List.of(0)),
                deck.printout().series());
        assertEquals(
                List.of(0),
                new TestDeck()
                        .block("GOFT", "AA  1", "")
                        .read()
                        .printout()
                        .series()
                        .sources());
        assertHas("holds no source", new TestDeck().block("GOFT", "AA  2", "").warning());
        assertHas(
                "not connected", new TestDeck().block("COFT", "AA  1AA  3", "").warning());
        assertHas(
                "unknown element \"AB  1\"",
                new TestDeck().block("FOFT", "AB  1", "").warning());
    }
}
