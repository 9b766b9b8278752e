package org.plumecast.simulator.internal.diagnosis;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import org.plumecast.simulator.internal.model.Model;
import org.plumecast.simulator.internal.phase.Component;
import org.plumecast.simulator.internal.solve.Observer;
import org.plumecast.simulator.internal.solve.Snapshot;

/** Every check of a run. It passes all that it hears on to another observer. */
public final class RunChecks implements Observer {
    private final Observer next;
    private final NumericalDispersion dispersion;
    private final List<RunCheck> checks;
    private final List<RunWarning> warnings;

    public RunChecks(Model model, Observer next) {
        this.next = next;
        dispersion = new NumericalDispersion(model);
        checks = List.of(
                run -> Delivery.warning(model, run),
                new AirDeficit(model),
                dispersion,
                new PlumeAtEdge(model),
                new Dewatering(model),
                new Undissolved(model));
        warnings = new ArrayList<>(before(model));
    }

    /** Those that the model shows without being run. */
    public static List<RunWarning> before(Model model) {
        return HeavyGrains.warning(model).stream().toList();
    }

    /** Whole once the run has ended. */
    public List<RunWarning> warnings() {
        return List.copyOf(warnings);
    }

    /** Of T2VOC's scheme along the flow, m. Empty under accurate transport, and where no dissolved VOC has moved. */
    public OptionalDouble numericalDispersivity() {
        return dispersion.dispersivity();
    }

    @Override
    public void started(Snapshot run) {
        checks.forEach(check -> check.watch(run, 0));
        next.started(run);
    }

    @Override
    public void stepped(Snapshot run, double length, int iterations, boolean printTime) {
        checks.forEach(check -> check.watch(run, length));
        next.stepped(run, length, iterations, printTime);
    }

    @Override
    public void iterated(
            Snapshot iterate, double length, int iteration, double residual, int element, Component equation) {
        next.iterated(iterate, length, iteration, residual, element, equation);
    }

    @Override
    public void stepFailed(Snapshot run, double length) {
        next.stepFailed(run, length);
    }

    @Override
    public boolean hasSeenEnough() {
        return next.hasSeenEnough();
    }

    @Override
    public void ended(Snapshot run) {
        checks.forEach(check -> check.warning(run).ifPresent(warnings::add));
        next.ended(run);
    }
}
