package org.plumecast.app.internal.report;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.plumecast.app.internal.cli.Commands;
import org.plumecast.app.internal.report.stored.StudyFiles;
import org.plumecast.ensemble.internal.analysis.Setting;
import org.plumecast.ensemble.internal.risk.MonteCarlo;
import org.plumecast.ensemble.internal.run.ForwardModel;
import org.plumecast.ensemble.internal.run.OutputLayout;
import org.plumecast.ensemble.internal.run.RunRequest;
import org.plumecast.ensemble.internal.run.RunResult;
import org.plumecast.ensemble.internal.run.RunStatistics;
import org.plumecast.ensemble.internal.sampling.Parameter;
import org.plumecast.ensemble.internal.sampling.ParameterSpace;
import org.plumecast.ensemble.internal.sampling.Prior;
import org.plumecast.ensemble.internal.sampling.Sampling;
import org.plumecast.ensemble.internal.sampling.Scale;
import org.plumecast.ensemble.internal.store.StudyRunner;

class StudyReportTest {
    private static final String PULSE = """
            parameters:
              koc: {set: chemical.koc, prior: {loguniform: [0.04, 0.3]}}
              porosity: {set: rock.SAND1.porosity, apply: factor, start: 1, prior: {uniform: POROSITY}}
            outputs:
              well: {quantity: CVOCAQ, element: "AA 28", unit: mg/L, times: {from: 20 d, to: 100 d, step: 20 d}}
              peak: {of: well, reduce: max, unit: ug/L}
              arrival: {of: well, reduce: {first_above: 1000}}
            analyses:
            """;

    @TempDir
    Path folder;

    private String run(int status, String porosity, String analyses, Object... options) throws IOException {
        return Folders.study(folder, status, PULSE.replace("POROSITY", porosity) + analyses, options);
    }

    @Test
    void theTerminalAndThePageGiveTheSameAnswersAndTheReportCommandRebuildsThem() throws IOException {
        String printed = run(0, "[0.9, 1.1]", """
                  risk: {method: monte-carlo, runs: 10, limits: {peak: 1.0e6, arrival: 50 d}}
                  later: {method: fosm}
                """, "--only", "risk");
        Path out = folder.resolve("out");
        String html = Folders.html(out);
        // Wilson's bound for none of ten is 0.278.
        for (String sentence : List.of(
                "The chance that “peak” exceeds 1000000 µg/L is at most 28 %, with 95 % confidence.",
                "The chance that “arrival” exceeds 50 d is at least 72 %, with 95 % confidence.",
                "Not run, and so not in this report: later.")) {
            assertTrue(printed.contains(sentence), printed);
            assertTrue(html.contains(sentence), sentence);
        }
        assertTrue(printed.strip().endsWith("Report: " + out.resolve("report.html")), printed);
        assertTrue(html.contains("In 10 runs it lies beyond the simulated period"));
        assertTrue(html.indexOf("<h2>Answers") < html.indexOf("<h2>Warnings"));
        assertEquals(1000, Folders.chart(html, "well").at("/layers/3/y/0").asDouble(), "the peak's limit, in mg/L");

        Files.delete(out.resolve("report.html"));
        Files.delete(folder.resolve("study.yaml"));
        Commands.run(0, "report", out);
        assertEquals(html, Folders.html(out));
        assertTrue(Commands.run(2, "report", out.resolve("risk")).contains("the folder above"));
        Files.writeString(out.resolve("risk/statistics.parquet"), "damaged");
        assertTrue(Commands.run(2, "report", out).contains("statistics.parquet"));
    }

