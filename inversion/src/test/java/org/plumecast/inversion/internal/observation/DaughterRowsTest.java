package org.plumecast.inversion.internal.observation;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.plumecast.inversion.internal.observation.WellStudy.assertRefused;
import static org.plumecast.inversion.internal.observation.WellStudy.setAside;
import static org.plumecast.inversion.internal.observation.WellStudy.values;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.plumecast.ensemble.internal.unit.Unit;

/** PCE with two daughters, in a site's well and in two outputs of a deck that share an element. */
class DaughterRowsTest {
    private static final String HEADER = "well,date,analyte,result,unit\n";
    private static final Analytes TO_TCE =
            Analytes.named("PCE").withDaughter("TCE", List.of("trichloroethylene"), false);

    private WellStudy study;

    @BeforeEach
    void open(@TempDir Path folder) {
        study = new WellStudy(folder);
        study.analytes = TO_TCE.withDaughter("DCE", List.of("cis-1,2-dichloroethene"), false);
        study.extra = List.of(
                output("MW-1 TCE", "MW-1", "MW-1", "TCE"),
                output("MW-1 DCE", "MW-1", "MW-1", "DCE"),
                output("outlet", null, "AA 9", Analytes.PARENT),
                output("formed", null, "AA 9", "TCE"));
    }

    private static Observable output(String name, String well, String place, String species) {
        return new Observable(
                name,
                well,
                place,
                species,
                Observable.Kind.IN_WATER,
                Unit.of("ug/L", "kg/m3"),
                false,
                time -> true,
                null,
                null);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"DCE", "cis-1,2-Dichloroethylene", "cDCE", "1,2-Dichloroethene (cis)", "156-59-2", "DCE12C"})
    void eachSpeciesOfOneSampleGoesToItsOwnOutput(String name) {
        assertEquals(
                List.of("MW-1 1 1", "MW-1 TCE 1 2", "MW-1 DCE 1 3"),
                values(study.read(HEADER + "MW-1,2019-01-02,Tetrachloroethene,1\nMW-1,2019-01-02,Trichloroethene,2\n"
                        + "MW-1,2019-01-02,\"" + name + "\",3")));
    }

    @ParameterizedTest
    @ValueSource(strings = {"Total 1,2-DCE", "1,2-Dichloroethene (total)", "DCE (total)", "1,1-DCE", "trans-1,2-DCE"})
    void aSumOrAnotherIsomerIsADaughterOnlyIfTheStudySaysSo(String name) {
        String text = HEADER + "MW-1,2019-01-02,PCE,1\nMW-1,2019-01-02,\"" + name + "\",3";
        assertEquals(Map.of("another analyte", List.of(3)), setAside(study.read(text)));
        study.analytes = TO_TCE.withDaughter("DCE", List.of(name), true);
        assertEquals(List.of("MW-1 1 1", "MW-1 DCE 1 3"), values(study.read(text)));
        assertRefused(() -> study.read(text.replace(name, "VC")), "no row is of " + name);
    }

    @Test
    void aRowOfAnOutputGoesToItsSiblingOrIsSetAside() {
        Observations read =
                study.read(HEADER + "outlet,2019-01-02,TCE,2\nformed,2019-01-02,PCE,1\noutlet,2019-01-02,cDCE,3");
        assertEquals(List.of("formed 1 2", "outlet 1 1"), values(read));
        assertEquals(Map.of("not what the output measures", List.of(4)), setAside(read));
    }

    @Test
    void withNoAnalyteARowIsOfTheOutputThatItNames() {
        assertEquals(
                List.of("MW-1 1 1", "MW-1 TCE 1 2"),
                values(study.read("output,date,value\nMW-1,2019-01-02,1\nMW-1 TCE,2019-01-02,2")));
        assertRefused(
                () -> study.read(HEADER + "MW-1,2019-01-02,PCE,1\nMW-1,2019-01-02,TCE,2\nMW-1,2019-01-03,,2"),
                "names no analyte");
    }

    @Test
    void aCrossTableKeepsEachSpeciesWithItsOwnDetails() {
        assertEquals(List.of("MW-1 1 7", "MW-1 TCE 1 <2000"), values(study.read("""
                Well,Date,PCE,Units,Q,RL,TCE,Units,Q,RL
                MW-1,2019-01-02,7,ug/L,J,50,0,mg/L,U,2
                """)));
        assertEquals(
                List.of("MW-1 1 <7", "MW-1 TCE 1 3"), values(study.read("Well,Date,PCE,Q,TCE\nMW-1,2019-01-02,7,U,3")));
    }

    @Test
    void aRowWithNoUnitHasThatOfItsOwnSpecies() {
        assertEquals(
                List.of("MW-1 1 1000", "MW-1 TCE 1 2", "MW-1 TCE 2 <5"),
                values(study.read(
                        HEADER + "MW-1,2019-01-02,PCE,1,mg/L\nMW-1,2019-01-02,TCE,2,ug/L\nMW-1,2019-01-03,TCE,<5")));
    }
}
