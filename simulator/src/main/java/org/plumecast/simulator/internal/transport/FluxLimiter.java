package org.plumecast.simulator.internal.transport;

import org.jspecify.annotations.Nullable;

/** Turns a {@link FluxScheme} and a plume's fractions into the rates that give the whole flux. */
final class FluxLimiter {
    private final TransportGrid grid;
    private final FluxScheme scheme;
    private final CellTerms terms;
    private final double[][] gradient;

    /** By slot: the fraction with its trace, and the room below the ceiling; then either of the cell above a face. */
    private final double[] held;

    private final double[] room;
    private final double[] above;
    private final double[] correction;

    /** @param like null, or one whose working space may be used, since the two never work at once */
    FluxLimiter(TransportGrid grid, FluxScheme scheme, CellTerms terms, @Nullable FluxLimiter like) {
        this.grid = grid;
        this.scheme = scheme;
        this.terms = terms;
        gradient = like != null ? like.gradient : new double[grid.directions.length][grid.slots];
        held = like != null ? like.held : new double[grid.slots];
        room = like != null ? like.room : new double[grid.slots];
        above = like != null ? like.above : new double[grid.slots];
        correction = like != null ? like.correction : new double[grid.slots];
    }

    /**
     * The correction is added to the rate out of the cell that it takes from.
     *
     * @param trace a fraction so small that the correction may fade below it
     */
    void rates(double[] fraction, double trace, ReachedCells reached, FaceRates result) {
        SlotRuns spans = reached.spans;
        for (int run = 0; run < spans.count; run++) {
            bounds(fraction, trace, spans.from[run], spans.to[run]);
        }
        for (int d = 0; d < gradient.length; d++) {
            spans.copy(fraction, grid.directions[d].stride, above);
            for (int run = 0; run < spans.count; run++) {
                difference(fraction, grid.directions[d].perDistance, gradient[d], spans.from[run], spans.to[run]);
            }
        }
        for (int d = 0; d < gradient.length; d++) {
            correctAlong(d, reached.cells);
            for (int t = 0, at = 0; t < gradient.length; t++) {
                if (t != d) {
                    correctAcross(d, t, scheme.stencils[d].cross[at++], reached.cells);
                }
            }
            int stride = grid.directions[d].stride;
            spans.copy(room, stride, above);
            for (int run = 0; run < spans.count; run++) {
                limit(0.5, d, held, above, result.up[d], spans.from[run], spans.to[run]);
                addMonotone(scheme.monotone.up[d], reached.open[d], result.up[d], spans.from[run], spans.to[run]);
            }
            spans.copy(held, stride, above);
            for (int run = 0; run < spans.count; run++) {
                limit(-0.5, d, above, room, result.down[d], spans.from[run], spans.to[run]);
                addMonotone(scheme.monotone.down[d], reached.open[d], result.down[d], spans.from[run], spans.to[run]);
            }
        }
    }

    // The loops that take a range have no branch and one index, so that they are vectorised.

    private void bounds(double[] fraction, double trace, int from, int to) {
        double[] ceiling = terms.ceiling;
        for (int slot = from; slot < to; slot++) {
            double left = ceiling[slot] - fraction[slot];
            held[slot] = fraction[slot] + trace;
            room[slot] = (left + Math.abs(left)) * 0.5;
        }
    }

    private void difference(double[] fraction, double[] perDistance, double[] result, int from, int to) {
        for (int slot = from; slot < to; slot++) {
            result[slot] = (above[slot] - fraction[slot]) * perDistance[slot];
        }
    }

    private void correctAlong(int d, SlotRuns cells) {
        double[] own = scheme.stencils[d].own;
        double[] lowerBend = scheme.stencils[d].lowerBend;
        double[] upperBend = scheme.stencils[d].upperBend;
        double[] free = terms.free;
        double[] along = gradient[d];
        double[] sum = correction;
        int stride = grid.directions[d].stride;
        for (int run = 0; run < cells.count; run++) {
            for (int slot = cells.from[run], to = cells.to[run]; slot < to; slot++) {
                double here = along[slot];
                sum[slot] = own[slot] * here
                        + lowerBend[slot] * free[slot] * (here - along[slot - stride])
                        + upperBend[slot] * free[slot + stride] * (along[slot + stride] - here);
            }
        }
    }

    private void correctAcross(int d, int t, double[][] weights, SlotRuns cells) {
        int stride = grid.directions[d].stride;
        int back = grid.directions[t].stride;
        double[] across = gradient[t];
        double[] lowerBehind = weights[0];
        double[] lowerAhead = weights[1];
        double[] upperBehind = weights[2];
        double[] upperAhead = weights[3];
        double[] sum = correction;
        for (int run = 0; run < cells.count; run++) {
            for (int slot = cells.from[run], to = cells.to[run]; slot < to; slot++) {
                sum[slot] += (lowerBehind[slot] * across[slot - back] + lowerAhead[slot] * across[slot])
                        + (upperBehind[slot] * across[slot + stride - back] + upperAhead[slot] * across[slot + stride]);
            }
        }
    }

    /**
     * The correction f becomes f / sqrt(1 + (f / limit)^2), where the limit is the reach times the harmonic sum of what
     * the giver holds and the taker has room for.
     *
     * @param half 0.5 for the corrections towards higher coordinates, and -0.5 for the others
     */
    private void limit(double half, int d, double[] ofGiver, double[] ofTaker, double[] rate, int from, int to) {
        double[] reach = scheme.stencils[d].reach;
        for (int slot = from; slot < to; slot++) {
            double signed = half * correction[slot];
            double flux = signed + Math.abs(signed);
            double free = reach[slot] * ofTaker[slot];
            double one = flux * (ofGiver[slot] + ofTaker[slot]);
            double other = free * ofGiver[slot];
            rate[slot] = flux * free / Math.sqrt(one * one + other * other + FluxScheme.TINY * FluxScheme.TINY);
        }
    }

    private static void addMonotone(double[] monotone, double[] open, double[] rate, int from, int to) {
        for (int slot = from; slot < to; slot++) {
            rate[slot] = (monotone[slot] + rate[slot]) * open[slot];
        }
    }
}
