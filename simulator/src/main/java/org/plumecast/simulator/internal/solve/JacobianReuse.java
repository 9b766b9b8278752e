package org.plumecast.simulator.internal.solve;

/**
 * The last Jacobian of a converged step was taken a small update away from where the next step starts. If the length
 * and the phases are the same, it serves that step's first update and saves a factorisation.
 */
final class JacobianReuse {
    /** With a larger relative residual, the update that follows takes the state too far from the Jacobian's. */
    private static final double NEARLY_CONVERGED = 1e-2;
    /** Steps of one intended length differ by round-off in the clock, which is less than this share. */
    private static final double SAME_LENGTH = 1e-9;

    private boolean available;
    private double length;

    /** Hears of the iterate for which a Jacobian is about to be used. */
    void note(double stepLength, int iteration, double worstResidual) {
        available = iteration > 1 && worstResidual < NEARLY_CONVERGED;
        length = stepLength;
    }

    boolean serves(double stepLength) {
        return available && Math.abs(stepLength - length) <= SAME_LENGTH * stepLength;
    }

    void forget() {
        available = false;
    }
}
