package org.plumecast.simulator.internal.transport;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Takes the chemical through one time step, by the modified Patankar-Runge-Kutta scheme of Burchard, Deleersnijder and
 * Meister (2003). A backward Euler stage estimates the step's end. The second stage then uses the mean of each flux at
 * the start and at that estimate, written as a rate on the giving cell's unknown end value:
 *
 * <pre>flux = (flux_start + flux_estimate) / 2 * X_end / X_estimate</pre>
 *
 * It is of second order, conserves mass, and is never negative. The two stages' difference measures the error.
 */
public final class SoluteTransport {
    /** Fractions below this share of the highest are traces: they are moved, but less accurately. */
    private static final double TRACE = 1e-8;

    /** The share of its own value to which each cell's balance is solved. */
    private static final double TOLERANCE = 1e-7;

    /** For a variation, which differs from its leader by about a ten-millionth. */
    private static final double VARIATION_TOLERANCE = 1e-13;

    /** A cell that loses up to this share of its water in a step has just that much less capacity. */
    private static final double SLIGHT_LOSS = 0.5;

    /** What the last step added says nothing of a step that is so many times as long. */
    private static final double MOST_EXTRAPOLATION = 5;

    /** A held cell is tied to its bound this many times as firmly as to everything else. */
    private static final double FIRMNESS = 1e8;

    /** How often a stage is solved again because cells have reached or left their bounds. */
    private static final int MOST_ROUNDS = 8;

    /** Cells below this share of the highest fraction are solved to the tolerance of one that has it, and their errors count for less. */
    private static final double FRINGE = 1e-4;

    /** Nor do those below this fraction, a thousandth of a ug/L. */
    private static final double UNMEASURABLE = 1e-12;

    private static final double NEGLIGIBLE = 1e-60;

    public final CellTerms terms;

    /** By slot, at the start of the step. The caller sets it. */
    public final double[] start;

    public final double[] end;

    /** Each cell's mean fraction over the step, as a multiple of its last. */
    public final double[] meanOverEnd;

    /** Times the end values, these give the mean fluxes over the step. */
    public final FaceRates rates;

    /** Likewise, they give the fluxes at the step's end. */
    public final FaceRates endRates;

    private final TransportGrid grid;
    private final FluxScheme scheme;
    private final SevenPointSolver solver;
    private final Stage first;
    private final Stage second;
    private final double[] known;

    /** The slots of the cells that are held or may come to be, and their number. */
    private final int[] boundedSlots;

    private int bounded;

    /** The run whose held cells and solutions this slightly changed one keeps to; null for that run itself. */
    private final @Nullable SoluteTransport leader;

    private double trace;
    private double highest;
    private double lastLength = Double.POSITIVE_INFINITY;
    private double error;

    /** One solved system. */
    private static final class Stage {
        final double[] fraction;

        /** -1 for a cell that is held at its least, 1 at its most, and 0 for one that is free. */
        final byte[] held;

        /** To what it started from, in the last step. */
        final double[] added;

        /** What the solution leaves of each balance. It is kept only for variations to follow. */
        double[] residual = {};

        Stage(int slots) {
            fraction = new double[slots];
            held = new byte[slots];
            added = new double[slots];
        }
    }

    /** @param leader null, or the run of which this is a slight variation; that must take each step first */
    public SoluteTransport(TransportGrid grid, @Nullable SoluteTransport leader) {
        this.grid = grid;
        this.leader = leader;
        terms = new CellTerms(grid);
        scheme = new FluxScheme(grid);
        rates = new FaceRates(grid);
        endRates = new FaceRates(grid);
        solver = new SevenPointSolver(grid, rates);
        first = new Stage(grid.slots);
        second = new Stage(grid.slots);
        start = new double[grid.slots];
        end = second.fraction;
        meanOverEnd = new double[grid.slots];
        known = new double[grid.slots];
        boundedSlots = new int[grid.slots];
        if (leader != null) {
            leader.first.residual = new double[grid.slots];
            leader.second.residual = new double[grid.slots];
        }
    }

    public void setFlow(FlowField field) {
        scheme.prepare(field);
    }

    /** The water that carries a cell's fraction out through a border, kg/s. */
    public double outThrough(int border) {
        return scheme.borderOut[border];
    }

    /** The water that carries the boundary's fraction in, kg/s. */
    public double inThrough(int border) {
        return scheme.borderIn[border];
    }

