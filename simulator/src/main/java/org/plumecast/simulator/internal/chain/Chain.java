package org.plumecast.simulator.internal.chain;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.plumecast.simulator.internal.model.ElementState;
import org.plumecast.simulator.internal.model.Model;
import org.plumecast.simulator.internal.transport.SoluteTransport;
import org.plumecast.simulator.internal.transport.TransportGrid;

/** All the daughters of one model. Each gains its yield of what the species before it lost to decay in the same step. */
public final class Chain {
    public static final Chain NONE = new Chain(List.of(), slot -> 0);

    /** At a steady state no daughter's mass would change by this share of its highest, in as long again as the run has lasted. */
    private static final double STEADY = 1e-4;

    public final List<DaughterPlume> daughters;

    private final IntToDoubleFunction parentDecaying;
    private final double[] masses;
    private final double[] highest;
    private double age;
    private boolean steady;
    private boolean failed;

    private Chain(List<DaughterPlume> daughters, IntToDoubleFunction parentDecaying) {
        this.daughters = daughters;
        this.parentDecaying = parentDecaying;
        masses = new double[daughters.size()];
        highest = new double[daughters.size()];
        steady = daughters.isEmpty();
    }

    /**
     * The carrier must stand at its start.
     *
     * @param leader null, or that of the run of which this is a slight variation; that must take each step first
     */
    public static Chain of(Model model, TransportGrid grid, Carrier carrier, @Nullable Chain leader) {
        return new Chain(
                IntStream.range(0, model.daughters().size())
                        .mapToObj(i -> new DaughterPlume(
                                model, i, grid, carrier, leader == null ? null : leader.daughters.get(i)))
                        .toList(),
                slot -> carrier.decaying(grid.element[slot]));
    }

    /** Follows the step that the carrier has taken. One that cannot be solved leaves no number, and the run stalls. */
    public void follow(double from, double to) {
        if (daughters.isEmpty()) {
            return;
        }
        IntToDoubleFunction decaying = parentDecaying;
        age += to - from;
        steady = true;
        for (int i = 0; i < daughters.size(); i++) {
            DaughterPlume daughter = daughters.get(i);
            failed = failed || !daughter.step(from, to, decaying);
            if (failed) {
                Arrays.fill(daughter.solute.fraction, Double.NaN);
            }
            decaying = daughter.solute::decaying;
            double mass = daughter.solute.inPlace();
            highest[i] = Math.max(highest[i], mass);
            steady &= Math.abs(mass - masses[i]) * age <= STEADY * highest[i] * (to - from);
            masses[i] = mass;
        }
    }

    public boolean hasFailed() {
        return failed;
    }

    public boolean isSteady() {
        return steady;
    }

    /** Of the worst daughter. */
    public double massBalanceError() {
        return daughters.stream()
                .mapToDouble(DaughterPlume::massBalanceError)
                .max()
                .orElse(0);
    }

    /** The transport of the parent, and then that of each daughter. */
    public List<SoluteTransport> transportsWith(SoluteTransport parent) {
        return Stream.concat(Stream.of(parent), daughters.stream().map(each -> each.solute.transport))
                .toList();
    }

    public ElementState addedTo(ElementState state, int element) {
        return daughters.isEmpty()
                ? state
                : new ElementState(
                        state.fluid(),
                        state.porosity(),
                        daughters.stream()
                                .map(each -> each.solute.fractionIn(element))
                                .toList());
    }
}
