package org.plumecast.ensemble.internal.sensitivity;

import org.plumecast.ensemble.internal.run.OutputLayout;

/** The outputs of one run, and how far another's may differ from them by the rounding of the arithmetic alone. */
final class RoundOff {
    /** Of a value. A run's rounding errors add up to less, and no solver converges closely enough to mean more. */
    private static final double OF_THE_VALUE = 1e-10;
    /** Of an output's largest value, which leaves its trace in those that should be zero. */
    private static final double OF_THE_LARGEST = 1e-15;

    private final double[] values;
    private final double[] margins;

    RoundOff(double[] outputs, OutputLayout layout) {
        values = outputs.clone();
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

    private boolean isSame(int cell, double value) {
        return value == values[cell] || hides(cell, value - values[cell]);
    }

    boolean isSame(double[] outputs) {
        for (int i = 0; i < outputs.length; i++) {
            if (!isSame(i, outputs[i])) {
                return false;
            }
        }
        return true;
    }

    /** Makes each value that differs only by round-off equal to this run's. */
    void level(double[] outputs) {
        for (int i = 0; i < outputs.length; i++) {
            outputs[i] = isSame(i, outputs[i]) ? values[i] : outputs[i];
        }
    }
}
