package org.plumecast.simulator.internal.dilute;

/** The flow of one model's water, steady for as long as its sources of water stay as they are. */
interface SteadyFlow {
    /**
     * Makes it the flow under these sources, in its field. Returns false where none was found.
     *
     * @param supply the water that sources add to the cell in each slot, kg/s
     */
    boolean solve(double[] supply);

    /** Of an element's pressure above its initial one, Pa. */
    double rise(int element);

    /** From a connection's second element into its first, kg/s. */
    double gasFlow(int connection);

    /** Whether it comes about within so many s of a change, and keeps the water from boiling or giving off air. */
    boolean settlesWithin(double time);
}
