package org.plumecast.inversion.internal.observation;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.plumecast.ensemble.internal.unit.Unit;
import org.plumecast.inversion.internal.observation.ObservationFile.DateOrder;
import org.plumecast.inversion.internal.observation.ObservationFile.DecimalMark;
import org.plumecast.simulator.internal.text.BadInput;

class ObservationReaderTest {
    private static final double DAY = 86_400;
    private static final String CLEAN = "output,time,value\nMW-1,30,<0.005\nSüd,30,1250.5\nMW-1,60.5,0.125\n";

    @TempDir
    Path folder;

    private Unit timeUnit = Unit.of("d", "s");
    private LocalDateTime start;
    private DateOrder order;
    private DecimalMark mark;
    private ErrorModel error = new ErrorModel(0.1, 0.002);
    private Observable.Kind kind = Observable.Kind.IN_WATER;
    private Double limit = 0.005;

    private Observations read(String text, Charset charset) throws IOException {
        Path file = Files.write(folder.resolve("wells.csv"), text.getBytes(charset));
        return ObservationReader.read(
                List.of(new ObservationFile(file, timeUnit, start, order, mark)),
                FileTerms.NONE,
                Analytes.UNNAMED,
                Stream.of("MW-1", "Süd", "#3", "error", "peak")
                        .map(name -> new Observable(
                                name,
                                null,
                                name,
                                Analytes.PARENT,
                                kind,
                                Unit.of("mg/L", "kg/m3"),
                                name.equals("peak"),
                                time -> time < 1000 * DAY,
                                error,
                                limit))
                        .toList());
    }

    private Observations read(String text) throws IOException {
        return read(text, StandardCharsets.UTF_8);
    }

    private static List<String> content(Observations observations) {
        return observations.all().stream()
                .map(each -> String.format(
                        Locale.ROOT,
                        "%s %.9g %.9g %.9g %s",
                        each.output(),
                        each.time(),
                        each.value(),
                        each.sd(),
                        each.nonDetect()))
                .toList();
    }

    private void assertRefused(String text, String words) {
        String message = assertThrows(BadInput.class, () -> read(text)).getMessage();
        assertTrue(message.contains(words), message);
    }

