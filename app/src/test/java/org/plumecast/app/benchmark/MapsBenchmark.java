package org.plumecast.app.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import org.plumecast.app.InvalidStudyException;
import org.plumecast.app.Study;
import org.plumecast.app.StudyResult;

/** Maps from 500 realisations of 100,000 cells, in this process's heap. Its argument, if any, is another number of runs. */
public final class MapsBenchmark {
    private static final String STUDY = """
            model:
              site:
                site: 1
                end: 4 y
                chemical: {name: TCE, koc: 100 L/kg, half_life: 3 y}
                grid: {x: {from: -50, to: 450, cells: 100}, y: {from: -250, to: 250, cells: 100}, z: {from: 0, to: 10, cells: 10}}
                soils:
                  sand: {conductivity: 5 m/d, porosity: 0.3, foc: 0.001, dispersivity: {longitudinal: 5, transverse: 1, vertical: 0.1}}
                groundwater: {head: 14, gradient: 0.004}
                sources:
                  sump: {box: {x: [-5, 5], y: [-10, 10], z: [6, 10]}, mass_rate: 10 g/d}
                wells:
                  MW-1: {at: [90, 10]}
            fields: {k: {property: permeability, sd_log10: 0.4, lengths: [40, 20, 2]}}
            maps: {plume: {quantity: CVOCAQ, unit: ug/L, times: [2 y, 4 y], limit: 5 ug/L}}
            outputs: {c: {well: MW-1}}
            analyses: {risk: {method: monte-carlo, runs: %s, limits: {c: 5 ug/L}}}
            """;

    private MapsBenchmark() {}

    public static void main(String[] arguments) throws IOException, InvalidStudyException {
        Path scratch = Files.createTempDirectory("plumecast-benchmark");
        long start = System.nanoTime();
        StudyResult result = Study.load(Files.writeString(
                        scratch.resolve("study.yaml"), STUDY.formatted(arguments.length > 0 ? arguments[0] : "500")))
                .run(scratch.resolve("out"));
        System.out.printf(
                Locale.ROOT,
                "%.0f runs, %.0f failed, in %.0f s and a heap of %d MB; the report has %.1f MB%n",
                result.number("risk", "runs"),
                result.number("risk", "failed_runs"),
                (System.nanoTime() - start) * 1e-9,
                Runtime.getRuntime().maxMemory() >> 20,
                Files.size(result.folder().resolve("report.html")) * 1e-6);
        TimedStudy.delete(scratch);
    }
}
