package org.plumecast.inversion.internal.findings;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.plumecast.ensemble.internal.analysis.Findings;
import org.plumecast.ensemble.internal.analysis.SummaryEntries;
import org.plumecast.ensemble.internal.analysis.Table;
import org.plumecast.ensemble.internal.sampling.PosteriorQuality;
import org.plumecast.inversion.internal.errors.EstimatedErrors;
import org.plumecast.inversion.internal.errors.MarginalLikelihood;
import org.plumecast.inversion.internal.objective.FitPoint;
import org.plumecast.inversion.internal.observation.Observation;
import org.plumecast.inversion.internal.posterior.CheckedPosterior;
import org.plumecast.inversion.internal.posterior.SearchPosterior;
import org.plumecast.inversion.internal.search.SearchEnding;
import org.plumecast.inversion.internal.search.SearchIterate;
import org.plumecast.inversion.internal.statistics.ResidualTests;
import org.plumecast.inversion.internal.statistics.Uncertainty;

/** Gathers the findings of a calibration. */
public final class Conclusions {
    private final Uncertainty fit;
    private final EstimatedErrors errors;
    private final SearchEnding ending;
    private final MarginalLikelihood likelihood;
    private final FitRemarks remarks = new FitRemarks();
    private final SummaryEntries further = new SummaryEntries();
    private final List<Table> furtherTables = new ArrayList<>();
    private boolean searchedWidely = true;

    public Conclusions(Uncertainty fit, EstimatedErrors errors, SearchEnding ending) {
        this.fit = fit;
        this.errors = errors;
        this.ending = ending;
        likelihood = errors.marginal();
        CalibrationWarnings.add(fit, ending, remarks);
    }

    /** For the method's own. */
    public FitRemarks remarks() {
        return remarks;
    }

    /** Notes that no other minimum was looked for. */
    public void fromOneStart() {
        searchedWidely = false;
    }

    public void add(String key, Object value) {
        further.with(key, value);
    }

    public void add(Table table) {
        furtherTables.add(table);
    }

    /** Casts doubt on the posterior if one of these runs fits about as well as the estimate, and lies where its draws do not go. */
    public void compareWith(Collection<FitPoint> others, String kind) {
        RivalMinima.among(others, kind, fit, likelihood).ifPresent(remarks::doubt);
    }

    /**
     * Finds the predictive bands of the fitted observations, and predicts those that were held out, if there are any.
     *
     * @param runs gives the outputs of equally weighted draws of the posterior. A linearised fit, which has yet to make
     *     those runs, is asked for them only where observations were held out
     */
    public void validate(Supplier<List<double[]>> runs) {
        PredictiveBands.ofFitted(
                        fit, likelihood, fit.diagnosis() == null ? runs.get() : PredictiveBands.linearisedRuns(fit))
                .ifPresent(bands -> add(bands.table()));
        if (fit.objective().observations().all().stream().anyMatch(Observation::heldOut)) {
            List<double[]> usable = runs.get().stream()
                    .filter(outputs -> Double.isFinite(likelihood.logarithm(outputs)))
                    .toList();
            if (usable.isEmpty()) {
                remarks.caveat(
                        "The observations after fit_until could not be predicted, as every run for that failed.");
                return;
            }
            PredictiveBands bands = PredictiveBands.ofHeldOut(fit, likelihood, usable);
            HoldoutValidation validation = new HoldoutValidation(bands.count(), bands.inside());
            add("validation", validation.summary());
            add(bands.table());
            validation.fault().ifPresent(remarks::doubt);
        }
    }

    /**
     * @param path of every search that was made
     * @param iterations of those that led to the estimate
     */
    public Findings findings(List<SearchIterate> path, int iterations) {
        ResidualTests tests = new ResidualTests(fit);
        tests.faults().forEach(remarks::doubt);
        fit.objective().observations().notes().forEach(remarks::warn);
        SummaryEntries summary = CalibrationSummary.of(fit, ending, iterations)
                .with("errors", CalibrationSummary.errors(errors))
                .with("residual_tests", tests.summary());
        further.map().forEach(summary::with);
        summary.with(Findings.CAVEATS, remarks.caveats());
        List<Table> tables = Stream.of(ParameterTables.of(fit, path), OutputTables.of(fit), furtherTables)
                .flatMap(List::stream)
                .toList();
        SearchPosterior draws = fit.posterior();
        PosteriorQuality standing = new PosteriorQuality(
                draws.basis(),
                draws.effectiveSamples(),
                remarks.doubts(),
                searchedWidely,
                fit.objective().unknowns().fittedEarlier());
        return new Findings(
                summary.map(),
                tables,
                remarks.warnings(),
                new CheckedPosterior(
                        draws,
                        standing,
                        fit.logPosterior(likelihood),
                        errors.objective().likelihood().observations()));
    }

    /** An enum's constant as the results write it. */
    static String word(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT);
    }

    /** A cell of a table, which is null where the figure does not exist. */
    static @Nullable Double finite(double value) {
        return Double.isFinite(value) ? value : null;
    }
}
