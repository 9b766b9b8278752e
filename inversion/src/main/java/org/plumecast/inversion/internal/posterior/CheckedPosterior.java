package org.plumecast.inversion.internal.posterior;

import java.util.List;
import java.util.function.ToDoubleBiFunction;
import org.plumecast.ensemble.internal.run.Realisation;
import org.plumecast.ensemble.internal.run.RunRequest;
import org.plumecast.ensemble.internal.sampling.Posterior;
import org.plumecast.ensemble.internal.sampling.PosteriorQuality;
import org.plumecast.inversion.internal.observation.Observation;

/**
 * A posterior as later analyses get it: with what is known against it, and the means to check its draws.
 *
 * @param logPosterior the true density, from the coordinates and the outputs of a run
 * @param observations those that were fitted, with the errors that the calibration settled on
 */
public record CheckedPosterior(
        SearchPosterior draws,
        PosteriorQuality standing,
        ToDoubleBiFunction<double[], double[]> logPosterior,
        List<Observation> observations)
        implements Posterior {
    @Override
    public int[] parameters() {
        return draws.parameters();
    }

    @Override
    public double[] best() {
        return draws.best();
    }

    @Override
    public double[][] covariance() {
        return draws.covariance();
    }

    @Override
    public double[] draw(double[] uniform) {
        return draws.draw(uniform);
    }

    @Override
    public List<Integer> fields() {
        return draws.fields();
    }

    @Override
    public List<Realisation> drawFields(double[] uniform) {
        return draws.drawFields(uniform);
    }

    @Override
    public List<Realisation> bestFields() {
        return draws.bestFields();
    }

    @Override
    public double logRatio(RunRequest request, double[] outputs) {
        double[] x = draws.unknowns.coordinates(request.parameters());
        double ratio = logPosterior.applyAsDouble(x, outputs) - draws.logDensity(x, request.fields());
        return Double.isFinite(ratio) ? ratio : Double.NEGATIVE_INFINITY;
    }
}
