package org.plumecast.inversion.internal.worth;

import java.util.List;
import org.plumecast.ensemble.internal.unit.Unit;
import org.plumecast.inversion.internal.observation.ErrorModel;

/**
 * Samples that could be taken of one output.
 *
 * @param times s; empty for the output's only value
 * @param error where parts of it are estimated, the observations of its group give them
 * @param detectionLimit in the output's unit; negative infinity for none
 */
public record Candidate(String output, List<Double> times, Unit unit, ErrorModel error, double detectionLimit) {}
