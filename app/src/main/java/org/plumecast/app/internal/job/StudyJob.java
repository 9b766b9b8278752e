package org.plumecast.app.internal.job;

import java.nio.file.Files;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.plumecast.app.internal.report.ReportFile;
import org.plumecast.app.internal.report.StudyReport;
import org.plumecast.app.internal.study.Plan;
import org.plumecast.app.internal.study.Step;
import org.plumecast.ensemble.internal.analysis.AnalysisFailure;
import org.plumecast.ensemble.internal.analysis.Stoppage;
import org.plumecast.ensemble.internal.run.RunRequest;
import org.plumecast.ensemble.internal.run.RunResult;
import org.plumecast.ensemble.internal.sampling.Posterior;
import org.plumecast.ensemble.internal.store.StudyRunner;
import org.plumecast.ensemble.internal.store.StudyRunner.Completed;
import org.plumecast.simulator.internal.text.Refusal;
import org.plumecast.simulator.internal.text.Suggestion;

/** One carrying-out of a study. */
public final class StudyJob {
    private final Plan plan;
    private final Request request;
    private final Listener listener;
    private final StudyRunner runner;
    private final Manifest manifest;
    private final Map<String, Posterior> posteriors = new HashMap<>();

    private StudyJob(Plan plan, Request request, Listener listener, StudyRunner runner, List<Step> steps) {
        this.plan = plan;
        this.request = request;
        this.listener = listener;
        this.runner = runner;
        manifest = new Manifest(plan, request, runner.folder(), steps);
    }

    /**
     * Runs the analyses in order. One that fails stops only those that start from it.
     *
     * @return whether every analysis gave an answer
     * @throws BadInput where the folder cannot be used
     * @throws Refusal where the request names no analysis of the study, or no master
     * @throws Stoppage where the disk or the cluster gives out
     */
    public static boolean run(Plan plan, Request request, Listener listener) {
        List<Step> steps = select(plan.steps(), request.only());
        try (StudyRunner runner = StudyRunner.open(
                request.out(), request.fresh(), plan.model(), request.master(), request.conf(), listener)) {
            StudyJob job = new StudyJob(plan, request, listener, runner, steps);
            if (steps.stream().anyMatch(Step::batches)) {
                runner.expectBatches();
                job.tryTheStart();
            }
            boolean answered = true;
            for (Step step : steps) {
                answered &= job.attempt(step);
            }
            byte[] report = new StudyReport(request.out()).html();
            runner.folder().write(ReportFile.NAME, file -> Files.write(file, report));
            return answered;
        }
    }

    private static List<Step> select(List<Step> steps, @Nullable String only) {
        if (only == null) {
            return steps;
        }
        Step last = steps.stream()
                .filter(step -> step.name().equals(only))
                .findFirst()
                .orElseThrow(() -> new Refusal(Suggestion.unknown(
                        "analysis", only, steps.stream().map(Step::name).toList())));
        List<Step> chain = new ArrayList<>();
        for (Step step = last; step != null; step = step.from()) {
            chain.add(0, step);
        }
        return chain;
    }

    /** Tells of a model that does not run at once, and not after a whole batch. Spark starts meanwhile. */
    private void tryTheStart() {
        RunResult result = runner.evaluator()
                .evaluate(List.of(RunRequest.of(plan.space().start())))
                .get(0);
        if (result instanceof RunResult.Failed failed) {
            String warning = "The run at the parameters' start values failed (" + failed.reason() + ").";
            manifest.warn(warning);
            listener.warned(warning);
        }
    }

    private boolean attempt(Step step) {
        listener.began(step);
        try {
            Completed completed = runner.run(
                    step.name(),
                    step.analysis(),
                    step.setting(plan.space(), plan.model().outputs(), request.seed()),
                    startOf(step));
            Posterior posterior = completed.findings().posterior();
            if (posterior != null) {
                posteriors.put(step.name(), posterior);
                BestFit.write(plan, step.name(), posterior.best(), runner.folder());
            }
            manifest.done(step);
            listener.finished(step, completed.summary());
            return true;
        } catch (Stoppage stoppage) {
            throw stoppage;
        } catch (AnalysisFailure failure) {
            String reason = String.valueOf(failure.getMessage());
            manifest.failed(step, reason);
            listener.failed(step, reason);
            return false;
        }
    }

    private @Nullable Posterior startOf(Step step) {
        Step from = step.from();
        if (from != null && !posteriors.containsKey(from.name())) {
            throw new AnalysisFailure("It starts from \"" + from.name() + "\", which failed.");
        }
        return from == null ? null : posteriors.get(from.name());
    }
}
