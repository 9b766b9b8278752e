package org.plumecast.ensemble.internal.execution;

import java.util.Map;
import java.util.Optional;

/** Embedded Spark ends the whole process when it cannot go on, which a shutdown hook would take for Ctrl-C. */
public final class SparkExit {
    private SparkExit() {}

    /** For a shutdown hook: why Spark is ending the process. Empty where something else is. */
    public static Optional<String> cause() {
        return causeAmong(Thread.getAllStackTraces());
    }

    static Optional<String> causeAmong(Map<Thread, StackTraceElement[]> threads) {
        for (StackTraceElement[] stack : threads.values()) {
            for (int i = 0; i + 1 < stack.length; i++) {
                String caller = stack[i + 1].getClassName();
                if (stack[i].getClassName().equals("java.lang.System")
                        && stack[i].getMethodName().equals("exit")
                        && caller.startsWith("org.apache.spark.")
                        && !caller.contains("SparkSubmit")) {
                    return Optional.of(
                            caller.contains("Disk")
                                    ? "Spark cannot write its temporary files; name a writable folder with --conf"
                                            + " spark.local.dir=FOLDER"
                                    : "Spark gave up, most likely for lack of memory; " + Workers.MORE_MEMORY);
                }
            }
        }
        return Optional.empty();
    }
}
