package org.plumecast.app.internal.study;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.plumecast.ensemble.internal.output.Output;
import org.plumecast.ensemble.internal.output.Place;
import org.plumecast.ensemble.internal.sampling.Parameter;
import org.plumecast.ensemble.internal.sampling.Prior;
import org.plumecast.ensemble.internal.sampling.Scale;
import org.plumecast.ensemble.internal.unit.Notation;
import org.plumecast.ensemble.internal.unit.Unit;
import org.plumecast.inversion.internal.method.LevenbergMarquardt;
import org.plumecast.simulator.internal.text.BadInput;
import org.plumecast.simulator.internal.text.Problem;

class StudyReaderTest {
    private static final double DAY = 86_400;
    private static final String STUDY = """
            version: 1
            model: {deck: pulse.dat}
            parameters:
              koc: {set: chemical.koc, prior: {loguniform: [30 L/kg, 0.3]}}
              half_life: {set: chemical.half_life, scale: log, start: 200 d, bounds: [20 d, 10 y]}
            outputs:
              well: {quantity: CVOCAQ, element: "AA 10", unit: mg/L, times: [30 d, 60 d]}
              peak: {of: well, reduce: max}
            analyses:
              risk: {method: monte-carlo, runs: 10, limits: {peak: 5 ug/L}}
            """;

    @TempDir
    Path folder;

    @BeforeEach
    void copyDeck() throws IOException {
        Files.copy(Path.of("../samples/sorbing-pulse/1-pulse.dat"), folder.resolve("pulse.dat"));
    }

    private Plan read(String text) throws IOException {
        return StudyReader.read(Files.writeString(folder.resolve("study.yaml"), text));
    }

    private static String changed(String from, String to) {
        assertTrue(STUDY.contains(from), from);
        return STUDY.replace(from, to);
    }

    private List<Problem> mistakes(String text) {
        return assertThrows(BadInput.class, () -> read(text)).problems();
    }

    private static Output.Probe well(Plan plan) {
        return (Output.Probe) plan.outputs().get(0);
    }

    @Test
    void unitsAreConvertedAndDefaultsComeFromTheDeckAndThePrior() throws IOException {
        Plan plan = read(STUDY);
        assertEquals(
                List.of(
                        new Parameter(
                                "koc",
                                "m3/kg",
                                0.0891,
                                0.03,
                                0.3,
                                Scale.LOG,
                                new Prior.LogUniform(0.03, 0.3),
                                new Notation(Unit.of("L/kg", "m3/kg"), null)),
                        new Parameter(
                                "half_life",
                                "s",
                                200 * DAY,
                                20 * DAY,
                                3652.5 * DAY,
                                Scale.LOG,
                                null,
                                new Notation(Unit.of("d", "s"), null))),
                plan.space().parameters());
        assertEquals(List.of(30 * DAY, 60 * DAY), well(plan).times());
        assertEquals("mg/L", plan.outputs().get(1).unit().name());
        assertEquals("study", plan.title());
        assertEquals(List.of(), plan.warnings());
    }

