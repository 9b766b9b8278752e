package org.plumecast.simulator.internal.math;

import java.util.concurrent.Phaser;
import org.jspecify.annotations.Nullable;

/** Threads that share a loop whose items do not depend on each other, so that results do not depend on their number. */
public final class ParallelLoop implements AutoCloseable {
    /** One thread's share of a loop. */
    @FunctionalInterface
    public interface Chunk {
        /** @param thread which thread this is, from zero, so that it can keep temporaries of its own */
        void run(int thread, int from, int to);
    }

    private final int size;
    private final Phaser barrier;
    private Chunk chunk = (thread, from, to) -> {};
    private int items;
    private volatile @Nullable Throwable failure;

    /** The calling thread is one of them. */
    public ParallelLoop(int size) {
        this.size = size;
        barrier = new Phaser(size);
        for (int i = 1; i < size; i++) {
            int thread = i;
            Thread worker = new Thread(() -> serve(thread), "plumecast-solver-" + thread);
            worker.setDaemon(true);
            worker.start();
        }
    }

    public int size() {
        return size;
    }

    public void forEach(int count, Chunk work) {
        if (size == 1) {
            work.run(0, 0, count);
            return;
        }
        chunk = work;
        items = count;
        barrier.arriveAndAwaitAdvance();
        work(0);
        Throwable thrown = failure;
        if (thrown != null) {
            throw new IllegalStateException(thrown);
        }
    }

    private void serve(int thread) {
        while (barrier.arriveAndAwaitAdvance() >= 0) {
            work(thread);
        }
    }

    private void work(int thread) {
        try {
            chunk.run(thread, (int) ((long) items * thread / size), (int) ((long) items * (thread + 1) / size));
        } catch (RuntimeException | Error e) {
            failure = e;
        }
        barrier.arriveAndAwaitAdvance();
    }

    @Override
    public void close() {
        barrier.forceTermination();
    }
}
