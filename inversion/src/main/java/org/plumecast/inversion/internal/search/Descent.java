package org.plumecast.inversion.internal.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.plumecast.inversion.internal.objective.Linearisation;
import org.plumecast.inversion.internal.objective.Objective;
import org.plumecast.inversion.internal.objective.Point;

/**
 * One Levenberg-Marquardt search, which proposes steps and is told how they went. While its steps succeed it proposes
 * one at a time; after a failure it proposes several more heavily damped ones as a batch.
 *
 * <p>Gains are measured in error variances, in which a gain of g is a move of sqrt(g) standard errors.
 */
public final class Descent {
    public static final String NAME = "levenberg-marquardt";

    private static final double FIRST_RADIUS = 1;
    private static final double LARGEST_RADIUS = 4;
    private static final double[] RETREATS = {0.4, 0.15, 0.04};
    private static final int MOST_SLOW_STEPS = 3;
    /** An error variance that chance does not explain. */
    private static final double POOR_FIT = 2;
    /** Residuals below a hundredth of the stated errors need not be refined in proportion. */
    private static final double LEAST_VARIANCE = 1e-4;

    /** @param tolerance how near the minimum is near enough, in standard errors */
    public record Limits(int iterations, double tolerance) {}

    private final int start;
    private final Limits limits;
    private final List<Waypoint> path = new ArrayList<>();
    private Linearisation here;
    private List<Step> proposed = List.of();
    private @Nullable Ending ending;
    private double radius = FIRST_RADIUS;
    /** The gain predicted for the longest step allowed. */
    private double promise;

    private double lastGain;
    private boolean trusted = true;
    private int slowSteps;
    private boolean rough;

    Descent(int start, Linearisation first, Limits limits) {
        this(start, first, limits, List.of(), List.of(first.point()));
    }

    private Descent(int start, Linearisation first, Limits limits, List<Waypoint> before, List<Point> since) {
        this.start = start;
        this.limits = limits;
        here = first;
        path.addAll(before);
        since.forEach(point -> record(point, null));
        plan(true, first.point());
    }

    /** A new search that goes on with this one's path, after points that were reached in another way. */
    Descent resumed(List<Point> reached, Linearisation last) {
        Descent resumed = new Descent(start, last, limits, path, reached);
        resumed.rough = true;
        return resumed;
    }

    /** A new search that goes on from this one's last point, under another objective. */
    Descent carriedTo(Linearisation same, Limits next) {
        Descent carried = new Descent(start, same, next, path.subList(0, path.size() - 1), List.of(same.point()));
        return ending == Ending.NO_DERIVATIVES ? carried.withoutDerivatives() : carried;
    }

    public Limits limits() {
        return limits;
    }

    /** Ends a search whose slopes are not derivatives, which is all that it knows how to follow. */
    Descent withoutDerivatives() {
        ending = Ending.NO_DERIVATIVES;
        return this;
    }

    private void record(Point point, @Nullable Double damping) {
        path.add(new Waypoint(NAME, start, path.size(), point.x(), point.objective(), damping));
    }

    public int stepsLeft() {
        return limits.iterations() + 1 - path.size();
    }

    /** Whether the runs stopped following the derivatives while the fit was still clearly worse than its errors. */
    public boolean isCaught() {
        return gaveUp() && here.objective().observations().errorsStated() && errorVariance() > POOR_FIT;
    }

    private boolean gaveUp() {
        return ending == Ending.NOISE || ending == Ending.SHORT || ending == Ending.STALLED;
    }

    /** Whether its runs clearly did not follow the derivatives. */
    public boolean isRough() {
        return rough;
    }

    /** Whether the search ended by its own choice. */
    public boolean isSettled() {
        return gaveUp() || ending == Ending.MINIMUM;
    }

    public Linearisation result() {
        return here;
    }

    public List<Waypoint> path() {
        return path;
    }

    public Ending ending() {
        return Objects.requireNonNull(ending);
    }

