package org.plumecast.app.internal.job;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.plumecast.ensemble.internal.analysis.Analysis;
import org.plumecast.ensemble.internal.analysis.AnalysisWrapper;
import org.plumecast.ensemble.internal.analysis.Findings;
import org.plumecast.ensemble.internal.analysis.Setting;
import org.plumecast.ensemble.internal.run.BatchEvaluator;
import org.plumecast.ensemble.internal.run.RunRequest;
import org.plumecast.ensemble.internal.sampling.Posterior;

/** Keeps the requests of some of an analysis's runs, by their numbers in {@code runs.parquet}. */
final class RunPicker implements AnalysisWrapper {
    private final Analysis analysis;
    private final Set<Long> wanted;
    private final Map<Long, RunRequest> picked = new TreeMap<>();
    private long count;

    RunPicker(Analysis analysis, Set<Long> wanted) {
        this.analysis = analysis;
        this.wanted = wanted;
    }

    @Override
    public Analysis analysis() {
        return analysis;
    }

    @Override
    public Findings run(Setting setting, @Nullable Posterior from, BatchEvaluator evaluator) {
        return analysis.run(
                setting,
                from,
                (requests, consumer) -> evaluator.evaluate(requests, (result, index) -> {
                    if (requests.get(index).scenario().isBase() && wanted.contains(count++)) {
                        picked.put(count - 1, requests.get(index));
                    }
                    consumer.accept(result, index);
                }));
    }

    Map<Long, RunRequest> picked() {
        return picked;
    }

    /** A warning for each that the analysis did not make. */
    List<String> missing(String name) {
        return wanted.stream()
                .filter(run -> run >= count)
                .sorted()
                .map(run -> name + " has no run " + run + " to export: its runs are numbered from 0 to " + (count - 1)
                        + ".")
                .toList();
    }
}
