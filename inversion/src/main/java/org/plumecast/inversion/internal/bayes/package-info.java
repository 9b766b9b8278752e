/**
 * Samples the true posterior. All of it works on independent standard normal scores w of the priors, in which the
 * posterior is exp(-|w|^2 / 2) times the likelihood, and there is no bound.
 */
@NullMarked
package org.plumecast.inversion.internal.bayes;

import org.jspecify.annotations.NullMarked;
