package org.plumecast.inversion.internal.bayes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.plumecast.ensemble.internal.algebra.Matrices;
import org.plumecast.ensemble.internal.algebra.MultivariateNormal;
import org.plumecast.ensemble.internal.sampling.NormalScores;
import org.plumecast.ensemble.internal.sampling.Sampling;
import org.plumecast.ensemble.internal.sampling.Weights;

/**
 * A mixture of normal distributions.
 *
 * @param shares which add up to one
 */
record GaussianMixture(List<MultivariateNormal> parts, double[] shares) {
    private static final int EM_STEPS = 4;
    private static final int MOST_PARTS = 60;

    /** A part that explains a smaller share of a sample is dropped. */
    private static final double LEAST_SHARE = 0.001;

    static GaussianMixture of(List<MultivariateNormal> parts, double[] sizes) {
        double total = Arrays.stream(sizes).sum();
        return new GaussianMixture(parts, Matrices.of(sizes.length, k -> sizes[k] / total));
    }

    static GaussianMixture even(List<MultivariateNormal> parts) {
        return of(parts, Matrices.of(parts.size(), k -> 1));
    }

    /** With a share given to another. */
    GaussianMixture with(GaussianMixture other, double share) {
        return new GaussianMixture(
                Stream.concat(parts.stream(), other.parts.stream()).toList(),
                DoubleStream.concat(
                                Arrays.stream(shares).map(own -> (1 - share) * own),
                                Arrays.stream(other.shares).map(own -> share * own))
                        .toArray());
    }

    GaussianMixture widened(double factor) {
        return new GaussianMixture(
                parts.stream().map(part -> part.widened(factor)).toList(), shares);
    }

    /** For each part, the logarithm of its share times its density. */
    private Function<double[], double[]> terms() {
        double[] logShares = Arrays.stream(shares).map(Math::log).toArray();
        return point ->
                Matrices.of(shares.length, k -> logShares[k] + parts.get(k).logDensity(point));
    }

    ToDoubleFunction<double[]> logDensity() {
        Function<double[], double[]> terms = terms();
        return point -> Weights.logSum(terms.apply(point));
    }

    /** Each part gets its share of the draws, as consecutive points of a scrambled Sobol sequence. */
    List<double[]> draw(int count, Random random) {
        int size = parts.get(0).mean().length;
        int[] owners = Weights.ofLogarithms(Arrays.stream(shares).map(Math::log).toArray())
                .resample(count, random.nextDouble());
        double[][] points = (size <= Sampling.MOST_SOBOL_DIMENSIONS ? Sampling.SOBOL : Sampling.RANDOM)
                .points(count, size, random.nextLong());
        return IntStream.range(0, count)
                .mapToObj(i -> parts.get(owners[i])
                        .at(Arrays.stream(points[i]).map(NormalScores::of).toArray()))
                .toList();
    }

    /**
     * Moved towards a weighted sample by expectation and maximisation. Each part keeps as much of its present shape as a
     * few draws would give it, so that one with little of the sample neither collapses nor follows its noise.
     *
     * @param worth the number of independent draws that the sample is worth
     */
    GaussianMixture fittedTo(double[][] sample, double[] weights, double worth) {
        int n = sample[0].length;
        double inertia = 2 + n * (n + 3) / 2.0;
        List<MultivariateNormal> anchors = parts;
        GaussianMixture fitted = this;
        for (int step = 0; step < EM_STEPS; step++) {
            double[][] owned = Arrays.stream(sample)
                    .map(fitted.terms())
                    .map(terms -> Weights.ofLogarithms(terms).toArray())
                    .toArray(double[][]::new);
            double[] sizes = Matrices.mean(owned, weights);
            int[] kept = IntStream.range(0, sizes.length)
                    .boxed()
                    .sorted(Comparator.comparingDouble(k -> -sizes[k]))
                    .limit(MOST_PARTS)
                    .filter(k -> sizes[k] >= LEAST_SHARE)
                    .mapToInt(k -> k)
                    .toArray();
            anchors = Arrays.stream(kept).mapToObj(anchors::get).toList();
            List<MultivariateNormal> moved = new ArrayList<>();
            for (int k : kept) {
                double[] own = Matrices.of(sample.length, e -> weights[e] * owned[e][k] / sizes[k]);
                double draws = sizes[k] * worth;
                moved.add(blend(
                        anchors.get(moved.size()),
                        Matrices.mean(sample, own),
                        Matrices.covariance(sample, own),
                        draws / (draws + inertia)));
            }
            fitted = of(moved, Arrays.stream(kept).mapToDouble(k -> sizes[k]).toArray());
        }
        return fitted;
    }

    /** The mean and covariance of a mixture of the two. */
    private static MultivariateNormal blend(
            MultivariateNormal anchor, double[] mean, double[][] covariance, double share) {
        int n = mean.length;
        double[] shift = Matrices.of(n, j -> mean[j] - anchor.mean()[j]);
        double[][] own = anchor.covariance();
        return new MultivariateNormal(
                Matrices.of(n, j -> anchor.mean()[j] + share * shift[j]),
                Matrices.of(
                        n,
                        n,
                        (i, j) -> share * covariance[i][j] + (1 - share) * (own[i][j] + share * shift[i] * shift[j])));
    }
}
