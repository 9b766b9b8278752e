package org.plumecast.app.process;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.jar.Attributes;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.plumecast.app.InvalidStudyException;
import org.plumecast.app.Study;
import org.plumecast.app.internal.cli.Main;
import org.plumecast.ensemble.internal.analysis.Table;
import org.plumecast.ensemble.internal.store.StudyFolder;
import org.plumecast.ensemble.internal.store.Summaries;
import org.plumecast.ensemble.internal.store.TableReader;
import org.plumecast.simulator.internal.text.BadInput;

/** One study with every method, in real processes. Wherever it runs and however it is broken off, the results are the same. */
@DisabledOnOs(value = OS.WINDOWS, disabledReason = "it uses signals, symbolic links and a shell")
class NothingLostTest {
    private static final List<String> TIMINGS = List.of("seconds", "reused_runs");

    @TempDir
    static Path folder;

    private static Path study;
    private static Path unbroken;

    @BeforeAll
    static void runUnbrokenOnThreads() throws Exception {
        study = Program.resource("every-method.yaml", folder);
        Files.copy(Path.of("../samples/sorbing-pulse/1-pulse.dat"), folder.resolve("pulse.dat"));
        // Synthetic values, of the size that the deck gives.
        Files.writeString(
                folder.resolve("well.csv"),
                "output,time,value\nwell,15,<3\nwell,30,9\nwell,45,19\nwell,60,16\nwell,75,5\n");
        unbroken = folder.resolve("unbroken");
        runHere(unbroken);
    }

    /** A run that nothing is done to needs no process of its own, whose start would take longer than the study. */
    private static void runHere(Path out) throws IOException, InvalidStudyException {
        assertEquals(Map.of(), Study.load(study).withMaster("threads").run(out).failures());
    }

    private static List<Path> files(Path out, String suffix) throws IOException {
        try (Stream<Path> tree = Files.walk(out)) {
            return tree.filter(file -> file.toString().endsWith(suffix))
                    .map(out::relativize)
                    .sorted()
                    .toList();
        }
    }

    /** Doubles in lists and in JSON are compared by their bits. */
    private static void assertSameResults(Path out) throws IOException {
        assertEquals(files(unbroken, ".parquet"), files(out, ".parquet"));
        for (Path table : files(unbroken, ".parquet")) {
            assertEquals(untimed(unbroken.resolve(table)), untimed(out.resolve(table)), table.toString());
        }
        for (Path summary : files(unbroken, Summaries.FILE)) {
            assertEquals(
                    ((ObjectNode) Summaries.read(unbroken.resolve(summary))).remove(TIMINGS),
                    ((ObjectNode) Summaries.read(out.resolve(summary))).remove(TIMINGS));
        }
    }

    private static List<List<Object>> untimed(Path file) {
        Table table = TableReader.read(file);
        int[] kept = IntStream.range(0, table.columns().size())
                .filter(i -> !TIMINGS.contains(table.columns().get(i).name()))
                .toArray();
        return table.rows().stream()
                .map(row -> Arrays.stream(kept).mapToObj(row::get).toList())
                .toList();
    }

    private static long storedBytes(Path out) {
        File[] files = out.resolve(".plumecast/runs").toFile().listFiles();
        return files == null ? 0 : Arrays.stream(files).mapToLong(File::length).sum();
    }

    private static void resume(Path out) throws Exception {
        runHere(out);
        assertSameResults(out);
        assertEquals(storedBytes(unbroken), storedBytes(out), "no stored run is made twice");
        assertTrue(Summaries.read(out.resolve("prior/summary.json"))
                        .get("reused_runs")
                        .asInt()
                > 0);
    }

    @Test
    void embeddedSparkIsSilentAndChangesNothing() throws Exception {
        Path out = folder.resolve("embedded");
        try (Program program = Program.run(study, out, "local[2]")) {
            String printed = program.finish(0);
            assertFalse(printed.matches("(?s).*(spark:|INFO|WARN|ERROR|log4j|SLF4J).*"), printed);
        }
        assertSameResults(out);
    }

    @Test
    void aClusterSurvivesTheDeathOfAnExecutor() throws Exception {
        Path out = folder.resolve("cluster");
        try (Cluster cluster = new Cluster(folder.resolve("spark"))) {
            cluster.start();
            String[] options = {
                "--conf", "spark.executor.cores=1",
                "--conf", "spark.executor.memory=512m",
                "--conf", "spark.executor.extraJavaOptions=" + String.join(" ", Program.SHORT_LIVED)
            };
            try (Program driver = Program.run(study, out, cluster.url(), options)) {
                driver.await(() -> storedBytes(out) > storedBytes(unbroken) / 50
                        && !cluster.busyExecutors().isEmpty());
                cluster.busyExecutors().get(0).destroyForcibly();
                String printed = driver.finish(0);
                assertTrue(printed.contains("spark: Lost executor"), printed);
            }
        }
        assertSameResults(out);
    }

