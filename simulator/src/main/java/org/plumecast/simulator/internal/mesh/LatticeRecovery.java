package org.plumecast.simulator.internal.mesh;

import java.util.Arrays;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.plumecast.simulator.internal.text.Refusal;

/** Finds the grid of a mesh that was given element by element, from its centres and connections. */
final class LatticeRecovery {
    /** Centres are one where they differ by less than this share of the shortest connection along their axis. */
    private static final double SAME_CENTRE = 0.1;

    /** Past this many grid cells for each element, the centres are scattered and make no grid. */
    private static final int MOST_CELLS_PER_ELEMENT = 20;

    /** Faces of one layer whose areas differ by this factor are rings; printed areas differ by less. */
    private static final double RING_GROWTH = 1.002;

    private final Mesh mesh;
    private final BitSet inside = new BitSet();
    private final List<Connection> inner;
    private final double[][] centres = new double[Lattice.AXES][];

    /** For each axis, each element's index along it. */
    private final int[][] indices = new int[Lattice.AXES][];

    private LatticeRecovery(Mesh mesh) {
        this.mesh = mesh;
        IntStream.range(0, mesh.countActive())
                .filter(i -> mesh.elements().get(i).volume() < Mesh.BOUNDARY_VOLUME)
                .forEach(inside::set);
        inner = mesh.connections().stream()
                .filter(each -> inside.get(each.first()) && inside.get(each.second()))
                .toList();
    }

    /** @throws Refusal where the mesh is no such grid, naming elements that show it */
    static Lattice of(Mesh mesh) {
        return new LatticeRecovery(mesh).recover();
    }

    private Lattice recover() {
        Refusal.unless(!inside.isEmpty(), "every element stands for a boundary");
        double size = 1;
        for (int axis = 0; axis < Lattice.AXES; axis++) {
            sortAlong(axis);
            size *= centres[axis].length;
        }
        inner.forEach(this::requireNeighbours);
        Refusal.unless(
                size <= (double) MOST_CELLS_PER_ELEMENT * inside.cardinality(), "the centres do not lie in rows");
        int[] cells = new int[mesh.elements().size()];
        Arrays.setAll(
                cells,
                i -> inside.get(i)
                        ? (indices[0][i] * centres[1].length + indices[1][i]) * centres[2].length + indices[2][i]
                        : Lattice.NONE);
        double[][] faces = new double[Lattice.AXES][];
        Arrays.setAll(faces, this::facesAlong);
        Lattice lattice = new Lattice(faces, isRadial(), cells);
        inside.stream().forEach(element -> {
            int holder = lattice.elementIn(cells[element]);
            if (holder != element) {
                throw new Refusal(pair(element, holder) + " have the same centre");
            }
        });
        requireSingleConnections(lattice);
        return lattice;
    }

    private void sortAlong(int axis) {
        double tolerance = SAME_CENTRE
                * inner.stream()
                        .filter(each -> mesh.axisBetween(each) == axis)
                        .mapToDouble(each -> Math.abs(at(each.first(), axis) - at(each.second(), axis)))
                        .min()
                        .orElseGet(() -> inner.stream()
                                .mapToDouble(each -> each.firstDistance() + each.secondDistance())
                                .min()
                                .orElse(0));
        double[] sorted = inside.stream().mapToDouble(i -> at(i, axis)).sorted().toArray();
        int count = 0;
        for (double centre : sorted) {
            if (count == 0 || centre - sorted[count - 1] > tolerance) {
                sorted[count++] = centre;
            }
        }
        centres[axis] = Arrays.copyOf(sorted, count);
        indices[axis] = new int[mesh.elements().size()];
        inside.stream().forEach(i -> {
            int found = Arrays.binarySearch(centres[axis], at(i, axis));
            indices[axis][i] = found >= 0 ? found : ~found - 1;
        });
    }

    private void requireNeighbours(Connection connection) {
        int apart = 0;
        for (int[] along : indices) {
            apart += Math.abs(along[connection.first()] - along[connection.second()]);
        }
        if (apart != 1) {
            throw new Refusal(pair(connection.first(), connection.second())
                    + (apart == 0
                            ? " have the same centre"
                            : " are connected, but are not neighbours along x, y or z"));
        }
    }

    private void requireSingleConnections(Lattice lattice) {
        BitSet taken = new BitSet();
        for (Connection connection : inner) {
            int lower = Math.min(lattice.cellOf(connection.first()), lattice.cellOf(connection.second()));
            int face = Lattice.AXES * lower + mesh.axisBetween(connection);
            if (taken.get(face)) {
                throw new Refusal(pair(connection.first(), connection.second()) + " are connected twice");
            }
            taken.set(face);
        }
    }

    /** A face divides the gap between two centres as the nodal distances do. The outer cells are symmetric. */
    private double[] facesAlong(int axis) {
        double[] centre = centres[axis];
        int count = centre.length;
        if (count == 1) {
            double half = soleWidth(axis) / 2;
            return new double[] {centre[0] - half, centre[0] + half};
        }
        double[] faces = new double[count + 1];
        for (int i = 1; i < count; i++) {
            faces[i] = (centre[i - 1] + centre[i]) / 2;
        }
        for (Connection connection : inner) {
            int first = indices[axis][connection.first()];
            int second = indices[axis][connection.second()];
            if (first != second) {
                double share = connection.firstDistance() / (connection.firstDistance() + connection.secondDistance());
                faces[Math.max(first, second)] = centre[first] + share * (centre[second] - centre[first]);
            }
        }
        faces[0] = 2 * centre[0] - faces[1];
        faces[count] = 2 * centre[count - 1] - faces[count - 1];
        return faces;
    }

    /** Across an axis with one cell: what the volume leaves, shared equally where there are several such axes. */
    private double soleWidth(int axis) {
        int element = inside.nextSetBit(0);
        double rest = mesh.elements().get(element).volume();
        int sole = 0;
        for (int other = 0; other < Lattice.AXES; other++) {
            if (other == axis || centres[other].length == 1) {
                sole++;
            } else {
                double[] faces = facesAlong(other);
                int index = indices[other][element];
                double width = faces[index + 1] - faces[index];
                rest /= width > 0 ? width : 1;
            }
        }
        return Math.pow(rest, 1.0 / sole);
    }

    private boolean isRadial() {
        DoubleSummaryStatistics areas = inner.stream()
                .filter(each -> mesh.axisBetween(each) == 0 && indices[2][each.first()] == 0)
                .mapToDouble(Connection::area)
                .summaryStatistics();
        return centres[1].length == 1 && areas.getCount() > 1 && areas.getMax() > RING_GROWTH * areas.getMin();
    }

    private double at(int element, int axis) {
        // Adding zero turns -0.0, which sorts apart, into 0.0.
        return mesh.elements().get(element).centre(axis) + 0.0;
    }

    private String pair(int one, int other) {
        return "the elements \"" + mesh.elements().get(one).name() + "\" and \""
                + mesh.elements().get(other).name() + "\"";
    }
}
