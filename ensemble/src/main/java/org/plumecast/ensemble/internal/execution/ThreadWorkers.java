package org.plumecast.ensemble.internal.execution;

import java.util.List;
import java.util.concurrent.CompletionService;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorCompletionService;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.ObjIntConsumer;
import org.plumecast.ensemble.internal.analysis.InfrastructureFailure;
import org.plumecast.ensemble.internal.run.ForwardModel;
import org.plumecast.ensemble.internal.run.RunRequest;
import org.plumecast.ensemble.internal.run.RunResult;

/** A thread for each core of this machine. */
final class ThreadWorkers implements Workers {
    /** Enough that no thread waits while the caller writes results, and few enough to bound the memory. */
    private static final int QUEUED_PER_THREAD = 64;

    private record Arrival(int index, RunResult result) {}

    private final ForwardModel model;
    private final int threads;
    private final ExecutorService pool;

    ThreadWorkers(ForwardModel model, int threads) {
        this.model = model;
        this.threads = threads;
        pool = Executors.newFixedThreadPool(threads, work -> {
            Thread thread = new Thread(work, "plumecast-run");
            thread.setDaemon(true);
            return thread;
        });
    }

    @Override
    public void warmUp() {
        // Threads start in no time.
    }

    @Override
    public void run(List<RunRequest> requests, ObjIntConsumer<RunResult> arrivals) {
        CompletionService<Arrival> queue = new ExecutorCompletionService<>(pool);
        int sent = 0;
        try {
            for (int done = 0; done < requests.size(); done++) {
                while (sent < requests.size() && sent - done < QUEUED_PER_THREAD * threads) {
                    int index = sent++;
                    queue.submit(() -> new Arrival(index, GuardedRun.of(model, requests.get(index))));
                }
                Arrival arrival = queue.take().get();
                arrivals.accept(arrival.result(), arrival.index());
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InfrastructureFailure("The study was interrupted", e);
        } catch (ExecutionException e) {
            throw new InfrastructureFailure(
                    e.getCause() instanceof OutOfMemoryError
                            ? "The runs ran out of memory; " + MORE_MEMORY
                            : "A run could not be made: " + e.getCause(),
                    e);
        }
    }

    @Override
    public void close() {
        pool.shutdownNow();
    }
}
