package org.plumecast.inversion.internal.bayes;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.plumecast.ensemble.internal.algebra.Matrices;
import org.plumecast.ensemble.internal.algebra.Svd;
import org.plumecast.ensemble.internal.field.RandomField;
import org.plumecast.ensemble.internal.run.Realisation;
import org.plumecast.inversion.internal.objective.Unknowns;

/** The map from independent standard normal scores to the unknowns, under which they follow their priors and correlations.
 * The parameters' scores come first, and then those of each varied field.
 */
public final class ScoreSpace {
    /** As in the objective, a correlation of exactly 1 is a stiff tie. */
    private static final double LEAST_VARIANCE = 1e-6;

    private final Unknowns unknowns;

    /** The symmetric root of the correlations, and its inverse. */
    private final double[][] root;

    private final double[][] inverse;

    public ScoreSpace(Unknowns unknowns) {
        this.unknowns = unknowns;
        if (unknowns.size() == 0) {
            root = new double[0][];
            inverse = root;
            return;
        }
        Svd svd = Svd.of(
                unknowns.setting().space().normalCorrelations(unknowns.setting().varied()));
        root = power(svd, 0.5);
        inverse = power(svd, -0.5);
    }

    private static double[][] power(Svd svd, double exponent) {
        int n = svd.values().length;
        double[] values = Matrices.of(n, k -> Math.pow(Math.max(LEAST_VARIANCE, svd.values()[k]), exponent));
        return Matrices.of(n, n, (i, j) -> Matrices.sum(n, k -> svd.right()[k][i] * values[k] * svd.right()[k][j]));
    }

    public int size() {
        return unknowns.size()
                + unknowns.fields().variedFields().stream()
                        .mapToInt(RandomField::size)
                        .sum();
    }

    /** As a run request takes them. */
    List<Realisation> fields(double[] scores) {
        List<RandomField> fields = unknowns.fields().variedFields();
        return unknowns.fields().realisations(k -> {
            int first = unknowns.size()
                    + fields.stream().limit(k).mapToInt(RandomField::size).sum();
            return Realisation.Given.of(fields.get(k)
                    .correlated(Arrays.copyOfRange(
                            scores, first, first + fields.get(k).size())));
        });
    }

    public double[] coordinates(double[] scores) {
        return unknowns.fromScores(Matrices.times(root, Arrays.copyOf(scores, unknowns.size())));
    }

    public double[] scores(double[] x) {
        return Matrices.times(inverse, unknowns.scores(x));
    }

    /** Carries a row of slopes per unit of each coordinate, at a point, to slopes per unit of each score. */
    UnaryOperator<double[]> chainRule(double[] x) {
        double[] slopes = unknowns.scoreSlopes(x);
        return row -> Matrices.times(root, unknowns.each(j -> row[j] * slopes[j]));
    }
}
