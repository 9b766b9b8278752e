package org.plumecast.app.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.plumecast.app.InvalidStudyException;
import org.plumecast.app.StudyResult;
import org.plumecast.ensemble.internal.analysis.SortedSample;

/**
 * Calibrates to synthetic truths, with a field and with uniform ground, and scores the 90 % bands of the wells that were
 * not fitted. Its arguments, if any, are the number of truths and the cells' size in m.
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

    private final SyntheticAquifer site;

    /** By the well and the model. */
    private final Map<String, List<Score>> scores = new TreeMap<>();

    private FieldsBenchmark(SyntheticAquifer site) {
        this.site = site;
    }

    /** A forecast's band, and the truth. */
    private record Score(double truth, double low, double high, boolean refused, double seconds) {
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
        FieldsBenchmark benchmark = new FieldsBenchmark(new SyntheticAquifer(scratch, cell, 100));
        for (int number = 0; number < truths; number++) {
            benchmark.score("prior", number, benchmark.site.prior(), 0);
            benchmark.calibrate("field", number, SyntheticAquifer.STATED_ERRORS, WITH_FIELD);
            benchmark.calibrate("uniform", number, "estimate", UNIFORM);
        }
        benchmark.scores.forEach(FieldsBenchmark::print);
        TimedStudy.delete(scratch);
    }

    private void calibrate(String model, int number, String error, String keys)
            throws IOException, InvalidStudyException {
        long start = System.nanoTime();
        StudyResult result = site.calibrate(model, number, error, keys);
        System.out.printf(
                Locale.ROOT,
                "truth %2d, %-7s in %4.0f runs:%s%n",
                number + 1,
                model,
                result.number("fit", "runs"),
                score(model, number, result, (System.nanoTime() - start) * 1e-9));
        TimedStudy.delete(result.folder());
    }

    private String score(String model, int number, StudyResult result, double seconds) {
        StringBuilder line = new StringBuilder();
        boolean refused = PosteriorsBenchmark.isRefused(result);
        for (String well : SyntheticAquifer.UNSEEN) {
            Score score = new Score(
                    site.truth(number, well),
                    result.number("risk", "outputs", well, "0", "p05"),
                    result.number("risk", "outputs", well, "0", "p95"),
                    refused,
                    seconds);
            scores.computeIfAbsent(well + ", " + model, name -> new ArrayList<>())
                    .add(score);
            line.append(String.format(
                    Locale.ROOT,
                    " %s %.3g %s %.3g to %.3g ug/L;",
                    well,
                    score.truth,
                    score.holds() ? "in" : "outside",
                    score.low,
                    score.high));
        }
        return line + (refused ? " unreliable" : "");
    }

    private static void print(String name, List<Score> scores) {
        System.out.printf(
                Locale.ROOT,
                "%-15s holds %d of %d; median width a factor of %.3g; %d given as reliable, of which %d hold; median %.0f s, at most %.0f s%n",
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
