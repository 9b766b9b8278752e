package org.plumecast.app.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import org.plumecast.app.internal.study.Plan;
import org.plumecast.app.internal.study.StudyReader;
import org.plumecast.ensemble.internal.analysis.SortedSample;
import org.plumecast.ensemble.internal.run.RunRequest;
import org.plumecast.ensemble.internal.run.RunResult;
import org.plumecast.ensemble.internal.sampling.Sampler;
import org.plumecast.ensemble.internal.sampling.Sampling;

/** The effective permeability of lognormal fields, beside three results of stochastic hydrology. */
public final class PermeabilityBenchmark {
    /** Of ln k. */
    public static final double VARIANCE = 0.25;

    /** The sides hold a plane of head, and the water carries one concentration everywhere, so the VOC's flux shows the water's. */
    private static final String STUDY = """
            model:
              site:
                site: 1
                end: 1 h
                chemical: TCE
                grid: {x: {from: 0, to: %1$d, cells: %1$d}, y: {from: 0, to: %2$d, cells: %2$d}, z: {from: 0, to: %3$d, cells: %3$d}}
                soils: {sand: {conductivity: 1 m/d, porosity: 0.3}}
                groundwater: {head: 100, gradient: 0.001}
                sources: {all: {box: {x: [0, %1$d]}, concentration: 1 mg/L}}
            fields: {k: {property: permeability, sd_log10: %4$s, covariance: gaussian, lengths: %5$s}}
            outputs: {flux: {quantity: VOC_FLUX, plane: {x: %6$d}}}
            analyses: {risk: {method: monte-carlo}}
            """;

    private PermeabilityBenchmark() {}

    /**
     * For each realisation, its effective permeability over the geometric mean.
     *
     * @param cells along x, y and z
     * @param length of the covariance, in cells
     */
    public static double[] ratios(Path scratch, int[] cells, double length, int count) throws IOException {
        Plan plan = StudyReader.read(Files.writeString(
                scratch.resolve("study.yaml"),
                STUDY.formatted(
                        cells[0], cells[1], cells[2], Math.sqrt(VARIANCE) / Math.log(10), length, cells[0] / 2)));
        ToDoubleFunction<RunRequest> flux =
                request -> ((RunResult.Finished) plan.model().run(request)).outputs()[0];
        double uniform = flux.applyAsDouble(RunRequest.of());
        return new Sampler(plan.space(), new int[0], null)
                .requests(Sampling.RANDOM, count, 1).parallelStream()
                        .mapToDouble(flux)
                        .map(own -> own / uniform)
                        .toArray();
    }

    public static void main(String[] arguments) throws IOException {
        Path scratch = Files.createTempDirectory("plumecast-benchmark");
        print(
                "in series, of the reciprocal",
                Arrays.stream(ratios(scratch, new int[] {400, 1, 1}, 3, 400))
                        .map(ratio -> 1 / ratio)
                        .toArray(),
                Math.exp(VARIANCE / 2));
        print("in a plane", ratios(scratch, new int[] {160, 160, 1}, 3, 100), 1);
        print("in a volume", ratios(scratch, new int[] {40, 40, 40}, 3, 40), Math.exp(VARIANCE / 6));
        TimedStudy.delete(scratch);
    }

    private static void print(String name, double[] ratios, double theory) {
        SortedSample sample = new SortedSample(ratios);
        System.out.printf(
                Locale.ROOT,
                "%-28s mean %.4f, standard error %.4f, theory %.4f%n",
                name,
                sample.mean(),
                sample.sd() / Math.sqrt(ratios.length),
                theory);
    }
}
