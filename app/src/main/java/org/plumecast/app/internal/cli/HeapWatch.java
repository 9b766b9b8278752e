package org.plumecast.app.internal.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.lang.management.GarbageCollectorMXBean;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.util.Set;

/**
 * Ends the program when its heap is so full that it does little but collect garbage. Java itself goes on like that for
 * minutes. Nothing is lost by the halt, since results are written to survive a kill.
 */
final class HeapWatch implements Runnable, Thread.UncaughtExceptionHandler {
    static final String OUT_OF_MEMORY =
            "out of memory; allow more, as in JAVA_OPTS=-Xmx8g, or for a study use fewer cores";

    /** A short command has ended before the first look, and so never loads the classes for it. */
    private static final long LOOK_MILLISECONDS = 1000;
    /** One long collection of a large heap is no thrashing. */
    private static final int LEAST_COLLECTIONS = 5;

    private static final long LEAST_NANOSECONDS = 3_000_000_000L;
    /** Of the time. */
    private static final double SHARE = 0.9;
    /** Of the parallel, serial and G1 collectors. */
    private static final Set<String> OF_THE_WHOLE_HEAP =
            Set.of("PS MarkSweep", "MarkSweepCompact", "G1 Old Generation");

    private final byte[] message = (OUT_OF_MEMORY + System.lineSeparator()).getBytes(StandardCharsets.UTF_8);
    private final FileOutputStream err = new FileOutputStream(FileDescriptor.err);
    private long since;
    private long collectionsBefore;
    private long millisecondsBefore;

    private HeapWatch() {}

    static void start() {
        HeapWatch watch = new HeapWatch();
        Thread.setDefaultUncaughtExceptionHandler(watch);
        Thread thread = new Thread(watch, "plumecast-heap-watch");
        thread.setDaemon(true);
        thread.start();
    }

    @Override
    public void run() {
        try {
            Thread.sleep(LOOK_MILLISECONDS);
            for (GarbageCollectorMXBean collector : ManagementFactory.getGarbageCollectorMXBeans()) {
                if (OF_THE_WHOLE_HEAP.contains(collector.getName())) {
                    since = System.nanoTime();
                    while (!isThrashing(collector)) {
                        Thread.sleep(LOOK_MILLISECONDS);
                    }
                    halt();
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    /** Spark would wait for ever on a thread of its own that has died so. The watch's own thread may die so too. */
    @Override
    public void uncaughtException(Thread thread, Throwable cause) {
        if (cause instanceof OutOfMemoryError) {
            halt();
        }
        System.err.print("Exception in thread \"" + thread.getName() + "\" ");
        cause.printStackTrace();
    }

    private synchronized void halt() {
        try {
            err.write(message);
        } catch (IOException nobodyListens) {
            // The status still tells.
        }
        Runtime.getRuntime().halt(ExitStatus.FAILED);
    }

    /** It allocates nothing, since by then every allocation waits for a collection. */
    private boolean isThrashing(GarbageCollectorMXBean full) {
        long collections = full.getCollectionCount();
        long milliseconds = full.getCollectionTime();
        long now = System.nanoTime();
        boolean busy = milliseconds - millisecondsBefore > SHARE * (now - since) / 1e6;
        if (!busy) {
            since = now;
            collectionsBefore = collections;
            millisecondsBefore = milliseconds;
        }
        return busy && collections - collectionsBefore >= LEAST_COLLECTIONS && now - since > LEAST_NANOSECONDS;
    }
}
