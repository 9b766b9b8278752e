package org.plumecast.inversion.internal.smoother;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.solvers.BisectionSolver;
import org.plumecast.ensemble.internal.algebra.Matrices;
import org.plumecast.ensemble.internal.algebra.Svd;
import org.plumecast.ensemble.internal.analysis.AnalysisFailure;
import org.plumecast.ensemble.internal.analysis.SortedSample;
import org.plumecast.ensemble.internal.run.BatchEvaluator;
import org.plumecast.ensemble.internal.run.RunResult;
import org.plumecast.ensemble.internal.sampling.NormalScores;
import org.plumecast.inversion.internal.objective.FitPoint;
import org.plumecast.inversion.internal.objective.Objective;
import org.plumecast.inversion.internal.objective.Unknowns;
import org.plumecast.inversion.internal.search.SearchIterate;

/** Moves an ensemble from the priors to the posterior. It works on normal scores, so no member can leave the bounds. */
public final class Smoother {
    public static final String NAME = "ensemble-smoother";

    /** With fewer members than this there is no covariance to speak of. */
    public static final int FEWEST_MEMBERS = 10;

    /** No centre lies below this share of the observed value, where the tangent would throw the members far. */
    private static final double FURTHEST_BELOW = 0.5;

    private final Objective objective;
    private final List<FitPoint> founders;
    private final BatchEvaluator evaluator;
    private final List<SearchIterate> path = new ArrayList<>();
    private double[][] scores = new double[0][];
    private List<FitPoint> members = List.of();

    /**
     * Runs the first members and all the assimilations. A member whose run fails is left out from then on.
     *
     * @param founders for each member, the probabilities of its unknowns under their priors
     * @throws AnalysisFailure where too few members are left
     */
    public Smoother(Objective objective, List<double[]> founders, int assimilations, BatchEvaluator evaluator) {
        this.objective = objective;
        this.evaluator = evaluator;
        run(founders.stream()
                .map(founder -> Arrays.stream(founder).map(NormalScores::of).toArray())
                .toArray(double[][]::new));
        this.founders = members;
        // The founders came from the seed itself, and the perturbations must not repeat their numbers.
        Random random =
                new Random(new SplittableRandom(objective.unknowns().setting().seed())
                        .split()
                        .nextLong());
        double[] inflations = inflations(update(false).signalToNoise(), assimilations);
        for (int k = 0; k < assimilations; k++) {
            run(update(k >= (assimilations + 1) / 2).apply(inflations[k], random));
        }
    }

    /**
     * Relative errors are taken on a scale that makes them all alike. Centred on the observations that scale is safe far
     * off, but biased low; centred on the members' median, it takes each error from the simulated value, as the likelihood does.
     */
    private KalmanUpdate update(boolean near) {
        double[] observed = objective.values();
        Objective scaled = objective.stabilised(
                !near
                        ? observed
                        : Matrices.of(observed.length, i -> {
                            double median = new SortedSample(members.stream()
                                            .mapToDouble(member -> objective.simulated(i, member))
                                            .toArray())
                                    .quantile(0.5);
                            return median / observed[i] > FURTHEST_BELOW || observed[i] == 0
                                    ? median
                                    : FURTHEST_BELOW * observed[i];
                        }));
        return new KalmanUpdate(scaled, scores, members.stream().map(scaled::at).toList());
    }

    /** A point of the ensemble, with the slopes of a regression on the members for derivatives. */
    public FitPoint withSlopes(FitPoint point) {
        Unknowns unknowns = objective.unknowns();
        double[][] xs = Matrices.anomalies(members.stream().map(FitPoint::x).toArray(double[][]::new));
        double[] scales = Matrices.columnScales(xs);
        Svd svd = Svd.thin(Matrices.dividedBy(xs, scales));
        double[][] outputs =
                Matrices.anomalies(members.stream().map(FitPoint::outputs).toArray(double[][]::new));
        double[][] along = Matrices.of(
                svd.rank(),
                point.outputs().length,
                (k, i) -> Matrices.sum(outputs.length, e -> svd.left()[k][e] * outputs[e][i]) / svd.values()[k]);
        double[][] slopes = Matrices.of(
                scales.length,
                point.outputs().length,
                (j, i) -> Matrices.sum(along.length, k -> svd.right()[k][j] * along[k][i])
                        / scales[j]
                        / unknowns.slope(j, point.x()[j]));
        return new FitPoint(
                point.x(),
                new RunResult.Finished(
                        point.outputs(), slopes, new double[0][], point.run().effort()),
                point.residuals(),
                point.objective());
    }

    /** The members as they were drawn from the priors. */
    public List<FitPoint> founders() {
        return founders;
    }

    /**
     * A geometric series whose reciprocals add up to one, so that the longest moves are not made on the crudest
     * linearisation. It starts at the ratio of the first ensemble's spread to the errors; the square of that, which
     * is also in use, spends too many assimilations on small moves.
     */
    private static double[] inflations(double first, int count) {
        if (count == 1 || first <= count) {
            return Matrices.of(count, k -> count);
        }
        double growth = new BisectionSolver(1e-9)
                .solve(100, rate -> Matrices.sum(count, k -> Math.exp(rate * k)) - first, 0, Math.log(first));
        double total = Matrices.sum(count, k -> Math.exp(growth * k));
        return Matrices.of(count, k -> total / Math.exp(growth * k));
    }

    private void run(double[][] next) {
        Unknowns unknowns = objective.unknowns();
        List<FitPoint> points =
                objective.evaluate(Arrays.stream(next).map(unknowns::fromScores).toList(), evaluator);
        members = points.stream().filter(point -> !point.failed()).toList();
        if (members.size() < FEWEST_MEMBERS) {
            throw new AnalysisFailure("too few members are left, as their runs failed ("
                    + points.stream()
                            .filter(FitPoint::failed)
                            .findFirst()
                            .orElseThrow()
                            .reason()
                    + "); narrow the priors or the bounds");
        }
        scores = IntStream.range(0, next.length)
                .filter(e -> !points.get(e).failed())
                .mapToObj(e -> next[e])
                .toArray(double[][]::new);
        path.add(new SearchIterate(NAME, 1, path.size(), centre(), median().objective(), null));
    }

    private double[] centre() {
        return objective.unknowns().fromScores(Matrices.mean(scores));
    }

    /** The member in the middle, by its objective. */
    public FitPoint median() {
        return members.stream().sorted(FitPoint.BEST_FIRST).toList().get(members.size() / 2);
    }

    /** Runs the ensemble's centre. That of a curved ensemble can fit badly, and then the best member is taken. */
    public FitPoint estimate() {
        FitPoint centre = objective.evaluate(List.of(centre()), evaluator).get(0);
        return centre.objective() <= median().objective() ? centre : Collections.min(members, FitPoint.BEST_FIRST);
    }

    public List<FitPoint> members() {
        return members;
    }

    /** A row for each of the {@link #members}. */
    public double[][] scores() {
        return scores;
    }

    /** The centre and the median objective, before the first assimilation and after each. */
    public List<SearchIterate> path() {
        return path;
    }
}
