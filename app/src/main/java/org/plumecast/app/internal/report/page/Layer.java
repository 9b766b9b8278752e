package org.plumecast.app.internal.report.page;

import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Marks of one kind and colour. NaN leaves a mark out, and an infinity puts it at the edge of the chart. */
public final class Layer {
    final Map<String, Object> json = new LinkedHashMap<>();

    private Layer(String mark, Colour colour) {
        set("mark", mark).set("colour", colour.css());
    }

    public static Layer line(Colour colour, double[] x, double[] y) {
        return new Layer("line", colour).set("x", x).set("y", y);
    }

    public static Layer points(Colour colour, double[] x, double[] y) {
        return new Layer("points", colour).set("x", x).set("y", y);
    }

    public static Layer band(Colour colour, double[] x, double[] low, double[] high) {
        return new Layer("band", colour).set("x", x).set("y", low).set("y2", high);
    }

    public static Layer boxes(Colour colour, double[] left, double[] right, double[] bottom, double[] top) {
        return new Layer("boxes", colour).corners(left, right, bottom, top);
    }

    /** Upright intervals. */
    public static Layer whiskers(Colour colour, double[] x, double[] low, double[] high) {
        return new Layer("whiskers", colour).corners(x, x, low, high);
    }

    public static Layer levelWhiskers(Colour colour, double[] low, double[] high, double[] y) {
        return new Layer("whiskers", colour).corners(low, high, y, y);
    }

    /** From zero, one for each name of the vertical axis, over the given part of that name's band. */
    public static Layer bars(Colour colour, double[] lengths, double from, double to) {
        return boxes(colour, new double[lengths.length], lengths, bands(lengths, from), bands(lengths, to));
    }

    /** The intervals of {@link #bars}. */
    public static Layer barWhiskers(double[] low, double[] high, double at) {
        return levelWhiskers(Colour.INK, low, high, bands(low, at));
    }

    /** A dashed line across the chart. */
    public static Layer level(Colour colour, double y) {
        return line(colour, new double[] {Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY}, new double[] {y, y})
                .dashed();
    }

    /** A dashed line up the chart. */
    public static Layer upright(Colour colour, double x) {
        return line(colour, new double[] {x, x}, new double[] {Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY})
                .dashed();
    }

    /** A line that follows the time slider. The frames hold its values of y, or of x where it stands upright. */
    public static Layer profile(Colour colour, double[] places, List<double[]> frames, boolean upright) {
        return new Layer("line", colour)
                .set(upright ? "y" : "x", places)
                .set("moving", upright ? "x" : "y")
                .set("frames", frames);
    }

    /** Rectangles between the edges, coloured by value. A frame holds them row by row; several follow the slider. */
    public static Layer cells(double[] xEdges, double[] yEdges, List<double[]> frames, Axis scale) {
        return new Layer("cells", Colour.INK)
                .set("x", xEdges)
                .set("y", yEdges)
                .set("moving", "values")
                .set("frames", frames)
                .set("scale", scale.json);
    }

    /** A PNG image between two values of x and two of y. */
    public static Layer image(byte[] png, double[] x, double[] y) {
        return new Layer("image", Colour.INK)
                .set("x", x)
                .set("y", y)
                .set("png", Base64.getEncoder().encodeToString(png));
    }

    /** Lines that do not mark their corners, and to which the axes do not stretch. */
    public static Layer outline(Colour colour, double[] x, double[] y) {
        return new Layer("outline", colour).set("x", x).set("y", y);
    }

    /** Filled polygons, with NaN between one and the next. */
    public static Layer area(Colour colour, double[] x, double[] y) {
        return new Layer("area", colour).set("x", x).set("y", y);
    }

    /** The line on which x equals y, on two axes with the same ends. */
    public static Layer diagonal(Colour colour) {
        double[] ends = {Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY};
        return line(colour, ends, ends).dashed();
    }

    /** A text to the side of each of some points, which it does not mark. */
    public static Layer labels(double[] x, double[] y, List<String> labels) {
        return points(Colour.INK, x, y).labelled(labels).set("symbol", "none");
    }

    /** A line that does not mark its points, however few they are. */
    public Layer plain() {
        return set("plain", true);
    }

    /** Points become short level strokes. */
    public Layer asDashes() {
        return set("symbol", "dash");
    }

    /** Of its lines, in pixels. */
    public Layer width(double pixels) {
        return set("width", pixels);
    }

    /** Writes a text on an outline. */
    public Layer tagged(String tag) {
        return set("tag", tag);
    }

    /** Writes a text at each end of an outline. */
    public Layer withEnds(String first, String last) {
        return set("ends", List.of(first, last));
    }

    /** Points that show on any colour: a ring, or a square for one that pumps. */
    public Layer asWells(boolean pumping) {
        return set("symbol", pumping ? "pump" : "well");
    }

    /** Puts it in the legend. */
    public Layer named(String name) {
        return set("name", name);
    }

    public Layer dashed() {
        return set("dashed", true);
    }

    public Layer opacity(double opacity) {
        return set("opacity", opacity);
    }

    /** Points become open triangles that point down: the value lies somewhere below. */
    public Layer asUpperBounds() {
        return set("symbol", "below");
    }

    public Layer asRings() {
        return set("symbol", "ring");
    }

    /** Writes a text beside each point; where two would overlap, the first. */
    public Layer labelled(List<String> labels) {
        return set("labels", labels);
    }

    /** Cells go from yellow to red, as heat is expected to. */
    public Layer warm(boolean warm) {
        return set("warm", warm);
    }

    /** Cells take two hues on either side of zero, and show their values where there is room. */
    public Layer diverging() {
        return set("diverging", true);
    }

    private Layer corners(double[] x, double[] x2, double[] y, double[] y2) {
        return set("x", x).set("x2", x2).set("y", y).set("y2", y2);
    }

    private static double[] bands(double[] values, double offset) {
        return IntStream.range(0, values.length).mapToDouble(i -> i + offset).toArray();
    }

    private Layer set(String key, Object value) {
        json.put(key, value);
        return this;
    }
}
