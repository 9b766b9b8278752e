package org.plumecast.simulator.internal.dilute;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.plumecast.simulator.internal.flow.Cell;
import org.plumecast.simulator.internal.flow.HeldWater;
import org.plumecast.simulator.internal.flow.SpareCells;
import org.plumecast.simulator.internal.flow.Structure;
import org.plumecast.simulator.internal.flow.TransportInputs;
import org.plumecast.simulator.internal.mesh.Connection;
import org.plumecast.simulator.internal.mesh.Lattice;
import org.plumecast.simulator.internal.model.Model;
import org.plumecast.simulator.internal.phase.Phase;
import org.plumecast.simulator.internal.transport.CellTerms;
import org.plumecast.simulator.internal.transport.FlowField;
import org.plumecast.simulator.internal.transport.SoluteTransport;
import org.plumecast.simulator.internal.transport.TransportGrid;
import org.plumecast.simulator.internal.transport.TransportGrid.Border;

/** One model on the fast path. */
public final class DilutePlume {
    public final Model model;
    public final TransportGrid grid;
    public final SoluteTransport transport;
    public final DiluteSources sources;

    final WaterProperties water;
    final SteadyFlow flow;
    final FlowField field;

    /** By slot, after the last step that was accepted. */
    final double[] fraction;

    private final SpareCells cells;
    private final TransportInputs inputs;

    /** By element, for those that stand for a boundary. */
    private final double[] outside;

    /** For each held element, its fraction at the solubility. */
    private final double[] saturated;

    private final double initialMass;
    private @Nullable Cell lastCell;
    private int lastRead;
    private boolean asGiven;
    private double gained;
    private double lost;
    private double decayed;

    /**
     * @param settled the structure of a model with gas, whose initial state is its steady one; null for water alone
     * @param leader null, or the run of which this is a slight variation
     */
    public DilutePlume(Model model, TransportGrid grid, @Nullable Structure settled, @Nullable DilutePlume leader) {
        this.model = model;
        this.grid = grid;
        transport = new SoluteTransport(grid, leader == null ? null : leader.transport);
        cells = new SpareCells(model, leader == null ? null : leader.cells);
        inputs = new TransportInputs(model, grid, transport.terms, cells::initial);
        field = inputs.field;
        water = new WaterProperties(model);
        fraction = new double[grid.slots];
        outside = new double[model.mesh().elements().size()];
        for (int element = 0; element < outside.length; element++) {
            Cell cell = cells.initial(element);
            water.read(element, cell, inputs.water(element, cell));
            outside[element] = inputs.readCell(element, cell, cells.decayRate());
            if (grid.slotOf(element) != Lattice.NONE) {
                fraction[grid.slotOf(element)] = outside[element];
            }
        }
        Arrays.setAll(transport.terms.outside, border -> outside[grid.borders[border].outside()]);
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
        initialMass = inPlace();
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
            lastCell = null;
        }
        return true;
    }

    /** Solves a step, and changes nothing that is read until {@link #accept}. Returns false on failure. */
    public boolean attempt(double from, double to) {
        if (!prepare(from, to)) {
            return false;
        }
        System.arraycopy(fraction, 0, transport.start, 0, fraction.length);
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
        CellTerms terms = transport.terms;
        for (int i = 0; i < saturated.length; i++) {
            int slot = grid.slotOf(sources.held.elements[i]);
            double atOnce = terms.capacity[slot] * (transport.start[slot] - fraction[slot]);
            sources.credit(i, transport.supplied(slot) + atOnce / length, from, to);
        }
        sources.enter(transport, length);
        double[] end = transport.end;
        for (int b = 0; b < grid.borders.length; b++) {
            int slot = grid.borders[b].slot();
            double net = transport.inThrough(b) * terms.outside[b]
                    - transport.outThrough(b) * transport.meanOverEnd[slot] * end[slot];
            gained += length * Math.max(0, net);
            lost += length * Math.max(0, -net);
        }
        double decaying = 0;
        for (int slot = grid.first; slot < grid.end; slot++) {
            decaying += terms.decay[slot] * transport.meanOverEnd[slot] * end[slot];
        }
        decayed += length * decaying;
        System.arraycopy(end, 0, fraction, 0, fraction.length);
    }

    private double inPlace() {
        double mass = 0;
        for (int slot = grid.first; slot < grid.end; slot++) {
            mass += transport.terms.capacity[slot] * fraction[slot];
        }
        return mass;
    }

    /** Of the VOC, relative to all of it that there has been. */
    public double massBalanceError() {
        double added =
                Arrays.stream(sources.vocTotal).map(total -> Math.max(0, total)).sum();
        double error = inPlace() - initialMass - Arrays.stream(sources.vocTotal).sum() - gained + lost + decayed;
        return error == 0 ? 0 : Math.abs(error) / (initialMass + gained + added);
    }

    /** kg. */
    public double decayed() {
        return decayed;
    }

    /** The VOC's mass fraction in an element's water. */
    public double fraction(int element) {
        int slot = grid.slotOf(element);
        return slot == Lattice.NONE ? outside[element] : fraction[slot];
    }

    /** kg/m3. */
    public double concentration(int element) {
        return water.density[element] * fraction(element);
    }

    /** In all of an element, kg. */
    public double mass(int element) {
        int slot = grid.slotOf(element);
        return slot == Lattice.NONE ? 0 : transport.terms.capacity[slot] * fraction[slot];
    }

    /** In one of its phases, kg. */
    public double mass(Phase phase, int element) {
        double[] equivalent = phase == Phase.AQUEOUS ? water.mass : water.gasEquivalent;
        return phase == Phase.NAPL || grid.slotOf(element) == Lattice.NONE
                ? 0
                : equivalent[element] * fraction(element);
    }

    /** As it now stands. It holds until another is asked for. */
    public Cell cell(int element) {
        if (element != lastRead || lastCell == null) {
            lastCell = cells.at(element, asGiven ? 0 : flow.rise(element), fraction(element));
            lastRead = element;
        }
        return lastCell;
    }

    /** From a connection's second element into its first, kg/s. */
    public double flow(Phase phase, int connection) {
        return phase == Phase.AQUEOUS ? field.water[connection] : phase == Phase.GAS ? flow.gasFlow(connection) : 0;
    }

    /** Of the VOC, likewise. */
    public double vocFlow(int connection) {
        Connection face = model.mesh().connections().get(connection);
        int border = grid.borderOf(connection);
        if (border != Lattice.NONE) {
            Border own = grid.borders[border];
            double inward = transport.inThrough(border) * outside[own.outside()]
                    - transport.outThrough(border) * fraction[own.slot()];
            return own.cellIsFirst() ? inward : -inward;
        }
        int first = grid.slotOf(face.first());
        int second = grid.slotOf(face.second());
        for (int d = 0; d < grid.directions.length && first != Lattice.NONE; d++) {
            if (grid.directions[d].stride == Math.abs(first - second)) {
                int lower = Math.min(first, second);
                double upward = transport.endRates.up[d][lower] * fraction[lower]
                        - transport.endRates.down[d][lower] * fraction[Math.max(first, second)];
                return first == lower ? -upward : upward;
            }
        }
        return 0;
    }
}
