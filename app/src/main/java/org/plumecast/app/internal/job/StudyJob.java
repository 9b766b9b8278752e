package org.plumecast.app.internal.job;

import java.nio.file.Files;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.plumecast.app.internal.report.ReportFile;
import org.plumecast.app.internal.report.StudyReport;
import org.plumecast.app.internal.study.Plan;
import org.plumecast.app.internal.study.PlannedAnalysis;
import org.plumecast.ensemble.internal.analysis.AnalysisFailure;
import org.plumecast.ensemble.internal.analysis.Findings;
import org.plumecast.ensemble.internal.analysis.InfrastructureFailure;
import org.plumecast.ensemble.internal.analysis.Prose;
import org.plumecast.ensemble.internal.analysis.Setting;
import org.plumecast.ensemble.internal.execution.SparkExit;
import org.plumecast.ensemble.internal.map.WithFields;
import org.plumecast.ensemble.internal.run.RunRequest;
import org.plumecast.ensemble.internal.run.RunResult;
import org.plumecast.ensemble.internal.sampling.Posterior;
import org.plumecast.ensemble.internal.sensitivity.EffectCheck;
import org.plumecast.ensemble.internal.store.Progress;
import org.plumecast.ensemble.internal.store.StudyRunner;
import org.plumecast.ensemble.internal.store.StudyRunner.Completed;
import org.plumecast.ensemble.internal.store.Summaries;
import org.plumecast.inversion.internal.observation.Observations;
import org.plumecast.simulator.internal.text.Refusal;
import org.plumecast.simulator.internal.text.Suggestion;

/** One carrying-out of a study. */
public final class StudyJob {
    private static final int STATUS_OF_FAILURE = 3;

    private final Plan plan;
    private final StudyOptions request;
    private final StudyListener listener;
    private final StudyRunner runner;
    private final Manifest manifest;
    private final Map<String, Posterior> posteriors = new HashMap<>();

    private StudyJob(
            Plan plan, StudyOptions request, StudyListener listener, StudyRunner runner, List<PlannedAnalysis> steps) {
        this.plan = plan;
        this.request = request;
        this.listener = listener;
        this.runner = runner;
        // The manifest must never announce observations that the folder lacks.
        Observations observations = plan.observations();
        if (observations != null) {
            runner.folder().writeTable("", ObservationSummary.table(observations), setting(steps.get(0)));
        }
        manifest = new Manifest(plan, request, runner.folder(), steps);
    }

    /**
     * Runs the analyses in order. One that fails stops only those that start from it.
     *
     * @return whether every analysis gave an answer
     * @throws BadInput where the folder cannot be used
     * @throws Refusal where the request names no analysis of the study, or no master
     * @throws InfrastructureFailure where the disk or the cluster gives out
     */
    public static boolean run(Plan plan, StudyOptions request, StudyListener listener) {
        List<PlannedAnalysis> steps = select(plan.steps(), request.only());
        List<String> names = steps.stream().map(PlannedAnalysis::name).toList();
        request.exports()
                .keySet()
                .forEach(name -> Refusal.unless(
                        names.contains(name), "--export-run: " + Suggestion.unknown("analysis", name, names)));
        try (StudyRunner runner = StudyRunner.open(
                request.out(),
                request.fresh(),
                plan.model(),
                request.master(),
                request.conf(),
                progress(request, listener))) {
            // The old report must not outlast the first new result, wherever this command stops.
            runner.folder().delete(ReportFile.NAME);
            StudyJob job = new StudyJob(plan, request, listener, runner, steps);
            if (steps.stream().anyMatch(PlannedAnalysis::batches)) {
                runner.expectBatches();
                job.tryTheStart();
            }
            boolean answered = true;
            for (PlannedAnalysis step : steps) {
                answered &= job.attempt(step);
            }
            PlumeRun.store(plan, job.posteriors, job.manifest.identity(), runner.folder(), job.setting(steps.get(0)));
            byte[] report = new StudyReport(request.out()).html();
            runner.folder().write(ReportFile.NAME, file -> Files.write(file, report));
            return answered;
        }
    }

