package org.plumecast.app.internal.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.plumecast.app.StudyResult;
import org.plumecast.ensemble.internal.store.Summaries;

/** Studies with fields and maps, through the command line. */
class FieldStudyTest {
    private static final String SITE = """
            site: 1
            end: 6 y
            length_unit: ft
            chemical: {name: TCE, koc: 100 L/kg}
            grid: {x: {from: -40, to: 200, cells: 12}, y: {from: -70, to: 70, cells: 7}, z: [0, 30], origin: [5000, 9000], rotation: 90}
            soils:
              sand: {conductivity: 5 m/d, porosity: 0.3, foc: 0.001, dispersivity: {longitudinal: 20, transverse: 4}}
              silt: {conductivity: 1 m/d, porosity: 0.4, box: {y: [9180, 9200]}}
            groundwater: {head: 40, gradient: 0.003, direction: 90}
            sources:
              sump: {box: {x: [4990, 5010], y: [8990, 9010]}, mass_rate: 1 g/d}
            wells:
              A: {at: [4980, 9110]}
              B: {at: [5000, 9050]}
            """;

    private static final String STUDY = """
            model: {site: site.yaml}
            parameters:
              median: {set: site.soils.sand.conductivity, prior: {lognormal: {median: 5 m/d, sd_log10: 0.1}}}
            fields:
              k: {property: permeability, in: [sand], sd_log10: 0.3, lengths: [60, 40, 10], data: slugs.csv}
            maps:
              plume: {quantity: CVOCAQ, unit: ug/L, times: [3 y, 6 y], limit: 200 ug/L}
            outputs:
              c: {well: A, times: [3 y, 6 y]}
            """;

    @TempDir
    Path folder;

    @BeforeEach
    void writeTheSite() throws IOException {
        Files.writeString(folder.resolve("site.yaml"), SITE);
        Files.writeString(folder.resolve("slugs.csv"), "x,y,z,value (m/d)\n5000,9050,15,20\n");
    }

    private Path study(String text) throws IOException {
        return Files.writeString(folder.resolve("study.yaml"), text);
    }

    private List<Map<String, String>> table(String name) throws IOException {
        return Tables.of(Session.of("export", folder.resolve("out").resolve(name))
                .expect(ExitStatus.DONE)
                .out());
    }

    private String mistakes(String text) throws IOException {
        return Session.of("check", study(text + "analyses: {risk: {method: monte-carlo}}\n"))
                .expect(ExitStatus.BAD_INPUT)
                .err();
    }

    @Test
    void aMapHoldsWhatAWellInTheCellSees() throws IOException {
        Session.run(
                study(STUDY + "analyses: {risk: {method: monte-carlo, runs: 40, limits: {c: 200}}}\n"),
                folder.resolve("out"));
        List<Map<String, String>> maps = table("risk/maps.parquet");
        assertEquals(
                "[map, time, element, x, y, z, probability, mean, p05, p50, p95]",
                maps.get(0).keySet().toString());
        assertEquals(2 * 84, maps.size());
        // Well A stands on the centre of a cell, 110 ft along the grid and 20 ft aside.
        Map<String, String> cell = maps.stream()
                .skip(84)
                .filter(row -> Math.hypot(Tables.number(row, "x") - 33.528, Tables.number(row, "y") - 6.096) < 0.01)
                .findFirst()
                .orElseThrow();
        Map<String, String> well = table("risk/statistics.parquet").get(1);
        for (String column : List.of("mean", "p05", "p50", "p95")) {
            assertEquals(1, Tables.number(cell, column) / Tables.number(well, column), 1e-5);
        }
        double chance = Tables.number(table("risk/exceedance.parquet").get(1), "probability");
        assertTrue(chance > 0.05 && chance < 0.95, "" + chance);
        assertEquals(chance, Tables.number(cell, "probability"), 1e-12);

        JsonNode feature = Summaries.read(folder.resolve("out/risk/maps/plume.geojson"))
                .get("features")
                .get(0);
        assertEquals(0.05, feature.at("/properties/probability").asDouble());
        for (JsonNode corner : feature.at("/geometry/coordinates/0/0")) {
            assertEquals(5000, corner.get(0).asDouble(), 70.01);
            assertEquals(9080, corner.get(1).asDouble(), 120.01);
        }
        assertTrue(Files.readString(folder.resolve("out/risk/maps/plume/2.vtu")).contains("Name=\"probability\""));
    }

    @Test
    void aRunIsResumedAndItsFieldSimulatedAgain() throws IOException {
        Path study = study(STUDY + "analyses: {risk: {method: monte-carlo, runs: 6}}\n");
        Session.run(study, folder.resolve("out"));
        List<Map<String, String>> maps = table("risk/maps.parquet");
        Session.run(study, folder.resolve("out"), "--export-run", "risk:4");
        assertEquals(6, StudyResult.open(folder.resolve("out")).number("risk", "reused_runs"));
        assertEquals(maps, table("risk/maps.parquet"));

        // The measured cell has its 20 m/d whatever the median, and the silt has no field.
        double median = Tables.number(table("risk/runs.parquet").get(4), "median") * 86_400;
        for (Map<String, String> row : Tables.of(Files.readString(folder.resolve("out/risk/run-4/site-factors.csv")))) {
            double factor = Tables.number(row, "permeability");
            assertEquals(Tables.number(row, "y") > 9180, factor == 1);
            if (Tables.number(row, "x") == 5000 && Tables.number(row, "y") == 9050) {
                assertEquals(20, factor * median, 1e-3);
            }
        }
        double before = Tables.number(table("risk/outputs.parquet").get(9), "value");
        Session.run(study("""
                model: {site: out/risk/run-4/site.yaml}
                parameters: {rate: {set: site.sources.sump.mass_rate}}
                outputs: {c: {well: A, times: [3 y, 6 y]}}
                analyses: {once: {method: local-sensitivity}}
                """), folder.resolve("again"));
        assertEquals(1, Tables.number(table("../again/once/outputs.parquet").get(1), "value") / before, 1e-6);
    }

