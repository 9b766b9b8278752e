package org.plumecast.app.internal.report.map;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.plumecast.app.internal.report.stored.SitePlan;
import org.plumecast.app.internal.report.stored.StoredRow;

/** The cells on which a study's maps are drawn. An array of values has one for each cell, and NaN where no element lies. */
final class CellGrid {
    private final double[][] faces;

    private CellGrid(double[][] faces) {
        this.faces = faces;
    }

    /** Empty where the mesh has no coordinates, or is one cell. */
    static Optional<CellGrid> of(SitePlan plan) {
        double[][] faces =
                plan.layout().path("faces").valueStream().map(SitePlan::numbers).toArray(double[][]::new);
        return Optional.of(new CellGrid(faces)).filter(grid -> faces.length == 3 && grid.dimensions() > 0);
    }

    double[] faces(int axis) {
        return faces[axis];
    }

    int count(int axis) {
        return faces[axis].length - 1;
    }

    /** The number of axes with more than one cell. */
    int dimensions() {
        return (int)
                IntStream.range(0, faces.length).filter(axis -> count(axis) > 1).count();
    }

    /** Of the cells that hold a position along an axis, or of the nearest. */
    int index(int axis, double position) {
        return Raster.index(faces[axis], position);
    }

    int cell(int i, int j, int k) {
        return (i * count(1) + j) * count(2) + k;
    }

    float[] blank() {
        float[] values = new float[count(0) * count(1) * count(2)];
        Arrays.fill(values, Float.NaN);
        return values;
    }

    /** Puts a row's value in the cell of its x, y and z. Where elements share a cell, it keeps the highest. */
    void put(float[] values, StoredRow row, double value) {
        int cell = cell(index(0, row.number("x")), index(1, row.number("y")), index(2, row.number("z")));
        values[cell] = (float) higher(values[cell], value);
    }

    /** Of two values, either of which may be missing. */
    static double higher(double one, double other) {
        return one >= other || Double.isNaN(other) ? one : other;
    }

    /** The highest value in each column. */
    Raster plan(float[] values) {
        return Raster.of(faces[0], faces[1], (i, j) -> {
            double highest = Double.NaN;
            for (int k = 0; k < count(2); k++) {
                highest = higher(highest, values[cell(i, j, k)]);
            }
            return highest;
        });
    }

    Raster layer(float[] values, int layer) {
        return Raster.of(faces[0], faces[1], (i, j) -> values[cell(i, j, layer)]);
    }

    /** The sum over the cells of a share of their volume. */
    double volume(float[] values, DoubleUnaryOperator share) {
        double sum = 0;
        for (int cell = 0; cell < values.length; cell++) {
            if (!Float.isNaN(values[cell])) {
                sum += share.applyAsDouble(values[cell])
                        * width(0, cell / count(2) / count(1))
                        * width(1, cell / count(2) % count(1))
                        * width(2, cell % count(2));
            }
        }
        return sum;
    }

    private double width(int axis, int index) {
        return count(axis) == 1 ? 1 : faces[axis][index + 1] - faces[axis][index];
    }

    static DoubleStream finite(float[] values) {
        return IntStream.range(0, values.length).mapToDouble(i -> values[i]).filter(Double::isFinite);
    }
}
