package org.plumecast.ensemble.internal.field;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.plumecast.simulator.internal.mesh.Lattice;

/**
 * Sequential Gaussian simulation along one fixed path, from coarse to fine. Each point is kriged from its nearest
 * forerunners on the path, and given the kriging error:
 *
 * <pre>Z(i) = sum of w(i, j) Z(j) + s(i) e(i), with e standard normal</pre>
 *
 * The weights do not depend on the draw, so they are found once. That makes Z = L e for a fixed L, and L L' is the
 * covariance (Vecchia's approximation of it). The points may lie anywhere, so an uneven grid is no special case.
 */
final class SequentialSimulation {
    private static final int NEIGHBOURS = 40;

    /** In a smooth field, near points do not screen off those beyond them. */
    private static final int NEIGHBOURS_IF_SMOOTH = 64;

    private static final int MOST_NEIGHBOURS = 160;

    /** Added to each variance, so that kriging stays regular where points coincide or the field is very smooth. */
    static final double NUGGET = 1e-6;

    /** Points still in one box after so many halvings coincide. */
    private static final int FINEST_LEVEL = 20;

    /** The index of the point at each place on the path. All below is by those places. */
    private final int[] path;

    private final int[][] neighbours;
    private final float[][] weights;
    private final double[] errors;

    /** @param points in units of the field's lengths */
    SequentialSimulation(double[][] points, Covariance covariance) {
        path = coarseToFine(points);
        double[][] ordered =
                Arrays.stream(path).mapToObj(index -> points[index]).toArray(double[][]::new);
        NearestPoints search = new NearestPoints(ordered);
        neighbours = new int[path.length][];
        weights = new float[path.length][];
        errors = new double[path.length];
        for (int i = 0; i < path.length; i++) {
            neighbours[i] = search.to(ordered[i], neighbourhood(i, covariance), i);
            double[][] known =
                    Arrays.stream(neighbours[i]).mapToObj(j -> ordered[j]).toArray(double[][]::new);
            SimpleKriging kriging = new SimpleKriging(known, new double[known.length], covariance);
            double[] correlations = kriging.correlations(ordered[i]);
            double[] own = kriging.solve(correlations);
            double variance = 1 + NUGGET;
            weights[i] = new float[own.length];
            for (int k = 0; k < own.length; k++) {
                weights[i][k] = (float) own[k];
                variance -= own[k] * correlations[k];
            }
            errors[i] = Math.sqrt(Math.max(0, variance));
        }
    }

    /** The few early points decide the large features, and errors there reach far. So they are given more neighbours. */
    private int neighbourhood(int place, Covariance covariance) {
        int least = covariance == Covariance.GAUSSIAN ? NEIGHBOURS_IF_SMOOTH : NEIGHBOURS;
        return (int) Math.min(MOST_NEIGHBOURS, least * Math.cbrt(path.length / (place + 1.0)));
    }

    /** Halves a cube again and again. At each level, every box that lacks a point on the path gives its most central one. */
    private static int[] coarseToFine(double[][] points) {
        double[] low = new double[Lattice.AXES];
        double side = Double.MIN_NORMAL;
        for (int axis = 0; axis < low.length; axis++) {
            int along = axis;
            DoubleSummaryStatistics range =
                    Arrays.stream(points).mapToDouble(point -> point[along]).summaryStatistics();
            low[axis] = range.getMin();
            side = Math.max(side, range.getMax() - range.getMin());
        }
        List<Integer> path = new ArrayList<>();
        BitSet taken = new BitSet();
        Random random = new Random(0);
        for (int level = 0; level <= FINEST_LEVEL && path.size() < points.length; level++) {
            Boxes boxes = new Boxes(low, Math.scalb(side * (1 + 1e-9), -level));
            Set<Long> served =
                    path.stream().map(index -> boxes.holding(points[index])).collect(Collectors.toSet());
            Map<Long, Integer> central = new LinkedHashMap<>();
            for (int index = taken.nextClearBit(0); index < points.length; index = taken.nextClearBit(index + 1)) {
                long box = boxes.holding(points[index]);
                if (!served.contains(box)) {
                    central.merge(
                            box,
                            index,
                            (first, second) ->
                                    boxes.offCentre(points[second]) < boxes.offCentre(points[first]) ? second : first);
                }
            }
            List<Integer> chosen = new ArrayList<>(central.values());
            Collections.shuffle(chosen, random);
            chosen.forEach(taken::set);
            path.addAll(chosen);
        }
        IntStream.range(0, points.length).filter(index -> !taken.get(index)).forEach(path::add);
        return path.stream().mapToInt(index -> index).toArray();
    }

    private record Boxes(double[] low, double side) {
        long holding(double[] point) {
            long box = 0;
            for (int axis = 0; axis < low.length; axis++) {
                box = box * 0x9e3779b97f4a7c15L + (long) ((point[axis] - low[axis]) / side);
            }
            return box;
        }

        double offCentre(double[] point) {
            double sum = 0;
            for (int axis = 0; axis < low.length; axis++) {
                double off = (point[axis] - low[axis]) / side % 1 - 0.5;
                sum += off * off;
            }
            return sum;
        }
    }

    /** L e: a value for each point, from as many independent standard normal numbers. The first decide the largest features. */
    double[] field(double[] noise) {
        double[] along = new double[path.length];
        double[] field = new double[path.length];
        for (int i = 0; i < path.length; i++) {
            int[] from = neighbours[i];
            float[] by = weights[i];
            double value = errors[i] * noise[i];
            for (int k = 0; k < from.length; k++) {
                value += by[k] * along[from[k]];
            }
            along[i] = value;
            field[path[i]] = value;
        }
        return field;
    }

    /** L L' v: for each point, the sum of all values, each times its correlation with that point. */
    double[] covarianceTimes(double[] values) {
        double[] along = new double[path.length];
        Arrays.setAll(along, i -> values[path[i]]);
        for (int i = path.length - 1; i >= 0; i--) {
            int[] from = neighbours[i];
            float[] by = weights[i];
            double value = along[i];
            for (int k = 0; k < from.length; k++) {
                along[from[k]] += by[k] * value;
            }
            along[i] = errors[i] * value;
        }
        return field(along);
    }
}
