/** Daughter products: a chain of first-order decay in the water, carried by the flow of either path. */
@NullMarked
package org.plumecast.simulator.internal.chain;

import org.jspecify.annotations.NullMarked;
