package org.plumecast.app;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.plumecast.app.internal.job.StudyJob;
import org.plumecast.app.internal.job.StudyListener;
import org.plumecast.app.internal.job.StudyOptions;
import org.plumecast.app.internal.study.Plan;
import org.plumecast.app.internal.study.StudyReader;
import org.plumecast.ensemble.internal.analysis.InfrastructureFailure;
import org.plumecast.ensemble.internal.execution.Workers;
import org.plumecast.simulator.internal.text.BadInput;
import org.plumecast.simulator.internal.text.Refusal;

/**
 * A study file that has been read and checked, with the options of {@code plumecast run}. It is immutable. A process
 * can hold one Spark context, so studies on Spark must run one after another.
 *
 * <pre>{@code
 * StudyResult result = Study.load(Path.of("configs/site.yaml")).run(Path.of("results/site"));
 * Interval risk = result.exceedance("risk", "peak");
 * }</pre>
 */
public final class Study {
    private final Plan plan;
    private final long seed;
    private final String master;
    private final Map<String, String> settings;

    private Study(Plan plan, long seed, String master, Map<String, String> settings) {
        this.plan = plan;
        this.seed = seed;
        this.master = master;
        this.settings = Map.copyOf(settings);
    }

    /**
     * Reads a study with its decks and observations. Nothing runs.
     *
     * @param file the study, in YAML or JSON
     * @return the study, set to run on embedded Spark with its own seed
     * @throws InvalidStudyException with every mistake found, also if a file cannot be read
     */
    public static Study load(Path file) throws InvalidStudyException {
        try {
            Plan plan = StudyReader.read(file);
            return new Study(plan, plan.seed(), Workers.defaultMaster(), Map.of());
        } catch (BadInput refused) {
            throw new InvalidStudyException(refused);
        }
    }

    /**
     * Lists likely mistakes that do not prevent a run.
     *
     * @return sentences, each with its file and line
     */
    public List<String> warnings() {
        return plan.warnings();
    }

    /**
     * Replaces the seed.
     *
     * @param newSeed of every analysis's random numbers
     * @return a changed copy
     */
    public Study withSeed(long newSeed) {
        return new Study(plan, newSeed, master, settings);
    }

    /**
     * Chooses where the runs are made. Results do not depend on it.
     *
     * @param url a Spark master URL, or {@code "threads"} for no Spark
     * @return a changed copy
     */
    public Study withMaster(String url) {
        return new Study(plan, seed, url, settings);
    }

    /**
     * Adds a Spark setting.
     *
     * @param key such as {@code "spark.executor.memory"}
     * @param value its value
     * @return a changed copy
     */
    public Study withSparkSetting(String key, String value) {
        Map<String, String> more = new HashMap<>(settings);
        more.put(key, value);
        return new Study(plan, seed, master, more);
    }

    /**
     * Runs every analysis, and writes what {@code plumecast run} writes. Runs that the folder holds are not made again.
     *
     * @param folder new, empty, or a study's result folder
     * @return the answers; an analysis that could give none is among their {@link StudyResult#failures failures}
     * @throws IOException if the folder cannot be used, or the disk or the cluster gives out
     * @throws IllegalArgumentException if the master or a Spark setting is not valid
     */
    public StudyResult run(Path folder) throws IOException {
        try {
            StudyJob.run(
                    plan,
                    new StudyOptions(folder, null, seed, master, settings, false, Map.of(), List.of()),
                    new StudyListener() {});
        } catch (Refusal refusal) {
            throw new IllegalArgumentException(refusal.reason(), refusal);
        } catch (BadInput | InfrastructureFailure unusable) {
            throw new IOException(unusable.getMessage(), unusable);
        } catch (UncheckedIOException failed) {
            throw failed.getCause();
        }
        return StudyResult.open(folder);
    }
}
