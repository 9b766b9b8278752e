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

    private static final double LINEAR_REDUCTION = 1e-3;
    private static final double NEARLY_CONVERGED = 1e-2;
    /** The iterations that a converged step may go on for, to resolve traces and keep the mass balance. */
    private static final int MAX_POLISH = 3;
    /** A deck that allows more updates than this wants its steps held, and none is given up early. */
    private static final int USUAL_UPDATES = 12;

    final Residual residual;
    final ConvergenceTest convergence;
    /** Of the last attempt, as T2VOC counts them: one more than the updates. */
    int iterations;
    /** The iteration at which it met T2VOC's own test, which alone decides the next step's length. */
    int convergedAt;

    Failure failure = Failure.NO_CONVERGENCE;
    /** The element in which the last attempt failed. */
    int culprit;

    private final Domain domain;
    private final Convergence settings;
    private final IterationListener listener;
    private final boolean accurate;
    private final LinearizedSystem linear;
    private final CumulativeMassError massBudget;
    private final NewtonUpdate update;
    private final PrimaryState[] accepted;
    private final double[][] residuals;
    private final double[] change;
    /** The worst residual of the last iterations, latest first. */
    private final double[] history = new double[2];

    /** The length of a step that the last Jacobian would serve; zero for none. */
    private double reusableFor;

    private boolean halved;

    Newton(Domain domain, IterationListener listener) {
        this.domain = domain;
        this.listener = listener;
        settings = domain.model.convergence();
        accurate = domain.model.physics().accurateTransport();
        residual = new Residual(domain);
        convergence = new ConvergenceTest(domain);
        massBudget = new CumulativeMassError(domain);
        update = new NewtonUpdate(domain);
        linear = new LinearizedSystem(domain, convergence);
        accepted = Stream.generate(PrimaryState::new)
                .limit(domain.structure.active)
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
        boolean hasty = !patient && settings.maxUpdates() <= USUAL_UPDATES;
        convergedAt = 0;
        halved = false;
        update.startStep();
        if (accurate) {
            // The faces have new weights.
            domain.evaluateFlows();
            reusableFor = 0;
        }
        for (iterations = 1; ; iterations++) {
            domain.evaluateSources(from, to);
            residual.evaluate(length);
            if (accurate && iterations <= 2) {
                convergence.allowForRoundOff(length);
            }
            convergence.measure(residual.values);
            // Without one update a slow change, however small its residual, would never happen at all.
            boolean converged = convergence.worst <= settings.tolerance() && (iterations > 1 || convergence.worst == 0);
            if (converged) {
                convergedAt = convergedAt == 0 ? iterations : convergedAt;
                if ((massBudget.allows(residual.values) && convergence.tracesResolved && !update.holdsNapl)
                        || iterations >= convergedAt + MAX_POLISH) {
                    return true;
                }
            } else {
                listener.iterated(length, iterations, convergence);
                // Polishing may switch a phase and so undo convergence; the step then has its updates again.
                if (iterations > convergedAt + settings.maxUpdates()
                        || convergence.worst == Double.POSITIVE_INFINITY
                        || (hasty && convergedAt == 0 && tooSlow())) {
                    return fail(Failure.NO_CONVERGENCE, convergence.element);
                }
            }
            if (!(factor(length) && linear.solve(residual.values, LINEAR_REDUCTION, change))) {
                return fail(Failure.SINGULAR, convergence.element);
            }
            // Past a fold, as when cold water collapses steam, there is no solution near by and the iterates circle.
            if (hasty && !converged && linear.folded()) {
                return fail(Failure.NO_CONVERGENCE, convergence.element);
            }
            if (!advance()) {
                return false;
            }
        }
    }

    /** Goes back to the last accepted state. */
    void retreat() {
        reusableFor = 0;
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
        massBudget.accept();
    }

    /**
     * The last Jacobian of a converged step was taken a small update away from where the next step starts. If the
     * length and the phases are the same, it serves that step's first update.
     */
    private boolean factor(double length) {
        boolean serves = iterations == 1
                && Math.abs(length - reusableFor) <= 1e-9 * length
                && !update.switched
                && linear.covers(residual.values);
        reusableFor = iterations > 1 && convergence.worst < NEARLY_CONVERGED ? length : 0;
        return serves || linear.factor(length, residuals);
    }

    /** Whether the residual is at its largest for three iterations, with few updates left. */
    private boolean tooSlow() {
        int left = settings.maxUpdates() + 1 - iterations;
        return iterations >= 4 && left <= 5 && convergence.worst > Math.max(history[0], 1.2 * history[1]);
    }

    private boolean advance() {
        update.holdsNapl = false;
        update.switched = false;
        // Iterates that bounce across a kink come back to about the same residual; half an update lands between.
        halved = !halved && iterations >= 3 && convergence.worst > history[1] / 2 && convergence.worst < 2 * history[1];
        history[1] = history[0];
        history[0] = convergence.worst;
        // A step that is being held and still far off may be circling; an uneven damping breaks any cycle.
        boolean circling = iterations > USUAL_UPDATES && convergence.worst > 1e-2;
        double damped = settings.updateWeight() * (circling ? 0.3 + 0.1 * (iterations % 4) : halved ? 0.5 : 1);
        // What is left below the tolerance is slow change, all of which must happen.
        double weight = convergence.worst <= settings.tolerance() ? 1 : damped;
        for (int i = 0; weight != 1 && i < change.length; i++) {
            change[i] *= weight;
        }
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
