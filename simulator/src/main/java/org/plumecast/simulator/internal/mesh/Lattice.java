package org.plumecast.simulator.internal.mesh;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Where the elements of a mesh lie on a rectilinear or radial grid. Axis 0 is x or the radius, 1 is y and 2 is z. A
 * grid cell may hold no element, and an element that stands for a boundary lies in no cell.
 */
public final class Lattice implements Serializable {
    public static final int AXES = 3;

    /** In place of an element or a cell, where there is none. */
    public static final int NONE = -1;

    private static final long serialVersionUID = 1L;

    private final double[][] faces;
    private final boolean radial;
    private final int[] elements;
    private final int[] cells;

    /**
     * @param faces of each axis, ascending, m
     * @param cells of each element of the mesh: its {@link #cell(int, int, int)}, or {@link #NONE}
     */
    public Lattice(double[][] faces, boolean radial, int[] cells) {
        this.faces = faces;
        this.radial = radial;
        this.cells = cells;
        elements = new int[count(0) * count(1) * count(2)];
        Arrays.fill(elements, NONE);
        for (int element = 0; element < cells.length; element++) {
            if (cells[element] != NONE) {
                elements[cells[element]] = element;
            }
        }
    }

    public boolean radial() {
        return radial;
    }

    /** Of all cells, with or without an element. */
    public int size() {
        return elements.length;
    }

    /** Of the cells along an axis. */
    public int count(int axis) {
        return faces[axis].length - 1;
    }

    /** By how much a cell's number grows from one to the next along an axis. */
    public int stride(int axis) {
        return axis == 2 ? 1 : axis == 1 ? count(2) : count(1) * count(2);
    }

    public int cell(int i, int j, int k) {
        return (i * count(1) + j) * count(2) + k;
    }

    /** A cell's place along an axis, from 0. */
    public int index(int cell, int axis) {
        return cell / stride(axis) % count(axis);
    }

    public int cellOf(int element) {
        return cells[element];
    }

    public int elementIn(int cell) {
        return elements[cell];
    }

    /** The lower face of the cells with this index; with the index {@link #count}, the last face. */
    public double face(int axis, int index) {
        return faces[axis][index];
    }

    public double centre(int axis, int index) {
        return (faces[axis][index] + faces[axis][index + 1]) / 2;
    }

    public double width(int axis, int index) {
        return faces[axis][index + 1] - faces[axis][index];
    }

    /** The extent of a cell. A ring has none along y, and none inside the axis. */
    public CellBox box(int cell) {
        int i = index(cell, 0);
        int j = index(cell, 1);
        int k = index(cell, 2);
        return radial
                ? new CellBox(Math.max(0, faces[0][i]), faces[0][i + 1], 0, 0, faces[2][k], faces[2][k + 1])
                : new CellBox(faces[0][i], faces[0][i + 1], faces[1][j], faces[1][j + 1], faces[2][k], faces[2][k + 1]);
    }

    /** How much of the range from one position to another lies in the cells with this index, m. */
    public double overlap(int axis, int index, double from, double to) {
        return Math.max(0, Math.min(to, faces[axis][index + 1]) - Math.max(from, faces[axis][index]));
    }

    /** Whether a position lies between the first and the last face, give or take round-off. */
    public boolean spans(int axis, double position) {
        double first = faces[axis][0];
        double last = faces[axis][count(axis)];
        double slack = 1e-6 * (last - first);
        return position >= first - slack && position <= last + slack;
    }

    /** The index of the cells that hold a position, or of the nearest. A face belongs to the cells below it. */
    public int indexAt(int axis, double position) {
        int found = Arrays.binarySearch(faces[axis], position);
        return Math.max(0, Math.min(count(axis) - 1, (found >= 0 ? found : ~found) - 1));
    }

    /**
     * A column of cells, and its weight in a value at some point of the plan.
     *
     * @param bottom the column's lowest cell; the others follow it in number
     */
    public record ColumnWeight(int bottom, double weight) {}

    /**
     * The columns that interpolate linearly between their centres to a point. Those without weight are left out.
     *
     * @param extrapolate whether the line goes on beyond the outermost centres; else the nearest counts alone
     */
    public List<ColumnWeight> columnsAround(double x, double y, boolean extrapolate) {
        int i = centreBelow(0, x);
        int j = centreBelow(1, y);
        double alongX = shareOfNext(0, i, x, extrapolate);
        double alongY = shareOfNext(1, j, y, extrapolate);
        return Stream.of(
                        new ColumnWeight(cell(i, j, 0), (1 - alongX) * (1 - alongY)),
                        new ColumnWeight(cell(i + 1, j, 0), alongX * (1 - alongY)),
                        new ColumnWeight(cell(i, j + 1, 0), (1 - alongX) * alongY),
                        new ColumnWeight(cell(i + 1, j + 1, 0), alongX * alongY))
                .filter(column -> column.weight() != 0)
                .toList();
    }

    /** The first of the two cells along an axis between whose centres a position lies, or of the nearest two. */
    public int centreBelow(int axis, double position) {
        int index = indexAt(axis, position);
        return Math.max(0, Math.min(count(axis) - 2, position < centre(axis, index) ? index - 1 : index));
    }

    private double shareOfNext(int axis, int index, double position, boolean extrapolate) {
        if (count(axis) == 1) {
            return 0;
        }
        double share = (position - centre(axis, index)) / (centre(axis, index + 1) - centre(axis, index));
        return extrapolate ? share : Math.max(0, Math.min(1, share));
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Lattice lattice
                && radial == lattice.radial
                && Arrays.deepEquals(faces, lattice.faces)
                && Arrays.equals(cells, lattice.cells);
    }

    @Override
    public int hashCode() {
        return Arrays.deepHashCode(faces);
    }
}
