package org.plumecast.simulator.internal.phase;

import static org.plumecast.simulator.internal.fluid.Constants.AIR_HENRY;
import static org.plumecast.simulator.internal.fluid.Constants.AIR_MOLAR_MASS;
import static org.plumecast.simulator.internal.fluid.ThermalProperties.NAPL_ENTHALPY;
import static org.plumecast.simulator.internal.fluid.ThermalProperties.NAPL_FLUIDITY;
import static org.plumecast.simulator.internal.fluid.ThermalProperties.NAPL_VOLUME;

import org.plumecast.simulator.internal.math.Dual;

/**
 * Finds the phases of an element from its unknowns, in local equilibrium (LBL-36400, section 7). It keeps
 * temporaries, so each thread needs its own.
 */
public final class PhaseEquilibrium {
    private final GasMixture gas = new GasMixture();
    private final AqueousSolution aqueous = new AqueousSolution();

    public void evaluate(PrimaryState state, Fluids fluids) {
        fluids.thermal.moveTo(state.temperature, state.gas);
        fluids.gas.phase.present = state.gas;
        fluids.napl.present = state.napl;
        if (state.gas) {
            gas.evaluate(state, fluids);
        } else {
            fluids.airPressure.set(state.air, 0, 1, 0, 0);
        }
        aqueous.evaluate(state, fluids);
        if (state.napl) {
            evaluateNapl(fluids.thermal, fluids.airPressure, fluids.napl);
        }
    }

    /** NAPL is the pure chemical, with air by Henry's law: x_air = P_air / K_H. */
    private static void evaluateNapl(ThermalLookup thermal, Dual airPressure, PhaseProperties napl) {
        double molarMass = thermal.properties.molarMass();
        double airMoles = airPressure.value * (1 / AIR_HENRY);
        double perMass = 1 / (molarMass + airMoles * (AIR_MOLAR_MASS - molarMass));
        double air = airMoles * AIR_MOLAR_MASS * perMass;
        double density = 1 / thermal.get(NAPL_VOLUME);

        double byAirPressure = AIR_MOLAR_MASS * molarMass * perMass * perMass * (1 / AIR_HENRY);
        napl.airFraction.set(air, byAirPressure, airPressure);
        napl.vocFraction.set(1 - air, -byAirPressure, airPressure);
        napl.density.set(density, 0, 0, 0, -density * density * thermal.slope(NAPL_VOLUME));
        thermal.read(NAPL_FLUIDITY, napl.fluidity);
        thermal.read(NAPL_ENTHALPY, napl.enthalpy);
    }
}
