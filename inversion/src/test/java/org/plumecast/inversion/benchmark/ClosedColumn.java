package org.plumecast.inversion.benchmark;

import java.util.Arrays;
import java.util.List;
import java.util.function.ObjIntConsumer;
import java.util.stream.Stream;
import org.plumecast.ensemble.internal.algebra.Matrices;
import org.plumecast.ensemble.internal.run.BatchEvaluator;
import org.plumecast.ensemble.internal.run.OutputLayout;
import org.plumecast.ensemble.internal.run.RunRequest;
import org.plumecast.ensemble.internal.run.RunResult;
import org.plumecast.ensemble.internal.run.RunStatistics;

/**
 * The discrete closed form of a saturated column of ten 5 m cells, with upstream weighting, steps of 30 days and a release
 * of 180 days. It stands in for the simulator where a check takes millions of runs. Its parameters are Koc, the
 * half-life and, if given, factors on the release and on the flow.
 *
 * @param wells the cells that are sampled, from 1; each is an output, and the last output is the peak in the last cell
 * @param steps after which they are sampled
 */
public record ClosedColumn(List<Integer> wells, List<Integer> steps) implements BatchEvaluator {
    public static final double DAY = 86_400;
    public static final double STEP = 30 * DAY;

    public OutputLayout layout() {
        List<Double> times = steps.stream().map(step -> step * STEP).toList();
        return new OutputLayout(Stream.concat(
                        wells.stream().map(well -> new OutputLayout.Series("W" + well, "ug/L", times)),
                        Stream.of(new OutputLayout.Series("peak", "ug/L", List.of())))
                .toList());
    }

    public double[] outputs(double... p) {
        double flow = 3.5e-4 / 998.35 * (p.length > 3 ? p[3] : 1);
        double storage = 1.5 * (1 + 0.7 * 2650 * p[0] * 0.002 / 0.3) / STEP;
        double decay = 1.5 * Math.log(2) / p[1] / 2;
        double perTotal = 1 / (storage + flow + decay);
        double[] cells = new double[10];
        double[] outputs = new double[wells.size() * steps.size() + 1];
        int sampled = 0;
        for (int step = 1; step <= 60; step++) {
            double inflow = step <= 6 ? 1e-3 * (p.length > 2 ? p[2] : 1) : 0;
            for (int i = 0; i < cells.length; i++) {
                cells[i] = ((storage - decay) * cells[i] + inflow) * perTotal;
                inflow = flow * cells[i];
            }
            outputs[outputs.length - 1] = Math.max(outputs[outputs.length - 1], cells[9]);
            if (sampled < steps.size() && steps.get(sampled) == step) {
                for (int w = 0; w < wells.size(); w++) {
                    outputs[w * steps.size() + sampled] = cells[wells.get(w) - 1];
                }
                sampled++;
            }
        }
        return outputs;
    }

    @Override
    public void evaluate(List<RunRequest> requests, ObjIntConsumer<RunResult> consumer) {
        for (int r = 0; r < requests.size(); r++) {
            double[] p = requests.get(r).parameters();
            double[] outputs = outputs(p);
            double[][] derivatives = Arrays.stream(requests.get(r).differentiate())
                    .mapToObj(j -> {
                        double[] moved = outputs(Matrices.of(p.length, l -> p[l] * (l == j ? 1 + 1e-7 : 1)));
                        return Matrices.of(outputs.length, i -> (moved[i] - outputs[i]) / (1e-7 * p[j]));
                    })
                    .toArray(double[][]::new);
            consumer.accept(new RunResult.Finished(outputs, derivatives, new double[0][], RunStatistics.NONE), r);
        }
    }
}
