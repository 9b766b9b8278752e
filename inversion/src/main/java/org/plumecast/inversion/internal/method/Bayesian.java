package org.plumecast.inversion.internal.method;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.plumecast.ensemble.internal.algebra.Matrices;
import org.plumecast.ensemble.internal.analysis.AnalysisFailure;
import org.plumecast.ensemble.internal.analysis.Findings;
import org.plumecast.ensemble.internal.analysis.MethodDescription;
import org.plumecast.ensemble.internal.analysis.Objections;
import org.plumecast.ensemble.internal.analysis.Prose;
import org.plumecast.ensemble.internal.analysis.Setting;
import org.plumecast.ensemble.internal.run.BatchEvaluator;
import org.plumecast.ensemble.internal.sampling.NormalScores;
import org.plumecast.ensemble.internal.sampling.Posterior;
import org.plumecast.ensemble.internal.sampling.PosteriorQuality;
import org.plumecast.ensemble.internal.sampling.Sampling;
import org.plumecast.ensemble.internal.sensitivity.Derivatives;
import org.plumecast.inversion.internal.bayes.ImportanceSampler;
import org.plumecast.inversion.internal.bayes.RunBudget;
import org.plumecast.inversion.internal.bayes.ScoreSpace;
import org.plumecast.inversion.internal.bayes.SequentialMonteCarlo;
import org.plumecast.inversion.internal.bayes.TargetDensity;
import org.plumecast.inversion.internal.bayes.WeightedSample;
import org.plumecast.inversion.internal.errors.EstimatedErrors;
import org.plumecast.inversion.internal.errors.MarginalLikelihood;
import org.plumecast.inversion.internal.findings.Conclusions;
import org.plumecast.inversion.internal.findings.ParameterTables;
import org.plumecast.inversion.internal.objective.FitPoint;
import org.plumecast.inversion.internal.objective.LinearisedResiduals;
import org.plumecast.inversion.internal.objective.Loss;
import org.plumecast.inversion.internal.objective.Objective;
import org.plumecast.inversion.internal.objective.ResidualScale;
import org.plumecast.inversion.internal.objective.Unknowns;
import org.plumecast.inversion.internal.observation.Observations;
import org.plumecast.inversion.internal.posterior.SampledPosterior;
import org.plumecast.inversion.internal.search.LevenbergMarquardtSearch;
import org.plumecast.inversion.internal.search.MultiStartSearch;
import org.plumecast.inversion.internal.search.SearchEnding;
import org.plumecast.inversion.internal.search.SearchIterate;
import org.plumecast.inversion.internal.statistics.JacobianDiagnostics;
import org.plumecast.inversion.internal.statistics.Uncertainty;

/**
 * Calibration by sampling the true posterior. Runs from the priors and searches from the best of them find its modes.
 * Importance sampling then covers it; where that cannot cope with many parameters, tempered Markov chains take over.
 *
 * @param runs the budget, or {@link #DEFAULT_RUNS}
 */
public record Bayesian(Observations observations, int runs) implements Calibration {
    /** Stands for a budget that suits the number of parameters. */
    public static final int DEFAULT_RUNS = 0;

    private static final int FEWEST_RUNS = 100;
    private static final int MOST_RUNS = 1_000_000;
    private static final int RUNS_PER_PARAMETER = 2500;
    private static final int LEAST_DEFAULT = 5000;
    private static final int MOST_DEFAULT = 50_000;

    /** Sampling ends early once the sample is worth this share of the budget. */
    private static final double AIM = 0.2;

    /** The shares of the budget for the priors' draws and, at most, for the searches. */
    private static final double PRIOR_SHARE = 0.08;

    private static final double SEARCH_SHARE = 0.3;
    private static final int MOST_STARTS = 16;
    private static final int RUNS_PER_START = 250;
    private static final LevenbergMarquardtSearch.Limits SEARCH = new LevenbergMarquardtSearch.Limits(30, 0.1);

