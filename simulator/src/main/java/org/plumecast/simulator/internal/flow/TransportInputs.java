package org.plumecast.simulator.internal.flow;

import java.util.Collections;
import java.util.List;
import java.util.function.IntFunction;
import org.plumecast.simulator.internal.math.Dual;
import org.plumecast.simulator.internal.mesh.Connection;
import org.plumecast.simulator.internal.mesh.Lattice;
import org.plumecast.simulator.internal.model.Model;
import org.plumecast.simulator.internal.model.Source;
import org.plumecast.simulator.internal.phase.FluidState;
import org.plumecast.simulator.internal.phase.Phase;
import org.plumecast.simulator.internal.rock.Rock;
import org.plumecast.simulator.internal.transport.CellTerms;
import org.plumecast.simulator.internal.transport.FlowField;
import org.plumecast.simulator.internal.transport.TransportGrid;

/** Gives the transport package what it needs to know of a model's evaluated cells and faces. */
public final class TransportInputs {
    public final FlowField field;

    private final Model model;
    private final TransportGrid grid;
    private final CellTerms terms;

    /** The highest fraction that a model without NAPL or injection can reach. */
    private final double highest;

    /** @param cells in their initial state */
    public TransportInputs(Model model, TransportGrid grid, CellTerms terms, IntFunction<FlowCell> cells) {
        this.model = model;
        this.grid = grid;
        this.terms = terms;
        field = new FlowField(model.mesh());
        for (int i = 0; i < field.longitudinal.length; i++) {
            Rock rock = model.rockOf(i);
            field.longitudinal[i] = rock.get(Rock.Property.DISPERSIVITY);
            field.transverse[i] = rock.get(Rock.Property.DISPERSIVITY_TRANSVERSE);
            field.vertical[i] = rock.get(Rock.Property.DISPERSIVITY_VERTICAL);
        }
        highest = highestFraction(cells);
    }

    private double highestFraction(IntFunction<FlowCell> cells) {
        double found = 0;
        for (Source source : model.sources()) {
            if (source instanceof Source.Hold hold) {
                double density = cells.apply(hold.element()).aqueous.fluid.density.value;
                found = Math.max(found, Collections.max(hold.concentration().values()) / density);
            } else if (source.addsVoc()) {
                return 1;
            }
        }
        for (int i = 0; i < field.longitudinal.length; i++) {
            FluidState state = model.initial().get(i).fluid();
            if (state.voc() != 0 || state.napl()) {
                found = Math.max(found, state.napl() ? 1 : cells.apply(i).aqueous.fluid.vocFraction.value);
            }
        }
        // Evaporation and condensation can concentrate the VOC past any of these.
        return model.physics().isothermal() ? found : 1;
    }

    public void readFaces(EvaluatedModel evaluated) {
        List<Connection> connections = model.mesh().connections();
        for (int i = 0; i < field.water.length; i++) {
            Face face = evaluated.face(i);
            double gas = face.flow(Phase.GAS);
            field.water[i] = face.flow(Phase.AQUEOUS);
            field.setGas(
                    i,
                    (face.vapourConductance + Math.max(0, -gas))
                            * evaluated.cell(connections.get(i).first()).gasPartition(),
                    (face.vapourConductance + Math.max(0, gas))
                            * evaluated.cell(connections.get(i).second()).gasPartition());
        }
    }

    /** Of the whole element, in kg. */
    public double water(int element, FlowCell cell) {
        double volume = model.mesh().elements().get(element).volume();
        return volume * cell.porosity.value * cell.aqueous.saturation * cell.aqueous.fluid.density.value;
    }

    /** Sets all but the terms of sources. Returns the element's fraction. */
    public double readCell(int element, FlowCell cell) {
        Dual fraction = cell.aqueous.fluid.vocFraction;
        field.diffusion[element] = cell.aqueousPath.value;
        int slot = grid.slotOf(element);
        if (slot != Lattice.NONE) {
            double volume = model.mesh().elements().get(element).volume();
            double water = water(element, cell);
            double saturated = cell.saturatedFraction();
            terms.capacity[slot] = fraction.byVoc > 0 ? volume * cell.amounts.voc.byVoc / fraction.byVoc : water;
            terms.decay[slot] = Decay.coefficient(model.chemical(), water);
            terms.least[slot] = cell.state.napl ? saturated : 0;
            terms.most[slot] = saturated;
            terms.free[slot] = cell.state.napl ? 0 : 1;
            terms.ceiling[slot] = Math.min(saturated, highest);
        }
        return Math.max(0, fraction.value);
    }

    /**
     * Sets the bounds of one of the held elements for a step, and brings its starting fraction within them.
     *
     * @param saturated its fraction at the solubility
     */
    public void readHold(
            HeldWater held, int index, double from, double to, double density, double saturated, double[] start) {
        int slot = grid.slotOf(held.elements[index]);
        double cover = held.cover(index, from, to);
        double room = (1 - cover) * saturated;
        double atStart = held.least(index, from, to, from) / density;
        start[slot] = Math.max(atStart, Math.min(atStart + room, start[slot]));
        terms.least[slot] = held.least(index, from, to, to) / density;
        terms.most[slot] = terms.least[slot] + room;
        terms.free[slot] = 1 - cover;
    }
}
