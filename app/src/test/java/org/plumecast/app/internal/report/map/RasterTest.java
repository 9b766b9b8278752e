package org.plumecast.app.internal.report.map;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.locationtech.jts.geom.Envelope;
import org.plumecast.app.internal.report.page.Page;
import org.plumecast.app.internal.report.page.Selection;
import org.plumecast.app.internal.report.page.UnitOfMeasure;
import org.plumecast.app.internal.report.stored.SitePlan;

class RasterTest {
    private static double[] edges(int count, double width) {
        return IntStream.rangeClosed(0, count).mapToDouble(i -> i * width).toArray();
    }

    @Test
    void aPeakInACellSmallerThanAPixelKeepsItsColourAndItsPlace() throws IOException {
        Raster raster = Raster.of(edges(1000, 1), edges(100, 1), (i, j) -> i == 703 && j == 81 ? 0.99 : 0);
        ColourClasses classes = ColourClasses.ofChance();
        BufferedImage image =
                ImageIO.read(new ByteArrayInputStream(raster.png(raster.extent(), 100, 10, classes, true)));

        List<String> coloured = new ArrayList<>();
        for (int pixel = 0; pixel < 1000; pixel++) {
            int rgb = image.getRGB(pixel % 100, pixel / 100);
            if (rgb != 0xffffffff) {
                coloured.add(pixel % 100 + " " + pixel / 100 + " " + Integer.toHexString(rgb));
            }
        }
        assertEquals(List.of("70 1 ffdd3497"), coloured, "rows count from the top");
    }

    @Test
    void aContourLiesAtItsLevelOnAnUnevenGridAndDoesNotFollowTheEdge() {
        double[] xs = {0, 1, 3, 7, 15, 31};
        double[][] line =
                Raster.of(xs, edges(4, 10), (i, j) -> Raster.centre(xs, i)).contour(9);

        DoubleSummaryStatistics ys = Selection.finite(line[1]).summaryStatistics();
        assertEquals(40, ys.getMax() - ys.getMin(), 0.1);
        for (int k = 1; k < line[0].length; k++) {
            if (!Double.isNaN(line[0][k] + line[0][k - 1])) {
                assertEquals(9, line[0][k], 0.05);
            }
        }
    }

    @Test
    void aRaggedContourIsCutDown() {
        Random random = new Random(1);
        double[][] line = Raster.of(edges(120, 1), edges(120, 1), (i, j) -> random.nextDouble())
                .contour(0.5);
        assertTrue(line[0].length > 100 && line[0].length <= 1500, "corners: " + line[0].length);
    }

    @Test
    void onlyWhatIsAboveTheLimitIsWarm() {
        ColourClasses classes = ColourClasses.ofConcentration("", 4000, 5);
        IntUnaryOperator warmth =
                index -> classes.palette().getRed(index) - classes.palette().getBlue(index);
        for (double value : new double[] {0, 0.4, 4.99, 5, 5.01, 70, 4000}) {
            assertEquals(value > 5, warmth.applyAsInt(classes.indexOf(classes.place(value))) > 0, "at " + value);
        }
    }

    /** The flow runs from the middle of a square grid to its corner. */
    @Test
    void aSectionFollowsTheFlowAcrossTheGrid() throws IOException {
        SitePlan site = new SitePlan(new ObjectMapper().readTree("""
                {"faces": [[0, 10, 20, 30], [0, 10, 20, 30], [0, 1, 2]], "axis": {"x": 15, "y": 15, "direction": 0.7853981633974483},
                 "sources": [{"x": [15], "y": [15]}]}"""), new UnitOfMeasure("m", 1));
        CellGrid grid = CellGrid.of(site).orElseThrow();
        float[] values = grid.blank();
        values[grid.cell(2, 2, 1)] = 7;
        values[grid.cell(2, 0, 1)] = 9;

        Raster section = MapView.of(grid, site).get(1).raster(values);
        assertArrayEquals(
                DoubleStream.of(-15, -5, 5, 15)
                        .map(along -> along * Math.sqrt(2))
                        .toArray(),
                section.xEdges(),
                1e-9);
        Envelope box = new Envelope();
        section.cover(1, box);
        assertArrayEquals(
                new double[] {5 * Math.sqrt(2), 1, 7},
                new double[] {box.getMinX(), box.getMinY(), section.range().getMax()},
                1e-9);
    }

    @Test
    void aMapOfAHundredThousandCellsOfNoiseStaysSmall() {
        ObjectNode layout =
                new ObjectMapper().valueToTree(Map.of("faces", List.of(edges(400, 1), edges(250, 1), edges(1, 1))));
        SitePlan site = new SitePlan(layout, new UnitOfMeasure("m", 1));
        CellGrid grid = CellGrid.of(site).orElseThrow();
        Random random = new Random(1);
        Raster noise = Raster.of(grid.faces(0), grid.faces(1), (i, j) -> random.nextDouble());

        Page page = new Page("", "");
        page.figure("", "", List.of(MapView.of(grid, site).get(0).chart("", noise, ColourClasses.ofChance(), true)));
        assertTrue(page.size() > 20_000 && page.size() < 62_000, "characters: " + page.size());
    }
}
