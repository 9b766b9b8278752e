package org.plumecast.ensemble.internal.analysis;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.plumecast.ensemble.internal.run.BatchEvaluator;
import org.plumecast.ensemble.internal.sampling.Posterior;

/** A method with its options. It touches no file: whoever supplies the evaluator keeps the runs. */
public interface Analysis {
    /** As the study file names it. */
    String method();

    /** How the report is to present it. */
    MethodDescription description();

    /** Why it cannot work in this setting, one sentence a reason. It is asked before anything runs. */
    List<String> objections(Setting setting);

    /**
     * Makes the runs and draws the conclusions.
     *
     * @param from the posterior of the earlier analysis that the setting announced
     * @throws AnalysisFailure where no answer can be given
     */
    Findings run(Setting setting, @Nullable Posterior from, BatchEvaluator evaluator);

    /** Whether its findings hold a posterior that a later analysis can start from. */
    default boolean givesPosterior() {
        return false;
    }

    /** Whether it can vary a random field. One that cannot holds the fields still, and is made to say so. */
    default boolean takesFields() {
        return false;
    }
}
