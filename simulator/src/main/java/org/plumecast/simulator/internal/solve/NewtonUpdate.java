package org.plumecast.simulator.internal.solve;

import static org.plumecast.simulator.internal.flow.Residual.AIR;
import static org.plumecast.simulator.internal.flow.Residual.HEAT;
import static org.plumecast.simulator.internal.flow.Residual.MASS;
import static org.plumecast.simulator.internal.flow.Residual.STRIDE;
import static org.plumecast.simulator.internal.flow.Residual.VOC;
import static org.plumecast.simulator.internal.fluid.ThermalProperties.VOC_PRESSURE;
import static org.plumecast.simulator.internal.fluid.ThermalProperties.WATER_PRESSURE;

import java.util.Arrays;
import org.plumecast.simulator.internal.flow.Domain;
import org.plumecast.simulator.internal.flow.FlowCell;
import org.plumecast.simulator.internal.fluid.Constants;
import org.plumecast.simulator.internal.math.Dual;
import org.plumecast.simulator.internal.phase.Gas;
import org.plumecast.simulator.internal.phase.PrimaryState;
import org.plumecast.simulator.internal.phase.ThermalLookup;
import org.plumecast.simulator.internal.phase.VariableSwitching;

/**
 * Moves elements by a Newton update. Where a sharp law would spoil the linear prediction, the quantity that the
 * balances are nearly linear in keeps its predicted value, and a primary variable gives way. All such corrections
 * vanish with the square of the update, so they change the path to the solution and not the solution.
 */
final class NewtonUpdate {
    private static final double MAX_SATURATION_CHANGE = 0.2;
    private static final double MAX_TEMPERATURE_CHANGE = 30;
    /**
     * K. A smaller change of temperature needs no correction. Over four steam floods, each with 16 draws of permeability
     * and rates, this took the fewest iterations. Any value up to 0.02 is within 1 % of it; 0.5 costs up to 8 % more.
     */
    private static final double SLIGHT_WARMING = 0.005;
    /** An element is steamy where vapours make up more of its pressure than this. */
    private static final double STEAMY = 0.5;
    /** Pa. From more air than this, an update stops at none. */
    private static final double TRACE_OF_AIR = 10;
    /** A liquid that an update overheats starts with this much gas per K, up to the next limit. */
    private static final double FLASH_PER_KELVIN = 0.05;

    private static final double MAX_FLASH = 0.1;
    /** The solution itself may be a little below zero, under central weighting; an iterate goes there by stages. */
    private static final double FIRST_UNDERSHOOT = -1e-3;
    /** With more cool gas than this, its pressure is the one that its neighbours feel. */
    private static final double LITTLE_GAS = 0.05;
    /** The saturation below which a phase that comes and goes is a trace. */
    private static final double FLICKERING = 1e-4;
    /** The least saturation at which a flickering phase is kept. */
    private static final double LEAST_NEW_PHASE = 1e-14;
    /** Dry air would take the water saturation down without end, and past what 1 - Sg can tell from zero. */
    private static final double LEAST_WATER = 1e-14;
    /** Smaller traces become zero, since arithmetic on subnormal numbers is slow. */
    private static final double NEGLIGIBLE = 1e-90;

    /** Whether NAPL was kept that an update since this was cleared would have removed. */
    boolean holdsNapl;

    /** Whether any phase has appeared or vanished since this was cleared. */
    boolean switched;

    private final FlowCell[] cells;
    private final boolean withHeat;

    /** Accurate transport has no negative solution, so an iterate needs none. */
    private final boolean neverNegative;
    /** How often each phase has appeared or vanished in an element during this step. */
    private final int[] gasSwitches;

    private final int[] naplSwitches;

    NewtonUpdate(Domain domain) {
        cells = domain.cells;
        neverNegative = domain.model.physics().accurateTransport();
        withHeat = !domain.model.physics().isothermal();
        gasSwitches = new int[domain.structure.active];
        naplSwitches = new int[domain.structure.active];
    }

    void startStep() {
        Arrays.fill(gasSwitches, 0);
        Arrays.fill(naplSwitches, 0);
    }

