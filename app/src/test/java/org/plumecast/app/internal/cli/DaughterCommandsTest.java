package org.plumecast.app.internal.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.plumecast.app.StudyResult;

/** Daughter products through the commands. All data are synthetic. */
class DaughterCommandsTest {
    private static final String SITE = """
            site: 1
            end: 20 y
            chemical: {name: PCE, half_life: 3 y}
            daughters:
              TCE: {half_life: 2 y}
              "last, or so": {name: toluene, yield: 0.5}
            grid: {x: {from: -5, to: 245, cells: 25}, y: [-1, 1], z: [0, 1]}
            soils: {sand: {conductivity: 10 m/d, porosity: 0.3, foc: 0.001, dispersivity: {longitudinal: 10}}}
            groundwater: {head: 12, gradient: 0.003}
            sources:
              pit: {box: {x: [-5, 5]}, concentration: {PCE: 2 mg/L, trichloroethylene: 0.1 mg/L}}
            wells: {source: {at: [0, 0]}, MW-1: {at: [100, 0]}}
            """;

    @TempDir
    Path folder;

    private Path write(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }

    private List<Map<String, String>> lastRows(String file, int count) throws IOException {
        List<Map<String, String>> rows = Tables.of(Files.readString(folder.resolve(file)));
        return rows.subList(rows.size() - count, rows.size());
    }

    @Test
    void aRunWritesEachDaughterAndAFitFindsItsHalfLife() throws IOException {
        Session.of("simulate", write("site.yaml", SITE), "--out", folder.resolve("run"))
                .expect(ExitStatus.DONE);
        List<Map<String, String>> wells = lastRows("run/well-series.csv", 2);
        assertEquals(1e-4, Tables.number(wells.get(0), "CVOCAQ_TCE"), 1e-9);
        Map<String, String> balance = lastRows("run/balances.csv", 1).get(0);
        assertEquals(0, Tables.number(balance, "VOC_DECAYED_last, or so"));
        assertTrue(Tables.number(balance, "VOC_MASS_last, or so") > 0);
        assertTrue(Tables.number(balance, "VOC_MASS_last, or so") < 0.5 * Tables.number(balance, "VOC_DECAYED_TCE"));
        assertTrue(lastRows("run/elements.csv", 1).get(0).containsKey("CVOCAQ_TCE"));
        assertTrue(Files.readString(folder.resolve("run/output.txt")).contains("CVOCAQ_TCE"));
        assertTrue(Files.readString(folder.resolve("run/elements_0001.vtu")).contains("Name=\"CVOCAQ_TCE\""));

        double measured = Tables.number(wells.get(1), "CVOCAQ_TCE");
        write("data.csv", "output,time (y),value\ndaughter,20," + measured + "\n");
        Session.run(write("study.yaml", """
                model: {site: site.yaml}
                parameters:
                  half_life: {set: site.daughters.TCE.half_life, scale: log, start: 6 y}
                outputs:
                  daughter: {quantity: CVOCAQ, well: MW-1, species: tce}
                observations: {file: data.csv, error: {relative: 1 %}}
                analyses:
                  fit: {method: levenberg-marquardt}
                """), folder.resolve("out"));
        assertEquals(
                2,
                StudyResult.open(folder.resolve("out"))
                                .estimate("fit", "half_life")
                                .value()
                        / (365.25 * 86_400),
                0.01);
        Session.of("simulate", folder.resolve("out/fit/best-fit/site.yaml"), "--out", folder.resolve("again"))
                .expect(ExitStatus.DONE);
        Map<String, String> again = lastRows("again/well-series.csv", 1).get(0);
        for (String column : List.of("CVOCAQ", "CVOCAQ_TCE", "CVOCAQ_last, or so")) {
            assertEquals(1, Tables.number(again, column) / Tables.number(wells.get(1), column), 0.01, column);
        }
    }

    /** The second stage only goes on, from the first or from its SAVE, so one long stage must give the same. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "{deck: half/equivalent-deck.dat}, {deck: whole/equivalent-deck.dat}",
                "{deck: whole/equivalent-deck.dat, incon: half/SAVE}"
            })
    void aStudyOfDecksGoesOnWithItsDaughters(String stages) throws IOException {
        String closed = SITE.replaceAll(
                        "(?s)sources:.*", "sources: {pit: {box: {x: [-5, 5]}, mass_rate: 0.01 g/d, to: 1 y}}\n")
                .replace("end: 20 y", "end: 4 y");
        Session.of("simulate", write("whole.yaml", closed), "--out", folder.resolve("whole"))
                .expect(ExitStatus.DONE);
        Session.of(
                        "simulate",
                        write("half.yaml", closed.replace("end: 4 y", "end: 2 y")),
                        "--out",
                        folder.resolve("half"))
                .expect(ExitStatus.DONE);
        Session.run(write("study.yaml", """
                model:
                  stages: [%s]
                  daughters: {TCE: {half_life: 9 y}}
                parameters:
                  half_life: {set: daughters.TCE.half_life, prior: {uniform: [1.9999 y, 2.0001 y]}}
                outputs:
                  mass: {quantity: VOC_MASS, species: TCE}
                  parent: {quantity: VOC_MASS, species: PCE}
                analyses:
                  runs: {method: monte-carlo, runs: 2}
                """.formatted(stages)), folder.resolve("out"));
        StudyResult result = StudyResult.open(folder.resolve("out"));
        Map<String, String> balance = lastRows("whole/balances.csv", 1).get(0);
        assertEquals(
                1,
                result.number("runs", "outputs", "mass", "0", "p50") / Tables.number(balance, "VOC_MASS_TCE"),
                0.005);
        assertEquals(
                1, result.number("runs", "outputs", "parent", "0", "p50") / Tables.number(balance, "VOC_MASS"), 0.005);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            TCE: {half            | TCX: {half              | unknown chemical
            name: toluene         | name: PCE               | cannot be its own daughter
            name: toluene         | name: TCE               | stands twice
            yield: 0.5            | yield: -1               | negative
            trichloroethylene: 0. | benzene: 0.             | has no species "benzene"
            PCE: 2 mg/L           | TCE: 2 mg/L             | is given twice
            "last, or so"         | "<b>"                   | a daughter's name
            """)
    void aMistakeIsNamed(String right, String wrong, String cause) throws IOException {
        assertTrue(SITE.contains(right));
        String said = Session.of("check", write("site.yaml", SITE.replace(right, wrong)))
                .expect(ExitStatus.BAD_INPUT)
                .err();
        assertTrue(said.contains(cause), said);
    }
}
