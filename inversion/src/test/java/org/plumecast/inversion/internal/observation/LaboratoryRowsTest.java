package org.plumecast.inversion.internal.observation;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.plumecast.inversion.internal.observation.WellStudy.assertRefused;
import static org.plumecast.inversion.internal.observation.WellStudy.setAside;
import static org.plumecast.inversion.internal.observation.WellStudy.values;

import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.plumecast.simulator.internal.deck.ChemicalLibrary;
import org.plumecast.simulator.internal.fluid.Chemical.Constant;

class LaboratoryRowsTest {
    private static final String HEADER = "well,date,analyte,result,unit,qualifier,MDL,RL\n";
    private static final String GOOD = "MW-2,2019-01-02,Benzene,7,ug/L,,,\n";

    private WellStudy study;

    @BeforeEach
    void open(@TempDir Path folder) {
        study = new WellStudy(folder);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "0,ug/L,U,,0.05|<0.05", "0.25,ug/L,U,,0.5|<0.5", "0,ug/L,ND,,5|<5", "ND,ug/L,U,0.2,5|<5",
                "ND,ug/L,,0.2,|<0.2", "5,ug/L,UJ,0.2,|<5", "<0.25,ug/L,,,0.5|<0.25", "0.25 U,ug/L,,,0.5|<0.5",
                "U,mg/L,,,0.5|<500", "BRL,ug/L,,,2|<2", "ND<10,ug/L,,,|<10", "<5 U,ug/L,,,|<5",
                "5 ug/L U,,,,|<5", "3,ppb,JB,,|3", "3,ppm,\"J,B\",,|3000", "3J,ug/L,,,|3",
                "3 J+,ug/L,,,|3", "\"1,200 D\",ug/L,,,|1200", "1.2D3,ug/L,E,,|1200", "3 ppb,,,,|3",
                "3 (J),UG/L,,,|3", "3,ug/L,U*,,|<3"
            })
    void aResultIsReadWithItsFlagsAndLimits(String cells, String expected) {
        assertEquals(List.of("MW-1 1 " + expected), values(study.read(HEADER + "MW-1,2019-01-02,Benzene," + cells)));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "MW-1,2019-01-02,Toluene,310,ug/L|another analyte",
                "MW-1,2019-01-02,Benzene-d6,98,%|another analyte",
                "MW-1,2019-01-02,Benzene (TCLP),3,ug/L|another analyte",
                "MW-9,2019-01-02,Benzene,3,ug/L|a location that the study does not have",
                "MW-1,2019-01-02,Benzene,3,ug/L,R|rejected by its qualifier",
                "MW-1,2019-01-02,Benzene,3 UR,ug/L|rejected by its qualifier",
                "MW-1,2019-01-02,Benzene,Dry|the well was dry",
                "MW-1,2019-01-02,GW,DRY|the well was dry",
                "MW-1,2019-01-02,Benzene,LNAPL|free product in the well",
                "MW-1,2019-01-02,Benzene,Not sampled|no value",
                "MW-1,2019-01-02,Benzene,-9999,ug/L|no value",
                "MW-1,2019-01-02,Benzene,>900,ug/L|above the method's range",
                "MW-1,2019-01-02,Benzene,3,mg/kg|a sample of another medium",
                "MW-1,2019-01-02,Benzene,3,ug/m3|a sample of another medium",
                "MW-1,2019-01-02,DTW,3,ft|a depth to water, which is not a head",
                "MW-1,2019-01-02,Water level,3,ft btoc|a depth to water, which is not a head",
                "MW-1,2018-12-31,Benzene,3,ug/L|sampled before start_date",
                "MW-1,2030-01-01,Benzene,3,ug/L|sampled outside the time that the model runs",
                "MW-2 DUP,2019-01-02 9:00,Benzene,3,ug/L|a field duplicate, whose own sample is used",
                "MW-2,2019-01-02,Benzene,<5,ug/L|another result of the same well and time is used",
                "MW-2,2019-01-02,Benzene,9,ug/L,E|another result of the same well and time is used"
            })
    void aRowIsSetAsideWithItsReason(String row, String reason) {
        Observations read = study.read(HEADER + row + "\n" + GOOD);
        assertEquals(List.of("MW-2 1 7"), values(read));
        assertEquals(Map.of(reason, List.of(2)), setAside(read));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "MW1,2019-01-02,Benzene,3,ug/L|csv:2: unknown output \"MW1\"; did you mean \"MW-1\"?",
                "MW-01,2019-01-02,Benzene,3,ug/L|did you mean \"MW-1\"?",
                "MW-1,2019-01-02,Benzene,3,ug/L,ZZ|qualifiers: {\"ZZ\": value}",
                "MW-1,2019-01-02,GW,<3,m|a head cannot be a non-detect",
                "MW-1,2019-01-02,GW,3,ug/L|not a unit of this quantity",
                "MW-1,2019-01-02,Benzene,0,ug/L,U|a non-detect needs its limit",
                "Date,Well,Result|csv:2: a second table begins here"
            })
    void aDoubtfulRowIsAnError(String row, String words) {
        assertRefused(() -> study.read(HEADER + row + "\n" + GOOD), words);
    }

    @Test
    void resultsOfOneSampleCountOnceEvenAcrossFiles() {
        Observations read = study.read(
                HEADER + GOOD + "MW-1 dup,2019-01-05,Benzene,4,ug/L", HEADER + GOOD.replace(",7,", ",9,"), """
                Well;Date;Groundwater elevation (ft amsl)
                MW-2;15.01.2019;100,0
                """);
        assertEquals(List.of("MW-2 1 8", "MW-1 4 4", "MW-2 head 14 30.48"), values(read));
        assertTrue(read.place(read.all().get(2)).endsWith("lab3.csv:2"));
        assertEquals(3, read.files().size());
    }

    @Test
    void aCrossTableHasAColumnForEachAnalyte() {
        Observations read = study.read("""
                Well ID,Date,Time,TOC elevation,DTW (ft),GW Elev. (m),Toluene (ug/L),Q,Benzene (mg/L),Q,MTBE
                MW-1,1/15/2019,12:00,101,3,30.5,5,U,0.2,J,ND
                MW-2,1/15/2019,,101,3,Dry,7,,0.005,U,<1
                """);
        assertEquals(List.of("MW-1 14.5 200", "MW-1 head 14.5 30.5", "MW-2 14 <5"), values(read));
        assertTrue(
                read.notes().stream().anyMatch(note -> note.contains("the well was dry: line 3")), "" + read.notes());
    }

    @Test
    void eachAnalyteOfACrossTableKeepsItsOwnDetails() {
        assertEquals(List.of("MW-1 1 <2000"), values(study.read("""
                Well,Date,Toluene,Units,Q,RL,Benzene,Units,Q,RL
                MW-1,2019-01-02,70,ug/L,R,50,0,mg/L,U,2
                """)));
        assertRefused(
                () -> study.read("Well,Date,Q,Benzene,Q,Toluene\nMW-1,2019-01-02,U,5,J,3"),
                "the qualifiers in column 3 follow no column of values");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "well\tdate\tresult\nＭＷ-1\t2019-01-15\t１２００",
                "well\tdate\tresult\nMW-1\t2019-01-15\t1.200E+03",
                "well\tdate\tresult\nMW-1\t1/15/2019\t1,200",
                "Well:,MW-1,Date:,2019-02-01\nwell,date,result\nMW-1,2019-01-15,1200",
                "FIELD_PT_NAME\tLOGDATE\tPARVAL\nMW-1\t20190115\t1,200",
                "well,date,parameter,value,Q\nMW-1,2019-01-15,concentration,1200,0.25"
            })
    void theseAreNotAmbiguous(String text) {
        assertEquals(List.of("MW-1 14 1200"), values(study.read(text)));
    }

    @Test
    void aSecondTableOfValuesIsReadToo() {
        assertEquals(List.of("MW-1 1 3", "MW-2 head 2 30", "MW-1 head 3 31"), values(study.read("""
                Well,Date,Result,,Well,Date,Head
                MW-1,2019-01-02,3,,MW-2,2019-01-03,30
                ,,,,MW-1,2019-01-04,31
                """)));
    }

    @Test
    void aDepthToWaterAloneGivesNothing() {
        assertRefused(
                () -> study.read("FIELD_PT_NAME,GW_MEAS_DATE,DTW\nMW-1,2019-01-02,3"), "which is not a head: line 2");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "Remark|U|qualifier",
                "Code|J|qualifier",
                "Lab Qual Code|J|qualifier",
                "Comment|Not detected|qualifier",
                "Was it detected|N|detected",
                "Reported in|mg/L|unit",
                "Substance|Toluene|analyte",
                "QA|Trip blank|sample_type"
            })
    void aColumnThatLooksLikeFlagsOrUnitsIsAnErrorThatNamesTheMend(String name, String cell, String key) {
        String text = "well,date,value," + name + "\nMW-1,2019-01-02,5," + cell + "\n";
        assertRefused(() -> study.read(text), "columns: {" + key + ": \"" + name + "\"}");
        study.terms = new FileTerms(Map.of(), List.of(name), List.of(), Map.of());
        assertEquals(List.of("MW-1 1 5"), values(study.read(text)));
    }

    @Test
    void theStudyNamesColumnsCodesAndTheAnalyte() {
        String text = "Bore,Taken,Stuff,Reading mg/L,Code\nMW-1,2019-01-02,Benzol,5,K\nMW-1,2019-01-02,Toluol,7,";
        assertRefused(() -> study.read(text), "under columns");
        Map<ColumnRole, List<String>> columns = Map.of(
                ColumnRole.OUTPUT, List.of("bore"),
                ColumnRole.TIME, List.of("Taken"),
                ColumnRole.ANALYTE, List.of("Stuff"),
                ColumnRole.VALUE, List.of("Reading mg/L"),
                ColumnRole.QUALIFIER, List.of("Code"));
        study.terms = new FileTerms(columns, List.of(), List.of(), Map.of("k", FileTerms.Meaning.NON_DETECT));
        assertRefused(() -> study.read(text), "no row is of benzene; the analytes are benzol and toluol");
        study.analytes = Analytes.stated(List.of("Benzol"));
        assertEquals(List.of("MW-1 1 <5000"), values(study.read(text)));
        study.terms = new FileTerms(columns, List.of("Cod"), List.of(), Map.of());
        assertRefused(() -> study.read(text), "unknown column \"Cod\"; did you mean \"Code\"?");
    }

    @ParameterizedTest
    @ValueSource(strings = {"TCE", "Trichloroethene", "TRICHLOROETHYLENE (TCE)", "79-01-6", "Trichloroethene (ug/L)"})
    void aDecksChemicalIsKnownByItsConstants(String name) {
        study.analytes = Analytes.like(ChemicalLibrary.find("TCE").chemical().with(Constant.MOLAR_MASS, 131.4));
        assertEquals(
                List.of("MW-1 1 3"),
                values(study.read("well,date,analyte,result\nMW-1,2019-01-02," + name + ",3\nMW-2,2019-01-02,PCE,4")));
    }

    @Test
    void everyBuiltInChemicalIsToldFromTheOthers() {
        for (ChemicalLibrary.Entry entry : ChemicalLibrary.all()) {
            assertEquals(entry.name(), Analytes.like(entry.chemical()).name().orElseThrow());
        }
        assertFalse(Analytes.named("o-xylene").isModelled("Xylenes, total"));
    }

    @Test
    void aRowWithNoAnalyteAmongSeveralIsAnError() {
        assertRefused(
                () -> study.read(HEADER + GOOD + "MW-1,2019-01-02,Toluene,3,ug/L\nMW-1,2019-01-03,,3,ug/L"),
                "csv:4: MW-1: this row names no analyte");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "MW-1,2019-01-02,3,purged/MW-1,2019-01-03,5,\"/MW-1,2019-01-04,7,/MW-1,2019-01-05,8,\"",
                "MW-1,2019-01-02,3,purged/MW-1,2019-01-03,5,\"/MW-1,2019-01-04,7,\"/MW-1,2019-01-05,8,\"",
                "MW-1,2019-01-02,3,a/\",2019-01-03,5,\"/\",2019-01-04,7,b/\"\"\"\",2019-01-05,8,",
                "MW-1,2019-01-02,3,2\" well/MW-1,2019-01-03,5,\"/turbid, 3 L\"/MW-1,2019-01-04,7,\"a,/b\"/MW-1,2019-01-05,8"
            })
    void aDittoMarkSwallowsNoRow(String rows) {
        assertEquals(
                List.of("MW-1 1 3", "MW-1 2 5", "MW-1 3 7", "MW-1 4 8"),
                values(study.read("well,date,value,comment\n" + rows.replace('/', '\n'))));
    }

    @Test
    void strayQuotesAroundRowsAreAnError() {
        assertRefused(
                () -> study.read("well,date,value,comment\nMW-1,2019-01-02,3,\"purged\nMW-1,2019-01-03,5,a 2\"\n"),
                "csv:2: a quotation mark");
    }

    @Test
    void rowsUsedAndRowsSetAsideAddUpToTheFiles() {
        Random random = new Random(12);
        for (int trial = 0; trial < 100; trial++) {
            List<String> lines =
                    new ArrayList<>(List.of("well,date,analyte,result,qualifier,RL,sample type,head,note"));
            lines.add("MW-1,2019-01-02,Benzene,7,,1,N,,");
            IntStream.range(0, random.nextInt(60))
                    .forEach(row -> lines.add(String.join(
                            ",",
                            any(random, "MW-1", "MW-2", "mw-2", "MW-9", "MW-1 DUP", "# MW-1"),
                            LocalDate.of(2018, 12, 30)
                                    .plusDays(random.nextInt(8))
                                    .toString(),
                            any(random, "Benzene", "BZ", "Toluene", "DTW"),
                            any(random, "3", "4.5", "<1", "ND", "", "Dry", ">9", "0"),
                            any(random, "", "", "J", "U", "R", "E"),
                            "1",
                            any(random, "N", "N", "FD", "TB"),
                            any(random, "", "", "30.5", "Dry"),
                            any(random, "", "\"", "\"a, b\"", "2\" well"))));
            Observations read = study.read(String.join("\n", lines));
            RowAccount account = read.accounts().get(0);
            List<Integer> used =
                    read.all().stream().map(Observation::line).distinct().toList();
            assertEquals(lines.size() - 1, account.rows());
            assertEquals(used.size(), account.used());
            assertEquals(
                    IntStream.rangeClosed(2, lines.size()).boxed().toList(),
                    Stream.concat(used.stream(), account.setAside().stream().flatMap(rows -> rows.lines().stream()))
                            .sorted()
                            .toList());
        }
    }

    private static String any(Random random, String... choices) {
        return choices[random.nextInt(choices.length)];
    }
}
