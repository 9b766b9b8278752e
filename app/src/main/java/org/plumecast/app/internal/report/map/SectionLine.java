package org.plumecast.app.internal.report.map;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.plumecast.app.internal.report.stored.SitePlan;

/**
 * The line in plan along which a vertical section is cut. A place on it lies at {@code (x, y)} plus its distance in the
 * line's direction.
 *
 * @param direction radians anticlockwise from the grid's x axis
 * @param name of the distance
 */
record SectionLine(double x, double y, double direction, String name) {
    /** Down the flow through the source. On a grid with one row it is that row, and the distance is the grid's own. */
    static SectionLine of(CellGrid grid, SitePlan plan) {
        if (grid.count(1) == 1 || grid.count(0) == 1) {
            return grid.count(1) == 1
                    ? new SectionLine(
                            0,
                            middle(grid.faces(1)),
                            0,
                            plan.layout().path("radial").asBoolean() ? "Radius" : "x")
                    : new SectionLine(middle(grid.faces(0)), 0, Math.PI / 2, "y");
        }
        return plan.axis()
                .filter(axis -> !plan.sources().isEmpty())
                .map(axis -> new SectionLine(axis.x(), axis.y(), axis.direction(), "Distance from the source"))
                .orElse(new SectionLine(0, middle(grid.faces(1)), 0, "x"));
    }

    private static double middle(double[] faces) {
        return (faces[0] + faces[faces.length - 1]) / 2;
    }

    double xAt(double distance) {
        return x + distance * Math.cos(direction);
    }

    double yAt(double distance) {
        return y + distance * Math.sin(direction);
    }

    double along(double pointX, double pointY) {
        return (pointX - x) * Math.cos(direction) + (pointY - y) * Math.sin(direction);
    }

    double aside(double pointX, double pointY) {
        return Math.abs((pointY - y) * Math.cos(direction) - (pointX - x) * Math.sin(direction));
    }

    /** The distances at which it passes from one column of cells to the next, from one side of the grid to the other. */
    double[] crossings(CellGrid grid) {
        double[] steps = {Math.cos(direction), Math.sin(direction)};
        double[] start = {x, y};
        List<double[]> byAxis = IntStream.range(0, 2)
                .filter(axis -> Math.abs(steps[axis]) > 1e-9)
                .mapToObj(axis -> Arrays.stream(grid.faces(axis))
                        .map(face -> (face - start[axis]) / steps[axis])
                        .sorted()
                        .toArray())
                .toList();
        double from =
                byAxis.stream().mapToDouble(distances -> distances[0]).max().orElseThrow();
        double to = byAxis.stream()
                .mapToDouble(distances -> distances[distances.length - 1])
                .min()
                .orElseThrow();
        // Through a corner it crosses two faces at once, but for round-off.
        double apart = 1e-9 * (to - from);
        double[] all = byAxis.stream()
                .flatMapToDouble(Arrays::stream)
                .filter(each -> each >= from && each <= to)
                .sorted()
                .toArray();
        return IntStream.range(0, all.length)
                .filter(k -> k == 0 || all[k] - all[k - 1] > apart)
                .mapToDouble(k -> all[k])
                .toArray();
    }
}
