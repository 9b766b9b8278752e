package org.plumecast.ensemble.internal.forward;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ObjDoubleConsumer;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.plumecast.ensemble.internal.output.Locator;
import org.plumecast.ensemble.internal.output.MapOutput;
import org.plumecast.ensemble.internal.run.MapLayout;
import org.plumecast.simulator.internal.model.Daughter;
import org.plumecast.simulator.internal.model.Model;
import org.plumecast.simulator.internal.solve.Snapshot;
import org.plumecast.simulator.internal.text.Refusal;

/** Which maps are read in which stage and when. */
final class MapSchedule {
    /** Of all maps and times in one run. */
    private static final long MOST_VALUES = 10_000_000;

    /** @param daughter its index; negative for the parent */
    private record Reading(MapOutput map, int daughter, MapLayout.Frame frame) {}

    private final List<MapLayout> layouts = new ArrayList<>();
    private final List<Reading> readings = new ArrayList<>();
    private int size;

    /** @throws Refusal where a map names a time, stage or species that the stages do not have, or they are too large */
    MapSchedule(List<Stage> stages, StageTimes timeline, List<MapOutput> maps) {
        Map<Integer, int[]> cells = new HashMap<>();
        for (MapOutput map : maps) {
            List<MapLayout.Frame> frames = new ArrayList<>();
            int last = timeline.defaultStage(map.stage());
            for (double time : map.times().isEmpty() ? List.of(timeline.end(last)) : map.times()) {
                int stage = map.times().isEmpty() ? last : timeline.stageAt(time, map.stage());
                Model model = stages.get(stage).model();
                int[] elements = cells.computeIfAbsent(stage, same -> Locator.region(model, null));
                Refusal.unless(
                        size + elements.length <= MOST_VALUES,
                        "the maps' cells and times make more than the limit of " + MOST_VALUES
                                + " values a run; ask for fewer times");
                MapLayout.Frame frame = new MapLayout.Frame(time, stage, model, elements, size);
                size += elements.length;
                frames.add(frame);
                readings.add(new Reading(map, daughter(map, model), frame));
            }
            layouts.add(new MapLayout(
                    map.name(),
                    map.quantity().name(),
                    map.species(),
                    map.unit().name(),
                    map.limit(),
                    map.length().size(),
                    frames));
        }
    }

    private static int daughter(MapOutput map, Model model) {
        if (map.species() == null) {
            return -1;
        }
        int daughter = model.daughters().stream().map(Daughter::key).toList().indexOf(map.species());
        Refusal.unless(daughter >= 0, "it has no daughter " + map.species());
        return daughter;
    }

    List<MapLayout> layouts() {
        return layouts;
    }

    /** Of a run's values. */
    int size() {
        return size;
    }

    IntStream stages() {
        return readings.stream().mapToInt(reading -> reading.frame.stage());
    }

    DoubleStream times(int stage) {
        return in(stage).mapToDouble(reading -> reading.frame.time());
    }

    private Stream<Reading> in(int stage) {
        return readings.stream().filter(reading -> reading.frame.stage() == stage);
    }

    /** Gives the function that is shown each state of a stage, with the time up to which it stands, and fills in the values. */
    ObjDoubleConsumer<Snapshot> reader(int stage, float[] values) {
        ArrayDeque<Reading> due = in(stage)
                .filter(reading -> values.length > 0)
                .sorted(Comparator.comparingDouble(reading -> reading.frame.time()))
                .collect(Collectors.toCollection(ArrayDeque::new));
        return (snapshot, dueBy) -> {
            while (!due.isEmpty() && due.getFirst().frame.time() <= dueBy) {
                Reading reading = due.removeFirst();
                Snapshot species = reading.daughter < 0 ? snapshot : snapshot.daughter(reading.daughter);
                int place = reading.frame.offset();
                for (int element : reading.frame.elements()) {
                    values[place++] = (float) reading.map.unit().fromSi(species.value(reading.map.quantity(), element));
                }
            }
        };
    }
}
