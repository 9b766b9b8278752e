package org.plumecast.ensemble.internal.risk;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.plumecast.ensemble.internal.analysis.Analysis;
import org.plumecast.ensemble.internal.analysis.Findings;
import org.plumecast.ensemble.internal.analysis.MethodDescription;
import org.plumecast.ensemble.internal.analysis.Objections;
import org.plumecast.ensemble.internal.analysis.Prose;
import org.plumecast.ensemble.internal.analysis.Setting;
import org.plumecast.ensemble.internal.analysis.SummaryEntries;
import org.plumecast.ensemble.internal.analysis.Table;
import org.plumecast.ensemble.internal.run.BatchEvaluator;
import org.plumecast.ensemble.internal.run.OutputLayout;
import org.plumecast.ensemble.internal.sampling.Gaussian;
import org.plumecast.ensemble.internal.sampling.Posterior;
import org.plumecast.ensemble.internal.sampling.Sampler;
import org.plumecast.ensemble.internal.sampling.Sampling;

/**
 * First-order second-moment analysis: a normal band for each output, from one run with exact derivatives.
 *
 * @param limits by the name of an output, in its unit
 */
public record Fosm(Map<String, Double> limits) implements Analysis {
    /** Of the linear model, for the chance of passing a limit at any of several times. */
    private static final int DRAWS = 1 << 15;

    /** A peak between the output times matters where it is higher than any of them by this share. */
    private static final double HIDDEN_PEAK = 0.02;

    @Override
    public String method() {
        return "fosm";
    }

    @Override
    public MethodDescription description() {
        return MethodDescription.linearRisk("the first-order second-moment method");
    }

    @Override
    public List<String> objections(Setting setting) {
        return new Objections(setting)
                .unless(
                        setting.varied().length <= Sampling.MOST_SOBOL_DIMENSIONS,
                        "fosm takes at most " + Sampling.MOST_SOBOL_DIMENSIONS + " parameters.")
                .toSampling()
                .toLimits(limits)
                .list();
    }

    @Override
    public Findings run(Setting setting, @Nullable Posterior from, BatchEvaluator evaluator) {
        Sampler sampler = new Sampler(setting.space(), setting.varied(), from);
        LinearisedOutputs model = LinearisedOutputs.of(sampler, evaluator);
        Band band = new Band(List.of());
        Table exceedance = new Table("exceedance", Exceedance.FIRST_COLUMNS);
        SummaryEntries chances = new SummaryEntries();
        Set<String> unseen = new LinkedHashSet<>();
        Set<String> peaked = new LinkedHashSet<>();
        Set<String> wide = new LinkedHashSet<>();
        for (OutputLayout.Cell cell : setting.outputs().cells()) {
            double mean = model.mean()[cell.index()];
            double sd = model.sd(cell.index());
            band.add(cell, mean, sd, level -> mean + sd * Gaussian.quantile(level), List.of());
            if (!Double.isFinite(mean)) {
                unseen.add(cell.output());
            } else if (mean > 0 && mean + sd * Gaussian.quantile(0.05) < 0) {
                wide.add(cell.output());
            }
            Double limit = limits.get(cell.output());
            if (limit != null) {
                exceedance.add(cell.output(), cell.time(), limit, model.chanceAbove(cell.index(), limit));
                if (cell.last()) {
                    int[] cells = IntStream.rangeClosed(setting.outputs().offset(cell.output()), cell.index())
                            .toArray();
                    double seen = Arrays.stream(cells)
                            .mapToDouble(index -> model.mean()[index])
                            .max()
                            .orElseThrow();
                    if (Arrays.stream(cells)
                            .anyMatch(index -> model.highs()[index] > seen + HIDDEN_PEAK * Math.abs(seen))) {
                        peaked.add(cell.output());
                    }
                    chances.with(
                            cell.output(),
                            everAbove(model, cells, limit, setting)
                                    .entries()
                                    .with("limit", limit)
                                    .map());
                }
            }
        }
        List<String> warnings = new ArrayList<>(sampler.unappliedCorrelations());
        if (!unseen.isEmpty()) {
            warnings.add(
                    "The one run does not see the crossing of " + Prose.list(unseen) + ", so there is no band, and a"
                            + " chance of 0 or 1 says only what that run did. Use monte-carlo.");
        }
        if (!wide.isEmpty()) {
            warnings.add("The band of " + Prose.list(wide) + " reaches below zero. For a quantity that cannot, the"
                    + " spread is too wide for a linear model: use monte-carlo.");
        }
        List<String> caveats = new ArrayList<>(sampler.forgottenFit().stream().toList());
        if (!limits.isEmpty()) {
            caveats.add("These chances take the outputs as linear in the parameters, and their intervals leave out the"
                    + " error of that. Confirm with monte-carlo any that a decision rests on.");
        }
        if (!peaked.isEmpty()) {
            caveats.add(
                    "The peak of " + Prose.list(peaked)
                            + " falls between the output times, where fosm cannot see it, so the chance is too low. Put the limit on an output with reduce: max, which sees every step.");
        }
        warnings.addAll(caveats);
        SummaryEntries summary = new SummaryEntries()
                .with("outputs", band.summary())
                .with("limits", chances.map())
                .with(Findings.CAVEATS, caveats);
        return new Findings(summary.map(), List.of(band.table(), exceedance), warnings, null);
    }

    /** It lies between the largest of the chances at single times and their sum, so for one time it is exact. */
    private static Chance everAbove(LinearisedOutputs model, int[] cells, double limit, Setting setting) {
        double[] single = Arrays.stream(cells)
                .mapToDouble(cell -> model.chanceAbove(cell, limit))
                .toArray();
        double least = Arrays.stream(single).max().orElseThrow();
        double most = Math.min(1, Arrays.stream(single).sum());
        if (most <= least) {
            return new Chance(least, least, least);
        }
        long above = Arrays.stream(Sampling.SOBOL.points(DRAWS, setting.varied().length, setting.seed()))
                .map(point -> Arrays.stream(point).map(Gaussian::quantile).toArray())
                .filter(variables -> Arrays.stream(cells).anyMatch(cell -> model.value(cell, variables) > limit))
                .count();
        Chance drawn = Chance.of((int) above, 0, DRAWS);
        DoubleUnaryOperator within = value -> Math.max(least, Math.min(most, value));
        return new Chance(
                within.applyAsDouble(drawn.probability()),
                within.applyAsDouble(drawn.lower()),
                within.applyAsDouble(drawn.upper()));
    }
}
