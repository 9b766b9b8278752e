package org.plumecast.simulator.internal.linear;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;

/**
 * The plan of a block LU factorisation, complete or not: the order of the pivots, and where each product goes. It
 * depends on the pattern alone, so one plan serves every run on a mesh. A pivot's blocks stand together: the diagonal,
 * its row to the right, then its column below.
 */
public final class Elimination {
    /** Block products per row, past which a factorisation costs more than an iterative solution. */
    private static final long DIRECT_BUDGET = 400;

    final boolean complete;
    final int[] order;
    /** Into {@link #later}, for each pivot. */
    final int[] start;
    /** The rows that each pivot touches, in the order of their own turns. */
    final int[] later;
    /** For each pivot, the block that each pair of those rows updates; -1 where that fill is dropped. */
    final int[] targets;
    /** The block of the factors that each entry of the matrix starts in. */
    final int[] home;

    private final int[] turn;
    private final int[] laterTurns;

    private Elimination(SparsityPattern pattern, int[] order, int[][] neighbours, boolean complete) {
        this.complete = complete;
        this.order = order;
        turn = Ordering.inverse(order);
        start = new int[order.length + 1];
        int[][] turns = new int[order.length][];
        int pairs = 0;
        for (int k = 0; k < order.length; k++) {
            int pivot = k;
            turns[k] = Arrays.stream(neighbours[order[k]])
                    .map(row -> turn[row])
                    .filter(other -> other > pivot)
                    .sorted()
                    .toArray();
            start[k + 1] = start[k] + turns[k].length;
            pairs = Math.addExact(pairs, Math.multiplyExact(turns[k].length, turns[k].length));
        }
        laterTurns = Arrays.stream(turns).flatMapToInt(Arrays::stream).toArray();
        later = Arrays.stream(laterTurns).map(k -> order[k]).toArray();
        targets = new int[pairs];
        int next = 0;
        for (int[] touched : turns) {
            for (int i : touched) {
                for (int j : touched) {
                    targets[next++] = block(i, j);
                }
            }
        }
        home = new int[pattern.column.length];
        for (int row = 0; row < pattern.rows; row++) {
            for (int entry = pattern.start[row]; entry < pattern.start[row + 1]; entry++) {
                home[entry] = block(turn[row], turn[pattern.column[entry]]);
            }
        }
    }

    /** A complete factorisation where it is cheap, else one without fill. */
    public static Elimination choose(SparsityPattern pattern) {
        return complete(pattern, DIRECT_BUDGET).orElseGet(() -> incomplete(pattern));
    }

    static Optional<Elimination> complete(SparsityPattern pattern, long productsPerRow) {
        int[][] neighbours = new int[pattern.rows][];
        return Ordering.minimumFill(pattern, productsPerRow * pattern.rows, neighbours)
                .map(order -> new Elimination(pattern, order, neighbours, true));
    }

    static Elimination incomplete(SparsityPattern pattern) {
        int[][] neighbours = new int[pattern.rows][];
        Arrays.setAll(neighbours, pattern::columns);
        int[] order = Arrays.stream(Ordering.breadthFirst(pattern))
                .boxed()
                .sorted(Comparator.comparing(pattern::crowded))
                .mapToInt(Integer::intValue)
                .toArray();
        return new Elimination(pattern, order, neighbours, false);
    }

    int blocks() {
        return order.length + 2 * later.length;
    }

    int diagonal(int pivot) {
        return pivot + 2 * start[pivot];
    }

    private int block(int rowTurn, int columnTurn) {
        int pivot = Math.min(rowTurn, columnTurn);
        if (rowTurn == columnTurn) {
            return diagonal(pivot);
        }
        int found = Arrays.binarySearch(laterTurns, start[pivot], start[pivot + 1], Math.max(rowTurn, columnTurn));
        if (found < 0) {
            return -1;
        }
        return diagonal(pivot)
                + 1
                + found
                - start[pivot]
                + (rowTurn > columnTurn ? start[pivot + 1] - start[pivot] : 0);
    }
}
