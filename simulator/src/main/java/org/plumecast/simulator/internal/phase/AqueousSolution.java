package org.plumecast.simulator.internal.phase;

import static org.plumecast.simulator.internal.fluid.Constants.AIR_HENRY;
import static org.plumecast.simulator.internal.fluid.Constants.AIR_MOLAR_MASS;
import static org.plumecast.simulator.internal.fluid.Constants.WATER_MOLAR_MASS;
import static org.plumecast.simulator.internal.fluid.ThermalProperties.NAPL_VOLUME;
import static org.plumecast.simulator.internal.fluid.ThermalProperties.SOLUBILITY;

import org.plumecast.simulator.internal.math.Dual;

/** Water with its dissolved air and VOC. Its viscosity and enthalpy are those of pure water. */
final class AqueousSolution {
    private final Dual vocMoles = new Dual();
    private final Dual waterVolume = new Dual();

    /** The air's partial pressure must be up to date. */
    void evaluate(PrimaryState state, Fluids fluids) {
        PhaseProperties aqueous = fluids.aqueous;
        evaluateFractions(state, fluids.thermal, fluids.airPressure, aqueous);
        fluids.water.moveTo(state.temperature, state.pressure);
        fluids.water.specificVolume(waterVolume);
        evaluateDensity(fluids.thermal, aqueous);
        fluids.water.fluidity(aqueous.fluidity);
        fluids.water.enthalpy(aqueous.enthalpy);
    }

    /**
     * The mole fractions are x_air = P_air / K_H and x_voc = activity times solubility. Each mass fraction is x M over
     * the solution's molar mass.
     */
    private void evaluateFractions(
            PrimaryState state, ThermalLookup thermal, Dual airPressure, PhaseProperties aqueous) {
        double molarMass = thermal.properties.molarMass();
        double solubility = thermal.get(SOLUBILITY);
        double airMoles = airPressure.value * (1 / AIR_HENRY);
        double moles = state.activity() * solubility;
        double airExcess = AIR_MOLAR_MASS - WATER_MOLAR_MASS;
        double vocExcess = molarMass - WATER_MOLAR_MASS;
        double perMass = 1 / (WATER_MOLAR_MASS + airMoles * airExcess + moles * vocExcess);
        double air = airMoles * AIR_MOLAR_MASS * perMass;
        double voc = moles * molarMass * perMass;

        vocMoles.set(moles, 0, 0, state.napl ? 0 : solubility, state.activity() * thermal.slope(SOLUBILITY));
        double airByAirPressure = (AIR_MOLAR_MASS - air * airExcess) * perMass * (1 / AIR_HENRY);
        double vocByAirPressure = -voc * airExcess * perMass * (1 / AIR_HENRY);
        aqueous.airFraction.set(air, airByAirPressure, airPressure, -air * vocExcess * perMass, vocMoles);
        aqueous.vocFraction.set(voc, vocByAirPressure, airPressure, (molarMass - voc * vocExcess) * perMass, vocMoles);
    }

    /**
     * Water and dissolved VOC keep their own specific volumes, and dissolved air takes that of water (Eq. 32): 1 / rho
     * = v_water + X_voc (v_napl - v_water).
     */
    private void evaluateDensity(ThermalLookup thermal, PhaseProperties aqueous) {
        double voc = aqueous.vocFraction.value;
        double swelling = thermal.get(NAPL_VOLUME) - waterVolume.value;
        double density = 1 / (waterVolume.value + voc * swelling);

        double byVolume = -density * density;
        aqueous.density.set(density, byVolume * (1 - voc), waterVolume, byVolume * swelling, aqueous.vocFraction);
        aqueous.density.byTemperature += byVolume * voc * thermal.slope(NAPL_VOLUME);
    }
}
