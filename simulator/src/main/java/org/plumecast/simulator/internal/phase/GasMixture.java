package org.plumecast.simulator.internal.phase;

import static org.plumecast.simulator.internal.fluid.Constants.AIR_HEAT_CAPACITY;
import static org.plumecast.simulator.internal.fluid.Constants.AIR_MOLAR_MASS;
import static org.plumecast.simulator.internal.fluid.Constants.GAS_CONSTANT;
import static org.plumecast.simulator.internal.fluid.Constants.KELVIN;
import static org.plumecast.simulator.internal.fluid.ThermalProperties.STEAM_DENSITY;
import static org.plumecast.simulator.internal.fluid.ThermalProperties.STEAM_ENTHALPY;
import static org.plumecast.simulator.internal.fluid.ThermalProperties.VAPOUR_ENTHALPY;
import static org.plumecast.simulator.internal.fluid.ThermalProperties.VOC_PRESSURE;
import static org.plumecast.simulator.internal.fluid.ThermalProperties.WATER_PRESSURE;

import org.plumecast.simulator.internal.fluid.Steam;
import org.plumecast.simulator.internal.math.Dual;

/** The make-up, density and enthalpy of the gas: steam by IFC-67, with air and VOC as ideal gases. */
final class GasMixture {
    private final Steam steam = new Steam();
    private final GasTransport transport = new GasTransport();

    private final Dual steamPressure = new Dual();
    private final Dual vocPressure = new Dual();
    private final Dual steamDensity = new Dual();
    private final Dual airDensity = new Dual();
    private final Dual vocDensity = new Dual();
    private final Dual steamEnthalpy = new Dual();

    void evaluate(PrimaryState state, Fluids fluids) {
        ThermalLookup thermal = fluids.thermal;
        evaluateSteam(state, thermal);
        evaluatePartialPressures(state, thermal, fluids.airPressure);
        evaluateDensity(state.temperature, thermal, fluids.airPressure, fluids.gas);
        evaluateEnthalpy(state.temperature, thermal, fluids.gas);
        transport.setComposition(fluids.airPressure, steamPressure, vocPressure);
        transport.evaluateFluidity(state.temperature, thermal, steamDensity, fluids.gas.phase.fluidity);
        if (thermal.properties.hasGasDiffusion()) {
            transport.evaluateDiffusivities(state.pressure, thermal, fluids.gas);
        }
    }

    /** Steam is saturated, except in dry soil. There its pressure is P_sat u (2 - u), with u = Sw / {@link Gas#DRY}. */
    private void evaluateSteam(PrimaryState state, ThermalLookup thermal) {
        double wetness = (1 - state.air - state.naplSaturation()) * (1 / Gas.DRY);
        if (wetness >= 1) {
            thermal.read(WATER_PRESSURE, steamPressure);
            thermal.read(STEAM_DENSITY, steamDensity);
            thermal.read(STEAM_ENTHALPY, steamEnthalpy);
            return;
        }
        double saturated = thermal.get(WATER_PRESSURE);
        double lowering = wetness * (2 - wetness);
        double pressure = saturated * lowering;

        double bySaturation = -saturated * 2 * (1 - wetness) / Gas.DRY;
        steamPressure.set(
                pressure, 0, bySaturation, state.napl ? bySaturation : 0, thermal.slope(WATER_PRESSURE) * lowering);
        steam.evaluate(state.temperature, steamPressure, steamDensity, steamEnthalpy);
    }

    /** P_voc = activity times its vapour pressure. Air has the rest, which may be slightly negative in an iterate. */
    private void evaluatePartialPressures(PrimaryState state, ThermalLookup thermal, Dual airPressure) {
        double saturated = thermal.get(VOC_PRESSURE);
        double voc = state.activity() * saturated;
        double air = state.pressure - steamPressure.value - voc;

        vocPressure.set(voc, 0, 0, state.napl ? 0 : saturated, state.activity() * thermal.slope(VOC_PRESSURE));
        airPressure.set(air, -1, steamPressure, -1, vocPressure);
        airPressure.byPressure += 1;
    }

    /** The density is the sum of the three partial densities, and each mass fraction is its share (Eqs. 37 to 43). */
    private void evaluateDensity(double celsius, ThermalLookup thermal, Dual airPressure, Gas gas) {
        double perKelvin = 1 / (celsius + KELVIN);
        idealDensity(airPressure, AIR_MOLAR_MASS, perKelvin, airDensity);
        idealDensity(vocPressure, thermal.properties.molarMass(), perKelvin, vocDensity);
        double density = steamDensity.value + airDensity.value + vocDensity.value;
        double volume = 1 / density;
        double air = airDensity.value * volume;
        double voc = vocDensity.value * volume;

        PhaseProperties phase = gas.phase;
        phase.density.set(density, 1, steamDensity, 1, airDensity, 1, vocDensity);
        phase.airFraction.set(air, volume, airDensity, -air * volume, phase.density);
        phase.vocFraction.set(voc, volume, vocDensity, -voc * volume, phase.density);
        gas.steam.massFraction.set(steamDensity.value * volume, -1, phase.airFraction, -1, phase.vocFraction);
    }

    /** The ideal gas law: rho = P M / (R T). */
    private static void idealDensity(Dual pressure, double molarMass, double perKelvin, Dual result) {
        double perPascal = molarMass * (1 / GAS_CONSTANT) * perKelvin;
        double density = pressure.value * perPascal;

        result.set(density, perPascal, pressure);
        result.byTemperature -= density * perKelvin;
    }

    /** The mean by mass (Eq. 57): h = h_air + X_steam (h_steam - h_air) + X_voc (h_voc - h_air). */
    private void evaluateEnthalpy(double celsius, ThermalLookup thermal, Gas gas) {
        double air = AIR_HEAT_CAPACITY * celsius + GAS_CONSTANT * KELVIN / AIR_MOLAR_MASS;
        Dual steamExcess = gas.steam.excessEnthalpy;
        steamExcess.set(steamEnthalpy.value - air, 1, steamEnthalpy);
        steamExcess.byTemperature -= AIR_HEAT_CAPACITY;
        Dual vocExcess = gas.voc.excessEnthalpy;
        vocExcess.set(thermal.get(VAPOUR_ENTHALPY) - air, 0, 0, 0, thermal.slope(VAPOUR_ENTHALPY) - AIR_HEAT_CAPACITY);

        Dual enthalpy = gas.phase.enthalpy;
        enthalpy.setProduct(gas.steam.massFraction, steamExcess);
        enthalpy.addProduct(gas.voc.massFraction, vocExcess);
        enthalpy.value += air;
        enthalpy.byTemperature += AIR_HEAT_CAPACITY;
    }
}
