package org.plumecast.simulator.internal.diagnosis;

import java.util.Optional;
import org.plumecast.simulator.internal.solve.Snapshot;

/** One thing to watch for in a run. */
interface RunCheck {
    /** Hears of the state at the start, with a length of zero, and after each step. */
    default void watch(Snapshot run, double length) {}

    /** At the end of the run. */
    Optional<RunWarning> warning(Snapshot run);
}
