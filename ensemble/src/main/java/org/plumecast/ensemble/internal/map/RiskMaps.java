package org.plumecast.ensemble.internal.map;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.plumecast.ensemble.internal.analysis.SummaryEntries;
import org.plumecast.ensemble.internal.analysis.Table;
import org.plumecast.ensemble.internal.analysis.Table.Column;
import org.plumecast.ensemble.internal.run.MapLayout;
import org.plumecast.ensemble.internal.run.MapValues;
import org.plumecast.simulator.internal.mesh.Element;
import org.plumecast.simulator.internal.results.VtkGrid;

/** A forecast's maps: for each cell and time, the chance of exceeding the limit, the mean and the quantiles. */
public final class RiskMaps {
    private static final List<Column> COLUMNS = List.of(
            Column.text("map"),
            Column.number("time", "s"),
            Column.text("element"),
            Column.number("x", "m"),
            Column.number("y", "m"),
            Column.number("z", "m"),
            Column.number("probability"),
            Column.number("mean"),
            Column.number("p05"),
            Column.number("p50"),
            Column.number("p95"));

    private final List<MapLayout> maps;

    /** By the index of their first row. */
    private final TreeMap<Integer, FrameStatistics> frames = new TreeMap<>();

    /** @param runs those that finished, each with its weight */
    public RiskMaps(List<MapLayout> maps, List<MapValues> runs, double[] weights) {
        this.maps = maps;
        for (MapLayout map : maps) {
            map.frames().forEach(frame -> frames.put(frame.offset(), new FrameStatistics(map, frame, runs, weights)));
        }
    }

    /** The summary's {@code maps}. */
    public Map<String, Object> summary() {
        SummaryEntries all = new SummaryEntries();
        for (MapLayout map : maps) {
            SummaryEntries own =
                    new SummaryEntries().with("quantity", map.quantity()).with("unit", map.unit());
            Optional.ofNullable(map.species()).ifPresent(species -> own.with("species", species));
            Optional.ofNullable(map.limit()).ifPresent(limit -> own.with("limit", limit));
            all.with(
                    map.name(),
                    own.with(
                                    "times",
                                    map.frames().stream()
                                            .map(MapLayout.Frame::time)
                                            .filter(Double::isFinite)
                                            .toList())
                            .map());
        }
        return all.map();
    }

    /** With its files for ParaView, and the contours of the chance. */
    public Table table() {
        Table table = Table.view("maps", COLUMNS, (int) MapLayout.size(maps), this::row);
        for (MapLayout map : maps) {
            List<FrameStatistics> own = map.frames().stream()
                    .map(frame -> Objects.requireNonNull(frames.get(frame.offset())))
                    .toList();
            String prefix = "maps/" + map.name();
            Map<String, Double> times = new LinkedHashMap<>();
            for (FrameStatistics each : own) {
                String file = map.name() + "/" + (times.size() + 1) + ".vtu";
                times.put(file, Objects.requireNonNullElse(each.time(), 0.0));
                table.exports()
                        .put("maps/" + file, CellArrays.vtu(each.frame.model(), each.frame.elements(), each.arrays()));
            }
            table.exports().put(prefix + ".pvd", out -> VtkGrid.writeCollection(times, out));
            if (map.limit() != null && own.stream().allMatch(each -> ContourFile.hasPlan(each.frame.model()))) {
                table.exports().put(prefix + ".geojson", out -> ContourFile.write(own, out));
            }
        }
        return table;
    }

    private @Nullable Object[] row(int index) {
        FrameStatistics own = Objects.requireNonNull(frames.floorEntry(index)).getValue();
        int cell = index - own.frame.offset();
        Element element = own.frame.model().mesh().elements().get(own.frame.elements()[cell]);
        return new @Nullable Object[] {
            own.map.name(),
            own.time(),
            element.name(),
            element.x(),
            element.y(),
            element.z(),
            own.map.limit() == null ? null : own.probability[cell],
            own.mean[cell],
            own.p05[cell],
            own.p50[cell],
            own.p95[cell]
        };
    }
}
