package org.plumecast.simulator.internal.chain;

import org.plumecast.simulator.internal.flow.FlowCell;
import org.plumecast.simulator.internal.phase.Phase;

/** What the daughters need to know of a run, as it stands after a step. Rates are over that step, in kg/s. */
public interface Carrier {
    /** It may hold only until another is asked for. */
    FlowCell cell(int element);

    /** From a connection's second element into its first. */
    double flow(Phase phase, int connection);

    /** Into the model. */
    double fromSource(Phase phase, int source);

    /** Of the parent, in a cell of the grid. */
    double decaying(int element);

    /** It changes whenever the flows, or the sources' rates of a phase, have changed. */
    int flowVersion();

    /** Whether the saturations or the temperature can change. */
    boolean cellsChange();
}
