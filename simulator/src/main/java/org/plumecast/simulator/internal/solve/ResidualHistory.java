package org.plumecast.simulator.internal.solve;

import org.plumecast.simulator.internal.model.Convergence;

/** Reads the worst residuals of a step's last iterations: whether to give the step up, and how much to damp an update. */
final class ResidualHistory {
    /** A deck that allows more updates than this wants its steps held at their length, and none is given up early. */
    private static final int USUAL_UPDATES = 12;

    /** The first updates of a good step often raise the residual, as phases appear, so none before this is judged. */
    private static final int FIRST_JUDGED = 4;
    /** With more updates left than this, a step whose residual grows may still recover. */
    private static final int FEW_UPDATES_LEFT = 5;
    /** Less growth than this over two iterations is a bounce, which half an update may cure. */
    private static final double CLEAR_GROWTH = 1.2;

    /** A bounce needs two earlier residuals of the same step to be seen. */
    private static final int FIRST_BOUNCE = 3;
    /** Iterates that bounce across a kink come back to within this factor of the residual before last. */
    private static final double BOUNCE_FACTOR = 2;

    /** A step that is being held, and whose relative residual is still above this, may be circling. */
    private static final double FAR_OFF = 1e-2;
    /** It is damped by 0.3, 0.4, 0.5 and 0.6 in turn, since an even damping can leave it in a cycle. */
    private static final double LEAST_DAMPING = 0.3;

    private static final double DAMPING_STEP = 0.1;
    private static final int DAMPING_PERIOD = 4;

    private final Convergence settings;
    private double last;
    private double beforeLast;
    private boolean halved;

    ResidualHistory(Convergence settings) {
        this.settings = settings;
    }

    boolean holdsSteps() {
        return settings.maxUpdates() > USUAL_UPDATES;
    }

    void startStep() {
        halved = false;
    }

    /** Whether the residual is at its largest for three iterations, with few updates left. */
    boolean diverges(int iteration, double residual) {
        int updatesLeft = settings.maxUpdates() + 1 - iteration;
        return iteration >= FIRST_JUDGED
                && updatesLeft <= FEW_UPDATES_LEFT
                && residual > Math.max(last, CLEAR_GROWTH * beforeLast);
    }

    /** Enters an iterate's residual, and returns the share of its update that is to be taken. */
    double damping(int iteration, double residual) {
        boolean bounces = iteration >= FIRST_BOUNCE
                && residual > beforeLast / BOUNCE_FACTOR
                && residual < BOUNCE_FACTOR * beforeLast;
        // Half an update lands between the two sides of the kink. The next is whole again.
        halved = bounces && !halved;
        beforeLast = last;
        last = residual;
        if (residual <= settings.tolerance()) {
            // What is left below the tolerance is slow change, all of which must happen.
            return 1;
        }
        if (iteration > USUAL_UPDATES && residual > FAR_OFF) {
            return settings.updateWeight() * (LEAST_DAMPING + DAMPING_STEP * (iteration % DAMPING_PERIOD));
        }
        return settings.updateWeight() * (halved ? 0.5 : 1);
    }
}
