package org.plumecast.simulator.internal.flow;

import org.plumecast.simulator.internal.math.Dual;
import org.plumecast.simulator.internal.phase.Component;
import org.plumecast.simulator.internal.phase.PhaseProperties;

/** One term of each of the four balances. */
public final class BalanceTerms {
    public final Dual mass = new Dual();
    public final Dual air = new Dual();
    public final Dual voc = new Dual();
    public final Dual heat = new Dual();

    public double value(Component component) {
        return switch (component) {
            case WATER -> mass.value - air.value - voc.value;
            case AIR -> air.value;
            case VOC -> voc.value;
            case HEAT -> heat.value;
        };
    }

    /** Adds a multiple of the four values to those that stand in an array from an index on. */
    public void addTo(double[] sums, int at, double factor) {
        sums[at] += factor * mass.value;
        sums[at + 1] += factor * air.value;
        sums[at + 2] += factor * voc.value;
        sums[at + 3] += factor * heat.value;
    }

    /** Adds a multiple of the amounts by which these values exceed another's. */
    public void addExcessTo(double[] sums, int at, double factor, BalanceTerms other) {
        sums[at] += factor * (mass.value - other.mass.value);
        sums[at + 1] += factor * (air.value - other.air.value);
        sums[at + 2] += factor * (voc.value - other.voc.value);
        sums[at + 3] += factor * (heat.value - other.heat.value);
    }

    void clear() {
        mass.constant(0);
        air.constant(0);
        voc.constant(0);
        heat.constant(0);
    }

    /** Sets a mass of one phase, with all that it carries. */
    void set(Dual amount, PhaseProperties phase) {
        mass.copy(amount);
        air.setProduct(amount, phase.airFraction);
        voc.setProduct(amount, phase.vocFraction);
        heat.setProduct(amount, phase.enthalpy);
    }

    /** Adds a mass of one phase, with all that it carries. */
    void add(Dual amount, PhaseProperties phase) {
        mass.add(1, amount);
        air.addProduct(amount, phase.airFraction);
        voc.addProduct(amount, phase.vocFraction);
        heat.addProduct(amount, phase.enthalpy);
    }

    /** Adds the derivatives that come from a mass alone, for a phase whose make-up depends on other variables. */
    void addSlopes(double factor, Dual amount, PhaseProperties phase) {
        mass.addSlopes(factor, amount);
        air.addSlopes(factor * phase.airFraction.value, amount);
        voc.addSlopes(factor * phase.vocFraction.value, amount);
        heat.addSlopes(factor * phase.enthalpy.value, amount);
    }
}
