package org.plumecast.ensemble.internal.store;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.plumecast.ensemble.internal.analysis.Analysis;
import org.plumecast.ensemble.internal.analysis.AnalysisFailure;
import org.plumecast.ensemble.internal.analysis.Findings;
import org.plumecast.ensemble.internal.analysis.InfrastructureFailure;
import org.plumecast.ensemble.internal.analysis.Setting;
import org.plumecast.ensemble.internal.execution.Workers;
import org.plumecast.ensemble.internal.run.BatchEvaluator;
import org.plumecast.ensemble.internal.run.ForwardModel;
import org.plumecast.ensemble.internal.sampling.Posterior;
import org.plumecast.simulator.internal.text.BadInput;
import org.plumecast.simulator.internal.text.Refusal;

/**
 * Runs a study's analyses into its result folder. An analysis is deterministic in its seed, so to resume is to run it
 * again: the runs that it asks for are found in the store. The same gives back an earlier analysis's posterior.
 *
 * <p>Any method throws {@link InfrastructureFailure} where the disk or the cluster gives out.
 */
public final class StudyRunner implements AutoCloseable {
    /**
     * An analysis that has been run and stored.
     *
     * @param summary all of its {@code summary.json}
     */
    public record Completed(Findings findings, Map<String, Object> summary) {}

    private final StudyFolder folder;
    private final RunStore store;
    private final Workers workers;
    private final StoredEvaluator evaluator;
    private final InterruptNotice notice;

    private StudyRunner(StudyFolder folder, RunStore store, Workers workers, Progress progress) {
        this.folder = folder;
        this.store = store;
        this.workers = workers;
        evaluator = new StoredEvaluator(store, workers, progress);
        notice = new InterruptNotice(folder.path(), progress);
    }

    /**
     * Takes hold of the folder. Nothing runs and Spark does not start.
     *
     * @param fresh whether to delete the stored runs and earlier results first
     * @param master {@code threads} or a Spark master URL; see {@link Workers#defaultMaster}
     * @param conf Spark's settings
     * @throws Refusal where the master or a setting is not valid
     * @throws BadInput where the folder is not ours, is in use or is in a newer format
     */
    public static StudyRunner open(
            Path path, boolean fresh, ForwardModel model, String master, Map<String, String> conf, Progress progress) {
        Workers workers = Workers.of(master, conf, model);
        String fingerprint = model.fingerprint();
        StudyFolder folder = StudyFolder.open(path, fresh);
        try {
            return new StudyRunner(folder, new RunStore(folder.store(), fingerprint), workers, progress);
        } catch (IOException e) {
            folder.close();
            throw DiskErrors.cannotWrite(path, e);
        }
    }

    /** Whether {@code runs.parquet} has a column of its own by this name, which a parameter therefore cannot take. */
    public static boolean isReservedColumn(String name) {
        return RunTables.RUN_COLUMNS.stream().anyMatch(column -> column.name().equalsIgnoreCase(name));
    }

    /**
     * Says that batches will follow, so that Spark starts in the background beside the first run that is not in the
     * store. Otherwise it starts at the first batch with more than one such run.
     */
    public void expectBatches() {
        evaluator.expectBatches();
    }

    /** For further files: the manifest, best-fit decks and the report. */
    public StudyFolder folder() {
        return folder;
    }

    /** For runs that belong to no analysis, such as a first check. They are stored, and appear in no table. */
    public BatchEvaluator evaluator() {
        return (requests, consumer) -> DiskErrors.writingTo(folder.path(), () -> {
            evaluator.evaluate(requests, consumer);
            return requests;
        });
    }

    /**
     * Runs an analysis, and replaces all that was written under its name before.
     *
     * @param name of its folder
     * @throws AnalysisFailure where it can give no answer; its runs and a summary with the {@code error} are written
     */
    public Completed run(String name, Analysis analysis, Setting setting, @Nullable Posterior from) {
        return DiskErrors.writingTo(folder.path(), () -> record(name, analysis, setting, from));
    }

    private Completed record(String name, Analysis analysis, Setting setting, @Nullable Posterior from)
            throws IOException {

        AnalysisWriter writer = new AnalysisWriter(folder, name, setting);
        Findings findings;
        AnalysisFailure failure = null;
        try (writer) {
            WarningTally warnings = new WarningTally();
            findings = warnings.addedTo(analysis.run(setting, from, warnings.watching(writer.recording(evaluator))));
        } catch (InfrastructureFailure e) {
            throw e;
        } catch (AnalysisFailure e) {
            failure = e;
            findings = new Findings(Map.of("error", String.valueOf(e.getMessage())), List.of(), List.of(), null);
        }
        Map<String, Object> summary = writer.publish(analysis, findings);
        if (failure != null) {
            throw failure;
        }
        return new Completed(findings, summary);
    }

    @Override
    public void close() {
        notice.withdraw();
        try (folder;
                store) {
            workers.close();
        } catch (IOException e) {
            throw DiskErrors.cannotWrite(folder.path(), e);
        }
    }
}
