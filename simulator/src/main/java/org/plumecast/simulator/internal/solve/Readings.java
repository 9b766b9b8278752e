package org.plumecast.simulator.internal.solve;

import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import org.plumecast.simulator.internal.chain.Chain;
import org.plumecast.simulator.internal.flow.EvaluatedModel;
import org.plumecast.simulator.internal.model.Clock;
import org.plumecast.simulator.internal.model.ElementState;
import org.plumecast.simulator.internal.model.Model;
import org.plumecast.simulator.internal.phase.Component;
import org.plumecast.simulator.internal.phase.Phase;

/** Reads a {@link Snapshot} off an evaluated model. */
final class Readings implements Snapshot {
    private final Model model;
    private final EvaluatedModel evaluated;
    private final Chain chain;
    private final CellReadings cells;
    private final SourceTotals totals;
    private final DoubleSupplier decayed;
    private final Supplier<Clock> clock;
    private final List<Snapshot> variations;

    Readings(
            Model model,
            EvaluatedModel evaluated,
            Chain chain,
            SourceTotals totals,
            DoubleSupplier decayed,
            Supplier<Clock> clock,
            List<Snapshot> variations) {
        this.model = model;
        this.evaluated = evaluated;
        this.chain = chain;
        cells = new CellReadings(model, evaluated::cell);
        this.totals = totals;
        this.decayed = decayed;
        this.clock = clock;
        this.variations = variations;
    }

    @Override
    public Clock clock() {
        return clock.get();
    }

    @Override
    public Model model() {
        return model;
    }

    @Override
    public double value(Quantity quantity, int element) {
        return cells.value(quantity, element);
    }

    @Override
    public ElementState state(int element) {
        return chain.addedTo(cells.state(element), element);
    }

    @Override
    public double volume(Phase phase, int element) {
        return cells.volume(phase, element);
    }

    @Override
    public double amount(Component component, Phase phase, int element) {
        return cells.amount(component, phase, element);
    }

    @Override
    public double amountInSolid(Component component, int element) {
        return cells.amountInSolid(component, element);
    }

    @Override
    public double enthalpy(Phase phase, int element) {
        return cells.enthalpy(phase, element);
    }

    @Override
    public double flow(Component component, int connection) {
        double[] endExcess = evaluated.weights().endExcess;
        double excess = endExcess.length == 0 ? 0 : endExcess[connection];
        return evaluated.face(connection).flow.value(component)
                + (component == Component.VOC ? excess : component == Component.WATER ? -excess : 0);
    }

    @Override
    public double flow(Phase phase, int connection) {
        return evaluated.face(connection).flow(phase);
    }

    @Override
    public double poreVelocity(Phase phase, int connection) {
        return cells.poreVelocity(phase, connection, flow(phase, connection));
    }

    @Override
    public double rate(Component component, int source) {
        return evaluated.sources().rates[source].value(component);
    }

    @Override
    public double cumulative(Component component, int source) {
        return totals.get(component, source);
    }

    @Override
    public double wellborePressure(int source) {
        return evaluated.sources().wellborePressure(source).orElse(Double.NaN);
    }

    @Override
    public double decayed() {
        return decayed.getAsDouble();
    }

    @Override
    public Snapshot daughter(int index) {
        return new DaughterReadings(this, chain.daughters.get(index), index);
    }

    @Override
    public Snapshot varied(int variation) {
        return variations.get(variation);
    }
}