    @Test
    void eachMethodTakesAFieldOrSaysThatItCannot() throws IOException {
        Files.writeString(folder.resolve("data.csv"), "output,time,value\nB,2 y,420\nB,4 y,450\n");
        String known = STUDY + "observations: {file: data.csv, error: {factor: 1.5, absolute: 1 ug/L}}\n";
        Session.run(study(known + """
                analyses:
                  fit: {method: ensemble-smoother, members: 30, assimilations: 3}
                  risk: {method: monte-carlo, from: fit, runs: 30}
                  held: {method: monte-carlo, from: fit, runs: 30, fields: []}
                  search: {method: levenberg-marquardt, starts: 1}
                  shares: {method: sobol, samples: 16}
                  screen: {method: morris, trajectories: 4}
                """), folder.resolve("out"));
        StudyResult result = StudyResult.open(folder.resolve("out"));
        List<Map<String, String>> fields = table("fit/fields.parquet");
        assertEquals(
                "[field, element, x, y, z, mean_log10, sd_log10]",
                fields.get(0).keySet().toString());
        assertEquals(77, fields.size());
        assertTrue(Files.exists(folder.resolve("out/fit/best-fit/site-factors.csv")));
        Set<String> members =
                table("fit/runs.parquet").stream().map(row -> row.get("median")).collect(Collectors.toSet());
        assertTrue(table("risk/runs.parquet").stream().allMatch(row -> members.contains(row.get("median"))));
        assertTrue(
                result.caveats("risk").toString().contains("only approximate the posterior"),
                result.caveats("risk")::toString);
        assertTrue(result.caveats("search").get(0).contains("holds the field k at its median"));
        assertTrue(Files.readString(folder.resolve("out/report.html"))
                .contains("It holds a field or a fitted parameter still."));
        assertTrue(result.totalIndex("shares", "c", "k").value() > 0);
        assertTrue(result.number("screen", "indices", "c", "k", "mu_star") > 0);
        String refusal = Session.of("check", study(known + "analyses: {fit: {method: genetic, fields: [k]}}\n"))
                .expect(ExitStatus.BAD_INPUT)
                .err();
        assertTrue(refusal.contains("the genetic method cannot vary a field"), refusal);
    }

    @Test
    void aStudyNeedsNoParameterAndNoOutput() throws IOException {
        Session run = Session.run(study("""
                model: {site: site.yaml}
                fields: {n: {property: porosity, sd_log10: 0.05, lengths: 25}, f: {property: foc, in: sand, sd_log10: 0.3, lengths: 80}}
                maps: {plume: {quantity: CVOCAQ}}
                analyses: {risk: {method: monte-carlo, runs: 5}}
                """), folder.resolve("out"));
        assertTrue(
                run.err().contains("too coarse for the field n") && !run.err().contains("the field f"), run.err());
        assertTrue(table("risk/maps.parquet").stream()
                .anyMatch(row -> Tables.number(row, "p95") > 1.1 * Tables.number(row, "p05")
                        && row.get("probability").isEmpty()));
    }

    @Test
    void mistakesAreNamedAtTheirLines() throws IOException {
        Files.writeString(
                folder.resolve("slugs.csv"),
                "x,y,z,value\n5000,9050,15,20\n0,0,15,1e-4\n5000,9190,15,1e-5\n5000,9050,15,-4\n5000,9070,15,5e-12\n");
        String data = mistakes(STUDY);
        for (String words : List.of(
                "slugs.csv:2: value: this is",
                "slugs.csv:3: the point lies outside",
                "slugs.csv:4: the point lies in silt",
                "slugs.csv:5: value: expected the permeability itself")) {
            assertTrue(data.contains(words), data);
        }
        assertFalse(data.contains("slugs.csv:6"), data);
        String start = "model: {site: site.yaml}\noutputs: {c: {well: A}}\n";
        assertTrue(mistakes(start + "fields: {n: {property: porosity, sd_log10: 0.3, lengths: 80}}\n")
                .contains("would pass 1"));
        assertTrue(mistakes(start + "fields: {f: {property: foc, in: silt, sd_log10: 0.3, lengths: 80}}\n")
                .contains("would change nothing"));
        Files.writeString(folder.resolve("dated.yaml"), SITE + "start_date: 2000-01-01\ntemperatur: 3\n");
        assertEquals(
                1,
                mistakes("model: {site: dated.yaml}\nmaps: {m: {quantity: CVOCAQ, times: [2004-01-01]}}\n")
                        .lines()
                        .filter(line -> line.contains(".yaml:"))
                        .count());
        Files.writeString(
                folder.resolve("rough.csv"),
                IntStream.range(0, 10)
                        .mapToObj(i -> "5000," + (8970 + 20 * i) + ",15," + (i % 2 == 0 ? 2 : 12) + "\n")
                        .collect(Collectors.joining("", "x,y,z,value (m/d)\n", "")));
        assertTrue(mistakes(
                        start
                                + "fields: {k: {property: permeability, sd_log10: 0.3, covariance: gaussian, lengths: 150, data: rough.csv}}\n")
                .contains("vary too abruptly"));
        assertTrue(mistakes(start + "maps: {m: {quantity: VOC_FLUX}}\n").contains("has no value in a cell"));
    }
}
