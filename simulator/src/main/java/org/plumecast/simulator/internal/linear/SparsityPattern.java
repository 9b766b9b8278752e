package org.plumecast.simulator.internal.linear;

import java.util.Arrays;

/** Which blocks of a matrix are stored: the diagonal and both ends of each edge, row by row in ascending columns. */
public final class SparsityPattern {
    private static final int CROWD = 64;

    final int rows;
    final int[] start;
    final int[] column;

    /** The edges are pairs of rows, one after the other. They may repeat. */
    public SparsityPattern(int rows, int[] edges) {
        this.rows = rows;
        long[] keys = new long[rows + edges.length];
        for (int row = 0; row < rows; row++) {
            keys[row] = (long) row << 32 | row;
        }
        for (int i = 0; i < edges.length; i++) {
            keys[rows + i] = (long) edges[i] << 32 | edges[i ^ 1];
        }
        Arrays.sort(keys);
        start = new int[rows + 1];
        int[] columns = new int[keys.length];
        int count = 0;
        for (int i = 0; i < keys.length; i++) {
            if (i == 0 || keys[i] != keys[i - 1]) {
                columns[count++] = (int) keys[i];
                start[(int) (keys[i] >> 32) + 1] = count;
            }
        }
        column = Arrays.copyOf(columns, count);
    }

    /** The index of a stored block; negative for any other. */
    public int entry(int row, int col) {
        return Arrays.binarySearch(column, start[row], start[row + 1], col);
    }

    /** Whether a row has so many neighbours, as an atmosphere has, that it is best eliminated last. */
    boolean crowded(int row) {
        return start[row + 1] - start[row] > CROWD;
    }

    /** A row's columns, its own too. */
    int[] columns(int row) {
        return Arrays.copyOfRange(column, start[row], start[row + 1]);
    }
}
