package org.plumecast.inversion.internal.errors;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.plumecast.ensemble.internal.algebra.Matrices;
import org.plumecast.ensemble.internal.algebra.MultivariateNormal;
import org.plumecast.inversion.internal.objective.FitPoint;
import org.plumecast.inversion.internal.objective.Innovations;
import org.plumecast.inversion.internal.objective.Loss;
import org.plumecast.inversion.internal.objective.Objective;
import org.plumecast.inversion.internal.objective.Unknowns;

/**
 * How well an error model explains the data near one fit, with the parameters integrated out by Laplace's method:
 *
 * <pre>-2 ln(evidence) = S - g' F^-1 g + ln det F</pre>
 *
 * with g half the downhill gradient of S. Unlike the least S, this allows for the fit having followed the errors.
 */
final class LaplaceEvidence {
    /** Keeps F regular where neither data nor prior limit a parameter: a standard deviation of so many strides. */
    private static final double VAGUE = 5;

    private final Objective objective;
    private final double[] simulated;
    private final double[][] changes;

    /** The priors' part of S, g and F. */
    private final Share priors;

    /** One group's part of S, g and F. */
    record Share(double deviance, double[] downhill, double[][] information) {}

    /** @param point without derivatives, its parameters are taken as known */
    LaplaceEvidence(Objective objective, FitPoint point) {
        this.objective = objective;
        simulated = objective.simulated(point.outputs());
        if (point.derivatives().length == 0) {
            changes = new double[0][];
            priors = new Share(0, new double[0], new double[0][]);
            return;
        }
        changes = objective.changes(point);
        Unknowns unknowns = objective.unknowns();
        double[][] slopes = objective.priorSlopes(point.x());
        double[] residuals = Arrays.copyOfRange(point.residuals(), objective.observed(), objective.terms());
        double[] vague = unknowns.each(j -> Math.pow(VAGUE * unknowns.stride(j, point.x()[j]), -2));
        priors = new Share(
                Matrices.dot(residuals, residuals),
                unknowns.each(j -> Matrices.dot(Matrices.column(slopes, j), residuals)),
                Matrices.of(
                        vague.length,
                        vague.length,
                        (j, l) -> Matrices.sum(slopes.length, k -> slopes[k][j] * slopes[k][l])
                                + (j == l ? vague[j] : 0)));
    }

    Share part(ErrorGroup group, double[] scores) {
        Innovations innovations = group.at(scores).at(group.select(simulated));
        double[] residuals = innovations.residuals();
        Loss loss = objective.loss();
        double[] weights =
                Matrices.of(residuals.length, i -> innovations.term(i).weight(residuals[i], loss) / loss.stiffness());
        double[] pulls = Matrices.of(
                residuals.length, i -> weights[i] * innovations.term(i).pull(residuals[i]));
        double[] roots = Matrices.of(
                residuals.length,
                i -> Math.sqrt(weights[i] * innovations.term(i).curvature(residuals[i])));
        double[][] falls = Arrays.stream(changes)
                .map(change -> innovations.fall(group.select(change)))
                .toArray(double[][]::new);
        return new Share(
                innovations.deviance(loss) / loss.stiffness(),
                Matrices.times(falls, pulls),
                falls.length == 0
                        ? new double[0][]
                        : Matrices.gram(Matrices.of(roots.length, falls.length, (i, j) -> roots[i] * falls[j][i])));
    }

    /** @param parts one for each group */
    double logarithm(List<Share> parts) {
        List<Share> all = Stream.concat(Stream.of(priors), parts.stream()).toList();
        int n = changes.length;
        double deviance = Matrices.sum(all.size(), g -> all.get(g).deviance);
        double[][] information =
                Matrices.of(n, n, (j, l) -> Matrices.sum(all.size(), g -> all.get(g).information[j][l]));
        if (!Double.isFinite(deviance + Matrices.sum(n, j -> information[j][j]))) {
            return Double.NEGATIVE_INFINITY;
        }
        if (n == 0) {
            return -deviance / 2;
        }
        // Taken as a covariance, F gives its determinant and the quadratic form of its inverse.
        MultivariateNormal form = new MultivariateNormal(new double[n], information);
        double gain = form.distance(Matrices.of(n, j -> Matrices.sum(all.size(), g -> all.get(g).downhill[j])));
        return -(deviance - gain + form.logDeterminant()) / 2;
    }
}
