package org.plumecast.inversion.internal.method;

import java.util.List;
import java.util.Optional;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.plumecast.inversion.internal.objective.FitPoint;
import org.plumecast.inversion.internal.objective.LinearisedResiduals;
import org.plumecast.inversion.internal.objective.Unknowns;
import org.plumecast.inversion.internal.search.MultiStartSearch;
import org.plumecast.inversion.internal.statistics.ParameterEstimate;
import org.plumecast.inversion.internal.statistics.Uncertainty;

/**
 * Tries linearised intervals against the model. Each parameter is taken to both ends of its interval, with the others
 * following as their covariance says, and then as the derivatives there say. At a kink the derivatives are far steeper than the objective is a little way off,
 * and only such runs show it.
 */
final class ProfileLikelihoodCheck {
    /** In error variances: a move of half a standard error. */
    private static final double CLEAR_GAIN = 0.25;
    /** The share of the expected rise at which an interval is little over half as wide as it should be. */
    private static final double FLAT = 0.3;
    /** The multiple of the expected rise that shows the model to be far from linear. */
    private static final double STEEP = 1 / FLAT;

    /** @param expected the rise of the objective that the interval stands for */
    private record End(int unknown, double[] x, double expected) {}

    private final LinearisedResiduals model;
    private final Uncertainty fit;
    private final Unknowns unknowns;
    private final List<End> ends;
    private final List<FitPoint> runs;

    ProfileLikelihoodCheck(LinearisedResiduals model, Uncertainty fit, MultiStartSearch search) {
        this.model = model;
        this.fit = fit;
        unknowns = fit.objective().unknowns();
        ends = IntStream.range(0, unknowns.size())
                .filter(this::hasEnds)
                .boxed()
                .flatMap(j -> Stream.of(end(j, -1), end(j, 1)))
                // An end that a bound has pulled in to within a standard error says nothing.
                .filter(end -> end.expected > 1)
                .toList();
        runs = ends.isEmpty()
                ? List.of()
                : search.profile(
                        ends.stream().map(End::x).toList(),
                        ends.stream().mapToInt(End::unknown).toArray(),
                        ends.stream()
                                .mapToDouble(end -> fit.best().objective()
                                        + FLAT * end.expected * fit.test().varianceUsed())
                                .toArray());
    }

    /** A wide interval that no prior or bound limits ends at values that mean nothing. */
    private boolean hasEnds(int j) {
        ParameterEstimate estimate = fit.estimates().get(j);
        return estimate.status() == ParameterEstimate.Status.OK
                || (Double.isFinite(estimate.sd())
                        && estimate.parameter().objectionToSampling().isEmpty());
    }

    private End end(int j, int sign) {
        double[] row = fit.covariance()[j];
        ParameterEstimate estimate = fit.estimates().get(j);
        double reach = (unknowns.coordinate(j, sign < 0 ? estimate.lower() : estimate.upper())
                        - fit.best().x()[j])
                / row[j];
        double[] x = unknowns.each(
                l -> unknowns.clamp(l, fit.best().x()[l] + (Double.isFinite(row[l]) ? reach * row[l] : 0)));
        return new End(
                j, x, rise(model.predict(unknowns.each(l -> x[l] - fit.best().x()[l]))));
    }

    /** The best end, if it fits clearly better than the estimate. */
    Optional<FitPoint> better() {
        return runs.stream().min(FitPoint.BEST_FIRST).filter(end -> rise(end.objective()) < -CLEAR_GAIN);
    }

    /** The parameters that fit nearly as well at an end of their interval as at their estimate. */
    List<String> tooNarrow() {
        return whose(share -> share < FLAT);
    }

    /** The parameters that fit far worse at an end of their interval than the derivatives say. */
    List<String> unreliable() {
        return whose(share -> Double.isFinite(share) && share > STEEP);
    }

    private List<String> whose(DoublePredicate shareOfExpectedRise) {
        return IntStream.range(0, ends.size())
                .filter(i -> shareOfExpectedRise.test(rise(runs.get(i).objective()) / ends.get(i).expected))
                .mapToObj(i -> unknowns.get(ends.get(i).unknown).name())
                .distinct()
                .toList();
    }

    /** Over the estimate's objective, in error variances. */
    private double rise(double objective) {
        return (objective - fit.best().objective()) / fit.test().varianceUsed();
    }
}
