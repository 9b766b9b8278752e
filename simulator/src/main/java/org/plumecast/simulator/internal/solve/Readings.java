package org.plumecast.simulator.internal.solve;

import java.util.List;
import java.util.function.Supplier;
import org.plumecast.simulator.internal.flow.Cell;
import org.plumecast.simulator.internal.flow.MobilePhase;
import org.plumecast.simulator.internal.flow.Parts;
import org.plumecast.simulator.internal.fluid.ThermalProperties;
import org.plumecast.simulator.internal.fluid.WaterColumn;
import org.plumecast.simulator.internal.mesh.Connection;
import org.plumecast.simulator.internal.model.Clock;
import org.plumecast.simulator.internal.model.ElementState;
import org.plumecast.simulator.internal.model.Model;
import org.plumecast.simulator.internal.phase.Component;
import org.plumecast.simulator.internal.phase.Fluids;
import org.plumecast.simulator.internal.phase.Phase;
import org.plumecast.simulator.internal.phase.PhaseProperties;
import org.plumecast.simulator.internal.phase.Primary;

/** Reads a {@link Snapshot} off a model's evaluated parts. */
final class Readings implements Snapshot {
    private final Model model;
    private final Parts parts;
    private final WaterColumn column = new WaterColumn();
    private final SourceTotals totals;
    private final Supplier<Clock> clock;
    private final List<Snapshot> variations;

    Readings(Model model, Parts parts, SourceTotals totals, Supplier<Clock> clock, List<Snapshot> variations) {
        this.model = model;
        this.parts = parts;
        this.totals = totals;
        this.clock = clock;
        this.variations = variations;
    }

    @Override
    public Clock clock() {
        return clock.get();
    }

    @Override
    public Model model() {
        return model;
    }

    @Override
    public double value(Quantity quantity, int element) {
        Cell cell = parts.cell(element);
        Primary state = cell.state;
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

    @Override
    public ElementState state(int element) {
        Cell cell = parts.cell(element);
        return new ElementState(cell.state.toState(cell.fluids.thermal), cell.porosity.value);
    }

    @Override
    public double volume(Phase phase, int element) {
        Cell cell = parts.cell(element);
        return volume(element) * cell.porosity.value * cell.phase(phase).saturation;
    }

    @Override
    public double amount(Component component, Phase phase, int element) {
        Cell cell = parts.cell(element);
        PhaseProperties fluid = cell.phase(phase).fluid;
        if (!fluid.present) {
            return 0;
        }
        double perMass = switch (component) {
            case WATER -> phase == Phase.NAPL ? 0 : 1 - fluid.airFraction.value - fluid.vocFraction.value;
            case AIR -> fluid.airFraction.value;
            case VOC -> fluid.vocFraction.value;
            case HEAT -> fluid.enthalpy.value - cell.state.pressure / fluid.density.value;
        };
        return volume(phase, element) * fluid.density.value * perMass;
    }

    @Override
    public double amountInSolid(Component component, int element) {
        Cell cell = parts.cell(element);
        return volume(element)
                * (component == Component.VOC ? cell.sorbed() : component == Component.HEAT ? cell.grainHeat() : 0);
    }

    @Override
    public double enthalpy(Phase phase, int element) {
        PhaseProperties fluid = parts.cell(element).phase(phase).fluid;
        return fluid.present ? fluid.enthalpy.value : 0;
    }

    @Override
    public double flow(Component component, int connection) {
        double[] endExcess = parts.weights().endExcess;
        double excess = endExcess.length == 0 ? 0 : endExcess[connection];
        return parts.face(connection).flow.value(component)
                + (component == Component.VOC ? excess : component == Component.WATER ? -excess : 0);
    }

    @Override
    public double flow(Phase phase, int connection) {
        return parts.face(connection).flow(phase);
    }

    @Override
    public double poreVelocity(Phase phase, int connection) {
        double flow = flow(phase, connection);
        Connection ends = model.mesh().connections().get(connection);
        Cell upstream = parts.cell(flow > 0 ? ends.second() : ends.first());
        MobilePhase moving = upstream.phase(phase);
        double perSpeed = ends.area() * upstream.porosity.value * moving.saturation * moving.fluid.density.value;
        return perSpeed > 0 ? flow / perSpeed : 0;
    }

    @Override
    public double rate(Component component, int source) {
        return parts.sources().rates[source].value(component);
    }

    @Override
    public double cumulative(Component component, int source) {
        return totals.get(component, source);
    }

    @Override
    public double wellborePressure(int source) {
        return parts.sources().wellborePressure(source);
    }

    @Override
    public double decayed() {
        return totals.decayed;
    }

    @Override
    public Snapshot varied(int variation) {
        return variations.get(variation);
    }

    /** Of fresh water. Without gravity the elevation has no part in the flow, and is left out. */
    private double head(Cell cell, int element) {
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
