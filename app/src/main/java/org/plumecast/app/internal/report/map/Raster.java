package org.plumecast.app.internal.report.map;

import java.awt.image.BufferedImage;
import java.awt.image.DataBufferByte;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.util.AffineTransformation;
import org.locationtech.jts.geom.util.LinearComponentExtracter;
import org.locationtech.jts.simplify.DouglasPeuckerSimplifier;
import org.plumecast.app.internal.report.page.Selection;
import org.plumecast.ensemble.internal.map.Contours;

/** Values on a plane of rectangles, as a map or a section shows them. NaN stands where there is none. */
final class Raster {
    /** A line keeps at most this many corners, however ragged it is. */
    private static final int MOST_CORNERS = 1_500;

    private final double[] xs;
    private final double[] ys;
    private final double[][] values;

    /** Gives the value of the rectangle with these places along x and y. */
    interface Values {
        double at(int i, int j);
    }

    /** A rectangle of the plane. */
    record Window(double left, double right, double bottom, double top) {
        double width() {
            return right - left;
        }

        double height() {
            return top - bottom;
        }

        boolean holds(double x, double y) {
            return x >= left && x <= right && y >= bottom && y <= top;
        }
    }

    private Raster(double[] xs, double[] ys, double[][] values) {
        this.xs = xs;
        this.ys = ys;
        this.values = values;
    }

    /** The edges ascend. */
    static Raster of(double[] xEdges, double[] yEdges, Values values) {
        double[][] table = new double[xEdges.length - 1][yEdges.length - 1];
        for (int i = 0; i < table.length; i++) {
            for (int j = 0; j < table[i].length; j++) {
                table[i][j] = values.at(i, j);
            }
        }
        return new Raster(xEdges, yEdges, table);
    }

    /** Of the band between two edges that holds a position, or of the nearest. */
    static int index(double[] edges, double position) {
        int found = Arrays.binarySearch(edges, position);
        return Math.max(0, Math.min(edges.length - 2, (found >= 0 ? found : ~found) - 1));
    }

    static double centre(double[] edges, int index) {
        return (edges[index] + edges[index + 1]) / 2;
    }

    Raster map(DoubleUnaryOperator change) {
        return of(xs, ys, (i, j) -> Double.isNaN(values[i][j]) ? Double.NaN : change.applyAsDouble(values[i][j]));
    }

    Window extent() {
        return new Window(xs[0], xs[xs.length - 1], ys[0], ys[ys.length - 1]);
    }

    double[] xEdges() {
        return xs;
    }

    double[] yEdges() {
        return ys;
    }

    DoubleSummaryStatistics range() {
        return Selection.finite(values).summaryStatistics();
    }

    /** Widens a box to hold every rectangle whose value reaches a level. */
    void cover(double level, Envelope box) {
        for (int i = 0; i < values.length; i++) {
            for (int j = 0; j < values[i].length; j++) {
                if (values[i][j] >= level) {
                    box.expandToInclude(new Envelope(xs[i], xs[i + 1], ys[j], ys[j + 1]));
                }
            }
        }
    }

    /** The lines on which the value is at a level: their x and their y, with NaN between one line and the next. */
    double[][] contour(double level) {
        List<LineString> lines = new ArrayList<>();
        Window all = extent();
        // A section is far wider than it is high, so lines are simplified on a unit square.
        AffineTransformation toSquare = AffineTransformation.translationInstance(-all.left, -all.bottom)
                .scale(1 / all.width(), 1 / all.height());
        for (Polygon polygon : Contours.above(xs, ys, values, level)) {
            LinearComponentExtracter.getLines(toSquare.transform(polygon), lines);
        }
        for (double tolerance = 1e-4; ; tolerance *= 3) {
            DoubleStream.Builder x = DoubleStream.builder();
            DoubleStream.Builder y = DoubleStream.builder();
            for (LineString line : lines) {
                Coordinate[] corners = line.getLength() < 4 * tolerance
                        ? new Coordinate[0]
                        : DouglasPeuckerSimplifier.simplify(line, tolerance).getCoordinates();
                for (int k = 0; k < corners.length; k++) {
                    boolean follows = k > 0 && !alongTheEdge(corners[k - 1], corners[k]);
                    if (!follows) {
                        x.add(Double.NaN);
                        y.add(Double.NaN);
                    }
                    x.add(all.left + corners[k].x * all.width());
                    y.add(all.bottom + corners[k].y * all.height());
                }
            }
            double[][] contour = {x.build().toArray(), y.build().toArray()};
            if (contour[0].length <= MOST_CORNERS) {
                return contour;
            }
        }
    }

