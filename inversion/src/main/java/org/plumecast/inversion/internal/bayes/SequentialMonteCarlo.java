package org.plumecast.inversion.internal.bayes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.plumecast.ensemble.internal.algebra.Matrices;
import org.plumecast.ensemble.internal.algebra.MultivariateNormal;
import org.plumecast.ensemble.internal.analysis.SortedSample;
import org.plumecast.ensemble.internal.run.OutputLayout;
import org.plumecast.ensemble.internal.run.Realisation;
import org.plumecast.ensemble.internal.sampling.Ranks;
import org.plumecast.ensemble.internal.sampling.Weights;
import org.plumecast.inversion.internal.objective.FitPoint;
import org.plumecast.inversion.internal.search.SearchIterate;

/**
 * Sequential Monte Carlo, for more parameters than a mixture can cover. Particles from the prior are brought to the
 * posterior by raising the likelihood's power from 0 to 1, with resampling and {@link LangevinMove}s at each stage.
 * Each then goes on as a Markov chain. A move of all of them is one batch.
 */
public final class SequentialMonteCarlo {
    private static final int FEWEST_CHAINS = 32;
    private static final int RUNS_PER_CHAIN = 800;

    /** The share of the particles that a rise of the power leaves effective. */
    private static final double SURVIVING = 0.7;

    private static final int MOVES_PER_STAGE = 6;
    private static final double ACCEPTANCE = 0.4;

    /** A step this long forgets where it began. */
    private static final double LONGEST_STEP = 5;

    /** The chains still remember the tempering in this first share of their length, which is left out. */
    private static final double BURN_IN = 0.15;

    private static final int MOST_KEPT = 10_000;

    /** Chains that are each worth fewer draws have not forgotten their start, and may be stuck apart. */
    private static final double LEAST_DRAWS_PER_CHAIN = 4;

    /** Of a field, evenly spread, to judge how it mixes. */
    private static final int WATCHED_CELLS = 30;

    private final TargetDensity target;
    private final Random random;
    private final @Nullable LearntSlopes slopes;
    private final int count;
    private final List<SearchIterate> path = new ArrayList<>();
    private List<Particle> particles = List.of();
    private double power;
    private double step = 0.5;

    /** Of the last move's runs. */
    private int failed;

    public SequentialMonteCarlo(TargetDensity target, Random random) {
        this.target = target;
        this.random = random;
        slopes = target.newSlopes();
        count = Math.max(FEWEST_CHAINS, Math.min(512, target.budget().left() / RUNS_PER_CHAIN));
    }

    /** Empty where the budget does not reach the posterior. */
    public Optional<WeightedSample> sample(double aim) {
        particles = target.differentiate(
                target.hasFields()
                        ? List.of(Matrices.of(count, target.size(), (i, j) -> random.nextGaussian()))
                        : GaussianMixture.even(List.of(MultivariateNormal.standard(target.size())))
                                .draw(count, random));
        if (particles.stream().allMatch(particle -> particle.point().failed())) {
            return Optional.empty();
        }
        while (power < 1 && canMove(MOVES_PER_STAGE)) {
            temper();
            adoptSlopes();
            for (int k = 0; k < MOVES_PER_STAGE; k++) {
                move(1);
            }
            path.add(WeightedSample.waypoint(path.size(), particles, Weights.equal(count)));
        }
        return power == 1 && canMove(MOVES_PER_STAGE) ? Optional.of(walk(aim)) : Optional.empty();
    }

    private void adoptSlopes() {
        if (slopes != null) {
            slopes.adopt(particles);
            particles = particles.stream().map(slopes::shaped).toList();
        }
    }

    private boolean canMove(int times) {
        return target.budget().left() >= times * count;
    }

    private Weights weights(double rise) {
        return Weights.ofLogarithms(particles.stream()
                .mapToDouble(particle -> rise * particle.logLikelihood())
                .toArray());
    }

    private void temper() {
        double wanted = SURVIVING
                * particles.stream()
                        .filter(particle -> !particle.point().failed())
                        .count();
        double rise = 1 - power;
        while (rise > Double.MIN_NORMAL && weights(rise).effectiveSize() < wanted) {
            rise *= 0.9;
        }
        particles = Arrays.stream(weights(rise).resample(count, random.nextDouble()))
                .mapToObj(particles::get)
                .toList();
        power = rise == 1 - power ? 1 : power + rise;
    }

