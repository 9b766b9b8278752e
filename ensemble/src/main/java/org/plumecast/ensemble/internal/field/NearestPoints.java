package org.plumecast.ensemble.internal.field;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.plumecast.simulator.internal.mesh.Lattice;

/** Finds the nearest among the first so many of a list of points, by a k-d tree. Ties go to the earlier point. */
final class NearestPoints {
    private static final int LEAF = 12;

    private final double[][] points;

    /** The points' indices. Each branch is a range of them, split in the middle. */
    private final int[] tree;

    /** For the branch that is split at this place: its axis, its dividing coordinate and its least index. */
    private final byte[] axes;

    private final double[] dividers;
    private final int[] earliest;

    private double[] query = new double[0];
    private int before;
    private int found;
    private int[] nearest = new int[0];
    private double[] distances = new double[0];

    NearestPoints(double[][] points) {
        this.points = points;
        Integer[] order = IntStream.range(0, points.length).boxed().toArray(Integer[]::new);
        axes = new byte[points.length];
        dividers = new double[points.length];
        earliest = new int[points.length];
        split(order, 0, order.length);
        tree = Arrays.stream(order).mapToInt(index -> index).toArray();
    }

    private void split(Integer[] order, int from, int to) {
        if (to - from <= LEAF) {
            return;
        }
        int middle = (from + to) >>> 1;
        int axis = widestAxis(order, from, to);
        Arrays.sort(order, from, to, Comparator.comparingDouble(index -> points[index][axis]));
        axes[middle] = (byte) axis;
        dividers[middle] = points[order[middle]][axis];
        earliest[middle] =
                Arrays.stream(order, from, to).mapToInt(index -> index).min().orElseThrow();
        split(order, from, middle);
        split(order, middle, to);
    }

    private int widestAxis(Integer[] order, int from, int to) {
        int widest = 0;
        double greatest = -1;
        for (int axis = 0; axis < Lattice.AXES; axis++) {
            double low = Double.POSITIVE_INFINITY;
            double high = Double.NEGATIVE_INFINITY;
            for (int i = from; i < to; i++) {
                low = Math.min(low, points[order[i]][axis]);
                high = Math.max(high, points[order[i]][axis]);
            }
            if (high - low > greatest) {
                greatest = high - low;
                widest = axis;
            }
        }
        return widest;
    }

    static double squaredDistance(double[] first, double[] second) {
        double x = first[0] - second[0];
        double y = first[1] - second[1];
        double z = first[2] - second[2];
        return x * x + y * y + z * z;
    }

    /** The indices of up to {@code count} points, nearest first, among those with an index below {@code limit}. */
    int[] to(double[] place, int count, int limit) {
        query = place;
        before = limit;
        found = 0;
        nearest = new int[Math.min(count, limit)];
        distances = new double[nearest.length];
        if (nearest.length > 0) {
            search(0, tree.length);
        }
        return nearest;
    }

    private void search(int from, int to) {
        if (to - from <= LEAF) {
            for (int i = from; i < to; i++) {
                if (tree[i] < before) {
                    offer(tree[i]);
                }
            }
            return;
        }
        int middle = (from + to) >>> 1;
        if (earliest[middle] >= before) {
            return;
        }
        double beyond = query[axes[middle]] - dividers[middle];
        search(beyond < 0 ? from : middle, beyond < 0 ? middle : to);
        if (found < nearest.length || beyond * beyond <= distances[found - 1]) {
            search(beyond < 0 ? middle : from, beyond < 0 ? to : middle);
        }
    }

    private void offer(int index) {
        double distance = squaredDistance(query, points[index]);
        int place = found;
        while (place > 0
                && (distances[place - 1] > distance
                        || (distances[place - 1] == distance && nearest[place - 1] > index))) {
            place--;
        }
        if (place < nearest.length) {
            found = Math.min(found + 1, nearest.length);
            System.arraycopy(nearest, place, nearest, place + 1, found - 1 - place);
            System.arraycopy(distances, place, distances, place + 1, found - 1 - place);
            nearest[place] = index;
            distances[place] = distance;
        }
    }
}
