package org.plumecast.simulator.benchmark;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.plumecast.simulator.internal.model.Model;
import org.plumecast.simulator.internal.model.Scene;
import org.plumecast.simulator.internal.solve.Observer;
import org.plumecast.simulator.internal.solve.Outcome;
import org.plumecast.simulator.internal.solve.Simulation;

/** Whole forward runs of the speed decks on one core: the median of the second half of six seconds of them. */
public final class RunsBenchmark {
    private static final double SECONDS = 6;

    private RunsBenchmark() {}

    public static void main(String[] arguments) {
        for (String deck : List.of("diffusion-200", "lens-960", "steam-column-50", "steam-site-75", "tank-120")) {
            Model model = Scene.sample("speed/" + deck + ".dat");
            Simulation simulation = new Simulation(model);
            List<Double> times = new ArrayList<>();
            Outcome outcome;
            do {
                long start = System.nanoTime();
                outcome = simulation.run(Observer.NONE);
                times.add((System.nanoTime() - start) / 1e9);
            } while (times.stream().mapToDouble(Double::doubleValue).sum() < SECONDS);
            List<Double> warm = times.stream().skip(times.size() / 2).sorted().toList();
            System.out.printf(
                    Locale.ROOT,
                    "%-16s %6.1f ms, %4d steps, %4d iterations, %4.1f %% of them in failed steps%n",
                    deck,
                    1e3 * warm.get(warm.size() / 2),
                    outcome.steps(),
                    outcome.iterations(),
                    100.0 * outcome.iterationsInFailedSteps() / outcome.iterations());
        }
    }
}
