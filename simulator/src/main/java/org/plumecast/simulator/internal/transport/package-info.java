/** Moves a dissolved chemical through a given flow field, with the whole dispersion tensor. It works on flat arrays, and knows nothing of phases or of Newton's method. With X the chemical's mass fraction in the water, each cell obeys
 *
 * <pre>d(capacity X)/dt = sum over its faces of (water X - A D grad X) + injection - (withdrawal + decay) X</pre>
 *
 * <p>Every flux is written as a positive rate of water times the X of the cell that it leaves. That is what conserves mass and keeps X from going negative at any step length. */
@NullMarked
package org.plumecast.simulator.internal.transport;

import org.jspecify.annotations.NullMarked;
