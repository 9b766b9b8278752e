package org.plumecast.inversion.internal.method;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.plumecast.ensemble.internal.algebra.Matrices;
import org.plumecast.ensemble.internal.analysis.Analysis;
import org.plumecast.ensemble.internal.analysis.Findings;
import org.plumecast.ensemble.internal.analysis.Setting;
import org.plumecast.ensemble.internal.field.Covariance;
import org.plumecast.ensemble.internal.field.FieldDefinition;
import org.plumecast.ensemble.internal.field.RandomField;
import org.plumecast.ensemble.internal.field.StudyFields;
import org.plumecast.ensemble.internal.map.WithFields;
import org.plumecast.ensemble.internal.run.BatchEvaluator;
import org.plumecast.ensemble.internal.run.OutputLayout;
import org.plumecast.ensemble.internal.run.Realisation;
import org.plumecast.ensemble.internal.run.RunRequest;
import org.plumecast.ensemble.internal.run.RunResult;
import org.plumecast.ensemble.internal.run.RunStatistics;
import org.plumecast.ensemble.internal.sampling.ParameterSpace;
import org.plumecast.inversion.internal.observation.Observations;
import org.plumecast.simulator.internal.deck.DeckReader;
import org.plumecast.simulator.internal.mesh.Element;
import org.plumecast.simulator.internal.mesh.Mesh;
import org.plumecast.simulator.internal.model.CellFactors;
import org.plumecast.simulator.internal.model.Model;

/** A field on a square grid, seen through noisy means over squares of cells, with its exact posterior. */
final class LinearField implements BatchEvaluator {
    final RandomField field;
    final Setting setting;
    final double[] observed;
    final double[] mean;
    final double[] sd;
    private final int[][] seen;

    /**
     * Every other datum is of one cell.
     *
     * @param length of the exponential covariance, in cells; also the side of a square
     */
    LinearField(int side, int length, int data, double error, long seed) {
        double[] centres = Matrices.of(side, i -> i);
        StudyFields fields = StudyFields.of(
                List.of(new FieldDefinition(
                        "k",
                        CellFactors.Property.PERMEABILITY,
                        List.of(),
                        1,
                        Covariance.EXPONENTIAL,
                        Collections.nCopies(3, (double) length),
                        List.of())),
                List.of(grid(centres, centres, new double[1])));
        field = fields.all().get(0);
        setting = Fixtures.setting(
                new OutputLayout(IntStream.range(0, data)
                        .mapToObj(k -> new OutputLayout.Series("y" + k, "", List.of(0.0)))
                        .toList()),
                seed,
                new ParameterSpace(List.of(), List.of(), fields));
        Random random = new Random(new SplittableRandom(seed).nextLong());
        seen = IntStream.range(0, data)
                .mapToObj(k -> {
                    int width = k % 2 == 0 ? 1 : length;
                    int corner = random.nextInt(side - width + 1) * side + random.nextInt(side - width + 1);
                    return IntStream.range(0, width * width)
                            .map(i -> corner + i / width * side + i % width)
                            .toArray();
                })
                .toArray(int[][]::new);
        observed = Fixtures.noisy(
                simulate(field.scores(new Realisation.Seeded(random.nextLong()))), error, random.nextLong());
        double[][] withCells = Matrices.of(
                data,
                field.size(),
                (k, cell) -> Matrices.sum(
                                seen[k].length,
                                i -> Math.exp(-Math.sqrt(Math.pow(cell / side - seen[k][i] / side, 2)
                                                + Math.pow(cell % side - seen[k][i] % side, 2))
                                        / length))
                        / seen[k].length);
        double[][] amongData = Arrays.stream(withCells).map(this::simulate).toArray(double[][]::new);
        double[][] inverse = MatrixUtils.inverse(MatrixUtils.createRealMatrix(
                        Matrices.of(data, data, (k, l) -> amongData[k][l] + (k == l ? error * error : 0))))
                .getData();
        mean = new double[field.size()];
        sd = new double[field.size()];
        for (int cell = 0; cell < mean.length; cell++) {
            double[] own = Matrices.column(withCells, cell);
            double[] gain = Matrices.times(inverse, own);
            mean[cell] = Matrices.dot(gain, observed);
            sd[cell] = Math.sqrt(1 - Matrices.dot(gain, own));
        }
    }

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

    private double[] simulate(double[] cells) {
        return Matrices.of(seen.length, k -> Matrices.sum(seen[k].length, i -> cells[seen[k][i]]) / seen[k].length);
    }

    @Override
    public void evaluate(List<RunRequest> requests, ObjIntConsumer<RunResult> consumer) {
        for (int i = 0; i < requests.size(); i++) {
            consumer.accept(
                    new RunResult.Finished(
                            simulate(field.scores(requests.get(i).fields().get(0))),
                            new double[0][],
                            new double[0][],
                            RunStatistics.NONE),
                    i);
        }
    }

    Observations observations(double error) {
        return Fixtures.observed(setting.outputs(), observed, error, -Fixtures.OPEN);
    }

    /** With the table of the field's mean and spread. */
    Findings fit(Analysis analysis) {
        return Fixtures.run(
                new WithFields(analysis, values -> List.of(field.cells().model(0))), setting, this);
    }

    /** In posterior standard deviations, as a root mean square over the cells. */
    double errorOfMeans(Findings fit) {
        double[] found = Fixtures.column(fit, "fields", "mean_log10");
        return Matrices.norm(Matrices.of(found.length, cell -> (found[cell] - mean[cell]) / sd[cell]))
                / Math.sqrt(found.length);
    }

    /** As a share of the exact one, and a root mean square over the cells. */
    double errorOfSpread(Findings fit) {
        double[] found = Fixtures.column(fit, "fields", "sd_log10");
        return Matrices.norm(Matrices.of(found.length, cell -> found[cell] / sd[cell] - 1)) / Math.sqrt(found.length);
    }
}
