package org.plumecast.inversion.internal.posterior;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.plumecast.ensemble.internal.run.Realisation;
import org.plumecast.ensemble.internal.sampling.Posterior;
import org.plumecast.ensemble.internal.sampling.PosteriorQuality;
import org.plumecast.ensemble.internal.sampling.Sampling;
import org.plumecast.inversion.internal.objective.Unknowns;

/** A posterior of the unknowns in their search scales. */
public abstract class SearchPosterior implements Posterior {
    private static final int SAMPLE_SIZE = 2000;

    final Unknowns unknowns;
    final double[] estimate;
    private double @Nullable [][] sample;

    SearchPosterior(Unknowns unknowns, double[] estimate) {
        this.unknowns = unknowns;
        this.estimate = estimate;
    }

    /** Like {@link #draw}, in the search scales. */
    abstract double[] coordinates(double[] uniform);

    /** Of the draws, at one of them, in the search scales and but for a constant. */
    public abstract double logDensity(double[] x);

    /** The same, for a draw that may have fields. */
    double logDensity(double[] x, List<Realisation> fields) {
        return logDensity(x);
    }

    public abstract PosteriorQuality.Basis basis();

    /** The number of independent draws that it is worth. */
    public abstract double effectiveSamples();

    @Override
    public int[] parameters() {
        return unknowns.setting().varied().clone();
    }

    @Override
    public double[] best() {
        return unknowns.point(estimate);
    }

    @Override
    public double[] draw(double[] uniform) {
        double[] x = coordinates(uniform);
        return unknowns.each(j -> unknowns.value(j, x[j]));
    }

    /** A row for each of many draws, in the search scales; the same every time. */
    public double[][] sample() {
        if (sample == null) {
            sample = Arrays.stream(Sampling.LATIN_HYPERCUBE.points(
                            SAMPLE_SIZE, dimensions(), unknowns.setting().seed()))
                    .map(this::coordinates)
                    .toArray(double[][]::new);
        }
        return sample;
    }
}
