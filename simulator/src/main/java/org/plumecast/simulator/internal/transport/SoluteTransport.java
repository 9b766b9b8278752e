package org.plumecast.simulator.internal.transport;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.plumecast.simulator.internal.transport.TransportGrid.Direction;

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
    private static final double TOLERANCE = 1e-6;

    private static final double STRICTEST = 1e-3;

    /** A held cell is tied to its bound this many times as firmly as to everything else. */
    private static final double FIRMNESS = 1e8;

    /** How often a stage is solved again because cells have reached or left their bounds. */
    private static final int MOST_ROUNDS = 8;

    /** The errors of cells below this share of the highest fraction count for less. */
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
    private final double[] scale;

    /** Where exchange far outweighs storage, a small residual hides a larger error, and the tolerance is cut by this. */
    private final double[] strictness;

    /** The run whose held cells and solutions this slightly changed one keeps to; null for that run itself. */
    private final @Nullable SoluteTransport leader;

    private double trace;
    private double highest;

    /** One solved system. */
    private static final class Stage {
        final double[] fraction;

        /** -1 for a cell that is held at its least, 1 at its most, and 0 for one that is free. */
        final byte[] held;

        /** What the solution leaves of each balance. */
        final double[] residual;

        Stage(int slots) {
            fraction = new double[slots];
            held = new byte[slots];
            residual = new double[slots];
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
        scale = new double[grid.slots];
        strictness = new double[grid.slots];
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
        scheme.rates(start, terms, trace, rates);
        Arrays.fill(meanOverEnd, 1);
        if (!solve(length, first, start, leader == null ? null : leader.first)) {
            return false;
        }
        double[] estimate = first.fraction;
        scheme.rates(estimate, terms, trace, endRates);
        for (int slot = grid.first; slot < grid.end; slot++) {
            meanOverEnd[slot] = (1 + (start[slot] + trace) / (estimate[slot] + trace)) / 2;
        }
        for (int d = 0; d < grid.directions.length; d++) {
            average(rates.up[d], endRates.up[d], 0);
            average(rates.down[d], endRates.down[d], grid.directions[d].stride);
        }
        System.arraycopy(first.held, 0, second.held, 0, grid.slots);
        return solve(length, second, estimate, leader == null ? null : leader.second);
    }

    private void survey(double length) {
        highest = 0;
        for (double outside : terms.outside) {
            highest = Math.max(highest, outside);
        }
        for (int slot = grid.first; slot < grid.end; slot++) {
            double least = terms.least[slot];
            double most = terms.most[slot];

            first.held[slot] = least >= most ? -1 : least > 0 || terms.injection[slot] > 0 ? second.held[slot] : 0;
            double injected = Math.min(most, terms.injection[slot] * length / terms.capacity[slot]);
            highest = Math.max(highest, Math.max(start[slot], injected));
        }
        trace = TRACE * (highest + UNMEASURABLE);
    }

    private void average(double[] atStart, double[] atEstimate, int toGiver) {
        for (int slot = grid.first; slot < grid.end; slot++) {
            atStart[slot] = atStart[slot] * (meanOverEnd[slot + toGiver] - 0.5) + atEstimate[slot] / 2;
        }
    }

    private boolean solve(double length, Stage stage, double[] guess, @Nullable Stage leading) {
        double[] x = stage.fraction;
        System.arraycopy(leading == null ? guess : leading.fraction, 0, x, 0, grid.slots);
        if (leading != null) {
            System.arraycopy(leading.held, 0, stage.held, 0, grid.slots);
        }
        for (int round = 1; ; round++) {
            assemble(length, stage);
            if (!(leading == null ? converge(stage) : follow(stage, leading))) {
                return false;
            }
            if (leading != null || round == MOST_ROUNDS || !holdOrRelease(stage)) {
                break;
            }
        }
        for (int slot = grid.first; slot < grid.end; slot++) {
            // The iterations leave errors of either sign, far below a trace. Arithmetic on subnormal numbers is slow.
            x[slot] = x[slot] > NEGLIGIBLE ? x[slot] : 0;
        }
        findResidual(x, stage.residual);
        return true;
    }

    /** The scale is the solution's own, so it is solved again until it meets the tolerance on that scale. */
    private boolean converge(Stage stage) {
        double[] x = stage.fraction;
        for (int pass = 0; pass < 2; pass++) {
            double floor = pass == 0 ? FRINGE * highest + trace : trace;
            for (int slot = grid.first; slot < grid.end; slot++) {
                scale[slot] = (pass == 0 ? 1e-2 : TOLERANCE) * (Math.abs(x[slot]) + floor) * strictness[slot];
            }
            findResidual(x, stage.residual);
            if (!solver.cancel(stage.residual, scale, x)) {
                return false;
            }
        }
        return true;
    }

    /**
     * Solves for the difference from the leader, leaving the residual that it left. So the difference holds none of
     * the error of the leader's iterations.
     */
    private boolean follow(Stage stage, Stage leading) {
        double[] x = stage.fraction;
        findResidual(x, stage.residual);
        double largestChange = Math.ulp(1.0) / TOLERANCE;
        for (int slot = grid.first; slot < grid.end; slot++) {
            stage.residual[slot] -= leading.residual[slot];
            scale[slot] = x[slot] + trace;
            largestChange =
                    Math.max(largestChange, Math.abs(stage.residual[slot]) / (solver.diagonal[slot] * scale[slot]));
        }
        for (int slot = grid.first; slot < grid.end; slot++) {
            scale[slot] *= TOLERANCE * largestChange;
        }
        return solver.cancel(stage.residual, scale, x);
    }

    private void findResidual(double[] x, double[] residual) {
        solver.multiply(x, residual);
        for (int slot = grid.first; slot < grid.end; slot++) {
            residual[slot] = known[slot] - residual[slot];
        }
    }

    private void assemble(double length, Stage stage) {
        double[] diagonal = solver.diagonal;
        for (int slot = grid.first; slot < grid.end; slot++) {
            // Water that a cell gains or loses changes its capacity, and not its fraction.
            double storage = terms.capacity[slot] / length;
            double gain = scheme.netInflow[slot] + terms.supply[slot];
            diagonal[slot] = (gain >= 0 ? storage + gain : storage * storage / (storage - gain))
                    + (terms.decay[slot] + terms.withdrawal[slot]) * meanOverEnd[slot];
            known[slot] = storage * start[slot] + terms.injection[slot];
        }
        for (int d = 0; d < grid.directions.length; d++) {
            Direction faces = grid.directions[d];
            for (int slot = grid.first; slot < grid.end; slot++) {
                diagonal[slot] += rates.up[d][slot] + rates.down[d][slot - faces.stride];
            }
        }
        for (int b = 0; b < grid.borders.length; b++) {
            int slot = grid.borders[b].slot();
            diagonal[slot] += scheme.borderOut[b] * meanOverEnd[slot];
            known[slot] += scheme.borderIn[b] * terms.outside[b];
        }
        for (int slot = grid.first; slot < grid.end; slot++) {
            strictness[slot] = Math.max(STRICTEST, Math.min(1, 10 * terms.capacity[slot] / (length * diagonal[slot])));
            if (stage.held[slot] != 0) {
                double tie = FIRMNESS * diagonal[slot];
                diagonal[slot] += tie;
                known[slot] += tie * (stage.held[slot] < 0 ? terms.least : terms.most)[slot];
            }
        }
        solver.factor();
    }

    /** Ties the cells that have passed a bound, and frees those that pull away from theirs. Returns whether any did. */
    private boolean holdOrRelease(Stage stage) {
        boolean changed = false;
        findResidual(stage.fraction, stage.residual);
        for (int slot = grid.first; slot < grid.end; slot++) {
            double least = terms.least[slot];
            double most = terms.most[slot];
            if (least < most && (least > 0 || terms.injection[slot] > 0)) {
                double x = stage.fraction[slot];
                byte held = stage.held[slot];
                if (held == 0) {
                    held = (byte) (x < least ? -1 : x > most ? 1 : 0);
                } else {
                    held = supplied(stage, slot) * held > 0 ? 0 : held;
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
        Arrays.fill(scale, 1e-4 * least + TRACE * UNMEASURABLE);
        if (!solver.cancel(injection, scale, estimate.fraction)) {
            Arrays.fill(estimate.fraction, Double.POSITIVE_INFINITY);
        }
        return estimate.fraction;
    }

    /** What held a cell at its bound over the last step, kg/s; negative where it took the chemical away. */
    public double supplied(int slot) {
        return supplied(second, slot);
    }

    private double supplied(Stage stage, int slot) {
        int held = stage.held[slot];
        double tie = solver.diagonal[slot] * FIRMNESS / (1 + FIRMNESS);
        double bound = (held < 0 ? terms.least : terms.most)[slot];
        return held == 0 ? 0 : tie * (bound - stage.fraction[slot]) - stage.residual[slot];
    }

    /** The relative difference between the two stages of the last step, as a mean over the plume. */
    public double error() {
        double fringe = FRINGE * highest + UNMEASURABLE;
        double sum = 0;
        double cells = 1;
        for (int slot = grid.first; slot < grid.end; slot++) {
            double perScale = 1 / (end[slot] + fringe);
            double relative = (end[slot] - first.fraction[slot]) * perScale;
            sum += relative * relative;
            cells += end[slot] * perScale;
        }
        return Math.sqrt(sum / cells);
    }

    /** How fast a cell passes on or loses what it holds, 1/s. */
    public double turnover(int slot) {
        double leaving = terms.decay[slot] + terms.withdrawal[slot];
        for (int d = 0; d < grid.directions.length; d++) {
            leaving += endRates.up[d][slot] + endRates.down[d][slot - grid.directions[d].stride];
        }
        return leaving / terms.capacity[slot];
    }
}
