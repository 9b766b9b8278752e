package org.plumecast.ensemble.internal.execution;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.jspecify.annotations.Nullable;
import org.plumecast.ensemble.internal.analysis.Stoppage;
import org.plumecast.ensemble.internal.run.ForwardModel;
import org.plumecast.ensemble.internal.run.RunRequest;
import org.plumecast.ensemble.internal.run.RunResult;
import scala.concurrent.ExecutionContext;
import scala.jdk.javaapi.CollectionConverters;
import scala.runtime.BoxedUnit;

/**
 * Runs as Spark tasks. The model is broadcast once. A batch is a stream of small overlapping jobs, so that each task is
 * sized from the speed of those before it, and its results come back as soon as it ends.
 */
final class SparkWorkers implements Workers {
    /** More tasks are sent when fewer than this many for each core are running or queued. */
    private static final int LOW_WATER = 2;

    private static final int HIGH_WATER = 4;

    private record Session(JavaSparkContext spark, SparkTask task) {}

    private sealed interface Event {}

    private record Arrived(int[] indices, SparkTask.Done done) implements Event {}

    private record Lost(Throwable cause) implements Event {}

    private final ForwardModel model;
    private final SparkMaster master;
    private @Nullable FutureTask<Session> starting;
    private double secondsPerRun = Double.POSITIVE_INFINITY;

    SparkWorkers(ForwardModel model, SparkMaster master) {
        this.model = model;
        this.master = master;
    }

    @Override
    public void warmUp() {
        session();
    }

    private FutureTask<Session> session() {
        if (starting == null) {
            starting = new FutureTask<>(this::start);
            Thread thread = new Thread(starting, "plumecast-spark-start");
            thread.setDaemon(true);
            thread.start();
        }
        return starting;
    }

    private Session start() throws IOException {
        QuietLog.install();
        master.requireListening();
        SparkConf conf = master.conf();
        SparkMaster.requireScratchSpace(conf);
        List<Path> jars = master.embedded() ? List.of() : ShippedCode.jars(model);
        JavaSparkContext spark = new JavaSparkContext(conf);
        try {
            jars.forEach(jar -> spark.addJar(jar.toUri().toString()));
            return new Session(spark, new SparkTask(spark.broadcast(model)));
        } catch (RuntimeException e) {
            spark.close();
            throw e;
        }
    }

    @Override
    public void run(List<RunRequest> requests, ObjIntConsumer<RunResult> arrivals) {
        if (requests.size() == 1) {
            arrivals.accept(Attempt.of(model, requests.get(0)), 0);
            return;
        }
        try {
            dispatch(session().get(), requests, arrivals);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new Stoppage("The study was interrupted", e);
        } catch (ExecutionException e) {
            throw stoppage("could not start", Objects.requireNonNullElse(e.getCause(), e));
        }
    }

    private void dispatch(Session session, List<RunRequest> requests, ObjIntConsumer<RunResult> arrivals)
            throws InterruptedException {
        JobSize size = JobSize.of(
                requests,
                model.outputs().size(),
                session.spark().sc().conf().getSizeAsBytes("spark.driver.maxResultSize", "1g"));
        Backlog backlog = new Backlog(requests.size(), size.runsPerTask());
        BlockingQueue<Event> events = new LinkedBlockingQueue<>();
        int inFlight = 0;
        while (inFlight > 0 || !backlog.isEmpty()) {
            try {
                int cores = session.spark().defaultParallelism();
                if (inFlight < LOW_WATER * cores && !backlog.isEmpty()) {
                    List<int[]> tasks = new ArrayList<>();
                    for (; inFlight < HIGH_WATER * cores && !backlog.isEmpty(); inFlight++) {
                        tasks.add(backlog.take(secondsPerRun, cores));
                    }
                    for (int from = 0; from < tasks.size(); from += size.tasks()) {
                        int to = Math.min(tasks.size(), from + size.tasks());
                        submit(session, tasks.subList(from, to), requests, events);
                    }
                }
            } catch (IllegalStateException | IllegalArgumentException stopped) {
                throw stoppage("stopped", stopped);
            }
            // The wait is short, so that executors that have just joined get work.
            Event event = events.poll(1, TimeUnit.SECONDS);
            if (event instanceof Lost lost) {
                throw stoppage("stopped", lost.cause());
            }
            if (event instanceof Arrived arrived) {
                inFlight--;
                List<RunResult> results = arrived.done().results();
                double pace = arrived.done().seconds() / results.size();
                secondsPerRun = Double.isFinite(secondsPerRun) ? (secondsPerRun + pace) / 2 : pace;
                backlog.giveBack(arrived.indices(), results.size());
                for (int i = 0; i < results.size(); i++) {
                    arrivals.accept(results.get(i), arrived.indices()[i]);
                }
            }
        }
    }

    private static void submit(
            Session session, List<int[]> tasks, List<RunRequest> requests, BlockingQueue<Event> events) {
        List<RunRequest[]> groups = tasks.stream()
                .map(task -> Arrays.stream(task).mapToObj(requests::get).toArray(RunRequest[]::new))
                .toList();
        List<Object> partitions =
                IntStream.range(0, tasks.size()).<Object>mapToObj(i -> i).toList();
        session.spark()
                .sc()
                .submitJob(
                        session.spark().parallelize(groups, groups.size()).rdd(),
                        session.task(),
                        CollectionConverters.asScala(partitions).toSeq(),
                        (partition, done) -> {
                            events.add(new Arrived(tasks.get((Integer) partition), done));
                            return BoxedUnit.UNIT;
                        },
                        () -> BoxedUnit.UNIT)
                .onComplete(
                        job -> job.isFailure()
                                && events.add(new Lost(job.failed().get())),
                        ExecutionContext.global());
    }

    private Stoppage stoppage(String what, Throwable cause) {
        String detail = Objects.requireNonNullElse(cause.getMessage(), cause.toString());
        if (cause instanceof OutOfMemoryError || detail.matches("(?s).*(OutOfMemoryError|exited with code 52).*")) {
            return new Stoppage("The runs on " + master.url() + " ran out of memory; " + MORE_MEMORY, cause);
        }
        if (detail.contains("INVALID_DRIVER_MEMORY")) {
            return new Stoppage(
                    "Spark needs a heap of 512 MB; allow more, as in JAVA_OPTS=-Xmx1g, or use --master threads", cause);
        }
        String firstLine = detail.lines().findFirst().orElse("").replaceAll("[.\\s]+$", "");
        return new Stoppage("Spark on " + master.url() + " " + what + ": " + firstLine, cause);
    }

    @Override
    public void close() {
        if (starting == null) {
            return;
        }
        try {
            starting.get().spark().close();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } catch (ExecutionException e) {
            // It never started. A batch that needed it has said why.
        }
    }
}
