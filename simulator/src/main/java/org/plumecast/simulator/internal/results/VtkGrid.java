package org.plumecast.simulator.internal.results;

import java.io.IOException;
import java.io.Writer;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import org.plumecast.simulator.internal.mesh.CellBox;
import org.plumecast.simulator.internal.mesh.Element;
import org.plumecast.simulator.internal.mesh.Lattice;
import org.plumecast.simulator.internal.mesh.MapFrame;
import org.plumecast.simulator.internal.mesh.Mesh;
import org.plumecast.simulator.internal.text.Decimals;

/**
 * A mesh as an unstructured grid in VTK's XML format, with one VTK cell for each element. An element is a box, or on a
 * radial grid a rectangle in the plane y = 0. One without an extent is a point at its centre.
 */
public final class VtkGrid {
    private static final int VERTEX = 1;
    private static final int QUADRILATERAL = 9;
    private static final int HEXAHEDRON = 12;
    private static final int DIGITS = 10;

    private final Mesh mesh;
    private final MapFrame map;
    private final Map<Point, Integer> points = new LinkedHashMap<>();
    private final StringBuilder connectivity = new StringBuilder();
    private final StringBuilder offsets = new StringBuilder();
    private final StringBuilder types = new StringBuilder();
    private int corners;

    private record Point(double x, double y, double z) {}

    /** @param boxes the extent of each element that has one */
    VtkGrid(Mesh mesh, MapFrame map, boolean radial, IntFunction<Optional<CellBox>> boxes) {
        this.mesh = mesh;
        this.map = map;
        for (int i = 0; i < mesh.elements().size(); i++) {
            Element element = mesh.elements().get(i);
            CellBox box = boxes.apply(i).orElse(null);
            if (box == null) {
                addCell(VERTEX, new Point(element.x(), element.y(), element.z()));
            } else if (radial) {
                addCell(
                        QUADRILATERAL,
                        new Point(box.xMin(), 0, box.zMin()),
                        new Point(box.xMax(), 0, box.zMin()),
                        new Point(box.xMax(), 0, box.zMax()),
                        new Point(box.xMin(), 0, box.zMax()));
            } else {
                addCell(
                        HEXAHEDRON,
                        Stream.of(box.zMin(), box.zMax())
                                .flatMap(z -> Stream.of(
                                        new Point(box.xMin(), box.yMin(), z), new Point(box.xMax(), box.yMin(), z),
                                        new Point(box.xMax(), box.yMax(), z), new Point(box.xMin(), box.yMax(), z)))
                                .toArray(Point[]::new));
            }
        }
    }

    /**
     * With the extents that the mesh's grid gives, if it lies on one.
     *
     * @param map where the grid lies; the file has the map's coordinates, in m
     */
    public static VtkGrid of(Mesh mesh, MapFrame map) {
        Optional<Lattice> lattice = mesh.findLattice();
        return new VtkGrid(
                mesh,
                map,
                lattice.filter(Lattice::radial).isPresent(),
                element -> lattice.filter(grid -> grid.cellOf(element) != Lattice.NONE)
                        .map(grid -> grid.box(grid.cellOf(element))));
    }

    private void addCell(int type, Point... cellCorners) {
        for (Point corner : cellCorners) {
            points.putIfAbsent(corner, points.size());
            connectivity.append(points.get(corner)).append(' ');
        }
        corners += cellCorners.length;
        connectivity.append('\n');
        offsets.append(corners).append('\n');
        types.append(type).append('\n');
    }

    /**
     * Writes a .vtu file. Each element also gets the number of its {@code rock}, and whether it is {@code active}.
     *
     * @param arrays by name, in their order: the value in each element, or NaN where it has none
     */
    public void write(Map<String, IntToDoubleFunction> arrays, Writer out) throws IOException {
        out.write(opening("UnstructuredGrid"));
        out.write("<Piece NumberOfPoints=\"" + points.size() + "\" NumberOfCells=\""
                + mesh.elements().size() + "\">\n<Points>\n");
        StringBuilder coordinates = new StringBuilder();
        for (Point point : points.keySet()) {
            double[] onMap = map.toMap(point.x(), point.y());
            coordinates
                    .append(onMap[0])
                    .append(' ')
                    .append(onMap[1])
                    .append(' ')
                    .append(point.z())
                    .append('\n');
        }
        array(out, "Float64\" NumberOfComponents=\"3", "points", coordinates);
        out.write("</Points>\n<Cells>\n");
        array(out, "Int32", "connectivity", connectivity);
        array(out, "Int32", "offsets", offsets);
        array(out, "UInt8", "types", types);
        out.write("</Cells>\n<CellData>\n");
        for (Map.Entry<String, IntToDoubleFunction> named : arrays.entrySet()) {
            array(
                    out,
                    "Float64",
                    named.getKey(),
                    values(i -> number(named.getValue().applyAsDouble(i))));
        }
        int active = mesh.countActive();
        array(
                out,
                "Int32",
                "rock",
                values(i -> Integer.toString(mesh.elements().get(i).rock() + 1)));
        array(out, "UInt8", "active", values(i -> i < active ? "1" : "0"));
        out.write("</CellData>\n</Piece>\n</UnstructuredGrid>\n</VTKFile>\n");
    }

    /**
     * Writes a .pvd file, by which ParaView plays several .vtu files in turn.
     *
     * @param times by the name of each file, in their order, s
     */
    public static void writeCollection(Map<String, Double> times, Writer out) throws IOException {
        out.write(opening("Collection"));
        for (Map.Entry<String, Double> file : times.entrySet()) {
            out.write("<DataSet timestep=\"" + file.getValue() + "\" file=\"" + escaped(file.getKey()) + "\"/>\n");
        }
        out.write("</Collection>\n</VTKFile>\n");
    }

    private static String opening(String type) {
        return "<?xml version=\"1.0\"?>\n<VTKFile type=\"" + type + "\" version=\"0.1\" byte_order=\"LittleEndian\">\n<"
                + type + ">\n";
    }

    private static String number(double value) {
        return value == 0 ? "0" : Double.isFinite(value) ? Decimals.scientific(value, DIGITS) : "nan";
    }

    private StringBuilder values(IntFunction<String> value) {
        StringBuilder text = new StringBuilder();
        for (int i = 0; i < mesh.elements().size(); i++) {
            text.append(value.apply(i)).append('\n');
        }
        return text;
    }

    private static void array(Writer out, String type, String name, CharSequence values) throws IOException {
        out.write("<DataArray type=\"" + type + "\" Name=\"" + escaped(name) + "\" format=\"ascii\">\n");
        out.append(values).write("</DataArray>\n");
    }

    private static String escaped(String text) {
        return text.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;")
                .replaceAll("\\p{Cc}", " ");
    }
}
