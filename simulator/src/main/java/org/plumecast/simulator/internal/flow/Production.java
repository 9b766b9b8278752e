package org.plumecast.simulator.internal.flow;

import org.plumecast.simulator.internal.math.Dual;
import org.plumecast.simulator.internal.phase.Phase;

/**
 * A sink of a given total rate Q. Each phase gives Q c / sum(c), where its claim c is its mobility times its density,
 * or else its saturation times its density.
 */
final class Production {
    private static final Phase[] PHASES = Phase.values();

    private final boolean bySaturation;
    private final Dual saturation = new Dual();
    private final Dual claim = new Dual();
    private final Dual allClaims = new Dual();
    private final Dual phaseRate = new Dual();

    Production(boolean bySaturation) {
        this.bySaturation = bySaturation;
    }

    /** Where no phase can move the rates are 0 / 0, and the step fails. */
    void add(double rate, FlowCell cell, BalanceTerms rates, double[] byPhase) {
        allClaims.constant(0);
        for (Phase phase : PHASES) {
            if (cell.phase(phase).fluid.present) {
                evaluateClaim(cell, phase);
                allClaims.add(1, claim);
            }
        }
        for (Phase phase : PHASES) {
            if (cell.phase(phase).fluid.present) {
                evaluateClaim(cell, phase);
                double mass = rate * claim.value / allClaims.value;
                byPhase[phase.ordinal()] = mass;

                phaseRate.set(mass, rate / allClaims.value, claim, -mass / allClaims.value, allClaims);
                rates.add(phaseRate, cell.phase(phase).fluid);
            }
        }
    }

    private void evaluateClaim(FlowCell cell, Phase which) {
        MobilePhase phase = cell.phase(which);
        if (bySaturation) {
            double sign = which == Phase.AQUEOUS ? -1 : 1;
            double byAir = which == Phase.NAPL ? 0 : sign * cell.state.gasSlope();
            double byVoc = which == Phase.GAS ? 0 : sign * cell.state.naplSlope();
            saturation.set(phase.saturation, 0, byAir, byVoc, 0);
        }
        claim.setProduct(bySaturation ? saturation : phase.mobility, phase.fluid.density);
    }
}