    @Test
    void aDeckValueOutOfBoundsGivesWayToTheCentreOfThePrior() throws IOException {
        Plan plan = read(changed("[30 L/kg, 0.3]", "[0.1, 0.4]"));
        assertEquals(0.2, plan.space().start()[0], 1e-12);
        assertTrue(
                plan.warnings().get(0).contains("study.yaml:4:3: koc: the model's value 0.0891"),
                plan.warnings().toString());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            90 d                                           | 90
            {from: 10 d, to: 30 d, count: 3}               | 10 20 30
            {from: 0.1 d, to: 0.3 d, step: 0.1 d}          | 0.1 0.2 0.3
            {from: 10 d, to: 35 d, step: 10 d}             | 10 20 30
            {from: 1 d, to: 100 d, count: 3, spacing: log} | 1 10 100
            """)
    void timesAreOneOrARange(String given, String days) throws IOException {
        assertArrayEquals(
                Stream.of(days.split(" ")).mapToDouble(Double::parseDouble).toArray(),
                well(read(changed("[30 d, 60 d]", given))).times().stream()
                        .mapToDouble(time -> time / DAY)
                        .toArray(),
                1e-9);
    }

    @Test
    void observedTimesJoinAnOutputsOwnAndErrorsTakeItsUnit() throws IOException {
        Files.writeString(folder.resolve("wells.csv"), "output,time,value\nwell,45,0\nwell,60,ND\n");
        Plan plan = read(STUDY
                + "observations: {file: wells.csv, time_unit: d, error: {absolute: 2 ug/L}, detection_limit: 5 ug/L}");
        assertEquals(List.of(30 * DAY, 45 * DAY, 60 * DAY), well(plan).times());
        assertEquals(0.002, plan.observations().all().get(0).sd(), 1e-12);
        assertEquals(0.005, plan.observations().all().get(1).value(), 1e-12);
    }

    @Test
    void aCommonErrorMustSuitOnlyTheOutputsThatAreObserved() throws IOException {
        String study = changed("  peak:", "  mass: {quantity: VOC_MASS}\n  peak:")
                + "observations: {file: wells.csv, time_unit: d, error: {absolute: 2 ug/L}}";
        Files.writeString(folder.resolve("wells.csv"), "output,time,value\nwell,45,1\n");
        assertEquals(1, read(study).observations().all().size());
        Files.writeString(folder.resolve("wells.csv"), "output,time,value\nmass,45,1\n");
        assertTrue(mistakes(study).get(0).cause().contains("for the output \"mass\""));
    }

    @Test
    void sectionsAreSharedByAliasAndMerge() throws IOException {
        Plan plan = read(changed("  peak:", "  far: {<<: *well, element: \"AA 20\"}\n  peak:")
                .replace("well: {q", "well: &well {q"));
        Output.Probe far = (Output.Probe) plan.outputs().get(1);
        assertEquals(new Place.Elements(List.of("AA 20")), far.place());
        assertEquals(well(plan).times(), far.times());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            version: 1       | version: 2               | 1:10  | needs a newer Plumecast
            version: 1       | titel: x                 | 1:1   | did you mean "title"?
            version: 1       | seed: 1.5                | 1:7   | expected a whole number
            pulse.dat        | pulse.dta                | 2:15  | no such file
            chemical.koc     | chemical.kco             | 4:14  | koc"?
            loguniform       | loguniformm              | 4:36  | did you mean "loguniform"?
            [30 L/kg, 0.3]   | [0.3, 0.03]              | 4:48  | must be below the second
            30 L/kg          | 30 d                     | 4:49  | use m3/kg, L/kg
            30 L/kg          | .nan                     | 4:49  | expected a number
            30 L/kg          | 1e999                    | 4:49  | expected a number
            start: 200 d     | start: 2 d               | 5:59  | lies outside the range
            start: 200 d     | start: 9000000,5         | 5:67  | decimal point
            scale: log,      | scale: log, scale: log,  | 5:52  | given twice
            chemical.half_life, scale: log, start: 200 d, bounds: [20 d, 10 y] | chemical.koc | 5:3 | set twice
            half_life: {     | Steps: {                 | 5:3   | column of runs.parquet
            half_life: {     | KOC: {                   | 5:3   | only in letter case
            CVOCAQ           | CVOCAG                   | 7:20  | "CVOCAQ"?
            "AA 10"          | "AB 10"                  | 7:37  | "AA 10"?
            unit: mg/L       | at: [1, 0, 0], unit: g/L | 7:46  | element or at, not both
            [30 d, 60 d]     | [60 d, 30 d]             | 7:72  | later than the one before
            [30 d, 60 d]     | [30 d, 60 y]             | 7:65  | times:
            [30 d, 60 d]     | {from: 1, to: 1e7, step: 1} | 7:58 | more than the limit
            of: well         | of: wel                  | 8:14  | did you mean "well"?
            of: well         | of: peak                 | 8:14  | one value already
            reduce: max      | reduce: first_above      | 8:28  | give the threshold
            risk:            | ../risk:                 | 10:3  | only letters, digits
            monte-carlo      | montecarlo               | 10:18 | did you mean "monte-carlo"?
            runs: 10         | samples: 10              | 10:31 | unknown key "samples"
            runs: 10         | runs:10                  | 10:31 | space after the colon
            runs: 10         | runs: -1                 | 10:37 | whole number from 1
            runs: 10         | from: risk               | 10:37 | stands above it
            runs: 10         | parameters: [kocc]       | 10:44 | did you mean "koc"?
            {peak: 5         | {peek: 5                 | 10:50 | did you mean "peak"?
            monte-carlo, runs: 10, limits: {peak: 5 ug/L} | genetic | 10:3 | has no observations
            """)
    void oneMistakeGivesOneLocatedMessage(String from, String to, String place, String cause) {
        List<Problem> problems = mistakes(changed(from, to));
        assertEquals(1, problems.size(), problems.toString());
        Problem problem = problems.get(0);
        assertEquals(place, problem.line() + ":" + problem.column(), problem.toString());
        assertTrue(problem.cause().contains(cause), problem.toString());
    }

