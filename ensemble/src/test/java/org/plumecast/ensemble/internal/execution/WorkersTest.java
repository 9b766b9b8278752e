package org.plumecast.ensemble.internal.execution;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.plumecast.ensemble.internal.analysis.Studies.assertSays;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BrokenBarrierException;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkEnv;
import org.apache.spark.TaskContext;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.plumecast.ensemble.internal.analysis.Formula;
import org.plumecast.ensemble.internal.analysis.InfrastructureFailure;
import org.plumecast.ensemble.internal.run.RunRequest;
import org.plumecast.ensemble.internal.run.RunResult;
import org.plumecast.simulator.internal.text.Refusal;

class WorkersTest {
    private static final Formula SQUARE = Formula.of(x -> {
        if (x[0] == 13) {
            throw new IllegalStateException("unlucky");
        }
        return x[0] * x[0];
    });

    private static final CyclicBarrier ALL_CORES = new CyclicBarrier(6);

    private static List<RunRequest> requests(int count) {
        return IntStream.range(0, count).mapToObj(i -> RunRequest.of(i)).toList();
    }

    @ParameterizedTest
    @ValueSource(strings = {"threads", "local[2]"})
    void everyRunArrivesOnceAndABugIsOnlyAFailedRun(String master) throws Exception {
        // A cluster's defaults for other work, with which a job of all the cores' tasks would be too large.
        Map<String, String> settings = master.equals("threads")
                ? Map.of()
                : Map.of(
                        "spark.serializer", "org.apache.spark.serializer.KryoSerializer",
                        "spark.default.parallelism", "1000",
                        "spark.driver.maxResultSize", "100k");
        try (Workers workers = Workers.of(master, settings, SQUARE)) {
            if (workers instanceof SparkWorkers spark) {
                spark.awaitStart();
            }
            RunResult[] results = new RunResult[5000];
            workers.run(requests(results.length), (result, i) -> {
                assertNull(results[i]);
                results[i] = result;
            });
            for (int i = 0; i < results.length; i++) {
                if (i != 13) {
                    assertEquals(i * i, ((RunResult.Finished) results[i]).outputs()[0]);
                }
            }
            assertEquals("internal error", ((RunResult.Failed) results[13]).cause());
        }
    }

    @Test
    void aLowParallelismLeavesNoCoreIdleAndARunOutOfMemoryStopsOnlyTheStudy() throws Exception {
        Formula greedy = Formula.of(x -> {
            if (x[0] == 3) {
                throw new OutOfMemoryError("Java heap space");
            }
            try {
                return ALL_CORES.await(60, TimeUnit.SECONDS);
            } catch (InterruptedException | BrokenBarrierException | TimeoutException e) {
                return Double.NaN;
            }
        });
        try (Workers workers = Workers.of("local[6]", Map.of("spark.default.parallelism", "1"), greedy)) {
            ((SparkWorkers) workers).awaitStart();
            workers.run(
                    IntStream.range(10, 16).mapToObj(i -> RunRequest.of(i)).toList(),
                    (result, i) -> assertInstanceOf(RunResult.Finished.class, result));
            InfrastructureFailure stoppage = assertThrows(
                    InfrastructureFailure.class,
                    () -> workers.run(List.of(RunRequest.of(3), RunRequest.of(3)), (result, i) -> {}));
            assertSays(List.of(stoppage.getMessage()), "ran out of memory");
        }
    }

