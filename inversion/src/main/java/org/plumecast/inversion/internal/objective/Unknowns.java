package org.plumecast.inversion.internal.objective;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.plumecast.ensemble.internal.analysis.Setting;
import org.plumecast.ensemble.internal.field.StudyFields;
import org.plumecast.ensemble.internal.sampling.Gaussian;
import org.plumecast.ensemble.internal.sampling.NormalScores;
import org.plumecast.ensemble.internal.sampling.Parameter;
import org.plumecast.ensemble.internal.sampling.Posterior;
import org.plumecast.ensemble.internal.sampling.Sampler;
import org.plumecast.ensemble.internal.sampling.Sampling;
import org.plumecast.ensemble.internal.sampling.Scale;

/** The parameters that a calibration varies, as a vector x in their search scales. */
public final class Unknowns {
    private final Setting setting;
    private final List<Parameter> parameters;
    private final double[] base;
    private final int[] fittedEarlier;

    /** @param from where given, its best point replaces the parameters' own starting values */
    public Unknowns(Setting setting, @Nullable Posterior from) {
        this.setting = setting;
        parameters = setting.variedParameters();
        base = from == null ? setting.space().start() : from.best();
        fittedEarlier = from == null
                ? new int[0]
                : IntStream.concat(
                                IntStream.of(from.parameters()),
                                IntStream.of(from.standing().fittedEarlier()))
                        .filter(index -> !setting.varies(index))
                        .distinct()
                        .toArray();
    }

    /** The study's other parameters that an earlier calibration in the chain has fitted. */
    public int[] fittedEarlier() {
        return fittedEarlier.clone();
    }

    /** Whether each has a prior or two bounds. */
    public boolean canBeDrawn() {
        return parameters.stream().allMatch(each -> each.objectionToSampling().isEmpty());
    }

    /** The inverse of {@link #point}. */
    public double[] coordinates(double[] point) {
        return each(j -> coordinate(j, point[setting.varied()[j]]));
    }

    /** The normal score of each coordinate under its prior. */
    public double[] scores(double[] x) {
        return each(j -> NormalScores.of(get(j).probability(value(j, x[j]))));
    }

    /** The inverse of {@link #scores}. */
    public double[] fromScores(double[] scores) {
        return quantiles(j -> NormalScores.probability(scores[j]));
    }

    /** The change of each coordinate per unit of its normal score. */
    public double[] scoreSlopes(double[] x) {
        double[] scores = scores(x);
        return each(j -> Gaussian.density(scores[j]) / Math.max(Double.MIN_NORMAL, get(j).density(value(j, x[j]))));
    }

    public Setting setting() {
        return setting;
    }

    public StudyFields fields() {
        return setting.space().fields();
    }

    public int size() {
        return parameters.size();
    }

    public Parameter get(int j) {
        return parameters.get(j);
    }

    public double[] each(IntToDoubleFunction value) {
        return IntStream.range(0, size()).mapToDouble(value).toArray();
    }

    /** In SI units. */
    public double startingValue(int j) {
        return base[setting.varied()[j]];
    }

    public double[] start() {
        return each(j -> clamp(j, coordinate(j, startingValue(j))));
    }

    public double lower(int j) {
        return coordinate(j, get(j).lower());
    }

    public double upper(int j) {
        return coordinate(j, get(j).upper());
    }

    public double range(int j) {
        return upper(j) - lower(j);
    }

    public double clamp(int j, double x) {
        return Math.max(lower(j), Math.min(upper(j), x));
    }

    public boolean atBound(int j, double x) {
        return x <= lower(j) || x >= upper(j);
    }

    public double coordinate(int j, double value) {
        return get(j).scale().toSearch(value);
    }

    /** In SI units. At or beyond a bound it is exactly that bound. */
    public double value(int j, double x) {
        Parameter parameter = get(j);
        if (atBound(j, x)) {
            return x <= lower(j) ? parameter.lower() : parameter.upper();
        }
        return Math.max(
                parameter.lower(), Math.min(parameter.upper(), parameter.scale().fromSearch(x)));
    }

    /** Every parameter of the study, as a run takes them. */
    public double[] point(double[] x) {
        double[] point = base.clone();
        for (int j = 0; j < size(); j++) {
            point[setting.varied()[j]] = value(j, x[j]);
        }
        return point;
    }

    /** The change of an unknown's value per unit of its coordinate. */
    public double slope(int j, double x) {
        return get(j).scale().slope(value(j, x));
    }

    /** A large change of a coordinate: a factor e, or the size of the value itself, but no more than the range. */
    public double stride(int j, double x) {
        double range = range(j);
        if (get(j).scale() == Scale.LOG) {
            return Math.min(1, range);
        }
        // A value on its way to zero, or through it, must not shrink its own steps to nothing.
        double start = Math.abs(startingValue(j));
        return start > 0
                ? Math.min(range, Math.max(Math.abs(x), start))
                : Double.isFinite(range) ? range : Math.max(Math.abs(x), 1);
    }

    /** The coordinates at which each unknown's prior has the given probability. */
    public double[] quantiles(IntToDoubleFunction probability) {
        return each(j -> coordinate(j, get(j).quantile(probability.applyAsDouble(j))));
    }

    /** A Latin hypercube of the priors with their correlations: for each draw, the probability of each unknown. */
    public List<double[]> draw(int count) {
        double[][] points = new Sampler(setting.space(), setting.varied(), null)
                .draw(Sampling.LATIN_HYPERCUBE, count, setting.seed());
        return Arrays.stream(points)
                .map(point -> each(j -> get(j).probability(point[setting.varied()[j]])))
                .toList();
    }
}
