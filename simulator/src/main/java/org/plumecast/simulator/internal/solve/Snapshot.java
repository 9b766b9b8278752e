package org.plumecast.simulator.internal.solve;

import org.plumecast.simulator.internal.model.Clock;
import org.plumecast.simulator.internal.model.ElementState;
import org.plumecast.simulator.internal.model.Model;
import org.plumecast.simulator.internal.phase.Component;
import org.plumecast.simulator.internal.phase.Phase;

/**
 * A run as it stands, in SI units. It is a live view: read it before the run moves on. Elements, connections and
 * sources are given by their index in the model. A property of an absent phase is zero.
 */
public interface Snapshot {
    Clock clock();

    /** That is being run; for a varied model, that model. */
    Model model();

    double value(Quantity quantity, int element);

    ElementState state(int element);

    /** Of a phase, in m3. */
    double volume(Phase phase, int element);

    /** Of a component in a phase, in kg; the phase's internal energy in J for heat. */
    double amount(Component component, Phase phase, int element);

    /** On or in the solid: sorbed VOC in kg, the grains' heat in J, and no water or air. */
    double amountInSolid(Component component, int element);

    /** Of a phase, in J/kg. */
    double enthalpy(Phase phase, int element);

    /** Of a component from a connection's second element into its first, by all processes, in kg/s or W. */
    double flow(Component component, int connection);

    /** Of a phase from a connection's second element into its first, in kg/s. */
    double flow(Phase phase, int connection);

    /** Of that flow in the pores of the upstream element, in m/s. */
    double poreVelocity(Phase phase, int connection);

    /** Of a component over the last step, in kg/s or W; positive into the model. */
    double rate(Component component, int source);

    /** Of that rate since the start of this run, in kg or J. */
    double cumulative(Component component, int source);

    /** Of a layer of a well, in Pa; NaN for any other source. */
    double wellborePressure(int source);

    /** The VOC lost to decay since the start of this run, in kg. NaN for a varied model, since no output reads it. */
    double decayed();

    /** The same run, in which the VOC is one of the model's daughters. */
    Snapshot daughter(int index);

    /** How one of the run's varied models stands at this moment, to first order. */
    Snapshot varied(int variation);
}
