package org.plumecast.inversion.internal.posterior;

import java.util.Arrays;
import java.util.Comparator;
import org.plumecast.ensemble.internal.algebra.Matrices;
import org.plumecast.ensemble.internal.algebra.MultivariateNormal;
import org.plumecast.ensemble.internal.algebra.Svd;
import org.plumecast.ensemble.internal.sampling.NormalScores;
import org.plumecast.ensemble.internal.sampling.PosteriorQuality;
import org.plumecast.inversion.internal.objective.Unknowns;

/**
 * The members of a smoother, as a smooth distribution. A draw picks a member, pulls it a little towards the mean and
 * blurs it by as much, so that draws differ and yet keep the ensemble's mean, covariance and shape. This is done on the
 * normal scores of the priors, where there is no bound.
 */
public final class EnsemblePosterior extends SearchPosterior {
    /** The blur, as a share of the ensemble's spread. */
    private static final double BLUR = 0.2;

    private final double[][] members;
    private final double[] mean;
    private final Svd spread;
    private final MultivariateNormal outline;

    /** @param scores a row for each member */
    public EnsemblePosterior(Unknowns unknowns, double[] estimate, double[][] scores) {
        super(unknowns, estimate);
        members = scores.clone();
        Arrays.sort(members, Comparator.comparingDouble(member -> member[0]));
        mean = Matrices.mean(members);
        outline = new MultivariateNormal(mean, Matrices.covariance(members));
        spread = Svd.of(Matrices.anomalies(members));
    }

    /** That of the normal distribution with the members' mean and covariance, in the scores. */
    @Override
    public double logDensity(double[] x) {
        return outline.logDensity(unknowns.scores(x))
                - Arrays.stream(unknowns.scoreSlopes(x)).map(Math::log).sum();
    }

    @Override
    public PosteriorQuality.Basis basis() {
        return PosteriorQuality.Basis.ENSEMBLE;
    }

    @Override
    public double effectiveSamples() {
        return members.length;
    }

    @Override
    public double[][] covariance() {
        return Matrices.covariance(
                Arrays.stream(members).map(unknowns::fromScores).toArray(double[][]::new));
    }

    @Override
    double[] coordinates(double[] uniform) {
        double place = uniform[0] * members.length;
        int index = Math.min(members.length - 1, (int) place);
        double[] blur =
                unknowns.each(k -> BLUR * spread.values()[k] * NormalScores.of(k == 0 ? place - index : uniform[k]));
        double kept = Math.sqrt(1 - BLUR * BLUR);
        return unknowns.fromScores(unknowns.each(j -> mean[j]
                + kept * (members[index][j] - mean[j])
                + Matrices.dot(Matrices.column(spread.right(), j), blur)));
    }
}
