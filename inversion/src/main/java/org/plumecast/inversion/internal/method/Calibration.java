package org.plumecast.inversion.internal.method;

import org.plumecast.ensemble.internal.analysis.Analysis;

/** An analysis that fits the model to observations, and leaves a posterior. */
interface Calibration extends Analysis {
    @Override
    default boolean givesPosterior() {
        return true;
    }
}
