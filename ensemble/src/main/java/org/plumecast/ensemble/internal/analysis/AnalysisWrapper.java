package org.plumecast.ensemble.internal.analysis;

import java.util.List;

/** Stands between another analysis and its runs, and is that analysis in all else. */
public interface AnalysisWrapper extends Analysis {
    Analysis analysis();

    @Override
    default String method() {
        return analysis().method();
    }

    @Override
    default MethodDescription description() {
        return analysis().description();
    }

    @Override
    default List<String> objections(Setting setting) {
        return analysis().objections(setting);
    }

    @Override
    default boolean givesPosterior() {
        return analysis().givesPosterior();
    }

    @Override
    default boolean takesFields() {
        return analysis().takesFields();
    }
}