    /** Returns false where the balances could not be solved; a shorter step may do. */
    public boolean step(double length) {
        survey(length);
        double[] estimate = first.fraction;
        guess(first, start, leader == null ? null : leader.start, length / lastLength);
        scheme.rates(start, terms, trace, rates);
        Arrays.fill(meanOverEnd, 1);
        if (!solve(length, first, leader == null ? null : leader.first)) {
            return false;
        }
        scheme.rates(estimate, terms, trace, endRates);
        for (int slot = grid.first; slot < grid.end; slot++) {
            meanOverEnd[slot] = (1 + (start[slot] + trace) / (estimate[slot] + trace)) / 2;
        }
        for (int d = 0; d < grid.directions.length; d++) {
            average(rates.up[d], endRates.up[d], 0);
            average(rates.down[d], endRates.down[d], grid.directions[d].stride);
        }
        System.arraycopy(first.held, 0, second.held, 0, grid.slots);
        guess(second, estimate, leader == null ? null : leader.first.fraction, Math.pow(length / lastLength, 2));
        if (!solve(length, second, leader == null ? null : leader.second)) {
            return false;
        }
        lastLength = length;
        measure();
        return true;
    }

    private void survey(double length) {
        double found = 0;
        for (double outside : terms.outside) {
            found = Math.max(found, outside);
        }
        bounded = 0;
        for (int slot = grid.first; slot < grid.end; slot++) {
            if (start[slot] > found) {
                found = start[slot];
            }
            double least = terms.least[slot];
            first.held[slot] = 0;
            if (least > 0 || terms.injection[slot] > 0 || least >= terms.most[slot]) {
                first.held[slot] = least >= terms.most[slot] ? -1 : second.held[slot];
                found = Math.max(
                        found, Math.min(terms.most[slot], terms.injection[slot] * length / terms.capacity[slot]));
                boundedSlots[bounded++] = slot;
            }
        }
        highest = found;
        trace = TRACE * (highest + UNMEASURABLE);
    }

    /**
     * Where a stage's iterations start, which changes only their number: where the stage starts from, plus what it added
     * in the last step. A variation starts from its leader's solution, and its own difference so far.
     */
    private void guess(Stage stage, double[] from, double @Nullable [] leaderFrom, double scaling) {
        double[] x = stage.fraction;
        if (leader != null && leaderFrom != null) {
            double[] solved = (stage == first ? leader.first : leader.second).fraction;
            for (int slot = grid.first; slot < grid.end; slot++) {
                x[slot] = solved[slot] + (from[slot] - leaderFrom[slot]);
            }
            return;
        }
        double share = scaling < MOST_EXTRAPOLATION ? scaling : 0;
        for (int slot = grid.first; slot < grid.end; slot++) {
            x[slot] = from[slot] + share * stage.added[slot];
        }
    }

    private void average(double[] atStart, double[] atEstimate, int toGiver) {
        for (int slot = grid.first; slot < grid.end; slot++) {
            atStart[slot] = atStart[slot] * (meanOverEnd[slot + toGiver] - 0.5) + atEstimate[slot] / 2;
        }
    }

    private boolean solve(double length, Stage stage, @Nullable Stage leading) {
        double[] x = stage.fraction;
        if (leading != null) {
            System.arraycopy(leading.held, 0, stage.held, 0, grid.slots);
        }
        for (int round = 1; ; round++) {
            assemble(length, stage);
            if (!(leading == null
                    ? solver.solve(known, TOLERANCE, FRINGE * highest + trace, x)
                    : follow(stage, leading))) {
                return false;
            }
            if (leading != null || round == MOST_ROUNDS || !holdOrRelease(stage)) {
                break;
            }
        }
        for (int slot = grid.first; slot < grid.end; slot++) {
            // The iterations leave errors of either sign, far below a trace. Arithmetic on subnormal numbers is slow.
            if (!(x[slot] > NEGLIGIBLE)) {
                x[slot] = 0;
            }
        }
        for (int slot = grid.first; slot < grid.end && stage.residual.length > 0; slot++) {
            stage.residual[slot] = solver.residual(known, x, slot);
        }
        return true;
    }

    /** Leaves the residual that the leader left, so that the difference holds none of the error of its iterations. */
    private boolean follow(Stage stage, Stage leading) {
        for (int slot = grid.first; slot < grid.end; slot++) {
            known[slot] -= leading.residual[slot];
        }
        return solver.solve(known, VARIATION_TOLERANCE, FRINGE * highest + trace, stage.fraction);
    }

    private void assemble(double length, Stage stage) {
        double[] diagonal = solver.diagonal;
        double perLength = 1 / length;
        for (int slot = grid.first; slot < grid.end; slot++) {

            double storage = terms.capacity[slot] * perLength;
            diagonal[slot] =
                    storageAfter(slot, storage) + (terms.decay[slot] + terms.withdrawal[slot]) * meanOverEnd[slot];
            known[slot] = storage * start[slot] + terms.injection[slot];
        }
        for (int d = 0; d < grid.directions.length; d++) {
            int stride = grid.directions[d].stride;
            double[] up = rates.up[d];
            double[] down = rates.down[d];
            for (int slot = grid.first; slot < grid.end; slot++) {
                diagonal[slot] += up[slot] + down[slot - stride];
            }
        }
        for (int b = 0; b < grid.borders.length; b++) {
            int slot = grid.borders[b].slot();
            diagonal[slot] += scheme.borderOut[b] * meanOverEnd[slot];
            known[slot] += scheme.borderIn[b] * terms.outside[b];
        }
        for (int i = 0; i < bounded; i++) {
            int slot = boundedSlots[i];
            if (stage.held[slot] != 0) {
                double tie = FIRMNESS * diagonal[slot];
                diagonal[slot] += tie;
                known[slot] += tie * (stage.held[slot] < 0 ? terms.least : terms.most)[slot];
            }
        }
        solver.factor();
    }

