package org.plumecast.app.internal.report.map;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Envelope;
import org.plumecast.app.internal.report.page.Axis;
import org.plumecast.app.internal.report.page.Chart;
import org.plumecast.app.internal.report.page.Colour;
import org.plumecast.app.internal.report.page.Layer;
import org.plumecast.app.internal.report.page.TextFormat;
import org.plumecast.app.internal.report.page.UnitOfMeasure;
import org.plumecast.app.internal.report.stored.SitePlan;

/** One way to look at a study's grid, in plan or in section. It draws values on it, with the wells and the sources. */
final class MapView {
    /** Of an image along its longer side: about 200 to the inch on paper. */
    private static final int PIXELS = 1300;

    private static final int FEWEST_PIXELS = 300;
    /** Of an image. The fifty that a chapter may have, with their contours, then take under 6 MB. */
    private static final int MOST_BYTES = 45_000;
    /** A plan is cut down to the plume, the wells and the sources where they fill less of it than this. */
    private static final double LEAST_FILLED = 0.5;

    private static final double MARGIN = 0.12;
    /** A section shows the wells within this share of its length. */
    private static final double NEAR_THE_SECTION = 0.1;

    private static final int MOST_GRID_LINES = 160;

    private final CellGrid grid;
    private final SitePlan site;
    private final SectionLine line;
    private final boolean inPlan;
    private final double[] crossings;
    /** Whether the section's cells grow as they do around a well, so that its distances are drawn by their logarithms. */
    private final boolean graded;

    private final Raster.Window whole;
    private Raster.Window window;

    private MapView(CellGrid grid, SitePlan site, boolean inPlan) {
        this.grid = grid;
        this.site = site;
        this.inPlan = inPlan;
        line = SectionLine.of(grid, site);
        crossings = line.crossings(grid);
        graded = !inPlan
                && site.layout().path("radial").asBoolean()
                && crossings[crossings.length / 2] < crossings[crossings.length - 1] / 20;
        whole = raster(grid.blank()).extent();
        window = whole;
    }

    /** The plan and then the section, as far as the grid has them. A line of cells has neither. */
    static List<MapView> of(CellGrid grid, SitePlan site) {
        List<MapView> views = new ArrayList<>();
        if (grid.count(0) > 1 && grid.count(1) > 1) {
            views.add(new MapView(grid, site, true));
        }
        if (grid.count(2) > 1 && grid.dimensions() > 1) {
            views.add(new MapView(grid, site, false));
        }
        return views;
    }

    boolean isPlan() {
        return inPlan;
    }

    /** A plan has the highest value of each column; a section has the cells that it cuts. */
    Raster raster(float[] values) {
        if (inPlan) {
            return grid.plan(values);
        }
        double innermost = Raster.centre(crossings, 0) / 2;
        double[] edges = graded
                ? Arrays.stream(crossings)
                        .map(radius -> Math.log10(Math.max(radius, innermost)))
                        .toArray()
                : crossings;
        return Raster.of(edges, grid.faces(2), (i, k) -> {
            double distance = Raster.centre(crossings, i);
            return values[grid.cell(grid.index(0, line.xAt(distance)), grid.index(1, line.yAt(distance)), k)];
        });
    }

    /** Leaves out the empty parts of a plan, which a grid has so that its boundary lies far off. */
    MapView fittedTo(List<float[]> frames, ColourClasses classes) {
        Envelope box = new Envelope();
        if (inPlan) {
            frames.forEach(values -> raster(values).map(classes::place).cover(classes.lowestColoured(), box));
            site.wells().forEach(well -> box.expandToInclude(well.x(), well.y()));
            site.sources()
                    .forEach(source -> IntStream.range(0, source.x().length)
                            .forEach(k -> box.expandToInclude(source.x()[k], source.y()[k])));
            box.expandBy(MARGIN * Math.max(box.getWidth(), box.getHeight()));
        }
        Envelope part = box.intersection(new Envelope(whole.left(), whole.right(), whole.bottom(), whole.top()));
        boolean small = part.getArea() > 0 && part.getArea() < LEAST_FILLED * whole.width() * whole.height();
        window = small ? new Raster.Window(part.getMinX(), part.getMaxX(), part.getMinY(), part.getMaxY()) : whole;
        return this;
    }

