package org.plumecast.simulator.internal.solve;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.plumecast.simulator.internal.model.Clock;
import org.plumecast.simulator.internal.model.Model;
import org.plumecast.simulator.internal.model.Source;

/**
 * The times of a slightly changed model's steps. They follow the run's own, but end where the changed model's sources
 * switch, and have the lengths that its own errors call for. So a derivative is that of the result which a run gives.
 */
final class VariedClock {
    double from;
    double to;

    /** The step's length had no stop been in the way. */
    double intended;

    /** The times of the run's tables that are other ones in the changed model. */
    private final Map<Double, Double> moved = new HashMap<>();

    VariedClock(Model base, Model changed) {
        from = base.timing().start().time();
        to = from;
        Map<String, Source> originals = new HashMap<>();
        base.sources().forEach(source -> originals.putIfAbsent(key(source), source));
        for (Source source : changed.sources()) {
            Source original = originals.get(key(source));
            // A deck's sources may share a name, and its times are never parameters.
            if (original != null && base.landmarks().ofSite()) {
                for (int i = 0; i < source.schedules().size(); i++) {
                    pair(
                            original.schedules().get(i).times(),
                            source.schedules().get(i).times());
                }
            }
        }
    }

    private static String key(Source source) {
        return source.getClass().getSimpleName() + " " + source.name();
    }

    private void pair(List<Double> before, List<Double> after) {
        for (int i = 0; i < Math.min(before.size(), after.size()); i++) {
            if (!before.get(i).equals(after.get(i))) {
                moved.put(before.get(i), after.get(i));
            }
        }
    }

    /** Follows the step that the run proposes; {@code stretch} is this model's longest step over the run's. */
    void propose(Stepper stepper, double end, double stretch) {
        double share = stepper.limited() ? stretch : 1;
        intended = stepper.intended() * share;
        if (stepper.endsOnStop()) {
            to = moved.getOrDefault(end, end);
        } else {
            to = end + (from - stepper.time()) + (end - stepper.time()) * (share - 1);
        }
    }

    /** The run's clock, with this model's own time. */
    Supplier<Clock> beside(Supplier<Clock> run) {
        return () -> new Clock(from, run.get().steps(), run.get().iterations());
    }

    void startStep() {
        from = to;
    }
}
