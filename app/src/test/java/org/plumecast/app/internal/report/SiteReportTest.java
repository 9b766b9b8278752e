package org.plumecast.app.internal.report;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.plumecast.app.internal.cli.Commands;
import org.plumecast.app.internal.report.stored.StoredRow;
import org.plumecast.ensemble.internal.store.Summaries;

/** The report of one small site that has every chapter. Its grid is uneven, in feet, and turned by a right angle. */
class SiteReportTest {
    private static final Path STUDY = Path.of("src/test/resources/org/plumecast/app/report/study.yaml");
    private static final Pattern NUMBER = Pattern.compile("-?\\d+(\\.\\d+)?");

    @TempDir
    static Path folder;

    private static String printed = "";
    private static String html = "";

    @BeforeAll
    static void run() throws IOException {
        printed = Commands.run(0, "run", STUDY, "--out", folder, "--master", "threads");
        html = Folders.html(folder);
    }

    private static StoredRow stored(String table, Predicate<StoredRow> wanted) {
        List<StoredRow> rows = new ArrayList<>();
        StoredRow.forEach(folder.resolve(table + ".parquet"), rows::add);
        return rows.stream().filter(wanted).reduce((earlier, later) -> later).orElseThrow();
    }

    private static List<String> row(String table, String... firstCells) {
        return Folders.table(html, table).stream()
                .filter(row -> row.subList(0, firstCells.length).equals(List.of(firstCells)))
                .findFirst()
                .orElseThrow();
    }

    /** Each number of the text is the stored one, rounded to the digits that it shows. */
    private static void assertPrints(String text, double... stored) {
        List<BigDecimal> shown = NUMBER.matcher(text)
                .results()
                .map(number -> new BigDecimal(number.group()).stripTrailingZeros())
                .toList();
        assertEquals(stored.length, shown.size(), text);
        for (int i = 0; i < stored.length; i++) {
            assertEquals(
                    stored[i],
                    shown.get(i).doubleValue(),
                    Math.min(shown.get(i).ulp().doubleValue() / 2, Math.abs(stored[i]) / 20) + 1e-9,
                    text);
        }
    }

    /** The two ends of a band or a bar at one of its points; a negative place counts from the last. */
    private static void assertDraws(JsonNode layer, String low, String high, int place, double lower, double upper) {
        int index = Math.floorMod(place, layer.path(low).size());
        assertEquals(lower, layer.path(low).path(index).asDouble(), 1e-5 * Math.abs(lower));
        assertEquals(upper, layer.path(high).path(index).asDouble(), 1e-5 * Math.abs(upper));
    }

    @Test
    void aMeasurementsBandIsTheSameInItsTableItsCurveAndItsBar() throws IOException {
        List<JsonNode> rounds = Folders.figure(html, "Concentration against distance");
        for (boolean heldOut : new boolean[] {false, true}) {
            StoredRow band = stored(
                    heldOut ? "fit/validation" : "fit/predictive",
                    row -> row.text("output").equals("MW-2"));
            String name = heldOut ? "90 % band of a prediction" : "90 % band of a measurement";
            double lower = band.number("lower");
            double upper = band.number("upper");

            assertPrints(
                    row("Every observation", "MW-2", heldOut ? "2008-01-01" : "2004-01-01")
                            .get(5),
                    lower,
                    upper);
            assertDraws(Folders.layer(Folders.chart(html, "MW-2"), name), "y", "y2", -1, lower, upper);
            JsonNode bars = Folders.layer(rounds.get(heldOut ? 2 : 1), name);
            assertDraws(bars, "y", "y2", 1, lower, upper);
            assertEquals(150, bars.at("/x/1").asDouble(), 1e-3, "feet down the flow");
        }
        assertEquals(
                row("Every observation", "MW-2", "2008-01-01").subList(0, 6),
                row("Predictions of the observations", "MW-2").subList(0, 6));
    }

