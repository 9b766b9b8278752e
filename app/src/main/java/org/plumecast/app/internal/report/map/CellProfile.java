package org.plumecast.app.internal.report.map;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.plumecast.app.internal.report.page.Axis;
import org.plumecast.app.internal.report.page.Chart;
import org.plumecast.app.internal.report.page.Colour;
import org.plumecast.app.internal.report.page.Layer;
import org.plumecast.app.internal.report.page.UnitOfMeasure;
import org.plumecast.app.internal.report.stored.SitePlan;

/** Draws values along a grid that is one line of cells, where a map has nothing to show. */
final class CellProfile {
    private static final int MOST_POINTS = 600;

    private final CellGrid grid;
    private final SitePlan site;
    private final int axis;
    /** Neighbouring cells that are drawn as one, with their highest value. */
    private final int group;

    CellProfile(CellGrid grid, SitePlan site) {
        this.grid = grid;
        this.site = site;
        axis = IntStream.range(0, 3)
                .filter(along -> grid.count(along) > 1)
                .findFirst()
                .orElseThrow();
        group = (grid.count(axis) + MOST_POINTS - 1) / MOST_POINTS;
    }

    private IntStream starts() {
        return IntStream.iterate(0, first -> first < grid.count(axis), first -> first + group);
    }

    private int end(int first) {
        return Math.min(grid.count(axis), first + group);
    }

    private double[] places() {
        double[] faces = grid.faces(axis);
        return site.length()
                .show(starts().mapToDouble(first -> (faces[first] + faces[end(first)]) / 2)
                        .toArray());
    }

    private double[] points(float[] values) {
        return starts().mapToDouble(first -> IntStream.range(first, end(first))
                        .mapToDouble(i -> values[i])
                        .reduce(Double.NaN, CellGrid::higher))
                .toArray();
    }

    Layer line(Colour colour, float[] values) {
        return Layer.line(colour, places(), points(values));
    }

    Layer band(Colour colour, float[] low, float[] high) {
        return Layer.band(colour, places(), points(low), points(high));
    }

    /** An empty chart, with the wells along its foot. */
    Chart chart(String title, Axis values) {
        boolean radial = axis == 0 && site.layout().path("radial").asBoolean();
        Axis along = new Axis(site.length().title(radial ? "Radius" : "xyz".substring(axis, axis + 1)));
        List<SitePlan.Well> wells = site.wells();
        double[] places = site.length()
                .show(wells.stream()
                        .mapToDouble(
                                well -> axis == 0 ? well.x() : axis == 1 ? well.y() : (well.bottom() + well.top()) / 2)
                        .toArray());
        double[] foot = new double[places.length];
        Arrays.fill(foot, Double.NEGATIVE_INFINITY);
        return new Chart(title, radial ? along.logIfWide(6, places()) : along, values)
                .with(Layer.points(Colour.INK, places, foot)
                        .asWells(false)
                        .named("Well")
                        .labelled(wells.stream().map(SitePlan.Well::name).toList()));
    }

    /** Logarithmic for a concentration, down to a tenth of its limit or over five factors of ten. */
    static Axis values(UnitOfMeasure measure, String title, double highest, double limit) {
        Axis axis = new Axis(title);
        return measure.isConcentration() && highest > 0
                ? axis.logFrom(limit > 0 ? Math.min(limit, highest) / 10 : highest / 1e5)
                : axis;
    }
}
