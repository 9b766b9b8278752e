package org.plumecast.simulator.internal.dilute;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.plumecast.simulator.internal.chain.Carrier;
import org.plumecast.simulator.internal.flow.Connectivity;
import org.plumecast.simulator.internal.flow.FlowCell;
import org.plumecast.simulator.internal.flow.HeldWater;
import org.plumecast.simulator.internal.flow.SpareCells;
import org.plumecast.simulator.internal.flow.TransportInputs;
import org.plumecast.simulator.internal.mesh.Lattice;
import org.plumecast.simulator.internal.model.Model;
import org.plumecast.simulator.internal.phase.Phase;
import org.plumecast.simulator.internal.transport.FlowField;
import org.plumecast.simulator.internal.transport.Solute;
import org.plumecast.simulator.internal.transport.SoluteTransport;
import org.plumecast.simulator.internal.transport.TransportGrid;

/** One model on the fast path. */
public final class DilutePlume implements Carrier {
    public final Model model;
    public final TransportGrid grid;
    public final SoluteTransport transport;
    public final DiluteSources sources;
    public final Solute solute;

    final WaterProperties water;
    final SteadyFlow flow;
    final FlowField field;

    private final SpareCells cells;
    private final TransportInputs inputs;

    /** For each held element, its fraction at the solubility. */
    private final double[] saturated;

    private @Nullable FlowCell lastCell;
    private int lastRead;
    private boolean asGiven;
    private int flows;

    /**
     * @param settled the structure of a model with gas, whose initial state is its steady one; null for water alone
     * @param leader null, or the run of which this is a slight variation
     */
    public DilutePlume(Model model, TransportGrid grid, @Nullable Connectivity settled, @Nullable DilutePlume leader) {
        this.model = model;
        this.grid = grid;
        solute = new Solute(model.mesh(), grid, leader == null ? null : leader.solute);
        transport = solute.transport;
        cells = new SpareCells(model, leader == null ? null : leader.cells);
        inputs = new TransportInputs(model, grid, transport.terms, cells::initial);
        field = inputs.field;
        water = new WaterProperties(model);
        solute.begin(element -> {
            FlowCell cell = cells.initial(element);
            water.read(element, cell, inputs.water(element, cell));
            return inputs.readCell(element, cell);
        });
        sources = new DiluteSources(model, grid, transport.terms);
        saturated = Arrays.stream(sources.held.elements)
                .mapToDouble(element -> transport.terms.most[grid.slotOf(element)])
                .toArray();
        flow = settled != null
                ? new SettledFlow(model, settled, inputs)
                : new SaturatedFlow(
                        model,
                        grid,
                        water,
                        field,
                        leader != null && leader.flow instanceof SaturatedFlow first ? first : null);
    }

    /** Makes it stand at its start: a site in the flow of its recharge alone, and a deck as it is given. */
    public void begin() {
        double before = Math.nextDown(model.timing().start().time());
        prepare(before, before);
        asGiven = !model.landmarks().ofSite();
        lastCell = null;
    }

    /** Sets the sources and the flow of the step between two times. Returns false where no flow was found. */
    boolean prepare(double from, double to) {
        if (sources.prescribe(from, to)) {
            if (!flow.solve(transport.terms.supply)) {
                return false;
            }
            transport.setFlow(field);
            flows++;
            lastCell = null;
        }
        return true;
    }

    /** Solves a step, and changes nothing that is read until {@link #accept}. Returns false on failure. */
    public boolean attempt(double from, double to) {
        if (!prepare(from, to)) {
            return false;
        }
        System.arraycopy(solute.fraction, 0, transport.start, 0, grid.slots);
        HeldWater held = sources.held;
        for (int i = 0; i < held.elements.length; i++) {
            inputs.readHold(held, i, from, to, water.density[held.elements[i]], saturated[i], transport.start);
        }
        return transport.step(to - from);
    }

    public void accept(double from, double to) {
        double length = to - from;
        asGiven = false;
        lastCell = null;
        for (int i = 0; i < saturated.length; i++) {
            sources.credit(i, solute.supplied(grid.slotOf(sources.held.elements[i]), length), from, to);
        }
        sources.enter(solute, length);
        solute.accept(length);
    }

    /** Of the VOC. */
    public double massBalanceError() {
        return solute.massBalanceError(sources.vocTotal, 0);
    }

    /** kg/m3. */
    public double concentration(int element) {
        return water.density[element] * solute.fractionIn(element);
    }

    /** In one of an element's phases, kg. */
    public double mass(Phase phase, int element) {
        double[] equivalent = phase == Phase.AQUEOUS ? water.mass : water.gasEquivalent;
        return phase == Phase.NAPL || grid.slotOf(element) == Lattice.NONE
                ? 0
                : equivalent[element] * solute.fractionIn(element);
    }

    /** As it now stands. It holds until another is asked for. */
    @Override
    public FlowCell cell(int element) {
        if (element != lastRead || lastCell == null) {
            lastCell = cells.at(element, asGiven ? 0 : flow.rise(element), solute.fractionIn(element));
            lastRead = element;
        }
        return lastCell;
    }

    @Override
    public double flow(Phase phase, int connection) {
        return phase == Phase.AQUEOUS ? field.water[connection] : phase == Phase.GAS ? flow.gasFlow(connection) : 0;
    }

    @Override
    public double fromSource(Phase phase, int source) {
        return phase == Phase.AQUEOUS ? sources.water[source] : 0;
    }

    @Override
    public double decaying(int element) {
        return solute.decaying(grid.slotOf(element));
    }

    @Override
    public int flowVersion() {
        return flows;
    }

    @Override
    public boolean cellsChange() {
        return false;
    }
}
