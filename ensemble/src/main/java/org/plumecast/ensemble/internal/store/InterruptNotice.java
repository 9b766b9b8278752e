package org.plumecast.ensemble.internal.store;

import java.nio.file.Path;

/** Tells a user who interrupts a study, as with Ctrl-C, that its finished runs are kept. */
final class InterruptNotice {
    /** Far longer than the shutdown hooks need. */
    private static final long EXIT_MILLISECONDS = 30_000;

    private final Thread hook;

    /** The notice stands until it is withdrawn. */
    InterruptNotice(Path folder, Progress progress) {
        hook = new Thread(() -> progress.interrupted(
                "Interrupted. The finished runs are kept in " + folder + ": the same command resumes."));
        Runtime.getRuntime().addShutdownHook(hook);
    }

    /** Where the program is already exiting, this waits for the end. */
    void withdraw() {
        try {
            Runtime.getRuntime().removeShutdownHook(hook);
        } catch (IllegalStateException exiting) {
            // Spark's own hook has cut the batch short. The user has been told, and needs no second message.
            awaitExit();
        }
    }

    private static void awaitExit() {
        try {
            Thread.sleep(EXIT_MILLISECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
