package org.plumecast.ensemble.internal.sensitivity;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.random.MersenneTwister;
import org.apache.commons.math3.random.RandomGenerator;
import org.apache.commons.math3.util.MathArrays;
import org.plumecast.ensemble.internal.sampling.Sampler;

/**
 * A path through a grid in the unit cube that moves each coordinate once, by half the number of levels.
 *
 * @param points one more than there are coordinates
 * @param order the coordinate that each step moves
 */
record Trajectory(double[][] points, int[] order) {
    /** The grid spans the central 95 % of each distribution, since many have no ends. */
    private static final double TAIL = 0.025;

    private static final int CANDIDATES = 20;

    /** Bounds the cost. So many trajectories cover the cube well by chance alone. */
    private static final int MOST_SPREAD = 200;

    /**
     * Each is the one of several random candidates whose centre lies farthest from those chosen. The summed squared
     * distance between two paths' points differs from that between their centres only by a constant.
     */
    static List<Trajectory> spread(int count, int dimensions, int levels, long seed) {
        RandomGenerator random = new MersenneTwister(seed);
        List<Trajectory> chosen = new ArrayList<>();
        List<double[]> centres = new ArrayList<>();
        while (chosen.size() < count) {
            Trajectory best = random(dimensions, levels, random);
            if (chosen.size() < MOST_SPREAD) {
                double room = best.distance(centres);
                for (int i = 1; i < CANDIDATES; i++) {
                    Trajectory candidate = random(dimensions, levels, random);
                    double distance = candidate.distance(centres);
                    if (distance > room) {
                        best = candidate;
                        room = distance;
                    }
                }
                centres.add(best.centre());
            }
            chosen.add(best);
        }
        return chosen;
    }

    static Trajectory random(int dimensions, int levels, RandomGenerator random) {
        int[] level =
                IntStream.range(0, dimensions).map(j -> random.nextInt(levels)).toArray();
        int[] order = MathArrays.natural(dimensions);
        MathArrays.shuffle(order, random);
        double[][] points = new double[dimensions + 1][];
        for (int step = 0; step <= dimensions; step++) {
            points[step] = Arrays.stream(level)
                    .mapToDouble(at -> TAIL + (1 - 2 * TAIL) * at / (levels - 1))
                    .toArray();
            if (step < dimensions) {
                level[order[step]] = (level[order[step]] + levels / 2) % levels;
            }
        }
        return new Trajectory(points, order);
    }

    double[] centre() {
        return IntStream.range(0, order.length)
                .mapToDouble(j ->
                        Arrays.stream(points).mapToDouble(point -> point[j]).sum() / points.length)
                .toArray();
    }

    /** From its centre to the nearest of these. */
    double distance(List<double[]> centres) {
        double[] own = centre();
        return centres.stream()
                .mapToDouble(other -> MathArrays.distance(own, other))
                .min()
                .orElse(0);
    }

    /**
     * The change of an output in the step that moves a coordinate.
     *
     * @param y an output in every run, of which this path's begin at {@code start}
     */
    double change(int coordinate, double[] y, int start) {
        int step = Sampler.position(order, coordinate);
        return y[start + step + 1] - y[start + step];
    }

    /** How far a coordinate moves. */
    double move(int coordinate) {
        return points[order.length][coordinate] - points[0][coordinate];
    }
}
