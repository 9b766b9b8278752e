package org.plumecast.app.internal.report.stored;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.plumecast.app.internal.report.page.UnitOfMeasure;
import org.plumecast.simulator.internal.mesh.MapFrame;
import org.plumecast.simulator.internal.model.Landmarks;

/**
 * Where a study's grid, wells and sources lie, on the grid's axes and in m.
 *
 * @param layout a missing node where the folder has none
 * @param length the unit in which the study writes lengths
 */
public record SitePlan(JsonNode layout, UnitOfMeasure length) {
    public record Well(String name, double x, double y, double bottom, double top, boolean pumps) {}

    /** A source's corners in plan, and its elevations. */
    public record SourceArea(double[] x, double[] y, double bottom, double top) {}

    public static double[] numbers(JsonNode array) {
        return array.valueStream().mapToDouble(JsonNode::asDouble).toArray();
    }

    public List<Well> wells() {
        return layout.path("wells")
                .valueStream()
                .map(well -> new Well(
                        well.path("name").asText(),
                        well.path("x").asDouble(),
                        well.path("y").asDouble(),
                        well.path("bottom").asDouble(),
                        well.path("top").asDouble(),
                        well.path("pumps").asBoolean()))
                .toList();
    }

    public List<SourceArea> sources() {
        return layout.path("sources")
                .valueStream()
                .map(source -> new SourceArea(
                        numbers(source.path("x")),
                        numbers(source.path("y")),
                        source.path("bottom").asDouble(),
                        source.path("top").asDouble()))
                .toList();
    }

    /** From the source, down the flow; in a deck, towards its farthest well. */
    public Optional<Landmarks.PlumeAxis> axis() {
        JsonNode axis = layout.path("axis");
        return axis.isObject()
                ? Optional.of(new Landmarks.PlumeAxis(
                        axis.path("x").asDouble(),
                        axis.path("y").asDouble(),
                        axis.path("direction").asDouble()))
                : Optional.empty();
    }

    /** Empty for a deck, which has no north. */
    public Optional<MapFrame> frame() {
        JsonNode map = layout.path("map");
        return map.isObject()
                ? Optional.of(new MapFrame(
                        map.path("east").asDouble(),
                        map.path("north").asDouble(),
                        map.path("rotation").asDouble()))
                : Optional.empty();
    }

    /** Of each well along the {@link #axis}; none where there is no source. */
    public Map<String, Double> distances() {
        Map<String, Double> distances = new HashMap<>();
        axis().filter(axis -> !sources().isEmpty())
                .ifPresent(axis ->
                        wells().forEach(well -> distances.put(well.name(), axis.distanceAlong(well.x(), well.y()))));
        return distances;
    }

    /** The calibration at whose best fit the site is drawn; empty for the parameters' start. */
    public String basis() {
        return layout.path("basis").asText();
    }
}
