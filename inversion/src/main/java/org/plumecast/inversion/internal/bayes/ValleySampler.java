package org.plumecast.inversion.internal.bayes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.plumecast.ensemble.internal.algebra.Matrices;
import org.plumecast.ensemble.internal.algebra.MultivariateNormal;

/**
 * Finds places all along a thin valley. Searches slide down it to one point, and draws seldom hit it. A scout starts at
 * a draw of the prior and takes the shortest steps that fit the data, so it stays beside where it began.
 */
final class ValleySampler {
    private static final int MOST = 64;
    private static final int RUNS_PER_SCOUT = 80;
    private static final int STEPS = 4;

    /** A scout whose log density ends lower than the mode's by more than this, and 1 for each parameter, has found nothing. */
    private static final double LOST = 8;

    /** Keep a scout's normal distributions short, as there are many along the valley. */
    private static final double[] DAMPINGS = {10, 100};

    private ValleySampler() {}

    /**
     * Normal distributions about the places that they reach.
     *
     * @param drawn from the prior
     * @param peak the log density at the best mode
     */
    static List<MultivariateNormal> explore(TargetDensity target, List<Particle> drawn, double peak) {
        List<double[]> places = drawn.stream()
                .filter(particle -> !particle.point().failed())
                .sorted(Comparator.comparingDouble(particle -> -particle.logLikelihood()))
                .limit(Math.min(MOST, target.budget().limit() / RUNS_PER_SCOUT))
                .map(Particle::scores)
                .toList();
        List<MultivariateNormal> parts = new ArrayList<>();
        for (int step = 0; step < STEPS && !places.isEmpty(); step++) {
            List<double[]> further = new ArrayList<>();
            for (Particle scout : target.differentiate(places)) {
                double[] move = scout.shape()
                        .apply(curvature -> 1 / curvature, 1, scout.shape().gradient());
                boolean arrived = Matrices.dot(move, scout.shape().gradient()) < 1;
                if (scout.logDensity(1) > peak - LOST - target.size() && (arrived || step == STEPS - 1)) {
                    Arrays.stream(DAMPINGS)
                            .forEach(damping -> parts.add(scout.shape().normal(scout.scores(), damping, true)));
                } else if (!arrived) {
                    double share = Math.min(1, 1 / Matrices.norm(move));
                    further.add(Matrices.of(move.length, j -> scout.scores()[j] + share * move[j]));
                }
            }
            places = further;
        }
        return parts;
    }
}
