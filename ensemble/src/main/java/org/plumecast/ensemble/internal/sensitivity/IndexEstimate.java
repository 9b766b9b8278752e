package org.plumecast.ensemble.internal.sensitivity;

/** A figure with its 95 % interval. */
record IndexEstimate(double value, double lower, double upper) {}
