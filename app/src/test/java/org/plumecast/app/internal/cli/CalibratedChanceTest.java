package org.plumecast.app.internal.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.plumecast.app.StudyResult;
import org.plumecast.app.benchmark.PosteriorsBenchmark;

/** Chances after a calibration, through the simulator and as a user reads them. */
class CalibratedChanceTest {
    private static final Path SAMPLES = Path.of("../samples/posteriors").toAbsolutePath();

    @TempDir
    Path folder;

    /** A study of the samples, changed, with other analyses. */
    private Path study(String name, UnaryOperator<String> change, String analyses) throws IOException {
        for (String file : List.of("column.dat", name + ".csv")) {
            Files.copy(SAMPLES.resolve(file), folder.resolve(file), StandardCopyOption.REPLACE_EXISTING);
        }
        String text = Files.readString(SAMPLES.resolve(name + ".yaml"));
        return Files.writeString(
                folder.resolve("study.yaml"),
                change.apply(text.substring(0, text.indexOf("analyses:"))) + "analyses:\n" + analyses.indent(2));
    }

    private Path out() {
        return folder.resolve("out");
    }

    @Test
    void withTwoModesOnlyTheSampleIsBelieved() throws IOException {
        String printed =
                Session.run(study("two-modes", text -> text, """
                sample: {method: bayesian}
                search: {method: levenberg-marquardt}
                single: {method: levenberg-marquardt, starts: 1}
                good: {method: monte-carlo, from: sample, limits: {peak: 20}}
                bad: {method: monte-carlo, runs: 100, from: search, limits: {peak: 20}}
                blind: {method: monte-carlo, runs: 100, from: single, limits: {peak: 20}}
                """), out()).out();
        StudyResult result = StudyResult.open(out());
        assertEquals(0.496, result.exceedance("good", "peak").value(), 0.05);
        assertEquals(List.of(), result.caveats("good"));
        assertTrue(result.caveats("bad").toString().contains("Another start fits about as well"), printed);
        assertTrue(
                printed.contains(
                        "bad: The chance that “peak” exceeds 20 µg/L came out as 0 %, but this cannot be relied on.\n"),
                printed);
        assertFalse(printed.contains("blind: The chance that “peak” exceeds 20 µg/L is"), printed);
        assertTrue(printed.contains("Believe “good”."), printed);
        String page = Files.readString(out().resolve("report.html"));
        assertTrue(page.substring(0, page.indexOf("<h2>Warnings")).contains("Another start fits about as well"));
    }

    @Test
    void aLinearisedFitIsReweightedToTheExactChance() throws Exception {
        StudyResult result = PosteriorsBenchmark.run(SAMPLES, "triangular-prior", "levenberg-marquardt", 1, folder);
        assertTrue(result.exceedance("risk", "peak").contains(0.42));
        assertFalse(PosteriorsBenchmark.isRefused(result));
        assertEquals(0.060, result.estimate("fit", "koc").lower(), 0.005);
        assertEquals(0.136, result.estimate("fit", "koc").upper(), 0.01);
    }

    @Test
    void whatAChainForgetsIsSaidBesideTheAnswer() throws IOException {
        String printed =
                Session.run(study("relative-errors", text -> text, """
                a: {method: levenberg-marquardt, parameters: [koc]}
                b: {method: levenberg-marquardt, parameters: [half_life], from: a}
                chained: {method: monte-carlo, runs: 60, from: b, limits: {peak: 7}}
                """), out()).out();
        String answer = printed.substring(printed.indexOf("chained: "), printed.indexOf("\na: "));
        assertTrue(answer.contains("cannot be relied on") && answer.contains("learnt of koc is forgotten"), answer);
    }

