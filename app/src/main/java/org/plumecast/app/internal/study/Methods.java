package org.plumecast.app.internal.study;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.plumecast.app.internal.yaml.Entry;
import org.plumecast.app.internal.yaml.YamlMapping;
import org.plumecast.ensemble.internal.analysis.Analysis;
import org.plumecast.ensemble.internal.output.Output;
import org.plumecast.ensemble.internal.risk.Fosm;
import org.plumecast.ensemble.internal.risk.MonteCarlo;
import org.plumecast.ensemble.internal.risk.ScenarioSet;
import org.plumecast.ensemble.internal.sensitivity.Derivatives;
import org.plumecast.ensemble.internal.sensitivity.LocalSensitivity;
import org.plumecast.ensemble.internal.sensitivity.Morris;
import org.plumecast.ensemble.internal.sensitivity.Sobol;
import org.plumecast.ensemble.internal.unit.Quantities;
import org.plumecast.ensemble.internal.unit.Unit;
import org.plumecast.inversion.internal.method.Bayesian;
import org.plumecast.inversion.internal.method.EnsembleSmoother;
import org.plumecast.inversion.internal.method.Genetic;
import org.plumecast.inversion.internal.method.LevenbergMarquardt;
import org.plumecast.inversion.internal.objective.Loss;
import org.plumecast.inversion.internal.objective.ResidualScale;
import org.plumecast.inversion.internal.observation.Observations;
import org.plumecast.inversion.internal.worth.DataWorth;

/** Each method's name and options. */
final class Methods {
    private static final int MOST = 10_000_000;

    /** @param batches whether it asks for many runs at once */
    record Method(Analysis analysis, boolean batches) {}

    private record StatedLimit(Entry entry, String output, double value) {}

    private final Map<String, Function<YamlMapping, Method>> readers = new LinkedHashMap<>();
    private final List<StatedLimit> allLimits = new ArrayList<>();
    private final OutputReader outputs;
    private final Supplier<Observations> observations;

    /**
     * @param observations throws where there are none
     * @param scenarios reads those that an analysis names
     */
    Methods(
            OutputReader outputs,
            Supplier<Observations> observations,
            Function<YamlMapping, ScenarioSet> scenarios,
            DataWorthReader worth) {
        this.outputs = outputs;
        this.observations = observations;
        readers.put("levenberg-marquardt", this::levenbergMarquardt);
        readers.put("genetic", this::genetic);
        readers.put("ensemble-smoother", this::smoother);
        readers.put("bayesian", this::bayesian);
        readers.put(
                "monte-carlo",
                keys -> new Method(
                        new MonteCarlo(
                                count(keys, "runs", MonteCarlo.DEFAULT_RUNS),
                                choice(keys, "sampling", MonteCarlo.DEFAULT_SAMPLING),
                                limits(keys),
                                scenarios.apply(keys)),
                        true));
        readers.put("data-worth", keys -> dataWorth(worth, keys));
        readers.put("fosm", keys -> new Method(new Fosm(limits(keys)), false));
        readers.put("local-sensitivity", keys -> {
            Derivatives derivatives = derivatives(keys);
            return new Method(new LocalSensitivity(derivatives), derivatives != Derivatives.EXACT);
        });
        readers.put(
                "morris",
                keys -> new Method(
                        new Morris(
                                count(keys, "trajectories", Morris.DEFAULT_TRAJECTORIES),
                                count(keys, "levels", Morris.DEFAULT_LEVELS)),
                        true));
        readers.put(
                "sobol",
                keys -> new Method(new Sobol(count(keys, "samples", Sobol.DEFAULT_SAMPLES), limits(keys)), true));
    }

    Method read(YamlMapping keys) {
        Optional<String> name = keys.required("method", given -> given.choice(readers.keySet()));
        if (name.isEmpty()) {
            keys.all();
            throw Entry.noted();
        }
        return Objects.requireNonNull(readers.get(name.get())).apply(keys);
    }

    // In these four every option is read before the observations are asked for, which may end the reading.

