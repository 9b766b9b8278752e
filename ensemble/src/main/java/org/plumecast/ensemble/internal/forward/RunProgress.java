package org.plumecast.ensemble.internal.forward;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.plumecast.ensemble.internal.output.OutputHistory;
import org.plumecast.simulator.internal.diagnosis.RunWarning;
import org.plumecast.simulator.internal.model.ElementState;

/** How far a run has come through its stages. Index 0 is the run itself, and its variations follow. */
final class RunProgress {
    /** For each of those, one for each series. */
    final OutputHistory[][] histories;

    /** What the last stage left, in the order of its elements. */
    final List<List<ElementState>> states;

    final List<double[]> stepEnds = new ArrayList<>();
    final List<RunWarning> warnings = new ArrayList<>();
    /** The run's own, filled in as their times come; empty where they are not wanted. */
    float[] maps = new float[0];

    int steps;
    long iterations;
    double massBalanceError;

    @Nullable
    String failure;

    RunProgress(OutputHistory[] fresh) {
        histories = new OutputHistory[][] {fresh};
        states = new ArrayList<>(List.of(List.of()));
    }

    /** Goes on from stages that every run shares, whose steps and iterations are not this run's. */
    RunProgress(RunProgress shared, int variations) {
        histories = Stream.generate(() -> Arrays.stream(shared.histories[0])
                        .map(OutputHistory::new)
                        .toArray(OutputHistory[]::new))
                .limit(1L + variations)
                .toArray(OutputHistory[][]::new);
        states = new ArrayList<>(Collections.nCopies(1 + variations, shared.states.get(0)));
        stepEnds.addAll(shared.stepEnds);
        warnings.addAll(shared.warnings);
        massBalanceError = shared.massBalanceError;
        failure = shared.failure;
    }

    /** False once a variation has grown past first order. */
    boolean isFinite() {
        return Arrays.stream(histories).flatMap(Arrays::stream).allMatch(OutputHistory::isFinite)
                && states.stream()
                        .flatMap(List::stream)
                        .allMatch(state -> Double.isFinite(state.fluid().pressure()));
    }

    int nextStage() {
        return stepEnds.size();
    }
}
