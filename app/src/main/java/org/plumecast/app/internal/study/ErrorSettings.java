package org.plumecast.app.internal.study;

import java.util.List;
import java.util.Optional;
import org.plumecast.app.internal.study.OutputReader.Draft;
import org.plumecast.app.internal.yaml.Entry;
import org.plumecast.app.internal.yaml.Section;
import org.plumecast.ensemble.internal.unit.Unit;
import org.plumecast.inversion.internal.observation.ErrorModel;
import org.plumecast.inversion.internal.observation.Observation;
import org.plumecast.simulator.internal.text.Refusal;

/** Reads how a study's observations enter the likelihood. */
final class ErrorSettings {
    static final String ERROR = "error";

    private final Optional<ErrorTerms> common;

    private record ErrorTerms(double relative, Optional<Entry> absolute) {
        ErrorModel in(Unit unit) {
            return new ErrorModel(
                    relative, absolute.map(given -> notNegative(given, unit)).orElse(0.0));
        }
    }

    /** @param keys of the study's {@code observations} */
    ErrorSettings(Section keys) {
        common = keys.optional(ERROR, ErrorSettings::error);
    }

    /** The error that an output states for itself. */
    Optional<ErrorModel> own(Draft draft) {
        return draft.keys().optional(ERROR, given -> error(given).in(draft.unit()));
    }

    /** The error stated for all outputs. It throws where that does not suit this one's unit. */
    Optional<ErrorModel> common(Draft draft) {
        return common.map(terms -> terms.in(draft.unit()));
    }

    /** The observations as the fit is to see them. */
    List<Observation> applyTo(List<Observation> read) {
        return read;
    }

    private static ErrorTerms error(Entry entry) {
        Section terms = entry.section();
        Optional<Double> relative = terms.optional("relative", given -> notNegative(given, Unit.si("")));
        Optional<Entry> absolute = terms.entry("absolute");
        terms.requireSound();
        Refusal.unless(
                relative.orElse(0.0) > 0 || absolute.isPresent(), "give a relative or an absolute error above zero");
        return new ErrorTerms(relative.orElse(0.0), absolute);
    }

    private static double notNegative(Entry entry, Unit unit) {
        double value = entry.amount(unit);
        if (value < 0) {
            throw entry.expected("zero or more");
        }
        return value;
    }
}
