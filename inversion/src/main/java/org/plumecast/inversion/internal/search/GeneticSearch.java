package org.plumecast.inversion.internal.search;

import io.jenetics.DoubleChromosome;
import io.jenetics.DoubleGene;
import io.jenetics.EliteSelector;
import io.jenetics.GaussianMutator;
import io.jenetics.Genotype;
import io.jenetics.IntermediateCrossover;
import io.jenetics.Mutator;
import io.jenetics.Phenotype;
import io.jenetics.TournamentSelector;
import io.jenetics.engine.Engine;
import io.jenetics.util.ISeq;
import io.jenetics.util.RandomRegistry;
import io.jenetics.util.Seq;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.plumecast.ensemble.internal.analysis.AnalysisFailure;
import org.plumecast.ensemble.internal.run.BatchEvaluator;
import org.plumecast.inversion.internal.objective.FitPoint;
import org.plumecast.inversion.internal.objective.Objective;
import org.plumecast.inversion.internal.objective.Unknowns;

/** A genetic search. A gene is the probability of its unknown's value under the prior; a generation is one batch. */
public final class GeneticSearch {
    public static final String NAME = "genetic";

    /** Keeps a gene off the infinite ends of a prior. */
    private static final double MARGIN = 1e-6;

    /** How many of the best runs are kept. */
    private static final int MOST_KEPT = 1000;

    private final Objective objective;
    private final BatchEvaluator evaluator;
    private final Map<List<Double>, Double> known = new HashMap<>();
    private final List<SearchIterate> path = new ArrayList<>();
    private List<FitPoint> runs = List.of();
    private @Nullable FitPoint best;

    private GeneticSearch(Objective objective, BatchEvaluator evaluator) {
        this.objective = objective;
        this.evaluator = evaluator;
    }

    /**
     * What a search has seen.
     *
     * @param path the best point after each generation
     * @param runs the best that finished, best first
     */
    public record Outcome(List<SearchIterate> path, List<FitPoint> runs) {}

    /**
     * Breeds the generations.
     *
     * @param founders the first generation, as genes
     * @throws AnalysisFailure where every run failed
     */
    public static Outcome search(
            Objective objective, List<double[]> founders, int generations, BatchEvaluator evaluator) {
        GeneticSearch evolution = new GeneticSearch(objective, evaluator);
        long seed = objective.unknowns().setting().seed();
        RandomRegistry.using(new SplittableRandom(seed), random -> evolution.evolve(founders, generations));
        FitPoint best = Objects.requireNonNull(evolution.best);
        if (best.failed()) {
            throw new AnalysisFailure("every run of the genetic search failed (" + best.reason() + ")");
        }
        return new Outcome(evolution.path, evolution.runs);
    }

    private void evolve(List<double[]> founders, int generations) {
        List<Genotype<DoubleGene>> first =
                founders.stream().map(GeneticSearch::genotype).toList();
        // A gene drawn anew or moved far keeps other minima in play; the crossover closes in on one.
        double mutation = Math.min(0.15, 0.5 / objective.unknowns().size());
        new Engine.Builder<DoubleGene, Double>(this::evaluate, first.get(0))
                        .minimizing()
                        .populationSize(first.size())
                        .survivorsFraction(0.2)
                        .survivorsSelector(new EliteSelector<DoubleGene, Double>(1, new TournamentSelector<>(2)))
                        .offspringSelector(new TournamentSelector<>(2))
                        .alterers(
                                new IntermediateCrossover<>(0.7, 0.25),
                                new GaussianMutator<>(mutation),
                                new Mutator<>(mutation / 2))
                        .maximalPhenotypeAge(Long.MAX_VALUE)
                        .executor(Runnable::run)
                        .build()
                        .stream(first)
                        .limit(generations)
                        .forEach(generation -> record());
    }

    private static Genotype<DoubleGene> genotype(double[] genes) {
        return Genotype.of(DoubleChromosome.of(Arrays.stream(genes)
                .mapToObj(gene -> DoubleGene.of(Math.max(MARGIN, Math.min(1 - 2 * MARGIN, gene)), MARGIN, 1 - MARGIN))
                .toList()));
    }

    private static List<Double> genes(Phenotype<DoubleGene, Double> member) {
        return member.genotype().chromosome().stream().map(DoubleGene::allele).toList();
    }

    private ISeq<Phenotype<DoubleGene, Double>> evaluate(Seq<Phenotype<DoubleGene, Double>> generation) {
        Unknowns unknowns = objective.unknowns();
        List<List<Double>> fresh = generation.stream()
                .map(GeneticSearch::genes)
                .distinct()
                .filter(genes -> !known.containsKey(genes))
                .toList();
        if (!fresh.isEmpty()) {
            List<FitPoint> points = objective.evaluate(
                    fresh.stream().map(genes -> unknowns.quantiles(genes::get)).toList(), evaluator);
            runs = Stream.concat(runs.stream(), points.stream())
                    .filter(point -> !point.failed())
                    .sorted(FitPoint.BEST_FIRST)
                    .limit(MOST_KEPT)
                    .toList();
            for (int i = 0; i < points.size(); i++) {
                FitPoint point = points.get(i);
                known.put(fresh.get(i), point.objective());
                best = best == null || point.objective() < best.objective() ? point : best;
            }
        }
        if (path.isEmpty()) {
            record();
        }
        return generation.stream()
                .map(member -> member.withFitness(Objects.requireNonNull(known.get(genes(member)))))
                .collect(ISeq.toISeq());
    }

    private void record() {
        FitPoint point = Objects.requireNonNull(best);
        path.add(new SearchIterate(NAME, 1, path.size(), point.x(), point.objective(), null));
    }
}
