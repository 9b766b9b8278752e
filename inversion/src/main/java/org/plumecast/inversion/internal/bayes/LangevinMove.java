package org.plumecast.inversion.internal.bayes;

import java.util.Random;
import org.plumecast.ensemble.internal.algebra.Matrices;

/**
 * A proposal that leaves the local normal approximation of a tempered posterior as it is. Along an axis with the
 * curvature h and the gradient g, a score moves by
 *
 * <pre>(1 - r) g / h + sqrt((1 - r^2) / h) e, with r = exp(-h step) and e standard normal.</pre>
 *
 * So what the data determine is drawn afresh, while the rest takes a short step that keeps the prior, as a preconditioned
 * Crank-Nicolson step does. With no derivatives it is just that step.
 *
 * @param power of the likelihood
 */
record LangevinMove(double step, double power) {
    private double variance(double curvature) {
        return -Math.expm1(-2 * curvature * step) / curvature;
    }

    private double[] mean(Particle from) {
        double[] drift = from.shape()
                .apply(
                        curvature -> -Math.expm1(-curvature * step) / curvature,
                        power,
                        from.shape().uphill(from.scores(), power));
        return Matrices.of(drift.length, j -> from.scores()[j] + drift[j]);
    }

    double[] propose(Particle from, Random random) {
        double[] mean = mean(from);
        double[] noise = from.shape()
                .apply(
                        curvature -> Math.sqrt(variance(curvature)),
                        power,
                        Matrices.of(mean.length, j -> random.nextGaussian()));
        return Matrices.of(mean.length, j -> mean[j] + noise[j]);
    }

    private double logDensity(Particle from, Particle to) {
        double[] mean = mean(from);
        double[] noise = from.shape()
                .apply(
                        curvature -> 1 / Math.sqrt(variance(curvature)),
                        power,
                        Matrices.of(mean.length, j -> to.scores()[j] - mean[j]));
        return -(Matrices.dot(noise, noise) + from.shape().logDeterminant(this::variance, power)) / 2;
    }

    /** By the rule of Metropolis and Hastings. */
    boolean accepts(Particle from, Particle to, Random random) {
        return Math.log(random.nextDouble())
                < to.logDensity(power) + logDensity(to, from) - from.logDensity(power) - logDensity(from, to);
    }
}
