package org.plumecast.simulator.internal.phase;

import static org.plumecast.simulator.internal.fluid.Constants.AIR_HENRY;
import static org.plumecast.simulator.internal.fluid.Constants.AIR_MOLAR_MASS;
import static org.plumecast.simulator.internal.fluid.Constants.WATER_MOLAR_MASS;

import org.plumecast.simulator.internal.fluid.ThermalProperties;

/**
 * The unknowns of one element. Gas and NAPL each own one variable, so the four phase states are two independent
 * switches, and an absent component's equation can be left out together with its variable.
 */
public final class PrimaryState {
    public boolean gas;
    public boolean napl;
    /** Of the gas phase, Pa. */
    public double pressure;
    /** With gas present its saturation, else the partial pressure of the dissolved air in Pa. */
    public double air;
    /** With NAPL present its saturation, else the VOC's activity: its concentration over that beside NAPL. */
    public double voc;
    /** C. */
    public double temperature;

    public void copy(PrimaryState other) {
        gas = other.gas;
        napl = other.napl;
        pressure = other.pressure;
        air = other.air;
        voc = other.voc;
        temperature = other.temperature;
    }

    public double gasSaturation() {
        return gas ? air : 0;
    }

    public double naplSaturation() {
        return napl ? voc : 0;
    }

    /** The slope of the gas saturation by {@link #air}: one with gas present, else zero. */
    public double gasSlope() {
        return gas ? 1 : 0;
    }

    /** The slope of the NAPL saturation by {@link #voc}. */
    public double naplSlope() {
        return napl ? 1 : 0;
    }

    public double activity() {
        return napl ? 1 : voc;
    }

    /** Takes over a state given in T2VOC's variables. */
    public void set(FluidState state, ThermalLookup thermal) {
        gas = state.gas();
        napl = state.napl();
        pressure = state.pressure();
        temperature = state.temperature();
        thermal.moveTo(temperature, gas);
        voc = napl || state.voc() == 0 ? state.voc() : state.voc() / saturatedFraction(thermal);
        double fraction = state.air();
        air = gas
                ? fraction
                : AIR_HENRY
                        * fraction
                        * airFreeMass(thermal)
                        / (AIR_MOLAR_MASS - fraction * (AIR_MOLAR_MASS - WATER_MOLAR_MASS));
    }

    /** Gives this state in T2VOC's variables. */
    public FluidState toState(ThermalLookup thermal) {
        thermal.moveTo(temperature, gas);
        double moles = air / AIR_HENRY;
        return new FluidState(
                gas,
                napl,
                pressure,
                temperature,
                gas
                        ? air
                        : moles * AIR_MOLAR_MASS / (airFreeMass(thermal) + moles * (AIR_MOLAR_MASS - WATER_MOLAR_MASS)),
                napl ? voc : voc * saturatedFraction(thermal));
    }

    /** The VOC's mole fraction beside NAPL: in the gas if there is any, else in the water. */
    private double saturatedFraction(ThermalLookup thermal) {
        return gas
                ? thermal.values[ThermalProperties.VOC_PRESSURE] / pressure
                : thermal.values[ThermalProperties.SOLUBILITY];
    }

    /** The molar mass of the aqueous phase without its air. */
    private double airFreeMass(ThermalLookup thermal) {
        double dissolved = activity() * thermal.values[ThermalProperties.SOLUBILITY];
        return WATER_MOLAR_MASS + dissolved * (thermal.properties.molarMass() - WATER_MOLAR_MASS);
    }
}
