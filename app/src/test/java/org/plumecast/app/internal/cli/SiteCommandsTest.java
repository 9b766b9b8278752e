package org.plumecast.app.internal.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertLinesMatch;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.plumecast.app.StudyResult;
import org.plumecast.simulator.internal.mesh.MapFrame;

/** Site files through every command. */
class SiteCommandsTest {
    private static final double YEAR = 365.25 * 86_400;

    private static final String SITE = """
            site: 1
            start_date: 2000-01-01
            end: 2010-01-01
            chemical: {name: TCE, koc: 95 L/kg, half_life: 3 y}
            grid:
              x: {from: -30.48, to: 152.4, cells: 18}
              y: {from: -60.96, to: 60.96, cells: 12}
              z: [0, 3.048, 6.096]
            soils:
              sand: {conductivity: 9.144 m/d, porosity: 0.3, foc: 0.001,
                     dispersivity: {longitudinal: 9.144, transverse: 1.524, vertical: 0.3048}}
              silt: {conductivity: 1e-4 cm/s, porosity: 0.4, texture: silt loam, polygon: [[30, -60], [60, -60], [45, -10]]}
            groundwater: {head: 9.144, gradient: 0.003, direction: 10, recharge: 100 mm/y}
            sources:
              sump: {box: {x: [-3.048, 3.048], y: [-3.048, 3.048]}, mass_rate: 0.45359237 g/d, from: 2001-01-01, to: 6 y, half_life: 9 y}
            wells:
              MW-1: {at: [60.96, 9.144], screen: [1.524, 4.572]}
              EW-1: {at: [91.44, 15.24], pumping: 3.785411784 L/min, from: 2005-01-01}
            """;

    @TempDir
    Path folder;

    private Path write(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }

    /** The concentration and head of each well at the end. */
    private List<Double> simulate(Path site) throws IOException {
        Path out = folder.resolve(site.getFileName() + ".out");
        Session.of("simulate", site, "--out", out).expect(ExitStatus.DONE);
        List<Map<String, String>> rows = Tables.of(Files.readString(out.resolve("well-series.csv")));
        return rows.subList(rows.size() - 2, rows.size()).stream()
                .flatMap(row -> Stream.of(Tables.number(row, "CVOCAQ"), Tables.number(row, "HEAD")))
                .toList();
    }

    private static void assertSame(List<Double> expected, List<Double> found, double share) {
        assertEquals(expected.size(), found.size());
        IntStream.range(0, found.size()).forEach(i -> assertEquals(1, found.get(i) / expected.get(i), share));
    }

    @Test
    void feetGallonsAndAFileOfWellsGiveWhatMetresDo() throws IOException {
        write(
                "wells.csv",
                "Survey of 2003\n\nWell ID;Easting;Northing;Screen top;Screen bottom\nMW-1;200,0;30;15;5\nEW-1;300;50;;\n");
        String feet = SITE.replace("end: 2010", "length_unit: ft\nend: 2010")
                .replace("-30.48, to: 152.4", "-100, to: 500")
                .replace("-60.96, to: 60.96", "-200, to: 200")
                .replace("[0, 3.048, 6.096]", "[20, 10, 0]")
                .replace("9.144 m/d", "30 ft/d")
                .replace("9.144, transverse: 1.524, vertical: 0.3048", "30, transverse: 5, vertical: 1")
                .replace("[[30, -60], [60, -60], [45, -10]]", "[[30 m, -60 m], [60 m, -60 m], [45 m, -10 m]]")
                .replace("head: 9.144", "head: 30")
                .replace("[-3.048, 3.048]", "[-10, 10]")
                .replace("0.45359237 g/d", "0.001 lb/d")
                .replace("MW-1: {at: [60.96, 9.144], screen: [1.524, 4.572]}", "file: wells.csv")
                .replace("at: [91.44, 15.24], pumping: 3.785411784 L/min", "pumping: 1 gpm");
        assertSame(simulate(write("metres.yaml", SITE)), simulate(write("feet.yaml", feet)), 1e-6);
        String understood = Session.of("check", folder.resolve("feet.yaml"))
                .expect(ExitStatus.DONE)
                .out();
        for (String wanted : List.of(
                "18 x 12 x 2 = 432 cells",
                "pore velocity 0.3 ft/d, retardation 1.59",
                "grid Peclet numbers 1.12 along x",
                "pumps 1 gpm from 2005-01-01 on",
                "202 ft down the flow from sump and 5.19 ft aside; travel time along the flow 2.929 y")) {
            assertTrue(understood.contains(wanted), understood);
        }
    }

