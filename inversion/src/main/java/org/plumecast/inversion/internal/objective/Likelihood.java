package org.plumecast.inversion.internal.objective;

import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.plumecast.ensemble.internal.algebra.Matrices;
import org.plumecast.ensemble.internal.analysis.SortedSample;
import org.plumecast.inversion.internal.observation.ErrorModel;
import org.plumecast.inversion.internal.observation.Observation;

/** The probability of some observations, given their simulated values. Every method of calibration uses this one. */
public final class Likelihood {
    /** No correlation is nearer to 1, so that values a moment apart may still differ. */
    private static final double CLOSEST = 1 - 1e-6;

    private final List<Observation> observations;
    private final ResidualScale scale;

    /** The indices of each output's observations, in the order of their times. */
    private final List<int[]> series;

    /** For each observation, the time since the one before it in its series; infinite for the first. */
    private final double[] lags;

    private final double[] correlations;

    /** Where it is not null, relative errors are {@link StandardisedResidual#stabilised} about these values. */
    private final double @Nullable [] centres;

    public Likelihood(List<Observation> observations, ResidualScale scale) {
        this(observations, scale, seriesOf(observations));
    }

    private Likelihood(List<Observation> observations, ResidualScale scale, List<int[]> series) {
        this(observations, scale, series, lags(observations, series), null);
    }

    private Likelihood(
            List<Observation> observations,
            ResidualScale scale,
            List<int[]> series,
            double[] lags,
            double @Nullable [] centres) {
        this.observations = observations;
        this.scale = scale;
        this.series = series;
        this.lags = lags;
        this.centres = centres;
        correlations = Matrices.of(lags.length, i -> {
            ErrorModel error = observations.get(i).error();
            return error == null || error.correlationTime() == 0
                    ? 0
                    : Math.min(CLOSEST, Math.exp(-lags[i] / error.correlationTime()));
        });
    }

    private static List<int[]> seriesOf(List<Observation> all) {
        return IntStream.range(0, all.size())
                .boxed()
                .collect(Collectors.groupingBy(i -> all.get(i).output(), LinkedHashMap::new, Collectors.toList()))
                .values()
                .stream()
                .map(own -> own.stream()
                        .sorted(Comparator.comparingDouble(i -> time(all.get(i))))
                        .mapToInt(i -> i)
                        .toArray())
                .toList();
    }

    private static double time(Observation observed) {
        return Objects.requireNonNullElse(observed.time(), 0.0);
    }

    /** Duplicates differ, so two values of one time count as lying the output's median interval apart. */
    private static double[] lags(List<Observation> all, List<int[]> series) {
        double[] lags = new double[all.size()];
        for (int[] own : series) {
            double[] gaps = Matrices.of(own.length - 1, k -> time(all.get(own[k + 1])) - time(all.get(own[k])));
            double[] real = Arrays.stream(gaps).filter(gap -> gap > 0).toArray();
            double usual = real.length == 0 ? Double.POSITIVE_INFINITY : new SortedSample(real).quantile(0.5);
            for (int k = 0; k < own.length; k++) {
                lags[own[k]] = k == 0 ? Double.POSITIVE_INFINITY : gaps[k - 1] > 0 ? gaps[k - 1] : usual;
            }
        }
        return lags;
    }

    /** Of the same observations, with other error models. */
    public Likelihood withErrors(UnaryOperator<ErrorModel> change) {
        List<Observation> changed = observations.stream()
                .map(each -> each.error() == null ? each : each.with(change.apply(each.error())))
                .toList();
        return new Likelihood(changed, scale, series, lags, centres);
    }

    /** A stand-in that is a sum of squares, for the way from far off. Centred on a fit, it has nearly the same minimum. */
    Likelihood stabilised(double[] about) {
        return new Likelihood(observations, scale, series, lags, about);
    }

    /** Whether any standard deviation goes with the simulated value. */
    public boolean isHeteroscedastic() {
        return centres == null
                && scale == ResidualScale.LINEAR
                && observations.stream().anyMatch(each -> each.errorIs(ErrorModel.Kind.RELATIVE));
    }

    /** Whether the simulated values move the innovations' standard deviations, as well as their means. */
    boolean variesInSpread() {
        return isHeteroscedastic()
                || observations.stream()
                        .anyMatch(each -> each.nonDetect()
                                && each.error() != null
                                && (each.error().correlationTime() > 0
                                        || each.error().offset() > 0));
    }

    public List<Observation> observations() {
        return observations;
    }

    public ResidualScale scale() {
        return scale;
    }

    /** The indices of each output's observations, in the order of their times. */
    public List<int[]> series() {
        return series;
    }

    /** Of an observation's error with that of the one before it in its series. */
    double correlation(int i) {
        return correlations[i];
    }

    StandardisedResidual deviation(int i, double simulated) {
        Observation observed = observations.get(i);
        ErrorModel error = observed.error();
        return centres != null
                        && error != null
                        && scale == ResidualScale.LINEAR
                        && observed.errorIs(ErrorModel.Kind.RELATIVE)
                ? StandardisedResidual.stabilised(observed, error, simulated, centres[i])
                : StandardisedResidual.of(observed, simulated, scale);
    }

    public Innovations at(double[] simulated) {
        return new Innovations(this, simulated);
    }
}