    @Test
    void correlatedResidualsAreFoundEstimatedAndPredicted() throws IOException {
        String fit = "fit: {method: levenberg-marquardt}";
        Session.run(study("serial-correlation", text -> text.replace(", correlation_time: 134 d", ""), fit), out());
        assertTrue(
                StudyResult.open(out()).caveats("fit").toString().contains("Set error.correlation_time to estimate"));

        String printed = Session.run(
                        study(
                                "serial-correlation",
                                text -> text.replaceAll("error: .*", "error: estimate\n  fit_until: 900 d"),
                                fit),
                        out())
                .out();
        StudyResult result = StudyResult.open(out());
        assertEquals(56, result.number("fit", "observations"));
        assertEquals(16, result.number("fit", "validation", "count"));
        assertTrue(result.number("fit", "validation", "coverage") >= 0.75, printed);
        assertTrue(
                result.number("fit", "errors", "concentrations", "correlation_time", "lower") > 30 * 86_400, printed);
        assertFalse(result.caveats("fit").toString().contains("correlat"), printed);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "error: {factor: 0.3}|expected a factor above 1",
                "error: {factor: 2, relative: 0.1}|not both",
                "error: {factor: 2, offset: 0.2}|expected a factor above 1",
                "error: {factor: 2, relative_to: observed}|relative_to goes with a relative error",
                "error: {factor: 2, correlation_time: 90}|a time with its unit",
                "error: {factor: 2, head: {factor: 2}}|a head is an elevation",
                "error: estimated|expected estimate, or keys",
                "fit_until: 1 d|none is left to fit",
                "decimal_mark: point|give error: estimate"
            })
    void aMistakeInTheErrorsIsRefusedByName(String line, String words) throws IOException {
        Path study = study("two-modes", text -> text.replaceAll("error: .*", line), "fit: {method: bayesian}");
        String printed = Session.of("check", study).expect(ExitStatus.BAD_INPUT).err();
        assertTrue(printed.contains(words) && printed.contains("study.yaml:"), printed);
    }

    @Test
    void headsAndConcentrationsKeepTheirOwnErrorsAndAnswersTheirUnits() throws IOException {
        Files.writeString(folder.resolve("wells.csv"), "output,time,value\nc,5 y,900\nc,6 y,1200\nh,5 y,111.9\n");
        String text = """
            model:
              site:
                site: 1
                start_date: 2000-01-01
                end: 10 y
                chemical: {name: benzene}
                grid: {x: {from: 0, to: 100, cells: 10}, y: [-10, 10], z: [0, 5]}
                soils: {sand: {conductivity: 20 ft/d, porosity: 0.3, dispersivity: {longitudinal: 10}}}
                groundwater: {head: 112, gradient: 0.004}
                sources: {sump: {box: {x: [10, 20]}, mass_rate: 3 g/d}}
                wells: {A: {at: [45, 0]}}
            parameters:
              k: {set: site.soils.sand.conductivity, prior: {lognormal: {median: 30 ft/d, sd_log10: 0.5}}}
            outputs:
              c: {quantity: CVOCAQ, well: A, unit: ug/L, times: [2007-01-01, 2009-01-01]}
              h: {quantity: HEAD, well: A}
            observations: {file: wells.csv, error: {factor: 2}}
            analyses:
              fit: {method: levenberg-marquardt, starts: 2}
              risk: {method: monte-carlo, runs: 30, from: fit, limits: {c: 1000}}
            """;
        Path study = Files.writeString(folder.resolve("study.yaml"), text);
        assertTrue(Session.of("check", study).expect(ExitStatus.BAD_INPUT).err().contains("head: 5 cm"));
        String printed = Session.run(
                        Files.writeString(study, text.replace("factor: 2", "factor: 2, head: 5 cm")), out())
                .out();
        StudyResult result = StudyResult.open(out());
        assertEquals(
                Math.pow(result.number("fit", "misfit", "h", "rms") / 0.05, 2),
                result.number("fit", "misfit", "h", "objective"),
                1e-9);
        assertTrue(printed.contains("up to 2009-01-01") && printed.contains("ft/d (95 % interval"), printed);
    }
}
