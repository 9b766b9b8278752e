package org.plumecast.simulator.internal.solve;

import org.plumecast.simulator.internal.chain.Carrier;
import org.plumecast.simulator.internal.flow.EvaluatedModel;
import org.plumecast.simulator.internal.flow.FlowCell;
import org.plumecast.simulator.internal.model.Model;
import org.plumecast.simulator.internal.phase.Phase;

/** Carries the daughters on the general path, where everything may change in every step. */
final class GeneralCarrier implements Carrier {
    private final Model model;
    private final EvaluatedModel evaluated;
    private int steps;

    GeneralCarrier(Model model, EvaluatedModel evaluated) {
        this.model = model;
        this.evaluated = evaluated;
    }

    void stepped() {
        steps++;
    }

    @Override
    public FlowCell cell(int element) {
        return evaluated.cell(element);
    }

    @Override
    public double flow(Phase phase, int connection) {
        return evaluated.face(connection).flow(phase);
    }

    @Override
    public double fromSource(Phase phase, int source) {
        return evaluated.sources().phaseRates[source][phase.ordinal()];
    }

    /** As the parent's balance has it. */
    @Override
    public double decaying(int element) {
        double dissolved = Math.max(0, evaluated.cell(element).dissolved.value)
                * model.mesh().elements().get(element).volume();
        return evaluated.decay().meanRate(element, dissolved);
    }

    @Override
    public int flowVersion() {
        return steps;
    }

    @Override
    public boolean cellsChange() {
        return true;
    }
}
