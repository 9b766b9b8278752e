package org.plumecast.simulator.internal.mesh;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.math3.analysis.solvers.BisectionSolver;
import org.plumecast.simulator.internal.text.Refusal;

/**
 * Rings around a vertical axis, in layers (LBL-36400, sections 8 and 10.1).
 *
 * @param radii of the faces, ascending, m
 * @param layers their thicknesses from the top down, m
 * @param byLayers whether the elements are listed layer after layer, and not column after column
 */
public record RadialGrid(List<Double> radii, List<Double> layers, boolean byLayers) {
    public static final int MOST_RINGS = 3599;

    private static final String LAYER_GROUPS = Grid.LETTERS + "123456789";
    private static final int MOST_LAYERS = LAYER_GROUPS.length() * Grid.COUNTERS.length();

    /** Radii beyond a start whose increments grow by one factor, from the reference on, so as to reach the end. */
    public static List<Double> logarithmic(double start, double reference, int count, double end) {
        double span = (end - start) / reference;
        Refusal.unless(span > 1e-30 && span < 1e30, "no factor leads from this increment to that radius");
        double logFactor =
                new BisectionSolver(2e-14).solve(200, log -> sumOfPowers(Math.exp(log), count) - span, -100, 100);
        List<Double> radii = new ArrayList<>();
        double radius = start;
        for (int i = 1; i < count; i++) {
            radius = Math.min(end, radius + reference * Math.exp(i * logFactor));
            radii.add(radius);
        }
        radii.add(end);
        return radii;
    }

    private static double sumOfPowers(double factor, int count) {
        double sum = 0;
        for (int i = 0; i < count; i++) {
            sum = (sum + 1) * factor;
        }
        return sum;
    }

    /** @throws Refusal where the names run out */
    public Grid generate() {
        int rings = radii.size() - 1;
        Refusal.unless(rings <= MOST_RINGS, tooManyRings());
        Refusal.unless(
                layers.size() <= MOST_LAYERS,
                "the names run out after layer " + MOST_LAYERS + ", which begins with \"" + name(0, MOST_LAYERS - 1)
                        + "\"");
        Refusal.unless(rings * layers.size() <= MeshLimits.ELEMENTS, MeshLimits.TOO_MANY_ELEMENTS);
        double[] depths = Grid.faces(layers);
        Element[] elements = new Element[rings * layers.size()];
        Map<String, CellBox> cells = new HashMap<>();
        List<Connection> radial = new ArrayList<>();
        List<Connection> vertical = new ArrayList<>();
        for (int ring = 0; ring < rings; ring++) {
            double inner = radii.get(ring);
            double outer = radii.get(ring + 1);
            double base = Math.PI * (outer + inner) * (outer - inner);
            for (int layer = 0; layer < layers.size(); layer++) {
                double height = layers.get(layer);
                int here = index(ring, layer);
                CellBox cell = new CellBox(inner, outer, 0, 0, 0 - depths[layer + 1], 0 - depths[layer]);
                elements[here] = cell.element(name(ring, layer), base * height);
                cells.put(elements[here].name(), cell);
                // Two neighbours without thickness are both inactive, and no distance lies between them.
                if (ring + 1 < rings && radii.get(ring + 2) > inner) {
                    radial.add(new Connection(
                            here,
                            index(ring + 1, layer),
                            0,
                            (outer - inner) / 2,
                            (radii.get(ring + 2) - outer) / 2,
                            2 * Math.PI * outer * height,
                            0));
                }
                if (layer + 1 < layers.size() && height + layers.get(layer + 1) > 0) {
                    vertical.add(new Connection(
                            here, index(ring, layer + 1), 2, height / 2, layers.get(layer + 1) / 2, base, 1));
                }
            }
        }
        radial.addAll(vertical);
        return new Grid(new Mesh(List.of(elements), radial), Grid.Shape.RADIAL, cells);
    }

    public static String tooManyRings() {
        return "the names run out after ring " + MOST_RINGS + ", element \"" + name(MOST_RINGS - 1, 0) + "\"";
    }

    private int index(int ring, int layer) {
        return byLayers ? layer * (radii.size() - 1) + ring : ring * layers.size() + layer;
    }

    private static String name(int ring, int layer) {
        int hundreds = (ring + 1) / 100;
        return "" + LAYER_GROUPS.charAt(layer / Grid.COUNTERS.length()) + Grid.counter(layer)
                + (hundreds == 0 ? ' ' : Grid.counter(hundreds - 1)) + Grid.number(ring);
    }
}
