package org.plumecast.ensemble.internal.sensitivity;

import java.util.stream.IntStream;
import org.plumecast.ensemble.internal.run.OutputLayout;
import org.plumecast.ensemble.internal.run.RunResult;

/** The outputs of one run, and how far another's may differ from them by the rounding of the arithmetic alone. */
final class RoundOff {
    /** Of a value. A run's rounding errors add up to less, and no solver converges closely enough to mean more. */
    private static final double OF_THE_VALUE = 1e-10;
    /** Of an output's largest value, which leaves its trace in those that should be zero. */
    private static final double OF_THE_LARGEST = 1e-15;

    private final double[] values;
    private final double[] highs;
    private final double[] margins;

    RoundOff(RunResult.Finished run, OutputLayout layout) {
        values = run.outputs().clone();
        highs = run.highs().clone();
        margins = new double[values.length];
        int start = 0;
        for (OutputLayout.Series series : layout.series()) {
            int end = start + series.size();
            double largest = 0;
            for (int i = start; i < end; i++) {
                largest = Math.max(largest, size(i));
            }
            for (int i = start; i < end; i++) {
                margins[i] = Math.max(OF_THE_VALUE * size(i), OF_THE_LARGEST * largest);
            }
            start = end;
        }
    }

    private double size(int cell) {
        return Double.isFinite(values[cell]) ? Math.abs(values[cell]) : 0;
    }

    boolean hides(int cell, double change) {
        return Math.abs(change) <= margins[cell];
    }

    private boolean isSame(int cell, double own, double other) {
        return other == own || hides(cell, other - own) || Math.abs(other / own - 1) <= OF_THE_VALUE;
    }

    boolean isSame(RunResult.Finished run) {
        return IntStream.range(0, values.length)
                .allMatch(i -> isSame(i, values[i], run.outputs()[i]) && isSame(i, highs[i], run.highs()[i]));
    }

    /** Makes each value that differs only by round-off equal to this run's. */
    void level(RunResult.Finished run) {
        level(values, run.outputs());
        level(highs, run.highs());
    }

    private void level(double[] own, double[] other) {
        for (int i = 0; i < own.length; i++) {
            other[i] = isSame(i, own[i], other[i]) ? own[i] : other[i];
        }
    }
}
