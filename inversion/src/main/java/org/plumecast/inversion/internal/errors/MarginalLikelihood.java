package org.plumecast.inversion.internal.errors;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.plumecast.ensemble.internal.algebra.Matrices;
import org.plumecast.ensemble.internal.algebra.MultivariateNormal;
import org.plumecast.ensemble.internal.sampling.NormalScores;
import org.plumecast.ensemble.internal.sampling.Sampling;
import org.plumecast.ensemble.internal.sampling.Weights;
import org.plumecast.inversion.internal.objective.Likelihood;
import org.plumecast.inversion.internal.objective.Loss;
import org.plumecast.inversion.internal.objective.Objective;
import org.plumecast.inversion.internal.observation.ErrorModel;

/**
 * The likelihood of a run, with the errors' estimated parts integrated out. The integral is a weighted sum over fixed
 * nodes: Sobol points of a normal distribution somewhat wider than those parts' posterior, each weighted by its prior
 * density over that one. So it is a smooth function of the run alone, and a sampler need not know of the errors.
 */
public final class MarginalLikelihood {
    /** For a group with one estimated part. Each further part doubles it. */
    private static final int NODES = 32;

    private static final double WIDENING = 1.4;

    /** The scores of a group's estimated parts, and the likelihood there. */
    private record Node(double[] scores, Likelihood likelihood, double logWeight) {}

    private final Objective objective;
    private final List<ErrorGroup> groups;
    private final List<List<Node>> nodes = new ArrayList<>();

    /** @param draws for each group, a row of scores for each draw of their posterior */
    MarginalLikelihood(Objective objective, List<ErrorGroup> groups, double[][][] draws) {
        this.objective = objective;
        this.groups = groups;
        for (int g = 0; g < groups.size(); g++) {
            nodes.add(nodes(groups.get(g), draws[g]));
        }
    }

    private List<Node> nodes(ErrorGroup group, double[][] draws) {
        int size = group.parts().size();
        if (size == 0) {
            return List.of(new Node(new double[0], group.likelihood(), 0));
        }
        MultivariateNormal cover =
                new MultivariateNormal(Matrices.mean(draws), Matrices.covariance(draws)).widened(WIDENING);
        return Arrays.stream(Sampling.SOBOL.points(
                        NODES << (size - 1),
                        size,
                        objective.unknowns().setting().seed()))
                .map(point ->
                        cover.at(Arrays.stream(point).map(NormalScores::of).toArray()))
                .map(scores -> new Node(
                        scores, group.at(scores), -Matrices.dot(scores, scores) / 2 - cover.logDensity(scores)))
                .toList();
    }

    private double[] terms(int g, double[] simulated) {
        double[] own = groups.get(g).select(simulated);
        Loss loss = objective.loss();
        return nodes.get(g).stream()
                .mapToDouble(node -> node.logWeight - node.likelihood.at(own).deviance(loss) / loss.stiffness() / 2)
                .toArray();
    }

    /** But for a constant. It is negative infinity for a run that does not reach what was observed. */
    public double logarithm(double[] outputs) {
        double[] simulated = objective.simulated(outputs);
        double sum = Matrices.sum(groups.size(), g -> Weights.logSum(terms(g, simulated)));
        return Double.isNaN(sum) || !Arrays.stream(simulated).allMatch(Double::isFinite)
                ? Double.NEGATIVE_INFINITY
                : sum;
    }

    /** A draw of the estimated parts, given a run: it takes an error model from the priors' medians to there. */
    public UnaryOperator<ErrorModel> draw(double[] outputs, Random random) {
        double[] simulated = objective.simulated(outputs);
        double[][] scores = IntStream.range(0, groups.size())
                .mapToObj(g -> nodes.get(g)
                        .get(Weights.ofLogarithms(terms(g, simulated)).resample(1, random.nextDouble())[0])
                        .scores)
                .toArray(double[][]::new);
        return error -> {
            ErrorModel moved = error;
            for (int g = 0; g < scores.length; g++) {
                moved = groups.get(g).moved(moved, scores[g]);
            }
            return moved;
        };
    }

    /** The number of nodes that carry the integral for these runs, in the group where it is least; infinite with no estimated part. */
    public double effectiveNodes(List<double[]> runs) {
        return IntStream.range(0, groups.size())
                .filter(g -> nodes.get(g).size() > 1)
                .mapToDouble(g -> {
                    double[][] shares = runs.stream()
                            .map(outputs -> Weights.ofLogarithms(terms(g, objective.simulated(outputs)))
                                    .toArray())
                            .toArray(double[][]::new);
                    double[] mean = Matrices.mean(shares);
                    return 1 / Matrices.dot(mean, mean);
                })
                .min()
                .orElse(Double.POSITIVE_INFINITY);
    }
}
