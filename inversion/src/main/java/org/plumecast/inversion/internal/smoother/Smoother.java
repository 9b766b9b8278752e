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
import org.plumecast.ensemble.internal.analysis.Setting;
import org.plumecast.ensemble.internal.analysis.SortedSample;
import org.plumecast.ensemble.internal.run.BatchEvaluator;
import org.plumecast.ensemble.internal.run.RunResult;
import org.plumecast.ensemble.internal.sampling.NormalScores;
import org.plumecast.inversion.internal.objective.FitPoint;
import org.plumecast.inversion.internal.objective.Objective;
import org.plumecast.inversion.internal.objective.Unknowns;
import org.plumecast.inversion.internal.search.SearchIterate;
import org.plumecast.inversion.internal.search.TruncatedRuns;

/** Moves an ensemble from the priors to the posterior. It works on normal scores, so no member can leave the bounds. */
public final class Smoother {
    public static final String NAME = "ensemble-smoother";

    /** With fewer members than this there is no covariance to speak of. */
    public static final int FEWEST_MEMBERS = 10;

    /** No centre lies below this share of the observed value, where the tangent would throw the members far. */
    private static final double FURTHEST_BELOW = 0.5;

    /** With fewer members than this to each unknown, the update is localised. */
    private static final int MEMBERS_PER_UNKNOWN = 2;

    /** Further assimilations stop once so many of them together lower the misfit by less than this share. */
    private static final int PATIENCE = 3;

    private static final double LEAST_GAIN = 0.05;

    /** So that no further assimilation gives the data more than half their weight again. */
    private static final double LEAST_INFLATION = 2;

    /** The factor by which the members' variance may exceed its due, before the taper is halved. */
    private static final double BEHIND = 2;

    /** A weaker taper than this is given up. */
    private static final double LEAST_CHANCE = 0.5;

    private final boolean localised;
    private final Objective objective;
    private final List<FitPoint> founders;
    private final BatchEvaluator evaluator;
    private final List<SearchIterate> path = new ArrayList<>();
    private final Random random;
    private MemberStates states;
    private double chance = LocalisedUpdate.CHANCE;
    private List<FitPoint> members = List.of();

    /** The sum of the reciprocals of the inflations so far. At 1 the data have had their whole weight. */
    private double weight;

    /**
     * Runs the first members and the planned assimilations. A member whose run fails is left out from then on. The runs
     * end at the last observation, until they are {@link #complete}d.
     *
     * @param founders for each member, the probabilities of its unknowns under their priors
     * @throws AnalysisFailure where too few members are left
     */
    public Smoother(Objective objective, List<double[]> founders, int assimilations, BatchEvaluator evaluator) {
        this.objective = objective;
        this.evaluator = evaluator;
        Unknowns unknowns = objective.unknowns();
        localised = isLocalised(unknowns.setting(), founders.size());
        states = MemberStates.founding(
                founders.stream()
                        .map(founder ->
                                Arrays.stream(founder).map(NormalScores::of).toArray())
                        .toArray(double[][]::new),
                unknowns.fields(),
                unknowns.setting().seed());
        run(TruncatedRuns.of(objective, evaluator));
        record();
        this.founders = localised ? List.of() : members;
        // The founders came from the seed itself, and the perturbations must not repeat their numbers.
        random = new Random(
                new SplittableRandom(unknowns.setting().seed()).split().nextLong());
        double[] inflations = inflations(misfits(false).signalToNoise(), assimilations);
        for (int k = 0; k < assimilations; k++) {
            boolean last = k == assimilations - 1 && !localised;
            assimilate(
                    misfits(k >= (assimilations + 1) / 2),
                    inflations[k],
                    last ? evaluator : TruncatedRuns.of(objective, evaluator));
        }
    }

    /** Whether there are too many unknowns for the members' own covariance. */
    public static boolean isLocalised(Setting setting, int members) {
        return setting.space().fields().anyVaries() || members < MEMBERS_PER_UNKNOWN * setting.varied().length;
    }

