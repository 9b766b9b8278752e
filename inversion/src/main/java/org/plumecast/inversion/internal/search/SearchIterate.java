package org.plumecast.inversion.internal.search;

import org.jspecify.annotations.Nullable;

/**
 * A point on a search's path.
 *
 * @param search as a study names the method
 * @param start from 1
 * @param iteration 0 for the starting point
 * @param damping of the step that led here, if one did
 */
public record SearchIterate(
        String search,
        int start,
        int iteration,
        double[] x,
        double objective,
        @Nullable Double damping) {}
