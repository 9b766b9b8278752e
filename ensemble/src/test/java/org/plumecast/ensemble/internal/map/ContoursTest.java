package org.plumecast.ensemble.internal.map;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.MultiPolygon;
import org.locationtech.jts.geom.Polygon;
import org.plumecast.ensemble.internal.algebra.Matrices;

class ContoursTest {
    @Test
    void aRingHasItsAreaAndItsHole() {
        double[] faces = Matrices.of(81, i -> i - 40);
        List<Polygon> ring = Contours.above(
                faces, faces, Matrices.of(80, 80, (i, j) -> -Math.abs(Math.hypot(i - 39.5, j - 39.5) - 20)), -10);
        assertEquals(1, ring.size());
        assertEquals(1, ring.get(0).getNumInteriorRing());
        assertEquals(Math.PI * (900 - 100), ring.get(0).getArea(), 2);
    }

    @Test
    void theOutlineHoldsJustTheCentresAboveTheLevel() {
        Random random = new Random(5);
        GeometryFactory factory = new GeometryFactory();
        double[] faces = Matrices.of(16, i -> i + 0.1 * i * i);
        for (int trial = 0; trial < 30; trial++) {
            // Values on the level itself, gaps, saddles and islands within holes.
            double[][] values = Matrices.of(15, 15, (i, j) -> random.nextInt(30) == 0 ? Double.NaN : random.nextInt(6));
            MultiPolygon all = factory.createMultiPolygon(
                    Contours.above(faces, faces, values, 1 + trial % 3).toArray(Polygon[]::new));
            assertTrue(all.isValid());
            assertTrue(all.equalsExact(all.norm()), "the outline has one form");
            for (int i = 0; i < 15; i++) {
                for (int j = 0; j < 15; j++) {
                    Coordinate centre = new Coordinate((faces[i] + faces[i + 1]) / 2, (faces[j] + faces[j + 1]) / 2);
                    assertEquals(values[i][j] > 1 + trial % 3, all.contains(factory.createPoint(centre)));
                }
            }
        }
    }
}
