package org.plumecast.ensemble.internal.sensitivity;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.plumecast.ensemble.internal.analysis.Analysis;
import org.plumecast.ensemble.internal.analysis.Ensemble;
import org.plumecast.ensemble.internal.analysis.Estimate;
import org.plumecast.ensemble.internal.analysis.Findings;
import org.plumecast.ensemble.internal.analysis.MethodDescription;
import org.plumecast.ensemble.internal.analysis.Objections;
import org.plumecast.ensemble.internal.analysis.Prose;
import org.plumecast.ensemble.internal.analysis.SensitivityMeasure;
import org.plumecast.ensemble.internal.analysis.Setting;
import org.plumecast.ensemble.internal.analysis.SummaryEntries;
import org.plumecast.ensemble.internal.analysis.Table;
import org.plumecast.ensemble.internal.field.RandomField;
import org.plumecast.ensemble.internal.run.BatchEvaluator;
import org.plumecast.ensemble.internal.run.OutputLayout;
import org.plumecast.ensemble.internal.run.Realisation;
import org.plumecast.ensemble.internal.run.RunRequest;
import org.plumecast.ensemble.internal.sampling.Posterior;
import org.plumecast.ensemble.internal.sampling.Sampler;
import org.plumecast.ensemble.internal.sampling.Sampling;

/**
 * Shares of each output's variance. A row of the design is a point A, a point B, and for each parameter A with that
 * parameter from B. Correlated parameters count as one, and are taken from B together. So does a field.
 *
 * @param samples the number of rows
 * @param limits by the name of an output, in its unit; whether it is exceeded is ranked too
 */
public record Sobol(int samples, Map<String, Double> limits) implements Analysis {
    public static final int DEFAULT_SAMPLES = 256;

    private static final String WHY_INDEPENDENT =
            "Sobol indices share out the variance among independent parameters, and have no such meaning where ";
    private static final String INSTEAD = " Vary only one of them, or read the indices of a monte-carlo analysis.";

    public Sobol(int samples) {
        this(samples, Map.of());
    }

    @Override
    public String method() {
        return "sobol";
    }

    @Override
    public MethodDescription description() {
        return MethodDescription.sensitivity("Sobol's method", SensitivityMeasure.VARIANCE_SHARE);
    }

    @Override
    public boolean takesFields() {
        return true;
    }

    @Override
    public List<String> objections(Setting setting) {
        int k = setting.varied().length;
        int fields = setting.space().fields().varied().size();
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
        boolean twoLeftToRank =
                factors.all().size() + fields - factors.correlated().size() >= 2;
        factors.correlated().forEach(group -> objections.unless(twoLeftToRank, whyNotAlone(factors, group) + INSTEAD));
        return objections
                .toSampling()
                .toLimits(limits)
                .toTableOfEffects(6)
                .toSize((long) samples * (factors.all().size() + fields + 2))
                .list();
    }

    private static String whyNotAlone(Factors factors, int[] group) {
        return WHY_INDEPENDENT + Prose.list(factors.members(group)) + " are correlated.";
    }

