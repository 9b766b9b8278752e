package org.plumecast.ensemble.internal.execution;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The runs of a batch that are not yet sent, cut into tasks. Short runs are grouped, since a task costs some
 * milliseconds. Tasks shrink towards the end of the batch, so that all cores finish together.
 */
final class Backlog {
    /** s. The work aimed at in one task. */
    static final double TASK_SECONDS = 1;

    /** s. A smaller task would gain less in balance than it costs. */
    private static final double LEAST_TASK_SECONDS = 0.05;

    private final int mostRuns;
    private final ArrayDeque<Integer> waiting = new ArrayDeque<>();

    /** @param mostRuns in one task */
    Backlog(int runs, int mostRuns) {
        this.mostRuns = mostRuns;
        IntStream.range(0, runs).forEach(waiting::add);
    }

    boolean isEmpty() {
        return waiting.isEmpty();
    }

    /**
     * The indices of the next task's runs.
     *
     * @param secondsPerRun infinite while it is unknown
     */
    int[] take(double secondsPerRun, int cores) {
        double fairShare = Math.max(waiting.size() / (2.0 * cores), LEAST_TASK_SECONDS / secondsPerRun);
        double runs = Math.min(Math.min(TASK_SECONDS / secondsPerRun, fairShare), mostRuns);
        int[] task = new int[Math.min(waiting.size(), Math.max(1, (int) runs))];
        Arrays.setAll(task, i -> waiting.removeFirst());
        return task;
    }

    /** Takes back the runs of a task from this position on, to be sent next. */
    void giveBack(int[] task, int from) {
        for (int i = task.length - 1; i >= from; i--) {
            waiting.addFirst(task[i]);
        }
    }
}