    private Method levenbergMarquardt(YamlMapping keys) {
        Loss loss = loss(keys);
        ResidualScale residuals = residuals(keys);
        Derivatives derivatives = derivatives(keys);
        int iterations = keys.optional("iterations", given -> given.count(0, MOST))
                .orElse(LevenbergMarquardt.DEFAULT_ITERATIONS);
        int starts = count(keys, "starts", LevenbergMarquardt.DEFAULT_STARTS);
        double tolerance = keys.optional("tolerance", given -> given.positive(Unit.si("")))
                .orElse(LevenbergMarquardt.DEFAULT_TOLERANCE);
        return new Method(
                new LevenbergMarquardt(observations.get(), loss, residuals, derivatives, iterations, starts, tolerance),
                true);
    }

    private Method genetic(YamlMapping keys) {
        Loss loss = loss(keys);
        ResidualScale residuals = residuals(keys);
        Derivatives derivatives = derivatives(keys);
        int population = count(keys, "population", Genetic.DEFAULT_POPULATION);
        int generations = count(keys, "generations", Genetic.DEFAULT_GENERATIONS);
        boolean polish = keys.optional("polish", Entry::flag).orElse(true);
        return new Method(
                new Genetic(observations.get(), loss, residuals, derivatives, population, generations, polish), true);
    }

    private Method smoother(YamlMapping keys) {
        ResidualScale residuals = residuals(keys);
        int members = count(keys, "members", EnsembleSmoother.SUITABLE_MEMBERS);
        int assimilations = count(keys, "assimilations", EnsembleSmoother.DEFAULT_ASSIMILATIONS);
        return new Method(new EnsembleSmoother(observations.get(), residuals, members, assimilations), true);
    }

    private Method bayesian(YamlMapping keys) {
        int runs = count(keys, "runs", Bayesian.DEFAULT_RUNS);
        return new Method(new Bayesian(observations.get(), runs), true);
    }

    private Map<String, Double> limits(YamlMapping keys) {
        Map<String, Double> limits = new LinkedHashMap<>();
        for (Entry limit :
                keys.optional("limits", given -> given.section().all()).orElse(List.of())) {
            if (limit.name().passes(() -> limit.name().indexIn(outputs.names(), "output"))) {
                limit.read(value -> value.amount(outputs.unitOf(limit.key()))).ifPresent(value -> {
                    limits.put(limit.key(), value);
                    allLimits.add(new StatedLimit(limit, limit.key(), value));
                });
            }
        }
        return limits;
    }

    /** A crossing that a run does not see counts as above the limit, which is true only of a limit that it does see. */
    void checkLimits(List<Output> settled) {
        for (StatedLimit limit : allLimits) {
            OutputReader.horizon(limit.output(), settled).ifPresent(last -> {
                double time = OutputReader.named(limit.output(), settled) instanceof Output.Logarithm logarithm
                        ? logarithm.argument().toSi(Math.pow(10, limit.value()))
                        : Objects.requireNonNull(outputs.unitOf(limit.output())).toSi(limit.value());
                if (time > last + OutputReader.SAME_TIME * Math.abs(last)) {
                    limit.entry()
                            .report(
                                    "this limit lies beyond the output's last time, " + Quantities.duration(last)
                                            + ", so no run can tell whether it is exceeded; extend the times, or lower the limit");
                }
            });
        }
    }

    private Method dataWorth(DataWorthReader reader, YamlMapping keys) {
        DataWorth worth = reader.read(keys, count(keys, "runs", DataWorth.DEFAULT_RUNS));
        keys.entry("limit")
                .ifPresent(entry ->
                        allLimits.add(new StatedLimit(entry, worth.forecast(), Objects.requireNonNull(worth.limit()))));
        return new Method(worth, true);
    }

    private static Loss loss(YamlMapping keys) {
        return choice(keys, "objective", Loss.LEAST_SQUARES);
    }

    private static ResidualScale residuals(YamlMapping keys) {
        return choice(keys, "residuals", ResidualScale.LINEAR);
    }

    private static Derivatives derivatives(YamlMapping keys) {
        return choice(keys, "derivatives", Derivatives.EXACT);
    }

    private static int count(YamlMapping keys, String key, int usual) {
        return keys.optional(key, given -> given.count(1, MOST)).orElse(usual);
    }

    private static <E extends Enum<E>> E choice(YamlMapping keys, String key, E usual) {
        return keys.optional(key, given -> given.choice(usual.getDeclaringClass()))
                .orElse(usual);
    }
}