    @Override
    public Findings run(Setting setting, @Nullable Posterior from, BatchEvaluator evaluator) {
        Factors factors = new Factors(setting);
        List<String> names = Stream.concat(
                        factors.all().stream().map(factors::name),
                        setting.space().fields().variedFields().stream().map(RandomField::name))
                .toList();
        int k = names.size();
        Sampler sampler = new Sampler(setting.space(), setting.varied(), from);
        int varied = setting.varied().length;
        double[][] pairs =
                varied == 0 ? new double[samples][0] : Sampling.SOBOL.points(samples, 2 * varied, setting.seed());
        Ensemble ensemble = new Ensemble(
                design(pairs, sampler, factors, setting.seed()), setting.outputs(), limits.keySet(), evaluator);
        int[] rows = ensemble.wholeGroups(k + 2);
        List<int[]> coordinates = IntStream.range(0, k)
                .mapToObj(j -> j < factors.all().size()
                        ? Arrays.stream(factors.all().get(j))
                                .map(index -> Sampler.position(setting.varied(), index))
                                .toArray()
                        : new int[0])
                .toList();
        SobolIndices estimator = new SobolIndices(rows, names, coordinates, points(pairs, coordinates), setting.seed());
        IndexTable indices =
                new IndexTable("first", "first_lower", "first_upper", "total", "total_lower", "total_upper");
        IndexTable ofExceedance = indices.ofExceedance();
        Ranking ranking = new Ranking();
        for (OutputLayout.Cell cell : setting.outputs().cells()) {
            List<Estimate> totals = estimator.add(cell, ensemble.values(cell), indices);
            if (cell.last()) {
                ranking.judge(cell.output(), ensemble.values(cell, rows, k + 2), names, totals, 1);
            }
            Double limit = limits.get(cell.output());
            if (cell.last() && limit != null) {
                double[] exceeds = ensemble.exceeds(cell.output(), limit);
                ranking.judge(
                        "the exceedance of " + cell.output(),
                        estimator.counted(exceeds),
                        names,
                        estimator.add(cell, exceeds, ofExceedance),
                        1);
            }
        }

        List<String> warnings = new ArrayList<>(sampler.unappliedCorrelations());
        sampler.separatedFields().ifPresent(warnings::add);
        factors.correlated()
                .forEach(group -> warnings.add(whyNotAlone(factors, group)
                        + " They get no index of their own, only a joint one, as " + factors.name(group) + "."));
        ensemble.lossWarning(k + 2, "sample rows").ifPresent(warnings::add);
        warnings.addAll(ranking.warnings("samples"));
        SummaryEntries summary = new SummaryEntries()
                .with("samples", samples)
                .with("dropped_samples", samples - rows.length)
                .with("indices", indices.summary());
        List<Table> tables = new ArrayList<>(List.of(indices.table()));
        if (!limits.isEmpty()) {
            summary.with("exceedance_indices", ofExceedance.summary());
            tables.add(ofExceedance.table());
        }
        return new Findings(summary.map(), tables, warnings, null);
    }

    /** Each run's point of the unit cube, before any correlation. */
    private static double[][] points(double[][] pairs, List<int[]> coordinates) {
        List<double[]> points = new ArrayList<>();
        for (double[] pair : pairs) {
            double[] a = Arrays.copyOf(pair, pair.length / 2);
            double[] b = Arrays.copyOfRange(pair, a.length, pair.length);
            points.add(a);
            points.add(b);
            for (int[] group : coordinates) {
                double[] mixed = a.clone();
                Arrays.stream(group).forEach(j -> mixed[j] = b[j]);
                points.add(mixed);
            }
        }
        return points.toArray(double[][]::new);
    }

    /** @param rows of the unit cube: the coordinates of A, and then those of B */
    private List<RunRequest> design(double[][] rows, Sampler sampler, Factors factors, long seed) {
        int k = sampler.varied().length;
        Function<double[], double[]> values = factors.correlating().andThen(sampler.independent());
        int fields = sampler.space().fields().varied().size();

        List<RunRequest> requests = new ArrayList<>();
        for (int row = 0; row < samples; row++) {
            double[] a = values.apply(Arrays.copyOf(rows[row], k));
            double[] b = values.apply(Arrays.copyOfRange(rows[row], k, 2 * k));
            long ofA = 2L * row;
            List<Realisation> fieldsOfA = sampler.independentFields(seed, field -> ofA);
            requests.add(RunRequest.of(a).withFields(fieldsOfA));
            requests.add(RunRequest.of(b).withFields(sampler.independentFields(seed, field -> ofA + 1)));
            for (int[] group : factors.all()) {
                double[] mixed = a.clone();
                Arrays.stream(group).forEach(index -> mixed[index] = b[index]);
                requests.add(RunRequest.of(mixed).withFields(fieldsOfA));
            }
            IntStream.range(0, fields)
                    .forEach(taken -> requests.add(RunRequest.of(a)
                            .withFields(sampler.independentFields(seed, field -> field == taken ? ofA + 1 : ofA))));
        }
        return requests;
    }
}