    /** Where Spark itself ends the process, nobody has interrupted it, and its own exit status means nothing to a user. */
    private static Progress progress(StudyOptions request, StudyListener listener) {
        return new Progress() {
            @Override
            public void update(int size, int done, int failed, int reused) {
                listener.update(size, done, failed, reused);
            }

            @Override
            public void interrupted(String message) {
                Optional<String> cause = SparkExit.cause();
                listener.interrupted(
                        cause.map(why -> why + ". The finished runs are kept.").orElse(message));
                // Another program that calls this one keeps its own shutdown hooks.
                if (cause.isPresent() && !request.command().isEmpty()) {
                    Runtime.getRuntime().halt(STATUS_OF_FAILURE);
                }
            }
        };
    }

    private static List<PlannedAnalysis> select(List<PlannedAnalysis> steps, @Nullable String only) {
        if (only == null) {
            return steps;
        }
        PlannedAnalysis last = steps.stream()
                .filter(step -> step.name().equals(only))
                .findFirst()
                .orElseThrow(() -> new Refusal(Suggestion.unknown(
                        "analysis",
                        only,
                        steps.stream().map(PlannedAnalysis::name).toList())));
        List<PlannedAnalysis> chain = new ArrayList<>();
        for (PlannedAnalysis step = last; step != null; step = step.from()) {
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

    private Setting setting(PlannedAnalysis step) {
        return step.setting(plan.space(), plan.model().outputs(), request.seed());
    }

    private boolean attempt(PlannedAnalysis step) {
        listener.began(step);
        try {
            Setting setting = setting(step);
            EffectCheck check = new EffectCheck(step.analysis(), setting);
            RunPicker picker = new RunPicker(
                    new WithFields(check, plan.model()::models),
                    request.exports().getOrDefault(step.name(), Set.of()));
            Completed completed = runner.run(step.name(), picker, setting, startOf(step));
            Map<String, Object> summary = warnOfIdle(step, check.idle(runner.evaluator()), completed.summary());
            Posterior posterior = completed.findings().posterior();
            if (posterior != null) {
                posteriors.put(step.name(), posterior);
                RunRequest best = RunRequest.of(posterior.best())
                        .withFields(WithFields.held(posterior.bestFields(), startOf(step)));
                RunExport.write(plan, step.name() + "/best-fit/", best, runner.folder());
            }
            export(step, picker);
            manifest.done(step);
            listener.finished(step, summary);
            return true;
        } catch (InfrastructureFailure stoppage) {
            throw stoppage;
        } catch (AnalysisFailure failure) {
            String reason = String.valueOf(failure.getMessage());
            manifest.failed(step, reason);
            listener.failed(step, reason);
            return false;
        }
    }

    private void export(PlannedAnalysis step, RunPicker picker) {
        picker.missing(step.name()).forEach(listener::warned);
        picker.picked().forEach((number, run) -> {
            try {
                RunExport.write(plan, step.name() + "/run-" + number + "/", run, runner.folder());
            } catch (Refusal noModel) {
                listener.warned(
                        "Run " + number + " of " + step.name() + " cannot be exported: " + noModel.reason() + ".");
            }
        });
    }

    /** Most often such a parameter sets something other than what its author had in mind. */
    private Map<String, Object> warnOfIdle(PlannedAnalysis step, List<String> idle, Map<String, Object> stored) {
        if (idle.isEmpty()) {
            return stored;
        }
        boolean one = idle.size() == 1;
        String sentence =
                Prose.list(idle) + (one ? " changes" : " change") + " nothing: across " + (one ? "its" : "their")
                        + " range no output moves, so " + (one ? "it adds" : "they add")
                        + " no uncertainty to these answers. Check what " + (one ? "it sets." : "they set.");
        Map<String, Object> summary = new LinkedHashMap<>(stored);
        for (String key : List.of("warnings", Findings.CAVEATS)) {
            List<Object> sentences = new ArrayList<>(List.of(sentence));
            if (stored.get(key) instanceof List<?> others) {
                sentences.addAll(others);
            }
            summary.put(key, sentences);
        }
        summary.put("idle_parameters", idle);
        runner.folder().writeJson(step.name() + "/" + Summaries.FILE, summary);
        return summary;
    }

    private @Nullable Posterior startOf(PlannedAnalysis step) {
        PlannedAnalysis from = step.from();
        if (from != null && !posteriors.containsKey(from.name())) {
            throw new AnalysisFailure("It starts from \"" + from.name() + "\", which failed.");
        }
        return from == null ? null : posteriors.get(from.name());
    }
}
