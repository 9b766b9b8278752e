/**
 * How badly a run fits. With y the innovations, the objective S is -2 ln(likelihood times prior) but for a constant: the
 * sum of rho(y) and ln(variance) for each detect, -2 ln Phi(y) for each non-detect, and the priors' squared scores.
 */
@NullMarked
package org.plumecast.inversion.internal.objective;

import org.jspecify.annotations.NullMarked;
