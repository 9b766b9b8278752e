package org.plumecast.inversion.internal.bayes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.plumecast.ensemble.internal.algebra.Matrices;
import org.plumecast.ensemble.internal.algebra.MultivariateNormal;
import org.plumecast.ensemble.internal.sampling.Weights;
import org.plumecast.inversion.internal.objective.FitPoint;
import org.plumecast.inversion.internal.search.SearchIterate;

/**
 * Adaptive importance sampling. Each round is one batch, drawn from a mixture of normal distributions. The first mixture
 * sits on the minima that the searches found. A later one is fitted to all runs so far, with new parts from the
 * derivatives at the heaviest, where the posterior is least well covered. For that a run has the weight
 *
 * <pre>posterior(w) / sum over rounds of (draws in the round times its mixture's density at w)</pre>
 *
 * The sample is only the runs drawn since the mixture last changed, weighted by its density alone. The earlier ones have
 * shaped the mixture: a part placed on a heavy run makes that run light, and would hide the very region that it stood for.
 */
public final class ImportanceSampler {
    /** Of each round's draws: those from wider copies of the mixture, and from the prior. They keep the weights bounded. */
    private static final double WIDE_SHARE = 0.25;

    private static final double PRIOR_SHARE = 0.02;

    /** The runs that get derivatives in a round, and the curvatures that shorten the parts made from each, for curved valleys. */
    private static final int CENTRES = 6;

    private static final double[] DAMPINGS = {0, 5, 50};

    /** The share of its draws that a good mixture is worth. */
    private static final double GOOD = 0.55;

    /** A mixture that is worth less shows a posterior far from normal, and the {@link ValleySampler} are sent. */
    private static final double POOR = 0.3;

    /** The mixture stays as it is once this share of the budget is spent. */
    private static final double LAST_CHANGE = 0.7;

    /** The most draws that a mixture is fitted to. */
    private static final int FITTED_DRAWS = 600;

    /** Above this Pareto shape the weights cannot be trusted, unless even the largest is a small share. */
    private static final double HEAVY_TAIL = 0.7;

    private static final double SMALL_SHARE = 0.02;

    /** A run with a smaller share of the weight is left out of the sample. */
    private static final double NEGLIGIBLE = 1e-9;

    private record Round(ToDoubleFunction<double[]> logDensity, int draws) {
        double logDraws(Particle particle) {
            return Math.log(draws) + logDensity.applyAsDouble(particle.scores());
        }
    }

    private final TargetDensity target;
    private final Random random;
    private final GaussianMixture prior;
    private final List<Round> rounds = new ArrayList<>();
    private final List<Particle> particles = new ArrayList<>();
    private final List<SearchIterate> path = new ArrayList<>();
    private final Set<Integer> centres = new HashSet<>();

    /** For each particle, the logarithm of its weight's denominator. */
    private double[] logCover = new double[0];

    /** The log density at the best mode. */
    private final double peak;

    private GaussianMixture mixture;

    /** What the scouts found, once they have been sent. */
    private @Nullable List<MultivariateNormal> scouted;

    /** The runs drawn since the mixture last changed, and the logarithms of their weights. */
    private final List<Particle> fresh = new ArrayList<>();

    private final List<Double> logWeights = new ArrayList<>();

    /**
     * @param scores draws of the prior
     * @param runs at those, of which at least one finished
     * @param minima with derivatives
     */
    public ImportanceSampler(
            TargetDensity target, List<double[]> scores, List<FitPoint> runs, List<FitPoint> minima, Random random) {
        this.target = target;
        this.random = random;
        prior = GaussianMixture.even(List.of(MultivariateNormal.standard(target.size())));
        add(prior, target.particles(scores, runs));
        List<Particle> modes = minima.stream().map(target::particle).toList();
        peak = modes.get(0).logDensity(1);
        List<MultivariateNormal> parts = modes.stream()
                .map(mode -> mode.shape().normal(mode.scores(), 0, false))
                .toList();
        // Laplace's estimate of each mode's mass is rough, so the lesser ones get more than that.
        double[] masses = Matrices.of(
                parts.size(), k -> (modes.get(k).logDensity(1) + parts.get(k).logDeterminant() / 2) / 2);
        mixture = GaussianMixture.of(parts, Weights.ofLogarithms(masses).toArray())
                .with(GaussianMixture.even(parts), 0.2);
    }

    /** Goes on until the sample is worth so many draws, or so many runs of the budget are spent. */
    public WeightedSample sample(double aim, int until) {
        RunBudget budget = target.budget();
        while (budget.spent() < until && !isWorth(aim)) {
            int count = Math.max(100 + 10 * target.size(), particles.size() / 8);
            if (!fresh.isEmpty()
                    && budget.spent() + 2 * CENTRES + count < Math.min(until, LAST_CHANGE * budget.limit())
                    && changePays(aim, count)) {
                adapt();
                fresh.clear();
                logWeights.clear();
            }
            draw(Math.min(until - budget.spent(), count));
        }
        return result();
    }

    /** Whether a good mixture would reach the aim sooner, though it starts anew and may take some rounds to find. */
    private boolean changePays(double aim, int round) {
        return (aim - worth()) / efficiency() > aim / GOOD + 2 * round || (worth() >= aim && !isWorth(aim));
    }

    private Optional<Weights> freshWeights() {
        double[] logarithms = logWeights.stream().mapToDouble(each -> each).toArray();
        return Double.isFinite(Weights.logSum(logarithms))
                ? Optional.of(Weights.ofLogarithms(logarithms))
                : Optional.empty();
    }

