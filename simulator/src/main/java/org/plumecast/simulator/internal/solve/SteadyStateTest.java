package org.plumecast.simulator.internal.solve;

import static org.plumecast.simulator.internal.flow.Residual.STRIDE;

import java.util.Arrays;
import org.plumecast.simulator.internal.flow.BalanceTerms;
import org.plumecast.simulator.internal.flow.Domain;
import org.plumecast.simulator.internal.flow.Residual;
import org.plumecast.simulator.internal.phase.Component;

/** Tells when nothing changes any more: for ten steps, no amount would move by its tolerance in as long again. */
final class SteadyStateTest {
    private static final int STEPS = 10;
    /** s. However young a run is, its rates must be negligible over a year. */
    private static final double LEAST_HORIZON = 365.25 * 86_400;

    /** s. Beyond a thousand years, round-off in the flows would pass for change. */
    private static final double MOST_HORIZON = 1000 * LEAST_HORIZON;

    private static final Component[] COMPONENTS = Component.values();

    private final Domain domain;
    private final double start;
    private final double lastTableEntry;
    private final int balances;
    private int quietSteps;

    SteadyStateTest(Domain domain) {
        this.domain = domain;
        start = domain.model.timing().start().time();
        balances = domain.model.physics().isothermal() ? STRIDE - 1 : STRIDE;
        lastTableEntry = Arrays.stream(domain.model.tableTimes()).max().orElse(Double.NEGATIVE_INFINITY);
    }

    boolean reached() {
        return quietSteps >= STEPS;
    }

    /** Looks at a converged step, before the residual moves on from it. */
    void watch(Newton newton, double from, double to) {
        double horizon = Math.max(LEAST_HORIZON, Math.min(MOST_HORIZON, to - start));
        double allowed = domain.model.convergence().tolerance() * Math.min(1, (to - from) / horizon);
        boolean quiet = from >= lastTableEntry;
        for (int i = 0; quiet && i < domain.volumes.length; i++) {
            BalanceTerms now = domain.cells[i].amounts;
            for (int k = 0; k < balances; k++) {
                double amount = k == Residual.MASS ? now.mass.value : now.value(COMPONENTS[k]);
                quiet &= Math.abs(amount - newton.residual.before(i, k))
                        <= allowed * newton.convergence.scale(now, COMPONENTS[k]);
            }
        }
        quietSteps = quiet ? quietSteps + 1 : 0;
    }
}