    @Test
    void aStudyWithNothingToDoIsAMistake() {
        assertEquals(
                "analyses: a study needs at least one",
                mistakes(changed("  risk:", "  # risk:")).get(0).cause());
    }

    @Test
    void stagesAreNamedAndMustFollowEachOther() throws IOException {
        String twice =
                changed("{deck: pulse.dat}", "{stages: [{deck: pulse.dat}, {deck: pulse.dat, reset_clock: true}]}");
        assertEquals(
                0, well(read(twice.replace("unit:", "stage: pulse.dat, unit:"))).stage());
        assertEquals(
                1, well(read(twice.replace("unit:", "stage: pulse-2, unit:"))).stage());
        assertEquals(1, well(read(twice.replace("unit:", "stage: 2, unit:"))).stage());
        Problem problem = mistakes(twice.replace(", reset_clock: true", "")).get(0);
        assertEquals(37, problem.column());
        assertTrue(problem.cause().contains("cannot continue the clock"), problem.cause());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            CVOCAQ, at: [50 cm, 0, 0]               | CVOCAQ at (0.5, 0, 0) m, in \"AA  1\"
            T, elements: [AA 1, AA 2]               | T in "AA 1", "AA 2"
            VOC_MASS, rock: SAND1, phase: sorbed    | VOC_MASS in the sorbed phase of rock SAND1
            VOC_RATE, source: VOC 1                 | VOC_RATE of source "VOC 1"
            VOC_FLUX, connection: [AA 1, AA 2]      | VOC_FLUX from "AA 1" to "AA 2"
            VOC_MASS, reduce: {last_above: 5 g}     | the last time that VOC_MASS in the whole model is above 0.005 kg
            """)
    void everyKindOfPlaceIsUnderstood(String given, String meaning) throws IOException {
        Plan plan = read(changed("  peak:", "  other: {quantity: " + given + "}\n  peak:"));
        assertEquals(meaning, StudyPhrases.of(plan.outputs().get(1), plan));
    }

    @Test
    void allMistakesComeAtOnceInTheOrderOfTheFile() {
        String study = changed("chemical.koc", "chemical.kco")
                .replace("scale:", "scael:")
                .replace("AA 10", "ZZ 10")
                .replace("runs: 10", "runs: many");
        assertEquals(
                List.of(4, 5, 7, 10),
                mistakes(study).stream().map(Problem::line).toList());
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16", "x-UTF-16LE-BOM", "windows-1252"})
    void aFileSavedOnWindowsReadsTheSame(String encoding) throws IOException {
        String text = "title: Süd\n" + changed("ug/L", "µg/L").replace("pulse.dat", ".\\pulse.dat");
        Path file =
                Files.writeString(folder.resolve("saved.yaml"), text.replace("\n", "\r\n"), Charset.forName(encoding));
        Plan plan = StudyReader.read(file);
        assertEquals("Süd", plan.title());
        assertEquals(encoding.equals("windows-1252") ? 1 : 0, plan.warnings().size());
        assertEquals(read(STUDY).model().fingerprint(), plan.model().fingerprint());
    }

    @Test
    void jsonIndentedWithTabsIsAStudy() throws IOException {
        Plan plan = read("""
                {
                \t"model": {"deck": "pulse.dat"},
                \t"parameters": {"k": {"set": "rock.*.permeability", "apply": "factor", "prior": {"uniform": [0.9, 1.1]}}},
                \t"outputs": {"mass": {"quantity": "VOC_MASS"}},
                \t"analyses": {"race": {"method": "monte-carlo", "runs": 8}}
                }""");
        assertArrayEquals(new double[] {1}, plan.space().start());
    }

    @Test
    void inputPastALimitIsRefused() {
        assertTrue(mistakes(STUDY + "#".repeat(1 << 20)).get(0).cause().contains("limit of 1 MB"));
        assertTrue(mistakes("title: " + "[".repeat(5000)).get(0).cause().contains("20 levels"));
        assertTrue(mistakes("a: &a [1]\nb: [" + "*a,".repeat(2000) + "]")
                .get(0)
                .cause()
                .contains("1000 aliases"));
        String many = IntStream.range(0, 500)
                .mapToObj(i -> "  o" + i + ": {quantity: VOC_MASS, times: {from: 1, to: 2, count: 99999}}\n")
                .collect(Collectors.joining());
        assertTrue(mistakes(changed("  peak:", many + "  peak:")).get(0).cause().contains("1000000 values"));
    }

    @Test
    void aSectionThatHoldsItselfIsAnOrdinaryMistake() {
        assertTrue(mistakes("&a {<<: *a, model: *a, outputs: *a}").size() > 1);
    }

    @Test
    void aMutatedStudyGivesAPlanOrMistakesAndNeverACrash() throws IOException {
        Random random = new Random(1);
        String[] pieces = {
            "", "[", "]", "{", "}", ":", ",", "\n", "\t", "-", "0", "~", "*", "&", "\"", "e99", "\u0001", "[]", "{}"
        };
        int refused = 0;
        for (int i = 0; i < 500; i++) {
            int at = random.nextInt(STUDY.length() - 8);
            try {
                read(STUDY.substring(0, at)
                        + pieces[random.nextInt(pieces.length)]
                        + STUDY.substring(at + random.nextInt(8)));
            } catch (BadInput mistakes) {
                assertFalse(mistakes.problems().isEmpty());
                refused++;
            }
        }
        assertTrue(refused > 250, "refused " + refused);
    }

    @Test
    void aLimitOnATimeMustLieWithinTheOutputsTimes() throws IOException {
        String study = changed("reduce: max}", "reduce: {first_above: 1}, unit: d}");
        read(study.replace("5 ug/L", "60"));
        Problem problem = mistakes(study.replace("5 ug/L", "1 y")).get(0);
        assertEquals(10, problem.line());
        assertTrue(problem.cause().contains("beyond the output's last time, 60 d"), problem.cause());
    }

    @Test
    void aStartCanBeAssessedWithNoIterations() throws IOException {
        Files.writeString(folder.resolve("wells.csv"), "output,time,value,sd\nwell,45,1,1\n");
        Plan plan = read(STUDY
                + "  fit: {method: levenberg-marquardt, iterations: 0}\nobservations: {file: wells.csv, time_unit: d}");
        assertEquals(0, ((LevenbergMarquardt) plan.steps().get(1).analysis()).iterations());
    }

    @Test
    void aPeakOfOneTimeIsWarnedOf() throws IOException {
        List<String> warnings = read(changed(", times: [30 d, 60 d]", "")).warnings();
        assertTrue(warnings.toString().contains("study.yaml:8:3: peak: a reduction looks from"), warnings.toString());
    }

    @Test
    void aPriorThatReachesImpossibleValuesGetsAWarning() throws IOException {
        String koc = "koc: {set: chemical.koc, prior: {loguniform: [30 L/kg, 0.3]}}";
        String wide = "n: {set: rock.SAND1.porosity, prior: {normal: {mean: 0.3, sd: 0.2}}";
        List<String> warnings = read(changed(koc, wide + "}")).warnings();
        assertEquals(1, warnings.size());
        assertTrue(warnings.get(0).contains("the lowest 6.7 % of its prior cannot be run"), warnings.get(0));
        assertEquals(
                List.of(), read(changed(koc, wide + ", bounds: [0.05, 0.6]}")).warnings());
    }
}
