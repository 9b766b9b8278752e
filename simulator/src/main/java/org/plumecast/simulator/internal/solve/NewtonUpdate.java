package org.plumecast.simulator.internal.solve;

import static org.plumecast.simulator.internal.flow.Residual.PRESSURE;
import static org.plumecast.simulator.internal.flow.Residual.STRIDE;

import org.plumecast.simulator.internal.flow.Domain;
import org.plumecast.simulator.internal.flow.FlowCell;
import org.plumecast.simulator.internal.fluid.Constants;
import org.plumecast.simulator.internal.phase.PrimaryState;
import org.plumecast.simulator.internal.phase.VariableSwitching;
import org.plumecast.simulator.internal.rock.SaturationDual;

/**
 * Moves elements by a Newton update, within the limits of {@link UpdateLimiter}, and lets their phases switch. Where a
 * sharp law would spoil the linear prediction, the quantity that the balances are nearly linear in keeps its predicted
 * value, and a primary variable gives way. All such corrections vanish with the square of the update, so they change
 * the path to the solution and not the solution.
 */
final class NewtonUpdate {
    /** With more cool gas than this, its pressure is the one that its neighbours feel. */
    private static final double LITTLE_GAS = 0.05;

    private final FlowCell[] cells;
    private final boolean withHeat;
    private final PhaseSwitches switches;
    private final UpdateLimiter limiter;
    private final BoilingCorrection boiling;

    NewtonUpdate(Domain domain) {
        cells = domain.cells;
        withHeat = !domain.model.physics().isothermal();
        switches = new PhaseSwitches(domain.connectivity.active);
        limiter = new UpdateLimiter(switches, domain.model.physics().accurateTransport());
        boiling = new BoilingCorrection(limiter);
    }

    void startStep() {
        switches.startStep();
    }

    void startIteration() {
        switches.startIteration();
    }

    /** Whether any phase has appeared or vanished in the last iteration. */
    boolean switched() {
        return switches.switched();
    }

    /** Whether the last iteration kept NAPL that its update would have removed. */
    boolean holdsNapl() {
        return switches.holdsNapl();
    }

    /** Returns false where the element's new state is outside the range of the correlations. */
    boolean apply(int element, double[] change) {
        FlowCell cell = cells[element];
        PrimaryState state = cell.state;
        int at = STRIDE * element;
        boolean hadGas = state.gas;
        boolean hadNapl = state.napl;
        double oldAir = state.air;
        boolean steamy = withHeat && boiling.before(cell, change, at);
        limiter.move(element, cell, change);
        if (!temperatureInRange(cell)) {
            return false;
        }
        if (withHeat) {
            boiling.after(cell, change, at, switches.gasHasSwitched(element));
            if (!temperatureInRange(cell)) {
                return false;
            }
        }
        VariableSwitching.settle(state, cell.fluids.thermal);
        switches.count(element, state.gas != hadGas, state.napl != hadNapl);
        boolean littleGas = !(hadGas && state.gas) || Math.min(oldAir, state.air) < LITTLE_GAS || steamy;
        if (littleGas && (hadGas || hadNapl || state.gas || state.napl)) {
            keepWaterPressure(cell, change, at);
        }
        return state.pressure > 0
                && state.pressure < Constants.MAX_PRESSURE
                && state.gasSaturation() + state.naplSaturation() < 1;
    }

    /**
     * Capillary pressure is infinitely steep where a phase appears. So as far as water is what flows, its pressure
     * keeps its prediction, and not that of the gas or the NAPL.
     */
    private static void keepWaterPressure(FlowCell cell, double[] change, int at) {
        PrimaryState state = cell.state;
        double mobility = cell.aqueous.mobility.value;
        if (mobility > 0) {
            SaturationDual capillary = cell.curves.waterCapillary;
            double predicted = capillary.value + cell.aqueous.pressure.along(change, at) - change[at + PRESSURE];
            cell.curves.evaluate(state.gasSaturation(), state.naplSaturation(), state.temperature);
            double totalMobility = mobility + cell.gas.mobility.value + cell.napl.mobility.value;
            state.pressure += (predicted - capillary.value) * mobility / totalMobility;
        }
    }

    private static boolean temperatureInRange(FlowCell cell) {
        return cell.state.temperature > 0 && cell.state.temperature < cell.fluids.thermal.maxTemperature();
    }
}