    /** Sentences for a caption, on how the picture was taken from the cells. */
    String remarks() {
        return (inPlan && grid.count(2) > 1 ? " The plan shows the highest value at any depth." : "")
                + (window.equals(whole) ? "" : " It shows a part of the grid.")
                + (!inPlan && grid.dimensions() == 3
                        ? " The section follows the line A–A′, and shows the wells near it."
                        : "");
    }

    /** The values as colours. Lines go on top of it, and then {@link #finish}. */
    Chart chart(String title, Raster values, ColourClasses classes, boolean smooth) {

        double[] xs = across(window.left(), window.right());
        double[] ys = up(window.bottom(), window.top());
        UnitOfMeasure length = site.length();
        Axis x = new Axis(length.title(inPlan ? "x" : line.name()));
        Axis y = new Axis(length.title(inPlan ? "y" : site.frame().isPresent() ? "Elevation" : "z"));
        Map<String, Object> map = new HashMap<>(Map.of("plan", inPlan, "unit", length.unit(), "key", classes.key()));
        site.frame().filter(frame -> inPlan).ifPresent(frame -> map.put("north", frame.rotation()));
        return new Chart(title, (graded ? x.logFrom(xs[0]) : x).fitted(xs[0], xs[1]), y.fitted(ys[0], ys[1]))
                .asMap(map)
                .with(Layer.image(image(values.map(classes::place), classes, smooth), xs, ys));
    }

    /** A picture with much fine detail gets fewer pixels, which keep the peaks. */
    private byte[] image(Raster places, ColourClasses classes, boolean smooth) {
        double shape = inPlan ? window.height() / window.width() : 0;
        double width = Math.max(FEWEST_PIXELS, PIXELS / Math.max(1, shape));
        double height = Math.max(FEWEST_PIXELS, PIXELS * Math.min(1, shape));
        for (double share = 1; ; share *= 0.7) {
            byte[] png = places.png(window, (int) (share * width), (int) (share * height), classes, smooth);
            if (png.length <= MOST_BYTES) {
                return png;
            }
        }
    }

    private double[] across(double... places) {
        return site.length()
                .show(
                        graded
                                ? Arrays.stream(places)
                                        .map(place -> Math.pow(10, place))
                                        .toArray()
                                : places);
    }

    private double[] up(double... places) {
        return site.length().show(places);
    }

    /** Where the values are at a level, interpolated as their colours are. */
    Layer contour(Raster values, ColourClasses classes, double level, Colour colour) {
        return contour(values.map(classes::place), classes.place(level), colour);
    }

    Layer contour(Raster values, double level, Colour colour) {
        double[][] corners = values.contour(level);
        return Layer.outline(colour, across(corners[0]), up(corners[1]));
    }

    /** Lines of equal head, each with its value at its uppermost point in the window. */
    void addHeads(Chart chart, Raster heads) {
        UnitOfMeasure measure = site.length().asHead();
        DoubleSummaryStatistics range = heads.range();
        for (double level : ColourClasses.roundLevels(measure.show(range.getMin()), measure.show(range.getMax()), 9)) {
            double[][] corners = heads.contour(measure.stored(level));
            chart.with(Layer.outline(Colour.SKY, across(corners[0]), up(corners[1]))
                    .width(0.8)
                    .named(measure.title("Head"))
                    .tagged(TextFormat.number(level, 7)));
        }
    }

    void addGridLines(Chart chart, Raster any) {
        List<double[]> lines = new ArrayList<>();
        if (Math.max(any.xEdges().length, any.yEdges().length) <= MOST_GRID_LINES) {
            Arrays.stream(any.xEdges()).forEach(x -> lines.add(new double[] {x, x, whole.bottom(), whole.top()}));
            Arrays.stream(any.yEdges()).forEach(y -> lines.add(new double[] {whole.left(), whole.right(), y, y}));
        }
        chart.with(Layer.outline(Colour.GREY, across(segments(lines, 0)), up(segments(lines, 2)))
                .width(0.5)
                .opacity(0.35)
                .named("Faces of the cells"));
    }

    /** Of lines that are each x1, x2, y1 and y2. */
    private static double[] segments(List<double[]> lines, int first) {
        return lines.stream()
                .flatMapToDouble(ends -> DoubleStream.of(ends[first], ends[first + 1], Double.NaN))
                .toArray();
    }

    /** Adds the sources and the wells under their names. */
    Chart finish(Chart chart) {
        return finish(chart, SitePlan.Well::name);
    }

