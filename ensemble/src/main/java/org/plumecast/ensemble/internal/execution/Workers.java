package org.plumecast.ensemble.internal.execution;

import java.util.List;
import java.util.Map;
import java.util.function.ObjIntConsumer;
import org.plumecast.ensemble.internal.run.ForwardModel;
import org.plumecast.ensemble.internal.run.RunRequest;
import org.plumecast.ensemble.internal.run.RunResult;
import org.plumecast.simulator.internal.text.Refusal;

/** Makes a model's runs in parallel. Nothing is started until it is needed. */
public interface Workers extends AutoCloseable {
    /** The master that means no Spark. */
    String THREADS = "threads";

    /** What to do where the runs that are made at once do not fit in the heap. */
    String MORE_MEMORY = "allow more, as in JAVA_OPTS=-Xmx8g or on a cluster --conf spark.executor.memory=8g, or use"
            + " fewer cores, as in --master local[2]";

    /** Embedded Spark on every core; under {@code spark-submit}, the master that it was given. */
    static String defaultMaster() {
        return System.getProperty("spark.master", "local[*]");
    }

    /**
     * @param master {@value #THREADS}, or any Spark master URL
     * @param conf Spark's settings
     * @throws Refusal where the master is no such thing, or the settings cannot apply
     */
    static Workers of(String master, Map<String, String> conf, ForwardModel model) {
        if (master.equals(THREADS)) {
            Refusal.unless(conf.isEmpty(), "--conf sets Spark's options, and --master threads uses no Spark");
            return new ThreadWorkers(model, Runtime.getRuntime().availableProcessors());
        }
        return new SparkWorkers(model, new SparkMaster(master, conf).checked());
    }

    /** Begins a slow start in the background, and returns at once. */
    void warmUp();

    /**
     * Hands each result, with its request's index, to the consumer as it arrives: in any order, on the calling thread.
     *
     * @throws Stoppage where the workers cannot be started, or are lost
     */
    void run(List<RunRequest> requests, ObjIntConsumer<RunResult> arrivals);

    @Override
    void close();
}
