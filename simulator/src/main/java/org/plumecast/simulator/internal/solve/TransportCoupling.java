package org.plumecast.simulator.internal.solve;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.plumecast.simulator.internal.flow.Cell;
import org.plumecast.simulator.internal.flow.Face;
import org.plumecast.simulator.internal.flow.HeldWater;
import org.plumecast.simulator.internal.flow.Parts;
import org.plumecast.simulator.internal.flow.SoluteWeights;
import org.plumecast.simulator.internal.flow.Sources;
import org.plumecast.simulator.internal.flow.Terms;
import org.plumecast.simulator.internal.math.Dual;
import org.plumecast.simulator.internal.mesh.Connection;
import org.plumecast.simulator.internal.mesh.Lattice;
import org.plumecast.simulator.internal.model.Model;
import org.plumecast.simulator.internal.model.Source;
import org.plumecast.simulator.internal.phase.Component;
import org.plumecast.simulator.internal.phase.Phase;
import org.plumecast.simulator.internal.rock.Rock;
import org.plumecast.simulator.internal.transport.CellTerms;
import org.plumecast.simulator.internal.transport.FlowField;
import org.plumecast.simulator.internal.transport.SoluteTransport;
import org.plumecast.simulator.internal.transport.TransportGrid;
import org.plumecast.simulator.internal.transport.TransportGrid.Border;
import org.plumecast.simulator.internal.transport.TransportGrid.Direction;

/**
 * Joins accurate transport to Newton's method. Before each step, the transport package solves it for the VOC alone, in
 * the flow and phases of its start. Its fluxes go to the balances as weights on the unknown concentrations. Where the
 * flow and phases stay, Newton's method finds the same concentrations; where they change, it conserves mass all the
 * same, and carries the difference from upstream.
 */
final class TransportCoupling {
    final SoluteTransport transport;
    final TransportGrid grid;

    private final Model model;
    private final Parts parts;
    private final FlowField field;

    /** The highest fraction that a model without NAPL or injection can reach. */
    private final double highest;

    /** @param leader null, or that of the run of which this is a slight variation */
    TransportCoupling(Model model, Parts parts, TransportGrid grid, @Nullable TransportCoupling leader) {
        this.model = model;
        this.parts = parts;
        this.grid = grid;
        transport = new SoluteTransport(grid, leader == null ? null : leader.transport);
        field = new FlowField(model.mesh());
        for (int i = 0; i < field.longitudinal.length; i++) {
            Rock rock = model.rockOf(i);
            field.longitudinal[i] = rock.get(Rock.Property.DISPERSIVITY);
            field.transverse[i] = rock.get(Rock.Property.DISPERSIVITY_TRANSVERSE);
            field.vertical[i] = rock.get(Rock.Property.DISPERSIVITY_VERTICAL);
        }
        highest = highestFraction();
    }

    private double highestFraction() {
        double found = 0;
        for (Source source : model.sources()) {
            if (source instanceof Source.Hold hold) {
                double density = parts.cell(hold.element()).aqueous.fluid.density.value;
                found = Math.max(found, Collections.max(hold.concentration().values()) / density);
            } else if (source.addsVoc()) {
                return 1;
            }
        }
        for (int i = 0; i < field.longitudinal.length; i++) {
            found = Math.max(found, parts.cell(i).state.napl ? 1 : fraction(i));
        }
        // Evaporation and condensation can concentrate the VOC past any of these.
        return model.physics().isothermal() ? found : 1;
    }

    private double fraction(int element) {
        return parts.cell(element).aqueous.fluid.vocFraction.value;
    }

    /** Sets the weights of the step between two times. The parts must stand at its start. Returns false on failure. */
    boolean predict(double from, double to) {
        readFlow();
        transport.setFlow(field);
        readCells();
        readSources(from, to);
        if (!transport.step(to - from)) {
            return false;
        }
        writeWeights();
        return true;
    }

    private void readFlow() {
        for (int i = 0; i < field.diffusion.length; i++) {
            field.diffusion[i] = parts.cell(i).aqueousDiffusion();
        }
        List<Connection> connections = model.mesh().connections();
        for (int i = 0; i < field.water.length; i++) {
            Face face = parts.face(i);
            double gas = face.flow(Phase.GAS);
            field.water[i] = face.flow(Phase.AQUEOUS);
            field.gasFromFirst[i] = (face.vapourConductance() + Math.max(0, -gas))
                    * parts.cell(connections.get(i).first()).gasPartition();
            field.gasFromSecond[i] = (face.vapourConductance() + Math.max(0, gas))
                    * parts.cell(connections.get(i).second()).gasPartition();
        }
    }

