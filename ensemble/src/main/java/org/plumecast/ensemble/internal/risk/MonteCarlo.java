package org.plumecast.ensemble.internal.risk;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.plumecast.ensemble.internal.analysis.Analysis;
import org.plumecast.ensemble.internal.analysis.Ensemble;
import org.plumecast.ensemble.internal.analysis.Findings;
import org.plumecast.ensemble.internal.analysis.MethodDescription;
import org.plumecast.ensemble.internal.analysis.Objections;
import org.plumecast.ensemble.internal.analysis.Setting;
import org.plumecast.ensemble.internal.analysis.SummaryEntries;
import org.plumecast.ensemble.internal.analysis.Table;
import org.plumecast.ensemble.internal.run.BatchEvaluator;
import org.plumecast.ensemble.internal.run.RunRequest;
import org.plumecast.ensemble.internal.sampling.Posterior;
import org.plumecast.ensemble.internal.sampling.Sampler;
import org.plumecast.ensemble.internal.sampling.Sampling;

/**
 * Runs the model on a sample of the parameters.
 *
 * @param limits by the name of an output, in its unit
 */
public record MonteCarlo(int runs, Sampling sampling, Map<String, Double> limits) implements Analysis {
    public static final int DEFAULT_RUNS = 500;
    public static final Sampling DEFAULT_SAMPLING = Sampling.LATIN_HYPERCUBE;

    @Override
    public String method() {
        return "monte-carlo";
    }

    @Override
    public MethodDescription description() {
        return MethodDescription.sampledRisk("Monte Carlo simulation");
    }

    @Override
    public boolean takesFields() {
        return true;
    }

    @Override
    public List<String> objections(Setting setting) {
        return new Objections(setting)
                .unless(runs >= 2, "runs must be at least 2.")
                .unless(
                        sampling != Sampling.SOBOL
                                || setting.space().parameters().size() <= Sampling.MOST_SOBOL_DIMENSIONS,
                        "sobol sampling takes at most " + Sampling.MOST_SOBOL_DIMENSIONS + " parameters.")
                .toSampling()
                .toLimits(limits)
                .toSize(runs)
                .toTableOfEffects(1)
                .list();
    }

    @Override
    public Findings run(Setting setting, @Nullable Posterior from, BatchEvaluator evaluator) {
        Sampler sampler = new Sampler(setting.space(), setting.varied(), from);
        List<RunRequest> requests = sampler.requests(sampling, runs, setting.seed());
        Forecast base = forecast(setting, requests, evaluator, ensemble -> new RunWeights(sampler, requests, ensemble));
        RunWeights weights = base.weights();

        List<String> warnings = new ArrayList<>(sampler.unappliedCorrelations());
        warnings.addAll(weights.caveats());
        warnings.addAll(base.warnings());
        SummaryEntries summary = new SummaryEntries().with("sampling", sampling.label());
        base.summary().forEach(summary::with);
        List<Table> tables = new ArrayList<>(base.tables());
        if (from != null) {
            summary.with("posterior_check", weights.posteriorCheck()).with(Findings.CAVEATS, weights.caveats());
        }
        weights.table().ifPresent(tables::add);
        return new Findings(summary.map(), tables, warnings, null);
    }

    /**
     * Runs and summarises one case: the base, or a scenario.
     *
     * @param weighing gives the weights of its runs
     */
    private Forecast forecast(
            Setting setting,
            List<RunRequest> requests,
            BatchEvaluator evaluator,
            Function<Ensemble, RunWeights> weighing) {
        boolean mapped = !setting.outputs().maps().isEmpty();
        Ensemble ensemble = new Ensemble(
                requests.stream().map(request -> request.mapping(mapped)).toList(),
                setting.outputs(),
                limits.keySet(),
                evaluator);
        return new Forecast(setting, requests, ensemble, weighing.apply(ensemble), limits);
    }
}
