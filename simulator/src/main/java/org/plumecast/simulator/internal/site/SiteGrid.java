package org.plumecast.simulator.internal.site;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.plumecast.simulator.internal.mesh.Lattice;
import org.plumecast.simulator.internal.mesh.MapFrame;

/**
 * A site's grid.
 *
 * @param faces along x, y and z, each ascending, m; z is elevation
 */
public record SiteGrid(List<List<Double>> faces, MapFrame map) implements Serializable {
    public SiteGrid {
        faces = faces.stream().map(List::copyOf).toList();
    }

    public int count(int axis) {
        return faces.get(axis).size() - 1;
    }

    public Span span(int axis) {
        return new Span(faces.get(axis).get(0), faces.get(axis).get(count(axis)));
    }

    /** The least width of any cell along any axis, m. */
    public double narrowestCell() {
        return faces.stream()
                .flatMapToDouble(
                        axis -> IntStream.range(1, axis.size()).mapToDouble(i -> axis.get(i) - axis.get(i - 1)))
                .min()
                .orElseThrow();
    }

    /** Whether the regional head is held on the two sides across x or y. */
    public boolean isOpen(int axis) {
        return count(axis) > 1;
    }

    /** Of a mesh whose first elements are the cells, in their order, and which has so many more for its boundaries. */
    Lattice lattice(int boundaries) {
        int size = count(0) * count(1) * count(2);
        int[] cells = new int[size + boundaries];
        Arrays.setAll(cells, element -> element < size ? element : Lattice.NONE);
        return new Lattice(
                faces.stream()
                        .map(axis ->
                                axis.stream().mapToDouble(Double::doubleValue).toArray())
                        .toArray(double[][]::new),
                false,
                cells);
    }
}
