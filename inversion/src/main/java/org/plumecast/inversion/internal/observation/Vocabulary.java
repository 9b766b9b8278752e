package org.plumecast.inversion.internal.observation;

/** All that the study knows of the words in its files. */
record Vocabulary(OutputNames outputs, Analytes analytes, FileTerms terms) {}
