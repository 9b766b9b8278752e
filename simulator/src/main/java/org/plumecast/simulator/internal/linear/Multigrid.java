package org.plumecast.simulator.internal.linear;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Algebraic multigrid for a scalar matrix, by plain aggregation: two rounds of pairing along the strongest couplings
 * make each coarser level, and a W-cycle with Gauss-Seidel sweeps visits them. The aggregates come from the first
 * matrix seen; later ones only refresh the numbers.
 */
final class Multigrid {
    private static final int COARSEST = 8;
    private static final int COARSEST_SWEEPS = 8;
    /** A coupling is strong above this share of the row's strongest. */
    private static final double STRONG = 0.25;
    /** Piecewise-constant corrections fall short; stretching them makes up for much of it. */
    private static final double OVERCORRECTION = 1.5;

    final double[] values;
    final double[] known;
    final double[] unknown;

    private final SparsityPattern pattern;
    private final double[] inverseDiagonal;
    private final int[] diagonal;
    private @Nullable Multigrid coarser;
    private int[] aggregate = new int[0];
    private int[] coarseEntry = new int[0];
    private boolean planned;

    Multigrid(SparsityPattern pattern) {
        this.pattern = pattern;
        values = new double[pattern.column.length];
        known = new double[pattern.rows];
        unknown = new double[pattern.rows];
        inverseDiagonal = new double[pattern.rows];
        diagonal = IntStream.range(0, pattern.rows)
                .map(row -> pattern.entry(row, row))
                .toArray();
    }

    /** Takes in new {@link #values}. */
    void refresh() {
        if (!planned) {
            plan();
        }
        for (int row = 0; row < pattern.rows; row++) {
            inverseDiagonal[row] = 1 / values[diagonal[row]];
        }
        if (coarser != null) {
            restrictTo(coarser);
            coarser.refresh();
        }
    }

    /** Approximates {@link #unknown} from {@link #known}. */
    void solve() {
        Arrays.fill(unknown, 0);
        cycle();
    }

    private void cycle() {
        if (coarser == null) {
            for (int sweep = 0; sweep < COARSEST_SWEEPS; sweep++) {
                relax(0, 1);
                relax(pattern.rows - 1, -1);
            }
            return;
        }
        relax(0, 1);
        Arrays.fill(coarser.known, 0);
        for (int row = 0; row < pattern.rows; row++) {
            coarser.known[aggregate[row]] += residual(row);
        }
        coarser.solve();
        if (5 * coarser.pattern.rows < 2 * pattern.rows) {
            coarser.cycle();
        }
        for (int row = 0; row < pattern.rows; row++) {
            unknown[row] += OVERCORRECTION * coarser.unknown[aggregate[row]];
        }
        relax(pattern.rows - 1, -1);
    }

    private void relax(int first, int direction) {
        for (int row = first; row >= 0 && row < pattern.rows; row += direction) {
            unknown[row] += residual(row) * inverseDiagonal[row];
        }
    }

    private double residual(int row) {
        double rest = known[row];
        for (int entry = pattern.start[row]; entry < pattern.start[row + 1]; entry++) {
            rest -= values[entry] * unknown[pattern.column[entry]];
        }
        return rest;
    }

    private void plan() {
        planned = true;
        if (pattern.rows <= COARSEST) {
            return;
        }
        int[] first = pairs();
        int[] second = merge(first).pairs();
        Multigrid level = merge(Arrays.stream(first).map(pair -> second[pair]).toArray());
        coarser = 10 * level.pattern.rows < 9 * pattern.rows ? level : null;
    }

    /** Numbers the pairs of rows. A row whose strong neighbours are all taken joins the strongest one's pair. */
    private int[] pairs() {
        int[] pair = new int[pattern.rows];
        Arrays.fill(pair, -1);
        int count = 0;
        for (int row : Ordering.breadthFirst(pattern)) {
            if (pair[row] >= 0) {
                continue;
            }
            int strongest = -1;
            int free = -1;
            for (int entry = pattern.start[row]; entry < pattern.start[row + 1]; entry++) {
                if (entry != diagonal[row]) {
                    strongest = stronger(entry, strongest);
                    free = pair[pattern.column[entry]] < 0 ? stronger(entry, free) : free;
                }
            }
            if (free >= 0 && Math.abs(values[free]) >= STRONG * Math.abs(values[strongest])) {
                pair[pattern.column[free]] = count;
                pair[row] = count++;
            } else {
                pair[row] = strongest < 0 ? count++ : pair[pattern.column[strongest]];
            }
        }
        return pair;
    }

    /** The margin keeps round-off from deciding between equal couplings, which would make ragged aggregates. */
    private int stronger(int entry, int best) {
        return best < 0 || Math.abs(values[entry]) > 1.1 * Math.abs(values[best]) ? entry : best;
    }

    private Multigrid merge(int[] groups) {
        aggregate = groups;
        int[] edges = new int[2 * values.length];
        for (int row = 0; row < pattern.rows; row++) {
            for (int entry = pattern.start[row]; entry < pattern.start[row + 1]; entry++) {
                edges[2 * entry] = groups[row];
                edges[2 * entry + 1] = groups[pattern.column[entry]];
            }
        }
        SparsityPattern merged = new SparsityPattern(Arrays.stream(groups).max().orElseThrow() + 1, edges);
        coarseEntry = IntStream.range(0, values.length)
                .map(entry -> merged.entry(edges[2 * entry], edges[2 * entry + 1]))
                .toArray();
        Multigrid level = new Multigrid(merged);
        restrictTo(level);
        return level;
    }

    private void restrictTo(Multigrid level) {
        Arrays.fill(level.values, 0);
        for (int entry = 0; entry < values.length; entry++) {
            level.values[coarseEntry[entry]] += values[entry];
        }
    }
}
