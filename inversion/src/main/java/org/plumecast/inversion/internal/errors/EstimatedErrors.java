package org.plumecast.inversion.internal.errors;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.plumecast.ensemble.internal.algebra.Matrices;
import org.plumecast.ensemble.internal.analysis.SortedSample;
import org.plumecast.ensemble.internal.sampling.Weights;
import org.plumecast.inversion.internal.objective.FitPoint;
import org.plumecast.inversion.internal.objective.Objective;
import org.plumecast.inversion.internal.observation.ErrorModel;
import org.plumecast.inversion.internal.observation.ErrorModel.Part;

/** The posterior of the errors' estimated parts, from a Metropolis chain on their {@link LaplaceEvidence} at one or more fits. */
public final class EstimatedErrors {
    private static final int WARM_UP = 100;
    private static final int SWEEPS = 500;

    /** Of a posterior, where the errors are estimated from such. */
    private static final int DRAWS = 8;

    /** The share of moves along one coordinate that a well tuned chain accepts. */
    private static final double ACCEPTANCE = 0.44;

    /** A change of the errors by less than this share does not call for another search. */
    private static final double SETTLED = 0.15;

    /**
     * One estimated part, as a study would state it, with its 95 % interval.
     *
     * @param unit empty for a share or a factor
     */
    public record Size(String group, String key, String unit, double estimate, double lower, double upper) {}

    private final Objective objective;
    private final boolean averaged;
    private final List<ErrorGroup> groups;

    /** For each group, a row of scores for each draw. */
    private final double[][][] draws;

    /**
     * @param objective with the estimated parts at their priors' medians
     * @param fits with derivatives; with none, the estimated parts keep their priors
     */
    public EstimatedErrors(Objective objective, List<FitPoint> fits) {
        this(objective, fits, false);
    }

    /**
     * From draws of a posterior with too many unknowns to integrate out. Their residuals are as large as the errors, so the
     * logarithm of the likelihood is averaged over them, as in a step of expectation and maximisation.
     */
    public static EstimatedErrors ofDraws(Objective objective, List<FitPoint> draws) {
        List<FitPoint> sorted = draws.stream().sorted(FitPoint.BEST_FIRST).toList();
        return new EstimatedErrors(
                objective,
                IntStream.range(0, DRAWS)
                        .mapToObj(k -> sorted.get((int) ((k + 0.5) / DRAWS * sorted.size())))
                        .toList(),
                true);
    }

    private EstimatedErrors(Objective objective, List<FitPoint> fits, boolean averaged) {
        this.averaged = averaged;
        this.objective = objective;
        groups = ErrorGroup.of(objective);
        draws = new double[groups.size()][SWEEPS][0];
        if (areIn(objective)) {
            // With no fit the evidence is flat.
            sample(fits.stream().map(fit -> new LaplaceEvidence(objective, fit)).toList());
        }
    }

    public static boolean areIn(Objective objective) {
        return objective.likelihood().observations().stream()
                .anyMatch(each ->
                        each.error() != null && !each.error().estimated().isEmpty());
    }

    private void sample(List<LaplaceEvidence> fits) {
        Random random =
                new Random(new SplittableRandom(objective.unknowns().setting().seed()).nextLong());
        double[][] scores =
                groups.stream().map(group -> new double[group.parts().size()]).toArray(double[][]::new);
        double[][] steps = Arrays.stream(scores)
                .map(own -> Matrices.of(own.length, k -> 1))
                .toArray(double[][]::new);
        List<List<LaplaceEvidence.Share>> shares = fits.stream()
                .map(fit -> IntStream.range(0, scores.length)
                        .mapToObj(g -> fit.part(groups.get(g), scores[g]))
                        .toList())
                .toList();
        double density = logEvidence(fits, shares);
        for (int sweep = -WARM_UP; sweep < SWEEPS; sweep++) {
            for (int g = 0; g < scores.length; g++) {
                for (int k = 0; k < scores[g].length; k++) {
                    double[] trial = scores[g].clone();
                    trial[k] += steps[g][k] * random.nextGaussian();
                    List<List<LaplaceEvidence.Share>> changed = new ArrayList<>();
                    for (int f = 0; f < fits.size(); f++) {
                        changed.add(new ArrayList<>(shares.get(f)));
                        changed.get(f).set(g, fits.get(f).part(groups.get(g), trial));
                    }
                    double there = logEvidence(fits, changed);
                    boolean accepted = Math.log(random.nextDouble())
                            < there - density - (trial[k] * trial[k] - scores[g][k] * scores[g][k]) / 2;
                    if (accepted) {
                        scores[g] = trial;
                        shares = changed;
                        density = there;
                    }
                    steps[g][k] *= sweep < 0 ? Math.exp(((accepted ? 1 : 0) - ACCEPTANCE) / 3) : 1;
                }
                draws[g][Math.max(0, sweep)] = scores[g];
            }
        }
    }

