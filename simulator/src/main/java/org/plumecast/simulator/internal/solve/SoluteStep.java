package org.plumecast.simulator.internal.solve;

import org.jspecify.annotations.Nullable;
import org.plumecast.simulator.internal.flow.Parts;
import org.plumecast.simulator.internal.flow.Structure;
import org.plumecast.simulator.internal.model.Model;
import org.plumecast.simulator.internal.transport.TransportGrid;

/** Prepares each step of one model's VOC: by accurate transport with its own step lengths, or as T2VOC does. */
interface SoluteStep {
    /** @param leader null, or that of the run of which this is a slight variation */
    static SoluteStep of(Model model, Parts parts, Structure structure, @Nullable SoluteStep leader) {
        TransportGrid grid = structure.transport;
        if (grid == null) {
            return (from, to) -> {
                parts.weights().fitDecay(parts, parts.decayRate() * (to - from));
                return true;
            };
        }
        TransportCoupling coupling =
                new TransportCoupling(model, parts, grid, leader instanceof Accurate first ? first.coupling : null);
        return new Accurate(
                coupling, new StepControl(model.timing(), coupling.transport), new PhaseWatch(parts, coupling));
    }

    /** Sets the weights of the step between two times. The parts must stand at its start. Returns false on failure. */
    boolean prepare(double from, double to);

    /** That the next step may be, s. */
    default double longest() {
        return Double.POSITIVE_INFINITY;
    }

    /**
     * Hears that the step was accepted.
     *
     * @param intended its length had no stop been in the way
     * @param switching whether a source's rate jumps where it ends
     */
    default void accept(double taken, double intended, boolean switching) {}

    /** With SCHEME = 1, and for every site. */
    record Accurate(TransportCoupling coupling, StepControl control, PhaseWatch phases) implements SoluteStep {
        @Override
        public boolean prepare(double from, double to) {
            return coupling.predict(from, to);
        }

        @Override
        public double longest() {
            return control.longest();
        }

        @Override
        public void accept(double taken, double intended, boolean switching) {
            control.accept(taken, intended, phases.after(taken), switching);
        }
    }
}
