package org.plumecast.app.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.plumecast.app.InvalidStudyException;
import org.plumecast.app.Study;
import org.plumecast.app.StudyResult;
import org.plumecast.ensemble.internal.store.TableReader;

/**
 * A synthetic site with a field of permeability, a dozen wells that are fitted and two that are not. A truth is a draw of
 * the priors; its wells give one head, and a concentration every other year.
 */
public final class SyntheticAquifer {
    /** The wells that are not fitted, one among the others and one beyond them. They are read eight years after the last sample. */
    public static final List<String> UNSEEN = List.of("among", "beyond");

    public static final String FIELD = "fields: {k: {property: permeability, sd_log10: 0.4, lengths: [40, 20, 10]}}\n";
    public static final String STATED_ERRORS = "{factor: 1.3, absolute: 1 ug/L}";

    private static final double FACTOR = 1.3;
    private static final double DETECTION_LIMIT = 1;
    private static final double HEAD_ERROR = 0.02;
    private static final double YEAR = 365.25 * 86_400;
    private static final int[][] WELLS = {
        {20, 0},
        {40, -20},
        {40, 20},
        {70, 0},
        {90, -30},
        {90, 30},
        {110, -8},
        {130, 50},
        {130, -50},
        {160, -20},
        {180, 10},
        {-25, 40}
    };

    private final Path folder;
    private final String model;

    /** By the number of a draw, and then by output and time. */
    private final Map<Long, List<List<Object>>> truths = new TreeMap<>();

    /** Runs so many draws of the priors, on square cells of this size in m. */
    public SyntheticAquifer(Path folder, int cell, int draws) throws IOException, InvalidStudyException {
        this.folder = folder;
        model = """
                model:
                  site:
                    site: 1
                    end: 20 y
                    chemical: {name: TCE, koc: 100 L/kg, half_life: 3 y}
                    grid: {x: {from: -50, to: 250, cells: %d}, y: {from: -100, to: 100, cells: %d}, z: [0, 10]}
                    soils:
                      sand: {conductivity: 8 m/d, porosity: 0.3, foc: 0.001, dispersivity: {longitudinal: 5, transverse: 1}}
                    groundwater: {head: 12, gradient: 0.004}
                    sources:
                      sump: {box: {x: [-5, 5], y: [-10, 10]}, mass_rate: 10 g/d}
                    wells:
                      X: {at: [140, 25]}
                      Y: {at: [235, -15]}
                %sparameters:
                  conductivity: {set: site.soils.sand.conductivity, prior: {lognormal: {median: 8 m/d, sd_log10: 0.2}}}
                  rate: {set: site.sources.sump.mass_rate, prior: {lognormal: {median: 10 g/d, sd_log10: 0.3}}}
                  half_life: {set: site.chemical.half_life, prior: {lognormal: {median: 3 y, sd_log10: 0.3}}}
                """.formatted(
                        300 / cell,
                        200 / cell,
                        wells(i -> "      W%d: {at: [%d, %d]}\n".formatted(i, WELLS[i][0], WELLS[i][1])));
        run(
                "truths",
                FIELD + outputs("{from: 2 y, to: 12 y, step: 2 y}", "")
                        + "analyses: {risk: {method: monte-carlo, runs: " + draws + "}}\n",
                1000);
        TableReader.open(folder.resolve("truths/risk/outputs.parquet"))
                .forEach(row -> truths.computeIfAbsent((Long) row.get(0), run -> new ArrayList<>())
                        .add(new ArrayList<>(row)));
    }

    private static String wells(IntFunction<String> line) {
        return IntStream.range(0, WELLS.length).mapToObj(line).collect(Collectors.joining());
    }

    private static String outputs(String times, String headError) {
        return "outputs:\n  among: {well: X, times: [20 y]}\n  beyond: {well: Y, times: [20 y]}\n"
                + wells(i -> "  c%d: {well: W%d, times: %s}\n  h%d: {well: W%d, quantity: HEAD, times: [12 y]%s}\n"
                        .formatted(i, i, times, i, i, headError));
    }

    private StudyResult run(String name, String text, long seed) throws IOException, InvalidStudyException {
        return Study.load(Files.writeString(folder.resolve(name + ".yaml"), model + text))
                .withSeed(seed)
                .withMaster("threads")
                .run(folder.resolve(name));
    }

    /** In an unseen well, ug/L. */
    public double truth(long number, String well) {
        return (Double) truths.get(number).get(UNSEEN.indexOf(well)).get(3);
    }

    public StudyResult prior() throws IOException {
        return StudyResult.open(folder.resolve("truths"));
    }

    /**
     * Calibrates to one truth's measurements.
     *
     * @param rest the study's further keys, its analyses among them
     * @param error of the concentrations; unless it is {@code estimate}, the heads have their true error
     */
    public StudyResult calibrate(String name, long number, String error, String rest)
            throws IOException, InvalidStudyException {
        Random random = new Random(new SplittableRandom(number).nextLong());
        StringBuilder table = new StringBuilder("output,time,value\n");
        for (List<Object> row : truths.get(number)) {
            String output = (String) row.get(1);
            double value = (Double) row.get(3);
            double measured = output.startsWith("h")
                    ? value + HEAD_ERROR * random.nextGaussian()
                    : (value + DETECTION_LIMIT) * Math.pow(FACTOR, random.nextGaussian()) - DETECTION_LIMIT;
            if (!UNSEEN.contains(output)) {
                table.append(output + "," + Math.round((Double) row.get(2) / YEAR) + " y,"
                        + (measured < DETECTION_LIMIT ? "<" + DETECTION_LIMIT : measured) + "\n");
            }
        }
        Files.writeString(folder.resolve(name + ".csv"), table);
        return run(
                name,
                outputs("[12 y]", error.equals("estimate") ? "" : ", error: {absolute: " + HEAD_ERROR + "}")
                        + "observations: {file: " + name + ".csv, error: " + error + "}\n" + rest,
                1);
    }
}
