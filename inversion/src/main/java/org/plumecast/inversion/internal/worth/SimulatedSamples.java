package org.plumecast.inversion.internal.worth;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.random.RandomGenerator;
import org.plumecast.ensemble.internal.algebra.Matrices;
import org.plumecast.ensemble.internal.algebra.MultivariateNormal;
import org.plumecast.ensemble.internal.algebra.SymmetricEigen;
import org.plumecast.ensemble.internal.analysis.Ensemble;
import org.plumecast.ensemble.internal.sensitivity.DistinctDraws;

/** What one series of samples would show in each draw, in units of errors that have been made independent. */
final class SimulatedSamples {
    /** In standard deviations. A result further outside all true values tells no more, and would only bend a fit. */
    private static final double OUTLYING = 4;

    /** For each sample, each draw's true value. */
    private final double[][] values;

    private final List<MeasurementScale> scales;
    private final MultivariateNormal passing;
    private final double[][] whitening;

    /** Like the values, on the stabilised scale. */
    private final double[][] exact;

    SimulatedSamples(SampleSeries series, Ensemble ensemble, DistinctDraws draws) {
        values = series.simulated(ensemble, draws);
        scales = series.scales(values);
        int count = values.length;
        exact = Matrices.of(count, draws.size(), (k, draw) -> scales.get(k).stabilised(values[k][draw]));
        double[][] correlations = Matrices.of(count, count, series::correlation);
        passing = new MultivariateNormal(new double[count], correlations);
        double[] offsets = Matrices.of(count, k -> scales.get(k).offset(Math.abs(draws.mean(values[k]))));
        whitening = SymmetricEigen.of(Matrices.of(count, count, (j, k) -> correlations[j][k] + offsets[j] * offsets[k]))
                .inverseRoot();
    }

    /** Without any error: a row for each sample. */
    double[][] signal() {
        return Matrices.times(whitening, exact);
    }

    /** With errors drawn anew. */
    double[][] measured(RandomGenerator random) {
        double[][] results = new double[values.length][values[0].length];
        for (int draw = 0; draw < values[0].length; draw++) {
            double lasting = random.nextGaussian();
            double[] errors = passing.at(Matrices.of(values.length, k -> random.nextGaussian()));
            for (int k = 0; k < values.length; k++) {
                results[k][draw] =
                        scales.get(k).stabilised(scales.get(k).measured(values[k][draw], errors[k], lasting));
            }
        }
        for (int k = 0; k < values.length; k++) {
            double[] own = results[k];
            double lowest = Arrays.stream(exact[k]).min().orElseThrow();
            double reach = OUTLYING * Math.hypot(1, scales.get(k).offset(Math.abs(values[k][0])));
            Arrays.setAll(own, draw -> Math.max(lowest - reach, own[draw]));
        }
        return Matrices.times(whitening, results);
    }
}
