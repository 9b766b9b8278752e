package org.plumecast.ensemble.internal.sampling;

import java.io.Serializable;
import java.util.Optional;
import org.apache.commons.math3.distribution.TriangularDistribution;
import org.jspecify.annotations.Nullable;
import org.plumecast.ensemble.internal.unit.Notation;

/**
 * An unknown of a study, in SI units.
 *
 * @param lower the tighter of the user's bound and the prior's own; infinite where there is neither, or zero on a log
 *     scale
 * @param notation how a sentence gives its values
 */
public record Parameter(
        String name,
        String unit,
        double start,
        double lower,
        double upper,
        Scale scale,
        @Nullable Prior prior,
        Notation notation)
        implements Serializable {
    /** The least share of a prior that its bounds may leave. Below it, rounding would spoil the quantiles. */
    private static final double LEAST_SHARE = 1e-6;

    public Parameter(
            String name, String unit, double start, double lower, double upper, Scale scale, @Nullable Prior prior) {
        this(name, unit, start, lower, upper, scale, prior, Notation.SI);
    }

    /** Why values cannot be drawn from its prior. */
    public Optional<String> objectionToSampling() {
        if (prior == null && !Double.isFinite(scale.toSearch(upper) - scale.toSearch(lower))) {
            return Optional.of(name + " needs a prior, or two bounds, to be drawn from. Give it one, or leave it out"
                    + " with the analysis's parameters.");
        }
        return cumulative(upper) - cumulative(lower) >= LEAST_SHARE
                ? Optional.empty()
                : Optional.of("The bounds of " + name + " leave next to nothing of its prior. Check their units.");
    }

    /** The value below which this share of the prior lies, once cut off. With no prior it is flat in the scale. */
    public double quantile(double probability) {
        double low = cumulative(lower);
        double value = inverse(low + probability * (cumulative(upper) - low));
        return Math.min(upper, Math.max(lower, value));
    }

    /** The inverse of {@link #quantile}. */
    public double probability(double value) {
        double low = cumulative(lower);
        return (cumulative(value) - low) / (cumulative(upper) - low);
    }

    private Prior belief() {
        if (prior != null) {
            return prior;
        }
        return scale == Scale.LOG ? new Prior.LogUniform(lower, upper) : new Prior.Uniform(lower, upper);
    }

    private double cumulative(double x) {
        Prior belief = belief();
        if (belief instanceof Prior.Normal p) {
            return Gaussian.probability((x - p.mean()) / p.sd());
        }
        if (belief instanceof Prior.LogNormal p) {
            return x <= 0 ? 0 : Gaussian.probability(Math.log10(x / p.median()) / p.sdLog10());
        }
        if (belief instanceof Prior.Uniform p) {
            return (x - p.low()) / (p.high() - p.low());
        }
        if (belief instanceof Prior.LogUniform p) {
            return Math.log(x / p.low()) / Math.log(p.high() / p.low());
        }
        return triangle((Prior.Triangular) belief).cumulativeProbability(x);
    }

    private double inverse(double u) {
        Prior belief = belief();
        if (belief instanceof Prior.Normal p) {
            return p.mean() + p.sd() * Gaussian.quantile(u);
        }
        if (belief instanceof Prior.LogNormal p) {
            return p.median() * Math.pow(10, p.sdLog10() * Gaussian.quantile(u));
        }
        if (belief instanceof Prior.Uniform p) {
            return p.low() + u * (p.high() - p.low());
        }
        if (belief instanceof Prior.LogUniform p) {
            return p.low() * Math.pow(p.high() / p.low(), u);
        }
        return triangle((Prior.Triangular) belief).inverseCumulativeProbability(u);
    }

    private static TriangularDistribution triangle(Prior.Triangular p) {
        return new TriangularDistribution(null, p.low(), p.mode(), p.high());
    }

    /** The density of its prior, once cut off, per unit of its search scale. */
    public double density(double value) {
        Prior belief = belief();
        double whole;
        if (belief instanceof Prior.Normal p) {
            whole = Gaussian.density((value - p.mean()) / p.sd()) / p.sd();
        } else if (belief instanceof Prior.LogNormal p) {
            whole = Gaussian.density(Math.log10(value / p.median()) / p.sdLog10())
                    / (value * p.sdLog10() * Math.log(10));
        } else if (belief instanceof Prior.Uniform p) {
            whole = 1 / (p.high() - p.low());
        } else if (belief instanceof Prior.LogUniform p) {
            whole = 1 / (value * Math.log(p.high() / p.low()));
        } else {
            whole = triangle((Prior.Triangular) belief).density(value);
        }
        return whole * scale.slope(value) / (cumulative(upper) - cumulative(lower));
    }

    /** Whether its prior says no more than its bounds do, in its search scale. */
    public boolean isFlat() {
        return prior == null
                || (scale == Scale.LOG ? prior instanceof Prior.LogUniform : prior instanceof Prior.Uniform);
    }
}