    @Test
    void theEquivalentDeckGivesTheSamePlume() throws IOException {
        simulate(write("site.yaml", SITE));
        Path deck = folder.resolve("site.yaml.out/equivalent-deck.dat");
        Session.of("simulate", deck, "--out", folder.resolve("deck")).expect(ExitStatus.DONE);
        List<Map<String, String>> ofSite = Tables.of(Files.readString(folder.resolve("site.yaml.out/elements.csv")));
        List<Map<String, String>> ofDeck = Tables.of(Files.readString(folder.resolve("deck/elements.csv")));
        assertEquals(ofSite.size(), ofDeck.size());
        double peak = ofSite.stream()
                .mapToDouble(row -> Tables.number(row, "CVOCAQ"))
                .max()
                .orElseThrow();
        for (int i = 0; i < ofSite.size(); i++) {
            assertEquals(Tables.number(ofSite.get(i), "CVOCAQ"), Tables.number(ofDeck.get(i), "CVOCAQ"), 2e-3 * peak);
        }
    }

    @Test
    void checkListsEveryMistakeWithItsLine() throws IOException {
        String wrong = SITE.replace("name: TCE", "name: TCF")
                .replace("porosity: 0.4", "porosity: 40")
                .replace("gradient:", "gradiant:")
                .replace("to: 6 y", "to: 1999-01-01")
                .replace("[60.96, 9.144]", "[600, 9]")
                .replace("9.144 m/d", "9.144");
        List<String> mistakes = Session.of("check", write("site.yaml", wrong))
                .expect(ExitStatus.BAD_INPUT)
                .err()
                .lines()
                .toList();
        List<String> wanted = List.of(
                ":4:.*unknown chemical.*",
                ":10:.*a bare number is in m/s.*",
                ":12:.*at most 1",
                ":13:.*did you mean \"gradient.*",
                ":15:.*before the start.*",
                ":17:.*outside the grid");
        assertLinesMatch(wanted.stream().map(each -> ".*site.yaml" + each).toList(), mistakes);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            site: 1                   | site: 2                                      | needs a newer Plumecast
            start_date: 2000-01-01    | title: no date                               | a date needs the site's start_date
            cells: 18                 | cells: 100000                                | more than the limit of 2000000
            half_life: 3 y            | half_life: 2003-01-01                        | expected a length of time
            mass_rate: 0.45359237 g/d | concentration: 5                             | water dissolves only
            mass_rate: 0.45359237 g/d | mass_rate: 1 g/d, concentration: 5 mg/L      | not both
            mass_rate: 0.45359237 g/d | napl_mass: 1 kg                              | NAPL is placed at once
            from: 2001-01-01          | from: 2001                                   | write a date, as in 2001-01-01
            from: 2001-01-01          | from: 3/4/2001                               | a date as in 2019-03-01
            head: 9.144               | head: -9                                     | a head is an elevation
            [1.524, 4.572]            | [-20, -10]                                   | a screen is given by elevations
            texture: silt loam        | texture: slit                                | did you mean "silt"
            pumping: 3.785411784 L/min, from | from                                  | this well has no pumping
            """)
    void aMistakeIsNamed(String right, String wrong, String cause) throws IOException {
        assertTrue(SITE.contains(right));
        String said = Session.of("simulate", write("site.yaml", SITE.replace(right, wrong)))
                .expect(ExitStatus.BAD_INPUT)
                .err();
        assertTrue(said.contains(cause), said);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            longitudinal: 9.144 | longitudinal: 1 | too coarse for the dispersion
            transverse: 1.524   | transverse: 0.1 | too coarse for the transverse dispersivity
            transverse: 1.524   | transverse: 30  | too near a side boundary
            0.45359237 g/d      | 0.45            | a bare number is in kg/s
            3.785411784 L/min   | 3.8             | a bare number is in m3/s
            foc: 0.001          | foc: 0.1        | for a percentage write 0.1 %
            [60.96, 9.144]      | [150, 9]        | too near the boundary
            3.785411784 L/min   | 50 L/min        | its capture zone reaches the boundary
            """)
    void aDoubtIsWarnedOf(String sound, String doubtful, String warning) throws IOException {
        assertEquals("", Session.of("check", write("sound.yaml", SITE)).err());
        String said = Session.of("check", write("site.yaml", SITE.replace(sound, doubtful)))
                .expect(ExitStatus.DONE)
                .err();
        assertTrue(said.contains(warning), said);
    }

