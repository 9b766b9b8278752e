package org.plumecast.simulator.internal.solve;

import org.plumecast.simulator.internal.phase.Component;

/** Hears of a run's progress. Every method does nothing by default. */
public interface Observer {
    Observer NONE = new Observer() {};

    /** Called once, with the initial state. */
    default void started(Snapshot snapshot) {}

    /**
     * Called after each accepted step.
     *
     * @param length of the step, s
     * @param iterations as T2VOC counts them: one more than the Newton updates
     * @param printTime whether the step ended on one of the model's print times
     */
    default void stepped(Snapshot snapshot, double length, int iterations, boolean printTime) {}

    /** Called for each iterate that has not converged, with its worst residual, relative to the amount held. */
    default void iterated(
            Snapshot iterate, double length, int iteration, double residual, int element, Component equation) {}

    /** Called when a step of this length has failed and is to be shortened. */
    default void stepFailed(Snapshot snapshot, double length) {}

    /** Asked before each step. True ends the run where it stands, as if that were its end time. */
    default boolean hasSeenEnough() {
        return false;
    }

    /** Called once, with the last accepted state, however the run ended. */
    default void ended(Snapshot snapshot) {}
}