    /** How it stands if it goes no further, by the distance to the expected minimum. A poor fit does not shorten that. */
    public Ending shortfall() {
        double variance = here.objective().observations().errorsStated() ? 1 : errorVariance();
        double standardErrors = Math.sqrt(Math.max(0, promise) / variance);
        return standardErrors > 1 ? Ending.STALLED : standardErrors > 0.5 ? Ending.SHORT : Ending.NOISE;
    }

    /** Empty once the search has ended. */
    List<double[]> proposals() {
        return ending != null ? List.of() : proposed.stream().map(Step::x).toList();
    }

    /** Whether the proposal is so likely to be taken that its run should bring derivatives along. */
    boolean isConfident() {
        return trusted;
    }

    /** The best of the trials, if it is better than the present point. */
    Optional<Point> choose(List<Point> trials) {
        return trials.stream()
                .min(Point.BEST_FIRST)
                .filter(best -> best.objective() < here.point().objective());
    }

    /** Moves to one of the proposals. */
    void accept(Linearisation next) {
        Step step = proposed.stream()
                .filter(each -> Arrays.equals(each.x(), next.point().x()))
                .findFirst()
                .orElseThrow();
        double gain = here.point().objective() - next.point().objective();
        double quality = gain / step.gain();
        trusted = quality > 0.25;
        if (quality > 0.75) {
            radius = Math.min(LARGEST_RADIUS, Math.max(proposed.size() == 1 ? radius : 0, 2 * step.length()));
        } else {
            radius = trusted ? step.length() : step.length() / 2;
        }
        // Small gains that grow are the way off a plateau.
        slowSteps = gain < within(10) && gain < 1.5 * lastGain ? slowSteps + 1 : 0;
        lastGain = gain;
        Point last = here.point();
        here = next;
        record(next.point(), step.damping());
        plan(quality > 1.5, last);
    }

    /** @param mayBePlateau whether the objective may fall faster than its slope says */
    private void plan(boolean mayBePlateau, Point last) {
        Step longest = Step.within(LARGEST_RADIUS, here);
        promise = longest.gain();
        boolean settled = promise <= within(1) && !(mayBePlateau && longest.damping() > 0);
        if (settled || (longest.length() <= resolution() && promise <= resolution())) {
            ending = Ending.MINIMUM;
        } else if (slowSteps >= MOST_SLOW_STEPS) {
            ending = shortfall();
            rough |= ending != Ending.NOISE;
        } else if (stepsLeft() <= 0) {
            ending = Ending.LIMIT;
        } else {
            proposed = List.of(Step.bent(radius, here, last));
        }
    }

    /** None of the proposals can be taken. Adaptive time steps make the objective rough, so this can be the end. */
    void reject(List<Point> trials) {
        Step shortest = proposed.get(proposed.size() - 1);
        Point nearest = trials.get(trials.size() - 1);
        boolean retreated = proposed.size() > 1;
        double scaled = 100 * limits.tolerance();
        boolean slight = promise <= within(30);
        rough |= !slight;
        if (slight
                || (retreated && promise <= scaled * scaled * errorVariance())
                || !(shortest.length() > resolution())) {
            ending = shortfall();
        } else {
            trusted = false;
            double failedAt = Math.min(radius, shortest.length());
            proposed = Arrays.stream(RETREATS)
                    .mapToObj(share -> Step.bent(share * failedAt, here, nearest))
                    .toList();
            radius = RETREATS[RETREATS.length - 1] * failedAt;
        }
    }

    /** By less than this, another start does not displace the study's own: the two have found one minimum. */
    double negligibleGain() {
        return within(3);
    }

    /** The shortest step worth a run, in strides. */
    private double resolution() {
        return limits.tolerance() * limits.tolerance();
    }

    /** The gain of a move by so many tolerances. */
    private double within(double tolerances) {
        return tolerances * tolerances * resolution() * variance(LEAST_VARIANCE);
    }

    private double errorVariance() {
        return variance(1);
    }

    private double variance(double leastIfStated) {
        Objective objective = here.objective();
        int freedom = Math.max(1, objective.terms() - objective.unknowns().size());
        return Math.max(here.misfit() / freedom, objective.observations().errorsStated() ? leastIfStated : 0);
    }
}
