package org.plumecast.inversion.internal.worth;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.plumecast.ensemble.internal.analysis.Ensemble;
import org.plumecast.ensemble.internal.run.OutputLayout;
import org.plumecast.ensemble.internal.sensitivity.DistinctDraws;
import org.plumecast.inversion.internal.observation.ErrorModel;

/**
 * The samples that would be taken of one output.
 *
 * @param cells the output's values that they measure, in the order of time
 * @param ownErrors for each, a standard deviation that overrules the error model's; NaN for none
 * @param detectionLimit in the output's unit; negative infinity for none
 */
record SampleSeries(List<OutputLayout.Cell> cells, double[] ownErrors, ErrorModel error, double detectionLimit) {
    /** Below this share of the largest value, a simulated one is the solver's noise, and a relative error does not follow it. */
    private static final double FLOOR = 1e-9;

    /** Only its sample with this index. */
    SampleSeries only(int sample) {
        return new SampleSeries(List.of(cells.get(sample)), new double[] {ownErrors[sample]}, error, detectionLimit);
    }

    /** For each sample, each draw's simulated value. */
    double[][] simulated(Ensemble ensemble, DistinctDraws draws) {
        return cells.stream()
                .map(ensemble::values)
                .map(values -> draws.select(run -> values[run]))
                .toArray(double[][]::new);
    }

    /** Between the errors of two samples, without the lasting error. */
    double correlation(int first, int second) {
        double lag = Math.abs(time(first) - time(second));
        return first == second
                ? 1
                : error.correlationTime() == 0 || lag == 0 ? 0 : Math.exp(-lag / error.correlationTime());
    }

    private double time(int sample) {
        return Objects.requireNonNullElse(cells.get(sample).time(), 0.0);
    }

    /** Each sample's error model, given all the values that it may have. */
    List<MeasurementScale> scales(double[][] simulated) {
        double floor = Math.max(
                Double.MIN_NORMAL,
                FLOOR
                        * Arrays.stream(simulated)
                                .flatMapToDouble(Arrays::stream)
                                .map(Math::abs)
                                .max()
                                .orElseThrow());
        return IntStream.range(0, cells.size())
                .mapToObj(k -> new MeasurementScale(error, ownErrors[k], floor, detectionLimit))
                .toList();
    }
}
