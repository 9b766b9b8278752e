package org.plumecast.inversion.internal.statistics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.FDistribution;
import org.plumecast.ensemble.internal.algebra.Matrices;
import org.plumecast.ensemble.internal.analysis.Prose;
import org.plumecast.ensemble.internal.analysis.SortedSample;
import org.plumecast.ensemble.internal.analysis.SummaryEntries;
import org.plumecast.ensemble.internal.sampling.Gaussian;
import org.plumecast.ensemble.internal.sampling.NormalScores;
import org.plumecast.ensemble.internal.sampling.Parameter;
import org.plumecast.inversion.internal.objective.Objective;
import org.plumecast.inversion.internal.objective.ObjectiveTerm;
import org.plumecast.inversion.internal.objective.Unknowns;
import org.plumecast.inversion.internal.observation.ErrorModel;

/**
 * Tests for what the errors and the priors do not allow for. Each finds fault with one good data set in a hundred, and
 * names the key of the study that would account for it. They look at the innovations of the detects, so an error model
 * that does allow for it passes.
 */
public final class ResidualTests {
    private static final double SIGNIFICANCE = 0.01;

    /** With fewer neighbouring pairs a correlation means nothing. */
    private static final int FEWEST_PAIRS = 8;

    /** The least share of a prior's variance that the data are taken to remove, since a sample cannot tell a smaller. */
    private static final double LEAST_LEARNT = 0.2;

    private final Uncertainty fit;
    private final Objective objective;

    /** For each output with a detect, their innovations in the order of time. */
    private final Map<String, double[]> series = new LinkedHashMap<>();

    private final List<String> faults = new ArrayList<>();
    private final SummaryEntries summary = new SummaryEntries();

    public ResidualTests(Uncertainty fit) {
        this.fit = fit;
        objective = fit.objective();
        for (int[] own : objective.likelihood().series()) {
            double[] detects = Arrays.stream(own)
                    .filter(i -> objective.term(i) == ObjectiveTerm.DETECT)
                    .mapToDouble(i -> fit.best().residuals()[i])
                    .toArray();
            if (detects.length > 0) {
                series.put(objective.observation(own[0]).output(), detects);
            }
        }
        serialCorrelation();
        biasByOutput();
        priorConflict();
    }

    private static double mean(double[] values) {
        return Arrays.stream(values).sum() / values.length;
    }

    /** Whether residuals matter at all: those far inside stated errors do not, whatever their pattern. */
    private boolean areFelt(double meanSquare) {
        return meanSquare > (objective.observations().errorsStated() ? 0.1 : 0);
    }

    /** The lag-one correlation r about each output's own mean. With k outputs and p pairs, chance gives -k / (p + k) +- 1 / sqrt(p). */
    private void serialCorrelation() {
        double products = 0;
        double squares = 0;
        int pairs = 0;
        int outputs = 0;
        for (double[] own : series.values()) {
            double mean = mean(own);
            products += Matrices.sum(own.length - 1, t -> (own[t] - mean) * (own[t + 1] - mean));
            squares += Matrices.sum(own.length, t -> (own[t] - mean) * (own[t] - mean));
            pairs += own.length - 1;
            outputs += own.length > 1 ? 1 : 0;
        }
        if (pairs < FEWEST_PAIRS || !(squares > 0)) {
            return;
        }
        double correlation = products / squares;
        double chance = Gaussian.probability(-(correlation + (double) outputs / (pairs + outputs)) * Math.sqrt(pairs));
        summary.with(
                "serial_correlation",
                new SummaryEntries()
                        .with("lag_one", correlation)
                        .with("p", chance)
                        .map());
        if (chance < SIGNIFICANCE && areFelt(squares / pairs)) {
            faults.add(String.format(
                    Locale.ROOT,
                    "The residuals are correlated from one sampling time to the next (%.2f), so the data say less than the"
                            + " fit takes them to, and the intervals are too narrow. %s",
                    correlation,
                    advice(ErrorModel.Part.CORRELATION_TIME)));
        }
    }

    /** An analysis of variance: the outputs' mean residuals against the scatter about them. */
    private void biasByOutput() {
        int freedom = series.values().stream().mapToInt(own -> own.length - 1).sum();
        double within = series.values().stream()
                        .mapToDouble(own -> {
                            double mean = mean(own);
                            return Matrices.sum(own.length, t -> (own[t] - mean) * (own[t] - mean));
                        })
                        .sum()
                / freedom;
        if (series.size() < 2 || freedom < series.size() || !(within > 0)) {
            return;
        }
        ToDoubleFunction<double[]> bias = own -> own.length * Math.pow(mean(own), 2);
        double between = series.values().stream().mapToDouble(bias).sum() / series.size();
        double chance = 1 - new FDistribution(null, series.size(), freedom).cumulativeProbability(between / within);
        summary.with(
                "bias_by_output",
                new SummaryEntries()
                        .with("f", between / within)
                        .with("p", chance)
                        .map());
        if (chance < SIGNIFICANCE && between > (objective.observations().errorsStated() ? 1 : 0)) {
            Map.Entry<String, double[]> worst = Collections.max(
                    series.entrySet(), Comparator.comparingDouble(each -> bias.applyAsDouble(each.getValue())));
            faults.add(
                    "Some outputs keep to one side of the fit, most of all " + worst.getKey() + ", which was observed "
                            + (mean(worst.getValue()) > 0 ? "above" : "below")
                            + " it. More samples do not average that out, so the intervals are too narrow. "
                            + advice(ErrorModel.Part.OFFSET));
        }
    }

    private String advice(ErrorModel.Part part) {
        boolean estimated = objective.likelihood().observations().stream()
                .allMatch(
                        each -> each.error() != null && each.error().estimated().contains(part));
        String key = "error." + part.name().toLowerCase(Locale.ROOT);
        return estimated
                ? "Even the estimated " + key + " does not account for it, so the model misses something."
                : "Set " + key + " to estimate.";
    }

    /** Over data sets from the priors, a score's posterior mean scatters about 0 by as much variance as the data remove. */
    private void priorConflict() {
        Unknowns unknowns = objective.unknowns();
        int[] stated = IntStream.range(0, unknowns.size())
                .filter(j -> unknowns.get(j).prior() != null
                        && unknowns.get(j).objectionToSampling().isEmpty())
                .toArray();
        SummaryEntries conflicts = new SummaryEntries();
        for (int j : stated) {
            Parameter parameter = unknowns.get(j);
            SortedSample scores = new SortedSample(Arrays.stream(fit.posterior().sample())
                    .mapToDouble(x -> NormalScores.of(parameter.probability(unknowns.value(j, x[j]))))
                    .toArray());
            double chance = 2
                    * Gaussian.probability(-Math.abs(scores.mean())
                            / Math.sqrt(Math.max(LEAST_LEARNT, 1 - scores.sd() * scores.sd())));
            conflicts.with(parameter.name(), chance);
            if (chance < SIGNIFICANCE / stated.length) {
                faults.add("The data conflict with the prior of " + parameter.name() + ": they pull it to "
                        + Prose.quantity(fit.estimates().get(j).value(), parameter) + ", far "
                        + (scores.mean() > 0 ? "above" : "below") + " what that expects. Check parameters."
                        + parameter.name() + ".prior and its unit, or look for what the model misses.");
            }
        }
        summary.with("prior_conflict", conflicts.map());
    }

    /** Whole sentences. */
    public List<String> faults() {
        return faults;
    }

    public Map<String, Object> summary() {
        return summary.map();
    }
}
