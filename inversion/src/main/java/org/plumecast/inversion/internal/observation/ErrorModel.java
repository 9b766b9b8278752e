package org.plumecast.inversion.internal.observation;

import java.util.Locale;
import java.util.Set;
import java.util.function.ToDoubleFunction;

/**
 * How the measurements of one output differ from the model.
 *
 * @param spread the relative error, or the logarithm of the factor
 * @param absolute in the output's unit
 * @param correlationTime s; zero where the errors are independent
 * @param offset the standard deviation of the output's lasting error: a share, the logarithm of a factor, or an amount
 * @param estimated the parts whose values here are only the medians of their priors
 * @param group names the outputs whose estimated parts are found together
 */
public record ErrorModel(
        Kind kind,
        double spread,
        double absolute,
        double correlationTime,
        double offset,
        Set<Part> estimated,
        String group) {
    /** What the size of an error goes with. */
    public enum Kind {
        ABSOLUTE,
        RELATIVE,
        RELATIVE_TO_OBSERVED,
        FACTOR
    }

    /** What can be estimated. */
    public enum Part {
        SPREAD,
        ABSOLUTE,
        CORRELATION_TIME,
        OFFSET
    }

    public ErrorModel {
        estimated = Set.copyOf(estimated);
    }

    /** Independent errors of a stated size. */
    public ErrorModel(double relative, double absolute) {
        this(relative > 0 ? Kind.RELATIVE : Kind.ABSOLUTE, relative, absolute, 0, 0, Set.of(), "");
    }

    /** The standard deviation of a measurement of this value; for a factor, to first order. */
    public double sd(double value) {
        double share = spread * value;
        return kind == Kind.FACTOR ? spread * (value + absolute) : Math.sqrt(share * share + absolute * absolute);
    }

    /** That of the lasting error, likewise. */
    public double offsetSd(double value) {
        return offset
                * switch (kind) {
                    case ABSOLUTE -> 1;
                    case FACTOR -> value + absolute;
                    case RELATIVE, RELATIVE_TO_OBSERVED -> Math.abs(value);
                };
    }

    public double get(Part part) {
        return switch (part) {
            case SPREAD -> spread;
            case ABSOLUTE -> absolute;
            case CORRELATION_TIME -> correlationTime;
            case OFFSET -> offset;
        };
    }

    /** With other values for the estimated parts. */
    public ErrorModel with(ToDoubleFunction<Part> values) {
        ToDoubleFunction<Part> own = part -> estimated.contains(part) ? values.applyAsDouble(part) : get(part);
        return new ErrorModel(
                kind,
                own.applyAsDouble(Part.SPREAD),
                own.applyAsDouble(Part.ABSOLUTE),
                own.applyAsDouble(Part.CORRELATION_TIME),
                own.applyAsDouble(Part.OFFSET),
                estimated,
                group);
    }

    /** Whether the size of the errors comes from the residuals, which then cannot test it. */
    public boolean sizeIsEstimated() {
        return estimated.contains(kind == Kind.ABSOLUTE ? Part.ABSOLUTE : Part.SPREAD);
    }

    /** A part's key in a study. */
    public String key(Part part) {
        return part != Part.SPREAD ? part.name().toLowerCase(Locale.ROOT) : kind == Kind.FACTOR ? "factor" : "relative";
    }

    /** A part's value as a study would state it, in the output's unit or in seconds. */
    public double stated(Part part) {
        return kind == Kind.FACTOR && (part == Part.SPREAD || part == Part.OFFSET) ? Math.exp(get(part)) : get(part);
    }
}
