package org.plumecast.simulator.internal.diagnosis;

import java.io.Serializable;

/**
 * A doubt about one run.
 *
 * @param kind the same for every run that has this trouble, so that a study can count them
 * @param text a clause that starts in lower case, with this run's particulars and the remedy
 * @param undermines whether the run's outputs may be wrong because of it
 */
public record RunWarning(String kind, String text, boolean undermines) implements Serializable {}
