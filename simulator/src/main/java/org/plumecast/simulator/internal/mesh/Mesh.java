package org.plumecast.simulator.internal.mesh;

import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.plumecast.simulator.internal.text.Refusal;

/**
 * The geometry of a model.
 *
 * @param knownLattice null where it has to be recovered from the elements
 */
public record Mesh(
        List<Element> elements,
        List<Connection> connections,
        @Nullable Lattice knownLattice) implements Serializable {
    /** m3. The changes in an element this large are lost in round-off. */
    public static final double BOUNDARY_VOLUME = 1e20;

    public Mesh {
        elements = List.copyOf(elements);
        connections = List.copyOf(connections);
    }

    public Mesh(List<Element> elements, List<Connection> connections) {
        this(elements, connections, null);
    }

    /** @throws Refusal where the centres do not lie on a rectilinear or radial grid */
    public Lattice lattice() {
        return knownLattice != null ? knownLattice : LatticeRecovery.of(this);
    }

    /** Empty where the centres lie on no grid. */
    public Optional<Lattice> findLattice() {
        try {
            return Optional.of(lattice());
        } catch (Refusal irregular) {
            return Optional.empty();
        }
    }

    /** The same mesh, which remembers its grid. */
    public Mesh withLattice() {
        return new Mesh(elements, connections, lattice());
    }

    /** The axis along which a connection's centres lie furthest apart; {@link Lattice#NONE} where they coincide. */
    public int axisBetween(Connection connection) {
        int found = Lattice.NONE;
        double furthest = 0;
        for (int axis = 0; axis < Lattice.AXES; axis++) {
            double apart = Math.abs(elements.get(connection.first()).centre(axis)
                    - elements.get(connection.second()).centre(axis));
            if (apart > furthest) {
                furthest = apart;
                found = axis;
            }
        }
        return found;
    }

    /** Whether any element has a permeability modifier. */
    public boolean isModified() {
        return elements.stream().anyMatch(element -> element.modifier() != 1);
    }

    /** Counts the elements before the first without volume. That one and all after it keep their initial state. */
    public int countActive() {
        int active = 0;
        while (active < elements.size() && elements.get(active).volume() > 0) {
            active++;
        }
        return active;
    }
}
