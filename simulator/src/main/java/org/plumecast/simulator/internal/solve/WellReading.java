package org.plumecast.simulator.internal.solve;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.plumecast.simulator.internal.mesh.Lattice;
import org.plumecast.simulator.internal.model.Landmarks;
import org.plumecast.simulator.internal.model.Model;

/**
 * Reads a quantity in a well. Each layer of the screen counts by the water that it would yield: its length times its
 * permeability to water. Between the columns of cells around the well, values are interpolated.
 */
public final class WellReading {
    /** A cell that yields nothing still counts this much, so that a dry well reads the soil's moisture. */
    private static final double DRY = 1e-30;

    private final Model model;
    private final Lattice lattice;
    private final Quantity quantity;
    private final int[] layers;
    private final double[] lengths;
    private final List<Lattice.ColumnWeight> columns;
    private final List<Row> rows = new ArrayList<>();

    /**
     * Four columns in a line, with the well between the middle two.
     *
     * @param sag by how much a curvature of one puts the value at the well below the straight line, times its weight
     */
    private record Row(int[] bottoms, double[] centres, double sag) {}

    /** The model's mesh must be a site's. */
    public WellReading(Model model, Landmarks.Screen screen, Quantity quantity) {
        this.model = model;
        this.quantity = quantity;
        lattice = model.mesh().lattice();
        columns = lattice.columnsAround(screen.x(), screen.y(), quantity == Quantity.HEAD);
        layers = IntStream.range(0, lattice.count(2))
                .filter(layer -> screen.lengthIn(lattice, layer) > 0)
                .toArray();
        lengths = Arrays.stream(layers)
                .mapToDouble(layer -> screen.lengthIn(lattice, layer))
                .toArray();
        if (quantity == Quantity.CVOCAQ) {
            for (Lattice.ColumnWeight column : columns) {
                addRow(column, 0, screen.x());
                addRow(column, 1, screen.y());
            }
        }
    }

    /** A plume is smooth only within one soil. */
    private void addRow(Lattice.ColumnWeight column, int axis, double position) {
        int first = lattice.centreBelow(axis, position) - 1;
        if (first < 0 || first + 3 >= lattice.count(axis)) {
            return;
        }
        int start = column.bottom() + (first - lattice.index(column.bottom(), axis)) * lattice.stride(axis);
        int[] bottoms =
                IntStream.range(0, 4).map(i -> start + i * lattice.stride(axis)).toArray();
        double[] centres = IntStream.range(0, 4)
                .mapToDouble(i -> lattice.centre(axis, first + i))
                .toArray();
        boolean oneSoil = Arrays.stream(layers)
                .allMatch(layer ->
                        Arrays.stream(bottoms).allMatch(bottom -> rock(bottom + layer) == rock(start + layer)));
        if (oneSoil) {
            rows.add(
                    new Row(bottoms, centres, column.weight() * (position - centres[1]) * (centres[2] - position) / 2));
        }
    }

    private int rock(int cell) {
        return model.mesh().elements().get(lattice.elementIn(cell)).rock();
    }

    /**
     * For a concentration the columns too count by their yield, so that a clay beside the well does not dilute it. And
     * since a straight line cuts off a plume's crest and fills in its flanks, the line is bent by the curvature.
     */
    public double read(Snapshot run) {
        double sum = 0;
        double weights = 0;
        for (Lattice.ColumnWeight column : columns) {
            double weight = column.weight() * (quantity == Quantity.CVOCAQ ? yieldOf(run, column.bottom()) : 1);
            sum += weight * inColumn(run, column.bottom());
            weights += weight;
        }
        double straight = sum / weights;
        double sag =
                rows.stream().mapToDouble(row -> row.sag * curvature(run, row)).sum();
        return rows.isEmpty() ? straight : Math.max(0, straight - sag);
    }

    /** The harmonic mean of that on either hand, and none where they differ in sign, as at a sharp edge. */
    private double curvature(Snapshot run, Row row) {
        double[] values = Arrays.stream(row.bottoms)
                .mapToDouble(bottom -> inColumn(run, bottom))
                .toArray();
        double[] x = row.centres;
        double[] slopes = IntStream.range(0, 3)
                .mapToDouble(i -> (values[i + 1] - values[i]) / (x[i + 1] - x[i]))
                .toArray();
        double before = 2 * (slopes[1] - slopes[0]) / (x[2] - x[0]);
        double after = 2 * (slopes[2] - slopes[1]) / (x[3] - x[1]);
        return before * after > 0 ? 2 * before * after / (before + after) : 0;
    }

    private double inColumn(Snapshot run, int bottom) {
        double carried = 0;
        for (int k = 0; k < layers.length; k++) {
            carried += yieldOf(run, bottom, k) * run.value(quantity, lattice.elementIn(bottom + layers[k]));
        }
        return carried / yieldOf(run, bottom);
    }

    private double yieldOf(Snapshot run, int bottom) {
        double sum = 0;
        for (int k = 0; k < layers.length; k++) {
            sum += yieldOf(run, bottom, k);
        }
        return sum;
    }

    private double yieldOf(Snapshot run, int bottom, int k) {
        int element = lattice.elementIn(bottom + layers[k]);
        return lengths[k] * model.permeability(element, 0) * mobileWater(run, element);
    }

    /** The relative permeability to water, which is never quite zero here. */
    public static double mobileWater(Snapshot run, int element) {
        return run.value(Quantity.KRAQ, element) + DRY;
    }
}
