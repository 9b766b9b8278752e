package org.plumecast.simulator.internal.flow;

import org.plumecast.simulator.internal.math.Dual;
import org.plumecast.simulator.internal.phase.PhaseProperties;
import org.plumecast.simulator.internal.phase.PrimaryState;

/**
 * What an element holds, per m3 of the medium. Sums are over the phases.
 *
 * <pre>
 * mass  M = phi sum(S rho X) + (1 - phi) rho_R Kd C
 * heat  M = phi sum(S rho h) - phi P + (1 - phi) rho_R c_R T
 * </pre>
 */
final class Accumulation {
    private final Dual phaseMass = new Dual();
    private final Dual sorbedMass = new Dual();

    void evaluate(FlowCell cell) {
        PrimaryState state = cell.state;
        evaluatePhaseMass(cell, cell.aqueous, -state.gasSlope(), -state.naplSlope());
        cell.amounts.set(phaseMass, cell.aqueous.fluid);
        cell.dissolved.copy(cell.amounts.voc);
        if (state.gas) {
            evaluatePhaseMass(cell, cell.gas, 1, 0);
            cell.amounts.add(phaseMass, cell.gas.fluid);
        }
        if (state.napl) {
            evaluatePhaseMass(cell, cell.napl, 0, 1);
            cell.amounts.add(phaseMass, cell.napl.fluid);
        }
        if (cell.medium.sorption > 0) {
            addSorbed(cell);
        }
        completeHeat(cell);
    }

    /** Linear sorption: (1 - phi) rho_R Kd C, where C = rho X is the concentration in the water. */
    static double sorbed(FlowCell cell) {
        PhaseProperties water = cell.aqueous.fluid;
        return (1 - cell.porosity.value) * cell.medium.sorption * water.density.value * water.vocFraction.value;
    }

    static double grainHeat(FlowCell cell) {
        return (1 - cell.porosity.value) * cell.medium.heatCapacity * cell.state.temperature;
    }

    /** Finds phi S rho, given the slopes of S by the air's unknown and the VOC's. */
    private void evaluatePhaseMass(FlowCell cell, MobilePhase phase, double saturationByAir, double saturationByVoc) {
        Dual porosity = cell.porosity;
        Dual density = phase.fluid.density;
        double saturation = phase.saturation;
        double whenFull = porosity.value * density.value;
        double mass = whenFull * saturation;

        phaseMass.set(mass, porosity.value * saturation, density, density.value * saturation, porosity);
        phaseMass.byAir += whenFull * saturationByAir;
        phaseMass.byVoc += whenFull * saturationByVoc;
    }

    private void addSorbed(FlowCell cell) {
        double mass = sorbed(cell);

        Dual density = cell.aqueous.fluid.density;
        Dual fraction = cell.aqueous.fluid.vocFraction;
        double byConcentration = cell.medium.sorption * (1 - cell.porosity.value);
        double byPorosity = -cell.medium.sorption * density.value * fraction.value;
        sorbedMass.set(
                mass,
                byConcentration * fraction.value,
                density,
                byConcentration * density.value,
                fraction,
                byPorosity,
                cell.porosity);
        cell.amounts.mass.add(1, sorbedMass);
        cell.amounts.voc.add(1, sorbedMass);
    }

    /** Adds the grains' heat, and takes the fluids' enthalpy to their internal energy. */
    private static void completeHeat(FlowCell cell) {
        PrimaryState state = cell.state;
        Dual porosity = cell.porosity;
        Dual heat = cell.amounts.heat;
        heat.value += grainHeat(cell) - porosity.value * state.pressure;

        double heatCapacity = cell.medium.heatCapacity;
        heat.addSlopes(-heatCapacity * state.temperature - state.pressure, porosity);
        heat.byPressure -= porosity.value;
        heat.byTemperature += (1 - porosity.value) * heatCapacity;
    }
}
