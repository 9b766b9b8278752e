package org.plumecast.simulator.internal.rock;

import java.io.Serializable;
import java.util.List;
import java.util.Optional;

/** A family of saturation functions. */
public interface SaturationLaw extends Serializable {
    /** The family in words, for a log. */
    String title();

    /** The names of the parameters that it reads, in the order of a deck. A study's targets have the same names. */
    List<String> parameterNames();

    /** What is wrong with a curve of this family, as in "n must be above 1". */
    Optional<String> fault(Curve<?> curve);
}
