package org.plumecast.simulator.internal.solve;

import org.plumecast.simulator.internal.flow.EvaluatedModel;
import org.plumecast.simulator.internal.flow.FlowCell;
import org.plumecast.simulator.internal.mesh.Lattice;
import org.plumecast.simulator.internal.transport.TransportGrid;

/** Limits the steps of accurate transport where phases move or NAPL runs out, which its own error does not foresee. */
final class SaturationStepLimit {
    /** The change of saturation that a step aims at; phases move by backward Euler. */
    private static final double SATURATION_CHANGE = 0.1;

    /** A step may pass the moment at which a cell's NAPL runs out by half its turnover, plus this share of the run's age. */
    private static final double PAST_EXHAUSTION = 0.005;

    private final EvaluatedModel evaluated;
    private final TransportCoupling coupling;
    private final double[] gas;
    private final double[] napl;
    private double age;

    SaturationStepLimit(EvaluatedModel evaluated, TransportCoupling coupling) {
        this.evaluated = evaluated;
        this.coupling = coupling;
        gas = new double[coupling.grid.slots];
        napl = new double[coupling.grid.slots];
        after(0);
    }

    /** Notes the saturations after a step, and returns the longest next one that their changes allow. */
    double after(double taken) {
        age += taken;
        double longest = Double.POSITIVE_INFINITY;
        TransportGrid grid = coupling.grid;
        for (int slot = grid.first; slot < grid.end; slot++) {
            if (grid.element[slot] != Lattice.NONE) {
                FlowCell cell = evaluated.cell(grid.element[slot]);
                double lost = napl[slot] - cell.napl.saturation;
                double change = Math.max(Math.abs(lost), Math.abs(gas[slot] - cell.gas.saturation));
                longest = Math.min(longest, taken * SATURATION_CHANGE / change);
                if (lost > 0) {
                    double exhaustion = taken * cell.napl.saturation / lost;
                    longest = Math.min(
                            longest, exhaustion + 0.5 / coupling.transport.turnover(slot) + PAST_EXHAUSTION * age);
                }
                gas[slot] = cell.gas.saturation;
                napl[slot] = cell.napl.saturation;
            }
        }
        return longest;
    }
}
