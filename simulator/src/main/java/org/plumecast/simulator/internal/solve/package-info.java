/**
 * Takes a model through time. {@code Simulation} chooses the path, and {@code TimeLoop} takes the steps that
 * {@code Stepper} proposes. Results are read through a {@code Snapshot}.
 *
 * <p>On the {@code GeneralPath}, {@code Newton} solves each step. {@code ConvergenceTest} and
 * {@code CumulativeMassError} tell when it is done, {@code ResidualHistory} damps it or gives it up, and
 * {@code NewtonUpdate} moves the elements. On the {@code FastPath} a step is one linear solution for a dilute plume.
 */
@NullMarked
package org.plumecast.simulator.internal.solve;

import org.jspecify.annotations.NullMarked;
