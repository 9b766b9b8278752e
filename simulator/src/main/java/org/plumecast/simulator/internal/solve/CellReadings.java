package org.plumecast.simulator.internal.solve;

import java.util.function.IntFunction;
import org.plumecast.simulator.internal.flow.FlowCell;
import org.plumecast.simulator.internal.flow.MobilePhase;
import org.plumecast.simulator.internal.fluid.ThermalProperties;
import org.plumecast.simulator.internal.fluid.WaterColumn;
import org.plumecast.simulator.internal.mesh.Connection;
import org.plumecast.simulator.internal.model.CellFactors;
import org.plumecast.simulator.internal.model.ElementState;
import org.plumecast.simulator.internal.model.Model;
import org.plumecast.simulator.internal.phase.Component;
import org.plumecast.simulator.internal.phase.Fluids;
import org.plumecast.simulator.internal.phase.Phase;
import org.plumecast.simulator.internal.phase.PhaseProperties;
import org.plumecast.simulator.internal.phase.PrimaryState;

/** What a {@link Snapshot} reads off evaluated cells alone. Its methods are that interface's. */
final class CellReadings {
    private final Model model;
    private final IntFunction<FlowCell> cells;
    private final WaterColumn column = new WaterColumn();

    CellReadings(Model model, IntFunction<FlowCell> cells) {
        this.model = model;
        this.cells = cells;
    }

    boolean sorbs(int element) {
        return cells.apply(element).sorbed() > 0;
    }

    /** By each kg of a phase that leaves an element. */
    double carried(Component component, Phase phase, int element) {
        PhaseProperties fluid = cells.apply(element).phase(phase).fluid;
        return switch (component) {
            case WATER -> phase == Phase.NAPL ? 0 : 1 - fluid.airFraction.value - fluid.vocFraction.value;
            case AIR -> fluid.airFraction.value;
            case VOC -> fluid.vocFraction.value;
            case HEAT -> fluid.enthalpy.value;
        };
    }

    double value(Quantity quantity, int element) {
        FlowCell cell = cells.apply(element);
        PrimaryState state = cell.state;
        Fluids fluids = cell.fluids;
        return switch (quantity) {
            case P -> state.pressure;
            case T -> state.temperature;
            case SO -> cell.napl.saturation;
            case SW -> cell.aqueous.saturation;
            case SG -> cell.gas.saturation;
            case PVOC -> fluids.vocPressure(state);
            case PAIR -> fluids.airPressure.value;
            case PSATO -> fluids.thermal.get(ThermalProperties.VOC_PRESSURE);
            case PSATW -> fluids.thermal.get(ThermalProperties.WATER_PRESSURE);
            case PCO -> cell.curves.naplCapillary.value + 0.0;
            case PCW -> cell.curves.waterCapillary.value + 0.0;
            case CVOCGAS -> concentration(cell.gas.fluid);
            case CVOCAQ -> concentration(cell.aqueous.fluid);
            case DGAS -> state.gas ? cell.gas.fluid.density.value : 0;
            case DNAPL -> state.napl ? cell.napl.fluid.density.value : 0;
            case VISGAS -> state.gas ? 1 / cell.gas.fluid.fluidity.value : 0;
            case VISNAPL -> state.napl ? 1 / cell.napl.fluid.fluidity.value : 0;
            case DIFFO -> state.gas ? fluids.gas.voc.diffusivity.value : 0;
            case DIFFW -> state.gas ? fluids.gas.steam.diffusivity.value : 0;
            case KRGAS -> state.gas ? cell.curves.gasPermeability.value : 0;
            case KRAQ -> cell.curves.waterPermeability.value;
            case KRNAPL -> state.napl ? cell.curves.naplPermeability.value : 0;
            case VOC_MASS -> cell.amounts.voc.value * volume(element);
            case HEAD -> head(cell, element);
        };
    }

    ElementState state(int element) {
        FlowCell cell = cells.apply(element);
        return new ElementState(
                cell.state.toState(cell.fluids.thermal),
                cell.porosity.value / model.fields().of(CellFactors.Property.POROSITY, element));
    }

    double volume(Phase phase, int element) {
        FlowCell cell = cells.apply(element);
        return volume(element) * cell.porosity.value * cell.phase(phase).saturation;
    }

    double amount(Component component, Phase phase, int element) {
        FlowCell cell = cells.apply(element);
        PhaseProperties fluid = cell.phase(phase).fluid;
        if (!fluid.present) {
            return 0;
        }
        double perMass = carried(component, phase, element)
                - (component == Component.HEAT ? cell.state.pressure / fluid.density.value : 0);
        return volume(phase, element) * fluid.density.value * perMass;
    }

    double amountInSolid(Component component, int element) {
        FlowCell cell = cells.apply(element);
        return volume(element)
                * (component == Component.VOC ? cell.sorbed() : component == Component.HEAT ? cell.grainHeat() : 0);
    }

    double enthalpy(Phase phase, int element) {
        PhaseProperties fluid = cells.apply(element).phase(phase).fluid;
        return fluid.present ? fluid.enthalpy.value : 0;
    }

    double poreVelocity(Phase phase, int connection, double flow) {
        Connection ends = model.mesh().connections().get(connection);
        FlowCell upstream = cells.apply(flow > 0 ? ends.second() : ends.first());
        MobilePhase moving = upstream.phase(phase);
        double perSpeed = ends.area() * upstream.porosity.value * moving.saturation * moving.fluid.density.value;
        return perSpeed > 0 ? flow / perSpeed : 0;
    }

    /** Of fresh water. Without gravity the elevation has no part in the flow, and is left out. */
    private double head(FlowCell cell, int element) {
        double gravity = model.physics().gravity();
        return column.height(
                        cell.aqueous.pressure.value,
                        cell.state.temperature,
                        gravity > 0 ? gravity : WaterColumn.GRAVITY)
                + (gravity > 0 ? model.mesh().elements().get(element).z() : 0);
    }

    private double volume(int element) {
        return Math.max(0, model.mesh().elements().get(element).volume());
    }

    private static double concentration(PhaseProperties fluid) {
        return fluid.present ? fluid.density.value * fluid.vocFraction.value : 0;
    }
}
