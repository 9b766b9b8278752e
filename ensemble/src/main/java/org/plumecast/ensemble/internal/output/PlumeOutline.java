package org.plumecast.ensemble.internal.output;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import org.plumecast.simulator.internal.mesh.Element;
import org.plumecast.simulator.internal.mesh.Lattice;
import org.plumecast.simulator.internal.model.Landmarks;
import org.plumecast.simulator.internal.model.Model;
import org.plumecast.simulator.internal.model.Source;
import org.plumecast.simulator.internal.solve.Quantity;
import org.plumecast.simulator.internal.solve.Snapshot;
import org.plumecast.simulator.internal.text.Refusal;

/**
 * The plan of the groundwater that holds more than a concentration in any layer. The logarithm of the concentration is
 * taken as linear over triangles between the columns' centres, so the outline moves smoothly through the cells.
 */
final class PlumeOutline {
    /** A clean cell counts as this share of the threshold, or the outline would keep to the last centre within. */
    private static final double CLEAN = 1e-3;

    /** A cell with more gas than this lies above the water table. */
    private static final double GROUNDWATER = 0.5;

    private final Lattice lattice;
    private final double above;
    private final DoubleBinaryOperator distance;

    /** The centres, between the two outer faces. */
    private final double[] xs;

    private final double[] ys;

    /** A corner of a triangle, and the logarithm of its concentration over the threshold. */
    private record Node(double x, double y, double excess) {
        Node towards(Node other) {
            double share = excess / (excess - other.excess);
            return new Node(x + share * (other.x - x), y + share * (other.y - y), 0);
        }
    }

    PlumeOutline(Model model, double above) {
        lattice = Locator.lattice(model, "a plume's outline");
        Refusal.unless(!lattice.radial(), "a plume's outline needs a rectilinear grid, and this one is radial");
        this.above = above;
        xs = nodes(0);
        ys = nodes(1);
        Landmarks.PlumeAxis axis = model.landmarks().plumeAxis();
        distance = axis != null ? axis::distanceAlong : fromSource(model);
    }

    /** A deck does not say where its flow goes, so its plume is as long as it reaches from where it starts. */
    private static DoubleBinaryOperator fromSource(Model model) {
        Optional<Element> start = IntStream.concat(
                        model.sources().stream().filter(Source::addsVoc).mapToInt(Source::element),
                        IntStream.range(0, model.initial().size())
                                .filter(i -> model.initial().get(i).fluid().napl()))
                .mapToObj(model.mesh().elements()::get)
                .findFirst();
        return (x, y) ->
                start.map(source -> Math.hypot(x - source.x(), y - source.y())).orElse(Double.NaN);
    }

    boolean knowsItsSource() {
        return !Double.isNaN(distance.applyAsDouble(0, 0));
    }

    private double[] nodes(int axis) {
        int count = lattice.count(axis);
        return IntStream.rangeClosed(-1, count)
                .mapToDouble(i -> i < 0 || i == count ? lattice.face(axis, Math.max(0, i)) : lattice.centre(axis, i))
                .toArray();
    }

    /** m2. */
    double area(Snapshot run) {
        double twice = 0;
        for (List<Node> piece : pieces(run)) {
            for (int i = 2; i < piece.size(); i++) {
                Node origin = piece.get(0);
                twice += (piece.get(i - 1).x - origin.x) * (piece.get(i).y - origin.y)
                        - (piece.get(i).x - origin.x) * (piece.get(i - 1).y - origin.y);
            }
        }
        return twice / 2;
    }

    /** m. */
    double length(Snapshot run) {
        return pieces(run).stream()
                .flatMap(List::stream)
                .mapToDouble(node -> distance.applyAsDouble(node.x, node.y))
                .reduce(0, Math::max);
    }

    /** The parts of the triangles that lie within, each anticlockwise. */
    private List<List<Node>> pieces(Snapshot run) {
        double[][] excess = new double[lattice.count(0)][lattice.count(1)];
        for (int i = 0; i < excess.length; i++) {
            for (int j = 0; j < excess[i].length; j++) {
                excess[i][j] = Math.log((CLEAN + highestIn(run, lattice.cell(i, j, 0)) / above) / (CLEAN + 1));
            }
        }
        List<List<Node>> pieces = new ArrayList<>();
        for (int i = 0; i + 1 < xs.length; i++) {
            for (int j = 0; j + 1 < ys.length; j++) {
                Node[] corners = {
                    node(excess, i, j), node(excess, i + 1, j), node(excess, i + 1, j + 1), node(excess, i, j + 1)
                };
                if (Math.max(
                                Math.max(corners[0].excess, corners[1].excess),
                                Math.max(corners[2].excess, corners[3].excess))
                        > 0) {
                    Node middle = new Node(
                            (xs[i] + xs[i + 1]) / 2,
                            (ys[j] + ys[j + 1]) / 2,
                            Arrays.stream(corners).mapToDouble(Node::excess).sum() / 4);
                    for (int side = 0; side < corners.length; side++) {
                        pieces.add(within(middle, corners[side], corners[(side + 1) % corners.length]));
                    }
                }
            }
        }
        return pieces;
    }

    private double highestIn(Snapshot run, int bottom) {
        double highest = 0;
        for (int k = 0; k < lattice.count(2); k++) {
            int element = lattice.elementIn(bottom + k);
            if (element != Lattice.NONE && run.value(Quantity.SG, element) < GROUNDWATER) {
                highest = Math.max(highest, run.value(Quantity.CVOCAQ, element));
            }
        }
        return highest;
    }

    private Node node(double[][] excess, int i, int j) {
        int column = Math.max(0, Math.min(excess.length - 1, i - 1));
        return new Node(xs[i], ys[j], excess[column][Math.max(0, Math.min(excess[column].length - 1, j - 1))]);
    }

    private static List<Node> within(Node... triangle) {
        List<Node> kept = new ArrayList<>();
        for (int i = 0; i < triangle.length; i++) {
            Node next = triangle[(i + 1) % triangle.length];
            if (triangle[i].excess > 0) {
                kept.add(triangle[i]);
            }
            if (triangle[i].excess > 0 != next.excess > 0) {
                kept.add(triangle[i].towards(next));
            }
        }
        return kept;
    }
}
