package org.plumecast.inversion.internal.findings;

import static org.plumecast.ensemble.internal.analysis.Table.Column.flag;
import static org.plumecast.ensemble.internal.analysis.Table.Column.integer;
import static org.plumecast.ensemble.internal.analysis.Table.Column.number;
import static org.plumecast.ensemble.internal.analysis.Table.Column.text;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.plumecast.ensemble.internal.algebra.Matrices;
import org.plumecast.ensemble.internal.analysis.Setting;
import org.plumecast.ensemble.internal.analysis.SortedSample;
import org.plumecast.ensemble.internal.analysis.Table;
import org.plumecast.ensemble.internal.sampling.NormalScores;
import org.plumecast.inversion.internal.errors.MarginalLikelihood;
import org.plumecast.inversion.internal.objective.FitPoint;
import org.plumecast.inversion.internal.objective.Innovations;
import org.plumecast.inversion.internal.objective.Likelihood;
import org.plumecast.inversion.internal.objective.Objective;
import org.plumecast.inversion.internal.objective.ResidualScale;
import org.plumecast.inversion.internal.objective.Unknowns;
import org.plumecast.inversion.internal.observation.Observation;
import org.plumecast.inversion.internal.statistics.Uncertainty;

/**
 * Where a measurement is expected to fall. A prediction is a draw of the parameters, of the errors' estimated parts, and
 * of the error itself.
 */
final class PredictiveBands {
    /** The share of the measurements that a band should hold. */
    static final double LEVEL = 0.9;
    /** Errors drawn for each run and observation, one from each of so many strata. */
    private static final int STRATA = 10;

    /** The bands of the fitted observations are only drawn, so they take fewer runs where the observations are many. */
    private static final int MOST_RUNS = 200;

    private static final int FEWEST_RUNS = 20;
    private static final int MOST_RUNS_TIMES_OBSERVATIONS = 100_000;

    private final Table table;
    private int inside;

    /**
     * Of the observations that were held out. Their errors are drawn given the same output's residuals up to the end of
     * the fit.
     *
     * @param runs the outputs of equally weighted draws of the posterior
     */
    static PredictiveBands ofHeldOut(Uncertainty fit, MarginalLikelihood marginal, List<double[]> runs) {
        return new PredictiveBands("validation", fit, marginal, runs, true);
    }

    /** Of the observations that were fitted, each with its whole error. Empty where no run can be compared with them. */
    static Optional<PredictiveBands> ofFitted(Uncertainty fit, MarginalLikelihood marginal, List<double[]> runs) {
        int wanted = MOST_RUNS_TIMES_OBSERVATIONS / Math.max(1, fit.objective().observed());
        int count = Math.min(runs.size(), Math.max(FEWEST_RUNS, Math.min(MOST_RUNS, wanted)));
        List<double[]> usable = IntStream.range(0, count)
                .mapToObj(k -> runs.get((int) ((k + 0.5) * runs.size() / count)))
                .filter(outputs -> Double.isFinite(marginal.logarithm(outputs)))
                .toList();
        return usable.isEmpty()
                ? Optional.empty()
                : Optional.of(new PredictiveBands("predictive", fit, marginal, usable, false));
    }

    /** The outputs of draws of a linearised posterior, from the derivatives at the estimate and with no further run. */
    static List<double[]> linearisedRuns(Uncertainty fit) {
        Unknowns unknowns = fit.objective().unknowns();
        FitPoint best = fit.best();
        return Arrays.stream(fit.posterior().sample())
                .limit(MOST_RUNS)
                .map(x -> unknowns.each(j -> (x[j] - best.x()[j]) * unknowns.slope(j, best.x()[j])))
                .map(move -> Matrices.of(
                        best.outputs().length,
                        i -> best.outputs()[i] + Matrices.sum(move.length, j -> best.derivatives()[j][i] * move[j])))
                .toList();
    }

    private PredictiveBands(
            String name, Uncertainty fit, MarginalLikelihood marginal, List<double[]> runs, boolean heldOut) {
        table = new Table(
                name,
                List.of(
                        text("output"),
                        number("time", "s"),
                        text("unit"),
                        integer("line"),
                        number("observed"),
                        flag("non_detect"),
                        number("lower"),
                        number("median"),
                        number("upper"),
                        flag("inside")));
        Setting setting = fit.objective().unknowns().setting();
        List<Observation> all = fit.objective().observations().all().stream()
                .filter(each -> heldOut || !each.heldOut())
                .toList();
        int[] places = Objective.places(setting.outputs(), all);
        int[] wanted = IntStream.range(0, all.size())
                .filter(i -> all.get(i).heldOut() == heldOut)
                .toArray();
        Likelihood likelihood = new Likelihood(
                all,
                heldOut ? ResidualScale.LINEAR : fit.objective().likelihood().scale());
        Random random = new Random(new SplittableRandom(setting.seed()).nextLong());
        double scale = Math.sqrt(fit.temper());
        double[][] predictions = new double[wanted.length][runs.size() * STRATA];
        for (int run = 0; run < runs.size(); run++) {
            double[] outputs = runs.get(run);
            Innovations expected = likelihood
                    .withErrors(marginal.draw(outputs, random))
                    .at(Matrices.of(places.length, i -> outputs[places[i]]));
            for (int stratum = 0; stratum < STRATA; stratum++) {
                double score = scale * NormalScores.of((stratum + random.nextDouble()) / STRATA);
                for (int k = 0; k < wanted.length; k++) {
                    predictions[k][run * STRATA + stratum] = heldOut
                            ? expected.measurement(wanted[k], score)
                            : expected.loneMeasurement(wanted[k], score);
                }
            }
        }
        for (int k = 0; k < wanted.length; k++) {
            Observation observed = all.get(wanted[k]);
            add(
                    observed,
                    setting.outputs().find(observed.output()).orElseThrow().unit(),
                    new SortedSample(predictions[k]));
        }
    }

    /** A non-detect is inside where the band reaches below its limit. */
    private void add(Observation observed, String unit, SortedSample predicted) {
        double lower = predicted.quantile((1 - LEVEL) / 2);
        double upper = predicted.quantile((1 + LEVEL) / 2);
        boolean held = observed.value() >= lower && (observed.nonDetect() || observed.value() <= upper);
        inside += held ? 1 : 0;
        table.add(
                observed.output(),
                observed.time(),
                unit,
                observed.line(),
                observed.value(),
                observed.nonDetect(),
                lower,
                predicted.quantile(0.5),
                upper,
                held);
    }

    Table table() {
        return table;
    }

    int count() {
        return table.rows().size();
    }

    /** How many observations lie inside their band. */
    int inside() {
        return inside;
    }
}
