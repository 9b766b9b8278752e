package org.plumecast.inversion.internal.smoother;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.plumecast.ensemble.internal.algebra.Matrices;
import org.plumecast.ensemble.internal.field.RandomField;
import org.plumecast.ensemble.internal.run.Realisation;

/**
 * One assimilation, for more unknowns than the members can span. The data are taken one at a time. Each moves an unknown z by
 *
 * <pre>t cov(z, y) / (var(y) + inflation), times the change that is asked of the simulated value y</pre>
 *
 * Among N members, chance alone gives a correlation r with (N - 1) r^2 near 1. The taper t = 1 - 2 / ((N - 1) r^2), or
 * zero, keeps only what stands clear of that. In a field, r^2 is mostly the mean over the cell's surroundings, weighted by
 * the field's own covariance. So the reach of each well follows from the ensemble, and no radius has to be chosen.
 */
final class LocalisedUpdate {
    /** In units of what chance gives on average. It is Akaike's price of one more coefficient. */
    static final double CHANCE = 2;

    /** The share of a cell's own r^2. Without it the taper would blunt the sharp peak at a well. */
    private static final double OWN_SHARE = 0.25;

    /**
     * A gain from the very members that it moves takes their noise for information, and narrows them. One that leaves each
     * member's own part out widens them by as much. So half of that part is left out.
     */
    private static final double LEFT_OUT = 0.5;

    /** A component of the data with less variance than this share of the inflation would move next to nothing. */
    private static final double NEGLIGIBLE = 1e-3;

    /**
     * Unknowns that are moved together, in place.
     *
     * @param values a row for each member
     * @param surroundings the mean about each of them, of a value for each; null for those that have no neighbours
     */
    record Block(float[][] values, @Nullable UnaryOperator<double[]> surroundings) {
        static Block of(double[][] rows) {
            return new Block(
                    Arrays.stream(rows)
                            .map(row -> Realisation.Given.of(row).scores())
                            .toArray(float[][]::new),
                    null);
        }

        static Block of(float[][] values, RandomField field) {
            double[] totals = field.covarianceTimes(Matrices.of(field.size(), i -> 1));
            return new Block(values, squares -> {
                double[] sums = field.covarianceTimes(squares);
                return Matrices.of(sums.length, i -> totals[i] > 0 ? sums[i] / totals[i] : squares[i]);
            });
        }

        double[][] rows() {
            return Matrices.of(values.length, values[0].length, (e, j) -> values[e][j]);
        }
    }

    private final int size;
    private final List<double[]> components;
    private final double inflation;
    private final double chance;

    /** Of the datum in hand: each member's departure from the mean simulated value, and the change that is asked of it. */
    private double[] anomalies = new double[0];

    private double[] innovations = new double[0];
    private double variance;

    /** @param chance {@link #CHANCE}, or less for a weaker taper */
    LocalisedUpdate(Misfits misfits, double inflation, double chance) {
        size = misfits.rows.length;
        components = misfits.components(NEGLIGIBLE * inflation);
        this.chance = chance;
        this.inflation = inflation;
    }

    void apply(List<Block> unknowns) {
        // The later data's simulated values move with the unknowns, so that nothing is corrected twice.
        Block data = Block.of(
                Matrices.of(size, components.size(), (e, k) -> components.get(k)[e]));

        for (int k = 0; k < components.size(); k++) {
            int component = k;
            take(Matrices.of(size, e -> data.values[e][component]));
            unknowns.forEach(this::move);
            move(data);
        }
    }

    /** The departures are damped to the spread that the datum leaves, so no noise need be added to it (a square-root filter). */
    private void take(double[] misfits) {
        double mean = Matrices.sum(size, e -> misfits[e]) / size;
        anomalies = Matrices.of(size, e -> mean - misfits[e]);
        variance = Matrices.dot(anomalies, anomalies) / (size - 1);

        double damping = 1 / (1 + Math.sqrt(inflation / (variance + inflation)));
        innovations = Matrices.of(size, e -> mean - damping * anomalies[e]);
    }

    private void move(Block block) {
        int count = block.values[0].length;
        float[] means = new float[count];
        for (float[] member : block.values) {
            for (int i = 0; i < count; i++) {
                means[i] += member[i] / size;
            }
        }
        float[] squares = new float[count];
        float[] covariances = new float[count];
        for (int e = 0; e < size; e++) {
            float[] member = block.values[e];
            float share = (float) (anomalies[e] / (size - 1));
            for (int i = 0; i < count; i++) {
                float departure = member[i] - means[i];
                squares[i] += departure * departure;
                covariances[i] += share * departure;
            }
        }
        float[] tapers = tapers(block, covariances, squares);
        for (int e = 0; e < size; e++) {
            float[] member = block.values[e];
            float share = (float) (LEFT_OUT * anomalies[e] / (size - 1));
            float step = (float) (innovations[e] / (variance - share * anomalies[e] + inflation));
            for (int i = 0; i < count; i++) {
                member[i] += tapers[i] * (covariances[i] - share * (member[i] - means[i])) * step;
            }
        }
    }

    private float[] tapers(Block block, float[] covariances, float[] squares) {
        double[] own = Matrices.of(
                squares.length,
                i -> squares[i] > 0 && variance > 0
                        ? Math.pow((size - 1.0) * covariances[i], 2) / (squares[i] * variance)
                        : 0);
        double[] around = block.surroundings == null || chance == 0 ? own : block.surroundings.apply(own);
        float[] tapers = new float[own.length];

        for (int i = 0; i < own.length; i++) {
            double signal = OWN_SHARE * own[i] + (1 - OWN_SHARE) * around[i];
            tapers[i] = signal > chance ? (float) (1 - chance / signal) : 0;
        }
        return tapers;
    }
}