    private double worth() {
        return freshWeights().map(Weights::effectiveSize).orElse(0.0);
    }

    /** The share of its draws that the present mixture has been worth. */
    public double efficiency() {
        return worth() / Math.max(1, fresh.size());
    }

    private boolean isWorth(double draws) {
        return freshWeights()
                .filter(weights -> weights.effectiveSize() >= draws && isTame(weights))
                .isPresent();
    }

    private static boolean isTame(Weights weights) {
        return weights.largest() < SMALL_SHARE || !(weights.paretoShape() > HEAVY_TAIL);
    }

    private void draw(int count) {
        double wider = 1 + 2 / Math.sqrt(target.size());
        GaussianMixture proposal = mixture.with(
                        mixture.widened(wider).with(mixture.widened(wider * wider), 0.25), WIDE_SHARE)
                .with(prior, PRIOR_SHARE);
        List<Particle> drawn = target.run(proposal.draw(count, random));
        add(proposal, drawn);
        ToDoubleFunction<double[]> density = proposal.logDensity();
        fresh.addAll(drawn);
        drawn.forEach(particle -> logWeights.add(particle.logDensity(1) - density.applyAsDouble(particle.scores())));
    }

    private void add(GaussianMixture proposal, List<Particle> drawn) {
        Round round = new Round(proposal.logDensity(), drawn.size());
        rounds.add(round);
        particles.addAll(drawn);
        double[] before = logCover;
        logCover = Matrices.of(
                particles.size(),
                i -> i < before.length
                        ? Weights.logSum(before[i], round.logDraws(particles.get(i)))
                        : Weights.logSum(rounds.stream()
                                .mapToDouble(each -> each.logDraws(particles.get(i)))
                                .toArray()));
        path.add(WeightedSample.waypoint(path.size(), particles, weights()));
    }

    private Weights weights() {
        return weights(1);
    }

    private Weights weights(double power) {
        return Weights.ofLogarithms(
                Matrices.of(particles.size(), i -> power * (particles.get(i).logDensity(1) - logCover[i])));
    }

    private void adapt() {
        // A few heavy runs would draw the whole mixture onto themselves, so the weights are flattened until many count.
        Weights weights = weights();
        for (double power = 0.8; weights.effectiveSize() < 10 + 5 * target.size() && power > 1e-3; power *= 0.8) {
            weights = weights(power);
        }
        Map<Integer, Long> picks = Arrays.stream(weights.resample(FITTED_DRAWS, random.nextDouble()))
                .boxed()
                .collect(Collectors.groupingBy(i -> i, TreeMap::new, Collectors.counting()));
        double[][] sample =
                picks.keySet().stream().map(i -> particles.get(i).scores()).toArray(double[][]::new);
        double[] shares = picks.values().stream()
                .mapToDouble(count -> (double) count / FITTED_DRAWS)
                .toArray();
        List<MultivariateNormal> local = new ArrayList<>(localParts());
        if (scouted == null && efficiency() < POOR) {
            scouted = ValleySampler.explore(target, particles.subList(0, rounds.get(0).draws), peak);
        }
        local.addAll(Objects.requireNonNullElse(scouted, List.of()));
        if (local.isEmpty()) {
            mixture = mixture.fittedTo(sample, shares, 1 / Matrices.dot(shares, shares));
            return;
        }
        GaussianMixture added = GaussianMixture.even(local);
        mixture = mixture.with(added, 0.3)
                .fittedTo(sample, shares, 1 / Matrices.dot(shares, shares))
                .with(added, 0.3 * Math.max(0.5, 1 - efficiency() / GOOD));
    }

    /** Normal distributions from the derivatives at the heaviest runs that have not yet had one. */
    private List<MultivariateNormal> localParts() {
        Weights weights = weights();
        List<Integer> heaviest = IntStream.range(0, particles.size())
                .boxed()
                .filter(i -> !centres.contains(i) && weights.get(i) > 0)
                .sorted(Comparator.comparingDouble(i -> -weights.get(i)))
                .limit(CENTRES)
                .toList();
        centres.addAll(heaviest);
        return target
                .differentiate(
                        heaviest.stream().map(i -> particles.get(i).scores()).toList())
                .stream()
                .filter(centre -> !centre.point().failed())
                .flatMap(centre -> Arrays.stream(DAMPINGS)
                        .mapToObj(damping -> centre.shape()
                                .normal(centre.scores(), damping, centre.shape().axes().length > 0)))
                .toList();
    }

    /** Where no fresh run finished, all runs stand in, so that there is something to show beside the warning. */
    private WeightedSample result() {
        Optional<Weights> own = freshWeights();
        List<Particle> runs = own.isPresent() ? fresh : particles;
        Weights weights = own.orElseGet(this::weights);
        int[] kept = IntStream.range(0, runs.size())
                .filter(i -> weights.get(i) > NEGLIGIBLE)
                .toArray();
        double size = weights.effectiveSize();
        // Twice the draws that the rate so far calls for, since a rate from too small a sample is too hopeful.
        double needed = isWorth(WeightedSample.ENOUGH)
                ? 0
                : target.budget().spent() + 2 * WeightedSample.ENOUGH * runs.size() / size;
        return new WeightedSample(
                "importance",
                Arrays.stream(kept).mapToObj(i -> runs.get(i).point()).toList(),
                Weights.ofLogarithms(Arrays.stream(kept)
                                .mapToDouble(i -> Math.log(weights.get(i)))
                                .toArray())
                        .toArray(),
                size,
                size,
                needed,
                runs.stream().filter(particle -> particle.point().failed()).count() / (double) runs.size(),
                List.copyOf(path));
    }
}
