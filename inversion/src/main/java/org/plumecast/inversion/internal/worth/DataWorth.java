package org.plumecast.inversion.internal.worth;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.plumecast.ensemble.internal.analysis.Analysis;
import org.plumecast.ensemble.internal.analysis.AnalysisFailure;
import org.plumecast.ensemble.internal.analysis.Ensemble;
import org.plumecast.ensemble.internal.analysis.Findings;
import org.plumecast.ensemble.internal.analysis.MethodDescription;
import org.plumecast.ensemble.internal.analysis.Objections;
import org.plumecast.ensemble.internal.analysis.Prose;
import org.plumecast.ensemble.internal.analysis.Setting;
import org.plumecast.ensemble.internal.analysis.SortedSample;
import org.plumecast.ensemble.internal.analysis.SummaryEntries;
import org.plumecast.ensemble.internal.risk.MonteCarlo;
import org.plumecast.ensemble.internal.risk.RunWeights;
import org.plumecast.ensemble.internal.run.BatchEvaluator;
import org.plumecast.ensemble.internal.run.OutputLayout;
import org.plumecast.ensemble.internal.run.RunRequest;
import org.plumecast.ensemble.internal.sampling.Posterior;
import org.plumecast.ensemble.internal.sampling.Sampler;
import org.plumecast.ensemble.internal.sensitivity.DistinctDraws;
import org.plumecast.ensemble.internal.sensitivity.ExplainedVariance;
import org.plumecast.inversion.internal.observation.ErrorModel;

/**
 * Ranks samples that could be taken by the share of a forecast's variance that they would remove.
 *
 * @param forecast the name of an output, whose last value is meant
 * @param limit where it is given, the forecast is whether that output ever exceeds it
 */
