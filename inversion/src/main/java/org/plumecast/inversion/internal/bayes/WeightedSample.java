package org.plumecast.inversion.internal.bayes;

import java.util.List;
import org.plumecast.ensemble.internal.algebra.Matrices;
import org.plumecast.ensemble.internal.sampling.Ranks;
import org.plumecast.ensemble.internal.sampling.Weights;
import org.plumecast.inversion.internal.objective.FitPoint;
import org.plumecast.inversion.internal.search.SearchIterate;

/**
 * A weighted sample of the posterior.
 *
 * @param weights above zero, and adding up to one
 * @param effectiveSize the number of independent draws that it is worth
 * @param effectiveForOutputs the same for the outputs, in which chains may mix far sooner than in the parameters
 * @param runsNeeded the budget that would probably do; zero where this sample does
 * @param failedShare of the runs that were aimed at the posterior
 * @param path the median run after each round
 */
public record WeightedSample(
        String sampler,
        List<FitPoint> points,
        double[] weights,
        double effectiveSize,
        double effectiveForOutputs,
        double runsNeeded,
        double failedShare,
        List<SearchIterate> path) {
    public static final String NAME = "bayesian";

    /** With this many independent draws, a chance is known to within 5 points, 19 times in 20. */
    public static final double ENOUGH = 400;

    public boolean converged() {
        return runsNeeded == 0;
    }

    /** Whether forecasts have converged, even if single parameters have not. */
    public boolean settlesOutputs() {
        return converged() || (effectiveForOutputs > effectiveSize && effectiveForOutputs >= ENOUGH);
    }

    /** The run in the middle of a weighted sample, by its objective. */
    static SearchIterate waypoint(int round, List<Particle> particles, Weights weights) {
        int[] order = Ranks.order(particles.stream()
                .mapToDouble(particle -> particle.point().objective())
                .toArray());
        int middle = Weights.ofLogarithms(Matrices.of(order.length, k -> Math.log(weights.get(order[k]))))
                .resample(1, 0.5)[0];
        FitPoint median = particles.get(order[middle]).point();
        return new SearchIterate(NAME, 1, round, median.x(), median.objective(), null);
    }
}
