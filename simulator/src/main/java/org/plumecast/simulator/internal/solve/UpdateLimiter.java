package org.plumecast.simulator.internal.solve;

import static org.plumecast.simulator.internal.flow.Residual.AIR;
import static org.plumecast.simulator.internal.flow.Residual.PRESSURE;
import static org.plumecast.simulator.internal.flow.Residual.STRIDE;
import static org.plumecast.simulator.internal.flow.Residual.TEMPERATURE;
import static org.plumecast.simulator.internal.flow.Residual.VOC;

import org.plumecast.simulator.internal.flow.FlowCell;
import org.plumecast.simulator.internal.phase.PrimaryState;

/** Adds an update to an element's unknowns, as far as the linear prediction can be trusted. */
final class UpdateLimiter {
    /** Relative permeabilities bend too much over a larger change for their slopes to hold. */
    private static final double MAX_SATURATION_CHANGE = 0.2;
    /** K. The vapour pressure of water grows about threefold over this much. */
    private static final double MAX_TEMPERATURE_CHANGE = 30;
    /** Water shrinks by at most this factor in one update, since it never vanishes. */
    private static final double MAX_DRYING = 10;
    /** Dry air would take the water saturation down without end, and past what 1 - Sg can tell from zero. */
    private static final double LEAST_WATER = 1e-14;
    /** The solution itself may be a little below zero, under central weighting; an iterate goes there by stages. */
    private static final double FIRST_UNDERSHOOT = -1e-3;
    /** Smaller traces become zero, since arithmetic on subnormal numbers is slow. */
    private static final double NEGLIGIBLE = 1e-90;

    private final PhaseSwitches switches;
    private final boolean neverNegative;

    /** @param neverNegative under accurate transport, which has no negative solution, so that an iterate needs none */
    UpdateLimiter(PhaseSwitches switches, boolean neverNegative) {
        this.switches = switches;
        this.neverNegative = neverNegative;
    }

    void move(int element, FlowCell cell, double[] change) {
        PrimaryState state = cell.state;
        int at = STRIDE * element;
        double air = change[at + AIR];
        double voc = change[at + VOC];
        double share = saturationShare(state.gas ? air : 0, state.napl ? voc : 0);
        state.pressure += change[at + PRESSURE];
        state.temperature += warming(change[at + TEMPERATURE]);
        state.air = state.gas
                ? switches.gasSaturation(element, state.air, state.air + share * air)
                : stoppedAtZero(state.air, state.air + air);
        state.voc = state.napl
                ? switches.naplSaturation(element, cell, state.voc + share * voc)
                : activity(state.voc, state.voc + voc);
        leaveWater(state, cell.aqueous.saturation);
    }

    /** The change of temperature to take, in place of the one proposed. */
    static double warming(double proposed) {
        return Math.abs(proposed) > MAX_TEMPERATURE_CHANGE ? Math.copySign(MAX_TEMPERATURE_CHANGE, proposed) : proposed;
    }

    /** The VOC's activity to move to, in place of the one proposed. */
    double activity(double old, double proposed) {
        double stopped = stoppedAtZero(old, proposed);
        return stopped >= 0 ? stopped : neverNegative ? 0 : Math.max(stopped, Math.min(FIRST_UNDERSHOOT, 2 * old));
    }

    /** The share of a change of saturations that is taken. */
    private static double saturationShare(double gas, double napl) {
        if (gas == 0 && napl == 0) {
            return 1;
        }
        double largest = Math.max(Math.abs(gas + napl), Math.max(Math.abs(gas), Math.abs(napl)));
        return largest > MAX_SATURATION_CHANGE ? MAX_SATURATION_CHANGE / largest : 1;
    }

    /** Gas gives way first, so that NAPL can still evaporate in dry soil. */
    private static void leaveWater(PrimaryState state, double oldWater) {
        double gas = Math.max(0, state.gasSaturation());
        double room = 1 - Math.max(LEAST_WATER, oldWater / MAX_DRYING);
        double excess = gas + Math.max(0, state.naplSaturation()) - room;
        if (excess > 0 && gas > excess) {
            state.air -= excess;
        } else if (excess > 0) {
            state.voc -= excess;
        }
    }

    private static double stoppedAtZero(double old, double proposed) {
        return (proposed < 0 && old > 0) || Math.abs(proposed) < NEGLIGIBLE ? 0 : proposed;
    }
}
