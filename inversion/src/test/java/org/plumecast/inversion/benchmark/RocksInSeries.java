package org.plumecast.inversion.benchmark;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.ObjIntConsumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.plumecast.ensemble.internal.algebra.Matrices;
import org.plumecast.ensemble.internal.analysis.Findings;
import org.plumecast.ensemble.internal.analysis.Setting;
import org.plumecast.ensemble.internal.risk.MonteCarlo;
import org.plumecast.ensemble.internal.run.BatchEvaluator;
import org.plumecast.ensemble.internal.run.OutputLayout;
import org.plumecast.ensemble.internal.run.RunRequest;
import org.plumecast.ensemble.internal.run.RunResult;
import org.plumecast.ensemble.internal.run.RunStatistics;
import org.plumecast.ensemble.internal.sampling.Parameter;
import org.plumecast.ensemble.internal.sampling.ParameterSpace;
import org.plumecast.ensemble.internal.sampling.Prior;
import org.plumecast.ensemble.internal.sampling.Sampling;
import org.plumecast.ensemble.internal.sampling.Scale;
import org.plumecast.inversion.internal.method.Bayesian;
import org.plumecast.inversion.internal.observation.Observation;
import org.plumecast.inversion.internal.observation.Observations;

/**
 * A closed form of 50 saturated cells of 1 m, each with a permeability of its own, between two fixed pressures. Four
 * pressures and four concentrations are observed, and the forecast is the concentration in the last cell after 900 days.
 * The data ask for a few tight rocks without saying which, so the posterior has very many modes.
 */
public final class RocksInSeries implements BatchEvaluator {
    public static final int ROCKS = 50;
    private static final double STEP = 45 * ClosedColumn.DAY;
    private static final double DROP = 15_000;
    private static final double MEDIAN = 2e-12;
    private static final double SD_LOG10 = 0.5;
    private static final double[] VALUES = {159_828, 157_820, 157_112, 151_944, 115, 151, 194, 151};
    private static final double[] SDS = {300, 300, 300, 300, 12, 16, 19, 20};
    private static final OutputLayout LAYOUT = new OutputLayout(List.of(
            new OutputLayout.Series(
                    "data",
                    "",
                    IntStream.range(0, VALUES.length).mapToObj(i -> (double) i).toList()),
            new OutputLayout.Series("fence", "ug/L", List.of())));

    public static Observations observations() {
        return new Observations(
                "synthetic.csv",
                IntStream.range(0, VALUES.length)
                        .mapToObj(i -> new Observation("data", (double) i, VALUES[i], SDS[i], false, i + 2))
                        .toList(),
                true,
                List.of());
    }

    /** @param varied the rocks that are uncertain; the others have the median permeability */
    public static Setting setting(IntStream varied, boolean calibrated) {
        int[] all = varied.toArray();
        List<Parameter> rocks = IntStream.range(0, ROCKS)
                .mapToObj(j -> new Parameter(
                        "k" + (j + 1),
                        "m2",
                        MEDIAN,
                        0,
                        Double.POSITIVE_INFINITY,
                        Scale.LOG,
                        new Prior.LogNormal(MEDIAN, SD_LOG10)))
                .toList();
        return new Setting(new ParameterSpace(rocks, List.of()), all, calibrated ? all : new int[0], LAYOUT, 1);
    }

    /**
     * Calibrates with {@code bayesian}, and holds the chance at the fence against the exact one.
     *
     * @param first the first uncertain rock, from 0, which {@code every} so many others follow
     * @param runs the budget, or 0 for the default
     * @return the chance found
     */
    public static double assertChance(int first, int every, int runs, String sampler, double exact, double tolerance) {
        RocksInSeries model = new RocksInSeries();
        Supplier<IntStream> varied = () -> IntStream.iterate(first, rock -> rock < ROCKS, rock -> rock + every);
        Findings fit = new Bayesian(observations(), runs).run(setting(varied.get(), false), null, model);
        Findings risk = new MonteCarlo(500, Sampling.LATIN_HYPERCUBE, Map.of("fence", 0.87))
                .run(setting(varied.get(), true), fit.posterior(), model);
        double chance = Trials.number(risk, "limits.fence.probability");
        assertEquals(sampler, Trials.key(fit, "sampler"));
        assertEquals(exact, chance, tolerance);
        return chance;
    }

    /** The share of a rock that lies upstream of the centre of a cell, both from 0. */
    private static double upstream(int rock, int cell) {
        return rock < cell ? 1 : rock == cell ? 0.5 : 0;
    }

    /** The four observed in the tenth cell, and the one at the fence, for a sum of 1 / k. */
    private static double[] concentrations(double resistance) {
        double flow = DROP / 1.002e-3 / resistance;
        double storage = (0.3 + 0.7 * 2650 * 0.0891 * 0.002) / STEP;
        double decay = 0.3 * 6.6854e-8 / 2;
        double[] cells = new double[ROCKS];
        double[] found = new double[5];
        for (int step = 1; step <= 20; step++) {
            double inflow = flow * 432.9;
            for (int i = 0; i < ROCKS; i++) {
                cells[i] = ((storage - decay) * cells[i] + inflow) / (storage + flow + decay);
                inflow = flow * cells[i];
            }
            if (step >= 6 && step <= 12 && step % 2 == 0) {
                found[step / 2 - 3] = cells[9];
            }
        }
        found[4] = cells[ROCKS - 1];
        return found;
    }

    @Override
    public void evaluate(List<RunRequest> requests, ObjIntConsumer<RunResult> consumer) {
        for (int r = 0; r < requests.size(); r++) {
            double[] k = requests.get(r).parameters();
            double total = Matrices.sum(ROCKS, j -> 1 / k[j]);
            double[] shares = Matrices.of(4, i -> Matrices.sum(ROCKS, j -> upstream(j, 10 * i + 9) / k[j]) / total);
            double[] here = concentrations(total);
            double[] moved = concentrations(total * (1 + 1e-7));
            double[][] derivatives = Arrays.stream(requests.get(r).differentiate())
                    .mapToObj(j -> Matrices.of(
                            9,
                            i -> (i < 4
                                            ? DROP * (upstream(j, 10 * i + 9) - shares[i])
                                            : (here[i - 4] - moved[i - 4]) / 1e-7)
                                    / (total * k[j] * k[j])))
                    .toArray(double[][]::new);
            consumer.accept(
                    new RunResult.Finished(
                            Matrices.of(9, i -> i < 4 ? 165_000 - DROP * shares[i] : here[i - 4]),
                            derivatives,
                            new double[0][],
                            RunStatistics.NONE),
                    r);
        }
    }
}
