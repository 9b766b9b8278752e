package org.plumecast.simulator.internal.solve;

import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.plumecast.simulator.internal.dilute.DilutePlume;
import org.plumecast.simulator.internal.flow.Structure;
import org.plumecast.simulator.internal.model.Clock;
import org.plumecast.simulator.internal.model.Model;
import org.plumecast.simulator.internal.model.Timing;

/** Solves each step for a dilute plume alone, in a steady flow. Its variations take the same steps beside it. */
final class FastPath implements StepSolver {
    /** A step is one linear solution, which T2VOC would count as two iterations. */
    private static final int ITERATIONS = 2;

    private final DilutePlume own;
    private final StepControl control;
    private final List<Varied> variations;
    private final Snapshot snapshot;

    private record Varied(DilutePlume plume, StepControl control, VariedClock clock) {}

    /** @param settled as for {@link DilutePlume} */
    FastPath(DilutePlume own, List<Model> changed, @Nullable Structure settled, Supplier<Clock> clock) {
        this.own = own;
        Timing timing = own.model.timing();
        control = new StepControl(timing, own.transport);
        variations = changed.stream()
                .map(model -> new DilutePlume(model, own.grid, settled, own))
                .map(plume -> new Varied(
                        plume, new StepControl(timing, plume.transport), new VariedClock(own.model, plume.model)))
                .toList();
        // Each variation finds its flow after the run's own.
        own.begin();
        variations.forEach(varied -> varied.plume.begin());
        snapshot = new DiluteReadings(
                own,
                clock,
                variations.stream()
                        .<Snapshot>map(
                                varied -> new DiluteReadings(varied.plume, varied.clock.beside(clock), List.of()))
                        .toList());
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
        boolean solved = own.attempt(stepper.time(), to);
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
        control.accept(to - stepper.time(), stepper.intended(), Double.POSITIVE_INFINITY, switching);
        for (Varied varied : variations) {
            VariedClock clock = varied.clock;
            varied.plume.accept(clock.from, clock.to);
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
        return own.massBalanceError();
    }

    @Override
    public String explainStall(double time, double length) {
        return String.format(
                Locale.ROOT,
                "Stalled at %.6g s: the transport of the VOC cannot be solved, even over a step of %.2g s. Check for cells"
                        + " of extreme size or permeability.",
                time,
                length);
    }
}
