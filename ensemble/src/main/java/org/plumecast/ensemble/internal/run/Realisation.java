package org.plumecast.ensemble.internal.run;

import java.io.Serializable;

/** Names one realisation of a random field. It is made from this name where the run is made. */
public sealed interface Realisation extends Serializable {
    /** The field at its median in every cell: uniform, but for what its point data say. */
    Realisation MEDIAN = new Median();

    /** See {@link #MEDIAN}. */
    record Median() implements Realisation {}

    /** A draw from the field's prior. */
    record Seeded(long seed) implements Realisation {}

    /**
     * A realisation that a calibration has made. The store knows it by a hash.
     *
     * @param scores the field's Z in each of its cells
     */
    record Given(float[] scores) implements Realisation {}
}