public record DataWorth(
        int runs, String forecast, @Nullable Double limit, List<Candidate> candidates, Monitoring monitoring)
        implements Analysis {
    public static final int DEFAULT_RUNS = 1000;

    /** Of one candidate or well. The work grows with the cube of their number. */
    private static final int MOST_SAMPLES = 500;

    /** In kg/m3: 0.1 ug/L. A warning asks for a detection limit where a candidate relies on values below it. */
    private static final double TRACE = 1e-7;

    @Override
    public String method() {
        return "data-worth";
    }

    @Override
    public MethodDescription description() {
        return MethodDescription.decision("a data-worth analysis");
    }

    @Override
    public boolean takesFields() {
        return true;
    }

    @Override
    public List<String> objections(Setting setting) {
        Objections objections = new Objections(setting)
                .unless(
                        runs >= ExplainedVariance.FEWEST_DRAWS,
                        "runs must be at least " + ExplainedVariance.FEWEST_DRAWS + ".")
                .unless(
                        !candidates.isEmpty() || !monitoring.observations().isEmpty(),
                        "There are no candidates, and no observed wells with stated errors, to rank.");
        for (Candidate candidate : candidates) {
            objections
                    .unless(
                            candidate.times().size() <= MOST_SAMPLES,
                            "The candidate " + candidate.output() + " has more than " + MOST_SAMPLES + " times.")
                    .unless(
                            monitoring.series(candidate, setting.outputs()).isPresent(),
                            "The error of the candidate " + candidate.output()
                                    + " cannot be estimated, as no observation shares it. State its size.");
        }
        return objections.toSampling().toSize(runs).list();
    }

    @Override
    public Findings run(Setting setting, @Nullable Posterior from, BatchEvaluator evaluator) {
        OutputLayout layout = setting.outputs();
        Sampler sampler = new Sampler(setting.space(), setting.varied(), from);
        List<RunRequest> requests = sampler.requests(MonteCarlo.DEFAULT_SAMPLING, runs, setting.seed());
        Ensemble ensemble = new Ensemble(requests, layout, Set.of(forecast), evaluator);
        RunWeights weights = new RunWeights(sampler, requests, ensemble);
        DistinctDraws draws = weights.distinct(requests, ensemble, layout);
        OutputLayout.Cell cell = layout.cell(forecast, null);
        double[] byRun = limit == null ? ensemble.values(cell) : ensemble.exceeds(forecast, limit);
        double[] values = draws.select(run -> byRun[run]);
        VarianceReduction reduction = new VarianceReduction(ensemble, draws, values, setting.seed());
        requireRankable(draws, values, reduction.forecast());

        Monitoring known = monitoring.after(from);
        List<String> caveats = new ArrayList<>(weights.caveats());
        caveats.addAll(doubts(ensemble, draws, reduction.forecast()));
        WorthRanking ranking = new WorthRanking(reduction);
        List<String> traces = new ArrayList<>();
        for (Candidate candidate : candidates) {
            SampleSeries series = known.series(candidate, layout).orElseThrow();
            double[] simulated = Arrays.stream(series.simulated(ensemble, draws))
                    .flatMapToDouble(Arrays::stream)
                    .toArray();
            if (!Arrays.stream(simulated).allMatch(Double::isFinite)) {
                throw new AnalysisFailure("The candidate " + candidate.output()
                        + " is a time that some runs do not see, so it cannot be measured in them.");
            }
            if (reliesOnTraces(candidate, series.error(), simulated)) {
                traces.add(candidate.output());
            }
            ranking.addCandidate(candidate.output(), series);
        }
        if (!traces.isEmpty()) {
            caveats.add(
                    "The worth of " + Prose.list(traces)
                            + " counts values below 0.1 ug/L as measurable, and may be overstated. Give a detection_limit, or an absolute part of the error.");
        }
        Map<String, List<SampleSeries>> records = known.records(layout);
        List<String> tooLong = records.keySet().stream()
                .filter(well -> Objects.requireNonNull(records.get(well)).stream()
                                .mapToInt(series -> series.cells().size())
                                .sum()
                        > MOST_SAMPLES)
                .toList();
        records.keySet().removeAll(tooLong);
        records.forEach(ranking::addWell);

        List<String> warnings = new ArrayList<>(sampler.unappliedCorrelations());
        warnings.addAll(caveats);
        if (from == null && known.hasEstimatedErrors()) {
            warnings.add("No calibration has estimated the errors, so they are taken at the medians of their priors.");
        }
        if (!tooLong.isEmpty()) {
            warnings.add("A well with more than " + MOST_SAMPLES + " observations is not ranked: " + Prose.list(tooLong)
                    + ".");
        }
        ranking.warning().ifPresent(warnings::add);
        SummaryEntries summary =
                new SummaryEntries().with("forecast", describe(cell, new SortedSample(values, draws.weights())));
        ranking.addTo(summary);
        summary.with("effective_runs", draws.effectiveSize()).with(Findings.CAVEATS, caveats);
        if (from != null) {
            summary.with("posterior_check", weights.posteriorCheck());
        }
        return new Findings(
                summary.map(),
                Stream.concat(ranking.tables().stream(), weights.table().stream())
                        .toList(),
                warnings,
                null);
    }

    private void requireRankable(DistinctDraws draws, double[] values, ExplainedVariance variance) {
        if (!Arrays.stream(values).allMatch(Double::isFinite)) {
            throw new AnalysisFailure(
                    "The forecast " + forecast
                            + " is a time that some runs do not see, so it has no variance. Extend its output's times, or give a limit, to rank by whether that is exceeded.");
        }
        if (!variance.isDefined()) {
            throw new AnalysisFailure((limit == null
                            ? "The forecast " + forecast + " is the same in every run"
                            : "The forecast " + forecast + " exceeds its limit in " + (values[0] > 0 ? "every" : "no")
                                    + " run")
                    + ", so there is no variance for samples to remove.");
        }
        if (!ExplainedVariance.hasEnough(draws)) {
            throw new AnalysisFailure("The runs are worth only " + Math.round(draws.effectiveSize())
                    + " different draws, and " + ExplainedVariance.FEWEST_DRAWS
                    + " are needed. " + moreDraws(draws) + ".");
        }
    }

    private List<String> doubts(Ensemble ensemble, DistinctDraws draws, ExplainedVariance variance) {
        List<String> doubts = new ArrayList<>();
        if (ensemble.failures() > 0) {
            doubts.add(ensemble.failureCount()
                    + ". The shares and their intervals describe only the draws whose runs finish.");
        }
        if (variance.restsOnFew()) {
            doubts.add("About " + Math.round(variance.carriers()) + " runs hold the variance of " + forecast
                    + ", which is too few to tell any share of it. " + moreDraws(draws)
                    + (limit == null && variance.hasHeavyTail()
                            ? ", or forecast its logarithm, with an output such as {of: " + forecast
                                    + ", transform: log10}."
                            : "."));
        }
        return doubts;
    }

    /** More runs gain nothing once they repeat the calibration's own draws. */
    private String moreDraws(DistinctDraws draws) {
        return 2 * draws.size() < runs ? "Give the calibration more members or runs" : "Raise runs";
    }

    /** Whether its error lets it tell apart concentrations that no laboratory reports, and a tenth of its values are such. */
    private static boolean reliesOnTraces(Candidate candidate, ErrorModel error, double[] simulated) {
        double trace = candidate.unit().fromSi(TRACE);
        return candidate.unit().base().equals("kg/m3")
                && error.kind() != ErrorModel.Kind.ABSOLUTE
                && error.absolute() == 0
                && !(candidate.detectionLimit() > 0)
                && Arrays.stream(simulated).filter(value -> value < trace).count() > simulated.length / 10;
    }

    private Map<String, Object> describe(OutputLayout.Cell cell, SortedSample values) {
        SummaryEntries entry = new SummaryEntries()
                .with("output", forecast)
                .with("time", Objects.requireNonNullElse(cell.time(), Double.NaN));
        if (limit != null) {
            entry.with("limit", limit);
        }
        return entry.with("mean", values.mean()).with("sd", values.sd()).map();
    }
}