    /** Each particle's step is drawn about the common one, so that one in a tight corner moves too. */
    private void move(double adaptation) {
        List<LangevinMove> moves = particles.stream()
                .map(each -> new LangevinMove(step * Math.exp(random.nextGaussian()), power))
                .toList();
        List<Particle> trials = target.differentiate(IntStream.range(0, count)
                .mapToObj(i -> moves.get(i).propose(particles.get(i), random))
                .toList());
        List<Particle> next = new ArrayList<>(particles);
        int accepted = 0;
        for (int i = 0; i < count; i++) {
            Particle trial = trials.get(i);
            if (slopes != null) {
                slopes.learn(particles.get(i), trial);
                trial = slopes.shaped(trial);
            }
            if (moves.get(i).accepts(particles.get(i), trial, random)) {
                next.set(i, trial);
                accepted++;
            }
        }
        failed = (int) trials.stream().filter(trial -> trial.point().failed()).count();
        particles = next;
        step = Math.min(LONGEST_STEP, step * Math.exp(2 * adaptation * ((double) accepted / count - ACCEPTANCE)));
    }

    private WeightedSample walk(double aim) {
        int before = target.budget().spent();
        List<List<FitPoint>> states = new ArrayList<>();
        double failures = 0;
        double size = 0;
        for (int check = 20; canMove(1) && size < Math.max(aim, LEAST_DRAWS_PER_CHAIN * count); check += check / 4) {
            adoptSlopes();
            while (states.size() < check && canMove(1)) {
                // The adaptation dies away, so that the chains have the posterior for their limit.
                move(1.0 / (1 + states.size()));
                states.add(particles.stream().map(Particle::point).toList());
                failures += failed;
            }
            size = Math.min(forParameters(settled(states)), forOutputs(settled(states)));
            path.add(WeightedSample.waypoint(path.size(), particles, Weights.equal(count)));
        }
        List<List<FitPoint>> settled = settled(states);
        Map<FitPoint, Long> visits = settled.stream()
                .flatMap(List::stream)
                .collect(Collectors.groupingBy(point -> point, LinkedHashMap::new, Collectors.counting()));
        double enough = Math.max(WeightedSample.ENOUGH, LEAST_DRAWS_PER_CHAIN * count);
        double forOutputs = forOutputs(settled);
        return new WeightedSample(
                "chains",
                List.copyOf(visits.keySet()),
                Weights.ofLogarithms(
                                visits.values().stream().mapToDouble(Math::log).toArray())
                        .toArray(),
                size,
                forOutputs >= LEAST_DRAWS_PER_CHAIN * count ? forOutputs : size,
                size >= enough ? 0 : 2 * (before + (target.budget().spent() - before) * enough / size),
                failures / states.size() / count,
                path);
    }

    /** Those after the burn-in, thinned evenly. */
    private List<List<FitPoint>> settled(List<List<FitPoint>> states) {
        int thinning = 1 + states.size() * count / MOST_KEPT;
        return IntStream.range((int) (BURN_IN * states.size()), states.size())
                .filter(k -> k % thinning == 0)
                .mapToObj(states::get)
                .toList();
    }

    /** Of the tenth part of them that mixes worst: the very worst of many is mostly chance. */
    private double forParameters(List<List<FitPoint>> states) {
        List<ToDoubleFunction<FitPoint>> unknowns = new ArrayList<>();
        IntStream.range(0, target.parameters()).forEach(j -> unknowns.add(point -> point.x()[j]));
        List<Realisation> fields = particles.get(0).point().fields();
        for (int f = 0; f < fields.size(); f++) {
            int field = f;
            int cells = fields.get(f) instanceof Realisation.Given given ? given.scores().length : 0;
            IntStream.iterate(0, cell -> cell < cells, cell -> cell + 1 + cells / WATCHED_CELLS)
                    .forEach(cell -> unknowns.add(
                            point -> ((Realisation.Given) point.fields().get(field)).scores()[cell]));
        }
        return new SortedSample(unknowns.stream()
                        .mapToDouble(unknown -> effectiveSize(states, unknown))
                        .toArray())
                .at(1 + unknowns.size() / 10);
    }

    /** Of the worst among the outputs' last and highest values. */
    private double forOutputs(List<List<FitPoint>> states) {
        OutputLayout layout = target.outputs();
        return layout.series().stream()
                .mapToDouble(series -> {
                    int first = layout.offset(series.name());
                    int end = first + series.size();
                    double last = effectiveSize(states, point -> point.outputs()[end - 1]);
                    return series.size() == 1
                            ? last
                            : Math.min(
                                    last,
                                    effectiveSize(
                                            states,
                                            point -> Arrays.stream(point.outputs(), first, end)
                                                    .max()
                                                    .orElseThrow()));
                })
                .min()
                .orElseThrow();
    }

    /** The number of chains, times the variance of a quantity's ranks over that of the chains' mean ranks. */
    private double effectiveSize(List<List<FitPoint>> states, ToDoubleFunction<FitPoint> quantity) {
        double[] ranks = Ranks.of(
                states.stream().flatMap(List::stream).mapToDouble(quantity).toArray());
        double between =
                new SortedSample(Matrices.mean(Matrices.of(states.size(), count, (t, c) -> ranks[t * count + c]))).sd();
        return count
                * (between > 0
                        ? Math.min(states.size(), Math.pow(new SortedSample(ranks).sd() / between, 2))
                        : states.size());
    }
}
