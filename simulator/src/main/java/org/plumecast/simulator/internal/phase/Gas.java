package org.plumecast.simulator.internal.phase;

import static org.plumecast.simulator.internal.fluid.Constants.AIR_HEAT_CAPACITY;
import static org.plumecast.simulator.internal.fluid.Constants.AIR_MOLAR_MASS;
import static org.plumecast.simulator.internal.fluid.Constants.GAS_CONSTANT;
import static org.plumecast.simulator.internal.fluid.Constants.KELVIN;
import static org.plumecast.simulator.internal.fluid.ThermalProperties.STEAM_DENSITY;
import static org.plumecast.simulator.internal.fluid.ThermalProperties.STEAM_ENTHALPY;
import static org.plumecast.simulator.internal.fluid.ThermalProperties.VAPOUR_ENTHALPY;
import static org.plumecast.simulator.internal.fluid.ThermalProperties.VOC_IN_AIR;
import static org.plumecast.simulator.internal.fluid.ThermalProperties.VOC_IN_STEAM;
import static org.plumecast.simulator.internal.fluid.ThermalProperties.VOC_PRESSURE;
import static org.plumecast.simulator.internal.fluid.ThermalProperties.WATER_IN_AIR;
import static org.plumecast.simulator.internal.fluid.ThermalProperties.WATER_PRESSURE;

import org.plumecast.simulator.internal.fluid.GasViscosity;
import org.plumecast.simulator.internal.math.Dual;

/** The gas of one element: steam by IFC-67, with air and VOC as ideal gases. */
public final class Gas {
    /** Below this water saturation the vapour pressure falls to zero, so that the aqueous phase never vanishes. */
    public static final double DRY = 1e-3;
    /** In steam with a smaller mole fraction of air and VOC, Eq. 65 nears 0/0, and is led to the value in air. */
    private static final double TRACE = 1e-4;

    public final PhaseProperties phase = new PhaseProperties();
    public final Diffusing steam = new Diffusing();
    public final Diffusing voc = new Diffusing(phase.vocFraction);

    /** A vapour that diffuses against air. */
    public static final class Diffusing {
        public final Dual massFraction;
        /** m2/s. */
        public final Dual diffusivity = new Dual();
        /** Above that of the air which it displaces, J/kg. */
        public final Dual excessEnthalpy = new Dual();

        private Diffusing() {
            this(new Dual());
        }

        private Diffusing(Dual massFraction) {
            this.massFraction = massFraction;
        }
    }

    /** Also gives the partial pressure of air. It may be slightly negative in an iterate. */
    void evaluate(Unknowns state, ThermalLookup thermal, Dual airPressure, Scratch scratch) {
        Dual steamPressure = scratch.first;
        Dual vocPressure = scratch.second;
        evaluateSteam(state, thermal, steamPressure, scratch);
        double saturated = thermal.values[VOC_PRESSURE];
        double activity = state.activity();
        vocPressure.set(
                activity * saturated, 0, 0, state.napl ? 0 : saturated, activity * thermal.slopes[VOC_PRESSURE]);
        airPressure.set(state.pressure - steamPressure.value - vocPressure.value, -1, steamPressure, -1, vocPressure);
        airPressure.byPressure += 1;
        mix(state.temperature, thermal, scratch.steamDensity, airPressure, vocPressure);

        // The transport properties count a negative partial pressure as none.
        Dual airShare = scratch.third;
        double air = Math.max(0, airPressure.value);
        double perMoist = 1 / (air + steamPressure.value);
        double share = air * perMoist;
        airShare.set(share, air > 0 ? (1 - share) * perMoist : 0, airPressure, -share * perMoist, steamPressure);
        Dual vocMoles = vocPressure;
        double vocPart = Math.max(0, vocPressure.value);
        double perTotal = 1 / (air + steamPressure.value + vocPart);
        double fraction = vocPart * perTotal;
        vocMoles.set(
                fraction,
                vocPressure.value >= 0 ? (1 - fraction) * perTotal : 0,
                vocPressure,
                -fraction * perTotal,
                steamPressure,
                air > 0 ? -fraction * perTotal : 0,
                airPressure);
        evaluateFluidity(state.temperature, thermal, airShare, vocMoles, scratch.steamDensity);
        if (thermal.properties.hasGasDiffusion()) {
            evaluateDiffusivities(state.pressure, thermal, airShare, vocMoles);
        }
    }

    private void evaluateSteam(Unknowns state, ThermalLookup thermal, Dual pressure, Scratch scratch) {
        thermal.read(WATER_PRESSURE, pressure);
        double wetness = (1 - state.air - state.naplSaturation()) * (1 / DRY);
        if (wetness >= 1) {
            thermal.read(STEAM_DENSITY, scratch.steamDensity);
            thermal.read(STEAM_ENTHALPY, steam.excessEnthalpy);
            return;
        }
        double lowering = wetness * (2 - wetness);
        double bySaturation = -pressure.value * 2 * (1 - wetness) / DRY;
        pressure.set(
                pressure.value * lowering,
                0,
                bySaturation,
                state.napl ? bySaturation : 0,
                pressure.byTemperature * lowering);
        scratch.steam.evaluate(state.temperature, pressure, scratch.steamDensity, steam.excessEnthalpy);
    }

