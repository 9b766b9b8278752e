package org.plumecast.simulator.internal.transport;

/**
 * The cells that a plume has reached, with a rim of clean ones around them. Only these are computed. The faces towards
 * the others are closed, so no mass is lost there. Each row of the grid has one stretch of them, which only grows.
 */
final class ReachedCells {
    /** A vectorised loop is quicker over so many clean cells than it is in stopping and starting again. */
    private static final int BRIDGED = 64;

    /** The rim is so many times as wide along a row, where a plume mostly travels. */
    private static final int ALONG_ROW = 2;

    /** Just these cells. */
    final SlotRuns cells;

    /** With short gaps filled in, for the loops that are vectorised. */
    final SlotRuns spans;

    /** By direction and face: one between two of these cells, and else zero. */
    final double[][] open;

    private final TransportGrid grid;
    private final boolean[] inside;
    private final int rowLength;

    /** The rows lie in planes, across the grid's first direction where it has three. */
    private final int rowsInPlane;

    /** By row: its stretch, as places in the row. */
    private final int[] low;

    private final int[] high;
    private boolean grown;

    /** It starts with none. */
    ReachedCells(TransportGrid grid) {
        this.grid = grid;
        int directions = grid.directions.length;
        rowLength = directions > 1 ? grid.directions[directions - 2].stride : grid.end - grid.first;
        int rows = (grid.end - grid.first) / rowLength;
        rowsInPlane = directions > 2 ? grid.directions[0].stride / rowLength : rows;
        low = new int[rows];
        high = new int[rows];
        inside = new boolean[grid.slots];
        open = new double[directions][grid.slots];
        cells = new SlotRuns(rows, 0);
        spans = new SlotRuns(rows, BRIDGED);
    }

    boolean has(int slot) {
        return inside[slot];
    }

    void addAll() {
        for (int row = 0; row < low.length; row++) {
            widen(row, 0, rowLength);
        }
        update();
    }

    /** Takes in a cell with a rim, as from the next {@link #update}. */
    void add(int slot) {
        int place = (slot - grid.first) % rowLength;
        surround((slot - grid.first) / rowLength, place, place + 1, 1);
    }

    /**
     * Puts a rim around every cell whose fraction is above a level. Returns whether that took in any cell.
     *
     * @param width of the rim, in cells
     */
    boolean surround(double[] fraction, double level, int width) {
        for (int row = 0; row < low.length; row++) {
            int start = grid.first + row * rowLength;
            int from = low[row];
            int to = high[row];
            while (from < to && !(fraction[start + from] > level)) {
                from++;
            }
            while (from < to && !(fraction[start + to - 1] > level)) {
                to--;
            }
            if (from < to) {
                surround(row, from, to, width);
            }
        }
        return update();
    }

    private void surround(int row, int from, int to, int width) {
        widen(row, Math.max(0, from - ALONG_ROW * width), Math.min(rowLength, to + ALONG_ROW * width));
        int inPlane = row % rowsInPlane;
        for (int away = -width; away <= width; away++) {
            if (inPlane + away >= 0 && inPlane + away < rowsInPlane) {
                widen(row + away, from, to);
            }
            long across = row + (long) away * rowsInPlane;
            if (across >= 0 && across < low.length) {
                widen((int) across, from, to);
            }
        }
    }

    private void widen(int row, int from, int to) {
        if (low[row] == high[row]) {
            low[row] = from;
            high[row] = from;
        }
        while (low[row] > from) {
            takeIn(grid.first + row * rowLength + --low[row]);
        }
        while (high[row] < to) {
            takeIn(grid.first + row * rowLength + high[row]++);
        }
    }

    private void takeIn(int slot) {
        grown = true;
        inside[slot] = true;
        for (int d = 0; d < open.length; d++) {
            int stride = grid.directions[d].stride;
            open[d][slot] = inside[slot + stride] ? 1 : 0;
            open[d][slot - stride] = inside[slot - stride] ? 1 : 0;
        }
    }

    /** Brings the runs up to date. Returns whether they have changed. */
    boolean update() {
        if (!grown) {
            return false;
        }
        grown = false;
        cells.count = 0;
        spans.count = 0;
        for (int row = 0; row < low.length; row++) {
            int start = grid.first + row * rowLength;
            if (low[row] < high[row]) {
                cells.add(start + low[row], start + high[row]);
                spans.add(start + low[row], start + high[row]);
            }
        }
        return true;
    }
}
