package org.plumecast.app.internal.job;

import java.util.Map;
import org.plumecast.app.internal.study.PlannedAnalysis;
import org.plumecast.ensemble.internal.store.Progress;

/** Hears how a study is getting on, analysis by analysis. Every method does nothing by default. */
public interface StudyListener extends Progress {
    @Override
    default void update(int size, int done, int failed, int reused) {}

    default void began(PlannedAnalysis step) {}

    /** @param summary all of the analysis's {@code summary.json} */
    default void finished(PlannedAnalysis step, Map<String, Object> summary) {}

    default void failed(PlannedAnalysis step, String reason) {}

    default void warned(String sentence) {}
}
