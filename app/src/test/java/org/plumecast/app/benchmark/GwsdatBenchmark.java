package org.plumecast.app.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.plumecast.app.InvalidStudyException;
import org.plumecast.app.Study;
import org.plumecast.app.StudyResult;
import org.plumecast.app.internal.study.StudyReader;
import org.plumecast.ensemble.internal.analysis.SortedSample;
import org.plumecast.ensemble.internal.analysis.Table;
import org.plumecast.ensemble.internal.store.TableReader;

/**
 * Fits a {@link GwsdatStudy} to real heads and benzene up to a date, predicts the later benzene, and scores that beside
 * repeating each well's last value.
 */
public final class GwsdatBenchmark {
    private static final LocalDate FIT_UNTIL = LocalDate.of(2005, 1, 1);
    private static final Path FOLDER = Path.of("app/target/gwsdat");

    /** In ug/L: half the usual detection limit. Lower ends of a band count as this, so that its width is finite. */
    private static final double FLOOR = 5;

    /** A later value, in ug/L, with its two predictions. */
    private record Prediction(
            String well,
            double observed,
            boolean nonDetect,
            double lower,
            double median,
            double upper,
            boolean inside,
            double last) {
        /** In decades. A prediction below a non-detect's limit is right. */
        double error(double predicted) {
            double error = Math.log10(Math.max(FLOOR, predicted) / observed);
            return nonDetect ? Math.max(0, error) : error;
        }

        double width() {
            return Math.max(FLOOR, upper) / Math.max(FLOOR, lower);
        }
    }

    private GwsdatBenchmark() {}

    public static void main(String[] arguments) throws IOException, InvalidStudyException {
        String publicData = System.getenv("PLUMECAST_PUBLIC_DATA");
        if (publicData == null) {
            System.out.println(
                    "Skipped: set PLUMECAST_PUBLIC_DATA to a folder whose gwsdat/ holds the two files of GWSDAT's basic example.");
            return;
        }
        Path study = new GwsdatStudy(Path.of(publicData, "gwsdat")).write(Files.createDirectories(FOLDER), FIT_UNTIL);
        StudyResult result = Study.load(study).withMaster("threads").run(FOLDER.resolve("results"));
        System.out.printf(
                Locale.ROOT,
                "%.0f runs in %.0f s, of which %.0f failed%n",
                result.number("fit", "runs"),
                result.number("fit", "seconds"),
                result.number("fit", "failed_runs"));
        result.caveats("fit").forEach(caveat -> System.out.println("Caveat: " + caveat));
        List<Prediction> all = predictions(study, result);
        System.out.println(
                "                values  in the 90 % band  its top over its bottom (median)  RMS error in log10: model  last value  mean error: model");
        print("all", all);
        print("detected", all.stream().filter(each -> !each.nonDetect()).toList());
        all.stream()
                .collect(Collectors.groupingBy(Prediction::well, TreeMap::new, Collectors.toList()))
                .forEach(GwsdatBenchmark::print);
        System.out.println("The report is in " + result.folder());
    }

    /** A last value that is a non-detect is repeated as half its limit. */
    private static List<Prediction> predictions(Path study, StudyResult result) {
        Map<String, Double> last = new HashMap<>();
        Objects.requireNonNull(StudyReader.read(study).observations()).all().stream()
                .filter(each -> !each.heldOut())
                .sorted(Comparator.comparingDouble(each -> Objects.requireNonNull(each.time())))
                .forEach(each -> last.put(each.output(), each.nonDetect() ? each.value() / 2 : each.value()));
        Table table = TableReader.read(result.folder().resolve("fit/validation.parquet"));
        List<String> columns = table.columns().stream().map(Table.Column::name).toList();
        return table.rows().stream()
                .<Function<String, Object>>map(
                        row -> column -> Objects.requireNonNull(row.get(columns.indexOf(column))))
                .filter(row -> row.apply("unit").equals("ug/L"))
                .map(row -> new Prediction(
                        (String) row.apply("output"),
                        (Double) row.apply("observed"),
                        (Boolean) row.apply("non_detect"),
                        (Double) row.apply("lower"),
                        (Double) row.apply("median"),
                        (Double) row.apply("upper"),
                        (Boolean) row.apply("inside"),
                        Objects.requireNonNull(last.get((String) row.apply("output")))))
                .toList();
    }

    private static void print(String name, List<Prediction> some) {
        ToDoubleFunction<ToDoubleFunction<Prediction>> mean =
                figure -> some.stream().mapToDouble(figure).average().orElseThrow();
        long inside = some.stream().filter(Prediction::inside).count();
        System.out.printf(
                Locale.ROOT,
                "%-15s %6d %9d (%3.0f %%) %33.1f %26.2f %11.2f %+18.2f%n",
                name,
                some.size(),
                inside,
                100.0 * inside / some.size(),
                new SortedSample(some.stream().mapToDouble(Prediction::width).toArray()).quantile(0.5),
                Math.sqrt(mean.applyAsDouble(each -> Math.pow(each.error(each.median()), 2))),
                Math.sqrt(mean.applyAsDouble(each -> Math.pow(each.error(each.last()), 2))),
                mean.applyAsDouble(each -> each.error(each.median())));
    }
}
