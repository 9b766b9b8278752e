package org.plumecast.inversion.internal.bayes;

import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.plumecast.ensemble.internal.algebra.Matrices;
import org.plumecast.ensemble.internal.algebra.MultivariateNormal;

/**
 * The log likelihood near a point as a quadratic in the scores, by Gauss and Newton.
 *
 * @param gradient of the log likelihood
 * @param axes the directions in which the data curve it, as unit vectors; there are no more than observations
 * @param curvatures along each, where the prior's is 1
 */
record GaussNewtonApproximation(double[] gradient, double[][] axes, double[] curvatures) {
    static GaussNewtonApproximation flat(int size) {
        return new GaussNewtonApproximation(new double[size], new double[0][], new double[0]);
    }

    /** Multiplies a vector by a function of the posterior's curvature H = 1 + power A'A. */
    double[] apply(DoubleUnaryOperator function, double power, double[] vector) {
        double elsewhere = function.applyAsDouble(1);
        double[] result = Matrices.of(vector.length, j -> elsewhere * vector[j]);
        for (int k = 0; k < axes.length; k++) {
            double along =
                    (function.applyAsDouble(1 + power * curvatures[k]) - elsewhere) * Matrices.dot(axes[k], vector);
            for (int j = 0; j < result.length; j++) {
                result[j] += along * axes[k][j];
            }
        }
        return result;
    }

    /** The logarithm of the determinant of such a function. */
    double logDeterminant(DoubleUnaryOperator function, double power) {
        return (gradient.length - axes.length) * Math.log(function.applyAsDouble(1))
                + Matrices.sum(axes.length, k -> Math.log(function.applyAsDouble(1 + power * curvatures[k])));
    }

    /** The gradient of the log posterior. */
    double[] uphill(double[] scores, double power) {
        return Matrices.of(scores.length, j -> power * gradient[j] - scores[j]);
    }

    /** The normal distribution that this shape implies, kept near the point by a further curvature in every direction. */
    MultivariateNormal normal(double[] scores, double damping, boolean moved) {
        int n = scores.length;
        DoubleUnaryOperator variance = curvature -> Math.max(1e-12, 1 / (curvature + damping));
        double[] step = moved ? apply(variance, 1, uphill(scores, 1)) : new double[n];
        return new MultivariateNormal(
                Matrices.of(n, j -> scores[j] + step[j]),
                IntStream.range(0, n)
                        .mapToObj(i -> apply(variance, 1, Matrices.of(n, j -> i == j ? 1 : 0)))
                        .toArray(double[][]::new));
    }
}
