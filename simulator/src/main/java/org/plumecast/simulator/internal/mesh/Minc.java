package org.plumecast.simulator.internal.mesh;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.solvers.BisectionSolver;
import org.plumecast.simulator.internal.text.Refusal;

/**
 * Multiple interacting continua (Pruess and Narasimhan, 1985): each active element becomes its fractures and a nest
 * of matrix shells. The share of the matrix within a distance x of a fracture is 1 - product of (1 - 2 x / spacing).
 *
 * @param spacings of one, two or three sets of fractures, m
 * @param fractions of the volume, from the fractures inwards; they add up to 1
 */
public record Minc(List<Double> spacings, List<Double> fractions, MatrixFlow matrixFlow) {
    public static final int MOST_CONTINUA = 35;

    /** Along which of the primary connections the matrix blocks are joined too. */
    public enum MatrixFlow {
        NONE,
        /** Those steeper than 45 degrees. */
        VERTICAL,
        ALL
    }

    /** Of a part of an element: continuum 0 is its fractures. */
    public static String name(String primary, int continuum) {
        return (continuum == 0 ? ' ' : Grid.counter(continuum)) + primary.substring(1);
    }

    /** Whether a mesh is the result of this process. */
    public static boolean isPartitioned(Mesh mesh) {
        return mesh.connections().stream().anyMatch(c -> {
            String first = mesh.elements().get(c.first()).name();
            return c.firstDistance() == 0
                    && first.equals(name(first, 0))
                    && mesh.elements().get(c.second()).name().equals(name(first, 1));
        });
    }

    /** @throws Refusal where two elements would get the same name */
    public Grid partition(Grid primary) {
        Mesh mesh = primary.mesh();
        int active = mesh.countActive();
        int continua = fractions.size();
        Refusal.unless(
                (long) active * (continua - 1) + mesh.elements().size() <= MeshLimits.ELEMENTS,
                MeshLimits.TOO_MANY_ELEMENTS);
        List<Element> elements = new ArrayList<>();
        Map<String, String> origins = new HashMap<>();
        Map<String, CellBox> cells = new HashMap<>();
        for (int i = 0; i < mesh.elements().size(); i++) {
            Element whole = mesh.elements().get(i);
            List<Element> parts = i < active ? parts(whole) : List.of(whole);
            for (Element part : parts) {
                String other = origins.put(part.name(), whole.name());
                if (other != null) {
                    throw new Refusal(
                            "elements \"" + other + "\" and \"" + whole.name() + "\" would both give \"" + part.name()
                                    + "\": MINC replaces the first character of a name, so the other four must differ");
                }
            }
            elements.addAll(parts);
            CellBox cell = primary.cells().get(whole.name());
            if (cell != null) {
                cells.put(parts.get(0).name(), cell);
            }
        }
        List<Connection> connections = global(mesh, active);
        double[] depths = depths();
        for (int i = 0; i < active; i++) {
            double matrix = mesh.elements().get(i).volume() * (1 - fractions.get(0));
            for (int j = 0; j + 1 < continua; j++) {
                int outer = i * continua + j;
                connections.add(new Connection(
                        outer,
                        outer + 1,
                        0,
                        nodalDistance(j, depths),
                        nodalDistance(j + 1, depths),
                        matrix * proximitySlope(depths[j]),
                        0));
            }
        }
        return new Grid(new Mesh(elements, connections), primary.shape(), cells);
    }

    /** The fractures take the rock after the element's own, and the matrix the one after that. */
    private List<Element> parts(Element whole) {
        return IntStream.range(0, fractions.size())
                .mapToObj(j -> new Element(
                        name(whole.name(), j),
                        whole.rock() + (j == 0 ? 1 : 2),
                        whole.volume() * fractions.get(j),
                        whole.x(),
                        whole.y(),
                        whole.z()))
                .toList();
    }

    private List<Connection> global(Mesh mesh, int active) {
        List<Connection> connections = new ArrayList<>();
        for (Connection c : mesh.connections()) {
            boolean matrix = matrixFlow == MatrixFlow.ALL
                    || (matrixFlow == MatrixFlow.VERTICAL && Math.abs(c.cosine()) > Math.sqrt(0.5));
            int joined = matrix && Math.min(c.first(), c.second()) < active ? fractions.size() : 1;
            for (int j = 0; j < joined; j++) {
                connections.add(new Connection(
                        index(c.first(), j, active),
                        index(c.second(), j, active),
                        c.axis(),
                        c.firstDistance(),
                        c.secondDistance(),
                        c.area(),
                        c.cosine()));
            }
            Refusal.unless(connections.size() <= MeshLimits.CONNECTIONS, MeshLimits.TOO_MANY_CONNECTIONS);
        }
        return connections;
    }

    private int index(int primary, int continuum, int active) {
        return primary < active ? primary * fractions.size() + continuum : primary + active * (fractions.size() - 1);
    }

    /** From the fractures to the face between each continuum and the next, m. */
    private double[] depths() {
        double[] depths = new double[fractions.size() - 1];
        double deepest = Collections.min(spacings) / 2;
        double within = 0;
        for (int j = 1; j < depths.length; j++) {
            within += fractions.get(j) / (1 - fractions.get(0));
            double share = within;
            depths[j] = deepest * new BisectionSolver(1e-15).solve(200, u -> proximity(u * deepest) - share, 0, 1);
        }
        return depths;
    }

    private double proximity(double depth) {
        double beyond = 1;
        for (double spacing : spacings) {
            beyond *= 1 - 2 * depth / spacing;
        }
        return 1 - beyond;
    }

    private double proximitySlope(double depth) {
        return 2 * (1 - proximity(depth)) * inverseCore(depth);
    }

    /** The sum of the inverse widths of what lies deeper than this in a matrix block, 1/m. */
    private double inverseCore(double depth) {
        return spacings.stream()
                .mapToDouble(spacing -> 1 / (spacing - 2 * depth))
                .sum();
    }

    /** The innermost is that of quasi-steady flow in a slab, a prism or a box (Warren and Root, 1963). */
    private double nodalDistance(int continuum, double[] depths) {
        if (continuum < depths.length) {
            return continuum == 0 ? 0 : (depths[continuum] - depths[continuum - 1]) / 2;
        }
        int sets = spacings.size();
        return sets / (2.0 * (sets + 2)) / inverseCore(depths[continuum - 1]);
    }
}
