package org.plumecast.simulator.internal.flow;

import org.plumecast.simulator.internal.phase.PhaseEquilibrium;
import org.plumecast.simulator.internal.phase.PrimaryState;

/**
 * Brings a cell up to date with its state, in five stages of which each needs those before it. It keeps temporaries,
 * so each thread needs its own.
 */
final class CellProperties {
    private final PhaseEquilibrium equilibrium = new PhaseEquilibrium();
    private final Accumulation accumulation = new Accumulation();

    void evaluate(FlowCell cell) {
        evaluateFluids(cell);
        evaluateCurves(cell);
        evaluatePores(cell);
        evaluateStorage(cell);
        evaluateTransport(cell);
    }

    void evaluateFluids(FlowCell cell) {
        equilibrium.evaluate(cell.state, cell.fluids);
    }

    void evaluateCurves(FlowCell cell) {
        cell.curves.evaluate(cell.state.gasSaturation(), cell.state.naplSaturation(), cell.state.temperature);
    }

    /** The saturations, and the porosity: phi = phi0 exp(compressibility (P - P0) + expansivity (T - T0)). */
    void evaluatePores(FlowCell cell) {
        PrimaryState state = cell.state;
        cell.gas.saturation = state.gasSaturation();
        cell.napl.saturation = state.naplSaturation();
        cell.aqueous.saturation = 1 - cell.gas.saturation - cell.napl.saturation;
        PorousMedium medium = cell.medium;
        if (medium.porosityDependsOnState()) {
            FlowCell.Origin origin = cell.origin;
            double strain = medium.compressibility * (state.pressure - origin.pressure())
                    + medium.expansivity * (state.temperature - origin.temperature());
            double porosity = origin.porosity() * Math.exp(strain);

            cell.porosity.set(porosity, porosity * medium.compressibility, 0, 0, porosity * medium.expansivity);
        }
    }

    void evaluateStorage(FlowCell cell) {
        accumulation.evaluate(cell);
    }

    void evaluateTransport(FlowCell cell) {
        TransportCoefficients.evaluate(cell);
    }
}
