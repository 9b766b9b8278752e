package org.plumecast.app.internal.study;

import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.plumecast.app.internal.site.Species;
import org.plumecast.app.internal.study.OutputReader.Draft;
import org.plumecast.app.internal.yaml.Entry;
import org.plumecast.app.internal.yaml.YamlMapping;
import org.plumecast.ensemble.internal.output.Output;
import org.plumecast.ensemble.internal.unit.Unit;
import org.plumecast.inversion.internal.observation.Analytes;
import org.plumecast.inversion.internal.observation.ColumnRole;
import org.plumecast.inversion.internal.observation.ErrorModel;
import org.plumecast.inversion.internal.observation.FileTerms;
import org.plumecast.inversion.internal.observation.FileTerms.Meaning;
import org.plumecast.inversion.internal.observation.Observable;
import org.plumecast.inversion.internal.observation.Observable.Kind;
import org.plumecast.inversion.internal.observation.ObservationFile;
import org.plumecast.inversion.internal.observation.ObservationFile.DateOrder;
import org.plumecast.inversion.internal.observation.ObservationFile.DecimalMark;
import org.plumecast.inversion.internal.observation.ObservationReader;
import org.plumecast.inversion.internal.observation.Observations;
import org.plumecast.simulator.internal.model.Daughter;
import org.plumecast.simulator.internal.text.BadInput;
import org.plumecast.simulator.internal.text.Problem;
import org.plumecast.simulator.internal.text.Refusal;

/** Reads what a study says of its observations, and then their files. */
final class ObservationSettings {
    static final String DETECTION_LIMIT = "detection_limit";
    private static final int MOST_FILES = 200;

    private final YamlMapping keys;
    private final ErrorSettings errors;

    /** Why a setting for all outputs does not suit one. That is a mistake only if the output is observed. */
    private final Map<String, BadInput> misfits = new LinkedHashMap<>();

    private ObservationSettings(YamlMapping keys) {
        this.keys = keys;
        errors = new ErrorSettings(keys);
        keys.entry(DETECTION_LIMIT);
    }

    /** An output may have its own of these. */
    static void declare(YamlMapping output) {
        output.entry(ErrorSettings.ERROR);
        output.entry(DETECTION_LIMIT);
    }

    static Observations read(Entry entry, OutputReader outputs) {
        return new ObservationSettings(entry.section()).read(outputs);
    }

    private Observations read(OutputReader outputs) {
        Optional<List<Path>> paths = keys.required("file", ObservationSettings::files);
        Optional<Unit> timeUnit = keys.optional("time_unit", given -> Unit.of(given.text(), "s"));
        Optional<LocalDateTime> startDate =
                keys.optional("start_date", given -> startDate(given, outputs)).or(outputs::startDate);
        Optional<DateOrder> dateOrder = keys.optional("date_order", given -> given.choice(DateOrder.class));
        Optional<DecimalMark> mark = keys.optional("decimal_mark", given -> given.choice(DecimalMark.class));
        Analytes analytes = analytes(outputs);
        FileTerms terms = terms();
        List<Observable> observables = outputs.drafts().stream()
                .filter(draft -> !(draft.output() instanceof Output.Logarithm))
                .map(draft -> observable(draft, outputs))
                .toList();
        keys.requireSound();
        if (!outputs.isSound()) {
            throw Entry.noted();
        }
        List<ObservationFile> files = paths.orElseThrow().stream()
                .map(path -> new ObservationFile(
                        path, timeUnit.orElse(null), startDate.orElse(null), dateOrder.orElse(null), mark.orElse(null)))
                .toList();
        Observations observations = ObservationReader.read(files, terms, analytes, observables);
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
        return observations.with(errors.applyTo(observations.all()));
    }

    private Analytes analytes(OutputReader outputs) {
        Analytes own = outputs.chemicalName()
                .map(Analytes::named)
                .or(() -> outputs.chemical().map(Analytes::like))
                .orElse(Analytes.UNNAMED);
        Species species = new Species(
                own.name().orElse(""),
                outputs.daughters().stream().collect(Collectors.toMap(Daughter::key, Daughter::name)));
        Map<String, List<String>> stated = keys.optional(
                        "analyte",
                        given -> outputs.isSound() ? bySpecies(given, species) : Map.<String, List<String>>of())
                .orElse(Map.of());
        Analytes analytes = Optional.ofNullable(stated.get(Analytes.PARENT))
                .map(Analytes::stated)
                .orElse(own);
        for (Daughter daughter : outputs.daughters()) {
            analytes = analytes.withDaughter(
                    daughter.key(),
                    stated.getOrDefault(daughter.key(), List.of(daughter.name())),
                    stated.containsKey(daughter.key()));
        }
        return analytes;
    }

