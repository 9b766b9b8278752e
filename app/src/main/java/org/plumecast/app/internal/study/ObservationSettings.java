package org.plumecast.app.internal.study;

import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.plumecast.app.internal.study.OutputReader.Draft;
import org.plumecast.app.internal.yaml.Entry;
import org.plumecast.app.internal.yaml.Section;
import org.plumecast.ensemble.internal.unit.Unit;
import org.plumecast.inversion.internal.observation.ErrorModel;
import org.plumecast.inversion.internal.observation.Observable;
import org.plumecast.inversion.internal.observation.ObservationFile;
import org.plumecast.inversion.internal.observation.ObservationFile.DateOrder;
import org.plumecast.inversion.internal.observation.ObservationFile.DecimalMark;
import org.plumecast.inversion.internal.observation.ObservationReader;
import org.plumecast.inversion.internal.observation.Observations;
import org.plumecast.simulator.internal.text.BadInput;
import org.plumecast.simulator.internal.text.Problem;

/** Reads what a study says of its observations, and then their file. */
final class ObservationSettings {
    private static final String DETECTION_LIMIT = "detection_limit";

    private final Section keys;
    private final ErrorSettings errors;

    /** Why a setting for all outputs does not suit one. That is a mistake only if the output is observed. */
    private final Map<String, BadInput> misfits = new LinkedHashMap<>();

    private ObservationSettings(Section keys) {
        this.keys = keys;
        errors = new ErrorSettings(keys);
        keys.entry(DETECTION_LIMIT);
    }

    /** An output may have its own of these. */
    static void declare(Section output) {
        output.entry(ErrorSettings.ERROR);
        output.entry(DETECTION_LIMIT);
    }

    static Observations read(Entry entry, OutputReader outputs) {
        return new ObservationSettings(entry.section()).read(outputs);
    }

    private Observations read(OutputReader outputs) {
        Optional<Path> path = keys.required("file", Entry::file);
        Optional<Unit> timeUnit = keys.optional("time_unit", given -> Unit.of(given.text(), "s"));
        Optional<LocalDateTime> startDate =
                keys.optional("start_date", Entry::date).or(outputs::startDate);
        Optional<DateOrder> dateOrder = keys.optional("date_order", given -> given.choice(DateOrder.class));
        Optional<DecimalMark> mark = keys.optional("decimal_mark", given -> given.choice(DecimalMark.class));
        List<Observable> observables =
                outputs.drafts().stream().map(this::observable).toList();
        keys.requireSound();
        if (!outputs.isSound()) {
            throw Entry.noted();
        }
        ObservationFile file = new ObservationFile(
                path.orElseThrow(),
                timeUnit.orElse(null),
                startDate.orElse(null),
                dateOrder.orElse(null),
                mark.orElse(null));
        Observations observations = ObservationReader.read(file, observables);
        misfits.forEach((output, misfit) -> {
            if (!observations.of(output).isEmpty()) {
                Problem problem = misfit.problems().get(0);
                throw new BadInput(new Problem(
                        problem.file(),
                        problem.line(),
                        problem.column(),
                        problem.cause() + " (for the output \"" + output + "\", which may be given its own)"));
            }
        });
        observations.notes().forEach(keys.entry("file").orElseThrow()::warn);
        return new Observations(
                observations.file(),
                errors.applyTo(observations.all()),
                observations.errorsStated(),
                observations.notes());
    }

    private Observable observable(Draft draft) {
        Unit unit = draft.unit();
        Optional<ErrorModel> error = errors.own(draft).or(() -> common(draft, () -> errors.common(draft)));
        Optional<Double> limit = draft.keys()
                .optional(DETECTION_LIMIT, given -> given.positive(unit))
                .or(() -> common(draft, () -> keys.entry(DETECTION_LIMIT).map(given -> given.positive(unit))));
        return new Observable(draft.output().name(), unit, draft.reduced(), error.orElse(null), limit.orElse(null));
    }

    private <T> Optional<T> common(Draft draft, Supplier<Optional<T>> setting) {
        try {
            return setting.get();
        } catch (BadInput misfit) {
            misfits.put(draft.output().name(), misfit);
            return Optional.empty();
        }
    }
}
