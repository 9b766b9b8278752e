/**
 * The four phase states, the switches between them, and the properties that follow from a state.
 *
 * <p>{@code PhaseEquilibrium} takes an element's {@code PrimaryState} to its {@code Fluids}. Each law finds its value
 * first, and then its slopes by the four unknowns.
 */
@NullMarked
package org.plumecast.simulator.internal.phase;

import org.jspecify.annotations.NullMarked;
