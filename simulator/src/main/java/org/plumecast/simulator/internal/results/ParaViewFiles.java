package org.plumecast.simulator.internal.results;

import java.io.IOException;
import java.io.Writer;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.plumecast.simulator.internal.deck.Deck;
import org.plumecast.simulator.internal.mesh.Cell;
import org.plumecast.simulator.internal.mesh.Element;
import org.plumecast.simulator.internal.mesh.Grid;
import org.plumecast.simulator.internal.solve.Snapshot;
import org.plumecast.simulator.internal.text.Decimals;

/** An unstructured grid in VTK's XML format for each printout, and the collection that gives their times. */
final class ParaViewFiles {
    private static final int VERTEX = 1;
    private static final int QUADRILATERAL = 9;
    private static final int HEXAHEDRON = 12;
    private static final int DIGITS = 10;

    private final ResultFolder folder;
    private final Deck deck;
    private final StringBuilder collection = new StringBuilder();
    private final Map<Point, Integer> points = new LinkedHashMap<>();
    private final StringBuilder connectivity = new StringBuilder();
    private final StringBuilder offsets = new StringBuilder();
    private final StringBuilder types = new StringBuilder();
    private int corners;
    private int written;

    private record Point(double x, double y, double z) {}

    ParaViewFiles(ResultFolder folder, Deck deck) {
        this.folder = folder;
        this.deck = deck;
        boolean radial = deck.geometry().primary().shape() == Grid.Shape.RADIAL;
        for (Element element : deck.model().mesh().elements()) {
            Cell cell = deck.geometry().cell(element.name()).orElse(null);
            if (cell == null) {
                addCell(VERTEX, new Point(element.x(), element.y(), element.z()));
            } else if (radial) {
                addCell(
                        QUADRILATERAL,
                        new Point(cell.xMin(), 0, cell.zMin()),
                        new Point(cell.xMax(), 0, cell.zMin()),
                        new Point(cell.xMax(), 0, cell.zMax()),
                        new Point(cell.xMin(), 0, cell.zMax()));
            } else {
                addCell(
                        HEXAHEDRON,
                        Stream.of(cell.zMin(), cell.zMax())
                                .flatMap(z -> Stream.of(
                                        new Point(cell.xMin(), cell.yMin(), z), new Point(cell.xMax(), cell.yMin(), z),
                                        new Point(cell.xMax(), cell.yMax(), z), new Point(cell.xMin(), cell.yMax(), z)))
                                .toArray(Point[]::new));
            }
        }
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

    void add(Snapshot run) throws IOException {
        String number = Integer.toString(++written);
        String name = "elements_" + "0".repeat(Math.max(0, 4 - number.length())) + number + ".vtu";
        try (Writer out = folder.open(name)) {
            writeGrid(run, out);
        }
        collection.append("<DataSet timestep=\"" + run.clock().time() + "\" file=\"" + name + "\"/>\n");
    }

    void writeCollection() throws IOException {
        folder.write(
                "elements.pvd", out -> out.write(opening("Collection") + collection + "</Collection>\n</VTKFile>\n"));
    }

    private static String opening(String type) {
        return "<?xml version=\"1.0\"?>\n<VTKFile type=\"" + type + "\" version=\"0.1\" byte_order=\"LittleEndian\">\n<"
                + type + ">\n";
    }

    private void writeGrid(Snapshot run, Writer out) throws IOException {
        List<Element> elements = deck.model().mesh().elements();
        int count = elements.size();
        out.write(opening("UnstructuredGrid"));
        out.write("<Piece NumberOfPoints=\"" + points.size() + "\" NumberOfCells=\"" + count + "\">\n<Points>\n");
        StringBuilder coordinates = new StringBuilder();
        for (Point point : points.keySet()) {
            coordinates
                    .append(point.x())
                    .append(' ')
                    .append(point.y())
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
        for (Column column : Column.withDaughters(Column.OF_ELEMENTS, deck.model())) {
            array(out, "Float64", column.name(), values(count, i -> {
                double value = column.reader().read(run, i);
                return value == 0 ? "0" : Decimals.scientific(value, DIGITS);
            }));
        }
        int active = deck.model().mesh().countActive();
        array(
                out,
                "Int32",
                "rock",
                values(count, i -> Integer.toString(elements.get(i).rock() + 1)));
        array(out, "UInt8", "active", values(count, i -> i < active ? "1" : "0"));
        out.write("</CellData>\n</Piece>\n</UnstructuredGrid>\n</VTKFile>\n");
    }

    private static StringBuilder values(int count, IntFunction<String> value) {
        StringBuilder text = new StringBuilder();
        for (int i = 0; i < count; i++) {
            text.append(value.apply(i)).append('\n');
        }
        return text;
    }

    private static void array(Writer out, String type, String name, CharSequence values) throws IOException {
        out.write("<DataArray type=\"" + type + "\" Name=\"" + name + "\" format=\"ascii\">\n");
        out.append(values).write("</DataArray>\n");
    }
}