    /** Density, mass fractions and enthalpy (Eqs. 37 to 43, and 57). */
    private void mix(double celsius, ThermalLookup thermal, Dual steamDensity, Dual airPressure, Dual vocPressure) {
        double perKelvin = 1 / (celsius + KELVIN);
        Dual air = phase.airFraction;
        Dual vapour = phase.vocFraction;
        idealDensity(airPressure, AIR_MOLAR_MASS, perKelvin, air);
        idealDensity(vocPressure, thermal.properties.molarMass(), perKelvin, vapour);
        Dual density = phase.density;
        density.set(steamDensity.value + air.value + vapour.value, 1, steamDensity, 1, air, 1, vapour);
        double volume = 1 / density.value;
        air.set(air.value * volume, volume, air, -air.value * volume * volume, density);
        vapour.set(vapour.value * volume, volume, vapour, -vapour.value * volume * volume, density);
        steam.massFraction.set(steamDensity.value * volume, -1, air, -1, vapour);

        double airEnthalpy = AIR_HEAT_CAPACITY * celsius + GAS_CONSTANT * KELVIN / AIR_MOLAR_MASS;
        steam.excessEnthalpy.value -= airEnthalpy;
        steam.excessEnthalpy.byTemperature -= AIR_HEAT_CAPACITY;
        voc.excessEnthalpy.value = thermal.values[VAPOUR_ENTHALPY] - airEnthalpy;
        voc.excessEnthalpy.byTemperature = thermal.slopes[VAPOUR_ENTHALPY] - AIR_HEAT_CAPACITY;
        Dual enthalpy = phase.enthalpy;
        enthalpy.setProduct(steam.massFraction, steam.excessEnthalpy);
        enthalpy.addProduct(vapour, voc.excessEnthalpy);
        enthalpy.value += airEnthalpy;
        enthalpy.byTemperature += AIR_HEAT_CAPACITY;
    }

    private static void idealDensity(Dual pressure, double molarMass, double perKelvin, Dual density) {
        double perPascal = molarMass * (1 / GAS_CONSTANT) * perKelvin;
        density.set(pressure.value * perPascal, perPascal, pressure);
        density.byTemperature -= density.value * perKelvin;
    }

    private void evaluateFluidity(
            double celsius, ThermalLookup thermal, Dual airShare, Dual vocMoles, Dual steamDensity) {
        Dual result = phase.fluidity;
        GasViscosity.ofMoistAir(celsius, airShare, steamDensity, thermal.values, thermal.slopes, result);
        if (thermal.properties.hasVoc()) {
            GasViscosity.mixInVoc(
                    vocMoles, airShare, thermal.properties.molarMass(), thermal.values, thermal.slopes, result);
        }
        double fluidity = 1 / result.value;
        result.set(fluidity, -fluidity * fluidity, result);
    }

    /** Wilke's multicomponent diffusivities (Eqs. 65 and 66): harmonic means of the binary ones. */
    private void evaluateDiffusivities(double pressure, ThermalLookup thermal, Dual airShare, Dual vocMoles) {
        double share = airShare.value;
        double yc = vocMoles.value;
        double others = share * (1 - yc) + yc;
        double perSquare = 1 / (others * others + TRACE * TRACE);
        double vocShare = yc * others * perSquare;
        double perPressure = 1 / pressure;
        double byVocShare = harmonicMean(thermal, WATER_IN_AIR, vocShare, perPressure, steam.diffusivity) * perSquare;
        double byOthers = byVocShare * (yc - 2 * vocShare * others);
        steam.diffusivity.addSlopes(
                byVocShare * others + byOthers * (1 - share), vocMoles, byOthers * (1 - yc), airShare);
        if (thermal.properties.hasVoc()) {
            double bySteamShare = harmonicMean(thermal, VOC_IN_AIR, 1 - share, perPressure, voc.diffusivity);
            voc.diffusivity.addSlopes(-bySteamShare, airShare);
        }
    }

    /** Between a diffusivity in air and that of VOC and steam, whose share is given. Returns the slope by that share. */
    private static double harmonicMean(
            ThermalLookup thermal, int inAir, double share, double perPressure, Dual result) {
        double[] values = thermal.values;
        double[] slopes = thermal.slopes;
        double atOnePascal = 1 / ((1 - share) * values[inAir] + share * values[VOC_IN_STEAM]);
        double diffusivity = atOnePascal * perPressure;
        double byResistance = -diffusivity * atOnePascal;
        result.set(
                diffusivity,
                -diffusivity * perPressure,
                0,
                0,
                byResistance * ((1 - share) * slopes[inAir] + share * slopes[VOC_IN_STEAM]));
        return byResistance * (values[VOC_IN_STEAM] - values[inAir]);
    }
}
