package org.plumecast.ensemble.internal.risk;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.plumecast.ensemble.internal.analysis.Analysis;
import org.plumecast.ensemble.internal.analysis.AnalysisFailure;
import org.plumecast.ensemble.internal.analysis.Ensemble;
import org.plumecast.ensemble.internal.analysis.Findings;
import org.plumecast.ensemble.internal.analysis.InfrastructureFailure;
import org.plumecast.ensemble.internal.analysis.MethodDescription;
import org.plumecast.ensemble.internal.analysis.Objections;
import org.plumecast.ensemble.internal.analysis.Setting;
import org.plumecast.ensemble.internal.analysis.SummaryEntries;
import org.plumecast.ensemble.internal.analysis.Table;
import org.plumecast.ensemble.internal.run.BatchEvaluator;
import org.plumecast.ensemble.internal.run.RunRequest;
import org.plumecast.ensemble.internal.run.Scenario;
import org.plumecast.ensemble.internal.sampling.Posterior;
import org.plumecast.ensemble.internal.sampling.Sampler;
import org.plumecast.ensemble.internal.sampling.Sampling;

/**
 * Runs the model on a sample of the parameters.
 *
 * @param limits by the name of an output, in its unit
 * @param scenarios each is run on the base case's draws, and has its weights
 */
public record MonteCarlo(int runs, Sampling sampling, Map<String, Double> limits, ScenarioSet scenarios)
        implements Analysis {
    public static final int DEFAULT_RUNS = 500;
    public static final Sampling DEFAULT_SAMPLING = Sampling.LATIN_HYPERCUBE;

    /** Of the base case alone. */
    public MonteCarlo(int runs, Sampling sampling, Map<String, Double> limits) {
        this(runs, sampling, limits, ScenarioSet.NONE);
    }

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
                .toSize(runs * (1L + scenarios.scenarios().size()))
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
        if (!scenarios.scenarios().isEmpty()) {
            ScenarioFindings found = new ScenarioFindings(base, setting.outputs(), scenarios, from != null);
            scenarios
                    .scenarios()
                    .forEach(
                            scenario -> found.add(scenario, forecast(setting, requests, evaluator, scenario, weights)));
            found.addTo(summary, tables, warnings, limits);
        }
        return new Findings(summary.map(), tables, warnings, null);
    }

    /** Of a scenario, from the base case's requests and weights. */
    private Forecast forecast(
            Setting setting,
            List<RunRequest> requests,
            BatchEvaluator evaluator,
            Scenario scenario,
            RunWeights weights) {
        try {
            return forecast(
                    setting,
                    requests.stream()
                            .map(request -> request.inScenario(scenario))
                            .toList(),
                    evaluator,
                    ensemble -> weights.without(ensemble.failedRuns()));
        } catch (InfrastructureFailure stoppage) {
            throw stoppage;
        } catch (AnalysisFailure failure) {
            throw new AnalysisFailure("In the scenario " + scenario.name() + ", " + failure.getMessage());
        }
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