    /** A minimum whose objective is higher than the least by more than this holds none of the posterior. */
    private static final double PLAUSIBLE = 30;

    /** Up to this many parameters, importance sampling has the whole budget. */
    private static final int FEW = 4;

    /** With more, it has this share of the budget to show that it will do. */
    private static final double TRIAL_SHARE = 0.3;

    private static final int LONGEST_TRIAL = 3000;

    /** Draws that are worth a smaller share come from a mixture that may miss whole parts of the posterior. */
    private static final double LEAST_EFFICIENCY = 0.25;

    /** A larger share of failed runs may hide a part of the posterior that would change an answer. */
    private static final double MOST_FAILED = 0.05;

    /** With fewer nodes, the integral over the errors' estimated parts takes them as all but known. */
    private static final double FEWEST_NODES = 3;

    /** With fields, the share of the budget for a first sample, which shows where the estimated errors lie. */
    private static final double PILOT_SHARE = 0.3;

    private static final int PREDICTING_RUNS = 400;

    @Override
    public String method() {
        return WeightedSample.NAME;
    }

    @Override
    public MethodDescription description() {
        return MethodDescription.calibration("sampling their posterior", "Round of sampling");
    }

    @Override
    public boolean takesFields() {
        return true;
    }

    private int budget(Setting setting) {
        return runs != DEFAULT_RUNS
                ? runs
                : setting.space().fields().anyVaries()
                        ? MOST_DEFAULT
                        : Math.min(
                                MOST_DEFAULT,
                                LEAST_DEFAULT + RUNS_PER_PARAMETER * Math.max(0, setting.varied().length - FEW));
    }

    @Override
    public List<String> objections(Setting setting) {
        Objections objections = Preconditions.of(setting, observations, ResidualScale.LINEAR, true);
        Preconditions.between(objections, "runs", budget(setting), FEWEST_RUNS, MOST_RUNS);
        return objections
                .unless(
                        observations.errorsStated(),
                        "The bayesian method needs the observations' error, or an sd column. If it is not known, give error: estimate.")
                .unless(
                        setting.variedParameters().stream()
                                .noneMatch(each -> each.name().equalsIgnoreCase("weight")),
                        "A parameter cannot be called weight, which is a column of the samples.")
                .toSize(budget(setting))
                .toFields(
                        budget(setting) / 2,
                        Float.BYTES,
                        "This method is for small fields: use ensemble-smoother, or fewer runs")
                .toTableOfEffects(Preconditions.DERIVATIVES_HELD)
                .list();
    }