    @Test
    void sparkSubmitChoosesTheMasterAndChangesNothing() throws Exception {
        Path out = folder.resolve("submitted");
        try (Cluster spark = new Cluster(folder.resolve("submitter"));
                Program submit = spark.launch(
                        Program.logOf(out),
                        "org.apache.spark.deploy.SparkSubmit",
                        "--master",
                        "local[1]",
                        applicationJar().toString(),
                        "run",
                        study.toString(),
                        "--out",
                        out.toString())) {
            submit.finish(0);
        }
        assertEquals(
                "local[1]",
                Summaries.read(out.resolve("manifest.json")).get("master").asText());
        assertSameResults(out);
    }

    /** Like the archive's plumecast.jar, it names the main class and every library. */
    private static Path applicationJar() throws IOException {
        Manifest manifest = new Manifest();
        Attributes attributes = manifest.getMainAttributes();
        attributes.put(Attributes.Name.MANIFEST_VERSION, "1.0");
        attributes.put(Attributes.Name.MAIN_CLASS, Main.class.getName());
        attributes.put(
                Attributes.Name.CLASS_PATH,
                Program.classPath().stream()
                        .map(path -> path.toUri().toString())
                        .collect(Collectors.joining(" ")));
        Path jar = folder.resolve("plumecast.jar");
        try (OutputStream file = Files.newOutputStream(jar)) {
            new JarOutputStream(file, manifest).finish();
        }
        return jar;
    }

    @Test
    void resumesAfterBeingKilledAgainAndAgain() throws Exception {
        Path out = folder.resolve("killed");
        for (double share : new double[] {0.05, 0.45, 0.7}) {
            try (Program program = Program.run(study, out, "threads")) {
                program.await(() -> storedBytes(out) > share * storedBytes(unbroken));
            }
            assertFalse(Files.exists(out.resolve("report.html")));
        }
        resume(out);
    }

    @Test
    void resumesAfterAFullDiskAndAfterASignalToStop() throws Exception {
        Path out = folder.resolve("stopped");
        // A limit on the size of files fails a write as a full disk does.
        List<String> limited = new ArrayList<>(List.of("sh", "-c", "ulimit -f 12 && exec \"$@\"", "sh"));
        limited.addAll(Program.command(Program.SHORT_LIVED, study, out, "threads"));
        try (Program program = new Program(limited, Map.of(), Program.logOf(out))) {
            assertEndsWith(program.finish(3), "Cannot write to " + out);
        }
        long before = storedBytes(out);
        try (Program program = Program.run(study, out, "local[2]")) {
            program.await(() -> storedBytes(out) > before + 1000);
            BadInput taken = assertThrows(BadInput.class, () -> StudyFolder.open(out, true));
            assertTrue(taken.getMessage().contains("another study is writing"));
            program.handle().destroy();
            assertEndsWith(program.finish(143), "Interrupted");
        }
        resume(out);
    }

    private static void assertEndsWith(String printed, String start) {
        String last = printed.lines().reduce((earlier, later) -> later).orElseThrow();
        assertTrue(
                last.contains(start) && last.endsWith("the same command resumes.") && !printed.contains("Exception"),
                printed);
    }

    @Test
    void duckDbReadsEveryTableAsWeDo() throws IOException, SQLException {
        Properties offline = new Properties();
        offline.setProperty("autoinstall_known_extensions", "false");
        offline.setProperty("autoload_known_extensions", "false");
        try (Connection duck = DriverManager.getConnection("jdbc:duckdb:", offline)) {
            List<Path> tables = files(unbroken, ".parquet");
            assertEquals(
                    11,
                    tables.stream()
                            .filter(table -> table.endsWith("runs.parquet"))
                            .count());
            for (Path table : tables) {
                Path file = unbroken.resolve(table);
                assertEquals(
                        TableReader.read(file).rows(),
                        query(duck, "SELECT * FROM read_parquet(?)", file),
                        table.toString());
                assertEquals(
                        List.of(List.of("1")),
                        query(
                                duck,
                                "SELECT decode(value) FROM parquet_kv_metadata(?) WHERE decode(key) = 'plumecast.format_version'",
                                file));
            }
            String band =
                    "SELECT quantile_cont(value, 0.95), stddev_samp(value) FROM read_parquet(?) WHERE output = 'well' AND time = 90 * 86400";
            List<Object> theirs =
                    query(duck, band, unbroken.resolve("prior/outputs.parquet")).get(0);
            JsonNode ours =
                    Summaries.read(unbroken.resolve("prior/summary.json")).at("/outputs/well/5");
            assertEquals((Double) theirs.get(0), ours.get("p95").asDouble(), 1e-9);
            assertEquals((Double) theirs.get(1), ours.get("sd").asDouble(), 1e-9);
        }
    }

    private static List<List<Object>> query(Connection duck, String sql, Path file) throws SQLException {
        try (PreparedStatement statement = duck.prepareStatement(sql)) {
            statement.setString(1, file.toString());
            ResultSet result = statement.executeQuery();
            List<List<Object>> rows = new ArrayList<>();
            while (result.next()) {
                List<Object> row = new ArrayList<>();
                while (row.size() < result.getMetaData().getColumnCount()) {
                    row.add(result.getObject(row.size() + 1));
                }
                rows.add(row);
            }
            return rows;
        }
    }
}
