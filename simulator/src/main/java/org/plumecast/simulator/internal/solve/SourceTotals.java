package org.plumecast.simulator.internal.solve;

import org.plumecast.simulator.internal.flow.Sources;
import org.plumecast.simulator.internal.phase.Component;

/** What each source has added since the start of a run. */
final class SourceTotals {
    private static final Component[] COMPONENTS = Component.values();

    private final double[][] totals;

    SourceTotals(int sources) {
        totals = new double[sources][COMPONENTS.length];
    }

    void add(Sources sources, double length) {
        for (int i = 0; i < totals.length; i++) {
            for (Component component : COMPONENTS) {
                totals[i][component.ordinal()] += length * sources.rates[i].value(component);
            }
        }
    }

    double get(Component component, int source) {
        return totals[source][component.ordinal()];
    }
}
