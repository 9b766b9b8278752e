package org.plumecast.simulator.internal.site;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.BiPredicate;
import org.plumecast.simulator.internal.mesh.Connection;
import org.plumecast.simulator.internal.mesh.Element;
import org.plumecast.simulator.internal.mesh.Lattice;
import org.plumecast.simulator.internal.mesh.Mesh;

/**
 * A site's elements and connections. The cells come first, in the lattice's order. Each open side face then has an
 * inactive element on it, and under a water table one more stands for the air above.
 *
 * <p>The rocks are the soils, then a twin of each for the side elements, and last that of the air.
 */
final class SiteMesh {
    /** A side element's centre lies this share of its cell's half width beyond the face. */
    private static final double ON_THE_FACE = 1e-6;

    private static final int NUMBERS = 100;
    private static final int RADIX = 36;

    /** The first prefix is A00. */
    private static final int FIRST_PREFIX = 10 * RADIX * RADIX;

    private final Site site;
    private final Lattice lattice;
    private final List<Element> elements = new ArrayList<>();
    private final List<Connection> connections = new ArrayList<>();

    private SiteMesh(Site site) {
        this.site = site;
        lattice = site.grid().lattice(0);
    }

    static Mesh of(Site site) {
        SiteMesh made = new SiteMesh(site);
        made.addCells();
        for (int axis = 0; axis < 2; axis++) {
            if (site.grid().isOpen(axis)) {
                made.addSides(axis);
            }
        }
        if (site.groundwater().waterTable()) {
            made.addAir();
        }
        return new Mesh(
                made.elements, made.connections, site.grid().lattice(made.elements.size() - made.lattice.size()));
    }

    /** Whether two versions of a site have the same mesh. */
    static boolean same(Site one, Site other) {
        return one.soils().stream()
                .map(Soil::zone)
                .toList()
                .equals(other.soils().stream().map(Soil::zone).toList());
    }

    private void addCells() {
        List<BiPredicate<Double, Double>> plans =
                site.soils().stream().map(soil -> soil.zone().plan()).toList();
        for (int cell = 0; cell < lattice.size(); cell++) {
            double[] centre = centre(cell);
            double[] onMap = site.grid().map().toMap(centre[0], centre[1]);
            int soil = plans.size() - 1;
            while (soil > 0
                    && !(site.soils().get(soil).zone().z().holds(centre[2])
                            && plans.get(soil).test(onMap[0], onMap[1]))) {
                soil--;
            }
            add(soil, area(cell, 2) * width(cell, 2), centre);
            for (int axis = 0; axis < Lattice.AXES; axis++) {
                if (lattice.index(cell, axis) + 1 < lattice.count(axis)) {
                    int next = cell + lattice.stride(axis);
                    connect(cell, next, axis, width(next, axis) / 2);
                }
            }
        }
    }

    private void addSides(int axis) {
        for (int cell = 0; cell < lattice.size(); cell++) {
            int index = lattice.index(cell, axis);
            if (index == 0 || index == lattice.count(axis) - 1) {
                double[] centre = centre(cell);
                centre[axis] = lattice.face(axis, index == 0 ? 0 : index + 1);
                connect(cell, elements.size(), axis, ON_THE_FACE * width(cell, axis) / 2);
                add(site.soils().size() + elements.get(cell).rock(), 0, centre);
            }
        }
    }

    private void addAir() {
        int top = lattice.count(2) - 1;
        for (int cell = top; cell < lattice.size(); cell += top + 1) {
            connect(cell, elements.size(), 2, ON_THE_FACE * width(cell, 2) / 2);
        }
        add(2 * site.soils().size(), 0, new double[] {lattice.face(0, 0), lattice.face(1, 0), lattice.face(2, top + 1)
        });
    }

    /** Along z the other element is the upper one. */
    private void connect(int cell, int other, int axis, double otherDistance) {
        connections.add(new Connection(
                cell, other, axis, width(cell, axis) / 2, otherDistance, area(cell, axis), axis == 2 ? -1 : 0));
    }

    private void add(int rock, double volume, double[] centre) {
        int index = elements.size();
        String prefix = Integer.toString(FIRST_PREFIX + index / NUMBERS, RADIX).toUpperCase(Locale.ROOT);
        String name = prefix + (index % NUMBERS < 10 ? " " : "") + index % NUMBERS;
        elements.add(new Element(name, rock, volume, centre[0], centre[1], centre[2]));
    }

    private double[] centre(int cell) {
        double[] centre = new double[Lattice.AXES];
        Arrays.setAll(centre, axis -> lattice.centre(axis, lattice.index(cell, axis)));
        return centre;
    }

    private double width(int cell, int axis) {
        return lattice.width(axis, lattice.index(cell, axis));
    }

    private double area(int cell, int axis) {
        return width(cell, (axis + 1) % Lattice.AXES) * width(cell, (axis + 2) % Lattice.AXES);
    }
}
