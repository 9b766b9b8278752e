package org.plumecast.inversion.internal.worth;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.plumecast.ensemble.internal.algebra.Matrices;
import org.plumecast.ensemble.internal.algebra.SymmetricEigen;
import org.plumecast.ensemble.internal.analysis.SortedSample;
import org.plumecast.ensemble.internal.sampling.Ranks;
import org.plumecast.ensemble.internal.sensitivity.DistinctDraws;
import org.plumecast.ensemble.internal.sensitivity.SplineRegression;

/**
 * Finds the one mixture of several predictors along which a response bends most. Among many predictors, a few hundred
 * draws can follow a curve along one direction, but not along all.
 */
final class SingleIndex {
    /** The quantiles of the mixture at which a broken line bends: a coarse one, and then a fine one too. */
    private static final double[] COARSE = {0.1, 0.35, 0.65, 0.9};

    private static final double[] FINE = {0.03, 0.2, 0.5, 0.8, 0.97};

    private final DistinctDraws draws;
    private final List<double[]> predictors;
    private final double[] response;
    private final double[] index;

    /** @param predictors uncorrelated, the best measured first. Each has a value for each draw, as the response has. */
    SingleIndex(DistinctDraws draws, List<double[]> predictors, double[] response) {
        this.draws = draws;
        this.predictors = predictors;
        this.response = response;
        double[] scores = draws.normalScores(response);
        double[] straight = new SplineRegression(draws, List.of(predictors), List.of()).fitted(scores);
        List<double[]> mixtures = List.of(
                straight, predictors.get(0), mostCurved(Matrices.of(scores.length, i -> scores[i] - straight[i])));
        index = mixtures.get(
                Ranks.order(mixtures.stream().mapToDouble(this::misfit).toArray())[0]);
    }

    /** The leading principal Hessian direction, which finds a response that rises on both sides. */
    private double[] mostCurved(double[] residuals) {
        double[][] centred = predictors.stream()
                .map(values -> {
                    double mean = draws.mean(values);
                    return Arrays.stream(values).map(value -> value - mean).toArray();
                })
                .toArray(double[][]::new);
        double[][] weighted = Matrices.of(
                residuals.length, centred.length, (i, k) -> draws.weights()[i] * residuals[i] * centred[k][i]);
        SymmetricEigen hessian = SymmetricEigen.of(Matrices.times(centred, weighted));
        int[] order = Ranks.order(Arrays.stream(hessian.values()).map(Math::abs).toArray());
        return Matrices.times(new double[][] {hessian.vectors()[order[order.length - 1]]}, centred)[0];
    }

    private double misfit(double[] mixture) {
        double[] fitted = brokenLine(mixture);
        return draws.mean(Matrices.of(fitted.length, i -> Math.pow(response[i] - fitted[i], 2)));
    }

    private double[] brokenLine(double[] mixture) {
        return new SplineRegression(draws, List.of(List.of(mixture), bends(mixture, COARSE)), List.of())
                .fitted(response);
    }

    private List<double[]> bends(double[] mixture, double[] quantiles) {
        SortedSample sorted = new SortedSample(mixture, draws.weights());
        return Arrays.stream(quantiles)
                .map(sorted::quantile)
                .mapToObj(knot -> Matrices.of(mixture.length, i -> Math.abs(mixture[i] - knot)))
                .toList();
    }

    /** The terms of two further levels. The second also lets the mixture turn, by each predictor times the line's slope. */
    List<List<double[]>> levels() {
        double[] line = brokenLine(index);
        int[] order = Ranks.order(index);
        double[] slopes = new double[order.length];
        for (int k = 0; k < order.length; k++) {
            int before = order[Math.max(0, k - 1)];
            int after = order[Math.min(order.length - 1, k + 1)];
            slopes[order[k]] =
                    index[after] > index[before] ? (line[after] - line[before]) / (index[after] - index[before]) : 0;
        }
        Stream<double[]> turns =
                predictors.stream().map(values -> Matrices.of(values.length, i -> slopes[i] * values[i]));
        return List.of(
                bends(index, COARSE),
                Stream.concat(bends(index, FINE).stream(), turns).toList());
    }
}
