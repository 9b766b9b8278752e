package org.plumecast.ensemble.internal.field;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.plumecast.ensemble.internal.algebra.Matrices;
import org.plumecast.ensemble.internal.analysis.SortedSample;
import org.plumecast.ensemble.internal.field.FieldDefinition.PointValue;
import org.plumecast.simulator.internal.deck.DeckReader;
import org.plumecast.simulator.internal.mesh.Element;
import org.plumecast.simulator.internal.mesh.Mesh;
import org.plumecast.simulator.internal.model.CellFactors;
import org.plumecast.simulator.internal.model.Model;

class RandomFieldTest {
    private static final List<Double> LENGTHS = List.of(12.0, 5.0, 1.5);

    /** Uneven along x and z. */
    private static final Model GRID = grid(
            Matrices.of(24, i -> i + 0.06 * i * i),
            Matrices.of(14, j -> 1.25 * j),
            Matrices.of(5, k -> 0.3 * k + 0.05 * k * k));

    /** A model that has only the elements of a grid with these centres. */
    private static Model grid(double[] xs, double[] ys, double[] zs) {
        List<Element> elements = new ArrayList<>();
        for (double x : xs) {
            for (double y : ys) {
                for (double z : zs) {
                    elements.add(new Element("c" + elements.size(), 0, 1, x, y, z));
                }
            }
        }
        return DeckReader.read(Path.of("../samples/tce-column/1-spill.dat"))
                .model()
                .withMesh(new Mesh(elements, List.of()));
    }

    private static RandomField field(Covariance covariance, PointValue... data) {
        return new RandomField(
                new FieldDefinition(
                        "k", CellFactors.Property.PERMEABILITY, List.of(), 0.5, covariance, LENGTHS, List.of(data)),
                new FieldCells(List.of(GRID)));
    }

    private static double distance(int first, int second) {
        List<Element> all = GRID.mesh().elements();
        return Matrices.norm(Matrices.of(
                3, axis -> (all.get(first).centre(axis) - all.get(second).centre(axis)) / LENGTHS.get(axis)));
    }

    /** Written out again, as the manual has them. */
    private static double stated(Covariance covariance, double h) {
        return covariance == Covariance.EXPONENTIAL
                ? Math.exp(-h)
                : covariance == Covariance.GAUSSIAN ? Math.exp(-h * h) : h > 1 ? 0 : 1 - h * (3 - h * h) / 2;
    }

    private static double[][] log10Factors(RandomField field, int count) {
        return IntStream.range(0, count)
                .mapToObj(run -> field.factors(
                        field.conditioned(field.scores(StudyFields.draw(field, 7, run)), List.of(GRID)), 0, GRID))
                .map(factors -> Arrays.stream(factors).map(Math::log10).toArray())
                .toArray(double[][]::new);
    }

    @ParameterizedTest
    @EnumSource(Covariance.class)
    void realisationsHaveTheStatedVarianceAndVariogram(Covariance covariance) {
        RandomField field = field(covariance);
        double[][] drawn = log10Factors(field, 300);
        assertWithinSamplingError(0, drawn, own -> Arrays.stream(own).average().orElseThrow());
        assertWithinSamplingError(0.25, drawn, own -> Matrices.dot(own, own) / own.length);
        // One, two and four cells apart along x, y and z.
        for (int lag : new int[] {70, 140, 280, 5, 10, 20, 1, 2, 4}) {
            int pairs = field.size() - lag;
            double expected = 0.25 * Matrices.sum(pairs, i -> 1 - stated(covariance, distance(i, i + lag))) / pairs;
            assertWithinSamplingError(
                    expected, drawn, own -> Matrices.sum(pairs, i -> Math.pow(own[i] - own[i + lag], 2)) / (2 * pairs));
        }
        // Free of sampling error: the covariance that the simulation implies.
        for (int cell = 0; cell < field.size(); cell += 97) {
            int own = cell;
            double[] implied = field.covarianceTimes(Matrices.of(field.size(), i -> i == own ? 1 : 0));
            assertEquals(1, implied[cell], 0.02);
            assertArrayEquals(Matrices.of(implied.length, i -> stated(covariance, distance(own, i))), implied, 0.07);
        }
    }

    private static void assertWithinSamplingError(
            double expected, double[][] drawn, ToDoubleFunction<double[]> statistic) {
        SortedSample sample =
                new SortedSample(Arrays.stream(drawn).mapToDouble(statistic).toArray());
        assertEquals(expected, sample.mean(), 3.5 * sample.sd() / Math.sqrt(drawn.length));
    }

    @Test
    void dataAreHonouredAsSimpleKrigingHasIt() {
        double median = GRID.rocks().get(0).permeability(0);
        for (double error : new double[] {0, 0.25}) {
            double[][] drawn =
                    log10Factors(field(Covariance.EXPONENTIAL, new PointValue("c800", 10 * median, error)), 500);
            double gain = 0.25 / (0.25 + error * error);
            for (int cell : new int[] {800, 801, 870, 1500}) {
                double correlation = Math.exp(-distance(800, cell));
                double variance = 0.25 * (1 - gain * correlation * correlation);
                if (variance == 0) {
                    assertArrayEquals(Matrices.of(drawn.length, run -> 1), Matrices.column(drawn, cell), 1e-5);
                } else {
                    assertWithinSamplingError(gain * correlation, drawn, own -> own[cell]);
                    assertWithinSamplingError(variance, drawn, own -> Math.pow(own[cell] - gain * correlation, 2));
                }
            }
        }
    }

    @Test
    void theNearestForerunnersAreThoseOfAFullSearch() {
        Random random = new Random(3);
        // Whole coordinates give many ties, and points that coincide.
        double[][] points = Matrices.of(600, 3, (i, axis) -> random.nextInt(axis == 2 ? 3 : 15));
        NearestPoints search = new NearestPoints(points);
        for (int limit = 0; limit < points.length; limit += 7) {
            double[] place = points[limit];
            int[] expected = IntStream.range(0, limit)
                    .boxed()
                    .sorted(Comparator.comparingDouble(i -> NearestPoints.squaredDistance(place, points[i])))
                    .limit(20)
                    .mapToInt(i -> i)
                    .toArray();
            assertArrayEquals(expected, search.to(place, 20, limit));
        }
    }
}
