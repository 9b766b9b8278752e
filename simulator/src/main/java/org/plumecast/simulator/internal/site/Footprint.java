package org.plumecast.simulator.internal.site;

import java.util.ArrayList;
import java.util.List;
import org.plumecast.simulator.internal.mesh.Lattice;

/** The cells that a source's box covers. */
final class Footprint {
    /** A box with no thickness along an axis is given this share of the grid's extent. */
    private static final double THINNEST = 1e-7;

    /** A cell that is covered by less than this share of the box is touched by round-off alone. */
    private static final double ROUND_OFF = 1e-10;

    /**
     * One cell's part.
     *
     * @param volume that the box covers, m3
     * @param heldShare of the cell's water, where the source holds a concentration
     */
    record Part(int cell, double volume, double heldShare) {}

    final Outline plan;
    final Span depth;

    private final Site site;
    private final Span east;
    private final Span north;

    Footprint(Site site, Zone box) {
        this.site = site;
        SiteGrid grid = site.grid();
        double extent = grid.span(0).high() - grid.span(0).low();
        east = thickened(box.x(), extent);
        north = thickened(box.y(), extent);
        Span layers = grid.span(2);
        Span z = thickened(box.z(), layers.high() - layers.low());
        depth = new Span(Math.max(z.low(), layers.low()), Math.min(z.high(), layers.high()));
        plan = Outline.rectangle(grid.span(0), grid.span(1)).within(east, north, grid.map());
    }

    private static Span thickened(Span span, double extent) {
        return span.high() > span.low()
                ? span
                : new Span(span.low() - THINNEST * extent, span.high() + THINNEST * extent);
    }

    boolean isEmpty() {
        return !(plan.area() > 0 && depth.high() > depth.low());
    }

    double volume() {
        return plan.area() * (depth.high() - depth.low());
    }

    /** Of its bounding rectangle, along the grid's x or y. */
    double centre(int axis) {
        Span shadow = plan.along(axis * Math.PI / 2);
        return (shadow.low() + shadow.high()) / 2;
    }

    List<Part> parts(Lattice lattice) {
        List<Part> parts = new ArrayList<>();
        Span xs = plan.along(0);
        Span ys = plan.along(Math.PI / 2);
        for (int i = lattice.indexAt(0, xs.low()); i <= lattice.indexAt(0, xs.high()); i++) {
            for (int j = lattice.indexAt(1, ys.low()); j <= lattice.indexAt(1, ys.high()); j++) {
                Outline cell = Outline.rectangle(
                        new Span(lattice.face(0, i), lattice.face(0, i + 1)),
                        new Span(lattice.face(1, j), lattice.face(1, j + 1)));
                Outline covered = cell.within(east, north, site.grid().map());
                for (int k = 0; k < lattice.count(2); k++) {
                    double thickness = lattice.overlap(2, k, depth.low(), depth.high());
                    if (covered.area() * thickness > ROUND_OFF * volume()) {
                        parts.add(new Part(
                                lattice.cell(i, j, k),
                                covered.area() * thickness,
                                heldShare(cell, covered) * thickness / lattice.width(2, k)));
                    }
                }
            }
        }
        return parts;
    }

    /**
     * The covered share of a cell's plan. But all the water that crosses a box takes on its concentration, however
     * short the box is along the flow. So a box that is shorter than two cells counts as stretched to that length,
     * which holds one cell in full even where it straddles a face.
     */
    private double heldShare(Outline cell, Outline covered) {
        double share = covered.area() / cell.area();
        if (site.gradientAlong(0) == 0 && site.gradientAlong(1) == 0) {
            return share;
        }
        double flow = Math.atan2(-site.gradientAlong(1), -site.gradientAlong(0));
        double stretch = Math.max(1, 2 * cell.meanChord(flow) / plan.meanChord(flow));
        return Math.min(share * stretch, covered.width(flow + Math.PI / 2) / cell.width(flow + Math.PI / 2));
    }
}
