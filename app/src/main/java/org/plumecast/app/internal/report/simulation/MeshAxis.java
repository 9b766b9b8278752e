package org.plumecast.app.internal.report.simulation;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.plumecast.app.internal.report.page.Axis;

/** Divides one direction of a mesh into bands, each of one or more neighbouring planes of element centres. */
final class MeshAxis {
    private final String name;
    private final double[] coordinates;

    /** The distinct coordinates, ascending. */
    private final double[] planes;

    private final double[] faces;
    private int planesInBand = 1;

    /**
     * Each array has a value for every element of the mesh.
     *
     * @param low the elements' lower faces; where they are NaN, a face lies midway between two centres
     */
    MeshAxis(String name, int[] elements, double[] coordinates, double[] low, double[] high) {
        this.name = name;
        this.coordinates = coordinates;
        planes = IntStream.of(elements)
                .mapToDouble(this::coordinate)
                .sorted()
                .distinct()
                .toArray();
        int count = planes.length;
        faces = new double[count + 1];
        for (int i = 1; i < count; i++) {
            faces[i] = (planes[i - 1] + planes[i]) / 2;
        }
        faces[0] = count == 1 ? planes[0] : 2 * planes[0] - faces[1];
        faces[count] = 2 * planes[count - 1] - faces[count - 1];
        for (int element : elements) {
            if (Double.isFinite(low[element] + high[element])) {
                faces[plane(element)] = low[element];
                faces[plane(element) + 1] = high[element];
            }
        }
    }

    /** A blank is zero, as in a deck. */
    double coordinate(int element) {
        return Double.isNaN(coordinates[element]) ? 0 : coordinates[element] + 0.0;
    }

    private int plane(int element) {
        return Arrays.binarySearch(planes, coordinate(element));
    }

    String name() {
        return name;
    }

    int bands() {
        return (planes.length + planesInBand - 1) / planesInBand;
    }

    int band(int element) {
        return plane(element) / planesInBand;
    }

    boolean isCoarsened() {
        return planesInBand > 1;
    }

    void coarsenTo(int mostBands) {
        planesInBand = Math.max(planesInBand, (planes.length + mostBands - 1) / mostBands);
    }

    double[] edges() {
        return IntStream.rangeClosed(0, bands())
                .mapToDouble(band -> faces[Math.min(planes.length, band * planesInBand)])
                .toArray();
    }

    double[] centres() {
        return IntStream.range(0, bands())
                .mapToDouble(band -> planes[band * planesInBand] / 2
                        + planes[Math.min(planes.length, (band + 1) * planesInBand) - 1] / 2)
                .toArray();
    }

    /** Logarithmic where the bands grow as they do around a well: half of them lie in the first twentieth. */
    Axis axis() {
        double last = faces[planes.length];
        boolean graded = planes[0] > 0 && faces[0] > -planes[0] && planes[planes.length / 2] < last / 20;
        Axis axis = new Axis(name);
        return graded ? axis.logFrom(planes[0]) : axis.fitted(faces[0], last);
    }
}
