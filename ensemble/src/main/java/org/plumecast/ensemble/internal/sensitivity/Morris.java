package org.plumecast.ensemble.internal.sensitivity;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.plumecast.ensemble.internal.analysis.Analysis;
import org.plumecast.ensemble.internal.analysis.Ensemble;
import org.plumecast.ensemble.internal.analysis.Estimate;
import org.plumecast.ensemble.internal.analysis.Findings;
import org.plumecast.ensemble.internal.analysis.MethodDescription;
import org.plumecast.ensemble.internal.analysis.Objections;
import org.plumecast.ensemble.internal.analysis.SensitivityMeasure;
import org.plumecast.ensemble.internal.analysis.Setting;
import org.plumecast.ensemble.internal.analysis.SortedSample;
import org.plumecast.ensemble.internal.analysis.SummaryEntries;
import org.plumecast.ensemble.internal.field.RandomField;
import org.plumecast.ensemble.internal.run.BatchEvaluator;
import org.plumecast.ensemble.internal.run.OutputLayout;
import org.plumecast.ensemble.internal.run.RunRequest;
import org.plumecast.ensemble.internal.sampling.Parameter;
import org.plumecast.ensemble.internal.sampling.Posterior;
import org.plumecast.ensemble.internal.sampling.Sampler;

/**
 * Screens parameters by their elementary effects: the change of an output for each unit of probability that one
 * parameter moves through its distribution. A field moves by being drawn afresh.
 */
public record Morris(int trajectories, int levels) implements Analysis {
    public static final int DEFAULT_TRAJECTORIES = 20;
    public static final int DEFAULT_LEVELS = 4;

    private static final int MOST_LEVELS = 1000;

    /** Two independent draws lie this far apart in probability, on average. It puts a field's effect on the parameters' scale. */
    private static final double FRESH_DRAW = 1.0 / 3;

    @Override
    public String method() {
        return "morris";
    }

    @Override
    public MethodDescription description() {
        return MethodDescription.sensitivity("Morris's method", SensitivityMeasure.ELEMENTARY_EFFECT);
    }

    @Override
    public boolean takesFields() {
        return true;
    }

    @Override
    public List<String> objections(Setting setting) {
        return new Objections(setting)
                .unless(trajectories >= 2, "trajectories must be at least 2.")
                .unless(
                        levels >= 2 && levels <= MOST_LEVELS && levels % 2 == 0,
                        "levels must be an even number from 2 to " + MOST_LEVELS
                                + ", so that each level is visited equally often.")
                .toSampling()
                .toTableOfEffects(5)
                .toSize((long) trajectories
                        * (setting.varied().length
                                + setting.space().fields().varied().size()
                                + 1))
                .list();
    }

    @Override
    public Findings run(Setting setting, @Nullable Posterior from, BatchEvaluator evaluator) {
        List<String> parameters = Stream.concat(
                        setting.variedParameters().stream().map(Parameter::name),
                        setting.space().fields().variedFields().stream().map(RandomField::name))
                .toList();
        int plain = setting.varied().length;
        int length = parameters.size() + 1;
        List<Trajectory> paths = Trajectory.spread(trajectories, parameters.size(), levels, setting.seed());
        Sampler sampler = new Sampler(setting.space(), setting.varied(), from);
        Ensemble ensemble =
                new Ensemble(design(paths, sampler, setting.seed()), setting.outputs(), Set.of(), evaluator);
        int[] starts = ensemble.wholeGroups(length);
        Bootstrap bootstrap = new Bootstrap(starts.length, setting.seed());
        IndexTable indices = new IndexTable("mu", "mu_star", "sigma", "mu_star_lower", "mu_star_upper");
        Ranking ranking = new Ranking();
        for (OutputLayout.Cell cell : setting.outputs().cells()) {
            List<Estimate> sizes = new ArrayList<>();
            for (int j = 0; j < parameters.size(); j++) {
                int coordinate = j;
                double[] effects = Arrays.stream(starts)
                        .mapToDouble(start -> {
                            Trajectory path = paths.get(start / length);
                            return path.change(coordinate, ensemble.values(cell), start)
                                    / (coordinate < plain ? path.move(coordinate) : FRESH_DRAW);
                        })
                        .toArray();
                double[] means = bootstrap.means(i -> Math.abs(effects[i]));
                Estimate size = Bootstrap.estimate(r -> means[r]);
                SortedSample sample = new SortedSample(effects);
                indices.add(
                        cell, parameters.get(j), sample.mean(), size.value(), sample.sd(), size.lower(), size.upper());
                sizes.add(size);
            }
            if (cell.last()) {
                double largest =
                        sizes.stream().mapToDouble(Estimate::value).max().orElseThrow();
                ranking.judge(cell.output(), ensemble.values(cell, starts, length), parameters, sizes, largest);
            }
        }
        List<String> warnings = new ArrayList<>();
        if (!setting.space().correlationsAmong(setting.varied()).isEmpty()
                || Arrays.stream(setting.varied()).filter(setting::inherits).count() > 1) {
            warnings.add("Morris's method moves one parameter at a time, so it leaves out their correlations and visits"
                    + " combinations that those make unlikely.");
        }
        sampler.separatedFields().ifPresent(warnings::add);
        ensemble.lossWarning(length, "trajectories").ifPresent(warnings::add);
        warnings.addAll(ranking.warnings("trajectories"));
        SummaryEntries summary = new SummaryEntries()
                .with("trajectories", trajectories)
                .with("dropped_trajectories", trajectories - starts.length)
                .with("levels", levels)
                .with("indices", indices.summary());
        return new Findings(summary.map(), List.of(indices.table()), warnings, null);
    }

    /** The coordinates after the parameters' stand for the fields. */
    private static List<RunRequest> design(List<Trajectory> paths, Sampler sampler, long seed) {
        UnaryOperator<double[]> values = sampler.independent();
        int plain = sampler.varied().length;
        List<RunRequest> requests = new ArrayList<>();
        for (int number = 0; number < paths.size(); number++) {
            long first = 2L * number;
            double[][] points = paths.get(number).points();
            for (double[] point : points) {
                requests.add(RunRequest.of(values.apply(point))
                        .withFields(sampler.independentFields(
                                seed, field -> point[plain + field] == points[0][plain + field] ? first : first + 1)));
            }
        }
        return requests;
    }
}