    @Test
    void aTurnedGridWithNoDirectionOfFlowIsWarnedOf() throws IOException {
        String turned = SITE.replace("grid:", "grid:\n  rotation: 5").replace(" direction: 10,", "");
        String said = Session.of("check", write("site.yaml", turned)).err();
        assertTrue(said.contains("the water flows east"), said);
    }

    @Test
    void aMisspeltWellIsToldFromTheFilesOwn() throws IOException {
        write("wells.csv", "well,x,y\nEW-1,91,15\n");
        String site = SITE.replace("EW-1: {at: [91.44, 15.24], ", "file: wells.csv\n  EW1: {");
        String said = Session.of("check", write("site.yaml", site))
                .expect(ExitStatus.BAD_INPUT)
                .err();
        assertTrue(said.contains("did you mean \"EW-1\""), said);
    }

    private Path study(String parameter, String rest) throws IOException {
        write("site.yaml", SITE);
        return write("study.yaml", "model: {site: site.yaml}\nparameters:\n  p: " + parameter + "\n" + rest);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            chemical.half_life           | 180   | 180 d
            chemical.koc                 | 95    | 95 L/kg
            site.soils.sand.conductivity | 0.5   | 0.5 m/d
            site.sources.sump.mass_rate  | 2     | 2 g/d
            chemical.koc                 | 0.095 |
            site.soils.sand.conductivity | 1e-6  |
            """)
    void aPriorThatLacksItsUnitIsRefused(String target, String median, @Nullable String meant) throws IOException {
        Path study = study("{set: " + target + ", prior: {lognormal: {median: " + median + ", sd_log10: 0.2}}}", """
                outputs:
                  c: {quantity: CVOCAQ, well: MW-1}
                analyses:
                  risk: {method: fosm}
                """);
        String said = Session.of("check", study)
                .expect(meant == null ? ExitStatus.DONE : ExitStatus.BAD_INPUT)
                .err();
        assertTrue(meant == null || said.contains("as in " + meant), said);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            chemical.half_life, bounds: [1, 5 y]                               | 5 y        | the bare number 1 would be in s
            site.sources.sump.from, prior: {normal: {mean: 2002-01-01, sd: 2}} | 5 y        | the bare number 2 would be in s
            chemical.half_life, bounds: [2001-01-01, 2005-01-01]               | 5 y        | not a date
            chemical.half_life, bounds: [1 y, 5 y]                             | [2, 5]     | write its unit, as in 5 y
            chemical.half_life, bounds: [1 y, 5 y]                             | 2011-01-01 | the site's end, 2010-01-01
            """)
    void aTimeThatCannotBeMeantIsRefused(String parameter, String times, String cause) throws IOException {
        Path study = study(
                "{set: " + parameter + "}",
                "outputs:\n  c: {quantity: CVOCAQ, well: MW-1, times: " + times
                        + "}\nanalyses:\n  risk: {method: fosm}\n");
        String said = Session.of("check", study).expect(ExitStatus.BAD_INPUT).err();
        assertTrue(said.contains(cause), said);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"1 091,44", "1.091,44", "1 091.44"})
    void aCoordinateMayHaveItsThousandsMarked(String easting) throws IOException {
        write("wells.csv", "well;x;y\nMW-1;" + easting + ";0\n");
        String site = SITE.replace("grid:", "grid:\n  origin: [1000, 0]").replaceFirst("(?s)  silt:.*", "")
                + "groundwater: {head: 9, gradient: 0.003}\nsources: {s: {box: {x: [995, 1005]}, mass_rate: 1 g/d}}\nwells: {file: wells.csv}\n";
        String said = Session.of("check", write("site.yaml", site))
                .expect(ExitStatus.DONE)
                .out();
        assertTrue(said.contains("91.4 m down the flow"), said);
    }

    @Test
    void wellsInAnotherCodePageAreNotMisreadInSilence() throws IOException {
        Files.writeString(folder.resolve("wells.csv"), "well,x,y\nСкв-1,50,0\n", Charset.forName("windows-1251"));
        String site = SITE.replaceFirst("(?s)\nwells:.*", "\nwells: {file: wells.csv}\n");
        String said = Session.of("check", write("site.yaml", site))
                .expect(ExitStatus.DONE)
                .err();
        assertTrue(said.contains("wells.csv:2:1: the file is not UTF-8"), said);
    }

    @Test
    void whatAWellPumpsGetsAWarningWhereItNeverDoes() throws IOException {
        String rest = """
        outputs: {idle: {quantity: VOC_RATE, well: MW-1}, busy: {quantity: VOC_RATE, well: EW-1}}
        analyses: {slopes: {method: local-sensitivity}}
        """;
        String said = Session.of("check", study("{set: site.soils.sand.porosity}", rest))
                .expect(ExitStatus.DONE)
                .err();
        assertTrue(said.contains("MW-1 does not pump") && !said.contains("EW-1 does not"), said);
        said = Session.of("check", study("{set: site.wells.MW-1.pumping}", rest))
                .expect(ExitStatus.DONE)
                .err();
        assertFalse(said.contains("does not pump"), said);
    }

    @Test
    void aSamplingRoundSharesOneChartAndWarningsKeepTheUsersUnit() throws IOException {
        write("round.csv", "well,date,value,unit\nMW-1,2004-06-01,90,ppb\nEW-1,2004-06-01,1,ppb\n");
        Path study = study("{set: site.sources.sump.mass_rate, start: 1.5 lb/y, bounds: [1 lb/y, 2 lb/y]}", """
                outputs:
                  later: {quantity: CVOCAQ, at: [50, 0, 1], times: {from: 2001-01-01, to: 2004-01-01, step: 1 y}}
                observations: {file: round.csv, error: {relative: 0.1}}
                analyses:
                  fit: {method: levenberg-marquardt}
                """);
        assertTrue(Session.of("check", study).out().contains("4 times from 2001-01-01 to 2004-01-01"));
        String said = Commands.run(0, "run", study, "--out", folder.resolve("out"), "--master", "threads");
        String html = Files.readString(folder.resolve("out/report.html")).replace('\u00a0', ' ');
        assertTrue(html.contains("<h4>Sampled once: 2004-06-01</h4>"));
        assertTrue(html.matches("(?s).*\"names\":\\[\"(MW|EW)-1\",\"(MW|EW)-1\"].*"));
        assertTrue(said.contains("the data allow 1 lb/y to 2 lb/y."), said);
    }

    @Test
    void whatInitPrintsRunsAsPrinted() throws IOException {
        Path site = write(
                "site.yaml",
                Session.of("init", "--site").expect(ExitStatus.DONE).out());
        Session init = Session.of("init", site).expect(ExitStatus.DONE);
        assertEquals("", init.err());
        Session.run(write("study.yaml", init.out()), folder.resolve("out"));
        StudyResult result = StudyResult.open(folder.resolve("out"));
        assertEquals(0, result.number("risk", "failed_runs"));
        assertTrue(result.exceedance("risk", "fence").value() > 0);
    }

    /** Wexler's plume with no decay, from 1e-8 kg/s that starts after two years, and the heads of its flow. */
    @Test
    void wellsOfAnExactPlumeGiveBackItsSourceAndNoDecay() throws IOException {
        StringBuilder wells = new StringBuilder();
        StringBuilder data = new StringBuilder("well,time (y),analyte,value,unit\n");
        MapFrame flow = new MapFrame(0, 0, 20);
        for (double[] at : new double[][] {{60, 0}, {100, 10}, {150, 0}, {200, -20}, {300, 0}}) {
            double[] onMap = flow.toMap(at[0], at[1]);
            wells.append("    W" + (int) at[0] + ": {at: [" + onMap[0] + ", " + onMap[1] + "]}\n");
            data.append("W" + (int) at[0] + ",5,water level," + (12 - 0.003 * at[0]) + ",m\n");
            for (int year = 4; year <= 12; year += 2) {
                data.append("W" + (int) at[0] + "," + year + ",benzene," + exact(at[0], at[1], (year - 2) * YEAR)
                        + ",ug/L\n");
            }
        }
        write("data.csv", data.toString());
        Path study = write("study.yaml", """
                model:
                  site: 1
                  end: 12 y
                  chemical: {name: benzene}
                  grid: {x: {from: -62.5, to: 382.5, cells: 89}, y: {from: -82.5, to: 192.5, cells: 55}, z: [0, 10]}
                  soils: {sand: {conductivity: 10 m/d, porosity: 0.3, dispersivity: {longitudinal: 10, transverse: 1}}}
                  groundwater: {head: 12, gradient: 0.002, direction: 10}
                  sources: {leak: {box: {x: [-1, 1], y: [-1, 1]}, mass_rate: 0.3 g/d, from: 1 y}}
                  wells:
                %sparameters:
                  rate: {set: site.sources.leak.mass_rate, scale: log}
                  start: {set: site.sources.leak.from, bounds: [0, 4 y]}
                  half_life: {set: chemical.half_life, scale: log, start: 5 y, bounds: [0.2 y, 1000 y]}
                  gradient: {set: site.groundwater.gradient, scale: log}
                  direction: {set: site.groundwater.direction}
                observations: {file: data.csv, error: {relative: 10 %%, absolute: 2 ug/L, head: 2 cm}}
                analyses:
                  fit: {method: levenberg-marquardt, starts: 1}
                """.formatted(wells));
        Session.run(study, folder.resolve("out"));
        StudyResult result = StudyResult.open(folder.resolve("out"));
        assertEquals(1, result.estimate("fit", "rate").value() / 1e-8, 0.1);
        assertEquals(1, result.estimate("fit", "start").value() / (2 * YEAR), 0.1);
        assertEquals(20, result.estimate("fit", "direction").value(), 1);
        assertTrue(result.estimate("fit", "half_life").value() > 25 * YEAR);

        Session.of("simulate", folder.resolve("out/fit/best-fit/site.yaml"), "--out", folder.resolve("again"))
                .expect(ExitStatus.DONE);
        List<Map<String, String>> again = Tables.of(Files.readString(folder.resolve("again/well-series.csv")));
        List<Map<String, String>> fitted = Tables.of(Session.of("export", folder.resolve("out/fit/residuals.parquet"))
                .out());
        assertEquals(30, fitted.size());
        for (Map<String, String> row : fitted) {
            boolean head = row.get("output").endsWith(" head");
            Map<String, String> same = again.stream()
                    .filter(each -> row.get("output").equals(each.get("well") + (head ? " head" : ""))
                            && Tables.number(each, "time") == Tables.number(row, "time"))
                    .findFirst()
                    .orElseThrow();
            assertEquals(
                    Tables.number(row, "simulated"),
                    head ? Tables.number(same, "HEAD") : 1e6 * Tables.number(same, "CVOCAQ"),
                    1e-4);
        }
    }

    /** In ug/L. */
    private static double exact(double along, double across, double time) {
        return IntStream.range(0, 2000)
                        .mapToDouble(i -> 0.1 * (i + 0.5) * time / 2000 / 86_400)
                        .map(way -> Math.exp(-Math.pow(along - way, 2) / (40 * way) - across * across / (4 * way))
                                / (4 * Math.PI * way * Math.sqrt(10)))
                        .sum()
                * time
                / 2000
                * 1e-2
                / 3;
    }
}
