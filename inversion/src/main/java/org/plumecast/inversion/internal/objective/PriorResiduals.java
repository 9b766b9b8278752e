package org.plumecast.inversion.internal.objective;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.plumecast.ensemble.internal.algebra.Matrices;
import org.plumecast.ensemble.internal.algebra.Svd;
import org.plumecast.ensemble.internal.sampling.Gaussian;
import org.plumecast.ensemble.internal.sampling.Parameter;
import org.plumecast.ensemble.internal.sampling.ParameterSpace;
import org.plumecast.ensemble.internal.sampling.Prior;

/**
 * The priors, as weighted residuals that are independent of each other. Each enters by its normal score. One that is
 * flat in its search scale and tied to no other needs no term, as the bounds say it all.
 */
final class PriorResiduals {
    /** Makes a correlation of exactly 1 a stiff tie, and not an infinite one. */
    private static final double LEAST_VARIANCE = 1e-6;

    /** The probability that is left beyond each bound, so that a score is finite there. */
    private static final double MARGIN = 1e-6;

    /** A search starts at least this far inside such a prior, where its score has a usable slope. */
    private static final double START_MARGIN = 1e-3;

    private final Unknowns unknowns;

    /** The unknowns that have a term. */
    private final int[] covered;

    private final double[][] whitening;
    private double logDeterminant;

    /** @param flatOnesToo whether a flat prior has a term too, which keeps the minimum off its bounds */
    PriorResiduals(Unknowns unknowns, boolean flatOnesToo) {
        this.unknowns = unknowns;
        ParameterSpace space = unknowns.setting().space();
        int[] varied = unknowns.setting().varied();
        List<ParameterSpace.Correlation> ties = space.correlationsAmong(varied);
        covered = IntStream.range(0, unknowns.size())
                .filter(j -> isNormal(j)
                        || (unknowns.get(j).objectionToSampling().isEmpty()
                                && (flatOnesToo
                                        || !unknowns.get(j).isFlat()
                                        || ties.stream()
                                                .anyMatch(
                                                        tie -> tie.first() == varied[j] || tie.second() == varied[j]))))
                .toArray();
        whitening = new double[size()][];
        if (size() > 0) {
            Svd correlations = Svd.of(space.normalCorrelations(indices()));
            for (int k = 0; k < size(); k++) {
                double[] axis = correlations.right()[k];
                double sd = Math.sqrt(Math.max(LEAST_VARIANCE, correlations.values()[k]));
                whitening[k] = Matrices.of(size(), i -> axis[i] / sd);
                logDeterminant += 2 * Math.log(sd);
            }
        }
    }

    private boolean isNormal(int j) {
        Prior prior = unknowns.get(j).prior();
        return prior instanceof Prior.Normal || prior instanceof Prior.LogNormal;
    }

    private int[] indices() {
        return Arrays.stream(covered).map(j -> unknowns.setting().varied()[j]).toArray();
    }

    int size() {
        return covered.length;
    }

    /** The study's correlations between two unknowns of which one has no prior to carry it. */
    List<ParameterSpace.Correlation> unused() {
        ParameterSpace space = unknowns.setting().space();
        List<ParameterSpace.Correlation> used = space.correlationsAmong(indices());
        return space.correlationsAmong(unknowns.setting().varied()).stream()
                .filter(each -> !used.contains(each))
                .toList();
    }

    /** A start, moved off any bound at which a prior vanishes. */
    double[] inside(double[] start) {
        double[] x = start.clone();
        for (int j : covered) {
            if (!isNormal(j) && unknowns.atBound(j, x[j])) {
                x[j] = unknowns.coordinate(
                        j, unknowns.get(j).quantile(x[j] <= unknowns.lower(j) ? START_MARGIN : 1 - START_MARGIN));
            }
        }
        return x;
    }

    private double score(int j, double x) {
        Parameter parameter = unknowns.get(j);
        double value = unknowns.value(j, x);
        if (parameter.prior() instanceof Prior.Normal normal) {
            return (value - normal.mean()) / normal.sd();
        }
        if (parameter.prior() instanceof Prior.LogNormal log) {
            return Math.log10(value / log.median()) / log.sdLog10();
        }
        return Gaussian.quantile(MARGIN + (1 - 2 * MARGIN) * parameter.probability(value));
    }

    /** The rise of a score per unit of its coordinate. */
    private double slope(int j, double x) {
        Parameter parameter = unknowns.get(j);
        double value = unknowns.value(j, x);
        if (parameter.prior() instanceof Prior.Normal normal) {
            return unknowns.slope(j, x) / normal.sd();
        }
        if (parameter.prior() instanceof Prior.LogNormal log) {
            return unknowns.slope(j, x) / (value * log.sdLog10() * Math.log(10));
        }
        return (1 - 2 * MARGIN) * parameter.density(value) / Gaussian.density(score(j, x));
    }

    double[] residuals(double[] x) {
        return Matrices.times(whitening, Matrices.of(size(), i -> -score(covered[i], x[covered[i]])));
    }

    /** A row for each residual: its fall per unit of each coordinate. */
    double[][] slopes(double[] x) {
        double[][] rows = new double[size()][x.length];
        for (int i = 0; i < size(); i++) {
            double slope = slope(covered[i], x[covered[i]]);
            for (int k = 0; k < size(); k++) {
                rows[k][covered[i]] = whitening[k][i] * slope;
            }
        }
        return rows;
    }

    /** What -2 ln(density) in the search scales holds besides the squared residuals and ln(2 pi) for each. */
    double logVariance(double[] x) {
        return logDeterminant - 2 * Matrices.sum(size(), i -> Math.log(slope(covered[i], x[covered[i]])));
    }
}
