package org.plumecast.ensemble.internal.map;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.Writer;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.locationtech.jts.algorithm.Orientation;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Polygon;
import org.plumecast.simulator.internal.mesh.Lattice;
import org.plumecast.simulator.internal.model.Model;

/** Writes a map's contours as GeoJSON, in the coordinates of the site's own map. */
final class ContourFile {
    /** Of exceeding the limit. The second is also where the median meets the limit, and the others are its band. */
    private static final List<Double> CHANCES = List.of(0.05, 0.5, 0.95);

    private ContourFile() {}

    static boolean hasPlan(Model model) {
        return model.mesh().findLattice().filter(lattice -> !lattice.radial()).isPresent();
    }

    /** A feature for each time and chance: where the chance is higher than that in some layer. */
    static void write(List<FrameStatistics> frames, Writer out) throws IOException {
        JsonGenerator json = new JsonFactory().createGenerator(out);
        json.writeStartObject();
        json.writeStringField("type", "FeatureCollection");
        json.writeArrayFieldStart("features");
        for (FrameStatistics each : frames) {
            Lattice lattice = each.frame.model().mesh().lattice();
            double[][] plan = highestInEachColumn(each, lattice);
            for (double chance : CHANCES) {
                List<Polygon> polygons = Contours.above(faces(lattice, 0), faces(lattice, 1), plan, chance);
                if (!polygons.isEmpty()) {
                    feature(each, chance, polygons, json);
                }
            }
        }
        json.writeEndArray();
        json.writeEndObject();
        json.flush();
    }

    private static double[] faces(Lattice lattice, int axis) {
        return IntStream.rangeClosed(0, lattice.count(axis))
                .mapToDouble(index -> lattice.face(axis, index))
                .toArray();
    }

    private static double[][] highestInEachColumn(FrameStatistics each, Lattice lattice) {
        double[][] plan = new double[lattice.count(0)][lattice.count(1)];
        Arrays.stream(plan).forEach(row -> Arrays.fill(row, Double.NaN));
        int[] elements = each.frame.elements();
        for (int k = 0; k < elements.length; k++) {
            int cell = lattice.cellOf(elements[k]);
            if (cell != Lattice.NONE
                    && !(plan[lattice.index(cell, 0)][lattice.index(cell, 1)] >= each.probability[k])) {
                plan[lattice.index(cell, 0)][lattice.index(cell, 1)] = each.probability[k];
            }
        }
        return plan;
    }

    private static void feature(FrameStatistics each, double chance, List<Polygon> polygons, JsonGenerator json)
            throws IOException {
        json.writeStartObject();
        json.writeStringField("type", "Feature");
        json.writeObjectFieldStart("properties");
        json.writeStringField("map", each.map.name());
        json.writeObjectField("time", each.time());
        json.writeNumberField("probability", chance);
        json.writeObjectField("limit", each.map.limit());
        json.writeStringField("unit", each.map.unit());
        json.writeEndObject();
        json.writeObjectFieldStart("geometry");
        json.writeStringField("type", "MultiPolygon");
        json.writeArrayFieldStart("coordinates");
        for (Polygon polygon : polygons) {
            json.writeStartArray();
            ring(polygon.getExteriorRing(), true, each, json);
            for (int hole = 0; hole < polygon.getNumInteriorRing(); hole++) {
                ring(polygon.getInteriorRingN(hole), false, each, json);
            }
            json.writeEndArray();
        }
        json.writeEndArray();
        json.writeEndObject();
        json.writeEndObject();
    }

    /** GeoJSON runs anticlockwise round a polygon, and clockwise round a hole. */
    private static void ring(LinearRing ring, boolean outer, FrameStatistics each, JsonGenerator json)
            throws IOException {
        json.writeStartArray();
        for (Coordinate corner :
                (Orientation.isCCW(ring.getCoordinates()) == outer ? ring : ring.reverse()).getCoordinates()) {
            double[] metres = each.frame.model().landmarks().map().toMap(corner.x, corner.y);
            json.writeArray(
                    Arrays.stream(metres)
                            .map(value -> value / each.map.metresPerLength())
                            .toArray(),
                    0,
                    metres.length);
        }
        json.writeEndArray();
    }
}
