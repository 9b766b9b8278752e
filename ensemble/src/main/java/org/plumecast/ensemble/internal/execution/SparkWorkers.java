package org.plumecast.ensemble.internal.execution;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.FutureTask;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.plumecast.ensemble.internal.analysis.InfrastructureFailure;
import org.plumecast.ensemble.internal.run.ForwardModel;
import org.plumecast.ensemble.internal.run.MapLayout;
import org.plumecast.ensemble.internal.run.RunRequest;
import org.plumecast.ensemble.internal.run.RunResult;
import scala.concurrent.ExecutionContext;
import scala.jdk.javaapi.CollectionConverters;
import scala.runtime.BoxedUnit;

/**
 * Runs as Spark tasks. The model is broadcast once. A batch is a stream of small overlapping jobs, so that each task is
 * sized from the speed of those before it, and its results come back as soon as it ends. While embedded
 * Spark starts, plain threads take the same tasks.
 */
final class SparkWorkers implements Workers {
    /** More tasks are sent when fewer than this many for each core are running or queued. */
    private static final int LOW_WATER = 2;

    private static final int HIGH_WATER = 4;
    /** Spark's own least, of the part of the heap that Java can fill. */
    private static final long LEAST_HEAP = 450 << 20;

    private record Session(JavaSparkContext spark, SparkTask task) {}

    private sealed interface Event {}

    private record Arrived(int[] indices, SparkTask.Done done, boolean fromSpark) implements Event {}

    private record Lost(Throwable cause) implements Event {}

    private final ForwardModel model;
    private final SparkMaster master;
    /** The quick checks of the machine and the master, which give the settings. */
    private final FutureTask<SparkConf> checking = new FutureTask<>(this::check);

    private final FutureTask<Session> starting = new FutureTask<>(this::start);
    private final ExecutorService standIns = Executors.newCachedThreadPool(work -> daemon(work, "plumecast-run"));
    private boolean warm;
    private double secondsPerRun = Double.POSITIVE_INFINITY;

    SparkWorkers(ForwardModel model, SparkMaster master) {
        this.model = model;
        this.master = master;
    }

    @Override
    public void warmUp() {
        if (!warm) {
            warm = true;
            daemon(
                            () -> {
                                checking.run();
                                starting.run();
                            },
                            "plumecast-spark-start")
                    .start();
        }
    }

    private static Thread daemon(Runnable work, String name) {
        Thread thread = new Thread(work, name);
        thread.setDaemon(true);
        return thread;
    }

    /** Returns once Spark takes the tasks. */
    void awaitStart() throws InterruptedException, ExecutionException {
        warmUp();
        starting.get();
    }

    private SparkConf check() throws IOException {
        QuietLog.install();
        master.requireListening();
        SparkConf conf = master.conf();
        SparkMaster.requireScratchSpace(conf);
        if (Runtime.getRuntime().maxMemory() < LEAST_HEAP && !conf.contains("spark.testing.memory")) {
            throw new IOException(
                    "it needs a heap of 512 MB; allow more memory, as in JAVA_OPTS=-Xmx1g, or use --master threads");
        }
        return conf;
    }

