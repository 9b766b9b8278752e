package org.plumecast.simulator.internal.solve;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.plumecast.simulator.internal.flow.Domain;
import org.plumecast.simulator.internal.flow.TangentModel;
import org.plumecast.simulator.internal.model.Clock;
import org.plumecast.simulator.internal.model.Model;

/** Carries slightly changed models through a run, at one factorisation a step and one substitution for each. */
final class Sensitivities {
    private static final double LINEAR_REDUCTION = 1e-8;

    /** The balance of water that is held at a concentration dwarfs all others, which must be solved as well. */
    private static final double WITH_HELD_WATER = 1e-12;

    final List<Snapshot> snapshots = new ArrayList<>();

    private final Domain domain;
    private final TangentModel[] variations;
    private final SourceTotals[] totals;
    private final double[][] residuals;
    private final VariedClock[] clocks;
    private final SoluteStep leader;
    private final SoluteStep[] solutes;
    private final double reduction;
    /** Not Newton's own, so that a run gives the same bits with variations as without. */
    private @Nullable LinearizedSystem linear;

    Sensitivities(Domain domain, SoluteStep leader, List<Model> models, Supplier<Clock> clock) {
        this.domain = domain;
        this.leader = leader;
        reduction = domain.sources().held.elements.length > 0 ? WITH_HELD_WATER : LINEAR_REDUCTION;
        clocks = models.stream()
                .map(model -> new VariedClock(domain.model, model))
                .toArray(VariedClock[]::new);
        solutes = new SoluteStep[clocks.length];
        variations =
                models.stream().map(model -> new TangentModel(domain, model)).toArray(TangentModel[]::new);
        totals = models.stream()
                .map(model -> new SourceTotals(model.sources().size()))
                .toArray(SourceTotals[]::new);
        residuals =
                Arrays.stream(variations).map(variation -> variation.residual).toArray(double[][]::new);

        for (int k = 0; k < variations.length; k++) {

            solutes[k] = SoluteStep.of(models.get(k), variations[k], domain.connectivity, leader);

            snapshots.add(new Readings(
                    models.get(k),
                    variations[k],
                    solutes[k].chain(),
                    totals[k],
                    () -> Double.NaN,
                    clocks[k].beside(clock),
                    List.of()));
        }
    }

    /** Prepares the step that the run has just prepared, while the domain is still at its start. */
    boolean prepare(Stepper stepper, double to) {
        for (int k = 0; k < variations.length; k++) {
            clocks[k].propose(stepper, to, solutes[k].longest() / leader.longest());
            if (!solutes[k].prepare(clocks[k].from, clocks[k].to)) {
                return false;
            }
        }
        return true;
    }

    /** Hears that the step was accepted. */
    void accept(boolean switching) {
        for (int k = 0; k < variations.length; k++) {
            solutes[k].accept(clocks[k].from, clocks[k].to, clocks[k].intended, switching);
            clocks[k].startStep();
        }
    }

    /** Follows a converged step, before it is accepted. Returns false, with nothing changed, where that fails. */
    boolean follow(Newton newton, double from, double to) {
        if (variations.length == 0) {
            return true;
        }
        for (int k = 0; k < variations.length; k++) {
            variations[k].evaluate(newton.residual, to - from, clocks[k].from, clocks[k].to);
        }
        if (linear == null) {
            linear = new LinearizedSystem(domain, newton.convergence);
        }
        boolean solved = linear.factor(to - from, residuals);
        for (TangentModel variation : variations) {
            solved = solved && linear.solve(variation.residual, reduction, variation.change);
        }
        if (!solved) {
            return false;
        }
        for (int k = 0; k < variations.length; k++) {
            variations[k].advance(clocks[k].from, clocks[k].to);
            totals[k].add(variations[k].sources(), clocks[k].to - clocks[k].from);
        }
        return true;
    }
}
