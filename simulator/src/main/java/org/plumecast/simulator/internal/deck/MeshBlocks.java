package org.plumecast.simulator.internal.deck;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.plumecast.simulator.internal.mesh.Connection;
import org.plumecast.simulator.internal.mesh.Element;
import org.plumecast.simulator.internal.mesh.Mesh;
import org.plumecast.simulator.internal.mesh.MeshLimits;

/** The blocks ELEME and CONNE, in a deck or in a file of their own. */
final class MeshBlocks {
    /** BETAX is often a cosine rounded to a few digits. */
    private static final double LARGEST_COSINE = 1.001;

    private final List<Line> elementLines = new ArrayList<>();
    private final List<Line> connectionLines = new ArrayList<>();

    void readElements(Lines lines) {
        while (lines.hasRecord()) {
            elementLines.add(lines.record(Field.ELEME_EL));
        }
    }

    void readConnections(Lines lines) {
        while (lines.hasRecord()) {
            connectionLines.add(lines.record(Field.EL1));
        }
        lines.skipCrossReferences();
    }

    /** @param anyNumber whether a rock may be given by a number that block ROCKS does not reach */
    Mesh resolve(RockBlocks rocks, boolean anyNumber) {
        List<Element> elements = new ArrayList<>();
        List<Line> origins = new ArrayList<>();
        for (Line line : elementLines) {
            line.about("element \"" + line.name(Field.ELEME_EL) + "\"");
            int rock = rockOf(line, rocks, anyNumber);
            double volume = line.real(Field.VOLX);
            double modifier = modifierOf(line, rocks);
            double x = line.real(Field.X);
            double y = line.real(Field.Y);
            double z = line.real(Field.Z);
            for (String name : line.names(Field.ELEME_EL, Field.ELEME_NSEQ, Field.ELEME_NADD)) {
                // An unreadable volume must not turn the rest of the mesh inactive, and so cause further errors.
                elements.add(new Element(name, rock, line.faulty() ? 1 : volume, x, y, z, modifier));
                origins.add(line);
            }
            if (elements.size() > MeshLimits.ELEMENTS) {
                line.refuse(0, MeshLimits.TOO_MANY_ELEMENTS);
                return new Mesh(List.of(), List.of());
            }
        }
        ElementIndex index = new ElementIndex(elements);
        for (int i = 0; i < elements.size(); i++) {
            String name = elements.get(i).name();
            int first = index.get(name);
            if (first != i) {
                origins.get(i)
                        .refuse(
                                1,
                                "element \"" + name + "\" is already defined in line "
                                        + origins.get(first).number());
            }
        }
        List<Connection> connections = new ArrayList<>();
        for (Line line : connectionLines) {
            connect(line, index, connections);
            if (connections.size() > MeshLimits.CONNECTIONS) {
                line.refuse(0, MeshLimits.TOO_MANY_CONNECTIONS);
                break;
            }
        }
        Mesh mesh = new Mesh(elements, connections);
        warnOfLoners(mesh, origins);
        if (!elements.isEmpty() && elements.stream().allMatch(element -> element.modifier() == 0)) {
            origins.get(0)
                    .refuse(Field.PMX, "block ROCKS has SEED, but no element has a PMX, so none would be permeable");
        }
        return mesh;
    }

    /** The elements that have a connection. */
    static BitSet connected(Mesh mesh) {
        BitSet connected = new BitSet();
        for (Connection connection : mesh.connections()) {
            connected.set(connection.first());
            connected.set(connection.second());
        }
        return connected;
    }

    /** A sequence that is one short leaves its last element out. Without any connection, the elements are batches. */
    private static void warnOfLoners(Mesh mesh, List<Line> origins) {
        BitSet connected = connected(mesh);
        int active = connected.isEmpty() ? 0 : mesh.countActive();
        for (int i = connected.nextClearBit(0); i < active; i = connected.nextClearBit(i + 1)) {
            origins.get(i)
                    .warn(
                            "elements without a connection",
                            "element \"" + mesh.elements().get(i).name() + "\" has no connection");
        }
    }

    /** As in TOUGH2, PMX counts only beside the rock SEED, and a blank one then seals its element. */
    private static double modifierOf(Line line, RockBlocks rocks) {
        if (rocks.seed().isEmpty()) {
            double unused = FortranNumber.parse(line.word(Field.PMX), Field.PMX.decimals);
            if (Math.abs(unused) > 0 && unused != 1) {
                line.warn(Field.PMX, "it has no effect, since block ROCKS has no rock SEED");
            }
            return 1;
        }
        if (!line.has(Field.PMX, 0)) {
            line.warn(Field.PMX, "it is blank, which beside the rock SEED makes the element impermeable");
        }
        return line.notNegative(Field.PMX);
    }

    private static int rockOf(Line line, RockBlocks rocks, boolean anyNumber) {
        String name = line.label(Field.MA);
        if (rocks.count() == 0 && !anyNumber) {
            return 0;
        }
        if (rocks.has(name) || !(name.isEmpty() || FortranNumber.isInteger(name.strip()))) {
            return Math.max(0, rocks.find(line, Field.MA));
        }
        int number = line.integer(Field.MA);
        int index = rocks.inRecord(Math.max(0, number - 1));
        if (number < 0 || (index >= rocks.count() && !anyNumber)) {
            line.refuse(Field.MA, "there is no rock number " + number + ": block ROCKS has " + rocks.count());
            return 0;
        }
        line.require(index >= 0, Field.MA, "SEED is no rock for an element");
        return Math.max(0, index);
    }

    private static void connect(Line line, ElementIndex index, List<Connection> connections) {
        List<String> firsts = line.names(Field.EL1, Field.CONNE_NSEQ, Field.NAD1);
        List<String> seconds = line.names(Field.EL2, Field.CONNE_NSEQ, Field.NAD2);
        int axis = line.integer(Field.ISOT);
        line.require(axis >= 1 && axis <= 3, Field.ISOT, "must be 1, 2 or 3");
        double near = line.notNegative(Field.D1);
        double far = line.notNegative(Field.D2);
        line.require(near + far > 0 || line.faulty(), Field.D1, "D1 + D2 must be above zero");
        double area = line.notNegative(Field.AREAX);
        double cosine = line.real(Field.BETAX);
        line.require(Math.abs(cosine) <= LARGEST_COSINE, Field.BETAX, "a cosine must lie between -1 and 1");
        for (int i = 0; i < Math.min(firsts.size(), seconds.size()); i++) {
            int first = index.find(firsts.get(i), line, Field.EL1);
            int second = index.find(seconds.get(i), line, Field.EL2);
            if (first >= 0 && first == second) {
                line.refuse(Field.EL2, "element \"" + firsts.get(i) + "\" is connected to itself");
            } else if (first >= 0 && second >= 0) {
                connections.add(new Connection(first, second, axis - 1, near, far, area, cosine));
            }
        }
    }
}
