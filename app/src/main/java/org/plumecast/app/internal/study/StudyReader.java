package org.plumecast.app.internal.study;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.plumecast.app.internal.site.SiteReader;
import org.plumecast.app.internal.yaml.Entry;
import org.plumecast.app.internal.yaml.YamlDocument;
import org.plumecast.app.internal.yaml.YamlMapping;
import org.plumecast.ensemble.internal.field.StudyFields;
import org.plumecast.ensemble.internal.forward.SimulatorModel;
import org.plumecast.ensemble.internal.output.Output;
import org.plumecast.ensemble.internal.sampling.ParameterSpace;
import org.plumecast.inversion.internal.observation.Observations;
import org.plumecast.simulator.internal.text.BadInput;
import org.plumecast.simulator.internal.text.Problem;
import org.plumecast.simulator.internal.text.Refusal;
import org.plumecast.simulator.internal.text.Sha256;
import org.plumecast.simulator.internal.text.TextFile;

/** Reads a study file with its decks and observations. */
public final class StudyReader {
    private static final int FORMAT_VERSION = 1;
    private static final long DEFAULT_SEED = 1;
    private static final Pattern EXTENSION = Pattern.compile("(?i)\\.(ya?ml|json)$");
    private static final Pattern ANALYSES = Pattern.compile("(?m)^analyses:|\"analyses\":");

    private StudyReader() {}

    /** @throws BadInput with every mistake that can be told from here */
    public static Plan read(Path file) {
        YamlDocument document = new YamlDocument(file);
        Entry root = document.root();
        if (!root.isSection()) {
            throw root.mistake("this is not a study, which has the keys model, parameters, outputs and analyses; "
                    + "plumecast init writes one for a site file or a deck");
        }
        YamlMapping study = root.section();
        if (SiteReader.isSite(file)) {
            throw root.mistake(
                    "this is a site file, and not a study: plumecast simulate runs it once, and plumecast init writes a study of it");
        }
        study.entry("version").ifPresent(StudyReader::requireKnown);
        String title = study.optional(
                        "title", given -> given.isBlank() ? "" : given.text().strip())
                .filter(text -> !text.isEmpty())
                .orElse(stem(file));
        List<String> notes = study.optional(
                        "notes", given -> given.each(note -> note.text().strip()))
                .orElse(List.of());
        long seed = study.optional("seed", Entry::whole).orElse(DEFAULT_SEED);
        ModelReader decks = new ModelReader(study);
        ParameterReader parameters = new ParameterReader(study, decks);
        FieldReader fields = new FieldReader(study, decks, parameters.names());
        MapReader maps = new MapReader(study, decks);
        OutputReader outputs = new OutputReader(study, decks);
        Optional<Observations> observations =
                study.optional("observations", given -> ObservationSettings.read(given, outputs));
        ScenarioReader scenarios = new ScenarioReader(study, decks);
        Methods methods = new Methods(
                outputs,
                () -> observations.orElseThrow(() -> missingObservations(study)),
                keys -> new ScenarioTerms(outputs, observations).of(scenarios.chosen(keys)),
                new DataWorthReader(study, outputs, observations));
        AnalysisReader analyses = new AnalysisReader(study, parameters.names(), fields.names(), methods);
        Optional<List<Output>> settled =
                outputs.settle(name -> observations.map(all -> all.times(name)).orElse(List.of()));
        settled.ifPresent(methods::checkLimits);
        Optional<SimulatorModel> model = settled.filter(all -> parameters.isSound()
                        && fields.isSound()
                        && !decks.stages().isEmpty())
                .flatMap(all -> study.entry("outputs")
                        .orElse(root)
                        .read(same -> new SimulatorModel(
                                decks.stages(), parameters.bindings(), all, fields.definitions(), maps.maps())));
        ParameterSpace space =
                parameters.space().with(model.map(SimulatorModel::fields).orElse(StudyFields.NONE));
        model.ifPresent(sound -> {
            fields.checkAgainst(sound, space.start());
            maps.checkAgainst(analyses.steps());
            scenarios.checkAgainst(sound, space.start());
            decks.site()
                    .ifPresent(site -> IdleWells.warn(
                            site,
                            outputs.drafts(),
                            Stream.concat(parameters.bindings().stream(), scenarios.bindings().stream())
                                    .toList()));
            analyses.checkAgainst(space, sound.outputs(), seed);
        });
        document.requireSound();

        List<String> warnings = Stream.concat(
                        decks.decks().stream().flatMap(stage -> stage.deck().warnings().stream()),
                        document.warnings().stream().map(Problem::toString))
                .distinct()
                .toList();
        Map<Path, String> inputs = new LinkedHashMap<>(Map.of(file, Sha256.of(file)));
        decks.decks()
                .forEach(stage ->
                        stage.deck().reading().files().forEach(read -> inputs.computeIfAbsent(read, Sha256::of)));
        observations.ifPresent(all -> all.files().forEach(read -> inputs.computeIfAbsent(Path.of(read), Sha256::of)));
        fields.files().forEach(read -> inputs.computeIfAbsent(read, Sha256::of));
        return new Plan(
                file,
                document.text(),
                title,
                notes,
                seed,
                inputs,
                decks.decks(),
                space,
                parameters.bindings(),
                settled.orElseThrow(),
                model.orElseThrow(),
                observations.orElse(null),
                analyses.steps(),
                warnings,
                decks.site().orElse(null),
                parameters.display());
    }

    /** A file's name without its extension. */
    public static String stem(Path file) {
        return withoutExtension(String.valueOf(file.getFileName()));
    }

    static String withoutExtension(String name) {
        return name.replaceFirst("(?<=[^.])\\.[^.]*$", "");
    }

    /** Tells a study from a deck: by its extension, else by a key that every study has. */
    public static boolean isStudy(Path file) {
        if (EXTENSION.matcher(file.toString()).find()) {
            return true;
        }
        try {
            return Files.isRegularFile(file)
                    && ANALYSES.matcher(TextFile.read(file, YamlDocument.MEGABYTES))
                            .find();
        } catch (BadInput tooLargeOrUnreadable) {
            return false;
        }
    }

    /** A later format's keys would all read as mistakes, so nothing else is reported. */
    private static void requireKnown(Entry version) {
        if (version.count(1, Integer.MAX_VALUE) > FORMAT_VERSION) {
            throw version.mistake("this study needs a newer Plumecast; this one reads version " + FORMAT_VERSION);
        }
    }

    private static RuntimeException missingObservations(YamlMapping study) {
        return study.entry("observations").isPresent()
                ? Entry.noted()
                : new Refusal("this method fits the model to data, and the study has no observations");
    }
}
