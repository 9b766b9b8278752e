package org.plumecast.simulator.internal.flow;

import org.plumecast.simulator.internal.math.Dual;
import org.plumecast.simulator.internal.math.Powers;
import org.plumecast.simulator.internal.phase.PrimaryState;
import org.plumecast.simulator.internal.rock.SaturationDual;

/** What the fluxes need of a cell: each phase's pressure and mobility, the paths of diffusion, and the conductivity. */
final class TransportCoefficients {
    private TransportCoefficients() {}

    static void evaluate(FlowCell cell) {
        PrimaryState state = cell.state;
        PorousMedium medium = cell.medium;
        evaluatePressures(cell);
        evaluateMobility(state, cell.gas, cell.curves.gasPermeability);
        evaluateMobility(state, cell.aqueous, cell.curves.waterPermeability);
        evaluateMobility(state, cell.napl, cell.curves.naplPermeability);
        if (state.gas && medium.klinkenberg > 0) {
            addSlip(cell.gas.mobility, medium.klinkenberg, state.pressure);
        }
        if (medium.gasDiffusion) {
            evaluatePath(cell, cell.gas.saturation, 1, 0, cell.gasPath);
        }
        if (medium.aqueousDiffusivity > 0) {
            evaluatePath(cell, cell.aqueous.saturation, -state.gasSlope(), -state.naplSlope(), cell.aqueousPath);
            cell.aqueousPath.setProduct(cell.aqueousPath, cell.aqueous.fluid.density);
            cell.aqueousPath.scale(medium.aqueousDiffusivity);
        }
        if (medium.conduction) {
            evaluateConductivity(cell);
        }
    }

    /** A liquid's pressure is that of the gas plus its capillary pressure, which is negative. */
    private static void evaluatePressures(FlowCell cell) {
        PrimaryState state = cell.state;
        SaturationDual water = cell.curves.waterCapillary;
        SaturationDual napl = cell.curves.naplCapillary;
        double waterPressure = state.pressure + water.value;
        double naplPressure = state.pressure + napl.value;

        double gasSlope = state.gasSlope();
        double naplSlope = state.naplSlope();
        cell.gas.pressure.set(state.pressure, 1, 0, 0, 0);
        cell.aqueous.pressure.set(
                waterPressure,
                1,
                gasSlope * water.byGas,
                naplSlope * water.byNapl,
                cell.curves.waterCapillaryByTemperature);
        cell.napl.pressure.set(naplPressure, 1, gasSlope * napl.byGas, naplSlope * napl.byNapl, 0);
    }

    /** The mobility is kr / mu. */
    private static void evaluateMobility(PrimaryState state, MobilePhase phase, SaturationDual permeability) {
        if (!phase.fluid.present) {
            phase.mobility.constant(0);
            return;
        }
        Dual fluidity = phase.fluid.fluidity;
        double mobility = permeability.value * fluidity.value;

        phase.mobility.set(mobility, permeability.value, fluidity);
        phase.mobility.byAir += state.gasSlope() * permeability.byGas * fluidity.value;
        phase.mobility.byVoc += state.naplSlope() * permeability.byNapl * fluidity.value;
    }

    /** Klinkenberg's slip multiplies the gas's mobility by 1 + b / P. */
    private static void addSlip(Dual mobility, double klinkenberg, double pressure) {
        double slip = klinkenberg / pressure;
        double withoutSlip = mobility.value;
        mobility.scale(1 + slip);

        mobility.byPressure -= withoutSlip * slip / pressure;
    }

    /** The rock's own, or else Millington and Quirk's (Eq. 17): tau = phi^(1/3) S^(7/3). */
    static double tortuosity(FlowCell cell, double saturation) {
        return cell.medium.tortuosity > 0
                ? cell.medium.tortuosity
                : Powers.cubeRoot(cell.porosity.value * saturation) * saturation * saturation;
    }

    /** Finds phi S tau, given the slopes of S by the air's unknown and the VOC's. */
    private static void evaluatePath(
            FlowCell cell, double saturation, double saturationByAir, double saturationByVoc, Dual result) {
        if (saturation <= 0) {
            result.constant(0);
            return;
        }
        double porosity = cell.porosity.value;
        double tortuosity = tortuosity(cell, saturation);
        double path = porosity * saturation * tortuosity;

        boolean fixed = cell.medium.tortuosity > 0;
        double bySaturation = porosity * tortuosity * (fixed ? 1 : 10.0 / 3);
        result.set(path, saturation * tortuosity * (fixed ? 1 : 4.0 / 3), cell.porosity);
        result.byAir += saturationByAir * bySaturation;
        result.byVoc += saturationByVoc * bySaturation;
    }

    /** K = K_dry + w (K_wet - K_dry), where w is the saturation of both liquids, or its square root. */
    private static void evaluateConductivity(FlowCell cell) {
        PorousMedium medium = cell.medium;
        double liquid = 1 - cell.gas.saturation;
        double wetness = medium.linearConductivity ? liquid : Math.sqrt(liquid);
        double range = medium.wetConductivity - medium.dryConductivity;
        double conductivity = medium.dryConductivity + wetness * range;

        double byLiquid = medium.linearConductivity ? range : range / (2 * wetness);
        cell.conductivity.set(conductivity, 0, -cell.state.gasSlope() * byLiquid, 0, 0);
    }
}
