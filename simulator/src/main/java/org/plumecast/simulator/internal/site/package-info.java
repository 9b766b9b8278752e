/** A contaminated site in a hydrogeologist's terms, and the model that it stands for. Every number is in SI units, and every time in s from the start of the run. */
@NullMarked
package org.plumecast.simulator.internal.site;

import org.jspecify.annotations.NullMarked;