    private void readCells() {
        CellTerms terms = transport.terms;
        for (int slot = grid.first; slot < grid.end; slot++) {
            int element = grid.element[slot];
            if (element == Lattice.NONE) {
                continue;
            }
            Cell cell = parts.cell(element);
            Dual fraction = cell.aqueous.fluid.vocFraction;
            double volume = model.mesh().elements().get(element).volume();
            double water = volume * cell.porosity.value * cell.aqueous.saturation * cell.aqueous.fluid.density.value;
            double saturated = cell.saturatedFraction();
            transport.start[slot] = Math.max(0, fraction.value);
            terms.capacity[slot] = fraction.byVoc > 0 ? volume * cell.amounts.voc.byVoc / fraction.byVoc : water;
            terms.decay[slot] = parts.decayRate() * water;
            terms.least[slot] = cell.state.napl ? saturated : 0;
            terms.most[slot] = saturated;
            terms.ceiling[slot] = Math.min(saturated, highest);
            terms.withdrawal[slot] = 0;
            terms.injection[slot] = 0;
            terms.supply[slot] = 0;
        }
        for (int b = 0; b < grid.borders.length; b++) {
            terms.outside[b] = fraction(grid.borders[b].outside());
        }
    }

    private void readSources(double from, double to) {
        CellTerms terms = transport.terms;
        Arrays.fill(parts.weights().drawn, 1);
        parts.evaluateSources(from, to);
        Sources sources = parts.sources();
        for (int i = 0; i < sources.rates.length; i++) {
            Source source = model.sources().get(i);
            int slot = grid.slotOf(source.element());
            if (slot == Lattice.NONE || source instanceof Source.Hold) {
                continue;
            }
            Terms rate = sources.rates[i];
            if (sources.isSink(i)) {
                Dual fraction = parts.cell(source.element()).aqueous.fluid.vocFraction;
                terms.withdrawal[slot] -= fraction.byVoc > 0 ? Math.min(0, rate.voc.byVoc / fraction.byVoc) : 0;
            } else {
                terms.injection[slot] += rate.voc.value;
            }
            terms.supply[slot] += source instanceof Source.Placement ? 0 : rate.value(Component.WATER);
        }
        HeldWater held = sources.held;
        for (int i = 0; i < held.elements.length; i++) {
            int slot = grid.slotOf(held.elements[i]);
            double cover = held.cover(i, from, to);
            if (cover > 0) {
                double density = parts.cell(held.elements[i]).aqueous.fluid.density.value;
                double room = (1 - cover) * terms.most[slot];
                double atStart = held.least(i, from, to, from) / density;
                transport.start[slot] = Math.max(atStart, Math.min(atStart + room, transport.start[slot]));
                terms.least[slot] = held.least(i, from, to, to) / density;
                terms.most[slot] = terms.least[slot] + room;
            }
        }
    }

    private void writeWeights() {
        SoluteWeights weights = parts.weights();
        double[] end = transport.end;
        for (int slot = grid.first; slot < grid.end; slot++) {
            int element = grid.element[slot];
            if (element != Lattice.NONE) {
                weights.decayAtEnd[element] = transport.meanOverEnd[slot];
                weights.decayAtStart[element] = 0;
                weights.drawn[element] = transport.meanOverEnd[slot];
            }
        }
        for (int d = 0; d < grid.directions.length; d++) {
            Direction faces = grid.directions[d];
            for (int slot = grid.first; slot < grid.end; slot++) {
                if (faces.connection[slot] != Lattice.NONE) {
                    double up = transport.rates.up[d][slot];
                    double down = transport.rates.down[d][slot];
                    double excess = (transport.endRates.up[d][slot] - up) * end[slot]
                            - (transport.endRates.down[d][slot] - down) * end[slot + faces.stride];
                    write(faces.connection[slot], faces.firstIsLower[slot], up, down, excess);
                }
            }
        }
        for (int b = 0; b < grid.borders.length; b++) {
            Border border = grid.borders[b];
            double out = transport.outThrough(b) * transport.meanOverEnd[border.slot()];
            double excess = (transport.outThrough(b) - out) * end[border.slot()];
            write(border.connection(), border.cellIsFirst(), out, transport.inThrough(b), excess);
        }
    }

    /** The balances have the gas's own flow of VOC, so that is taken off. Forward is out of the near element. */
    private void write(int connection, boolean nearIsFirst, double forward, double back, double forwardExcess) {
        SoluteWeights weights = parts.weights();
        weights.fromFirst[connection] = (nearIsFirst ? forward : back) - field.gasFromFirst[connection];
        weights.fromSecond[connection] = (nearIsFirst ? back : forward) - field.gasFromSecond[connection];
        weights.assumedFlow[connection] = field.water[connection];
        weights.endExcess[connection] = nearIsFirst ? -forwardExcess : forwardExcess;
    }
}
