package org.plumecast.inversion.internal.bayes;

import java.util.Arrays;
import java.util.List;
import org.plumecast.ensemble.internal.algebra.Matrices;
import org.plumecast.ensemble.internal.algebra.Svd;
import org.plumecast.inversion.internal.objective.Objective;

/**
 * How the residuals change with the scores, learnt from the chains' own trials where runs have no derivatives. Each trial
 * corrects the slopes along its move (normalised least mean squares). They only guide the proposals, so a poor estimate
 * costs runs and not truth.
 */
final class LearntSlopes {
    /** The share of a trial's surprise that is taken in. The rest is put down to the model's curvature. */
    private static final double LEARNING = 0.3;

    private final Objective objective;

    /** A row for each observation: the fall of its residual per unit of each score. */
    private final double[][] learning;

    /** Those in use, which stay as they are while a chain's moves rely on them. */
    private double[][] slopes;

    private double[][] axes = new double[0][];
    private double[] curvatures = new double[0];

    LearntSlopes(Objective objective, int size) {
        this.objective = objective;
        learning = new double[objective.observed()][size];
        slopes = new double[objective.observed()][size];
    }

    void learn(Particle from, Particle to) {
        double[] move = Matrices.of(from.scores().length, j -> to.scores()[j] - from.scores()[j]);
        double square = Matrices.dot(move, move);
        for (int i = 0;
                i < learning.length
                        && square > 0
                        && !from.point().failed()
                        && !to.point().failed();
                i++) {
            double fall = from.point().residuals()[i] - to.point().residuals()[i];
            double correction = LEARNING * (fall - Matrices.dot(learning[i], move)) / square;
            for (int j = 0; j < move.length; j++) {
                learning[i][j] += correction * move[j];
            }
        }
    }

    /** Puts what has been learnt into use, with the curvature that the data have at these particles. */
    void adopt(List<Particle> particles) {
        slopes = Arrays.stream(learning).map(double[]::clone).toArray(double[][]::new);
        double[] roots = Matrices.of(
                slopes.length,
                i -> Math.sqrt(particles.stream()
                        .filter(each -> !each.point().failed())
                        .mapToDouble(
                                each -> objective.term(i).curvature(each.point().residuals()[i]))
                        .average()
                        .orElse(0)));
        Svd svd = Svd.thin(Matrices.of(slopes.length, slopes[0].length, (i, j) -> roots[i] * slopes[i][j]));
        axes = Arrays.copyOf(svd.right(), svd.rank());
        curvatures = Matrices.of(axes.length, k -> svd.values()[k] * svd.values()[k]);
    }

    /** The particle with the likelihood's shape as these slopes have it. */
    Particle shaped(Particle particle) {
        if (particle.point().failed()) {
            return particle;
        }
        double[] gradient = new double[particle.scores().length];
        for (int i = 0; i < slopes.length; i++) {
            double pull = objective.term(i).pull(particle.point().residuals()[i]);
            for (int j = 0; j < gradient.length; j++) {
                gradient[j] += pull * slopes[i][j];
            }
        }
        return new Particle(
                particle.scores(),
                particle.point(),
                particle.logLikelihood(),
                new GaussNewtonApproximation(gradient, axes, curvatures));
    }
}
