package org.plumecast.inversion.internal.method;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.plumecast.ensemble.internal.analysis.Findings;
import org.plumecast.ensemble.internal.analysis.MethodDescription;
import org.plumecast.ensemble.internal.analysis.Objections;
import org.plumecast.ensemble.internal.analysis.Setting;
import org.plumecast.ensemble.internal.run.BatchEvaluator;
import org.plumecast.ensemble.internal.sampling.Posterior;
import org.plumecast.ensemble.internal.sensitivity.Derivatives;
import org.plumecast.inversion.internal.findings.Conclusions;
import org.plumecast.inversion.internal.objective.FitPoint;
import org.plumecast.inversion.internal.objective.Loss;
import org.plumecast.inversion.internal.objective.Objective;
import org.plumecast.inversion.internal.objective.ResidualScale;
import org.plumecast.inversion.internal.objective.Unknowns;
import org.plumecast.inversion.internal.observation.Observations;
import org.plumecast.inversion.internal.search.GeneticSearch;
import org.plumecast.inversion.internal.search.LevenbergMarquardtSearch;
import org.plumecast.inversion.internal.search.MultiStartSearch;
import org.plumecast.inversion.internal.search.SearchEnding;
import org.plumecast.inversion.internal.search.SearchIterate;
import org.plumecast.inversion.internal.search.TruncatedRuns;

/**
 * Calibration by a genetic search over the priors, for an objective with several minima.
 *
 * @param derivatives for the polish and the intervals
 * @param polish whether Levenberg-Marquardt goes on from the best member
 */
public record Genetic(
        Observations observations,
        Loss loss,
        ResidualScale residuals,
        Derivatives derivatives,
        int population,
        int generations,
        boolean polish)
        implements Calibration {
    public static final int DEFAULT_POPULATION = 40;
    public static final int DEFAULT_GENERATIONS = 20;

    /** A population soon gathers at one minimum, so the polish also starts from so many draws of the priors, to see any other. */
    private static final int FURTHER_STARTS = 7;

    @Override
    public String method() {
        return GeneticSearch.NAME;
    }

    @Override
    public MethodDescription description() {
        return MethodDescription.calibration("a genetic search", "Generation");
    }

    @Override
    public List<String> objections(Setting setting) {
        Objections objections = Preconditions.of(setting, observations, residuals, true);
        Preconditions.between(objections, "population", population, 4, 10_000);
        Preconditions.between(objections, "generations", generations, 1, 1000);
        return objections
                .toSize(population)
                .toTableOfEffects(Preconditions.DERIVATIVES_HELD)
                .list();
    }

    @Override
    public Findings run(Setting setting, @Nullable Posterior from, BatchEvaluator evaluator) {
        Unknowns unknowns = new Unknowns(setting, from);
        Objective objective = new Objective(unknowns, observations, loss, residuals);
        List<double[]> founders = new ArrayList<>(unknowns.draw(population - 1));
        founders.add(unknowns.each(j -> unknowns.get(j).probability(unknowns.startingValue(j))));

        BatchEvaluator shortRuns = TruncatedRuns.of(objective, evaluator);
        GeneticSearch.Outcome bred = GeneticSearch.search(objective, founders, generations, shortRuns);
        List<double[]> starts = new ArrayList<>(List.of(bred.runs().get(0).x()));
        if (polish) {
            unknowns.draw(FURTHER_STARTS).forEach(draw -> starts.add(unknowns.quantiles(j -> draw[j])));
        }
        LevenbergMarquardtSearch.Limits limits = new LevenbergMarquardtSearch.Limits(
                polish ? LevenbergMarquardt.DEFAULT_ITERATIONS : 0, LevenbergMarquardt.DEFAULT_TOLERANCE);
        LocalMinima minima = LocalMinima.from(starts, limits, new MultiStartSearch(objective, derivatives, shortRuns));
        CheckedFit checked = CheckedFit.of(minima);
        LevenbergMarquardtSearch last = checked.descent();
        SearchEnding ending = checked.ending();
        List<SearchIterate> path = new ArrayList<>(bred.path());
        if (polish) {
            path.addAll(minima.path(last));
        } else if (ending == SearchEnding.LIMIT) {
            ending = last.shortfall().converged() ? last.shortfall() : SearchEnding.UNPOLISHED;
        }
        List<FitPoint> others =
                Stream.concat(minima.ends().stream(), bred.runs().stream()).toList();
        Conclusions conclusions = checked.conclusions(minima, ending, evaluator);
        conclusions.compareWith(others, "member");
        return conclusions.findings(path, generations + last.path().size() - 1);
    }
}
