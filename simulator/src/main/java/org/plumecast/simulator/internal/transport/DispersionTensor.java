package org.plumecast.simulator.internal.transport;

import org.plumecast.simulator.internal.mesh.Lattice;

/** The entries of Burnett and Frind's dispersion tensor beside a face: n is across the face, and t along it. */
final class DispersionTensor {
    /** The water's flux at the cells' centres along x, y and z, kg/(m2 s). */
    final double[][] centreFlux;

    private final TransportGrid grid;

    DispersionTensor(TransportGrid grid) {
        this.grid = grid;
        centreFlux = new double[Lattice.AXES][grid.slots];
    }

    /** The size of the flux beside a face: the face's own across it, and the cell's along it. */
    double speed(int slot, int axis, double flux) {
        double one = centreFlux[axis == 0 ? 1 : 0][slot];
        double other = centreFlux[axis == 2 ? 1 : 2][slot];
        return Math.sqrt(flux * flux + one * one + other * other) + FluxScheme.TINY;
    }

    /** D_nn with an element's dispersivities, at the flux of the cell in a slot. */
    double normal(FlowField field, int element, int slot, int axis, double flux, double speed) {
        double sum = field.longitudinal[element] * flux * flux;
        for (int other = 0; other < Lattice.AXES; other++) {
            if (other != axis) {
                sum += field.between(element, axis, other) * centreFlux[other][slot] * centreFlux[other][slot];
            }
        }
        return sum / speed + field.diffusion[element];
    }

    /** D_nt, times the speed over the flux across the face. */
    double cross(FlowField field, int slot, int axis, int other) {
        int element = grid.element[slot];
        return (field.longitudinal[element] - field.between(element, axis, other)) * centreFlux[other][slot];
    }

    /** The dispersivity across the flow that acts along an axis. */
    double transverse(FlowField field, int slot, int axis) {
        return (axis == 2 ? field.vertical : field.transverse)[grid.element[slot]];
    }

    /** One for two cells with the same flux, and zero for a sand beside a clay, where the gradient has a jump. */
    double likeness(int one, int other) {
        double first = Math.pow(speed(one, 0, centreFlux[0][one]), 2);
        double second = Math.pow(speed(other, 0, centreFlux[0][other]), 2);
        double share = first / (first + second);
        return 4 * share * (1 - share);
    }
}