    /** Each run tells whether it was a Spark task. The first must not be, and the last wait until they can be. */
    @Test
    void threadsMakeRunsWhileSparkStartsAndThenLeaveThemToIt() {
        Formula where = Formula.of(x -> {
            if (TaskContext.get() == null) {
                LockSupport.parkNanos(100_000_000);
            }
            return TaskContext.get() == null ? 0 : 1;
        });
        double[] inSpark = new double[5000];
        Arrays.fill(inSpark, -1);
        try (Workers workers = Workers.of("local[2]", Map.of(), where)) {
            workers.run(requests(inSpark.length), (result, i) -> {
                assertEquals(-1, inSpark[i]);
                inSpark[i] = ((RunResult.Finished) result).outputs()[0];
            });
        }
        assertEquals(0, inSpark[0]);
        assertEquals(1, inSpark[inSpark.length - 1]);
        assertTrue(Arrays.stream(inSpark).allMatch(each -> each >= 0));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"local|1", "local[12]|12", "local[3, 2]|3"})
    void theThreadsKeepToTheMastersCores(String url, int cores) {
        assertEquals(cores, new SparkMaster(url, Map.of()).embeddedCores());
    }

    @Test
    void aJobsResultsStayWithinSparksLimit() {
        for (int values : new int[] {1, 100, 24_000}) {
            JobSize size = JobSize.of(requests(1), values, 0, 1 << 20);
            assertTrue(8L * values * size.runsPerTask() * size.tasks() <= 1 << 19, size.toString());
        }
        assertEquals(new JobSize(64, 1285), JobSize.of(requests(1), 1, 0, 0));
    }

    @Test
    void saysAtOnceThatSparkHasNowhereToWrite(@TempDir Path folder) throws IOException {
        String blocked =
                Files.createFile(folder.resolve("file")).resolve("below").toString();
        try (Workers workers = Workers.of("local[2]", Map.of("spark.local.dir", blocked), SQUARE)) {
            InfrastructureFailure stoppage =
                    assertThrows(InfrastructureFailure.class, () -> workers.run(requests(2), (result, i) -> {}));
            assertSays(List.of(stoppage.getMessage()), blocked + " cannot be written");
        }
    }

    @ParameterizedTest
    @CsvSource({
        "org.apache.spark.storage.DiskBlockManager, temporary files",
        "org.apache.spark.util.SparkUncaughtExceptionHandler, memory",
        "org.plumecast.app.internal.cli.Main, no cause"
    })
    void tellsSparksOwnExitFromAnyOther(String caller, String words) {
        StackTraceElement[] stack = {
            new StackTraceElement("java.lang.System", "exit", null, 0), new StackTraceElement(caller, "run", null, 0)
        };
        assertSays(
                List.of(SparkExit.causeAmong(Map.of(Thread.currentThread(), stack))
                        .orElse("no cause")),
                words);
    }

    @ParameterizedTest
    @CsvSource({"spark.default.parallelism, 0x", "spark.executor.memory, lots", "spark.network.timeout, soon"})
    void refusesASettingThatSparkWouldNotTake(String key, String value) {
        Refusal refusal = assertThrows(Refusal.class, () -> Workers.of("local", Map.of(key, value), SQUARE));
        assertSays(List.of(refusal.reason()), "--conf " + key + ": ");
    }

    @Test
    void oneRunNeedsNoSpark() {
        List<Boolean> started = new ArrayList<>();
        try (Workers workers = Workers.of("local[2]", Map.of(), SQUARE)) {
            workers.run(requests(1), (result, i) -> started.add(SparkEnv.get() != null));
        }
        assertEquals(List.of(false), started);
    }

    @Test
    void shortRunsAreGroupedInTasksThatShrinkTowardsTheEnd() {
        Backlog backlog = new Backlog(1000, 2000);
        assertArrayEquals(new int[] {0}, backlog.take(Double.POSITIVE_INFINITY, 2));
        assertArrayEquals(new int[] {1}, backlog.take(30, 2));
        List<Integer> sizes = new ArrayList<>();
        while (!backlog.isEmpty()) {
            sizes.add(backlog.take(0.01, 2).length);
        }
        assertEquals(100, sizes.get(0));
        assertEquals(5, sizes.get(sizes.size() - 2));
        assertEquals(998, sizes.stream().mapToInt(size -> size).sum());
    }

    @Test
    void aTaskThatProvesSlowHandsBackTheRest() {
        Formula slow = Formula.of(x -> {
            long end = System.nanoTime() + (x[0] == 1 ? 1_600_000_000L : 0);
            while (System.nanoTime() < end) {
                LockSupport.parkNanos(end - System.nanoTime());
            }
            return 0;
        });
        Backlog backlog = new Backlog(100, 2000);
        int[] task = backlog.take(0.2, 1);
        SparkTask.Done done = SparkTask.run(slow, requests(task.length).toArray(RunRequest[]::new));
        backlog.giveBack(task, done.results().size());
        assertArrayEquals(new int[] {2, 3, 4, 5, 6}, backlog.take(0.2, 1));
    }

    @ParameterizedTest
    @CsvSource({
        "local[*],true",
        "spark://127.0.0.1:7077,true",
        "spark://localhost:7077,true",
        "spark://head.example:7077,false",
        "spark://127.example:7077,false",
        "yarn,false"
    })
    void theDriverIsOnLoopbackOnlyWhereTheExecutorsAre(String url, boolean loopback) {
        SparkConf conf = new SparkMaster(url, Map.of("spark.executor.memory", "3g")).conf();
        assertEquals(loopback, conf.contains("spark.driver.bindAddress"));
        assertEquals(loopback, conf.contains("spark.driver.host"));
        assertEquals("false", conf.get("spark.ui.enabled"));
        assertEquals("3g", conf.get("spark.executor.memory"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"thread", "local[0]", "local[", "spark://head", "spark://head:99999", ""})
    void refusesWhatIsNoMaster(String master) {
        assertThrows(Refusal.class, () -> Workers.of(master, Map.of(), SQUARE));
    }

    @Test
    void refusesSettingsThatWouldBeIgnored() {
        assertThrows(Refusal.class, () -> Workers.of("threads", Map.of("spark.executor.memory", "1g"), SQUARE));
        assertThrows(Refusal.class, () -> Workers.of("local", Map.of("executor.memory", "1g"), SQUARE));
    }

    @Test
    void saysAtOnceThatNoMasterListens() throws IOException {
        // A socket that is bound and not listening keeps the port ours.
        try (Socket reserved = new Socket()) {
            reserved.bind(new InetSocketAddress("127.0.0.1", 0));
            try (Workers workers = Workers.of("spark://127.0.0.1:" + reserved.getLocalPort(), Map.of(), SQUARE)) {
                InfrastructureFailure stoppage =
                        assertThrows(InfrastructureFailure.class, () -> workers.run(requests(2), (result, i) -> {}));
                assertSays(List.of(stoppage.getMessage()), "no master answers at 127.0.0.1");
            }
        }
    }
}
