package org.plumecast.ensemble.internal.output;

import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.plumecast.ensemble.internal.unit.Unit;

/** Something that a study reads from each run. */
public sealed interface Output extends Serializable {
    String name();

    Unit unit();

    /**
     * A quantity against time, or reduced over those times.
     *
     * @param times s, ascending; empty for the end of the run
     * @param species the key of a daughter; null for the parent
     * @param stage the index of the stage to read; null for the last whose clock covers each time
     */
    record Probe(
            String name,
            String quantity,
            Place place,
            Unit unit,
            List<Double> times,
            @Nullable Integer stage,
            @Nullable Reduction reduction,
            @Nullable String species)
            implements Output {
        /** Of the parent. */
        public Probe(
                String name,
                String quantity,
                Place place,
                Unit unit,
                List<Double> times,
                @Nullable Integer stage,
                @Nullable Reduction reduction) {
            this(name, quantity, place, unit, times, stage, reduction, null);
        }
    }

    /** An unreduced probe, given by its name, reduced to one value. */
    record Reduced(String name, String of, Reduction reduction, Unit unit) implements Output {}
}
