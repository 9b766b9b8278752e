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
     * @param scores as its field orders them
     */
    record Given(float[] scores) implements Realisation {
        public static Given of(double[] scores) {
            float[] rounded = new float[scores.length];
            for (int i = 0; i < scores.length; i++) {
                rounded[i] = (float) scores[i];
            }
            return new Given(rounded);
        }
    }
}