    /** The files' names for the parent, or for each species. */
    private static Map<String, List<String>> bySpecies(Entry given, Species species) {
        if (!given.isSection()) {
            return Map.of(Analytes.PARENT, texts(given));
        }
        Map<String, List<String>> names = new LinkedHashMap<>();
        Set<String> taken = new HashSet<>();
        for (Entry each : given.section().all()) {
            String key = each.name()
                    .read(name -> species.find(name.text()))
                    .orElseThrow(Entry::noted)
                    .orElse(Analytes.PARENT);
            List<String> own = texts(each);
            if (names.put(key, own) != null) {
                throw each.name().mistake("this species is named twice");
            }
            if (!own.stream()
                    .map(name -> name.toLowerCase(Locale.ROOT))
                    .distinct()
                    .allMatch(taken::add)) {
                throw each.mistake("one analyte cannot be two species");
            }
        }
        return names;
    }

    private static List<Path> files(Entry given) {
        List<Path> files = given.each(Entry::file);
        Refusal.unless(files.size() <= MOST_FILES, "more than the limit of " + MOST_FILES + " files");
        Refusal.unless(Set.copyOf(files).size() == files.size(), "a file is listed twice");
        return files;
    }

    /** Two dates for time zero would shift every sample against the sources. */
    private static LocalDateTime startDate(Entry given, OutputReader outputs) {
        LocalDateTime date = given.date();
        Refusal.unless(
                outputs.startDate().filter(own -> !own.equals(date)).isEmpty(),
                "the model has another start_date; leave this one out");
        return date;
    }

    private static List<String> texts(Entry given) {
        return given.each(each -> each.text().strip());
    }

    private FileTerms terms() {
        Map<ColumnRole, List<String>> columns = new EnumMap<>(ColumnRole.class);
        List<String> ignored = new ArrayList<>();
        keys.optional("columns", given -> {
            YamlMapping names = given.section();
            for (ColumnRole role : ColumnRole.values()) {
                for (String key : role.keys()) {
                    names.optional(key, ObservationSettings::texts)
                            .ifPresent(own -> columns.computeIfAbsent(role, same -> new ArrayList<>())
                                    .addAll(own));
                }
            }
            names.optional("ignore", ObservationSettings::texts).ifPresent(ignored::addAll);
            names.requireSound();
            return names;
        });
        Map<String, Meaning> qualifiers = keys.optional(
                        "qualifiers",
                        given -> given.section().all().stream()
                                .collect(Collectors.toMap(Entry::key, code -> code.choice(Meaning.class))))
                .orElse(Map.of());
        return new FileTerms(
                columns,
                ignored,
                keys.optional("sheet", ObservationSettings::texts).orElse(List.of()),
                qualifiers);
    }

    private Observable observable(Draft draft, OutputReader outputs) {
        Unit unit = draft.unit();
        Draft series = series(draft, outputs);
        // An output that is reduced to a time measures no amount.
        Kind kind = unit.base().equals("s")
                ? Kind.OTHER
                : series.quantity().map(Kind::of).orElse(Kind.OTHER);
        Optional<ErrorModel> error = errors.own(draft).or(() -> common(draft, () -> errors.common(draft)));
        Optional<Double> limit = draft.keys()
                .optional(DETECTION_LIMIT, given -> given.positive(unit))
                .or(() -> common(
                        draft,
                        () -> keys.entry(DETECTION_LIMIT)
                                .filter(given -> kind != Kind.HEAD)
                                .map(given -> given.positive(unit))));
        return new Observable(
                draft.output().name(),
                draft.well().orElse(null),
                series.output() instanceof Output.Probe probe
                        ? List.of(probe.place(), probe.quantity())
                        : series.output().name(),
                series.species().orElse(Analytes.PARENT),
                kind,
                unit,
                draft.reduced(),
                outputs.timesOf(draft),
                error.orElse(null),
                limit.orElse(null));
    }

    /** The output that this one reduces, or else itself. */
    private static Draft series(Draft draft, OutputReader outputs) {
        return !(draft.output() instanceof Output.Reduced reduced)
                ? draft
                : outputs.drafts().stream()
                        .filter(other -> other.output().name().equals(reduced.of()))
                        .findFirst()
                        .orElse(draft);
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
