package org.plumecast.simulator.internal.solve;

import org.plumecast.simulator.internal.flow.Cell;
import org.plumecast.simulator.internal.flow.Parts;
import org.plumecast.simulator.internal.mesh.Lattice;
import org.plumecast.simulator.internal.model.Timing;
import org.plumecast.simulator.internal.transport.SoluteTransport;
import org.plumecast.simulator.internal.transport.TransportGrid;

/**
 * Chooses the length of each step of accurate transport from the error of the one before. No step is rejected for its
 * error, and one that a stop cut short counts only by its share. So the steps, and with them the results, change
 * continuously with the parameters.
 */
final class StepControl {
    /** Of the transport's estimate, which is that of a first-order step; the step taken is much more accurate. */
    private static final double TOLERANCE = 0.01;

    /** A step may always be this share of the time in which the plume's cells pass on their contents. */
    private static final double SAFE_TURNOVER = 0.1;

    private static final double GROWTH = 2;

    /** Of a step that is still below the safe length. */
    private static final double EARLY_GROWTH = 8;

    /** The change of saturation that a step aims at; phases move by backward Euler. */
    private static final double SATURATION_CHANGE = 0.1;

    /** A step may pass the moment at which a cell's NAPL runs out by half its turnover, plus this share of the run's age. */
    private static final double PAST_EXHAUSTION = 0.005;

    /** The first step, and the first after a source has switched, as a share of the run. It lets the flow adjust. */
    private static final double FIRST_STEP = 1e-6;

    private final Parts parts;
    private final TransportCoupling coupling;
    private final double firstStep;
    private final double[] gas;
    private final double[] napl;

    private double length;
    private double age;

    StepControl(Timing timing, Parts parts, TransportCoupling coupling) {
        this.parts = parts;
        this.coupling = coupling;
        double duration = timing.end() - timing.start().time();
        firstStep = Double.isFinite(duration) ? FIRST_STEP * duration : 1;
        length = firstStep;
        gas = new double[coupling.grid.slots];
        napl = new double[coupling.grid.slots];
        watchPhases(1);
    }

    /** That the next step may be, s. */
    double longest() {
        return length;
    }

    void restart() {
        length = firstStep;
    }

    /**
     * Looks at a step that has been accepted.
     *
     * @param intended its length had no stop been in the way
     */
    void accept(double taken, double intended) {
        age += taken;
        double safe = SAFE_TURNOVER / meanTurnover();
        double accurate = Math.hypot(safe, taken * Math.sqrt(TOLERANCE / coupling.transport.error()));
        double grown = Math.max(GROWTH * intended, Math.min(EARLY_GROWTH * intended, safe));
        double next = Math.max(intended / EARLY_GROWTH, Math.min(Math.min(accurate, grown), watchPhases(taken)));
        length = intended * Math.pow(next / intended, Math.min(1, taken / intended));
    }

    /** Weighted by the VOC that each cell holds, 1/s. */
    private double meanTurnover() {
        SoluteTransport transport = coupling.transport;
        double passed = 0;
        double held = 0;
        for (int slot = coupling.grid.first; slot < coupling.grid.end; slot++) {
            double mass = transport.end[slot] * transport.terms.capacity[slot];
            passed += mass * transport.turnover(slot);
            held += mass;
        }
        return held > 0 ? passed / held : 0;
    }

    /** Notes the saturations, and returns the longest step that their changes allow. */
    private double watchPhases(double taken) {
        double longest = Double.POSITIVE_INFINITY;
        TransportGrid grid = coupling.grid;
        for (int slot = grid.first; slot < grid.end; slot++) {
            if (grid.element[slot] != Lattice.NONE) {
                Cell cell = parts.cell(grid.element[slot]);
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
