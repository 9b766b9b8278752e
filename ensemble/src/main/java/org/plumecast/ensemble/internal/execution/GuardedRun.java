package org.plumecast.ensemble.internal.execution;

import org.plumecast.ensemble.internal.run.ForwardModel;
import org.plumecast.ensemble.internal.run.RunRequest;
import org.plumecast.ensemble.internal.run.RunResult;
import org.plumecast.ensemble.internal.run.RunStatistics;

/** One run, which ends in a result whatever the model does. */
public final class GuardedRun {
    private GuardedRun() {}

    public static RunResult of(ForwardModel model, RunRequest request) {
        try {
            return model.run(request);
        } catch (RuntimeException bug) {
            StackTraceElement[] trace = bug.getStackTrace();
            return new RunResult.Failed(
                    "internal error: " + bug + (trace.length > 0 ? " at " + trace[0] : ""), RunStatistics.NONE);
        }
    }
}
