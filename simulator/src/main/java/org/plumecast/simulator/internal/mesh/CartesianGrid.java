package org.plumecast.simulator.internal.mesh;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.plumecast.simulator.internal.text.Refusal;

/**
 * Rectangular blocks of the given widths in m, with z from the top down (LBL-36400, sections 8 and 10.2). Coordinates
 * run along the grid's own axes, whatever its tilt.
 *
 * @param tilt by which the y-axis dips below the horizontal, in degrees
 */
public record CartesianGrid(List<Double> x, List<Double> y, List<Double> z, double tilt) {

    /** @throws Refusal where the names run out, or two blocks would get the same */
    public Grid generate() {
        Refusal.unless((double) x.size() * y.size() * z.size() <= MeshLimits.ELEMENTS, MeshLimits.TOO_MANY_ELEMENTS);
        double[] xs = Grid.faces(x);
        double[] ys = Grid.faces(y);
        double[] zs = Grid.faces(z);
        double dip = withoutRoundOff(Math.sin(Math.toRadians(tilt)));
        double down = withoutRoundOff(Math.cos(Math.toRadians(tilt)));
        List<Element> elements = new ArrayList<>();
        List<Connection> connections = new ArrayList<>();
        Map<String, CellBox> cells = new HashMap<>();
        for (int i = 0; i < x.size(); i++) {
            for (int j = 0; j < y.size(); j++) {
                for (int k = 0; k < z.size(); k++) {
                    int here = elements.size();
                    String name = name(i, j, k, elements);
                    CellBox cell = new CellBox(xs[i], xs[i + 1], ys[j], ys[j + 1], 0 - zs[k + 1], 0 - zs[k]);
                    if (cells.put(name, cell) != null) {
                        throw collision(name, elements);
                    }
                    double dx = x.get(i);
                    double dy = y.get(j);
                    double dz = z.get(k);
                    elements.add(cell.element(name, dx * dy * dz));
                    if (i + 1 < x.size()) {
                        connections.add(new Connection(
                                here, here + y.size() * z.size(), 0, dx / 2, x.get(i + 1) / 2, dy * dz, 0));
                    }
                    if (j + 1 < y.size()) {
                        connections.add(
                                new Connection(here, here + z.size(), 1, dy / 2, y.get(j + 1) / 2, dx * dz, dip));
                    }
                    if (k + 1 < z.size()) {
                        connections.add(new Connection(here, here + 1, 2, dz / 2, z.get(k + 1) / 2, dx * dy, down));
                    }
                }
            }
        }
        connections.removeIf(c -> c.firstDistance() + c.secondDistance() == 0);
        return new Grid(new Mesh(elements, connections), Grid.Shape.CARTESIAN, cells);
    }

    private static double withoutRoundOff(double cosine) {
        return Math.abs(cosine) < 1e-15 ? 0 : cosine;
    }

    /** An overflow in any direction advances the first character. */
    private String name(int i, int j, int k, List<Element> before) {
        int overflows = (i + 1) / 100 + j / Grid.COUNTERS.length() + k / Grid.COUNTERS.length();
        if (overflows >= Grid.LETTERS.length()) {
            throw new Refusal("the names run out at block " + position(before.size()) + ", after element \""
                    + before.get(before.size() - 1).name() + "\": the first character cannot go past Z");
        }
        return "" + Grid.LETTERS.charAt(overflows) + Grid.counter(k) + Grid.counter(j) + Grid.number(i);
    }

    private Refusal collision(String name, List<Element> before) {
        int other = before.stream().map(Element::name).toList().indexOf(name);
        return new Refusal("blocks " + position(other) + " and " + position(before.size()) + " would both be named \""
                + name + "\": T2VOC's names allow only one direction to pass 99 blocks in X, or 35 in Y or Z");
    }

    private String position(int index) {
        return "(" + (index / z.size() / y.size() + 1) + ", " + (index / z.size() % y.size() + 1) + ", "
                + (index % z.size() + 1) + ")";
    }
}
