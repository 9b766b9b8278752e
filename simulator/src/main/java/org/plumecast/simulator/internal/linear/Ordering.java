package org.plumecast.simulator.internal.linear;

import java.util.Arrays;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.stream.IntStream;

/** Orders in which to eliminate the rows of a pattern. Each is a list of rows. */
final class Ordering {
    private Ordering() {}

    /** Breadth first from a far end of each connected part, after Cuthill and McKee: neighbours stay close. */
    static int[] breadthFirst(SparsityPattern pattern) {
        int[] order = new int[pattern.rows];
        int[] visit = new int[pattern.rows];
        int done = 0;
        for (int seed = 0; seed < pattern.rows; seed++) {
            if (visit[seed] == 0) {
                int end = sweep(pattern, seed, 1, visit, order, done);
                sweep(pattern, order[end - 1], 2, visit, order, done);
                done = end;
            }
        }
        return order;
    }

    private static int sweep(SparsityPattern pattern, int seed, int mark, int[] visit, int[] order, int from) {
        int end = from;
        order[end++] = seed;
        visit[seed] = mark;
        for (int next = from; next < end; next++) {
            for (int entry = pattern.start[order[next]]; entry < pattern.start[order[next] + 1]; entry++) {
                int neighbour = pattern.column[entry];
                if (visit[neighbour] != mark) {
                    visit[neighbour] = mark;
                    order[end++] = neighbour;
                }
            }
        }
        return end;
    }

    /**
     * Always takes the row that looks to cause least fill, as Rothberg and Eisenstat estimate it: the pairs among its
     * neighbours, less those of the last clique that it joined. Gives each row's neighbours at its turn
     * too, or nothing once the block products would exceed the budget.
     */
    static Optional<int[]> minimumFill(SparsityPattern pattern, long budget, int[][] neighbours) {
        PriorityQueue<Long> queue = new PriorityQueue<>();
        // Ties go by breadth-first rank, so that the cost does not hang on how the rows were listed.
        int[] byRank = breadthFirst(pattern);
        int[] rank = inverse(byRank);
        long[] keys = new long[pattern.rows];
        // Crowded rows take no part, and are taken to fill in among themselves at the end.
        int[] crowded =
                IntStream.range(0, pattern.rows).filter(pattern::crowded).toArray();
        if (Math.pow(crowded.length, 3) / 3 > budget) {
            return Optional.empty();
        }
        int[] order = new int[pattern.rows];
        int sparse = pattern.rows - crowded.length;
        System.arraycopy(crowded, 0, order, sparse, crowded.length);
        for (int row = 0; row < pattern.rows; row++) {
            neighbours[row] = pattern.crowded(row) ? crowded : union(pattern.columns(row), new int[0], row, row);
            if (!pattern.crowded(row)) {
                keys[row] = key(neighbours[row].length, 0, rank[row]);
                queue.add(keys[row]);
            }
        }
        long products = 0;
        for (int turn = 0; turn < sparse; ) {
            long key = queue.remove();
            int row = byRank[(int) key];
            int[] clique = neighbours[row];
            if (key != keys[row]) {
                continue;
            }
            long square = (long) clique.length * clique.length;
            products += square;
            if (products + square * (pattern.rows - turn) / 3 > budget) {
                return Optional.empty();
            }
            keys[row] = -1;
            order[turn++] = row;
            for (int other : clique) {
                if (pattern.crowded(other)) {
                    continue;
                }
                neighbours[other] = union(neighbours[other], clique, row, other);
                keys[other] = key(neighbours[other].length, clique.length - 1, rank[other]);
                queue.add(keys[other]);
            }
        }
        return Optional.of(order);
    }

    private static long key(long degree, long joined, int rank) {
        return Math.min(Integer.MAX_VALUE, degree * (degree - 1) - joined * (joined - 1)) << 32 | rank;
    }

    static int[] inverse(int[] order) {
        int[] position = new int[order.length];
        for (int i = 0; i < order.length; i++) {
            position[order[i]] = i;
        }
        return position;
    }

    /** Merges two ascending lists, less two rows. */
    private static int[] union(int[] a, int[] b, int without, int andWithout) {
        int[] merged = new int[a.length + b.length];
        int count = 0;
        for (int i = 0, j = 0; i < a.length || j < b.length; ) {
            int next = j == b.length || (i < a.length && a[i] <= b[j]) ? a[i] : b[j];
            i += i < a.length && a[i] == next ? 1 : 0;
            j += j < b.length && b[j] == next ? 1 : 0;
            if (next != without && next != andWithout) {
                merged[count++] = next;
            }
        }
        return Arrays.copyOf(merged, count);
    }
}