    @Override
    public Findings run(Setting setting, @Nullable Posterior from, BatchEvaluator evaluator) {
        RunBudget budget = new RunBudget(evaluator, budget(setting));
        Objective stated = new Objective(
                        new Unknowns(setting, from), observations, Loss.LEAST_SQUARES, ResidualScale.LINEAR)
                .inScores();
        ScoreSpace space = new ScoreSpace(stated.unknowns());
        Random random = new Random(new SplittableRandom(setting.seed()).split().nextLong());
        double aim = Math.max(WeightedSample.ENOUGH, AIM * (runs == DEFAULT_RUNS ? LEAST_DEFAULT : runs));
        if (setting.space().fields().anyVaries()) {
            return ofFields(stated, space, budget, aim, random);
        }
        List<double[]> scores = Arrays.stream(Sampling.LATIN_HYPERCUBE.points(
                        (int) Math.min(1000, Math.max(20, PRIOR_SHARE * budget.limit())),
                        space.size(),
                        random.nextLong()))
                .map(point -> Arrays.stream(point).map(NormalScores::of).toArray())
                .toList();
        List<FitPoint> drawn =
                stated.evaluate(scores.stream().map(space::coordinates).toList(), budget);
        LocalMinima minima = LocalMinima.from(
                starts(stated, drawn, space, budget.limit()),
                SEARCH,
                new MultiStartSearch(
                        stated, Derivatives.EXACT, new RunBudget(budget, (int) (SEARCH_SHARE * budget.limit()))));
        List<LinearisedResiduals> modes = LocalMinima.distinct(minima.descents(), PLAUSIBLE);

        Objective objective = minima.search().objective();
        MarginalLikelihood likelihood = minima.errors().marginal();
        TargetDensity target = new TargetDensity(objective, likelihood, space, budget);
        ImportanceSampler importance = new ImportanceSampler(
                target,
                scores,
                drawn,
                modes.stream().map(LinearisedResiduals::point).toList(),
                random);
        int searched = budget.spent();
        WeightedSample sample = importance.sample(
                aim,
                space.size() <= FEW
                        ? budget.limit()
                        : searched + (int) Math.min(LONGEST_TRIAL, TRIAL_SHARE * budget.limit()));
        if (space.size() > FEW) {
            boolean promising = sample.effectiveSize() >= aim || importance.efficiency() > LEAST_EFFICIENCY;
            sample = promising
                    ? importance.sample(aim, budget.limit())
                    : new SequentialMonteCarlo(target, random).sample(aim).orElse(sample);
        }
        LinearisedResiduals mode = minima.descents().get(0).result();
        FitPoint best = Stream.concat(Stream.of(mode.point()), sample.points().stream())
                .min(FitPoint.BEST_FIRST)
                .orElseThrow();
        SampledPosterior posterior = posterior(sample, best, objective, likelihood);
        return findings(
                sample,
                Uncertainty.ofSample(objective, best, JacobianDiagnostics.determined(mode), posterior),
                posterior,
                minima.errors(),
                minima.path(minima.descents().get(0)),
                budget);
    }

    /** A field has no derivatives to search by, so the chains come all the way from the priors. */
    private static Findings ofFields(Objective stated, ScoreSpace space, RunBudget budget, double aim, Random random) {
        EstimatedErrors errors = new EstimatedErrors(stated, List.of());
        if (EstimatedErrors.areIn(stated)) {
            RunBudget pilot = new RunBudget(budget, (int) (PILOT_SHARE * budget.limit()));
            errors = EstimatedErrors.ofDraws(
                    stated,
                    chains(new TargetDensity(stated, errors.marginal(), space, pilot), budget, 0, random)
                            .points());
        }
        Objective objective = errors.objective();
        MarginalLikelihood likelihood = errors.marginal();
        WeightedSample sample = chains(new TargetDensity(objective, likelihood, space, budget), budget, aim, random);
        FitPoint best = Collections.min(sample.points(), FitPoint.BEST_FIRST);
        SampledPosterior posterior = posterior(sample, best, objective, likelihood);
        return findings(sample, Uncertainty.ofDraws(objective, best, posterior), posterior, errors, List.of(), budget);
    }

    private static WeightedSample chains(TargetDensity target, RunBudget budget, double aim, Random random) {
        return new SequentialMonteCarlo(target, random)
                .sample(aim)
                .orElseThrow(
                        () -> new AnalysisFailure(
                                "its " + budget.limit()
                                        + " runs did not reach the posterior, or all failed; raise runs several times over, or use the ensemble-smoother method"));
    }

    private static SampledPosterior posterior(
            WeightedSample sample, FitPoint best, Objective objective, MarginalLikelihood likelihood) {
        return new SampledPosterior(
                objective,
                best,
                sample.points(),
                sample.weights(),
                PosteriorQuality.Basis.SAMPLED,
                sample.effectiveForOutputs(),
                likelihood);
    }

