package org.plumecast.ensemble.internal.run;

import java.io.Serializable;
import java.util.Arrays;

/** One run's values for all the study's maps, as the {@link MapLayout} orders them. They may stay on disk until asked for. */
public interface MapValues {
    /** Of a run that was not asked for maps. */
    MapValues NONE = new InMemory(new float[0]);

    int size();

    /** @throws java.io.UncheckedIOException where they cannot be read from the store */
    float[] read(int from, int to);

    /** As a run makes them. */
    record InMemory(float[] values) implements MapValues, Serializable {
        @Override
        public int size() {
            return values.length;
        }

        @Override
        public float[] read(int from, int to) {
            return Arrays.copyOfRange(values, from, to);
        }
    }
}
