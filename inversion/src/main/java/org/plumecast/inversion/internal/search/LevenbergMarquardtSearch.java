package org.plumecast.inversion.internal.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.plumecast.inversion.internal.objective.FitPoint;
import org.plumecast.inversion.internal.objective.LinearisedResiduals;
import org.plumecast.inversion.internal.objective.Objective;

/**
 * One Levenberg-Marquardt search, which proposes steps and is told how they went. While its steps succeed it proposes
 * one at a time; after a failure it proposes several more heavily damped ones as a batch.
 *
 * <p>Gains are measured in error variances, in which a gain of g is a move of sqrt(g) standard errors.
 */
public final class LevenbergMarquardtSearch {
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
    private final List<SearchIterate> path = new ArrayList<>();
    private LinearisedResiduals here;
    private List<DampedStep> proposed = List.of();
    private @Nullable SearchEnding ending;
    private double radius = FIRST_RADIUS;
    /** The gain predicted for the longest step allowed. */
    private double promise;

    private double lastGain;
    private boolean trusted = true;
    private int slowSteps;
    private boolean rough;

    LevenbergMarquardtSearch(int start, LinearisedResiduals first, Limits limits) {
        this(start, first, limits, List.of(), List.of(first.point()));
    }

    private LevenbergMarquardtSearch(
            int start, LinearisedResiduals first, Limits limits, List<SearchIterate> before, List<FitPoint> since) {
        this.start = start;
        this.limits = limits;
        here = first;
        path.addAll(before);
        since.forEach(point -> record(point, null));
        plan(true, first.point());
    }

    /** A new search that goes on with this one's path, after points that were reached in another way. */
    LevenbergMarquardtSearch resumed(List<FitPoint> reached, LinearisedResiduals last) {
        LevenbergMarquardtSearch resumed = new LevenbergMarquardtSearch(start, last, limits, path, reached);
        resumed.rough = true;
        return resumed;
    }

    /** A new search that goes on from this one's last point, under another objective. */
    LevenbergMarquardtSearch carriedTo(LinearisedResiduals same, Limits next) {
        LevenbergMarquardtSearch carried = new LevenbergMarquardtSearch(
                start, same, next, path.subList(0, path.size() - 1), List.of(same.point()));
        return ending == SearchEnding.NO_DERIVATIVES ? carried.withoutDerivatives() : carried;
    }

    public Limits limits() {
        return limits;
    }

    /** Ends a search whose slopes are not derivatives, which is all that it knows how to follow. */
    LevenbergMarquardtSearch withoutDerivatives() {
        ending = SearchEnding.NO_DERIVATIVES;
        return this;
    }

    private void record(FitPoint point, @Nullable Double damping) {
        path.add(new SearchIterate(NAME, start, path.size(), point.x(), point.objective(), damping));
    }

    public int stepsLeft() {
        return limits.iterations() + 1 - path.size();
    }

    /** Whether the runs stopped following the derivatives while the fit was still clearly worse than its errors. */
    public boolean isCaught() {
        return gaveUp() && here.objective().observations().errorsStated() && errorVariance() > POOR_FIT;
    }

    private boolean gaveUp() {
        return ending == SearchEnding.NOISE || ending == SearchEnding.SHORT || ending == SearchEnding.STALLED;
    }

    /** Whether its runs clearly did not follow the derivatives. */
    public boolean isRough() {
        return rough;
    }

    /** Whether the search ended by its own choice. */
    public boolean isSettled() {
        return gaveUp() || ending == SearchEnding.MINIMUM;
    }

    public LinearisedResiduals result() {
        return here;
    }

    public List<SearchIterate> path() {
        return path;
    }

    public SearchEnding ending() {
        return Objects.requireNonNull(ending);
    }

    /** How it stands if it goes no further, by the distance to the expected minimum. A poor fit does not shorten that. */
    public SearchEnding shortfall() {
        double variance = here.objective().observations().errorsStated() ? 1 : errorVariance();
        double standardErrors = Math.sqrt(Math.max(0, promise) / variance);
        return standardErrors > 1
                ? SearchEnding.STALLED
                : standardErrors > 0.5 ? SearchEnding.SHORT : SearchEnding.NOISE;
    }

    /** Empty once the search has ended. */
    List<double[]> proposals() {
        return ending != null ? List.of() : proposed.stream().map(DampedStep::x).toList();
    }

    /** Whether the proposal is so likely to be taken that its run should bring derivatives along. */
    boolean isConfident() {
        return trusted;
    }

    /** The best of the trials, if it is better than the present point. */
    Optional<FitPoint> choose(List<FitPoint> trials) {
        return trials.stream()
                .min(FitPoint.BEST_FIRST)
                .filter(best -> best.objective() < here.point().objective());
    }

    /** Moves to one of the proposals. */
    void accept(LinearisedResiduals next) {
        DampedStep step = proposed.stream()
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
        FitPoint last = here.point();
        here = next;
        record(next.point(), step.damping());
        plan(quality > 1.5, last);
    }

    /** @param mayBePlateau whether the objective may fall faster than its slope says */
    private void plan(boolean mayBePlateau, FitPoint last) {
        DampedStep longest = DampedStep.within(LARGEST_RADIUS, here);
        promise = longest.gain();
        boolean settled = promise <= within(1) && !(mayBePlateau && longest.damping() > 0);
        if (settled || (longest.length() <= resolution() && promise <= resolution())) {
            ending = SearchEnding.MINIMUM;
        } else if (slowSteps >= MOST_SLOW_STEPS) {
            ending = shortfall();
            rough |= ending != SearchEnding.NOISE;
        } else if (stepsLeft() <= 0) {
            ending = SearchEnding.LIMIT;
        } else {
            proposed = List.of(DampedStep.bent(radius, here, last));
        }
    }

    /** None of the proposals can be taken. Adaptive time steps make the objective rough, so this can be the end. */
    void reject(List<FitPoint> trials) {
        DampedStep shortest = proposed.get(proposed.size() - 1);
        FitPoint nearest = trials.get(trials.size() - 1);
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
                    .mapToObj(share -> DampedStep.bent(share * failedAt, here, nearest))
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
