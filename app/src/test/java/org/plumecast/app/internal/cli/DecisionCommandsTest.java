package org.plumecast.app.internal.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.plumecast.app.StudyResult;
import org.plumecast.ensemble.internal.store.TableReader;

/** Scenarios, data worth and logarithms through the commands. All data are synthetic. */
class DecisionCommandsTest {
    private static final String SITE = """
model:
  site:
    site: 1
    start_date: 2000-01-01
    end: 20 y
    chemical: {name: TCE, koc: 95 L/kg}
    grid: {x: {from: -10, to: 150, cells: 8}, y: [-1, 1], z: [0, 1]}
    soils: {sand: {conductivity: 10 m/d, porosity: 0.3, dispersivity: {longitudinal: 20}}}
    groundwater: {head: 12, gradient: 0.01}
    sources: {sump: {box: {x: [10, 30]}, mass_rate: 0.1 g/d}}
    wells: {A: {at: [40, 0]}, EW-1: {at: [60, 0]}, B: {at: [100, 0]}}
""";

    private static final String REMEDIES = SITE + """
parameters:
  rate: {set: site.sources.sump.mass_rate, prior: {lognormal: {median: 0.1 g/d, sd_log10: 0.2}}}
  start: {set: site.wells.EW-1.from, prior: {uniform: [2011-01-01, 2011-02-01]}}
outputs:
  B: {well: B, times: {from: 2010-01-01, to: 2019-01-01, count: 10}}
  log: {of: B, reduce: final, transform: log10, floor: 1 ug/L}
  removed: {quantity: VOC_REMOVED}
scenarios:
  dig: {site.sources.sump.to: 2011-01-01}
  pump: {site.wells.EW-1.pumping: 1 m3/d}
  known: {site.sources.sump.mass_rate: 0.2 g/d}
analyses:
  risk: {method: monte-carlo, runs: 4, limits: {B: 5 ug/L}, scenarios: [dig, pump, known]}
""";

    @TempDir
    Path folder;

    private StudyResult run(String study) throws IOException {
        Session.run(Files.writeString(folder.resolve("study.yaml"), study), folder.resolve("out"));
        return StudyResult.open(folder.resolve("out"));
    }

    private static double last(StudyResult result, String scenario, String output, String figure) {
        return result.number("risk", "scenarios", scenario, "outputs", output, output.equals("B") ? "9" : "0", figure);
    }

    @Test
    void scenariosChangeASiteAndKeepTheOtherCasesRuns() throws IOException {
        StudyResult result = run(REMEDIES);

        assertEquals(-1, result.number("risk", "comparisons", "dig", "base", "B", "final_exceedance", "difference"));
        assertEquals(0, last(result, "dig", "log", "p95"), "the floor");
        assertFalse(result.caveats("risk").toString().contains("nothing"), "start acts in one scenario");
        assertEquals(0, last(result, "known", "B", "sd"), "the parameter is overruled");
        // 0.2 g/d in 0.2 m3/d of water.
        assertEquals(3, last(result, "known", "log", "p50"), 0.01);
        assertEquals(
                1, result.number("risk", "comparisons", "pump", "base", "removed", "value", "beats", "probability"));
        // The well takes more than the whole flow, and so all that enters in its last nine years, and at most the plume
        // that stood: 150 m of it, at 1/3 m/d.
        double entered = result.number("risk", "outputs", "B", "9", "mean") * 1e-6 * 0.2 * 9 * 365.25;
        double share = last(result, "pump", "removed", "mean") / entered;
        assertTrue(share > 1 && share < 1 + 150 * 3 / (9 * 365.25), "removed " + share);
        for (String table : List.of("runs", "scenarios/dig/runs")) {
            assertEquals(
                    4,
                    TableReader.read(folder.resolve("out/risk/" + table + ".parquet"))
                            .rows()
                            .size());
        }

        StudyResult changed = run(REMEDIES.replace("0.2 g/d", "2 g/d"));
        assertEquals(4, changed.number("risk", "reused_runs"));
        assertEquals(4, last(changed, "known", "log", "p50"), 0.01);
    }

    @Test
    void aScenarioOverrulesADecksParameterAndAFactorScalesIt() throws IOException {
        StudyResult result =
                run("model: {deck: '" + Path.of("../samples/posteriors/jar.dat").toAbsolutePath() + "'}\n" + """
parameters:
  hl: {set: chemical.half_life, prior: {lognormal: {median: 60 d, sd_log10: 0.2}}}
outputs:
  w: {quantity: CVOCAQ, element: AA  1, unit: ug/L}
scenarios:
  fixed: {chemical.half_life: 60 d}
  faster: {chemical.half_life: {factor: 0.5}}
analyses:
  risk: {method: monte-carlo, runs: 4, scenarios: [fixed, faster]}
""");

        assertEquals(0, last(result, "fixed", "w", "sd"));
        assertTrue(last(result, "faster", "w", "sd") > 0);
        assertEquals(1, result.number("risk", "comparisons", "faster", "base", "w", "value", "beats", "probability"));
    }

    /** The head at x is h - g x, with h and 100 m times g both normal with an sd of 0.1 m. */
    @Test
    void dataWorthOfHeadsIsKalmans() throws IOException {
        StudyResult result = run(SITE + """
parameters:
  h: {set: site.groundwater.head, prior: {normal: {mean: 12, sd: 0.1}}}
  g: {set: site.groundwater.gradient, prior: {normal: {mean: 0.01, sd: 0.001}}}
outputs:
  far: {quantity: HEAD, well: B, times: 1 d}
  near: {quantity: HEAD, well: A, times: [12 h, 1 d], error: {absolute: 10 cm, offset: 5 cm}}
analyses:
  drill: {method: data-worth, runs: 300, forecast: far, candidates: [near]}
""");

        double exact = 1.4 * 1.4 / (2 * (1.16 + 0.5 + 0.25));
        double lower = result.number("drill", "candidates", "near", "lower");
        double upper = result.number("drill", "candidates", "near", "upper");
        assertTrue(lower < exact && exact < upper && upper - lower < 0.2, lower + " to " + upper);
    }

    @Test
    void checkDescribesScenariosAndNamesTheirMistakes() throws IOException {
        Path study = Files.writeString(folder.resolve("study.yaml"), REMEDIES);
        assertTrue(Commands.run(ExitStatus.DONE, "check", study).contains("dig: site.sources.sump.to = 2011-01-01"));

        String worth = "  drill: {method: data-worth, forecast: log, candidates: [B]}\n  risk:";
        for (List<String> mistake : List.of(
                List.of("  dig:", "  ../dig:", "may hold only letters"),
                List.of("  dig:", "  Base:", "stands for the case with no scenario"),
                List.of("[dig,", "[digg,", "did you mean \"dig\""),
                List.of("sump.to:", "sump.too:", "site.sources.sump.to\""),
                List.of("sump.to: 2011-01-01", "sump.to: 2011", "for the year, write a date"),
                List.of("sump.to: 2011-01-01", "sump.to: 1999-01-01", "before the start"),
                List.of("sump.to: 2011-01-01", "sump.half_life: 2011-01-01", "not a date"),
                List.of("mass_rate: 0.2 g/d", "mass_rate: 0.2", "write the unit, as in 0.2 g/d"),
                List.of("floor: 1 ug/L", "floor: 0", "above zero"),
                List.of("  risk:", worth, "depends on its error"))) {
            Files.writeString(study, REMEDIES.replace(mistake.get(0), mistake.get(1)));
            String said = Commands.run(ExitStatus.BAD_INPUT, "check", study);
            assertTrue(said.contains(mistake.get(2)), said);
        }
    }
}
