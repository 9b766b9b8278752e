package org.plumecast.simulator.internal.solve;

import java.util.List;
import org.plumecast.simulator.internal.model.Timing;
import org.plumecast.simulator.internal.transport.SoluteTransport;

/**
 * Chooses the length of each step of accurate transport from the error of the one before. No step is rejected for its
 * error, and one that a stop cut short counts only by its share. So the steps, and with them the results, change
 * continuously with the parameters.
 */
final class StepControl {
    /** Of the transport's estimate, which is that of a first-order step; the step taken is much more accurate. */
    private static final double TOLERANCE = 0.01;

    /** A step may always be this share of the time in which the plume's cells pass on their contents. */
    private static final double SAFE_TURNOVER = 0.1;

    private static final double GROWTH = 2;

    /** Of a step that is still below the safe length. */
    private static final double EARLY_GROWTH = 8;

    /** The first step, and the first after a source has switched, as a share of the run. It lets the flow adjust. */
    private static final double FIRST_STEP = 1e-6;

    private final List<SoluteTransport> species;
    private final double firstStep;

    private double length;

    StepControl(Timing timing, List<SoluteTransport> species) {
        this.species = species;
        double duration = timing.end() - timing.start().time();
        firstStep = Double.isFinite(duration) ? FIRST_STEP * duration : 1;
        length = firstStep;
    }

    /** That the next step may be, s. */
    double longest() {
        return length;
    }

    /**
     * Looks at a step that has been accepted.
     *
     * @param intended its length had no stop been in the way
     * @param allowed for the next by anything else than the transport's error
     * @param switching whether a source's rate jumps where it ends
     */
    void accept(double taken, double intended, double allowed, boolean switching) {
        if (switching) {
            length = firstStep;
            return;
        }
        double safe = Double.POSITIVE_INFINITY;
        double accurate = Double.POSITIVE_INFINITY;
        for (SoluteTransport transport : species) {
            double own = SAFE_TURNOVER / transport.meanTurnover();
            safe = Math.min(safe, own);
            accurate = Math.min(accurate, Math.hypot(own, taken * Math.sqrt(TOLERANCE / transport.error())));
        }
        double grown = Math.max(GROWTH * intended, Math.min(EARLY_GROWTH * intended, safe));
        double next = Math.max(intended / EARLY_GROWTH, Math.min(Math.min(accurate, grown), allowed));
        length = intended * Math.pow(next / intended, Math.min(1, taken / intended));
    }
}
