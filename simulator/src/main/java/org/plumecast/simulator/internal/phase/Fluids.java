package org.plumecast.simulator.internal.phase;

import static org.plumecast.simulator.internal.fluid.Constants.AIR_HENRY;
import static org.plumecast.simulator.internal.fluid.Constants.AIR_MOLAR_MASS;
import static org.plumecast.simulator.internal.fluid.Constants.WATER_MOLAR_MASS;
import static org.plumecast.simulator.internal.fluid.ThermalProperties.NAPL_ENTHALPY;
import static org.plumecast.simulator.internal.fluid.ThermalProperties.NAPL_FLUIDITY;
import static org.plumecast.simulator.internal.fluid.ThermalProperties.NAPL_VOLUME;
import static org.plumecast.simulator.internal.fluid.ThermalProperties.SOLUBILITY;
import static org.plumecast.simulator.internal.fluid.ThermalProperties.VOC_PRESSURE;

import org.plumecast.simulator.internal.fluid.LiquidWater;
import org.plumecast.simulator.internal.fluid.ThermalProperties;
import org.plumecast.simulator.internal.math.Dual;

/** The three phases of one element in local equilibrium (LBL-36400, section 7). It knows nothing of the rock. */
public final class Fluids {
    public final ThermalLookup thermal;
    public final PhaseProperties aqueous = new PhaseProperties();
    /** The partial pressure that the air has, or would have in a gas phase, Pa. */
    public final Dual airPressure = new Dual();

    public final PhaseProperties napl = new PhaseProperties();
    public final Gas gas = new Gas();

    private final LiquidWater water = new LiquidWater();

    public Fluids(ThermalProperties properties) {
        thermal = new ThermalLookup(properties);
        aqueous.present = true;
    }

    /** Pa. */
    public double vocPressure(Unknowns state) {
        return state.activity() * thermal.values[VOC_PRESSURE];
    }

    public void evaluate(Unknowns state, Scratch scratch) {
        thermal.moveTo(state.temperature, state.gas);
        gas.phase.present = state.gas;
        napl.present = state.napl;
        if (state.gas) {
            gas.evaluate(state, thermal, airPressure, scratch);
        } else {
            airPressure.set(state.air, 0, 1, 0, 0);
        }
        evaluateAqueous(state);
        if (state.napl) {
            evaluateNapl();
        }
    }

    private void evaluateAqueous(Unknowns state) {
        double[] values = thermal.values;
        double[] slopes = thermal.slopes;
        double molarMass = thermal.properties.molarMass();
        double airMoles = airPressure.value * (1 / AIR_HENRY);
        double vocMoles = state.activity() * values[SOLUBILITY];
        double airExcess = AIR_MOLAR_MASS - WATER_MOLAR_MASS;
        double vocExcess = molarMass - WATER_MOLAR_MASS;
        double perMass = 1 / (WATER_MOLAR_MASS + airMoles * airExcess + vocMoles * vocExcess);
        double air = airMoles * AIR_MOLAR_MASS * perMass;
        double voc = vocMoles * molarMass * perMass;
        Dual vocFraction = aqueous.vocFraction;
        vocFraction.set(vocMoles, 0, 0, state.napl ? 0 : values[SOLUBILITY], state.activity() * slopes[SOLUBILITY]);
        aqueous.airFraction.set(
                air,
                (AIR_MOLAR_MASS - air * airExcess) * perMass * (1 / AIR_HENRY),
                airPressure,
                -air * vocExcess * perMass,
                vocFraction);
        vocFraction.set(
                voc,
                -voc * airExcess * perMass * (1 / AIR_HENRY),
                airPressure,
                (molarMass - voc * vocExcess) * perMass,
                vocFraction);

        // Water and dissolved VOC keep their own volumes; dissolved air takes up the volume of water (Eq. 32).
        water.moveTo(state.temperature, state.pressure);
        Dual density = aqueous.density;
        water.specificVolume(density);
        double swelling = values[NAPL_VOLUME] - density.value;
        double rho = 1 / (density.value + voc * swelling);
        double byVolume = -rho * rho;
        density.set(rho, byVolume * (1 - voc), density, byVolume * swelling, vocFraction);
        density.byTemperature += byVolume * voc * slopes[NAPL_VOLUME];
        water.fluidity(aqueous.fluidity);
        water.enthalpy(aqueous.enthalpy);
    }

    private void evaluateNapl() {
        double molarMass = thermal.properties.molarMass();
        double airMoles = airPressure.value * (1 / AIR_HENRY);
        double perMass = 1 / (molarMass + airMoles * (AIR_MOLAR_MASS - molarMass));
        double air = airMoles * AIR_MOLAR_MASS * perMass;
        double slope = AIR_MOLAR_MASS * molarMass * perMass * perMass * (1 / AIR_HENRY);
        napl.airFraction.set(air, slope, airPressure);
        napl.vocFraction.set(1 - air, -slope, airPressure);
        double rho = 1 / thermal.values[NAPL_VOLUME];
        napl.density.set(rho, 0, 0, 0, -rho * rho * thermal.slopes[NAPL_VOLUME]);
        thermal.read(NAPL_FLUIDITY, napl.fluidity);
        thermal.read(NAPL_ENTHALPY, napl.enthalpy);
    }
}
