package org.plumecast.simulator.internal.solve;

import static org.plumecast.simulator.internal.flow.Residual.STRIDE;

import java.util.Arrays;
import org.plumecast.simulator.internal.flow.Domain;
import org.plumecast.simulator.internal.flow.Jacobian;
import org.plumecast.simulator.internal.linear.LinearSolver;
import org.plumecast.simulator.internal.phase.Component;

/** Finds the changes of state that cancel given residuals, to first order. Both have four numbers an element. */
final class LinearizedSystem {
    private static final Component[] COMPONENTS = Component.values();

    private final Domain domain;
    private final ConvergenceTest convergence;
    private final Jacobian jacobian;
    private final LinearSolver solver;
    private final double[] known;
    private final double[] weights;
    private final double[] unknown;

    LinearizedSystem(Domain domain, ConvergenceTest convergence) {
        this.domain = domain;
        this.convergence = convergence;
        jacobian = new Jacobian(domain);
        solver = new LinearSolver(jacobian.matrix, domain.connectivity.plan);
        known = new double[STRIDE * domain.connectivity.active];
        weights = new double[known.length];
        unknown = new double[known.length];
    }

    /** Takes the Jacobian at the present state, for these residuals. Returns false where it is singular. */
    boolean factor(double length, double[][] residuals) {
        jacobian.assemble(length, residuals);
        if (solver.iterates()) {
            weigh();
        }
        return solver.factor();
    }

    /** Whether the last Jacobian holds every balance that a residual asks something of. */
    boolean covers(double[] residual) {
        return jacobian.covers(residual);
    }

    /** Whether the last Jacobian's determinant has left the sign that it has for every short enough step. */
    boolean folded() {
        return solver.determinantIsNegative();
    }

    /**
     * Returns false where no solution was found.
     *
     * @param reduction of the residual, where the solver iterates
     */
    boolean solve(double[] residual, double reduction, double[] change) {
        int size = jacobian.size();
        int active = domain.connectivity.active;
        for (int place = 0; place < size; place++) {
            int balance = jacobian.balance(place);
            for (int i = 0; i < active; i++) {
                known[size * i + place] = -jacobian.rowScale(i) * residual[STRIDE * i + balance];
            }
        }
        if (!solver.solve(known, weights, reduction, unknown)) {
            return false;
        }
        if (size < STRIDE) {
            Arrays.fill(change, 0);
        }
        for (int place = 0; place < size; place++) {
            int balance = jacobian.balance(place);
            for (int i = 0; i < active; i++) {
                change[STRIDE * i + balance] = unknown[size * i + place];
            }
        }
        return true;
    }

    private void weigh() {
        int size = jacobian.size();
        for (int i = 0; i < domain.connectivity.active; i++) {
            for (int place = 0; place < size; place++) {
                double scale = convergence.scale(domain.cells[i].amounts, COMPONENTS[jacobian.balance(place)]);
                weights[size * i + place] = 1 / (jacobian.rowScale(i) * scale);
            }
        }
    }
}
