package org.plumecast.app.internal.study;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.plumecast.ensemble.internal.analysis.Analysis;
import org.plumecast.ensemble.internal.analysis.Setting;
import org.plumecast.ensemble.internal.run.OutputLayout;
import org.plumecast.ensemble.internal.sampling.ParameterSpace;

/**
 * One analysis of a study.
 *
 * @param from the earlier step that it starts from
 * @param varied the indices of its parameters
 * @param fields the indices of the fields that it varies
 * @param batches whether it asks for many runs at once
 */
public record PlannedAnalysis(
        String name,
        Analysis analysis,
        @Nullable PlannedAnalysis from,
        int[] varied,
        List<Integer> fields,
        boolean batches) {
    /** What it works on. */
    public Setting setting(ParameterSpace space, OutputLayout outputs, long seed) {
        return new Setting(
                space.with(space.fields().varying(fields)),
                varied,
                from == null ? new int[0] : from.varied,
                outputs,
                seed);
    }
}
