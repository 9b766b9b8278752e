package org.plumecast.app.internal.study;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.plumecast.app.internal.site.ChemicalReader;
import org.plumecast.app.internal.site.SiteFile;
import org.plumecast.app.internal.site.SiteReader;
import org.plumecast.app.internal.site.Species;
import org.plumecast.app.internal.yaml.Conventions;
import org.plumecast.app.internal.yaml.Entry;
import org.plumecast.app.internal.yaml.YamlMapping;
import org.plumecast.ensemble.internal.forward.SimulatorModel;
import org.plumecast.ensemble.internal.forward.Stage;
import org.plumecast.simulator.internal.deck.ChemicalLibrary;
import org.plumecast.simulator.internal.deck.Deck;
import org.plumecast.simulator.internal.deck.DeckOptions;
import org.plumecast.simulator.internal.deck.DeckReader;
import org.plumecast.simulator.internal.deck.SavedDaughters;
import org.plumecast.simulator.internal.fluid.Chemical;
import org.plumecast.simulator.internal.model.Daughter;
import org.plumecast.simulator.internal.model.Model;
import org.plumecast.simulator.internal.site.Product;
import org.plumecast.simulator.internal.text.Refusal;
import org.plumecast.simulator.internal.transport.TransportGrid;

/** Reads the study's site, its deck, or its stages. */
final class ModelReader {
    private static final int MOST_STAGES = 100;

    private final List<StageDeck> decks = new ArrayList<>();
    private final List<String> names = new ArrayList<>();
    private final boolean sound;
    private @Nullable SiteFile site;
    private List<Product> daughters = List.of();
    private @Nullable Entry daughtersEntry;

    /** For each stage that names none of its own. */
    private @Nullable Path cellFactors;

    ModelReader(YamlMapping study) {
        sound = study.required("model", this::read).orElse(false);
        study.adopt(conventions().inMetres());
    }

    /** Empty for decks, and where the site has a mistake. */
    Optional<SiteFile> site() {
        return Optional.ofNullable(site);
    }

    /** The site's, where there is one. */
    Conventions conventions() {
        return site().map(SiteFile::conventions).orElse(sound ? Conventions.SI : Conventions.UNKNOWN);
    }

    /** Empty where any has a mistake. */
    List<StageDeck> decks() {
        return sound ? List.copyOf(decks) : List.of();
    }

    List<Stage> stages() {
        return decks().stream().map(StageDeck::stage).toList();
    }

    /** A stage is given by its name, its deck's file name or its number from 1. */
    int stageIndex(Entry given) {
        String text = given.text();
        if (!sound) {
            throw Entry.noted();
        }
        if (!names.contains(text) && text.matches("\\d+")) {
            return given.count(1, names.size()) - 1;
        }
        int byFile = names.indexOf(StudyReader.withoutExtension(text));
        return names.contains(text) || byFile < 0 ? given.indexIn(names, "stage") : byFile;
    }

    private boolean read(Entry model) {
        if (!model.isSection()) {
            throw model.expected("site, deck or stages, as in {site: site.yaml}");
        }
        YamlMapping keys = model.section();
        Optional<Entry> given = keys.oneOf("site", "deck", "stages");
        if (given.filter(entry -> !entry.key().equals("site")).isPresent()) {
            daughters = keys.optional("daughters", each -> ChemicalReader.daughters(keys, each))
                    .orElse(List.of());
            daughtersEntry = keys.entry("daughters").orElse(null);
            cellFactors = keys.optional("cell_factors", Entry::file).orElse(null);
        }
        keys.requireSound();
        String kind = given.orElseThrow(() -> new Refusal("give a site, a deck, or stages"))
                .key();
        if (kind.equals("site")) {
            addSite(keys, given.get());
        } else if (kind.equals("deck")) {
            add(keys, true);
        } else {
            List<Entry> stages = given.get().items();
            Refusal.unless(stages.size() <= MOST_STAGES, "more than the limit of " + MOST_STAGES + " stages");
            Refusal.unless(!stages.isEmpty(), "the list of stages is empty");
            stages.forEach(stage -> stage.passes(() -> add(stage.section(), stage == stages.get(0))));
            return decks.size() == stages.size()
                    && IntStream.range(0, stages.size())
                            .allMatch(i -> stages.get(i).passes(() -> checkClock(i)));
        }
        return true;
    }

    /** The site is a file, or the value of its key, or the model's own keys after {@code site: 1}. */
    private void addSite(YamlMapping keys, Entry given) {
        boolean inFile = !given.isSection() && !given.text().matches("\\d+");
        SiteFile read = inFile
                ? SiteReader.read(given.file())
                : SiteReader.read(given.isSection() ? given.section() : keys, "site");
        String name = inFile ? StudyReader.stem(given.file()) : "site";
        site = read;
        names.add(name);
        decks.add(new StageDeck(new Stage(name, read.model(), false, read.site()), read.deck(read.model(), List.of())));
    }