    /** The study's own start, the best of the priors' draws that lie apart, and as many more taken as they came. */
    private static List<double[]> starts(Objective objective, List<FitPoint> drawn, ScoreSpace space, int budget) {
        List<FitPoint> finished = drawn.stream().filter(run -> !run.failed()).toList();
        if (finished.isEmpty()) {
            throw new AnalysisFailure("every run from the priors failed ("
                    + drawn.get(0).reason() + "); narrow the priors or the bounds");
        }
        int count = Math.max(3, Math.min(MOST_STARTS, budget / RUNS_PER_START));
        Objective rough = objective.stabilised(objective.values());
        List<double[]> starts = new ArrayList<>(List.of(objective.start()));
        ObjIntConsumer<FitPoint> offer = (run, most) -> {
            double[] own = space.scores(run.x());
            if (starts.size() < most
                    && starts.stream()
                            .skip(1)
                            .map(space::scores)
                            .allMatch(other -> Matrices.norm(Matrices.of(own.length, j -> own[j] - other[j])) > 0.5)) {
                starts.add(run.x());
            }
        };
        finished.stream()
                .map(rough::at)
                .sorted(FitPoint.BEST_FIRST)
                .forEach(run -> offer.accept(run, 1 + 2 * count / 3));
        finished.forEach(run -> offer.accept(run, count));
        return starts;
    }

    /** @param searches the path of those that came before the sampling */
    private static Findings findings(
            WeightedSample sample,
            Uncertainty fit,
            SampledPosterior posterior,
            EstimatedErrors errors,
            List<SearchIterate> searches,
            RunBudget budget) {
        Objective objective = fit.objective();
        MarginalLikelihood likelihood = errors.marginal();
        Conclusions conclusions =
                new Conclusions(fit, errors, sample.converged() ? SearchEnding.SAMPLED : SearchEnding.BUDGET);
        conclusions.add("effective_samples", sample.effectiveSize());
        conclusions.add("effective_samples_of_outputs", sample.effectiveForOutputs());
        conclusions.add("sampler", sample.sampler());
        conclusions.add("budget", budget.limit());
        conclusions.add(ParameterTables.samples(objective.unknowns(), posterior));
        if (!sample.converged()) {
            long needed = Prose.roundedUp(Math.max(sample.runsNeeded(), 1.5 * budget.limit()));
            conclusions.add("runs_needed", needed);
            String sentence = "its " + budget.spent() + " runs are worth about " + Math.round(sample.effectiveSize())
                    + " independent draws, and it takes " + (int) WeightedSample.ENOUGH
                    + " with none that outweighs the rest. "
                    + (needed <= MOST_RUNS
                            ? "Set runs to about " + needed + "."
                            : "No budget is likely to do; fit fewer unknowns.");
            if (sample.settlesOutputs()) {
                conclusions
                        .remarks()
                        .caveat(
                                "The sampling converged for the outputs, so forecasts stand. For single parameters it did not: "
                                        + sentence);
            } else {
                conclusions.remarks().doubt("The sampling did not converge: " + sentence);
            }
        }
        if (sample.failedShare() > 0) {
            String sentence = Prose.quantity(100 * sample.failedShare(), "")
                    + " % of the runs aimed at the posterior failed, so it lacks the values at which the model fails.";
            if (sample.failedShare() > MOST_FAILED) {
                conclusions.remarks().doubt(sentence);
            } else {
                conclusions.remarks().warn(sentence);
            }
        }
        IntFunction<List<double[]>> evenly = count -> IntStream.range(0, count)
                .mapToObj(k -> posterior.at((k + 0.5) / count).outputs())
                .toList();
        if (likelihood.effectiveNodes(evenly.apply(50)) < FEWEST_NODES) {
            conclusions
                    .remarks()
                    .doubt(
                            "The errors that the sample calls for are not those that the best fit suggested, so their estimate has not settled. State them, or raise runs.");
        }
        conclusions.validate(() -> evenly.apply(PREDICTING_RUNS));
        List<SearchIterate> path =
                Stream.concat(searches.stream(), sample.path().stream()).toList();
        return conclusions.findings(path, sample.path().size() - 1);
    }
}
