package org.plumecast.ensemble.internal.execution;

import java.util.List;
import org.plumecast.ensemble.internal.run.Realisation;
import org.plumecast.ensemble.internal.run.RunRequest;

/**
 * How much one Spark job and one of its tasks may hold. Spark aborts a job whose results together pass {@code
 * spark.driver.maxResultSize}, so a job's size must not grow with the cluster's.
 */
record JobSize(int tasks, int runsPerTask) {
    private static final int MOST_TASKS = 64;
    /** Above it Spark sends a task's result by a slower way. It also bounds what waits in the driver. */
    private static final long MOST_TASK_BYTES = 512 << 10;
    /** Spark's own figures on a task come with its result. */
    private static final long BYTES_PER_TASK = 4096;

    private static final long BYTES_PER_RUN = 400;
    /** The number of a run's time steps is not known beforehand. */
    private static final long LIKELY_STEPS = 4000;

    /**
     * Fills half of the limit, since the size of a result is an estimate.
     *
     * @param values that one run gives
     * @param mapValues that a run gives if asked; they take half the room of the others
     * @param limit in bytes; zero for none
     */
    static JobSize of(List<RunRequest> requests, int values, long mapValues, long limit) {
        long run = BYTES_PER_RUN
                + Double.BYTES
                        * requests.stream()
                                .mapToLong(request -> values * (1L + request.differentiate().length)
                                        + (request.recordSteps() ? LIKELY_STEPS : 0)
                                        + (request.maps() ? mapValues / 2 : 0)
                                        + givenScores(request) / 2)
                                .max()
                                .orElse(0);
        long job = limit > 0 ? limit / 2 : Long.MAX_VALUE;
        long runs = Math.max(1, Math.min(MOST_TASK_BYTES, job / 4) / run);
        return new JobSize((int) Math.max(1, Math.min(MOST_TASKS, job / (BYTES_PER_TASK + runs * run))), (int) runs);
    }

    /** A calibrated field travels with its request, and bounds a task as a result does. */
    private static long givenScores(RunRequest request) {
        return request.fields().stream()
                .mapToLong(field -> field instanceof Realisation.Given given ? given.scores().length : 0)
                .sum();
    }
}
