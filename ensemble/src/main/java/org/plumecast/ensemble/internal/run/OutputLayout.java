package org.plumecast.ensemble.internal.run;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Where each output's values stand in a run's flat array: one series after another. */
public record OutputLayout(List<Series> series, List<MapLayout> maps) implements Serializable {
    /**
     * One output.
     *
     * @param unit of its values, as the user named it; empty for a pure number
     * @param times s, ascending; empty for an output reduced to one value
     */
    public record Series(String name, String unit, List<Double> times) implements Serializable {
        public Series {
            times = List.copyOf(times);
        }

        public boolean reduced() {
            return times.isEmpty();
        }

        public int size() {
            return Math.max(1, times.size());
        }
    }

    /**
     * One value of a run.
     *
     * @param index in the flat array
     * @param time s; null for a reduced output
     * @param last whether it is its output's last value
     */
    public record Cell(int index, String output, @Nullable Double time, boolean last) {}

    public OutputLayout {
        series = List.copyOf(series);
        maps = List.copyOf(maps);
    }

    public OutputLayout(List<Series> series) {
        this(series, List.of());
    }

    public int size() {
        return series.stream().mapToInt(Series::size).sum();
    }

    /** Every value of a run, in order. */
    public List<Cell> cells() {
        List<Cell> cells = new ArrayList<>();
        for (Series each : series) {
            cells.addAll(cellsOf(each, cells.size()));
        }
        return cells;
    }

    /** Those of one output. */
    public List<Cell> cells(String output) {
        return cellsOf(find(output).orElseThrow(), offset(output));
    }

    /** An output's value at the nearest of its times; its last where no time is given. */
    public Cell cell(String output, @Nullable Double time) {
        Series own = find(output).orElseThrow();
        int place = own.size() - 1;
        if (time != null && !own.reduced()) {
            int found = Collections.binarySearch(own.times(), time);
            int after = Math.min(place, found < 0 ? -found - 1 : found);
            place = after > 0 && time - own.times().get(after - 1) < own.times().get(after) - time ? after - 1 : after;
        }
        return new Cell(
                offset(output) + place,
                output,
                own.reduced() ? null : own.times().get(place),
                place == own.size() - 1);
    }

    private static List<Cell> cellsOf(Series each, int offset) {
        return IntStream.range(0, each.size())
                .mapToObj(i -> new Cell(
                        offset + i,
                        each.name(),
                        each.reduced() ? null : each.times().get(i),
                        i == each.size() - 1))
                .toList();
    }

    public Optional<Series> find(String name) {
        return series.stream().filter(each -> each.name().equals(name)).findFirst();
    }

    /** The index of an output's first value. */
    public int offset(String name) {
        int offset = 0;
        for (Series each : series) {
            if (each.name().equals(name)) {
                return offset;
            }
            offset += each.size();
        }
        throw new IllegalArgumentException("no output named " + name);
    }
}