    @Test
    void aChancesIntervalIsTheSameInTheAnswerTheTablesTheCurvesAndTheBar() throws IOException {
        JsonNode chance = Summaries.read(folder.resolve("risk/summary.json")).at("/limits/fence");
        double lower = 100 * chance.path("lower").asDouble();
        double upper = 100 * chance.path("upper").asDouble();

        String interval = row("The chance of exceeding each limit", "fence").get(3);
        assertPrints(interval, lower, upper);
        assertTrue(printed.contains("(95 % interval: " + interval + ")"), printed);
        assertTrue(Folders.table(html, "The cases side by side").get(0).get(1).endsWith("(" + interval + ")"));
        assertDraws(
                Folders.layer(
                        Folders.figure(html, "Chance of exceeding the limit over time")
                                .get(0),
                        "95 % interval"),
                "y",
                "y2",
                -1,
                lower,
                upper);
        assertDraws(
                Folders.layer(Folders.figure(html, "Convergence").get(0), "95 % interval"),
                "y",
                "y2",
                -1,
                lower,
                upper);
        assertDraws(
                Folders.layer(
                        Folders.figure(html, "Distribution of the outcomes").get(1), "95 % interval of the chance"),
                "y",
                "y2",
                0,
                lower,
                upper);
    }

    @Test
    void soAreThoseOfAForecastAnEstimateAndACandidate() throws IOException {
        StoredRow last = stored("risk/statistics", row -> row.text("output").equals("fence"));
        List<String> range = row("The range of each output", "fence (µg/L)");
        assertPrints(range.get(2) + " " + range.get(4), last.number("p05"), last.number("p95"));
        assertDraws(
                Folders.layer(Folders.figure(html, "Forecast against the limit").get(0), "5th to 95th percentile"),
                "y",
                "y2",
                -1,
                last.number("p05"),
                last.number("p95"));

        StoredRow estimate =
                stored("fit/estimates", row -> row.text("parameter").equals("decay"));
        double[] years = DoubleStream.of(estimate.number("lower"), estimate.number("upper"))
                .map(seconds -> seconds / 31_557_600)
                .toArray();
        assertPrints(row("The estimates", "decay").get(3), years);
        assertDraws(
                Folders.layer(Folders.figure(html, "Before and after").get(0), "95 % interval"),
                "x",
                "x2",
                0,
                years[0],
                years[1]);

        for (int end = 0; end < 2; end++) {
            double tail = end == 0 ? 0.025 : 0.975;
            StoredRow curve = stored(
                    "fit/distributions",
                    row -> row.text("parameter").equals("decay") && Math.abs(row.number("probability") - tail) < 1e-9);
            assertEquals(
                    years[end],
                    curve.number("posterior") / 31_557_600,
                    1e-3 * years[end],
                    "the quantile that the curve is drawn from");
        }

        StoredRow worth = stored("worth/candidates", row -> true);
        assertEquals(
                Math.round(100 * worth.number("lower")) + " % to " + Math.round(100 * worth.number("upper")) + " %",
                row("The candidates", "new").get(4));
        assertDraws(
                Folders.layer(
                        Folders.figure(html, "The worth of the candidates").get(0), "95 % interval"),
                "x",
                "x2",
                0,
                100 * worth.number("lower"),
                100 * worth.number("upper"));
    }

    @Test
    void itOpensWithTheAnswerItsVerdictAndAMapOnTheGridsAxes() throws IOException {
        List<Integer> places = Stream.of(
                        "The chance that “fence”",
                        "class=\"trust",
                        "Figure 1. The chance that trichloroethylene in water exceeds 80",
                        "<h2>The site")
                .map(html::indexOf)
                .toList();
        assertEquals(places.stream().filter(place -> place > 0).sorted().toList(), places);
        assertTrue(
                printed.contains("held 2 of 3 later observations") && !printed.contains("Calibrated and tested"),
                printed);

        JsonNode map = Folders.figure(html, "The chance that trichloroethylene").get(0);
        assertEquals(90, map.at("/map/north").asDouble());
        assertEquals("ft", map.at("/map/unit").asText());
        JsonNode wells = Folders.layer(map, "Well");
        assertEquals("MW-2", wells.at("/labels/1").asText());
        assertArrayEquals(
                new double[] {150, 10},
                new double[] {wells.at("/x/1").asDouble(), wells.at("/y/1").asDouble()},
                1e-3);

        JsonNode picture = map.at("/layers/0");
        BufferedImage image = ImageIO.read(new ByteArrayInputStream(
                Base64.getDecoder().decode(picture.path("png").asText())));
        assertEquals(
                "[-100,550]",
                IntStream.of(0, 1)
                        .mapToObj(end -> "" + picture.path("x").path(end).asInt())
                        .collect(Collectors.joining(",", "[", "]")));
        assertEquals(
                0xffdd3497, image.getRGB(image.getWidth() * 100 / 650, image.getHeight() / 2), "certain at the source");
        assertEquals(0xffffffff, image.getRGB(0, 0), "and nil in a corner");
    }

