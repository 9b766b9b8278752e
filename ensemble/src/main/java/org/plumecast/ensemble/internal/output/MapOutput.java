package org.plumecast.ensemble.internal.output;

import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.plumecast.ensemble.internal.unit.Unit;
import org.plumecast.simulator.internal.solve.Quantity;

/**
 * A quantity that a study reads in every cell.
 *
 * @param species the key of a daughter; null for the parent
 * @param times s, ascending; empty for the end of the run
 * @param stage the index of the stage to read; null for the last whose clock covers each time
 * @param limit in its unit; null where it has none
 * @param length the unit of the map's coordinates
 */
public record MapOutput(
        String name,
        Quantity quantity,
        @Nullable String species,
        Unit unit,
        List<Double> times,
        @Nullable Integer stage,
        @Nullable Double limit,
        Unit length)
        implements Serializable {
    /** All that decides a run's values, so that another limit reuses the runs. */
    public MapOutput withoutLimit() {
        return new MapOutput(name, quantity, species, unit, times, stage, null, length);
    }
}