    private void assimilate(Misfits misfits, double inflation, BatchEvaluator runs) {
        if (localised && isBehind(misfits)) {
            chance = chance / 2 < LEAST_CHANCE ? 0 : chance / 2;
        }
        states = localised
                ? states.updatedLocally(objective.unknowns().fields(), new LocalisedUpdate(misfits, inflation, chance))
                : states.updated(misfits, inflation, random);
        weight += 1 / inflation;
        run(runs);
        record();
    }

    /**
     * Data of a weight w leave no combination of the simulated values a variance above 1 / w. A taper disturbs the balance
     * between the cells, and with precise data that can hold the members far above this. Then it must give way.
     */
    private boolean isBehind(Misfits misfits) {
        double byChance = Math.pow(1 + Math.sqrt(misfits.freedom / members.size()), 2);
        return weight * Math.pow(misfits.signalToNoise(), 2) > BEHIND * byChance;
    }

    /**
     * Assimilates further while the members fit worse than the errors allow, and that still improves. A taper and a
     * curved model each waste a part of the data's weight, which this makes up for.
     *
     * @param most the number of further assimilations
     */
    public void persist(int most) {
        double[] history = new double[most + 1];
        for (int k = 0; k < most; k++) {
            Misfits now = new Misfits(objective, members);
            history[k] = now.ofMedianMember();
            if (now.fit() || (k >= PATIENCE && history[k] > (1 - LEAST_GAIN) * history[k - PATIENCE])) {
                return;
            }
            assimilate(misfits(true), Math.max(LEAST_INFLATION, history[k]), TruncatedRuns.of(objective, evaluator));
        }
    }

    /** Whether the members fit as well as the errors allow. */
    public boolean fits() {
        return new Misfits(objective, members).fit();
    }

    /** Runs the members to their end, as a forecast will ask for them. */
    public void complete() {
        boolean mapped =
                localised && !objective.unknowns().setting().outputs().maps().isEmpty();
        if (mapped || !((RunResult.Finished) members.get(0).run()).isWhole()) {
            run((requests, consumer) -> evaluator.evaluate(
                    requests.stream().map(request -> request.mapping(mapped)).toList(), consumer));
        }
    }

    public EnsembleHealth health() {
        Misfits misfits = new Misfits(objective, members);
        double[][] anomalies = Matrices.anomalies(misfits.rows);
        double spread = Matrices.sum(anomalies.length, e -> Matrices.dot(anomalies[e], anomalies[e]));
        return new EnsembleHealth(
                members.size(),
                misfits.ofMedianMember(),
                spread / misfits.wholeFreedom(),
                weight,
                chance / LocalisedUpdate.CHANCE,
                states.decoySpread(),
                states.decoyDrift());
    }

    /**
     * Relative errors are taken on a scale that makes them all alike. Centred on the observations that scale is safe far
     * off, but biased low; centred on the members' median, it takes each error from the simulated value, as the likelihood does.
     */
    private Misfits misfits(boolean near) {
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
        return new Misfits(scaled, members.stream().map(scaled::at).toList());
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

    /** The members as they were drawn from the priors; none where it is localised. */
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

    private void run(BatchEvaluator runs) {
        Unknowns unknowns = objective.unknowns();
        List<FitPoint> points = objective.evaluate(
                Arrays.stream(states.scores()).map(unknowns::fromScores).toList(), states.fields(), runs);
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
        states = states.keeping(IntStream.range(0, points.size())
                .filter(e -> !points.get(e).failed())
                .toArray());
    }

    private void record() {
        path.add(new SearchIterate(NAME, 1, path.size(), centre(), median().objective(), null));
    }

    private double[] centre() {
        return objective.unknowns().fromScores(Matrices.mean(states.scores()));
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
        return states.scores();
    }

    /** The centre and the median objective, before the first assimilation and after each. */
    public List<SearchIterate> path() {
        return path;
    }
}
