package org.plumecast.simulator.internal.solve;

import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.plumecast.simulator.internal.chain.Chain;
import org.plumecast.simulator.internal.dilute.DilutePlume;
import org.plumecast.simulator.internal.flow.Connectivity;
import org.plumecast.simulator.internal.model.Clock;
import org.plumecast.simulator.internal.model.Model;

/** Solves each step for a dilute plume alone, in a steady flow. Its variations take the same steps beside it. */
final class FastPath implements StepSolver {
    /** A step is one linear solution, which T2VOC would count as two iterations. */
    private static final int ITERATIONS = 2;

    private final DilutePlume own;
    private final Chain chain;
    private final StepControl control;
    private final List<Varied> variations;
    private final Snapshot snapshot;

    private record Varied(DilutePlume plume, Chain chain, StepControl control, VariedClock clock) {}

    /** @param settled as for {@link DilutePlume} */
    FastPath(DilutePlume own, List<Model> changed, @Nullable Connectivity settled, Supplier<Clock> clock) {
        this.own = own;
        List<DilutePlume> plumes = changed.stream()
                .map(model -> new DilutePlume(model, own.grid, settled, own))
                .toList();
        own.begin();
        chain = Chain.of(own.model, own.grid, own, null);
        control = new StepControl(own.model.timing(), chain.transportsWith(own.transport));
        variations = plumes.stream().map(this::vary).toList();
        snapshot = new DiluteReadings(
                own,
                chain,
                clock,
                variations.stream()
                        .<Snapshot>map(varied ->
                                new DiluteReadings(varied.plume, varied.chain, varied.clock.beside(clock), List.of()))
                        .toList());
    }

    /** Each variation finds its flow after the run's own. */
    private Varied vary(DilutePlume plume) {
        plume.begin();
        Chain its = Chain.of(plume.model, own.grid, plume, chain);
        return new Varied(
                plume,
                its,
                new StepControl(own.model.timing(), its.transportsWith(plume.transport)),
                new VariedClock(own.model, plume.model));
    }

    @Override
    public Snapshot snapshot() {
        return snapshot;
    }

    @Override
    public double longest() {
        return control.longest();
    }

    @Override
    public boolean attempt(Stepper stepper, double to, boolean patient) {
        boolean solved = !chain.hasFailed() && own.attempt(stepper.time(), to);
        for (Varied varied : variations) {
            varied.clock.propose(stepper, to, varied.control.longest() / control.longest());
            solved = solved && varied.plume.attempt(varied.clock.from, varied.clock.to);
        }
        return solved;
    }

    @Override
    public int iterations() {
        return ITERATIONS;
    }

    @Override
    public int convergedAt() {
        return 1;
    }

    @Override
    public void retreat() {}

    @Override
    public void accept(Stepper stepper, double to, boolean switching) {
        own.accept(stepper.time(), to);
        chain.follow(stepper.time(), to);
        control.accept(to - stepper.time(), stepper.intended(), Double.POSITIVE_INFINITY, switching);
        for (Varied varied : variations) {
            VariedClock clock = varied.clock;
            varied.plume.accept(clock.from, clock.to);
            varied.chain.follow(clock.from, clock.to);
            varied.control.accept(clock.to - clock.from, clock.intended, Double.POSITIVE_INFINITY, switching);
            clock.startStep();
        }
    }

    /** A run on this path has an end time, so nothing waits for a steady state. */
    @Override
    public boolean steady() {
        return false;
    }

    @Override
    public double massBalanceError() {
        return Math.max(own.massBalanceError(), chain.massBalanceError());
    }

    @Override
    public String explainStall(double time, double length) {
        return StallDiagnosis.ofTransport(time, length);
    }
}
