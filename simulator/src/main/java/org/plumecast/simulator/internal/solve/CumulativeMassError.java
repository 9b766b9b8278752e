package org.plumecast.simulator.internal.solve;

import static org.plumecast.simulator.internal.flow.Residual.AIR;
import static org.plumecast.simulator.internal.flow.Residual.MASS;
import static org.plumecast.simulator.internal.flow.Residual.STRIDE;
import static org.plumecast.simulator.internal.flow.Residual.VOC;

import java.util.Arrays;
import org.plumecast.simulator.internal.flow.BalanceTerms;
import org.plumecast.simulator.internal.flow.Domain;

/**
 * The mass that accepted residuals have made or lost. Each step may meet the tolerance and their sum still miss it,
 * so once half of it is used up, a step may add next to nothing.
 */
final class CumulativeMassError {
    /** Of the tolerance. Only 2,500 such steps would use up its second half. */
    private static final double NEXT_TO_NOTHING = 2e-4;

    private static final int COMPONENTS = 3;

    private final Domain domain;
    private final double tolerance;
    /** Zero for an element that is outside the balances. */
    private final double[] volumes;

    private final double[] most = new double[COMPONENTS];
    private final double[] held = new double[COMPONENTS];
    private final double[] soFar = new double[COMPONENTS];
    private final double[] step = new double[COMPONENTS];

    CumulativeMassError(Domain domain, MassBudget budget) {
        this.domain = domain;
        tolerance = domain.model.convergence().tolerance();
        volumes = budget.volumes;
        Arrays.setAll(most, k -> budget.least(MassBudget.MASSES.get(k)));
    }

    /** Whether the run can afford this residual. */
    boolean allows(double[] residual) {
        Arrays.fill(step, 0);
        Arrays.fill(held, 0);
        for (int i = 0, at = 0; i < volumes.length; i++, at += STRIDE) {
            BalanceTerms amounts = domain.cells[i].amounts;
            add(step, volumes[i], residual[at + MASS], residual[at + AIR], residual[at + VOC]);
            add(held, volumes[i], amounts.mass.value, amounts.air.value, amounts.voc.value);
        }
        boolean allowed = true;
        for (int k = 0; k < COMPONENTS; k++) {
            double budget = tolerance * Math.max(most[k], held[k]);
            allowed &= Math.abs(soFar[k] + step[k]) <= budget / 2 || Math.abs(step[k]) <= NEXT_TO_NOTHING * budget;
        }
        return allowed;
    }

    /** Enters the residual last asked about. */
    void accept() {
        for (int k = 0; k < COMPONENTS; k++) {
            soFar[k] += step[k];
            most[k] = Math.max(most[k], held[k]);
        }
    }

    private static void add(double[] sums, double volume, double mass, double air, double voc) {
        sums[0] += volume * (mass - air - voc);
        sums[1] += volume * air;
        sums[2] += volume * voc;
    }
}
