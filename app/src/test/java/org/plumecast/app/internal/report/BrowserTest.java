package org.plumecast.app.internal.report;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.plumecast.app.internal.cli.Commands;
import org.plumecast.app.internal.report.page.Axis;
import org.plumecast.app.internal.report.page.Chart;
import org.plumecast.app.internal.report.page.Colour;
import org.plumecast.app.internal.report.page.Layer;
import org.plumecast.app.internal.report.page.Page;

/** Opens reports in Chromium. Skipped where there is none on the path. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class BrowserTest {
    /** Axes and grid lines are grey, so a chart has drawn if it has a visible shape in a colour of its data. */
    private static final String UNDRAWN = """
            [...document.querySelectorAll('.panel')].filter(panel => {
              const layers = JSON.parse(panel.querySelector('script').textContent).layers;
              const ofData = paint => layers.some(l => l.mark === 'cells' ? paint?.startsWith("rgb") : l.colour === paint);
              const shapes = [...panel.querySelectorAll('svg path, svg polyline, svg polygon, svg circle')]
                .filter(shape => ofData(shape.getAttribute('fill')) || ofData(shape.getAttribute('stroke')))
                .filter(shape => shape.getBBox().width + shape.getBBox().height > 0);
              return shapes.length === 0 || /NaN|Infinity|undefined/.test(
          panel.querySelector('.chart').innerHTML.replace(/base64,[^"]*/g, ''));
            }).map(panel => panel.querySelector('.chart').ariaLabel)""";

    private static final String EVERY_METHOD = """
            title: 'AWKWARD'
            parameters:
              koc: {set: chemical.koc, start: 0.1, prior: {loguniform: [0.04, 0.3]}}
              constructor: {set: chemical.half_life, start: 100 d, prior: {lognormal: {median: 90 d, sd_log10: 0.2}}}
              __proto__: {set: rock.SAND1.permeability, prior: {loguniform: [3.0e-12, 3.0e-11]}}
            outputs:
              W28: &well {quantity: CVOCAQ, element: "AA 28", unit: mg/L, times: {from: 30 d, to: 240 d, step: 30 d}}
              'AWKWARD': {<<: *well, element: "AA 41"}
              peak: {of: W28, reduce: max}
              arrival: {of: 'AWKWARD', reduce: {first_above: 0.1}}
            observations: {file: wells.csv, time_unit: d, error: {relative: 0.1, absolute: 0.001}}
            analyses:
              fit: {method: levenberg-marquardt, iterations: 3}
              search: {method: genetic, population: 6, generations: 2, polish: false}
              smoother: {method: ensemble-smoother, members: 10, assimilations: 2}
              risk: {method: monte-carlo, runs: 16, limits: {'AWKWARD': 0.4, arrival: 200 d}}
              linear: {method: fosm, from: fit, limits: {W28: 5}}
              near: {method: local-sensitivity}
              screen: {method: morris, trajectories: 3}
              ranking: {method: sobol, samples: 4}
            """.replace("AWKWARD", Folders.AWKWARD.replace("'", "''"));

    private Optional<Browser> started = Optional.empty();

    @BeforeAll
    void start(@TempDir Path scratch) throws IOException, InterruptedException {
        Optional<Path> program = Browser.find();
        assumeTrue(program.isPresent(), "no chromium on the path");
        started = Optional.of(new Browser(program.orElseThrow(), scratch));
    }

    @AfterAll
    void stop() {
        started.ifPresent(Browser::close);
    }

    private Browser browser() {
        return started.orElseThrow();
    }

    /** Gives the page's text. */
    private String openAndCheck(Path folder) throws IOException, InterruptedException {
        return openAndCheck(browser(), folder);
    }

    static String openAndCheck(Browser browser, Path folder) throws IOException, InterruptedException {
        Path file = folder.resolve(ReportFile.NAME);
        browser.open(file);
        assertEquals("[]", browser.evaluate(UNDRAWN).toString());
        assertEquals(List.of(), browser.console());
        assertEquals(
                List.of(file.toUri().toString()),
                browser.requests().stream()
                        .filter(url -> !url.startsWith("data:image/png;"))
                        .toList());
        String text = browser.evaluate("document.body.innerText").asText();
        assertFalse(
                Pattern.compile("\\b(NaN|Infinity|null|undefined)\\b")
                        .matcher(text)
                        .find(),
                text);
        return text;
    }

    @Test
    void theChecksSeeAnEmptyChartAnErrorAndARequest(@TempDir Path folder) throws IOException, InterruptedException {
        Page page = new Page("Faulty", "");
        page.chapter("Charts");
        double[] none = {Double.NaN};
        page.figure(
                "Empty",
                "",
                List.of(new Chart("", new Axis("x"), new Axis("y")).with(Layer.line(Colour.BLUE, none, none))));
        String faulty = new String(page.html(), StandardCharsets.UTF_8)
                .replace("</body>", "<script>missing()</script><link rel=stylesheet href=absent.css></body>")
                .replace("style-src", "style-src file:");
        browser().open(Files.writeString(folder.resolve("faulty.html"), faulty));
        assertEquals(1, browser().evaluate(UNDRAWN).size());
        assertTrue(browser().console().toString().contains("missing is not defined"));
        assertTrue(browser().requests().toString().contains("absent.css"));
    }

    @Test
    void everyChartOfEveryMethodDrawsAndNamesStayText(@TempDir Path folder) throws IOException, InterruptedException {
        Files.writeString(
                folder.resolve("wells.csv"),
                "output,time,value\nW28,30,<0.005\nW28,90,0.08\nW28,150,5\nW28,180,7\nW28,240,2\n"
                        + CSVFormat.RFC4180.format(Folders.AWKWARD, 240, 4.5));
        Folders.study(folder, 0, EVERY_METHOD);
        String text = openAndCheck(folder.resolve("out"));
        for (String expected : List.of(
                "Observed and simulated",
                "Non-detect",
                "Residuals",
                "History of the objective",
                "Before and after calibration",
                "Correlations between",
                "Observed against simulated",
                "Pairs of parameters",
                "Forecast over time",
                "Forecast against the limit",
                "Distribution of the outcomes",
                "Chance of exceeding the limit over time",
                "Convergence",
                "Tornado chart",
                "The Morris plane",
                "Sobol indices",
                "Sensitivity over time",
                "Health of the runs",
                "SHA-256")) {
            assertTrue(text.contains(expected), expected);
        }
        assertEquals(Folders.AWKWARD, browser().evaluate("document.title").asText());
        assertEquals(0, browser().evaluate("document.images.length").asInt());
        String labels = browser()
                .evaluate("[...document.querySelectorAll('svg text')].map(t => t.textContent).join()")
                .asText();
        assertTrue(labels.contains("__proto__") && labels.contains("</script><img"), labels);
    }

    @ParameterizedTest
    @CsvSource({
        "tce-column/1-spill.dat, Profiles",
        "fractured-clay/fractures.dat, share a centre",
        "vapour-extraction/extraction.dat, Radius (m)",
        "radial-heat/1-run.dat, Temperature"
    })
    void theChartsOfAForwardRunDraw(String deck, String expected, @TempDir Path folder)
            throws IOException, InterruptedException {
        Commands.run(0, "simulate", Folders.SAMPLES.resolve(deck), "--out", folder);
        assertTrue(openAndCheck(folder).contains(expected), expected);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 12, 240})
    void theSliderMovesAPointAProfileAndASlice(int elements, @TempDir Path folder)
            throws IOException, InterruptedException {
        Folders.forwardRun(
                folder,
                elements,
                3,
                i -> new double[] {i % 12, i / 60, i / 12 % 5},
                (at, printout) -> printout * (1 + at[0]));
        assertTrue(openAndCheck(folder).contains(" at 3 s"));
        String water = "document.querySelector('[aria-label*=\"VOC in water\"]')";
        String shapes = "[..." + water
                + ".querySelectorAll('svg *')].map(e => e.outerHTML.replace(/zr\\d+-c\\d+/g, '')).join()";
        JsonNode before = browser().evaluate(shapes);
        browser().evaluate("slider.value = 0; slider.dispatchEvent(new Event('input'))");
        assertNotEquals(before, browser().evaluate(shapes));
        assertTrue(browser().evaluate(water + ".parentNode.innerText").asText().contains(" at 1 s"));
        assertEquals("[]", browser().evaluate(UNDRAWN).toString());
        assertEquals(List.of(), browser().console());
    }
}
