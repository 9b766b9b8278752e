package org.plumecast.ensemble.internal.field;

import java.util.Arrays;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.random.MersenneTwister;
import org.apache.commons.math3.random.RandomGenerator;
import org.jspecify.annotations.Nullable;
import org.plumecast.ensemble.internal.run.Realisation;
import org.plumecast.simulator.internal.mesh.Element;
import org.plumecast.simulator.internal.mesh.Lattice;
import org.plumecast.simulator.internal.model.Model;
import org.plumecast.simulator.internal.text.Refusal;

/**
 * A field on a study's cells. A realisation is a vector of scores: an unconditional Z for each cell, and then the
 * error of each measured cell's value. It is conditioned only when a run's medians are known, by kriging what it misses:
 *
 * <pre>Z' = Z + kriged(measured - Z - error)</pre>
 *
 * So every realisation honours the point data, whatever a parameter or a calibration does to it.
 */
public final class RandomField {
    /** The data of one cell, combined by their errors. */
    private record Measured(int cell, double log10Value, double sdLog10) {}

    private final FieldDefinition definition;
    private final FieldCells cells;
    private final List<Measured> measured;

    /** Of each cell, in units of the field's lengths. */
    private final double[][] points;

    private @Nullable SequentialSimulation simulation;
    private @Nullable SimpleKriging kriging;

    public RandomField(FieldDefinition definition, FieldCells cells) {
        this.definition = definition;
        this.cells = cells;
        points = new double[cells.size()][Lattice.AXES];
        for (int cell = 0; cell < points.length; cell++) {
            Element element = cells.element(cell);
            Arrays.setAll(
                    points[cell],
                    axis -> element.centre(axis) / definition.lengths().get(axis));
        }
        measured = definition.data().stream()
                .collect(Collectors.groupingBy(each -> cells.named(each.element()), TreeMap::new, Collectors.toList()))
                .entrySet()
                .stream()
                .map(own -> combined(own.getKey(), own.getValue()))
                .toList();
    }

    /** Exact values count alone and alike; others by the reciprocals of their variances. */
    private static Measured combined(int cell, List<FieldDefinition.PointValue> values) {
        boolean exact = values.stream().anyMatch(each -> each.sdLog10() == 0);
        double sum = 0;
        double weights = 0;
        for (FieldDefinition.PointValue each : values) {
            double weight = !exact ? 1 / (each.sdLog10() * each.sdLog10()) : each.sdLog10() == 0 ? 1 : 0;
            sum += weight * Math.log10(each.value());
            weights += weight;
        }
        return new Measured(cell, sum / weights, exact ? 0 : 1 / Math.sqrt(weights));
    }

    public FieldDefinition definition() {
        return definition;
    }

    public String name() {
        return definition.name();
    }

    public FieldCells cells() {
        return cells;
    }

    /** The cells that lie in its soils or rocks, in these stages. */
    public int[] cellsInside(List<Model> models) {
        return IntStream.range(0, cells.size())
                .filter(cell ->
                        definition.liesIn(models.get(cells.location(cell).stage())
                                .rockOf(cells.location(cell).element())))
                .toArray();
    }

    /** Of a realisation's scores. */
    public int size() {
        return cells.size() + measured.size();
    }

    /** The scores that so many independent standard normal numbers stand for. */
    public double[] correlated(double[] noise) {
        double[] scores = noise.clone();
        System.arraycopy(simulation().field(noise), 0, scores, 0, cells.size());
        return scores;
    }

    /** The product of the scores' covariance with a vector. */
    public double[] covarianceTimes(double[] vector) {
        double[] product = vector.clone();
        System.arraycopy(simulation().covarianceTimes(vector), 0, product, 0, cells.size());
        return product;
    }

    public double[] scores(Realisation realisation) {
        double[] scores = new double[size()];
        if (realisation instanceof Realisation.Seeded seeded) {
            RandomGenerator random = new MersenneTwister(seeded.seed());
            Arrays.setAll(scores, i -> random.nextGaussian());
            return correlated(scores);
        }
        if (realisation instanceof Realisation.Given given) {
            Arrays.setAll(scores, i -> given.scores()[i]);
        }
        return scores;
    }

    /**
     * The conditioned Z of each cell.
     *
     * @param models of the stages, with a run's parameters set
     */
    public double[] conditioned(double[] scores, List<Model> models) {
        double[] field = Arrays.copyOf(scores, cells.size());
        if (!measured.isEmpty()) {
            double[] missed = new double[measured.size()];
            Arrays.setAll(missed, k -> {
                Measured own = measured.get(k);
                FieldCells.Location at = cells.location(own.cell);
                double median = definition.median(models.get(at.stage()), at.element());
                Refusal.unless(
                        median > 0,
                        "the field " + name() + " has data in a cell whose "
                                + definition.property().label() + " is zero");
                double value = own.log10Value - own.sdLog10 * scores[cells.size() + k];
                return (value - Math.log10(median)) / definition.sdLog10() - field[own.cell];
            });
            kriging().addEstimate(missed, points, field);
        }
        return field;
    }

    /** By how many powers of ten a conditioned field misses an exact measurement, at most. A smooth field cannot follow rough data. */
    double largestMiss(double[] field, List<Model> models) {
        return measured.stream()
                .filter(own -> own.sdLog10 == 0)
                .mapToDouble(own -> {
                    FieldCells.Location at = cells.location(own.cell);
                    double median = definition.median(models.get(at.stage()), at.element());
                    return Math.abs(Math.log10(median) + definition.sdLog10() * field[own.cell] - own.log10Value);
                })
                .max()
                .orElse(0);
    }

    /** The factor on the property in each element of a stage, from the {@link #conditioned} field. */
    public double[] factors(double[] field, int stage, Model model) {
        int[] own = cells.ofStage(stage);
        double exponent = definition.sdLog10() * Math.log(10);
        boolean[] inRock = new boolean[model.rocks().size()];
        IntStream.range(0, inRock.length)
                .forEach(rock -> inRock[rock] = definition.liesIn(model.rocks().get(rock)));
        double[] factors = new double[own.length];
        Arrays.setAll(
                factors,
                element -> own[element] != FieldCells.NONE
                                && inRock[model.mesh().elements().get(element).rock()]
                        ? Math.exp(exponent * field[own[element]])
                        : 1);
        return factors;
    }

    private synchronized SequentialSimulation simulation() {
        if (simulation == null) {
            simulation = new SequentialSimulation(points, definition.covariance());
        }
        return simulation;
    }

    private synchronized SimpleKriging kriging() {
        if (kriging == null) {
            kriging = new SimpleKriging(
                    measured.stream().map(each -> points[each.cell]).toArray(double[][]::new),
                    measured.stream()
                            .mapToDouble(each -> Math.pow(each.sdLog10 / definition.sdLog10(), 2))
                            .toArray(),
                    definition.covariance());
        }
        return kriging;
    }
}