    /** Stores a Monte Carlo analysis of outputs that equal the first parameter, which fail where it is above 0.9. */
    private String synthetic(int runs, int outputs, int times, int parameters) throws IOException {
        List<Double> seconds =
                IntStream.rangeClosed(1, times).mapToObj(day -> day * 86_400.0).toList();
        OutputLayout layout = new OutputLayout(IntStream.range(0, outputs)
                .mapToObj(i -> new OutputLayout.Series("y" + i, "mg/L", seconds))
                .toList());
        ParameterSpace space = new ParameterSpace(
                IntStream.range(0, parameters)
                        .mapToObj(i -> new Parameter("x" + i, "", 0.5, 0, 1, Scale.LINEAR, new Prior.Uniform(0, 1)))
                        .toList(),
                List.of());
        Map<String, Double> limits = new LinkedHashMap<>();
        layout.series().forEach(series -> limits.put(series.name(), 0.6));
        try (StudyRunner runner = StudyRunner.open(
                folder, false, new Echo(layout), "threads", Map.of(), (size, done, failed, reused) -> {})) {
            runner.run(
                    "risk",
                    new MonteCarlo(runs, Sampling.LATIN_HYPERCUBE, limits),
                    new Setting(space, IntStream.range(0, parameters).toArray(), new int[0], layout, 1),
                    null);
            Map<String, Object> described = new LinkedHashMap<>();
            limits.keySet().forEach(name -> described.put(name, Map.of("description", "synthetic")));
            runner.folder()
                    .writeJson(
                            StudyFiles.MANIFEST,
                            Map.of(
                                    "outputs",
                                    described,
                                    "analyses",
                                    List.of(Map.of("name", "risk", "method", "monte-carlo", "status", "done"))));
        }
        assertTrue(Files.size(ReportFile.write(folder)) < 5_000_000);
        return Folders.html(folder);
    }

    private record Echo(OutputLayout outputs) implements ForwardModel {
        @Override
        public RunResult run(RunRequest request) {
            double x = request.parameters()[0];
            double[] values = new double[outputs.size()];
            Arrays.fill(values, x);
            return x > 0.9
                    ? new RunResult.Failed("stalled: too wet", RunStatistics.NONE)
                    : new RunResult.Finished(values, new double[0][], new double[0][], RunStatistics.NONE);
        }

        @Override
        public String fingerprint() {
            return "echo";
        }
    }

    @Test
    void aHundredThousandRunsAreCountedInASmallPageWithTheirFailures() throws IOException {
        String html = synthetic(100_000, 1, 2, 2);
        assertTrue(html.contains("is 33 % (95 % interval: 30 % to 40 %)"));
        assertTrue(html.contains("30,000 of 90,000 runs") && html.contains("Another 10,000 failed"));
        JsonNode histogram = Folders.chart(html, "y0, highest over time");
        assertEquals(
                60_000,
                histogram
                        .at("/layers/0/y2")
                        .valueStream()
                        .mapToInt(JsonNode::asInt)
                        .sum());
        assertEquals(
                30_000,
                histogram
                        .at("/layers/1/y2")
                        .valueStream()
                        .mapToInt(JsonNode::asInt)
                        .sum());
        assertTrue(html.contains("too wet"));
        assertEquals(
                50, Folders.chart(html, "x0 in “risk”").at("/layers/0/x2/4").asDouble());
    }

    @Test
    void manyOutputsAndTimesAreCutShortAndThePageSaysSo() throws IOException {
        String html = synthetic(10, 14, 401, 2);
        assertTrue(html.contains("12 of 14 outputs") && html.contains("2 more limits"));
        assertTrue(html.contains("at most 400 of its times"));
    }

    @Test
    void anAnalysisThatFailsIsTheFirstAnswer() throws IOException {
        String printed = run(3, "[0.9, 1000]", """
                  near: {method: local-sensitivity}
                  broken: {method: monte-carlo, runs: 4}
                """);
        assertTrue(printed.contains("broken: This analysis failed"), printed);
        String html = Folders.html(folder.resolve("out"));
        assertTrue(html.indexOf("This analysis failed") < html.indexOf("matters most"));
        assertTrue(html.contains("Failures by cause"));
    }
}