    @Test
    void readsValuesTimesErrorsAndLines() throws IOException {
        Observations observations = read(CLEAN + "\npeak,,7\n");
        assertEquals(
                List.of(
                        new Observation("MW-1", 30 * DAY, 0.005, Math.hypot(0.0005, 0.002), true, 2, false),
                        new Observation("MW-1", 60.5 * DAY, 0.125, Math.hypot(0.0125, 0.002), false, 4, false)),
                observations.of("MW-1"));
        assertEquals(List.of(30 * DAY, 60.5 * DAY), observations.times("MW-1"));
        assertEquals(6, observations.of("peak").get(0).line());
        assertEquals(List.of(), observations.times("peak"));
        assertEquals(List.of(), observations.notes());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "time,MW-1,Süd\n30,ND,1250.5\n60.5,0.125,",
                "Wells, \"spring\n# time, MW-1\n\n,,\n TIME , mw-1 , SÜD \r\n30, < 0.005 ,\"1,250.5\"\r\n,,\r\n# resampled\r\n60.5,0.125,n/a\r\n",
                "sep=;\nOutput;Time;Value\nMW-1;30;<0,005\nSüd;30;1.250,5\nOutput;Time;Value\nMW\u20111;60,5;1,25E-01",
                "time\tMW-1\tSu\u0308d\n30\tn.d.\t1\u00a0250.5\n60.5\t.125\t",
                "# time   MW-1   Süd\n  30  <0.005  1250.5\n60.5   0.125  NA",
                "Time (d),MW-1 (µg/L),Süd [g/L]\n30,<5,1.2505\n60.5,125,",
                "time,MW-1,Süd\n[d],ug/L,mg/L\n30,5 U,1250.5\n1452 h,0.125 mg/L,",
                "Well,Time,Result,Units,Qualifier,MDL\nMW-1,30,,ug/l,U,5\nSüd,30,1250.5,MG/L,,\nMW-1,60.5,125,μg/L,J,5"
            })
    void everySpellingGivesTheSame(String text) throws IOException {
        assertEquals(content(read(CLEAN)), content(read(text)));
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-16", "UTF-16LE", "x-UTF-16LE-BOM", "windows-1252"})
    void everyEncodingGivesTheSame(String charset) throws IOException {
        assertEquals(read(CLEAN), read(CLEAN, Charset.forName(charset)));
        assertEquals(read(CLEAN), read("\ufeff" + CLEAN));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "2019-04-15|45", "2019/4/15 12:00|45.5", "2019-04-15T06:00:00Z|45.25", "15.04.2019|45",
                        "4/15/19 6:00 PM|45.75",
                "15-Apr-19|45", "April 15, 2019|45", "Mon, 15 Apr 2019|45", "4/15/2019 12:00 AM|45", "04/04/2019|34"
            })
    void datesCountFromTheStart(String date, double days) throws IOException {
        start = LocalDateTime.of(2019, 3, 1, 0, 0);
        assertEquals(List.of(days * DAY), read("date;MW-1\n" + date + ";1").times("MW-1"));
    }

    @Test
    void anAmbiguousDateIsSettledByAnotherOrByTheOption() throws IOException {
        assertRefused("date,MW-1\n2019-04-05,1", "give start_date");
        start = LocalDateTime.of(2019, 3, 1, 0, 0);
        timeUnit = null;
        String text = "date,MW-1\n04/05/2019,1\n";
        assertRefused(text, "wells.csv:2: MW-1: \"04/05/2019\" is ambiguous");
        assertEquals(64 * DAY, read(text + "13/05/2019,2").times("MW-1").get(0));
        assertRefused(text + "13/05/2019,2\n05/14/2019,3", "csv:4: MW-1: \"05/14/2019\" is not a date of the calendar");
        assertRefused("date,MW-1\n21-03-22,1", "year could come first or last");
        assertEquals(List.of(35.5 * DAY), read("date,MW-1\n43560.5,1").times("MW-1"));
        assertEquals(List.of(35 * DAY), read("date,MW-1\n20190405,1").times("MW-1"));
        assertRefused("time,MW-1\n43560,1", "expected a date");
        assertRefused("date,MW-1\n2019,1", "expected a date");
        assertRefused(
                "date,MW-1\n2029-02-01,1", "csv:2: MW-1: \"2029-02-01\" lies outside the time that the model runs");
        assertRefused("date,MW-1\n2019-02-01,1", "before start_date");
        assertRefused("date,MW-1\n2019-03-02T00:00+01:00,1\n2019-07-02T00:00+02:00,1", "another time zone");
        order = DateOrder.MONTH_FIRST;
        assertEquals(List.of(35 * DAY), read(text).times("MW-1"));
    }

    @Test
    void anAmbiguousNumberIsSettledByAnotherOrByTheOption() throws IOException {
        String text = "time;MW-1\n30;1,234\n";
        assertRefused(text, "set decimal_mark");
        assertRefused("time;MW-1\n30;1.234\n", "set decimal_mark");
        assertEquals(1.234, read(text + "60;0,5").all().get(0).value());
        assertEquals(1234, read(text + "60;0.5").all().get(0).value());
        assertEquals(1.234, read("time,MW-1\n30,1.234").all().get(0).value());
        mark = DecimalMark.COMMA;
        assertEquals(1.234, read(text).all().get(0).value());
        assertRefused(text + "60;0.5", "does not have the decimal comma");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "output,time,value/MW1,1,2|csv:2: unknown output \"MW1\"; did you mean \"MW-1\"?",
                "time,MW-1,Sud/1,2,3|csv:1: unknown output \"Sud\"",
                "time,MW1/1,2|csv:1: unknown output \"MW1\"",
                "output,time,reading/MW-1,1,2|found output, time, reading",
                "time,MW-1/1,0,5|column 3, which has no header",
                "time,MW-1/1,1.6E-1l|expected a number, found \"1.6E-1l\"",
                "time,MW-1/1,1e999|too large",
                "time,MW-1/1,>5|above a range",
                "time,MW-1/1,<0|above zero",
                "time,MW-1/,5|has no time",
                "time,MW-1/-1,5|negative",
                "time,MW-1/#REF!,5|expected a time",
                "time,peak/1,5|leave its time empty",
                "time (h),MW-1/1,5|but time_unit is d",
                "time,MW-1,unit/1,5,mg|not a unit of this quantity",
                "time,MW-1,sd/1,5,0|sd must be above zero",
                "time,MW-1,flag/1,5,ZZ|unknown qualifier",
                "date,time,MW-1/1,2,3|both give the time",
                "1,5/time,MW-1/2,6|csv:1: this row of data stands above the header",
                "time,MW-1/1,2/2,\"3/3,4|csv:3: a quotation mark",
                "time MW-1 Süd/1 2|every cell must be filled",
                "time,MW-1|holds no observation",
                "1,2/3,4|no header line"
            })
    void aMistakeIsNamedAtItsLine(String text, String words) {
        assertRefused(text.replace('/', '\n'), words);
    }

    @Test
    void allMistakesComeAtOnceUpToALimit() {
        assertEquals(
                2,
                assertThrows(BadInput.class, () -> read("time,MW-1\n1,x\n2,3\n3,y"))
                        .problems()
                        .size());
        assertRefused("time,MW-1\n" + "1,x\n".repeat(1000), "stopped after 30 mistakes");
        assertRefused("x".repeat(51 << 20), "limit of 50 MB");
        assertRefused("time,MW-1\n" + "1,2\n".repeat(1_400_000), "limit of 500,000 rows");
        assertRefused("time,MW-1\n" + "1,2\n".repeat(100_001), "limit of 100,000 values");
    }

    @Test
    void whatIsNotUsedIsNoted() throws IOException {
        assertEquals(
                List.of(
                        "In wells.csv, the column \"remark\" is not used.",
                        "In wells.csv, 2 rows are set aside: no value: lines 4, 6.",
                        "In wells.csv, values that repeat an earlier one at the same time count as new measurements (line 5)."),
                read("time,MW-1,remark\n1,2,\"two\nlines\"\n2,,dry\n1,2,\nSampled by the county")
                        .notes());
    }

    @Test
    void anOutputMayBeNamedLikeACommentOrAColumn() throws IOException {
        assertEquals(1, read("output,time,value\n#3,1,2").of("#3").size());
        assertEquals(
                Math.hypot(0.2, 0.002),
                read("time,#3,error\n1,2,50").of("#3").get(0).sd());
    }

    @Test
    void errorsComeFromTheFileThenTheStudy() throws IOException {
        String text = "output,time,value,sd,unit\nMW-1,1,200,30,ug/L\nMW-1,2,200,10%,ug/L\nMW-1,3,0,,ug/L";
        assertArrayEquals(
                new double[] {0.03, 0.02, 0.002},
                read(text).all().stream().mapToDouble(Observation::sd).toArray(),
                1e-12);
        error = new ErrorModel(0.1, 0);
        assertRefused(text, "csv:4: MW-1: the error of this value comes out as zero");
        error = null;
        assertRefused(text, "csv:4: this value of MW-1 has no sd");
        assertFalse(read(CLEAN).errorsStated());
        limit = null;
        assertRefused("time,MW-1\n1,ND", "give detection_limit");
    }

    @Test
    void aMutatedFileIsReadOrRefusedButNeverCrashes() throws IOException {
        start = LocalDateTime.of(2019, 3, 1, 0, 0);
        String valid =
                "Title\noutput;time;value (ug/L);sd\nMW-1;15.04.2019 12:30;<5,5;2\nSüd;60,5;1.250,5;10%\npeak;;ND;\n";
        String alphabet = ",;\t \"\n.<-/:#()eE019";
        Random random = new Random(1);
        int refused = 0;
        for (int trial = 0; trial < 500; trial++) {
            StringBuilder text = new StringBuilder(valid);
            int at = random.nextInt(text.length());
            text.replace(
                    at, at + random.nextInt(3), String.valueOf(alphabet.charAt(random.nextInt(alphabet.length()))));
            try {
                assertTrue(read(text.toString()).all().stream()
                        .allMatch(each -> Double.isFinite(each.value()) && each.sd() > 0));
            } catch (BadInput refusal) {
                refused++;
            }
        }
        assertTrue(refused > 100 && refused < 480, refused + " refused");
    }

    @Test
    void partsPerMillionAreAMassPerVolumeOnlyInWater() throws IOException {
        assertEquals(0.005, read("time,MW-1,unit\n1,5,ppb").all().get(0).value(), 1e-15);
        kind = Observable.Kind.IN_GAS;
        assertRefused("time,MW-1,unit\n1,5,ppm", "only in water");
        assertRefused("time,MW-1\n1,5 ppb", "only in water");
    }

    @Test
    void anOutputCannotMixAnalytes() throws IOException {
        String benzene = "Well,Time,Analyte,Result\nMW-1,30,Benzene,1\nMW-1,60,BENZENE,2\n";
        assertEquals(List.of(), read(benzene).notes());
        assertRefused(benzene + "MW-1,60,Toluene,3\n", ":4: MW-1: this is a value of \"Toluene\"");
    }
}