    /** The capacity that a step of this length has given a cell at its end, kg. */
    public double capacityAfter(int slot, double length) {
        return length * storageAfter(slot, terms.capacity[slot] / length);
    }

    /** Water that a cell gains or loses changes its capacity, and not its fraction. It never reaches zero. */
    private double storageAfter(int slot, double storage) {
        double gain = scheme.netInflow[slot] + terms.supply[slot];
        double left = (1 - SLIGHT_LOSS) * storage;
        return gain >= -SLIGHT_LOSS * storage ? storage + gain : left * left / (left - gain - SLIGHT_LOSS * storage);
    }

    /** Ties the cells that have passed a bound, and frees those that pull away from theirs. Returns whether any did. */
    private boolean holdOrRelease(Stage stage) {
        boolean changed = false;
        for (int i = 0; i < bounded; i++) {
            int slot = boundedSlots[i];
            double least = terms.least[slot];
            double most = terms.most[slot];
            if (least < most) {
                double x = stage.fraction[slot];
                byte held = stage.held[slot];
                if (held == 0) {
                    held = (byte) (x < least ? -1 : x > most ? 1 : 0);
                } else if (supplied(stage, slot) * held > 0) {
                    held = 0;
                }
                changed |= held != stage.held[slot];
                stage.held[slot] = held;
            }
        }
        return changed;
    }

    /**
     * What injection alone builds up in clean cells over a time, by one backward Euler step of the monotone scheme,
     * which is good for an estimate. It is infinite where that cannot be solved.
     *
     * @param injection by slot, kg/s
     */
    public double[] buildUp(double[] injection, double time) {
        Stage estimate = new Stage(grid.slots);
        scheme.rates(estimate.fraction, terms, 1, rates);
        Arrays.fill(meanOverEnd, 1);
        assemble(time, estimate);
        double least = 0;
        for (int slot = grid.first; slot < grid.end; slot++) {
            least = Math.max(least, injection[slot] / solver.diagonal[slot]);
        }
        Arrays.fill(known, 1e-3 * least + TRACE * UNMEASURABLE);
        if (!solver.cancel(injection, known, estimate.fraction)) {
            Arrays.fill(estimate.fraction, Double.POSITIVE_INFINITY);
        }
        return estimate.fraction;
    }

    /** What held a cell at its bound over the last step, kg/s; negative where it took the chemical away. */
    public double supplied(int slot) {
        return supplied(second, slot);
    }

    /** It is what the cell's balance lacks without the tie. */
    private double supplied(Stage stage, int slot) {
        int held = stage.held[slot];
        double tie = solver.diagonal[slot] * FIRMNESS / (1 + FIRMNESS);
        double bound = (held < 0 ? terms.least : terms.most)[slot];
        return held == 0 ? 0 : tie * (bound - stage.fraction[slot]) - solver.residual(known, stage.fraction, slot);
    }

    private void measure() {
        double fringe = FRINGE * highest + UNMEASURABLE;
        double squares = 0;
        double cells = 1;
        for (int slot = grid.first; slot < grid.end; slot++) {
            first.added[slot] = first.fraction[slot] - start[slot];
            second.added[slot] = end[slot] - first.fraction[slot];
            double perScale = 1 / (end[slot] + fringe);
            double relative = second.added[slot] * perScale;
            squares += relative * relative;
            cells += end[slot] * perScale;
        }
        error = Math.sqrt(squares / cells);
    }

    /** The relative difference between the two stages of the last step, as a mean over the plume. */
    public double error() {
        return error;
    }

    /** How fast a cell passes on or loses what it holds, 1/s. */
    public double turnover(int slot) {
        return (terms.decay[slot] + terms.withdrawal[slot] + scheme.outflow[slot]) / terms.capacity[slot];
    }

    /** The same for the whole plume. */
    public double meanTurnover() {
        double passed = 0;
        double held = 0;
        for (int slot = grid.first; slot < grid.end; slot++) {
            passed += end[slot] * (terms.decay[slot] + terms.withdrawal[slot] + scheme.outflow[slot]);
            held += end[slot] * terms.capacity[slot];
        }
        return held > 0 ? passed / held : 0;
    }
}
