package org.plumecast.simulator.internal.solve;

import org.plumecast.simulator.internal.chain.DaughterPlume;
import org.plumecast.simulator.internal.model.Clock;
import org.plumecast.simulator.internal.model.ElementState;
import org.plumecast.simulator.internal.model.Model;
import org.plumecast.simulator.internal.phase.Component;
import org.plumecast.simulator.internal.phase.Phase;

/** A {@link Snapshot} in which the VOC is a daughter. All that is not about the VOC is the parent's. */
record DaughterReadings(Snapshot parent, DaughterPlume plume, int index) implements Snapshot {
    @Override
    public Clock clock() {
        return parent.clock();
    }

    @Override
    public Model model() {
        return parent.model();
    }

    @Override
    public double value(Quantity quantity, int element) {
        return switch (quantity) {
            case CVOCAQ -> plume.stores.density[element] * plume.solute.fractionIn(element);
            case CVOCGAS -> plume.stores.vapour[element] * plume.solute.fractionIn(element);
            case VOC_MASS -> plume.solute.massIn(element);
            default -> parent.value(quantity, element);
        };
    }

    @Override
    public ElementState state(int element) {
        return parent.state(element);
    }

    @Override
    public double volume(Phase phase, int element) {
        return parent.volume(phase, element);
    }

    @Override
    public double amount(Component component, Phase phase, int element) {
        if (component != Component.VOC) {
            return parent.amount(component, phase, element);
        }
        double[] store = phase == Phase.GAS ? plume.stores.gas : plume.stores.water;
        return phase == Phase.NAPL ? 0 : store[element] * plume.solute.fractionIn(element);
    }

    @Override
    public double amountInSolid(Component component, int element) {
        return component == Component.VOC
                ? plume.stores.soil[element] * plume.solute.fractionIn(element)
                : parent.amountInSolid(component, element);
    }

    @Override
    public double enthalpy(Phase phase, int element) {
        return parent.enthalpy(phase, element);
    }

    @Override
    public double flow(Component component, int connection) {
        return component == Component.VOC
                ? plume.solute.flow(model().mesh().connections().get(connection), connection)
                : parent.flow(component, connection);
    }

    @Override
    public double flow(Phase phase, int connection) {
        return parent.flow(phase, connection);
    }

    @Override
    public double poreVelocity(Phase phase, int connection) {
        return parent.poreVelocity(phase, connection);
    }

    @Override
    public double rate(Component component, int source) {
        return component == Component.VOC ? plume.rates[source] : parent.rate(component, source);
    }

    @Override
    public double cumulative(Component component, int source) {
        return component == Component.VOC ? plume.totals[source] : parent.cumulative(component, source);
    }

    @Override
    public double wellborePressure(int source) {
        return parent.wellborePressure(source);
    }

    @Override
    public double decayed() {
        return plume.solute.decayed();
    }

    @Override
    public Snapshot daughter(int other) {
        return parent.daughter(other);
    }

    @Override
    public Snapshot varied(int variation) {
        return parent.varied(variation).daughter(index);
    }
}