    @Test
    void itStatesTheModelAndTheDataInTheStudysOwnTerms() {
        assertEquals(
                List.of("sand", "the rest", "15 ft/d × [speed]"),
                row("Soils", "sand").subList(0, 3));
        assertEquals("2 ft/d", row("Soils", "silt").get(2));
        assertEquals(
                List.of("trichloroethylene", "", "", "60 L/kg", "[decay]"),
                row("Chemicals", "trichloroethylene").subList(0, 5));
        assertEquals(
                List.of("water held at 2 mg/L", "2000-01-01", "the end"),
                row("Sources", "sump").subList(2, 5));
        assertEquals(List.of("MW-2", "9990 ft", "20150 ft", "310 to 320 ft", "150 ft", "10 ft"), row("Wells", "MW-2"));
        assertTrue(html.contains("<p>The site and its observations are synthetic.</p>"));
        assertTrue(html.contains("It is 324.5 ft at the grid's origin"));
        assertTrue(html.contains("The soil above the water table") && !html.contains("The products into which"));

        assertEquals(
                List.of("", "1", "Set aside: another analyte (Chloroform)", "line 10"),
                row("What became of each row", ""));
        assertEquals(
                "Lognormal; one standard deviation is a factor of 1.5",
                Folders.table(html, "The error model").get(0).get(1));
        assertEquals("< 20", row("Every observation", "MW-3", "2002-01-01").get(3));
        assertEquals(
                "Held back, outside the band",
                row("Every observation", "MW-3", "2008-01-01").get(6));
    }

    @Test
    void eachScenarioHasItsOwnColumnCurveAndMap() throws IOException {
        StoredRow removed = stored(
                "risk/scenarios/pump/statistics", row -> row.text("output").equals("removed"));
        List<String> cells = row("The cases side by side", "removed\nMedian at 2020-01-01");
        assertTrue(cells.get(1).startsWith("0 kg") && cells.get(2).startsWith("0 kg"), cells.toString());
        assertPrints(cells.get(3).lines().findFirst().orElseThrow(), removed.number("p50"));

        StoredRow dug = stored(
                "risk/scenarios/dig/statistics", row -> row.text("output").equals("fence"));
        assertDraws(
                Folders.layer(Folders.figure(html, "The forecast in each case").get(0), "dig"),
                "y",
                "y",
                -1,
                dug.number("p50"),
                dug.number("p50"));
        List<JsonNode> maps =
                Folders.figure(html.substring(html.indexOf("<h2>Scenarios")), "The chance that trichloroethylene");
        assertEquals(
                3, maps.stream().map(map -> map.at("/layers/0/png")).distinct().count());
    }

    @Test
    void everyFigureDrawsAndEachImageFillsItsFrame(@TempDir Path scratch) throws IOException, InterruptedException {
        Optional<Path> program = Browser.find();
        assumeTrue(program.isPresent(), "no chromium on the path");
        try (Browser browser = new Browser(program.orElseThrow(), scratch)) {
            String text = BrowserTest.openAndCheck(browser, folder);
            JsonNode ends = browser.evaluate("""
        [...document.querySelectorAll('.panel script')].map(data => JSON.parse(data.textContent)).filter(chart => chart.square)
          .flatMap(chart => [400, 820].map(width => layOut(chart, width))).map(({ x, y }) => x.min === y.min && x.max === y.max)""");
            assertEquals("[true,true]", ends.toString(), "observed and simulated share their scale");
            Stream.of(
                            "100 ft",
                            "A′",
                            "The chemical and its daughters",
                            "Where the candidates lie",
                            "Pairs of parameters")
                    .forEach(part -> assertTrue(text.contains(part), part));
            assertEquals(
                    "[\"none\"]",
                    browser.evaluate(
                                    "[...new Set([...document.querySelectorAll('image')].map(image => image.getAttribute('preserveAspectRatio')))]")
                            .toString());
        }
    }
}
