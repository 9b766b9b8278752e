package org.plumecast.app.benchmark;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.Locale;
import java.util.stream.Stream;
import org.plumecast.app.process.Program;
import org.plumecast.ensemble.internal.store.Summaries;

/** A Monte Carlo study with 100 output values, run by the whole command in a process of its own with a 1 GB heap. */
final class TimedStudy implements AutoCloseable {
    /**
     * @param command s, from the start of the process to its end
     * @param analysis s, of the analysis alone: its batch, its statistics and its tables
     */
    record Timing(double command, double analysis) {}

    private final Path folder = Files.createTempDirectory("plumecast-benchmark");

    TimedStudy() throws IOException {}

    Path folder() {
        return folder;
    }

    Timing run(Path deck, String element, int days, int runs, String master) throws IOException, InterruptedException {
        Path study = Files.writeString(
                folder.resolve("study.yaml"),
                String.format(Locale.ROOT, """
                version: 1
                seed: 1
                model: {deck: '%s'}
                parameters:
                  koc: {set: chemical.koc, prior: {loguniform: [0.03, 0.3]}}
                  half_life: {set: chemical.half_life, prior: {lognormal: {median: 100 d, sd_log10: 0.2}}}
                outputs:
                  c: {quantity: CVOCAQ, element: "%s", unit: mg/L, times: {from: 2 d, to: %d d, count: 100}}
                analyses:
                  risk: {method: monte-carlo, runs: %d, limits: {c: 0.2}}
                """, deck.toAbsolutePath(), element, days, runs));
        Path out = folder.resolve("out");
        delete(out);
        long start = System.nanoTime();
        try (Program program = Program.runAtFullSpeed(study, out, master)) {
            program.finish(0);
        }
        double seconds = (System.nanoTime() - start) * 1e-9;
        JsonNode summary = Summaries.read(out.resolve("risk").resolve(Summaries.FILE));
        if (summary.get("failed_runs").asInt() > 0) {
            throw new AssertionError("runs failed: " + summary.get("failure_causes"));
        }
        Timing timing = new Timing(seconds, summary.get("seconds").asDouble());
        System.out.printf(
                Locale.ROOT,
                "%-9s %7d runs: command %6.1f s, analysis %6.1f s%n",
                master,
                runs,
                timing.command(),
                timing.analysis());
        return timing;
    }

    static void delete(Path tree) throws IOException {
        if (Files.exists(tree)) {
            try (Stream<Path> files = Files.walk(tree)) {
                for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                    Files.delete(file);
                }
            }
        }
    }

    @Override
    public void close() throws IOException {
        delete(folder);
    }
}
