package org.plumecast.inversion.internal.posterior;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.plumecast.ensemble.internal.algebra.Matrices;
import org.plumecast.ensemble.internal.algebra.Svd;
import org.plumecast.ensemble.internal.sampling.NormalScores;
import org.plumecast.ensemble.internal.sampling.PosteriorQuality;
import org.plumecast.inversion.internal.objective.Unknowns;

/**
 * The normal distribution that a Jacobian implies, cut off at the bounds. Along a direction that the data leave free it
 * is flat from bound to bound.
 */
public final class LinearisedPosterior extends SearchPosterior {
    private static final int SWEEPS = 25;
    /** Beyond this many standard deviations a bound does not change the covariance. */
    private static final double FAR = 3.5;

    /** A line to move along, as a unit vector of standard normal scores and as the change of x that it makes. */
    private record Direction(double[] scores, double[] x) {}

    /** x = mean + root * scores. */
    private final double[][] root;

    private final double[][] rows;
    private final double[] mean;
    private final double[] scoresOfEstimate;
    private final List<Direction> directions = new ArrayList<>();

    /**
     * @param rows the weighted Jacobian, of full rank
     * @param downhill the slope of the log density at the estimate, which is zero but at a bound
     */
    public LinearisedPosterior(Unknowns unknowns, double[] estimate, double[][] rows, double[] downhill) {
        super(unknowns, estimate);
        this.rows = rows;
        int n = unknowns.size();
        double[] scales = Matrices.columnScales(rows);
        Svd svd = Svd.of(Matrices.dividedBy(rows, scales));
        double[][] axes = svd.right();
        double[] values = Matrices.of(n, k -> Math.max(svd.values()[k], 1e-15));
        // The symmetric root lets each coordinate of a stratified sample govern mostly its own parameter.
        root = Matrices.of(n, n, (j, l) -> Matrices.sum(n, k -> axes[k][j] * axes[k][l] / values[k]) / scales[j]);
        scoresOfEstimate = Matrices.of(n, l -> -Matrices.dot(Matrices.column(root, l), downhill));
        mean = Matrices.of(n, j -> estimate[j] - Matrices.dot(root[j], scoresOfEstimate));
        for (int i = 0; i < n; i++) {
            int axis = i;
            directions.add(new Direction(axes[axis], Matrices.of(n, j -> axes[axis][j] / values[axis] / scales[j])));
            double[] own = Matrices.of(n, l -> Matrices.sum(n, k -> axes[k][l] * values[k] * axes[k][axis]));
            double norm = Matrices.norm(own);
            directions.add(new Direction(
                    Matrices.of(n, l -> own[l] / norm), Matrices.of(n, j -> j == axis ? 1 / norm / scales[j] : 0)));
        }
    }

    @Override
    public double[][] covariance() {
        boolean uncut = IntStream.range(0, mean.length)
                .allMatch(j -> Math.min(mean[j] - unknowns.lower(j), unknowns.upper(j) - mean[j])
                        > FAR * Matrices.norm(root[j]));
        return uncut
                ? Matrices.of(mean.length, mean.length, (i, j) -> Matrices.dot(root[i], root[j]))
                : Matrices.covariance(sample());
    }

    @Override
    public double logDensity(double[] x) {
        double[] scores = Matrices.times(rows, Matrices.of(x.length, j -> x[j] - mean[j]));
        return -Matrices.dot(scores, scores) / 2;
    }

    @Override
    public PosteriorQuality.Basis basis() {
        return PosteriorQuality.Basis.LINEARISED;
    }

    @Override
    public double effectiveSamples() {
        return Double.POSITIVE_INFINITY;
    }

    /** A draw outside the bounds is replaced by a new one from within them, which is exact, as clipping is not. */
    @Override
    double[] coordinates(double[] uniform) {
        double[] scores = Arrays.stream(uniform).map(NormalScores::of).toArray();
        double[] x = Matrices.of(mean.length, j -> mean[j] + Matrices.dot(root[j], scores));
        boolean outside = IntStream.range(0, x.length).anyMatch(j -> unknowns.atBound(j, x[j]));
        return outside ? walk(new SplittableRandom(Arrays.hashCode(uniform))) : x;
    }

    /** Slice sampling from the estimate, along the principal axes and the parameters' own. No draw is rejected. */
    private double[] walk(SplittableRandom random) {
        double[] x = estimate.clone();
        double[] scores = scoresOfEstimate.clone();
        for (int sweep = 0; sweep < SWEEPS; sweep++) {
            for (Direction direction : directions) {
                double along = Matrices.dot(scores, direction.scores);
                double reach = Math.sqrt(along * along - 2 * Math.log1p(-random.nextDouble()));
                double low = -along - reach;
                double high = -along + reach;
                for (int j = 0; j < x.length; j++) {
                    if (direction.x[j] != 0) {
                        double toLower = (unknowns.lower(j) - x[j]) / direction.x[j];
                        double toUpper = (unknowns.upper(j) - x[j]) / direction.x[j];
                        low = Math.max(low, Math.min(toLower, toUpper));
                        high = Math.min(high, Math.max(toLower, toUpper));
                    }
                }
                double move = low < high ? low + (high - low) * random.nextDouble() : 0;
                for (int j = 0; j < x.length; j++) {
                    x[j] += move * direction.x[j];
                    scores[j] += move * direction.scores[j];
                }
            }
        }
        return x;
    }
}
