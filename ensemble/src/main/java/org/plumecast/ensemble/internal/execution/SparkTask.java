package org.plumecast.ensemble.internal.execution;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.apache.spark.broadcast.Broadcast;
import org.plumecast.ensemble.internal.run.ForwardModel;
import org.plumecast.ensemble.internal.run.RunRequest;
import org.plumecast.ensemble.internal.run.RunResult;
import scala.collection.Iterator;
import scala.runtime.AbstractFunction1;

/**
 * What an executor does with a group of runs. It stops early where they prove slow, so that finished runs soon reach
 * the store and the rest can go to idle cores.
 */
final class SparkTask extends AbstractFunction1<Iterator<RunRequest[]>, SparkTask.Done> implements Serializable {
    private static final long serialVersionUID = 1L;
    private static final double MOST_SECONDS = 1.5 * Backlog.TASK_SECONDS;

    /** @param results of the group's first runs, at least one */
    record Done(List<RunResult> results, double seconds) implements Serializable {}

    private final Broadcast<ForwardModel> model;

    SparkTask(Broadcast<ForwardModel> model) {
        this.model = model;
    }

    @Override
    public Done apply(Iterator<RunRequest[]> partition) {
        return run(model.value(), partition.next());
    }

    static Done run(ForwardModel model, RunRequest[] group) {
        long start = System.nanoTime();
        List<RunResult> results = new ArrayList<>();
        double seconds = 0;
        while (results.size() < group.length && seconds < MOST_SECONDS) {
            results.add(GuardedRun.of(model, group[results.size()]));
            seconds = (System.nanoTime() - start) * 1e-9;
        }
        return new Done(results, seconds);
    }
}
