package org.plumecast.simulator.internal.solve;

import static org.plumecast.simulator.internal.flow.Residual.PRESSURE;
import static org.plumecast.simulator.internal.flow.Residual.TEMPERATURE;
import static org.plumecast.simulator.internal.flow.Residual.VOC;
import static org.plumecast.simulator.internal.fluid.ThermalProperties.VOC_PRESSURE;
import static org.plumecast.simulator.internal.fluid.ThermalProperties.WATER_PRESSURE;

import org.plumecast.simulator.internal.flow.FlowCell;
import org.plumecast.simulator.internal.math.Dual;
import org.plumecast.simulator.internal.phase.Gas;
import org.plumecast.simulator.internal.phase.PrimaryState;
import org.plumecast.simulator.internal.phase.ThermalLookup;
import org.plumecast.simulator.internal.phase.VariableSwitching;

/**
 * Corrects the update of an element near its boiling point, where vapour pressures rise exponentially with the
 * temperature. It sees one element at a time: {@link #before} its unknowns move, and {@link #after}.
 */
final class BoilingCorrection {
    /**
     * K. A smaller change of temperature needs no correction. Over four steam floods, each with 16 draws of permeability
     * and rates, this took the fewest iterations. Any value up to 0.02 is within 1 % of it; 0.5 costs up to 8 % more.
     */
    private static final double SLIGHT_WARMING = 0.005;
    /** An element is steamy where vapours make up more of its pressure than this, and air is the small remainder. */
    private static final double STEAMY = 0.5;
    /** With less water than this, its vapour pressure is about to be set by the saturation and not the temperature. */
    private static final double NEARLY_DRY = 2 * Gas.DRY;
    /** Pa. From more air than this, an update stops at none. */
    private static final double TRACE_OF_AIR = 10;
    /** A prediction that leaves the vapours less than this share of their pressure is too far off to steer by. */
    private static final double LEAST_VAPOUR_SHARE = 0.2;
    /** A liquid that an update overheats starts with this much gas per K. */
    private static final double FLASH_PER_KELVIN = 0.05;
    /** And with no more than this, since the overheating is itself only a prediction. */
    private static final double MAX_FLASH = 0.1;

    private final UpdateLimiter limiter;

    private boolean hadGas;
    private boolean steamy;
    /** In steam: the VOC's predicted partial pressure, Pa. Beside NAPL nothing but saturation limits it. */
    private double vocPressure;
    /** In a liquid: by how much its bubble pressure exceeded its pressure, and its air's partial pressure, Pa. */
    private double oldExcess;

    private double oldAir;

    BoilingCorrection(UpdateLimiter limiter) {
        this.limiter = limiter;
    }

    /** Returns whether the element is steamy, and is about to warm or cool. */
    boolean before(FlowCell cell, double[] change, int at) {
        PrimaryState state = cell.state;
        hadGas = state.gas;
        steamy = hadGas
                && Math.abs(change[at + TEMPERATURE]) > SLIGHT_WARMING
                && cell.fluids.airPressure.value < (1 - STEAMY) * state.pressure
                && cell.aqueous.saturation > NEARLY_DRY;
        if (steamy) {
            vocPressure = predictVocPressure(cell, change, at);
        } else if (!hadGas) {
            oldExcess = cell.fluids.thermal.get(WATER_PRESSURE)
                    + cell.fluids.vocPressure(state)
                    + state.air
                    - state.pressure;
            oldAir = state.air;
        }
        return steamy;
    }

    /** @param gasHasSwitched whether gas has appeared or vanished in the element earlier in this step */
    void after(FlowCell cell, double[] change, int at, boolean gasHasSwitched) {
        if (steamy) {
            keepPartialPressures(cell, change, at);
        } else if (!hadGas) {
            flash(cell, change[at + PRESSURE], gasHasSwitched);
        }
    }

    private double predictVocPressure(FlowCell cell, double[] change, int at) {
        ThermalLookup thermal = cell.fluids.thermal;
        double saturated = thermal.get(VOC_PRESSURE);
        if (cell.state.napl || saturated == 0) {
            return Double.POSITIVE_INFINITY;
        }
        double old = cell.state.voc;
        double byWarming = old * thermal.slope(VOC_PRESSURE) / saturated * change[at + TEMPERATURE];
        return saturated * limiter.activity(old, old + change[at + VOC] + byWarming);
    }

    /** In steam, air and VOC are small differences of large pressures. They keep their predictions; T gives way. */
    private void keepPartialPressures(FlowCell cell, double[] change, int at) {
        PrimaryState state = cell.state;
        ThermalLookup thermal = cell.fluids.thermal;
        Dual air = cell.fluids.airPressure;
        double airPressure = air.value + air.along(change, at);
        double steamPressure = thermal.vapourPressure(state.temperature, 0);
        boolean undersaturated = vocPressure < thermal.get(VOC_PRESSURE);
        double target = state.pressure
                - (air.value > TRACE_OF_AIR ? Math.max(0, airPressure) : airPressure)
                - (undersaturated ? vocPressure : 0);
        if (target > LEAST_VAPOUR_SHARE * steamPressure) {
            double activity = undersaturated ? 0 : Math.min(1, state.activity());
            double warming = UpdateLimiter.warming(thermal.warmingTo(target, state.temperature, activity));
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
     */
    private void flash(FlowCell cell, double pressureChange, boolean gasHasSwitched) {
        PrimaryState state = cell.state;
        ThermalLookup thermal = cell.fluids.thermal;
        double activity = Math.min(1, state.activity());
        double vapours = thermal.vapourPressure(state.temperature, activity);
        double excess = vapours + state.air - state.pressure;
        if (excess <= 0 || vapours < STEAMY * state.pressure) {
            return;
        }
        if (pressureChange < 0) {
            state.pressure -= pressureChange * (oldExcess < 0 ? excess / (excess - oldExcess) : 1);
        }
        double target = state.pressure - Math.min(oldAir, state.air);
        if (target > LEAST_VAPOUR_SHARE * vapours) {
            double warming = thermal.warmingTo(target, state.temperature, activity);
            double gas = gasHasSwitched ? 0 : Math.min(MAX_FLASH, FLASH_PER_KELVIN * Math.abs(warming));
            state.temperature += UpdateLimiter.warming(Math.min(0, warming));
            state.gas = true;
            state.air = Math.max(VariableSwitching.SEED, gas) * (1 - state.naplSaturation());
        }
    }
}