    private Session start() throws IOException, InterruptedException, ExecutionException {
        SparkConf conf = checking.get();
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
            arrivals.accept(GuardedRun.of(model, requests.get(0)), 0);
            return;
        }
        try {
            warmUp();
            new Dispatch(requests, checking.get()).run(arrivals);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InfrastructureFailure("The study was interrupted", e);
        } catch (ExecutionException e) {
            throw stoppage("could not start", Objects.requireNonNullElse(e.getCause(), e));
        }
    }

    /** One batch on its way. */
    private final class Dispatch {
        private final List<RunRequest> requests;
        private final JobSize size;
        private final Backlog backlog;
        private final BlockingQueue<Event> events = new LinkedBlockingQueue<>();
        private int inSpark;
        private int inThreads;

        Dispatch(List<RunRequest> requests, SparkConf conf) {
            this.requests = requests;
            size = JobSize.of(
                    requests,
                    model.outputs().size(),
                    MapLayout.size(model.outputs().maps()),
                    conf.getSizeAsBytes("spark.driver.maxResultSize", "1g"));
            backlog = new Backlog(requests.size(), size.runsPerTask());
        }

        void run(ObjIntConsumer<RunResult> arrivals) throws InterruptedException, ExecutionException {
            while (inSpark + inThreads > 0 || !backlog.isEmpty()) {
                // A master of one core has none to spare while Spark starts.
                if (master.embedded() && master.embeddedCores() > 1 && !starting.isDone()) {
                    feedThreads();
                } else {
                    feedSpark(starting.get());
                }
                // The wait is short, so that executors that have just joined get work.
                Event event = events.poll(1, TimeUnit.SECONDS);
                if (event instanceof Lost lost) {
                    throw stoppage("stopped", lost.cause());
                }
                if (event instanceof Arrived arrived) {
                    receive(arrived, arrivals);
                }
            }
        }

        private void receive(Arrived arrived, ObjIntConsumer<RunResult> arrivals) {
            inSpark -= arrived.fromSpark() ? 1 : 0;
            inThreads -= arrived.fromSpark() ? 0 : 1;
            List<RunResult> results = arrived.done().results();
            double pace = arrived.done().seconds() / results.size();
            secondsPerRun = Double.isFinite(secondsPerRun) ? (secondsPerRun + pace) / 2 : pace;
            backlog.giveBack(arrived.indices(), results.size());
            for (int i = 0; i < results.size(); i++) {
                arrivals.accept(results.get(i), arrived.indices()[i]);
            }
        }

        private void feedThreads() {
            int cores = master.embeddedCores();
            for (; inThreads < cores && !backlog.isEmpty(); inThreads++) {
                int[] task = backlog.take(secondsPerRun, cores);
                standIns.execute(() -> {
                    try {
                        events.add(new Arrived(task, SparkTask.run(model, group(task)), false));
                    } catch (Error e) {
                        events.add(new Lost(e));
                    }
                });
            }
        }

        /** The threads that are still at work keep their cores, so that no more runs than cores are in the heap. */
        private void feedSpark(Session session) {
            try {
                int cores = session.spark().defaultParallelism();
                int most = inThreads > 0 ? cores - inThreads : HIGH_WATER * cores;
                if (inSpark < LOW_WATER * cores) {
                    while (inSpark < most && !backlog.isEmpty()) {
                        List<int[]> tasks = new ArrayList<>();
                        for (; inSpark < most && tasks.size() < size.tasks() && !backlog.isEmpty(); inSpark++) {
                            tasks.add(backlog.take(secondsPerRun, cores));
                        }
                        submit(session, tasks);
                    }
                }
            } catch (IllegalStateException | IllegalArgumentException stopped) {
                throw stoppage("stopped", stopped);
            }
        }

        private RunRequest[] group(int[] task) {
            return Arrays.stream(task).mapToObj(requests::get).toArray(RunRequest[]::new);
        }

        private void submit(Session session, List<int[]> tasks) {
            List<RunRequest[]> groups = tasks.stream().map(this::group).toList();
            List<Object> partitions =
                    IntStream.range(0, tasks.size()).<Object>mapToObj(i -> i).toList();
            session.spark()
                    .sc()
                    .submitJob(
                            session.spark().parallelize(groups, groups.size()).rdd(),
                            session.task(),
                            CollectionConverters.asScala(partitions).toSeq(),
                            (partition, done) -> {
                                events.add(new Arrived(tasks.get((Integer) partition), done, true));
                                return BoxedUnit.UNIT;
                            },
                            () -> BoxedUnit.UNIT)
                    .onComplete(
                            job -> job.isFailure()
                                    && events.add(new Lost(job.failed().get())),
                            ExecutionContext.global());
        }
    }

    private InfrastructureFailure stoppage(String what, Throwable cause) {
        String detail = Objects.requireNonNullElse(cause.getMessage(), cause.toString());
        if (cause instanceof OutOfMemoryError || detail.matches("(?s).*(OutOfMemoryError|exited with code 52).*")) {
            return new InfrastructureFailure(
                    "The runs on " + master.url() + " ran out of memory; " + MORE_MEMORY, cause);
        }
        String firstLine = detail.lines().findFirst().orElse("").replaceAll("[.\\s]+$", "");
        return new InfrastructureFailure("Spark on " + master.url() + " " + what + ": " + firstLine, cause);
    }

    @Override
    public void close() {
        standIns.shutdownNow();
        if (!warm) {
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
