package org.plumecast.ensemble.internal.output;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.plumecast.simulator.internal.mesh.Connection;
import org.plumecast.simulator.internal.mesh.Lattice;
import org.plumecast.simulator.internal.mesh.MapFrame;
import org.plumecast.simulator.internal.mesh.Mesh;
import org.plumecast.simulator.internal.model.Model;
import org.plumecast.simulator.internal.phase.Component;
import org.plumecast.simulator.internal.solve.Snapshot;
import org.plumecast.simulator.internal.text.Refusal;

/**
 * The VOC that crosses a plane towards higher coordinates, by all processes, in kg/s. A plane that cuts through cells
 * is interpolated between their faces. On a site's map it lies across east or north, or else across the grid's own
 * axis, where only that meets the grid.
 */
final class Transect implements ToDoubleFunction<Snapshot> {
    private final int[] connections;
    private final double[] weights;

    Transect(Model model, Place.Plane plane) {
        Lattice lattice = Locator.lattice(model, "a plane");
        double[] all = weights(model, lattice, plane, model.landmarks().map());
        if (Arrays.stream(all).allMatch(weight -> weight == 0)) {
            all = weights(model, lattice, plane, MapFrame.IDENTITY);
        }
        double[] found = all;
        connections = IntStream.range(0, all.length).filter(i -> found[i] != 0).toArray();
        weights = Arrays.stream(connections).mapToDouble(i -> found[i]).toArray();
        Refusal.unless(connections.length > 0, "the plane does not cut the grid");
    }

    /** Each element counts by the share of it that lies beyond the plane, and a flow by the share that it gains. */
    private static double[] weights(Model model, Lattice lattice, Place.Plane plane, MapFrame map) {
        double[] origin = map.toMap(0, 0);
        double[] normal = {0, 0, 1};
        if (plane.axis() < 2) {
            double angle = Math.toRadians(90 * plane.axis() - map.rotation());
            normal = new double[] {withoutRoundOff(Math.cos(angle)), withoutRoundOff(Math.sin(angle)), 0};
        }
        double offset = plane.position() - (plane.axis() < 2 ? origin[plane.axis()] : 0);
        Mesh mesh = model.mesh();
        double[] weights = new double[mesh.connections().size()];
        for (int i = 0; i < weights.length; i++) {
            Connection face = mesh.connections().get(i);
            if (lattice.cellOf(face.first()) != Lattice.NONE || lattice.cellOf(face.second()) != Lattice.NONE) {
                weights[i] = beyond(mesh, lattice, face, face.first(), normal, offset)
                        - beyond(mesh, lattice, face, face.second(), normal, offset);
            }
        }
        return weights;
    }

    private static double withoutRoundOff(double cosine) {
        return Math.abs(cosine) < 1e-12 ? 0 : cosine;
    }

    /** A boundary element counts as the mirror image of the cell that it touches. */
    private static double beyond(
            Mesh mesh, Lattice lattice, Connection face, int element, double[] normal, double offset) {
        boolean outside = lattice.cellOf(element) == Lattice.NONE;
        int cell = lattice.cellOf(outside ? face.first() + face.second() - element : element);
        double distance = -offset;
        double extent = 0;
        for (int axis = 0; axis < Lattice.AXES; axis++) {
            int index = lattice.index(cell, axis);
            double centre = lattice.centre(axis, index);
            if (outside && axis == face.axis()) {
                centre += Math.copySign(
                        lattice.width(axis, index), mesh.elements().get(element).centre(axis) - centre);
            }
            distance += normal[axis] * centre;
            extent += Math.abs(normal[axis]) * lattice.width(axis, index);
        }
        return Math.max(0, Math.min(1, 0.5 + distance / extent));
    }

    @Override
    public double applyAsDouble(Snapshot run) {
        double sum = 0;
        for (int i = 0; i < connections.length; i++) {
            sum += weights[i] * run.flow(Component.VOC, connections[i]);
        }
        return sum;
    }
}
