package org.plumecast.ensemble.internal.execution;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.UnknownHostException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.apache.spark.SparkConf;
import org.apache.spark.serializer.JavaSerializer;
import org.apache.spark.util.Utils;
import org.plumecast.simulator.internal.text.Refusal;

/** A Spark master URL with the user's settings, and our defaults for it. */
record SparkMaster(String url, Map<String, String> settings) {
    private static final String STANDALONE = "spark://";
    private static final String LOOPBACK = "127.0.0.1";
    private static final String ADDRESS = "(\\[[\\p{XDigit}:]+]|[\\p{Alnum}][\\p{Alnum}.-]*):\\d{1,5}";
    private static final Pattern KNOWN = Pattern.compile("local(\\[(\\*|[1-9]\\d{0,4})(\\s*,\\s*\\d+)?])?"
            + "|local-cluster\\[.+]|yarn|(?!spark:)\\w+://.+|" + STANDALONE + ADDRESS + "(," + ADDRESS + ")*");
    private static final Pattern LOOPBACK_ADDRESS = Pattern.compile("(localhost|127(\\.\\d+){3}|\\[::1]):\\d+");
    private static final int MOST_PORT = 65_535;
    private static final int CONNECT_MILLISECONDS = 10_000;

    SparkMaster {
        Refusal.unless(
                KNOWN.matcher(url).matches(),
                "\"" + url + "\" is not a master; use threads, local[*], local[N], spark://HOST:PORT or another Spark"
                        + " master URL");
        for (String address : addresses(url)) {
            Refusal.unless(port(address) <= MOST_PORT, "the port of " + address + " is above " + MOST_PORT);
        }
        for (String key : settings.keySet()) {
            Refusal.unless(key.startsWith("spark."), "--conf " + key + ": Spark's options begin with \"spark.\"");
            Refusal.unless(!key.equals("spark.master"), "--conf spark.master: give the master with --master");
        }
        settings = Map.copyOf(settings);
    }

    /** @throws Refusal where Spark would not take the value of a setting */
    SparkMaster checked() {
        if (!settings.isEmpty()) {
            if (onLoopback()) {
                allowForUnknownHostName();
            }
            SparkSettings.check(settings);
        }
        return this;
    }

    /** Whether the runs are made in this process. */
    boolean embedded() {
        return url.equals("local") || url.startsWith("local[");
    }

    /** How many runs an embedded master makes at once. */
    int embeddedCores() {
        String cores = url.replaceAll("local\\[?|[\\s,\\]].*", "");
        return cores.equals("*")
                ? Runtime.getRuntime().availableProcessors()
                : cores.isEmpty() ? 1 : Integer.parseInt(cores);
    }

    /** Whether every executor is on this machine. Others must be able to reach the driver. */
    boolean onLoopback() {
        return url.startsWith("local")
                || (!addresses(url).isEmpty() && addresses(url).stream().allMatch(LOOPBACK_ADDRESS.asMatchPredicate()));
    }

    private static int port(String address) {
        return Integer.parseInt(address.substring(address.lastIndexOf(':') + 1));
    }

    private static List<String> addresses(String url) {
        return url.startsWith(STANDALONE)
                ? List.of(url.substring(STANDALONE.length()).split(","))
                : List.of();
    }

    /** The user's settings, then those of {@code spark-submit}, then ours. Two that are meant for other work are not used. */
    SparkConf conf() {
        if (onLoopback()) {
            allowForUnknownHostName();
        }
        SparkConf conf = new SparkConf().setMaster(url);
        settings.forEach(conf::set);
        // Kryo needs Java's modules opened and cannot make records, and a run's few numbers would gain nothing by it.
        conf.set("spark.serializer", JavaSerializer.class.getName());
        // Without it, Spark's default parallelism is the number of cores that it has.
        conf.remove("spark.default.parallelism");
        if (embedded()) {
            // The executor is this process, and would end it.
            conf.setIfMissing("spark.executor.killOnFatalError.depth", "0");
        }
        conf.setIfMissing("spark.app.name", "Plumecast");
        conf.setIfMissing("spark.ui.enabled", "false");
        conf.setIfMissing("spark.ui.showConsoleProgress", "false");
        // A study is many small jobs, whose history would fill the driver's heap.
        conf.setIfMissing("spark.ui.retainedJobs", "100");
        conf.setIfMissing("spark.ui.retainedStages", "100");
        if (onLoopback() && !conf.contains("spark.driver.host")) {
            conf.set("spark.driver.host", LOOPBACK);
            conf.setIfMissing("spark.driver.bindAddress", LOOPBACK);
        }
        return conf;
    }

    /** Spark looks up the machine's name even to use loopback, and many containers have none that resolves. */
    private static void allowForUnknownHostName() {
        try {
            InetAddress.getLocalHost();
        } catch (UnknownHostException e) {
            Utils.setCustomHostname(LOOPBACK);
        }
    }

    /** Spark would end the process. */
    static void requireScratchSpace(SparkConf conf) throws IOException {
        String[] folders = Utils.getConfiguredLocalDirs(conf);
        for (String folder : folders) {
            try {
                Files.delete(Files.createTempDirectory(Files.createDirectories(Path.of(folder)), "plumecast-"));
                return;
            } catch (IOException | InvalidPathException unusable) {
                // One that can be written is enough.
            }
        }
        throw new IOException("its temporary folder " + String.join(", ", folders)
                + " cannot be written; name another with --conf spark.local.dir=FOLDER, or use --master threads");
    }

    /** Fails at once where no standalone master listens. Spark itself would retry for a minute. */
    void requireListening() throws IOException {
        IOException failure = null;
        for (String address : addresses(url)) {
            String host = address.substring(0, address.lastIndexOf(':'));
            try (Socket socket = new Socket()) {
                socket.connect(new InetSocketAddress(host, port(address)), CONNECT_MILLISECONDS);
                return;
            } catch (IOException e) {
                failure = new IOException("no master answers at " + address + " (" + e.getMessage() + ")");
            }
        }
        if (failure != null) {
            throw failure;
        }
    }
}
