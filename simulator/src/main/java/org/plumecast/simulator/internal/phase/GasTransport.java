package org.plumecast.simulator.internal.phase;

import static org.plumecast.simulator.internal.fluid.ThermalProperties.VOC_IN_AIR;
import static org.plumecast.simulator.internal.fluid.ThermalProperties.VOC_IN_STEAM;
import static org.plumecast.simulator.internal.fluid.ThermalProperties.WATER_IN_AIR;

import org.plumecast.simulator.internal.fluid.GasViscosity;
import org.plumecast.simulator.internal.math.Dual;

/** The viscosity of the gas and the diffusivities in it. Both follow from its mole fractions, which are set first. */
final class GasTransport {
    /** In steam with a smaller mole fraction of air and VOC, Eq. 65 nears 0/0, and is led to the value in air. */
    private static final double TRACE = 1e-4;

    /** The mole fraction of air among air and steam. */
    private final Dual airShare = new Dual();
    /** The mole fraction of VOC in all of the gas. */
    private final Dual vocMoles = new Dual();

    private final Dual viscosity = new Dual();

    /** Takes the mole fractions from the partial pressures. A negative one counts as none. */
    void setComposition(Dual airPressure, Dual steamPressure, Dual vocPressure) {
        double air = Math.max(0, airPressure.value);
        double voc = Math.max(0, vocPressure.value);
        double perMoistAir = 1 / (air + steamPressure.value);
        double perTotal = 1 / (air + steamPressure.value + voc);
        double share = air * perMoistAir;
        double moles = voc * perTotal;

        airShare.set(share, air > 0 ? (1 - share) * perMoistAir : 0, airPressure, -share * perMoistAir, steamPressure);
        double byVoc = vocPressure.value >= 0 ? (1 - moles) * perTotal : 0;
        double byOthers = -moles * perTotal;
        vocMoles.set(moles, byVoc, vocPressure, byOthers, steamPressure, air > 0 ? byOthers : 0, airPressure);
    }

    /** The inverse of the viscosity. */
    void evaluateFluidity(double celsius, ThermalLookup thermal, Dual steamDensity, Dual result) {
        GasViscosity.ofMoistAir(celsius, airShare, steamDensity, thermal.values, thermal.slopes, viscosity);
        if (thermal.properties.hasVoc()) {
            GasViscosity.mixInVoc(
                    vocMoles, airShare, thermal.properties.molarMass(), thermal.values, thermal.slopes, viscosity);
        }
        double fluidity = 1 / viscosity.value;

        result.set(fluidity, -fluidity * fluidity, viscosity);
    }

    /** Wilke's multicomponent diffusivities: harmonic means of the binary ones, weighted by the other gases' moles. */
    void evaluateDiffusivities(double pressure, ThermalLookup thermal, Gas gas) {
        double perPressure = 1 / pressure;
        evaluateSteamDiffusivity(perPressure, thermal, gas.steam.diffusivity);
        if (thermal.properties.hasVoc()) {
            double bySteamShare =
                    harmonicMean(thermal, VOC_IN_AIR, 1 - airShare.value, perPressure, gas.voc.diffusivity);
            gas.voc.diffusivity.addSlopes(-bySteamShare, airShare);
        }
    }

    /** Eq. 65. The VOC's share among the other two gases is y_voc / (y_air + y_voc), led to zero in pure steam. */
    private void evaluateSteamDiffusivity(double perPressure, ThermalLookup thermal, Dual result) {
        double air = airShare.value;
        double voc = vocMoles.value;
        double others = air * (1 - voc) + voc;
        double perSquare = 1 / (others * others + TRACE * TRACE);
        double vocShare = voc * others * perSquare;
        double byVocShare = harmonicMean(thermal, WATER_IN_AIR, vocShare, perPressure, result);

        double byNumerator = byVocShare * perSquare;
        double byOthers = byNumerator * (voc - 2 * vocShare * others);
        result.addSlopes(byNumerator * others + byOthers * (1 - air), vocMoles, byOthers * (1 - voc), airShare);
    }

    /**
     * Sets D from 1 / D = (1 - share) / D_in_air + share / D_voc_steam, with its slopes by pressure and temperature.
     * Returns its slope by the share.
     */
    private static double harmonicMean(
            ThermalLookup thermal, int inAir, double share, double perPressure, Dual result) {
        double atOnePascal = 1 / ((1 - share) * thermal.get(inAir) + share * thermal.get(VOC_IN_STEAM));
        double diffusivity = atOnePascal * perPressure;

        double byResistance = -diffusivity * atOnePascal;
        double byTemperature =
                byResistance * ((1 - share) * thermal.slope(inAir) + share * thermal.slope(VOC_IN_STEAM));
        result.set(diffusivity, -diffusivity * perPressure, 0, 0, byTemperature);
        return byResistance * (thermal.get(VOC_IN_STEAM) - thermal.get(inAir));
    }
}
