/** The parts of the errors that a study leaves to be estimated. None of this needs a run of the model. */
@NullMarked
package org.plumecast.inversion.internal.errors;

import org.jspecify.annotations.NullMarked;
