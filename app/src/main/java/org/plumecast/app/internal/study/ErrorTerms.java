package org.plumecast.app.internal.study;

import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.plumecast.app.internal.yaml.Entry;
import org.plumecast.app.internal.yaml.YamlMapping;
import org.plumecast.ensemble.internal.unit.Unit;
import org.plumecast.inversion.internal.observation.ErrorModel;
import org.plumecast.inversion.internal.observation.ErrorModel.Kind;
import org.plumecast.inversion.internal.observation.ErrorModel.Part;
import org.plumecast.simulator.internal.text.Refusal;

/**
 * One {@code error} of a study, as it was written.
 *
 * @param spread the relative error, or the logarithm of the factor
 * @param amounts the entries of the parts that are read in an output's unit
 */
record ErrorTerms(Kind kind, double spread, double correlationTime, Map<Part, Entry> amounts, Set<Part> estimated) {
    static final String ESTIMATE = "estimate";

    /** The medians of the priors of an estimated factor, relative error, and offset of either kind. */
    private static final double USUAL_FACTOR = 1.5;

    private static final double USUAL_SHARE = 0.2;

    /** Stands for an estimated part until the data have given it a scale. */
    private static final double UNSCALED = 1;

    static boolean isEstimate(Entry entry) {
        return !entry.isSection()
                && !entry.isBlank()
                && entry.items().equals(List.of(entry))
                && entry.text().strip().equalsIgnoreCase(ESTIMATE);
    }

    /** What {@code error: estimate} stands for. */
    static ErrorTerms estimate(Unit unit) {
        return Set.of("kg/m3", "kg").contains(unit.base())
                ? new ErrorTerms(
                        Kind.FACTOR,
                        Math.log(USUAL_FACTOR),
                        UNSCALED,
                        Map.of(),
                        Set.of(Part.SPREAD, Part.CORRELATION_TIME, Part.OFFSET))
                : new ErrorTerms(Kind.ABSOLUTE, 0, 0, Map.of(), Set.of(Part.ABSOLUTE, Part.OFFSET));
    }

    /** An absolute error alone. */
    static ErrorTerms absolute(Entry amount) {
        return new ErrorTerms(Kind.ABSOLUTE, 0, 0, Map.of(Part.ABSOLUTE, amount), Set.of());
    }

    static ErrorTerms read(YamlMapping keys) {
        Set<Part> estimated = EnumSet.noneOf(Part.class);
        Optional<Entry> size = keys.oneOf("relative", "factor");
        boolean factor = size.filter(given -> given.key().equals("factor")).isPresent();
        double spread = size.flatMap(given -> keys.optional(
                        given.key(),
                        same -> isEstimate(given)
                                ? noted(estimated, Part.SPREAD, factor ? Math.log(USUAL_FACTOR) : USUAL_SHARE)
                                : factor ? logarithm(given, false) : notNegative(given, Unit.si(""))))
                .orElse(0.0);
        double correlationTime = keys.optional(
                        "correlation_time",
                        given ->
                                isEstimate(given) ? noted(estimated, Part.CORRELATION_TIME, UNSCALED) : duration(given))
                .orElse(0.0);
        Optional<String> basis = keys.optional("relative_to", given -> given.choice(List.of("simulated", "observed")));
        Map<Part, Entry> amounts = new EnumMap<>(Part.class);
        for (Part part : List.of(Part.ABSOLUTE, Part.OFFSET)) {
            keys.entry(part.name().toLowerCase(Locale.ROOT)).ifPresent(given -> {
                if (isEstimate(given)) {
                    estimated.add(part);
                } else {
                    amounts.put(part, given);
                }
            });
        }
        keys.requireSound();
        Refusal.unless(basis.isEmpty() || (size.isPresent() && !factor), "relative_to goes with a relative error");
        Kind kind = factor
                ? Kind.FACTOR
                : spread == 0
                        ? Kind.ABSOLUTE
                        : basis.equals(Optional.of("observed")) ? Kind.RELATIVE_TO_OBSERVED : Kind.RELATIVE;
        return new ErrorTerms(kind, spread, correlationTime, amounts, estimated);
    }

    private static double noted(Set<Part> estimated, Part part, double median) {
        estimated.add(part);
        return median;
    }

    boolean isEmpty() {
        return spread == 0 && correlationTime == 0 && amounts.isEmpty() && estimated.isEmpty();
    }

    /** It throws where an amount does not suit the unit. */
    ErrorModel in(Unit unit, String group) {
        Entry absolute = amounts.get(Part.ABSOLUTE);
        return new ErrorModel(
                kind,
                spread,
                absolute != null ? notNegative(absolute, unit) : estimated.contains(Part.ABSOLUTE) ? UNSCALED : 0,
                correlationTime,
                offset(unit),
                estimated,
                group);
    }

    private double offset(Unit unit) {
        Entry given = amounts.get(Part.OFFSET);
        if (given == null) {
            return estimated.contains(Part.OFFSET) ? USUAL_SHARE : 0;
        }
        return kind == Kind.FACTOR
                ? logarithm(given, true)
                : notNegative(given, kind == Kind.ABSOLUTE ? unit : Unit.si(""));
    }

    private static double logarithm(Entry factor, boolean mayBeOne) {
        double value = factor.number();
        if (value < 1 || (value == 1 && !mayBeOne)) {
            throw factor.expected("a factor above 1, such as 1.5 for an error of about 40 %");
        }
        return Math.log(value);
    }

    /** A bare number is in seconds. One under a day was probably meant otherwise, and would silently mean no correlation. */
    private static double duration(Entry entry) {
        double seconds = notNegative(entry, Unit.si("s"));
        if (seconds > 0
                && Unit.of("d", "s").fromSi(seconds) < 1
                && !Character.isLetter(
                        entry.text().strip().charAt(entry.text().strip().length() - 1))) {
            throw entry.expected("a time with its unit, as in 90 d");
        }
        return seconds;
    }

    private static double notNegative(Entry entry, Unit unit) {
        double value = entry.amount(unit);
        if (value < 0) {
            throw entry.expected("zero or more");
        }
        return value;
    }
}
