package org.plumecast.simulator.internal.solve;

import java.util.List;
import java.util.function.Supplier;
import org.plumecast.simulator.internal.flow.Domain;
import org.plumecast.simulator.internal.model.Clock;
import org.plumecast.simulator.internal.model.Model;

/** Solves each step for all phases and components together, by Newton's method. */
final class GeneralPath implements StepSolver {
    private final Domain domain;
    private final Newton newton;
    private final MassBudget budget;
    private final SteadyStateTest steadyState;
    private final SoluteStep solute;
    private final Sensitivities sensitivities;
    private final Snapshot snapshot;

    GeneralPath(Domain domain, List<Model> variations, Supplier<Clock> clock, Observer observer) {
        this.domain = domain;
        budget = new MassBudget(domain);
        steadyState = new SteadyStateTest(domain);
        solute = SoluteStep.of(domain.model, domain, domain.connectivity, null);
        sensitivities = new Sensitivities(domain, solute, variations, clock);
        snapshot = new Readings(
                domain.model, domain, solute.chain(), budget.totals, budget::decayed, clock, sensitivities.snapshots);
        newton = new Newton(
                domain,
                budget,
                (length, iteration, convergence) -> observer.iterated(
                        snapshot, length, iteration, convergence.worst, convergence.element, convergence.equation));
    }

    @Override
    public Snapshot snapshot() {
        return snapshot;
    }

    @Override
    public double longest() {
        return solute.longest();
    }

    @Override
    public boolean attempt(Stepper stepper, double to, boolean patient) {
        double from = stepper.time();
        newton.iterations = 0;
        return solute.prepare(from, to)
                && sensitivities.prepare(stepper, to)
                && newton.attempt(from, to, patient)
                && sensitivities.follow(newton, from, to);
    }

    @Override
    public int iterations() {
        return newton.iterations;
    }

    @Override
    public int convergedAt() {
        return newton.convergedAt;
    }

    @Override
    public void retreat() {
        newton.retreat();
    }

    @Override
    public void accept(Stepper stepper, double to, boolean switching) {
        double from = stepper.time();
        budget.enter(newton.residual, to - from);
        steadyState.watch(newton, from, to);
        newton.accept();
        solute.accept(from, to, stepper.intended(), switching);
        sensitivities.accept(switching);
    }

    @Override
    public boolean steady() {
        return steadyState.reached() && solute.chain().isSteady();
    }

    @Override
    public double massBalanceError() {
        return Math.max(budget.error(), solute.chain().massBalanceError());
    }

    @Override
    public String explainStall(double time, double length) {
        return solute.chain().hasFailed()
                ? StallDiagnosis.ofTransport(time, length)
                : StallDiagnosis.explain(domain, newton, time, length);
    }
}
