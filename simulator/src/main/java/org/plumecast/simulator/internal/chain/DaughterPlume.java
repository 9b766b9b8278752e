package org.plumecast.simulator.internal.chain;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.plumecast.simulator.internal.flow.Decay;
import org.plumecast.simulator.internal.flow.HeldWater;
import org.plumecast.simulator.internal.flow.TransportInputs;
import org.plumecast.simulator.internal.mesh.Lattice;
import org.plumecast.simulator.internal.model.Daughter;
import org.plumecast.simulator.internal.model.Model;
import org.plumecast.simulator.internal.model.Schedule;
import org.plumecast.simulator.internal.model.Source;
import org.plumecast.simulator.internal.phase.Phase;
import org.plumecast.simulator.internal.transport.CellTerms;
import org.plumecast.simulator.internal.transport.FlowField;
import org.plumecast.simulator.internal.transport.Solute;
import org.plumecast.simulator.internal.transport.TransportGrid;

/** One daughter. It takes each step after the run has, in that step's flow, and so never acts back on it. */
public final class DaughterPlume {
    public final Solute solute;
    public final Partitioning stores;

    /** By source, into the model: over the last step in kg/s, and since the start in kg. */
    public final double[] rates;

    public final double[] totals;

    private final Model model;
    private final Daughter daughter;
    private final TransportGrid grid;
    private final Carrier carrier;
    private final CellTerms terms;
    private final TransportInputs inputs;
    private final HeldWater held;

    /** By source, the water that would carry what it draws, kg/s. */
    private final double[] drawn;

    private int flowVersion = -1;
    private double formed;

    /** @param leader null, or the same daughter in the run of which this is a slight variation */
    DaughterPlume(Model model, int index, TransportGrid grid, Carrier carrier, @Nullable DaughterPlume leader) {
        this.model = model;
        this.grid = grid;
        this.carrier = carrier;
        daughter = model.daughters().get(index);
        solute = new Solute(model.mesh(), grid, leader == null ? null : leader.solute);
        terms = solute.transport.terms;
        stores = new Partitioning(model, daughter.chemical());
        inputs = new TransportInputs(model, grid, terms, carrier::cell);
        held = new HeldWater(
                model.withSources(
                        model.sources().stream().map(this::forDaughter).toList()),
                null);
        rates = new double[model.sources().size()];
        totals = new double[rates.length];
        drawn = new double[rates.length];
        Arrays.fill(terms.most, 1);
        Arrays.fill(terms.ceiling, 1);
        Arrays.fill(terms.free, 1);
        readCells();
        for (int slot = grid.first; slot < grid.end; slot++) {
            if (grid.element[slot] != Lattice.NONE) {
                terms.capacity[slot] = stores.capacity(grid.element[slot]);
            }
        }
        solute.begin(element -> {
            List<Double> given = model.initial().get(element).daughters();
            return given.isEmpty() ? 0 : given.get(index);
        });
    }

    private Source forDaughter(Source source) {
        if (!(source instanceof Source.Hold hold)) {
            return source;
        }
        Schedule own = hold.concentration();
        List<Double> values =
                Collections.nCopies(own.values().size(), daughter.held().getOrDefault(hold.name(), 0.0));
        return new Source.Hold(
                hold.name(),
                hold.element(),
                hold.cover(),
                new Schedule(own.times(), values, own.interpolation(), own.fading()));
    }

    private void readCells() {

        for (int element = 0; element < stores.water.length; element++) {
            stores.read(element, carrier.cell(element), inputs.field);
            if (grid.slotOf(element) != Lattice.NONE) {
                terms.decay[grid.slotOf(element)] = Decay.coefficient(daughter.chemical(), stores.water[element]);
            }
        }
    }

    private void readFlow() {
        FlowField field = inputs.field;
        for (int connection = 0; connection < field.water.length; connection++) {
            field.water[connection] = carrier.flow(Phase.AQUEOUS, connection);
            stores.readGas(connection, carrier.flow(Phase.GAS, connection), field);
        }
        solute.transport.setFlow(field);
        Arrays.fill(terms.supply, 0);
        Arrays.fill(terms.withdrawal, 0);
        for (int source = 0; source < drawn.length; source++) {
            int element = model.sources().get(source).element();
            if (grid.slotOf(element) != Lattice.NONE) {
                double water = carrier.fromSource(Phase.AQUEOUS, source);
                drawn[source] = Math.max(0, -water)
                        + Math.max(0, -carrier.fromSource(Phase.GAS, source)) * stores.gasPartition[element];
                terms.supply[grid.slotOf(element)] += water;
                terms.withdrawal[grid.slotOf(element)] += drawn[source];
            }
        }
    }

    /**
     * Returns false where its balances could not be solved.
     *
     * @param decaying of the species before it in a slot, over this step, kg/s
     */
    boolean step(double from, double to, IntToDoubleFunction decaying) {
        double length = to - from;
        if (carrier.cellsChange()) {
            readCells();
        }
        if (flowVersion != carrier.flowVersion()) {
            flowVersion = carrier.flowVersion();
            readFlow();
        }
        double forming = 0;
        for (int slot = grid.first; slot < grid.end; slot++) {
            terms.injection[slot] =
                    grid.element[slot] == Lattice.NONE ? 0 : daughter.massYield() * decaying.applyAsDouble(slot);
            forming += terms.injection[slot];
        }
        double[] start = solute.transport.start;
        System.arraycopy(solute.fraction, 0, start, 0, start.length);
        for (int i = 0; i < held.elements.length; i++) {
            inputs.readHold(held, i, from, to, stores.density[held.elements[i]], 1, start);
        }
        if (!solute.transport.step(length)) {
            return false;
        }
        formed += length * forming;
        enterSources(from, to);
        solute.accept(length);
        if (carrier.cellsChange()) {
            divideAgain(length);
        }
        return true;
    }

    private void enterSources(double from, double to) {
        for (int source = 0; source < drawn.length; source++) {
            rates[source] = drawn[source] == 0
                    ? 0
                    : -drawn[source]
                            * solute.mean(
                                    grid.slotOf(model.sources().get(source).element()));
        }
        for (int i = 0; i < held.elements.length; i++) {
            double supplied = solute.supplied(grid.slotOf(held.elements[i]), to - from);
            for (int source : held.members[i]) {
                rates[source] = supplied * held.shareOf(source, i, from, to);
            }
        }
        for (int source = 0; source < drawn.length; source++) {
            totals[source] += (to - from) * rates[source];
        }
    }

    /** The step knew only of the water that came and went. What each cell now holds is shared among its stores as they are. */
    private void divideAgain(double length) {
        for (int slot = grid.first; slot < grid.end; slot++) {
            if (grid.element[slot] != Lattice.NONE) {
                double mass = solute.fraction[slot] * solute.transport.capacityAfter(slot, length);
                terms.capacity[slot] = stores.capacity(grid.element[slot]);
                solute.fraction[slot] = mass / terms.capacity[slot];
            }
        }
    }

    double massBalanceError() {
        return solute.massBalanceError(totals, formed);
    }
}
