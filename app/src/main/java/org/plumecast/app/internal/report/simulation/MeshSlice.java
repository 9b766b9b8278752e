package org.plumecast.app.internal.report.simulation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.plumecast.app.internal.report.page.Selection;
import org.plumecast.app.internal.report.page.TextFormat;
import org.plumecast.app.internal.report.simulation.StoredRun.Printout;

/** The part of a mesh that is drawn: a line of elements, or a plane of them. */
final class MeshSlice {
    /** The columns of cells.csv that it needs. */
    static final List<String> COLUMNS =
            List.of("x", "y", "z", "active", "volume", "x_min", "x_max", "y_min", "y_max", "z_min", "z_max");

    private static final int MOST_CELLS = 8_000;
    private static final int MOST_POINTS = 1_000;
    private static final double BOUNDARY_VOLUME = 1e20;

    /** A mesh that fills less than this share of the lattice of its centres is not a lattice. */
    private static final double LEAST_FILL = 0.1;

    /** One for a line; for a plane, the horizontal one and then the vertical. */
    private final List<MeshAxis> rulers = new ArrayList<>();

    private final List<String> remarks = new ArrayList<>();
    private int[] elements;

    /** @param interest of each element; a slice of a 3-D mesh passes through the greatest */
    MeshSlice(Printout cells, boolean radial, double[] interest) {
        double[] active = cells.column("active");
        double[] volume = cells.column("volume");
        elements = IntStream.range(0, active.length).toArray();
        keep(
                i -> active[i] == 1 && volume[i] < BOUNDARY_VOLUME,
                "Inactive elements, and those of huge volume, stand for a boundary and are left out.");
        for (String direction : List.of("x", "y", "z")) {
            MeshAxis ruler = new MeshAxis(
                    (radial && direction.equals("x") ? "Radius" : direction) + " (m)",
                    elements,
                    cells.column(direction),
                    cells.column(direction + "_min"),
                    cells.column(direction + "_max"));
            if (ruler.bands() > 1) {
                rulers.add(ruler);
            }
        }
        Map<List<Double>, List<Integer>> centres =
                IntStream.of(elements).boxed().collect(Collectors.groupingBy(this::centre));
        if (centres.values().stream().anyMatch(sharing -> sharing.size() > Math.max(1, elements.length / 2))
                || rulers.isEmpty()) {
            byNumber(active.length);
        } else {
            Set<Integer> firsts =
                    centres.values().stream().map(sharing -> sharing.get(0)).collect(Collectors.toSet());
            keep(
                    firsts::contains,
                    "Where elements share a centre, as a fracture does with its matrix blocks, the first is drawn.");
            fit(interest);
        }
        if (rulers.size() == 1) {
            across().coarsenTo(MOST_POINTS);
        }
        if (rulers.stream().anyMatch(MeshAxis::isCoarsened)) {
            remarks.add("Neighbouring elements are drawn as one, with their mean value, which lowers sharp peaks.");
        }
    }

    private List<Double> centre(int element) {
        return rulers.stream().map(ruler -> ruler.coordinate(element)).toList();
    }

    /** A test that no element passes is not applied. */
    private void keep(IntPredicate test, String remark) {
        int[] kept = IntStream.of(elements).filter(test).toArray();
        if (kept.length > 0 && kept.length < elements.length) {
            elements = kept;
            remarks.add(remark);
        }
    }

    private void byNumber(int count) {
        double[] unknown = new double[count];
        Arrays.fill(unknown, Double.NaN);
        double[] numbers = IntStream.rangeClosed(1, count).asDoubleStream().toArray();
        rulers.clear();
        rulers.add(new MeshAxis("Element, in the mesh's order", elements, numbers, unknown, unknown));
        if (elements.length > 1) {
            remarks.add("The mesh gives too few coordinates to place its elements, so they are drawn in their order.");
        }
    }

    private void fit(double[] interest) {
        double lattice = rulers.stream().mapToDouble(MeshAxis::bands).reduce(1, (a, b) -> a * b);
        if (elements.length < LEAST_FILL * lattice) {
            int bands = (int) Math.ceil(Math.pow(elements.length, 1.0 / rulers.size()));
            rulers.forEach(ruler -> ruler.coarsenTo(bands));
            remarks.add("The centres do not lie on a grid, so the rectangles are not the elements' shapes.");
        }
        if (rulers.size() == 3) {
            // Across the direction with the fewest planes; y where they tie, which leaves a vertical section.
            MeshAxis cut = Stream.of(1, 0, 2)
                    .map(rulers::get)
                    .min(Comparator.comparingInt(MeshAxis::bands))
                    .orElseThrow();
            rulers.remove(cut);
            int peak = IntStream.of(elements)
                    .reduce((a, b) -> interest[b] > interest[a] ? b : a)
                    .orElseThrow();
            int band = interest[peak] > 0
                    ? cut.band(peak)
                    : IntStream.of(elements).map(cut::band).sorted().toArray()[elements.length / 2];
            keep(
                    i -> cut.band(i) == band,
                    "This is one slice of the 3-D mesh, at " + cut.name().charAt(0) + " = "
                            + TextFormat.number(cut.centres()[band], 7) + " m"
                            + (interest[peak] > 0 ? ", through the highest concentration in water at the end." : "."));
        }
        while (isMap() && size() > MOST_CELLS) {
            MeshAxis finer = Collections.max(rulers, Comparator.comparingInt(MeshAxis::bands));
            finer.coarsenTo(finer.bands() - 1);
        }
    }

    boolean isMap() {
        return rulers.size() == 2;
    }

    MeshAxis across() {
        return rulers.get(0);
    }

    MeshAxis up() {
        return Selection.last(rulers);
    }

    /** The number of values in a picture. */
    long size() {
        return (long) across().bands() * (isMap() ? up().bands() : 1);
    }

    /** How the pictures differ from the mesh. */
    List<String> remarks() {
        return remarks;
    }

    /** From a value for each element of the mesh, one for each point or cell, row by row. NaN where there is no element. */
    double[] picture(double[] values) {
        double[] means = new double[(int) size()];
        int[] counts = new int[means.length];
        for (int element : elements) {
            int cell = across().band(element) + (isMap() ? up().band(element) * across().bands() : 0);
            means[cell] += values[element];
            counts[cell]++;
        }
        Arrays.setAll(means, cell -> means[cell] / counts[cell]);
        return means;
    }
}
