/** Watches a run for signs that its answer is not the one that was meant. A single run and a study both take all their warnings from {@code RunChecks}, so neither can miss one. */
@NullMarked
package org.plumecast.simulator.internal.diagnosis;

import org.jspecify.annotations.NullMarked;
