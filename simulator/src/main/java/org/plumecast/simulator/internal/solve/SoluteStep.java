package org.plumecast.simulator.internal.solve;

import org.jspecify.annotations.Nullable;
import org.plumecast.simulator.internal.chain.Chain;
import org.plumecast.simulator.internal.flow.Connectivity;
import org.plumecast.simulator.internal.flow.EvaluatedModel;
import org.plumecast.simulator.internal.model.Model;
import org.plumecast.simulator.internal.transport.TransportGrid;

/** Prepares each step of one model's VOC: by accurate transport with its own step lengths, or as T2VOC does. */
interface SoluteStep {
    /** @param leader null, or that of the run of which this is a slight variation */
    static SoluteStep of(
            Model model, EvaluatedModel evaluated, Connectivity connectivity, @Nullable SoluteStep leader) {
        TransportGrid grid = connectivity.transport;
        if (grid == null) {
            return (from, to) -> {
                evaluated.decay().weighFor(evaluated, to - from);
                return true;
            };
        }
        TransportCoupling coupling =
                new TransportCoupling(model, evaluated, grid, leader instanceof Accurate first ? first.coupling : null);
        GeneralCarrier carrier = new GeneralCarrier(model, evaluated);
        Chain chain = Chain.of(model, grid, carrier, leader == null ? null : leader.chain());
        StepControl control = new StepControl(model.timing(), chain.transportsWith(coupling.transport));
        return new Accurate(coupling, control, new SaturationStepLimit(evaluated, coupling), carrier, chain);
    }

    /** Sets the weights of the step between two times. The evaluated model must stand at its start. Returns false on failure. */
    boolean prepare(double from, double to);

    /** That the next step may be, s. */
    default double longest() {
        return Double.POSITIVE_INFINITY;
    }

    default Chain chain() {
        return Chain.NONE;
    }

    /**
     * Hears that the step was accepted. The evaluated model must stand at its end.
     *
     * @param intended its length had no stop been in the way
     * @param switching whether a source's rate jumps where it ends
     */
    default void accept(double from, double to, double intended, boolean switching) {}

    /** With SCHEME = 1, and for every site. */
    record Accurate(
            TransportCoupling coupling,
            StepControl control,
            SaturationStepLimit phases,
            GeneralCarrier carrier,
            Chain chain)
            implements SoluteStep {
        @Override
        public boolean prepare(double from, double to) {
            return !chain.hasFailed() && coupling.predict(from, to);
        }

        @Override
        public double longest() {
            return control.longest();
        }

        @Override
        public void accept(double from, double to, double intended, boolean switching) {
            carrier.stepped();
            chain.follow(from, to);
            control.accept(to - from, intended, phases.after(to - from), switching);
        }
    }
}
