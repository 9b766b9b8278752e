package org.plumecast.simulator.internal.solve;

/** Solves a model's time steps, and those of its slight variations. */
interface StepSolver {
    Snapshot snapshot();

    /** That the next step may be, s. */
    double longest();

    /**
     * Solves the step that the stepper has proposed. Either {@link #accept} or {@link #retreat} must follow.
     *
     * @param patient whether to use every iteration allowed, however poor the prospects
     */
    boolean attempt(Stepper stepper, double to, boolean patient);

    /** Of the last attempt, as T2VOC counts them: one more than the updates. */
    int iterations();

    /** The iteration at which it met T2VOC's own test, which alone decides the next step's length. */
    int convergedAt();

    void retreat();

    /** @param switching whether a source's rate jumps where the step ends */
    void accept(Stepper stepper, double to, boolean switching);

    /** Whether nothing is changing any more. */
    boolean steady();

    double massBalanceError();

    /** Where and why the last attempt failed, and what to try. */
    String explainStall(double time, double length);
}