    private double logEvidence(List<LaplaceEvidence> fits, List<List<LaplaceEvidence.Share>> shares) {
        double[] each = Matrices.of(fits.size(), f -> fits.get(f).logarithm(shares.get(f)));
        return each.length == 0 ? 0 : averaged ? Arrays.stream(each).sum() / each.length : Weights.logSum(each);
    }

    /**
     * The scores that a search takes as known. A size is its root mean square over the draws, which widens the intervals
     * for its uncertainty much as Student's t would. A correlation time is its median.
     */
    private double[] representative(int g) {
        ErrorGroup group = groups.get(g);
        return Matrices.of(group.parts().size(), k -> {
            Part part = group.parts().get(k);
            double[] own = Matrices.column(draws[g], k);
            double power = 2 * group.width(part);
            return part == Part.CORRELATION_TIME
                    ? new SortedSample(own).quantile(0.5)
                    : (Weights.logSum(Matrices.of(SWEEPS, d -> power * own[d])) - Math.log(SWEEPS)) / power;
        });
    }

    /** With the estimated parts at values that stand for their posterior. */
    public Objective objective() {
        Objective moved = objective;
        for (int g = 0; g < groups.size(); g++) {
            ErrorGroup group = groups.get(g);
            double[] scores = representative(g);
            moved = moved.withErrors(error -> group.moved(error, scores));
        }
        return moved;
    }

    /** Whether no part differs from an earlier estimate by much, either in size or beside its own uncertainty. */
    public boolean isNear(EstimatedErrors earlier) {
        return IntStream.range(0, groups.size()).allMatch(g -> {
            double[] now = representative(g);
            double[] before = earlier.representative(g);
            return IntStream.range(0, now.length)
                    .allMatch(k -> Math.abs(now[k] - before[k])
                            < Math.max(
                                    SETTLED
                                            / groups.get(g)
                                                    .width(groups.get(g).parts().get(k)),
                                    new SortedSample(Matrices.column(draws[g], k)).sd() / 2));
        });
    }

    /** With the estimated parts integrated out. */
    public MarginalLikelihood marginal() {
        return new MarginalLikelihood(objective, groups, draws);
    }

    public List<Size> sizes() {
        List<Size> sizes = new ArrayList<>();
        for (int g = 0; g < groups.size(); g++) {
            ErrorGroup group = groups.get(g);
            for (Part part : group.parts()) {
                SortedSample values = new SortedSample(Arrays.stream(draws[g])
                        .mapToDouble(
                                scores -> group.moved(group.model(), scores).stated(part))
                        .toArray());
                sizes.add(new Size(
                        group.model().group(),
                        group.model().key(part),
                        unit(group, part),
                        values.quantile(0.5),
                        values.quantile(0.025),
                        values.quantile(0.975)));
            }
        }
        return sizes;
    }

    private String unit(ErrorGroup group, Part part) {
        if (part == Part.CORRELATION_TIME) {
            return "s";
        }
        boolean amount = part == Part.ABSOLUTE || group.model().kind() == ErrorModel.Kind.ABSOLUTE;
        return !amount
                ? ""
                : objective
                        .unknowns()
                        .setting()
                        .outputs()
                        .find(objective.observation(group.members()[0]).output())
                        .orElseThrow()
                        .unit();
    }
}