    /** Returns false where the element's new state is outside the range of the correlations. */
    boolean apply(int element, double[] change) {
        FlowCell cell = cells[element];
        PrimaryState state = cell.state;
        ThermalLookup thermal = cell.fluids.thermal;
        int at = STRIDE * element;
        boolean hadGas = state.gas;
        boolean hadNapl = state.napl;
        double excess = withHeat && !hadGas
                ? thermal.get(WATER_PRESSURE) + cell.fluids.vocPressure(state) + state.air - state.pressure
                : 0;
        double oldAir = state.air;
        boolean steamy = withHeat
                && hadGas
                && Math.abs(change[at + HEAT]) > SLIGHT_WARMING
                && cell.fluids.airPressure.value < (1 - STEAMY) * state.pressure
                && cell.aqueous.saturation > 2 * Gas.DRY;
        double vocPressure = steamy ? predictVocPressure(cell, change, at) : 0;
        move(element, change);
        if (!inRange(state.temperature, thermal)) {
            return false;
        }
        if (steamy) {
            keepPartialPressures(cell, change, at, vocPressure);
        } else if (withHeat && !hadGas) {
            flash(element, change[at + MASS], excess, Math.min(oldAir, state.air));
        }
        if (!inRange(state.temperature, thermal)) {
            return false;
        }
        VariableSwitching.settle(state, thermal);
        switched |= state.gas != hadGas || state.napl != hadNapl;
        gasSwitches[element] += state.gas == hadGas ? 0 : 1;
        naplSwitches[element] += state.napl == hadNapl ? 0 : 1;
        boolean littleGas = !(hadGas && state.gas) || Math.min(oldAir, state.air) < LITTLE_GAS || steamy;
        if (littleGas && (hadGas || hadNapl || state.gas || state.napl)) {
            keepWaterPressure(cell, change, at);
        }
        return state.pressure > 0
                && state.pressure < Constants.MAX_PRESSURE
                && state.gasSaturation() + state.naplSaturation() < 1;
    }

    private void move(int element, double[] change) {
        PrimaryState state = cells[element].state;
        int at = STRIDE * element;
        double air = change[at + AIR];
        double voc = change[at + VOC];
        double share = saturationShare(state.gas ? air : 0, state.napl ? voc : 0);
        state.pressure += change[at + MASS];
        state.temperature += limited(change[at + HEAT]);
        state.air =
                state.gas ? gasSaturation(element, state.air + share * air) : stoppedAtZero(state.air, state.air + air);
        state.voc =
                state.napl ? naplSaturation(element, state.voc + share * voc) : activity(state.voc, state.voc + voc);

        // Water never loses more than nine tenths. Gas gives way first, so that NAPL can still evaporate in dry soil.
        double gas = Math.max(0, state.gasSaturation());
        double room = 1 - Math.max(LEAST_WATER, cells[element].aqueous.saturation / 10);
        double excess = gas + Math.max(0, state.naplSaturation()) - room;
        if (excess > 0 && gas > excess) {
            state.air -= excess;
        } else if (excess > 0) {
            state.voc -= excess;
        }
    }

    /** The share of a change of saturations that is taken. */
    private static double saturationShare(double gas, double napl) {
        if (gas == 0 && napl == 0) {
            return 1;
        }
        double largest = Math.max(Math.abs(gas + napl), Math.max(Math.abs(gas), Math.abs(napl)));
        return largest > MAX_SATURATION_CHANGE ? MAX_SATURATION_CHANGE / largest : 1;
    }

    /**
     * Capillary pressure rises like a root of a new phase's saturation, so Newton's method overshoots a small one and
     * the phase flickers. Unless the update overshoots by far, a phase that is new in this step shrinks instead; one
     * that has vanished and come back as a trace always does.
     */
    private static boolean shrinks(double old, double next, int switches) {
        boolean flickers = switches > 1 && old < FLICKERING;
        return next < 0 && switches > 0 && old > LEAST_NEW_PHASE && (flickers || next > -10 * old);
    }

    private double gasSaturation(int element, double next) {
        double old = cells[element].state.air;
        return shrinks(old, next, gasSwitches[element]) ? old / 10 : next;
    }

    /** Less NAPL than the water can take up within its margin vanishes, unless it has vanished and come back before. */
    private double naplSaturation(int element, double next) {
        FlowCell cell = cells[element];
        boolean shrinks = shrinks(cell.state.voc, next, naplSwitches[element]);
        double saturation = shrinks ? cell.state.voc / 10 : next;
        if (naplSwitches[element] > 1) {
            return saturation;
        }
        holdsNapl |= shrinks;
        double soluble = VariableSwitching.NAPL_MARGIN
                / 2
                * cell.dissolved.value
                / (cell.porosity.value * cell.napl.fluid.density.value);
        return saturation < soluble ? -1 : saturation;
    }

