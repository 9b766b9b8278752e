package org.plumecast.app.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.plumecast.app.InvalidStudyException;
import org.plumecast.app.StudyResult;
import org.plumecast.ensemble.internal.analysis.SortedSample;

/**
 * Calibrates to synthetic truths, with a field and with uniform ground, and scores the 90 % band of a well that was not
 * fitted. Its arguments, if any, are the number of truths and the cells' size in m.
 */
public final class FieldsBenchmark {
    private static final String WITH_FIELD = SyntheticAquifer.FIELD + """
            maps: {plume: {quantity: CVOCAQ, unit: ug/L, times: [12 y, 20 y], limit: 5 ug/L}}
            analyses:
              fit: {method: ensemble-smoother}
              risk: {method: monte-carlo, from: fit}
            """;

    /** The uniform model may blame its errors for all that it lacks. */
    private static final String UNIFORM = """
            analyses:
              fit: {method: levenberg-marquardt, starts: 1}
              risk: {method: monte-carlo, from: fit, runs: 100}
            """;

    private FieldsBenchmark() {}

    /** A forecast's band, and the truth. */
    private record Score(double truth, double low, double high, boolean refused, double seconds) {
        Score(double truth, StudyResult result, double seconds) {
            this(
                    truth,
                    result.number("risk", "outputs", SyntheticAquifer.UNSEEN, "0", "p05"),
                    result.number("risk", "outputs", SyntheticAquifer.UNSEEN, "0", "p95"),
                    PosteriorsBenchmark.isRefused(result),
                    seconds);
        }

        boolean holds() {
            return low <= truth && truth <= high;
        }

        /** As a factor, on the scale of the errors. */
        double width() {
            return (high + 1) / (low + 1);
        }
    }

    public static void main(String[] arguments) throws IOException, InvalidStudyException {
        int truths = arguments.length > 0 ? Integer.parseInt(arguments[0]) : 20;
        int cell = arguments.length > 1 ? Integer.parseInt(arguments[1]) : 5;
        Path scratch = Files.createTempDirectory("plumecast-benchmark");
        SyntheticAquifer site = new SyntheticAquifer(scratch, cell, 100);
        Map<String, List<Score>> scores = new LinkedHashMap<>();
        for (int number = 0; number < truths; number++) {
            double truth = site.truth(number);
            scores.computeIfAbsent("prior", name -> new ArrayList<>()).add(new Score(truth, site.prior(), 0));
            for (String name : List.of("field", "uniform")) {
                long start = System.nanoTime();
                StudyResult result = name.equals("field")
                        ? site.calibrate(name, number, SyntheticAquifer.STATED_ERRORS, WITH_FIELD)
                        : site.calibrate(name, number, "estimate", UNIFORM);
                Score score = new Score(truth, result, (System.nanoTime() - start) * 1e-9);
                scores.computeIfAbsent(name, same -> new ArrayList<>()).add(score);
                System.out.printf(
                        Locale.ROOT,
                        "truth %2d: %8.3g ug/L; %-7s %8.3g to %8.3g%s%s, in %.0f runs%n",
                        number + 1,
                        truth,
                        name,
                        score.low,
                        score.high,
                        score.holds() ? "" : ", missed",
                        score.refused ? ", unreliable" : "",
                        result.number("fit", "runs"));
                TimedStudy.delete(scratch.resolve(name));
            }
        }
        scores.forEach(FieldsBenchmark::print);
        TimedStudy.delete(scratch);
    }

    private static void print(String name, List<Score> scores) {
        System.out.printf(
                Locale.ROOT,
                "%-7s holds %d of %d; median width a factor of %.3g; %d given as reliable, of which %d hold; median %.0f s, at most %.0f s%n",
                name,
                scores.stream().filter(Score::holds).count(),
                scores.size(),
                new SortedSample(scores.stream().mapToDouble(Score::width).toArray()).quantile(0.5),
                scores.stream().filter(score -> !score.refused).count(),
                scores.stream().filter(score -> !score.refused && score.holds()).count(),
                new SortedSample(scores.stream().mapToDouble(Score::seconds).toArray()).quantile(0.5),
                scores.stream().mapToDouble(Score::seconds).max().orElseThrow());
    }
}