    private void checkClock(int stage) {
        SimulatorModel.check(
                decks.subList(0, stage + 1).stream().map(StageDeck::stage).toList());
    }

    private void add(YamlMapping keys, boolean first) {
        Optional<Path> file = keys.required("deck", Entry::file);
        Optional<Path> mesh = keys.optional("mesh", Entry::file);
        Optional<Path> gener = keys.optional("gener", Entry::file);
        Optional<Path> factors = keys.optional("cell_factors", Entry::file);
        Optional<Path> incon = keys.optional("incon", given -> {
            Refusal.unless(first, "a later stage starts from the one before it");
            return given.file();
        });
        boolean reset = keys.optional("reset_clock", Entry::flag).orElse(false);
        Optional<String> ownName = keys.optional("name", given -> {
            NameRules.FILE.check(given.text());
            Refusal.unless(!isTaken(given.text()), "an earlier stage has this name");
            return given.text();
        });
        keys.requireSound();
        String name = ownName.orElseGet(() -> unused(StudyReader.stem(file.orElseThrow())));
        names.add(name);
        DeckOptions options = new DeckOptions(
                incon.orElse(null),
                mesh.orElse(null),
                gener.orElse(null),
                reset || !first,
                !first,
                factors.orElse(cellFactors));
        Refusal.unless(!SiteReader.isSite(file.orElseThrow()), "this is a site file; write site in place of deck");
        Deck deck = DeckReader.read(file.orElseThrow(), options);
        Model model = withDaughters(withLattice(deck.model()), name);
        Optional<Path> save = incon.or(() -> deck.reading().files().stream()
                .skip(1)
                .filter(each -> each.endsWith("INCON") || each.endsWith("incon"))
                .findFirst());
        if (save.isPresent() && daughtersEntry != null) {
            model = SavedDaughters.restore(model, save.get(), daughtersEntry::warn);
        }
        decks.add(new StageDeck(new Stage(name, model, reset), deck));
    }

    private Model withDaughters(Model model, String stage) {
        Chemical parent = model.chemical();
        if (daughters.isEmpty() || daughtersEntry == null || parent == null) {
            return model;
        }
        try {
            new TransportGrid(model.mesh());
        } catch (Refusal noGrid) {
            throw daughtersEntry.mistake("daughters need element centres on a rectilinear or radial grid, but in "
                    + stage + " " + noGrid.reason());
        }
        if (!model.physics().accurateTransport()) {
            daughtersEntry.warn(
                    "daughters need accurate transport, so " + stage + " runs as with SCHEME = 1 in block DISPE");
        }
        if (parent.get(Chemical.Constant.DECAY_RATE) == 0) {
            daughtersEntry.warn(ChemicalReader.neverForms("the chemical of " + stage));
        }
        double celsius = model.initial().get(0).fluid().temperature();
        return model.withAccurateTransport().withDaughters(Product.chain(parent, daughters, celsius, List.of()));
    }

    /** In the order in which they form. */
    List<Daughter> daughters() {
        return stages().stream()
                .map(stage -> stage.model().daughters())
                .filter(all -> !all.isEmpty())
                .findFirst()
                .orElse(List.of());
    }

    /** The key of the daughter that is meant, or empty for the parent. */
    Optional<String> species(Entry given) {
        if (!sound) {
            throw Entry.noted();
        }
        String parent = site != null
                ? site.site().chemical().name()
                : stages().stream()
                        .flatMap(stage ->
                                Optional.ofNullable(stage.model().chemical()).flatMap(ChemicalLibrary::like).stream())
                        .map(ChemicalLibrary.Entry::name)
                        .findFirst()
                        .orElse("");
        return new Species(parent, daughters().stream().collect(Collectors.toMap(Daughter::key, Daughter::name)))
                .find(given.text());
    }

    /** So that the grid is found once, and not for each output that is placed on it. */
    private static Model withLattice(Model model) {
        try {
            return model.withMesh(model.mesh().withLattice());
        } catch (Refusal noGrid) {
            return model;
        }
    }

    /** One deck may serve several stages, and a name becomes that of a best-fit deck's file. */
    private String unused(String stem) {
        return isTaken(stem) ? unused(stem + "-" + (names.size() + 1)) : stem;
    }

    private boolean isTaken(String name) {
        return names.stream().anyMatch(name::equalsIgnoreCase);
    }
}
