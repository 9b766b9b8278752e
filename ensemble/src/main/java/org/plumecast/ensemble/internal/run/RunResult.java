package org.plumecast.ensemble.internal.run;

import java.io.Serializable;
import java.util.Arrays;

/** What came of one run. */
public sealed interface RunResult extends Serializable {
    RunStatistics effort();

    /**
     * A run that reached its end.
     *
     * @param outputs as the {@link OutputLayout} orders them, each in its own unit. All are finite, but for the time
     *     of a crossing that the run did not see: positive infinity where it lies beyond the output's last time,
     *     negative infinity for the last time above a threshold that was never passed. NaN stands for a value
     *     that lies beyond {@link RunRequest#until}
     * @param derivatives a row like {@code outputs} for each parameter differentiated, per SI unit of it
     * @param steps if asked for, the times at which the steps of each stage ended
     * @param highs like {@code outputs}, but for each time of a series the highest value of any step since its time
     *     before. It is what a limit is held against
     */
    record Finished(
            double[] outputs,
            double[][] derivatives,
            double[][] steps,
            RunStatistics effort,
            double[] highs,
            MapValues maps)
            implements RunResult {
        /** Of a model that has no values between its outputs' times. */
        public Finished(double[] outputs, double[][] derivatives, double[][] steps, RunStatistics effort) {
            this(outputs, derivatives, steps, effort, outputs, MapValues.NONE);
        }

        public Finished withMaps(MapValues values) {
            return new Finished(outputs, derivatives, steps, effort, highs, values);
        }

        /** False where it ended early, as its request allowed, and so lacks some values. */
        public boolean isWhole() {
            return Arrays.stream(outputs).noneMatch(Double::isNaN);
        }
    }

    /** @param reason its kind in a few fixed words, then a colon and the particulars */
    record Failed(String reason, RunStatistics effort) implements RunResult {
        /** Whether a plain run at the same values may well finish. */
        public boolean lacksDerivatives() {
            return cause().equals("no derivative");
        }

        /** The kind of failure, without the particulars. */
        public String cause() {
            return reason.split(":", 2)[0];
        }
    }
}
