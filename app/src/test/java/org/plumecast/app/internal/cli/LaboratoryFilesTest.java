package org.plumecast.app.internal.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.plumecast.ensemble.internal.store.Summaries;

/** Synthetic laboratory files, from a study's keys to what the commands show. */
class LaboratoryFilesTest {
    private static final Path FILES =
            Path.of("src/test/resources/org/plumecast/app/laboratory").toAbsolutePath();

    @TempDir
    Path folder;

    private Path study(String observations) throws IOException {
        return Files.writeString(folder.resolve("study.yaml"), """
                model: {deck: '%s'}
                parameters:
                  half_life: {set: chemical.half_life, prior: {loguniform: [10 d, 2 y]}}
                outputs:
                  MW-1: {quantity: CVOCAQ, at: [10, 1, 0], unit: ug/L}
                  MW-2: {quantity: CVOCAQ, at: [30, 1, 0], unit: ug/L}
                observations: {%s, start_date: 2015-01-01, error: {relative: 30 %%, absolute: 1}}
                analyses:
                  fit: {method: levenberg-marquardt, iterations: 0}
                """.formatted(FILES.resolve("strip.dat"), observations));
    }

    private static List<String> valuesShown(Session check) {
        return check.expect(ExitStatus.DONE)
                .out()
                .lines()
                .filter(line -> line.matches("  MW-\\d on .*"))
                .map(line -> line.replaceAll("  (\\S+) on .*?\\): (\\S+) ug/L;.*", "$1 $2"))
                .toList();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "equis.csv|MW-1 2700,MW-2 <5,MW-2 3.1",
                "geotracker.txt|MW-1 2700,MW-2 <5",
                "wqp.csv|MW-1 2700,MW-2 <5",
                "mdl-and-rl.csv|MW-1 2700,MW-2 <5",
                "zero-nd.csv|MW-1 2700,MW-2 <5",
                "mixed.csv|MW-1 2700,MW-2 3,MW-2 3,MW-2 1200",
                "two-analytes.csv|MW-1 2700"
            })
    void checkShowsTheValuesAsRead(String file, String values) throws IOException {
        assertEquals(
                List.of(values.split(",")),
                valuesShown(Session.of("check", study("file: '" + FILES.resolve(file) + "'"))));
    }

    @Test
    void theStudyNamesFilesColumnsAndTheAnalyte() throws IOException {
        Files.writeString(folder.resolve("old.csv"), "Bore,Date,Reading,Code\nMW-1,2018-04-15,40,K\n");
        Session check = Session.of(
                "check",
                study("file: [old.csv, '" + FILES.resolve("two-analytes.csv") + "'], analyte: toluene,"
                        + " columns: {well: Bore, value: Reading, qualifier: Code}, qualifiers: {K: non-detect}"));
        assertEquals(List.of("MW-1 <40", "MW-2 310"), valuesShown(check));
        assertTrue(check.out().contains("1 set aside, another analyte (Benzene): line 2"), check.out());
        String mistake = Commands.run(ExitStatus.BAD_INPUT, "check", study("file: old.csv, columns: {vale: Reading}"));
        assertTrue(mistake.contains("did you mean \"value\""), mistake);
    }

    @Test
    void aSitesWellTakesItsHeadAndEachSpecies() throws IOException {
        Files.writeString(folder.resolve("lab.csv"), """
                well,date,analyte,result,unit
                MW-1,2019-04-15,Perc,40,ug/L
                MW-1,2019-04-15,Trichloroethene,0.007,mg/L
                MW-1,2019-04-15,Methylbenzol,<2,ug/L
                MW-1,2019-04-15,GW,11.5,Level
                """);
        String study = """
                model:
                  site:
                    site: 1
                    start_date: 2000-01-01
                    end: 20 y
                    chemical: {name: PCE, half_life: 3 y}
                    daughters: {TCE: {half_life: 2 y}, last: {name: toluene}}
                    grid: {x: {from: -5, to: 245, cells: 25}, y: [-1, 1], z: [0, 1]}
                    soils: {sand: {conductivity: 10 m/d, porosity: 0.3, dispersivity: {longitudinal: 10}}}
                    groundwater: {head: 12, gradient: 0.003}
                    sources: {sump: {box: {x: [-5, 5]}, concentration: 1 mg/L}}
                    wells: {MW-1: {at: [100, 0]}}
                parameters:
                  K: {set: site.soils.sand.conductivity, prior: {uniform: [5 m/d, 20 m/d]}}
                observations: {file: lab.csv, error: {factor: 2, head: 5 cm}, analyte: {PCE: Perc, last: Methylbenzol}}
                analyses:
                  fit: {method: levenberg-marquardt}
                """;
        Path file = Files.writeString(folder.resolve("site-study.yaml"), study);
        assertEquals(
                List.of("MW-1 40 ug/L", "MW-1 TCE 7 ug/L", "MW-1 last <2 ug/L", "MW-1 head 11.5 m"),
                Commands.run(ExitStatus.DONE, "check", file)
                        .lines()
                        .filter(line -> line.contains("; lab.csv:"))
                        .map(line -> line.replaceAll("  (.*) on .*?\\): (.*); lab.*", "$1 $2"))
                        .toList());
        Files.writeString(file, study.replace("last: Methylbenzol", "last: perc"));
        assertTrue(Commands.run(ExitStatus.BAD_INPUT, "check", file).contains("cannot be two species"));
    }

    @Test
    void theManifestAccountsForEveryRow() throws IOException {
        Session.run(study("file: '" + FILES.resolve("mixed.csv") + "'"), folder.resolve("out"));
        JsonNode table = Summaries.read(folder.resolve("out/manifest.json")).at("/observations/tables/0");
        assertEquals(8, table.path("rows").asInt());
        assertEquals(4, table.path("used").asInt());
        assertEquals("[[3], [4], [6], [8]]", table.findValues("lines").toString());
        assertEquals("the well was dry", table.at("/set_aside/3/reason").asText());
    }

    /** The values are synthetic, from a half-life of 120 d. With the limits fitted as values it comes out as 304 d. */
    @Test
    void limitsFlaggedInALaboratorysColumnAreNotFittedAsValues() {
        Session.run(FILES.resolve("lab-qualifier.yaml"), folder);
        double halfLife = Summaries.read(folder.resolve("fit/summary.json"))
                .at("/parameters/half_life/estimate")
                .asDouble();
        assertEquals(121, halfLife / 86_400, 1);
    }
}
