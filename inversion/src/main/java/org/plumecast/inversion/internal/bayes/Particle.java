package org.plumecast.inversion.internal.bayes;

import org.plumecast.ensemble.internal.algebra.Matrices;
import org.plumecast.inversion.internal.objective.FitPoint;

/**
 * A run, as a sampler sees it.
 *
 * @param point without its derivatives, which would fill the memory
 * @param logLikelihood negative infinity where the run failed
 * @param shape of the likelihood there; flat where the run has no derivatives
 */
record Particle(double[] scores, FitPoint point, double logLikelihood, GaussNewtonApproximation shape) {
    /** Of the posterior with the likelihood raised to a power, but for a constant. */
    double logDensity(double power) {
        return point.failed() ? Double.NEGATIVE_INFINITY : power * logLikelihood - Matrices.dot(scores, scores) / 2;
    }
}
