package org.plumecast.ensemble.internal.analysis;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.plumecast.ensemble.internal.run.ForwardModel;
import org.plumecast.ensemble.internal.run.OutputLayout;
import org.plumecast.ensemble.internal.run.RunRequest;
import org.plumecast.ensemble.internal.run.RunResult;
import org.plumecast.ensemble.internal.run.RunStatistics;

/** A model given by a formula. A value of NaN is a failed run. Its exact derivatives are close central differences. */
public record Formula(OutputLayout outputs, Values values, String fingerprint) implements ForwardModel {
    /** From parameters to outputs. */
    public interface Values extends Serializable {
        double[] at(double[] x);
    }

    /** From parameters to one output. */
    public interface Value extends Serializable {
        double at(double[] x);
    }

    /** With one reduced output, {@code y}. */
    public static Formula of(Value value) {
        return new Formula(layout(List.of()), x -> new double[] {value.at(x)}, "formula");
    }

    /** With one output, {@code y}, at the times 1, 2 and so on. */
    public static Formula series(int times, Values values) {
        return new Formula(
                layout(IntStream.rangeClosed(1, times).mapToObj(t -> (double) t).toList()), values, "formula");
    }

    private static OutputLayout layout(List<Double> times) {
        return new OutputLayout(List.of(new OutputLayout.Series("y", "mg/L", times)));
    }

    @Override
    public RunResult run(RunRequest request) {
        double[] y = values.at(request.parameters());
        if (Arrays.stream(y).anyMatch(Double::isNaN)) {
            return new RunResult.Failed("no convergence: at " + request.parameters()[0], RunStatistics.NONE);
        }
        double[][] derivatives = Arrays.stream(request.differentiate())
                .mapToObj(j -> slopes(request.parameters(), j))
                .toArray(double[][]::new);
        double[][] steps = request.recordSteps() ? new double[][] {{0.5, 1}} : new double[0][];
        return new RunResult.Finished(y, derivatives, steps, new RunStatistics(0.25, 3, 7, 1e-9));
    }

    private double[] slopes(double[] x, int j) {
        double h = 1e-6 * (x[j] == 0 || Math.abs(x[j]) < 1e-9 ? 1 : Math.abs(x[j]));
        double[] up = x.clone();
        double[] down = x.clone();
        up[j] += h;
        down[j] -= h;
        double[] high = values.at(up);
        double[] low = values.at(down);
        return IntStream.range(0, high.length)
                .mapToDouble(i -> Double.isFinite(high[i]) ? (high[i] - low[i]) / (2 * h) : 0)
                .toArray();
    }
}