    private double activity(double old, double next) {
        double stopped = stoppedAtZero(old, next);
        return stopped >= 0 ? stopped : neverNegative ? 0 : Math.max(stopped, Math.min(FIRST_UNDERSHOOT, 2 * old));
    }

    private static double stoppedAtZero(double old, double next) {
        return (next < 0 && old > 0) || Math.abs(next) < NEGLIGIBLE ? 0 : next;
    }

    private double predictVocPressure(FlowCell cell, double[] change, int at) {
        ThermalLookup thermal = cell.fluids.thermal;
        double saturated = thermal.get(VOC_PRESSURE);
        if (cell.state.napl || saturated == 0) {
            return Double.POSITIVE_INFINITY;
        }
        double old = cell.state.voc;
        return saturated
                * activity(
                        old,
                        old + change[at + VOC] + old * thermal.slope(VOC_PRESSURE) / saturated * change[at + HEAT]);
    }

    /** In steam, air and VOC are small differences of large pressures. They keep their predictions; T gives way. */
    private static void keepPartialPressures(FlowCell cell, double[] change, int at, double vocPressure) {
        PrimaryState state = cell.state;
        ThermalLookup thermal = cell.fluids.thermal;
        Dual air = cell.fluids.airPressure;
        double airPressure = air.value + air.along(change, at);
        double steamPressure = thermal.vapourPressure(state.temperature, 0);
        boolean undersaturated = vocPressure < thermal.get(VOC_PRESSURE);
        double target = state.pressure
                - (air.value > TRACE_OF_AIR ? Math.max(0, airPressure) : airPressure)
                - (undersaturated ? vocPressure : 0);
        if (target > 0.2 * steamPressure) {
            double warming = limited(
                    thermal.warmingTo(target, state.temperature, undersaturated ? 0 : Math.min(1, state.activity())));
            state.temperature += warming;
            if (undersaturated) {
                double saturated = thermal.get(VOC_PRESSURE);
                state.voc = vocPressure / saturated * Math.exp(-warming * thermal.slope(VOC_PRESSURE) / saturated);
            }
        }
    }

    /**
     * A hot liquid that the update takes past its boiling point stops on it, and its excess heat becomes gas. Raising
     * the pressure to the overshot boiling point instead would drive a violent flow for several iterations.
     *
     * @param excessBefore of the bubble pressure over the pressure, before the update
     */
    private void flash(int element, double pressureChange, double excessBefore, double airPressure) {
        PrimaryState state = cells[element].state;
        ThermalLookup thermal = cells[element].fluids.thermal;
        double activity = Math.min(1, state.activity());
        double vapours = thermal.vapourPressure(state.temperature, activity);
        double excess = vapours + state.air - state.pressure;
        if (excess <= 0 || vapours < STEAMY * state.pressure) {
            return;
        }
        if (pressureChange < 0) {
            state.pressure -= pressureChange * (excessBefore < 0 ? excess / (excess - excessBefore) : 1);
        }
        if (state.pressure - airPressure > 0.2 * vapours) {
            double warming = thermal.warmingTo(state.pressure - airPressure, state.temperature, activity);
            double gas = gasSwitches[element] > 0 ? 0 : Math.min(MAX_FLASH, FLASH_PER_KELVIN * Math.abs(warming));
            state.temperature += limited(Math.min(0, warming));
            state.gas = true;
            state.air = Math.max(VariableSwitching.SEED, gas) * (1 - state.naplSaturation());
        }
    }

    /** Where water is what flows, its pressure keeps its prediction, and not that of the gas or the NAPL. */
    private static void keepWaterPressure(FlowCell cell, double[] change, int at) {
        PrimaryState state = cell.state;
        double mobility = cell.aqueous.mobility.value;
        if (mobility > 0) {
            Dual water = cell.aqueous.pressure;
            double predicted = cell.curves.waterCapillary.value + water.along(change, at) - change[at + MASS];
            cell.curves.evaluate(state.gasSaturation(), state.naplSaturation(), state.temperature);
            state.pressure += (predicted - cell.curves.waterCapillary.value)
                    * mobility
                    / (mobility + cell.gas.mobility.value + cell.napl.mobility.value);
        }
    }

    private static double limited(double warming) {
        return Math.abs(warming) > MAX_TEMPERATURE_CHANGE ? Math.copySign(MAX_TEMPERATURE_CHANGE, warming) : warming;
    }

    private static boolean inRange(double celsius, ThermalLookup thermal) {
        return celsius > 0 && celsius < thermal.maxTemperature();
    }
}
