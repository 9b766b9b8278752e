package org.plumecast.simulator.internal.solve;

import java.util.AbstractList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.plumecast.simulator.internal.model.Clock;
import org.plumecast.simulator.internal.model.ElementState;
import org.plumecast.simulator.internal.model.Model;
import org.plumecast.simulator.internal.model.Schedule;
import org.plumecast.simulator.internal.model.Timing;
import org.plumecast.simulator.internal.solve.Outcome.Ending;

/** Steps a domain from its start until something ends the run. */
final class TimeLoop {
    /** Failures of one step, after which the run has stalled. */
    private static final int MAX_CUTS = 25;
    /** Failures of one step, after which no attempt is given up early. */
    private static final int HASTY_CUTS = 5;
    /** A run also stalls where so many failures bring it on by less than this share of its time, past or to come. */
    private static final int CRAWL_FAILURES = 250;

    private static final double CRAWL_SHARE = 1e-5;
    /** Steps after which a run with no limit of its own stops all the same. */
    private static final int STEP_BUDGET = 1_000_000;

    private final int elements;
    private final Optional<String> generalBecause;
    private final Timing timing;
    private final Stepper stepper;
    private final Observer observer;
    private final StepSolver solver;

    /** The times at which a source's rate jumps, ascending. */
    private final double[] switches;

    private final Snapshot snapshot;
    private final long startedAt = System.nanoTime();
    private int steps;
    private int failedSteps;
    private long iterations;
    private long wasted;
    private double checkedAt = Double.NEGATIVE_INFINITY;
    private String stall = "";

    /**
     * @param path makes the solver, given the run's clock
     * @param generalBecause why that is not the fast path; empty where it is
     */
    TimeLoop(
            Model model,
            Stepper stepper,
            Function<Supplier<Clock>, StepSolver> path,
            Optional<String> generalBecause,
            Observer observer) {
        this.stepper = stepper;
        this.observer = observer;
        this.generalBecause = generalBecause;
        elements = model.mesh().elements().size();
        timing = model.timing();
        switches = model.tables()
                .filter(table -> table.interpolation() != Schedule.Interpolation.LINEAR)
                .flatMap(table -> table.times().stream())
                .mapToDouble(Double::doubleValue)
                .sorted()
                .toArray();
        solver = path.apply(this::clock);
        snapshot = solver.snapshot();
    }

    Outcome run() {
        observer.started(snapshot);
        Ending ending = march();
        observer.ended(snapshot);
        return new Outcome(
                ending,
                solver.steady(),
                explain(ending),
                clock(),
                lastStates(),
                steps,
                iterations,
                failedSteps,
                wasted,
                solver.massBalanceError(),
                generalBecause);
    }

    /** Each is read when it is asked for, since a study's last stage needs none. */
    private List<ElementState> lastStates() {
        return new AbstractList<>() {
            @Override
            public ElementState get(int element) {
                return snapshot.state(element);
            }

            @Override
            public int size() {
                return elements;
            }
        };
    }

    private Ending march() {
        while (stepper.time() < timing.end() && !observer.hasSeenEnough()) {
            if (solver.steady() && timing.end() == Double.POSITIVE_INFINITY) {
                return Ending.STEADY_STATE;
            }
            if (steps >= (timing.maxSteps() == Integer.MAX_VALUE ? STEP_BUDGET : timing.maxSteps())) {
                return solver.steady() ? Ending.STEADY_STATE : Ending.STEP_LIMIT;
            }
            if (timing.maxSeconds() < Double.POSITIVE_INFINITY
                    && System.nanoTime() - startedAt > 1e9 * timing.maxSeconds()) {
                return Ending.COMPUTING_TIME_LIMIT;
            }
            if (!step()) {
                return Ending.STALLED;
            }
        }
        return Ending.REACHED_END;
    }

    /** Takes one step, shortened as often as needed. */
    private boolean step() {
        double from = stepper.time();
        for (int cuts = 0; ; cuts++) {
            double to = stepper.propose(solver.longest());
            boolean solved = solver.attempt(stepper, to, cuts >= HASTY_CUTS);
            iterations += solver.iterations();
            if (solved) {
                accept(from, to);
                return true;
            }
            solver.retreat();
            failedSteps++;
            wasted += solver.iterations();
            observer.stepFailed(snapshot, to - from);
            if (cuts == MAX_CUTS || !stepper.cut() || crawls()) {
                stall = solver.explainStall(from, to - from);
                return false;
            }
        }
    }

    /** Whether so many failed steps have gone by with next to no progress that the run would never end. */
    private boolean crawls() {
        if (failedSteps % CRAWL_FAILURES != 0) {
            return false;
        }
        double progress = stepper.time() - checkedAt;
        checkedAt = stepper.time();
        double age = stepper.time() - timing.start().time();
        return progress < CRAWL_SHARE * Math.min(age, timing.end() - stepper.time());
    }

    private void accept(double from, double to) {
        solver.accept(stepper, to, Arrays.binarySearch(switches, to) >= 0);
        stepper.accept(solver.convergedAt());
        steps++;
        observer.stepped(snapshot, to - from, solver.iterations(), stepper.atPrintTime());
    }

    private Clock clock() {
        Clock start = timing.start();
        return new Clock(stepper.time(), start.steps() + steps, start.iterations() + iterations);
    }

    private String explain(Ending ending) {
        String at = String.format(Locale.ROOT, "%.6g s", stepper.time());
        return switch (ending) {
            case REACHED_END -> "Reached the end time, " + at + (solver.steady() ? ", at steady state." : ".");
            case STEADY_STATE -> "Reached steady state by " + at + ".";
            case STEP_LIMIT ->
                "Stopped at " + at + ", short of " + goal() + ", at the limit of " + steps + " steps: raise MCYC.";
            case COMPUTING_TIME_LIMIT ->
                "Stopped at " + at + ", short of " + goal() + ", at the limit of computing time: raise MSEC.";
            case STALLED -> stall;
        };
    }

    private String goal() {
        return Double.isFinite(timing.end())
                ? String.format(Locale.ROOT, "its end time of %.6g s", timing.end())
                : "steady state";
    }
}