    /** A polygon is closed along the edge of the plane, which is no part of its contour. */
    private static boolean alongTheEdge(Coordinate from, Coordinate to) {
        double slack = 1e-3;
        return Math.max(from.x, to.x) < slack
                || Math.min(from.x, to.x) > 1 - slack
                || Math.max(from.y, to.y) < slack
                || Math.min(from.y, to.y) > 1 - slack;
    }

    /**
     * A part of it as a PNG image. No rectangle is lost, however small: the pixel at its centre takes at least its class.
     *
     * @param smooth whether values are linear between the centres, as they are for a contour
     */
    byte[] png(Window window, int width, int height, ColourClasses classes, boolean smooth) {
        BufferedImage image = new BufferedImage(width, height, BufferedImage.TYPE_BYTE_INDEXED, classes.palette());
        byte[] pixels = ((DataBufferByte) image.getRaster().getDataBuffer()).getData();
        Between[] across = between(xs, width, pixel -> window.left + window.width() * (pixel + 0.5) / width);
        Between[] down = between(ys, height, pixel -> window.top - window.height() * (pixel + 0.5) / height);
        for (int row = 0; row < height; row++) {
            for (int column = 0; column < width; column++) {
                double own = values[across[column].own][down[row].own];
                double value = smooth ? interpolated(across[column], down[row]) : own;
                pixels[row * width + column] =
                        (byte) classes.indexOf(Double.isNaN(value) || Double.isNaN(own) ? own : value);
            }
        }
        for (int i = 0; smooth && i < values.length; i++) {
            for (int j = 0; j < values[i].length; j++) {
                if (window.holds(centre(xs, i), centre(ys, j))) {
                    int column = Math.min(width - 1, (int) (width * (centre(xs, i) - window.left) / window.width()));
                    int row = Math.min(height - 1, (int) (height * (window.top - centre(ys, j)) / window.height()));
                    pixels[row * width + column] =
                            (byte) Math.max(pixels[row * width + column], classes.indexOf(values[i][j]));
                }
            }
        }
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ImageOutputStream out = new MemoryCacheImageOutputStream(bytes)) {
            ImageIO.write(image, "png", out);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    /** Where a pixel lies along one side: in the band {@code own}, a share of the way from its centre to that of {@code other}. */
    private record Between(int own, int other, double share) {}

    private static Between[] between(double[] edges, int pixels, IntToDoubleFunction position) {
        return IntStream.range(0, pixels)
                .mapToDouble(position)
                .mapToObj(at -> {
                    int own = index(edges, at);
                    int other = Math.max(0, Math.min(edges.length - 2, at < centre(edges, own) ? own - 1 : own + 1));
                    return new Between(
                            own,
                            other,
                            other == own ? 0 : (at - centre(edges, own)) / (centre(edges, other) - centre(edges, own)));
                })
                .toArray(Between[]::new);
    }

    private double interpolated(Between x, Between y) {
        return (1 - x.share) * ((1 - y.share) * values[x.own][y.own] + y.share * values[x.own][y.other])
                + x.share * ((1 - y.share) * values[x.other][y.own] + y.share * values[x.other][y.other]);
    }
}
