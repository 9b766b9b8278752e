package org.plumecast.simulator.internal.solve;

import java.util.stream.Stream;
import org.plumecast.simulator.internal.flow.Domain;
import org.plumecast.simulator.internal.flow.Residual;
import org.plumecast.simulator.internal.model.Convergence;
import org.plumecast.simulator.internal.phase.PrimaryState;

/** Solves one time step by Newton's method. It allocates nothing. */
final class Newton {
    /** Hears of each iterate that has not converged. */
    @FunctionalInterface
    interface IterationListener {
        void iterated(double length, int iteration, ConvergenceTest convergence);
    }

    /** Why a step failed. */
    enum Failure {
        NO_CONVERGENCE,
        OUT_OF_RANGE,
        SINGULAR
    }

    /** An iterative linear solver stops here, since what the linearisation itself leaves is seldom smaller. */
    private static final double LINEAR_REDUCTION = 1e-3;
    /** The iterations that a converged step may go on for, to resolve traces and keep the mass balance. */
    private static final int MAX_POLISH = 3;

    final Residual residual;
    final ConvergenceTest convergence;
    /** Of the last attempt, as T2VOC counts them: one more than the updates. */
    int iterations;
    /** The iteration at which it met T2VOC's own test, which alone decides the next step's length; else zero. */
    int convergedAt;

    Failure failure = Failure.NO_CONVERGENCE;
    /** The element in which the last attempt failed. */
    int culprit;

    private final Domain domain;
    private final Convergence settings;
    private final IterationListener listener;
    private final boolean accurate;
    private final LinearizedSystem linear;
    private final JacobianReuse reuse = new JacobianReuse();
    private final ResidualHistory history;
    private final CumulativeMassError massError;
    private final NewtonUpdate update;
    private final PrimaryState[] accepted;
    private final double[][] residuals;
    private final double[] change;

    Newton(Domain domain, MassBudget budget, IterationListener listener) {
        this.domain = domain;
        this.listener = listener;
        settings = domain.model.convergence();
        accurate = domain.model.physics().accurateTransport();
        residual = new Residual(domain);
        convergence = new ConvergenceTest(domain);
        history = new ResidualHistory(settings);
        massError = new CumulativeMassError(domain, budget);
        update = new NewtonUpdate(domain);
        linear = new LinearizedSystem(domain, convergence);
        accepted = Stream.generate(PrimaryState::new)
                .limit(domain.connectivity.active)
                .toArray(PrimaryState[]::new);
        residuals = new double[][] {residual.values};
        change = new double[residual.values.length];
        accept();
    }

    /**
     * Moves the domain to the end of a step. Either {@link #accept} or {@link #retreat} must follow.
     *
     * @param patient whether to use every iteration allowed, however poor the prospects
     */
    boolean attempt(double from, double to, boolean patient) {
        double length = to - from;
        boolean mayGiveUp = !patient && !history.holdsSteps();
        startAttempt();
        for (iterations = 1; ; iterations++) {
            boolean converged = evaluate(from, to);
            if (converged) {
                convergedAt = convergedAt == 0 ? iterations : convergedAt;
                if (isPolished() || iterations >= convergedAt + MAX_POLISH) {
                    return true;
                }
            } else {
                listener.iterated(length, iterations, convergence);
                if (isHopeless(mayGiveUp)) {
                    return fail(Failure.NO_CONVERGENCE, convergence.element);
                }
            }
            if (!(factor(length) && linear.solve(residual.values, LINEAR_REDUCTION, change))) {
                return fail(Failure.SINGULAR, convergence.element);
            }
            // Past a fold, as when cold water collapses steam, there is no solution near by and the iterates circle.
            if (mayGiveUp && !converged && linear.folded()) {
                return fail(Failure.NO_CONVERGENCE, convergence.element);
            }
            if (!advance()) {
                return false;
            }
        }
    }

    /** Goes back to the last accepted state. */
    void retreat() {
        reuse.forget();
        for (int i = 0; i < accepted.length; i++) {
            domain.cells[i].state.copy(accepted[i]);
        }
        domain.evaluateProperties();
        domain.evaluateFlows();
    }

    /** Makes the present state the one that the next step starts from. */
    void accept() {
        for (int i = 0; i < accepted.length; i++) {
            accepted[i].copy(domain.cells[i].state);
        }
        residual.startStep();
        massError.accept();
    }

    private void startAttempt() {
        convergedAt = 0;
        history.startStep();
        update.startStep();
        if (accurate) {
            // The faces have new weights.
            domain.evaluateFlows();
            reuse.forget();
        }
    }

    /** Finds the residual, and returns whether it meets T2VOC's test. */
    private boolean evaluate(double from, double to) {
        domain.evaluateSources(from, to);
        residual.evaluate(to - from);
        // The flows' slopes change little after the first update.
        if (accurate && iterations <= 2) {
            convergence.allowForRoundOff(to - from);
        }
        convergence.measure(residual.values);
        // Without one update a slow change, however small its residual, would never happen at all.
        return convergence.worst <= settings.tolerance() && (iterations > 1 || convergence.worst == 0);
    }

    /** Whether a converged iterate meets the further tests too. */
    private boolean isPolished() {
        return massError.allows(residual.values) && convergence.tracesResolved && !update.holdsNapl();
    }

    private boolean isHopeless(boolean mayGiveUp) {
        // Polishing may switch a phase and so undo convergence; the step then has its updates again.
        return iterations > convergedAt + settings.maxUpdates()
                || convergence.worst == Double.POSITIVE_INFINITY
                || (mayGiveUp && convergedAt == 0 && history.diverges(iterations, convergence.worst));
    }

    private boolean factor(double length) {
        boolean serves =
                iterations == 1 && reuse.serves(length) && !update.switched() && linear.covers(residual.values);
        reuse.note(length, iterations, convergence.worst);
        return serves || linear.factor(length, residuals);
    }

    private boolean advance() {
        double damping = history.damping(iterations, convergence.worst);
        for (int i = 0; damping != 1 && i < change.length; i++) {
            change[i] *= damping;
        }
        update.startIteration();
        for (int i = 0; i < accepted.length; i++) {
            if (!update.apply(i, change)) {
                return fail(Failure.OUT_OF_RANGE, i);
            }
        }
        domain.evaluateProperties();
        domain.evaluateFlows();
        return true;
    }

    private boolean fail(Failure reason, int element) {
        failure = reason;
        culprit = element;
        return false;
    }
}
