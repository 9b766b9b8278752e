package org.plumecast.inversion.internal.observation;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.function.Executable;
import org.plumecast.ensemble.internal.unit.Unit;
import org.plumecast.inversion.internal.observation.Observable.Kind;
import org.plumecast.inversion.internal.observation.RowAccount.SetAside;

/** A study of benzene from 2019 to 2028, whose wells each have a concentration in ug/L and a head in m. */
final class WellStudy {
    private static final double DAY = 86_400;

    private final Path folder;
    List<String> wells = List.of("MW-1", "MW-2");
    LocalDateTime start = LocalDateTime.of(2019, 1, 1, 0, 0);
    List<Observable> extra = List.of();
    FileTerms terms = FileTerms.NONE;
    Analytes analytes = Analytes.named("benzene");

    WellStudy(Path folder) {
        this.folder = folder;
    }

    Observations read(String... texts) {
        List<Path> files = new ArrayList<>();
        for (String text : texts) {
            try {
                files.add(Files.writeString(folder.resolve("lab" + (files.size() + 1) + ".csv"), text));
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
        return read(files);
    }

    Observations read(List<Path> files) {
        return ObservationReader.read(
                files.stream()
                        .map(file -> new ObservationFile(file, null, start, null, null))
                        .toList(),
                terms,
                analytes,
                Stream.concat(
                                extra.stream(),
                                wells.stream()
                                        .flatMap(well -> Stream.of(
                                                output(well, well, Kind.IN_WATER, Unit.of("ug/L", "kg/m3")),
                                                output(well + " head", well, Kind.HEAD, Unit.si("m")))))
                        .toList());
    }

    private static Observable output(String name, String well, Kind kind, Unit unit) {
        return new Observable(
                name, well, well, Analytes.PARENT, kind, unit, false, time -> time <= 3650 * DAY, null, null);
    }

    /** Each as its output, its day and its value. */
    static List<String> values(Observations read) {
        return read.all().stream()
                .map(each -> each.output() + " " + brief(each.time() / DAY) + " " + (each.nonDetect() ? "<" : "")
                        + brief(each.value()))
                .toList();
    }

    private static String brief(double value) {
        return new BigDecimal(value, new MathContext(7)).stripTrailingZeros().toPlainString();
    }

    static Map<String, List<Integer>> setAside(Observations read) {
        return read.accounts().get(read.accounts().size() - 1).setAside().stream()
                .collect(Collectors.toMap(SetAside::reason, SetAside::lines));
    }

    static void assertRefused(Executable reading, String words) {
        String message = assertThrows(RuntimeException.class, reading).getMessage();
        assertTrue(message.contains(words), message);
    }
}
