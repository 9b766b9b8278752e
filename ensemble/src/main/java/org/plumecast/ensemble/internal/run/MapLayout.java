package org.plumecast.ensemble.internal.run;

import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.plumecast.simulator.internal.model.Model;

/**
 * Where one map's values stand among a run's {@link MapValues}.
 *
 * @param species the key of a daughter; null for the parent
 * @param limit in the map's unit; null where it has none
 * @param metresPerLength the size of the unit of the map's coordinates
 */
public record MapLayout(
        String name,
        String quantity,
        @Nullable String species,
        String unit,
        @Nullable Double limit,
        double metresPerLength,
        List<Frame> frames)
        implements Serializable {
    /**
     * The map at one time.
     *
     * @param time s; infinite for the end of a stage that has no end time
     * @param model of the stage that it is read in
     * @param elements that have a value, ascending
     * @param offset the index of its first value
     */
    public record Frame(double time, int stage, Model model, int[] elements, int offset) implements Serializable {}

    public MapLayout {
        frames = List.copyOf(frames);
    }

    /** Of the values of all these maps together. */
    public static long size(List<MapLayout> maps) {
        return maps.stream()
                .flatMap(map -> map.frames.stream())
                .mapToLong(frame -> frame.elements.length)
                .sum();
    }
}
