package org.plumecast.app.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import org.plumecast.app.InvalidStudyException;
import org.plumecast.app.Study;
import org.plumecast.app.StudyResult;

/**
 * Every method's answer to each study in {@code samples/posteriors}, beside the exact chance. Its arguments, if any, are
 * a number of seeds and the studies to run.
 */
public final class PosteriorsBenchmark {
    /** A study's exact chances, by output. */
    public static final Map<String, Map<String, Double>> EXACT = new TreeMap<>(Map.of(
            "two-modes",
            Map.of("peak", 0.496),
            "all-non-detects",
            Map.of("peak", 0.287),
            "relative-errors",
            Map.of("peak", 0.78),
            "triangular-prior",
            Map.of("peak", 0.42),
            "serial-correlation",
            Map.of("peak", 0.82),
            "jar",
            new TreeMap<>(Map.of("half", 0.499, "five", 0.05, "rare", 0.001)),
            "fifty-rocks",
            Map.of("fence", 0.5)));

    private static final List<String> METHODS =
            List.of("bayesian", "levenberg-marquardt", "genetic", "ensemble-smoother");

    private PosteriorsBenchmark() {}

    /** Runs a study of the samples with a method in place of its own, in a folder for scratch. */
    public static StudyResult run(Path samples, String study, String method, long seed, Path scratch)
            throws IOException, InvalidStudyException {
        String text = Files.readString(samples.resolve(study + ".yaml"))
                .replace("method: bayesian", "method: " + method)
                .replaceAll(
                        "[\\w-]+\\.(dat|csv)",
                        "'" + Matcher.quoteReplacement(samples.toAbsolutePath().toString()) + "/$0'");
        return Study.load(Files.writeString(scratch.resolve(study + ".yaml"), text))
                .withSeed(seed)
                .withMaster("threads")
                .run(scratch.resolve(study));
    }

    public static boolean isRefused(StudyResult result) {
        return result.caveats("risk").stream().anyMatch(caveat -> caveat.contains("cannot be relied on"));
    }

    public static void main(String[] arguments) throws IOException, InvalidStudyException {
        int seeds = arguments.length > 0 ? Integer.parseInt(arguments[0]) : 1;
        for (String study : arguments.length > 1 ? List.of(arguments).subList(1, arguments.length) : EXACT.keySet()) {
            for (String method : METHODS) {
                List<StudyResult> results = new ArrayList<>();
                for (int seed = 1; seed <= seeds; seed++) {
                    Path scratch = Files.createTempDirectory("plumecast-benchmark");
                    results.add(run(Path.of("samples/posteriors"), study, method, seed, scratch));
                    TimedStudy.delete(scratch);
                }
                List<StudyResult> claimed =
                        results.stream().filter(result -> !isRefused(result)).toList();
                EXACT.get(study).forEach((output, exact) -> {
                    DoubleSummaryStatistics chances = results.stream()
                            .mapToDouble(result ->
                                    100 * result.exceedance("risk", output).value())
                            .summaryStatistics();
                    System.out.printf(
                            Locale.ROOT,
                            "%-18s %-5s exact %4.1f %%  %-19s %4.1f to %4.1f %%, in at most %5.0f runs; %d of %d given as reliable, of which %d hold%n",
                            study,
                            output,
                            100 * exact,
                            method,
                            chances.getMin(),
                            chances.getMax(),
                            results.stream()
                                    .mapToDouble(result -> result.number("fit", "runs"))
                                    .max()
                                    .orElseThrow(),
                            claimed.size(),
                            seeds,
                            claimed.stream()
                                    .filter(result ->
                                            result.exceedance("risk", output).contains(exact))
                                    .count());
                });
            }
        }
    }
}
