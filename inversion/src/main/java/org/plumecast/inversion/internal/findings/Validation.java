package org.plumecast.inversion.internal.findings;

import static org.plumecast.ensemble.internal.analysis.Table.Column.flag;
import static org.plumecast.ensemble.internal.analysis.Table.Column.integer;
import static org.plumecast.ensemble.internal.analysis.Table.Column.number;
import static org.plumecast.ensemble.internal.analysis.Table.Column.text;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.BinomialDistribution;
import org.plumecast.ensemble.internal.algebra.Matrices;
import org.plumecast.ensemble.internal.analysis.Setting;
import org.plumecast.ensemble.internal.analysis.SortedSample;
import org.plumecast.ensemble.internal.analysis.SummaryEntries;
import org.plumecast.ensemble.internal.analysis.Table;
import org.plumecast.ensemble.internal.sampling.NormalScores;
import org.plumecast.inversion.internal.errors.MarginalLikelihood;
import org.plumecast.inversion.internal.objective.Innovations;
import org.plumecast.inversion.internal.objective.Likelihood;
import org.plumecast.inversion.internal.objective.Objective;
import org.plumecast.inversion.internal.objective.ResidualScale;
import org.plumecast.inversion.internal.observation.Observation;
import org.plumecast.inversion.internal.statistics.Uncertainty;

/**
 * Predicts the observations that were held out of the fit, and scores that. A prediction is a draw of the parameters, of
 * the errors' estimated parts, and of the error itself, given the same output's residuals up to the end of the fit.
 */
final class Validation {
    private static final double BAND = 0.9;

    /** Errors drawn for each run and observation, one from each of so many strata. */
    private static final int STRATA = 10;

    /** Errors go together, so a fair model misses more often than a binomial count allows; it seldom misses this share. */
    private static final double POOR_COVERAGE = 0.6;

    private final Table table = new Table(
            "validation",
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
    private int count;
    private int inside;

    /** @param runs the outputs of equally weighted draws of the posterior */
    Validation(Uncertainty fit, MarginalLikelihood marginal, List<double[]> runs) {
        Setting setting = fit.objective().unknowns().setting();
        List<Observation> all = fit.objective().observations().all();
        int[] places = Objective.places(setting.outputs(), all);
        int[] late =
                IntStream.range(0, all.size()).filter(i -> all.get(i).heldOut()).toArray();
        Likelihood likelihood = new Likelihood(all, ResidualScale.LINEAR);
        Random random = new Random(new SplittableRandom(setting.seed()).nextLong());
        double scale = Math.sqrt(fit.temper());
        double[][] predictions = new double[late.length][runs.size() * STRATA];
        for (int run = 0; run < runs.size(); run++) {
            double[] outputs = runs.get(run);
            Innovations expected = likelihood
                    .withErrors(marginal.draw(outputs, random))
                    .at(Matrices.of(places.length, i -> outputs[places[i]]));
            for (int stratum = 0; stratum < STRATA; stratum++) {
                double innovation = scale * NormalScores.of((stratum + random.nextDouble()) / STRATA);
                for (int k = 0; k < late.length; k++) {
                    predictions[k][run * STRATA + stratum] = expected.measurement(late[k], innovation);
                }
            }
        }
        for (int k = 0; k < late.length; k++) {
            Observation observed = all.get(late[k]);
            score(
                    observed,
                    setting.outputs().find(observed.output()).orElseThrow().unit(),
                    new SortedSample(predictions[k]));
        }
    }

    /** A non-detect is inside where the band reaches below its limit. */
    private void score(Observation observed, String unit, SortedSample predicted) {
        double lower = predicted.quantile((1 - BAND) / 2);
        double upper = predicted.quantile((1 + BAND) / 2);
        boolean held = observed.value() >= lower && (observed.nonDetect() || observed.value() <= upper);
        count++;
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

    Map<String, Object> summary() {
        return new SummaryEntries()
                .with("count", count)
                .with("coverage", (double) inside / count)
                .map();
    }

    Optional<String> fault() {
        boolean poor = inside < POOR_COVERAGE * count
                && new BinomialDistribution(null, count, BAND).cumulativeProbability(inside) < 0.01;
        return !poor
                ? Optional.empty()
                : Optional.of(
                        "The calibrated model predicts badly: its 90 % band holds only " + inside + " of the " + count
                                + " observations after fit_until. The model misses something, or the errors are larger than stated.");
    }
}