    /** @param label of a well; empty for none */
    Chart finish(Chart chart, Function<SitePlan.Well, String> label) {
        List<SitePlan.Well> wells = site.wells().stream().filter(this::shows).toList();
        if (inPlan && grid.count(2) > 1) {
            double[] ends = {crossings[0], crossings[crossings.length - 1]};
            chart.with(Layer.outline(
                            Colour.GREY,
                            across(line.xAt(ends[0]), line.xAt(ends[1])),
                            up(line.yAt(ends[0]), line.yAt(ends[1])))
                    .width(0.8)
                    .dashed()
                    .withEnds("A", "A′"));
        }
        DoubleStream.Builder x = DoubleStream.builder();
        DoubleStream.Builder y = DoubleStream.builder();
        for (SitePlan.SourceArea source : site.sources()) {
            double[][] corners = inPlan ? new double[][] {source.x(), source.y()} : inSection(source);
            for (int k = 0; k <= corners[0].length && corners[0].length > 0; k++) {
                x.add(corners[0][k % corners[0].length]);
                y.add(corners[1][k % corners[0].length]);
            }
            x.add(Double.NaN);
            y.add(Double.NaN);
        }
        chart.with(Layer.area(
                        Colour.GREEN,
                        site.length().show(x.build().toArray()),
                        up(y.build().toArray()))
                .named("Source"));
        for (boolean pumps : new boolean[] {false, true}) {
            List<SitePlan.Well> some =
                    wells.stream().filter(well -> well.pumps() == pumps).toList();
            Function<ToDoubleFunction<SitePlan.Well>, double[]> each = number ->
                    site.length().show(some.stream().mapToDouble(number).toArray());
            double[] places = each.apply(well -> inPlan ? well.x() : line.along(well.x(), well.y()));
            if (!inPlan) {
                chart.with(Layer.whiskers(
                                Colour.INK, places, each.apply(SitePlan.Well::bottom), each.apply(SitePlan.Well::top))
                        .width(2.2)
                        .named("Screen"));
            }
            chart.with(Layer.points(Colour.INK, places, each.apply(inPlan ? SitePlan.Well::y : SitePlan.Well::top))
                    .asWells(pumps)
                    .named(pumps ? "Pumping well" : "Well")
                    .labelled(some.stream().map(label).toList()));
        }
        return chart;
    }

    private boolean isNear(double aside) {
        return grid.dimensions() < 3 || aside <= NEAR_THE_SECTION * whole.width();
    }

    private boolean shows(SitePlan.Well well) {
        return inPlan ? window.holds(well.x(), well.y()) : isNear(line.aside(well.x(), well.y()));
    }

    /** Its shadow on the section; no corner where it lies far from it. */
    private double[][] inSection(SitePlan.SourceArea source) {
        DoubleSummaryStatistics along = IntStream.range(0, source.x().length)
                .mapToDouble(k -> line.along(source.x()[k], source.y()[k]))
                .summaryStatistics();
        double aside = line.aside(
                Arrays.stream(source.x()).average().orElse(0),
                Arrays.stream(source.y()).average().orElse(0));
        return !isNear(aside)
                ? new double[2][0]
                : new double[][] {
                    {along.getMin(), along.getMax(), along.getMax(), along.getMin()},
                    {source.bottom(), source.bottom(), source.top(), source.top()}
                };
    }

    /** The layer that a plan of one layer shows: that in the middle of the wells' screens, or else of the grid. */
    int mainLayer() {
        double[] faces = grid.faces(2);
        return grid.index(
                2,
                site.wells().stream()
                        .mapToDouble(well -> (well.bottom() + well.top()) / 2)
                        .average()
                        .orElse((faces[0] + faces[faces.length - 1]) / 2));
    }

    /** As {@link #raster}, but a plan has its {@link #mainLayer}. */
    Raster slice(float[] values) {
        return inPlan ? grid.layer(values, mainLayer()) : raster(values);
    }

    /** Names the layer of a plan's {@link #slice}, after a comma; empty where there is only one. */
    String inLayer() {
        double[] faces = grid.faces(2);
        return grid.count(2) == 1
                ? ""
                : ", in the layer from " + site.length().range(faces[mainLayer()], faces[mainLayer() + 1]);
    }

    /** For a caption, on how a {@link #slice} was taken. */
    String sliceRemark() {
        return !inPlan
                ? remarks()
                : inLayer().isEmpty() ? "" : " The plan is cut" + inLayer().substring(1) + ".";
    }
}
