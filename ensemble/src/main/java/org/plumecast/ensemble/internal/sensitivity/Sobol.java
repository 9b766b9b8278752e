package org.plumecast.ensemble.internal.sensitivity;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.plumecast.ensemble.internal.analysis.Analysis;
import org.plumecast.ensemble.internal.analysis.Ensemble;
import org.plumecast.ensemble.internal.analysis.Findings;
import org.plumecast.ensemble.internal.analysis.MethodDescription;
import org.plumecast.ensemble.internal.analysis.Objections;
import org.plumecast.ensemble.internal.analysis.Prose;
import org.plumecast.ensemble.internal.analysis.SensitivityMeasure;
import org.plumecast.ensemble.internal.analysis.Setting;
import org.plumecast.ensemble.internal.analysis.SortedSample;
import org.plumecast.ensemble.internal.analysis.SummaryEntries;
import org.plumecast.ensemble.internal.run.BatchEvaluator;
import org.plumecast.ensemble.internal.run.OutputLayout;
import org.plumecast.ensemble.internal.sampling.Posterior;
import org.plumecast.ensemble.internal.sampling.Sampler;
import org.plumecast.ensemble.internal.sampling.Sampling;

/**
 * Shares of each output's variance. A row of the design is a point A, a point B, and for each parameter A with that
 * parameter from B. The first-order index is Saltelli's (2010) estimator on centred values, and the total is Jansen's.
 * Correlated parameters count as one, and are taken from B together.
 *
 * @param samples the number of rows
 */
public record Sobol(int samples) implements Analysis {
    public static final int DEFAULT_SAMPLES = 256;

    private static final String WHY_INDEPENDENT =
            "Sobol indices share out the variance among independent parameters, and have no such meaning where ";
    private static final String INSTEAD =
            " Vary only one of them, or read the rank correlations of a monte-carlo analysis.";

    @Override
    public String method() {
        return "sobol";
    }

    @Override
    public MethodDescription description() {
        return MethodDescription.sensitivity("Sobol's method", SensitivityMeasure.VARIANCE_SHARE);
    }

    @Override
    public List<String> objections(Setting setting) {
        int k = setting.varied().length;
        List<String> inherited = Arrays.stream(setting.varied())
                .filter(setting::inherits)
                .mapToObj(index -> setting.space().parameters().get(index).name())
                .toList();
        Objections objections = new Objections(setting)
                .unless(samples >= 2, "samples must be at least 2.")
                .unless(
                        2 * k <= Sampling.MOST_SOBOL_DIMENSIONS,
                        "sobol takes at most " + Sampling.MOST_SOBOL_DIMENSIONS / 2 + " parameters.")
                .unless(
                        inherited.size() < 2,
                        WHY_INDEPENDENT + Prose.list(inherited) + " are correlated by the calibration that from: names."
                                + INSTEAD);
        Factors factors = new Factors(setting);
        boolean twoLeftToRank = factors.all().size() - factors.correlated().size() >= 2;
        factors.correlated().forEach(group -> objections.unless(twoLeftToRank, whyNotAlone(factors, group) + INSTEAD));
        return objections
                .toSampling()
                .toTableOfEffects(6)
                .toSize((long) samples * (factors.all().size() + 2))
                .list();
    }

    private static String whyNotAlone(Factors factors, int[] group) {
        return WHY_INDEPENDENT + Prose.list(factors.members(group)) + " are correlated.";
    }

    @Override
    public Findings run(Setting setting, @Nullable Posterior from, BatchEvaluator evaluator) {
        Factors factors = new Factors(setting);
        List<String> names = factors.all().stream().map(factors::name).toList();
        int k = names.size();
        Sampler sampler = new Sampler(setting.space(), setting.varied(), from);
        Ensemble ensemble = new Ensemble(design(sampler, factors, setting.seed()), setting.outputs(), evaluator);
        int[] rows = ensemble.wholeGroups(k + 2);
        Bootstrap bootstrap = new Bootstrap(rows.length, setting.seed());
        IndexTable indices =
                new IndexTable("first", "first_lower", "first_upper", "total", "total_lower", "total_upper");
        Ranking ranking = new Ranking();
        for (OutputLayout.Cell cell : setting.outputs().cells()) {
            double[] y = ensemble.values(cell);
            double[] plain = Arrays.stream(rows)
                    .flatMap(row -> IntStream.of(row, row + 1))
                    .mapToDouble(run -> y[run])
                    .toArray();
            double centre = new SortedSample(plain).mean();
            IntToDoubleFunction a = i -> y[rows[i]] - centre;
            IntToDoubleFunction b = i -> y[rows[i] + 1] - centre;
            double[] mean = bootstrap.means(i -> (a.applyAsDouble(i) + b.applyAsDouble(i)) / 2);
            double[] square =
                    bootstrap.means(i -> (Math.pow(a.applyAsDouble(i), 2) + Math.pow(b.applyAsDouble(i), 2)) / 2);
            IntToDoubleFunction variance = r -> square[r] - mean[r] * mean[r];
            List<IndexEstimate> totals = new ArrayList<>();
            for (int j = 0; j < k; j++) {
                int mixed = 2 + j;
                IntToDoubleFunction change = i -> y[rows[i] + mixed] - y[rows[i]];
                double[] alone = bootstrap.means(i -> b.applyAsDouble(i) * change.applyAsDouble(i));
                double[] inAll = bootstrap.means(i -> Math.pow(change.applyAsDouble(i), 2) / 2);
                IndexEstimate first = Bootstrap.estimate(r -> alone[r] / variance.applyAsDouble(r));
                IndexEstimate total = Bootstrap.estimate(r -> inAll[r] / variance.applyAsDouble(r));
                indices.add(
                        cell,
                        names.get(j),
                        first.value(),
                        first.lower(),
                        first.upper(),
                        total.value(),
                        total.lower(),
                        total.upper());
                totals.add(total);
            }
            if (cell.last()) {
                ranking.judge(cell.output(), ensemble.values(cell, rows, k + 2), names, totals, 1);
            }
        }
        List<String> warnings = new ArrayList<>(sampler.unappliedCorrelations());
        factors.correlated()
                .forEach(group -> warnings.add(whyNotAlone(factors, group)
                        + " They get no index of their own, only a joint one, as " + factors.name(group) + "."));
        ensemble.lossWarning(k + 2, "sample rows").ifPresent(warnings::add);
        warnings.addAll(ranking.warnings("samples"));
        SummaryEntries summary = new SummaryEntries()
                .with("samples", samples)
                .with("dropped_samples", samples - rows.length)
                .with("indices", indices.summary());
        return new Findings(summary.map(), List.of(indices.table()), warnings, null);
    }

    private double[][] design(Sampler sampler, Factors factors, long seed) {
        int k = sampler.varied().length;
        Function<double[], double[]> values = factors.correlating().andThen(sampler.independent());
        List<double[]> points = new ArrayList<>();
        for (double[] row : Sampling.SOBOL.points(samples, 2 * k, seed)) {
            double[] a = values.apply(Arrays.copyOf(row, k));
            double[] b = values.apply(Arrays.copyOfRange(row, k, 2 * k));
            points.add(a);
            points.add(b);
            for (int[] group : factors.all()) {
                double[] mixed = a.clone();
                Arrays.stream(group).forEach(index -> mixed[index] = b[index]);
                points.add(mixed);
            }
        }
        return points.toArray(double[][]::new);
    }
}
