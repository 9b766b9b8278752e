package org.plumecast.simulator.internal.flow;

import org.jspecify.annotations.Nullable;
import org.plumecast.simulator.internal.fluid.Constants;
import org.plumecast.simulator.internal.fluid.ThermalProperties;
import org.plumecast.simulator.internal.model.Model;

/**
 * Evaluates a model's elements one at a time, for a run that keeps no cell for each. A cell that it gives holds until
 * the next is asked for.
 */
public final class SpareCells {
    private final Materials materials;
    private final @Nullable FlowCell[] byRock;
    private final CellProperties properties = new CellProperties();

    /** @param like null, or those of a model whose fluids' properties may serve this one too */
    public SpareCells(Model model, @Nullable SpareCells like) {
        materials = new Materials(model, like == null ? null : like.materials);
        byRock = new FlowCell[model.rocks().size()];
    }

    public FlowCell initial(int element) {
        FlowCell cell = unevaluated(element);
        properties.evaluate(cell);
        return cell;
    }

    /** In its initial state, but for a rise of pressure and this mass fraction of VOC in its water. */
    public FlowCell at(int element, double rise, double fraction) {
        FlowCell cell = unevaluated(element);
        double molarMass = materials.thermal.molarMass();
        double moles = fraction
                * Constants.WATER_MOLAR_MASS
                / (molarMass - fraction * (molarMass - Constants.WATER_MOLAR_MASS));
        cell.state.pressure += rise;
        cell.state.voc = fraction == 0 ? 0 : moles / cell.fluids.thermal.get(ThermalProperties.SOLUBILITY);
        properties.evaluate(cell);
        return cell;
    }

    private FlowCell unevaluated(int element) {
        Model model = materials.model;
        int rock = model.mesh().elements().get(element).rock();
        FlowCell cell = byRock[rock];
        if (cell == null) {
            cell = materials.newCell(element);
            byRock[rock] = cell;
        }
        cell.standFor(materials.medium(element), materials.origin(element));
        cell.curves.scaleCapillary(model.mesh().elements().get(element).capillaryScale());
        cell.state.set(model.initial().get(element).fluid(), cell.fluids.thermal);
        return cell;
    }
}
