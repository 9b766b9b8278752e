package org.plumecast.app.internal.site;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.plumecast.app.internal.site.SiteValues.Part;
import org.plumecast.app.internal.yaml.Conventions;
import org.plumecast.app.internal.yaml.Entry;
import org.plumecast.app.internal.yaml.TimesReader;
import org.plumecast.app.internal.yaml.YamlDocument;
import org.plumecast.app.internal.yaml.YamlMapping;
import org.plumecast.ensemble.internal.unit.Unit;
import org.plumecast.simulator.internal.deck.CellFactorFile;
import org.plumecast.simulator.internal.model.Model;
import org.plumecast.simulator.internal.site.Contaminant;
import org.plumecast.simulator.internal.site.Groundwater;
import org.plumecast.simulator.internal.site.Product;
import org.plumecast.simulator.internal.site.Release;
import org.plumecast.simulator.internal.site.Remark;
import org.plumecast.simulator.internal.site.Site;
import org.plumecast.simulator.internal.site.SiteAdvice;
import org.plumecast.simulator.internal.site.SiteFaults;
import org.plumecast.simulator.internal.site.SiteGrid;
import org.plumecast.simulator.internal.site.SiteModel;
import org.plumecast.simulator.internal.site.SiteNumber.Kind;
import org.plumecast.simulator.internal.site.SiteWell;
import org.plumecast.simulator.internal.site.Soil;
import org.plumecast.simulator.internal.site.Span;
import org.plumecast.simulator.internal.site.Zone;
import org.plumecast.simulator.internal.text.BadInput;
import org.plumecast.simulator.internal.text.Problem;
import org.plumecast.simulator.internal.text.Refusal;
import org.plumecast.simulator.internal.text.Suggestion;
import org.plumecast.simulator.internal.text.TextFile;

/** Reads a site, from its own file or from within a study. */
public final class SiteReader {
    static final int FORMAT_VERSION = 1;

    private static final double NEVER = Double.POSITIVE_INFINITY;
    private static final int MOST_SOILS = 1000;
    private static final int MOST_OF_A_KIND = 2000;
    private static final int PRINTOUTS = 10;
    private static final Pattern SITE_KEY = Pattern.compile("(?m)^site *:|\"site\" *: *\\d");
    private static final Pattern STUDY_KEY = Pattern.compile("(?m)^analyses *:|\"analyses\" *:");
    private static final Pattern NAME = Pattern.compile("\\S(\\P{Cc}{0,55}\\S)?");

    private final SiteValues values;
    private final Part root;
    private final Conventions conventions;
    private final List<Path> files = new ArrayList<>();
    private boolean sound = true;

    private SiteReader(YamlMapping keys) {
        values = new SiteValues(keys.whole());
        root = new Part(values, List.of(), keys);
        keys.entry("site").ifPresent(version -> {
            if (version.count(1, Integer.MAX_VALUE) > FORMAT_VERSION) {
                // A later format's keys would all read as mistakes.
                keys.all();
                throw version.mistake("this site needs a newer Plumecast; this one reads version " + FORMAT_VERSION);
            }
        });
        conventions = new Conventions(
                keys.optional("start_date", Entry::date).orElse(null),
                keys.optional("length_unit", given -> Unit.of(given.text(), "m"))
                        .orElse(Unit.si("m")));
        keys.adopt(conventions);
    }

    /** Tells a site file from a deck or a study, by its key {@code site}. */
    public static boolean isSite(Path file) {
        try {
            String text = Files.isRegularFile(file) ? TextFile.read(file, YamlDocument.MEGABYTES) : "";
            return SITE_KEY.matcher(text).find() && !STUDY_KEY.matcher(text).find();
        } catch (BadInput tooLargeOrUnreadable) {
            return false;
        }
    }

    /** @throws BadInput with every mistake that can be told from here */
    public static SiteFile read(Path file) {
        YamlDocument document = new YamlDocument(file);
        Entry root = document.root();
        if (!root.isSection()) {
            throw root.mistake("this is not a site file; plumecast init --site prints one to start from");
        }
        YamlMapping keys = root.section();
        if (keys.entry("site").isEmpty()) {
            throw root.mistake(
                    "this is not a site file, which begins with \"site: 1\"; plumecast init --site prints one");
        }
        Optional<SiteFile> read =
                root.read(same -> read(keys, String.valueOf(file.getFileName()).replaceFirst("\\.[^.]*$", "")));
        document.requireSound();
        SiteFile site = read.orElseThrow();
        return new SiteFile(
                site.site(),
                site.model(),
                site.conventions(),
                site.units(),
                Stream.concat(Stream.of(file), site.files().stream()).toList(),
                document.warnings().stream().map(Problem::toString).toList());
    }

    /** Notes every mistake in the keys' own document. */
    public static SiteFile read(YamlMapping keys, String usualTitle) {
        return new SiteReader(keys).read(usualTitle);
    }

    private SiteFile read(String usualTitle) {
        String title = root.optional(
                        "title", given -> given.isBlank() ? "" : given.text().strip())
                .filter(text -> !text.isEmpty())
                .orElse(usualTitle);
        Optional<Double> end = root.requiredNumber("end", "s", Kind.MOMENT);
        Optional<List<Double>> times = root.optional("times", TimesReader::read);
        double temperature = root.number("temperature", "C", Kind.POSITIVE).orElse(ChemicalReader.USUAL_TEMPERATURE);
        Optional<Contaminant> chemical = root.required("chemical", given -> ChemicalReader.chemical(root, given));
        Optional<List<Product>> daughters = root.optional("daughters", given -> daughters(given, chemical));
        Species species = new Species(
                chemical.map(Contaminant::name).orElse(""),
                daughters.orElse(List.of()).stream()
                        .collect(Collectors.toMap(
                                Product::key, each -> each.chemical().name())));
        boolean speciesKnown = chemical.isPresent()
                && daughters.isPresent() == root.keys().entry("daughters").isPresent();
        Optional<SiteGrid> grid = root.required("grid", GridReader::read);
        boolean turned = grid.filter(own -> own.map().rotation() != 0).isPresent();
        Optional<Groundwater> water = root.required("groundwater", given -> groundwater(root.inner(given), turned));
        boolean waterTable = water.map(Groundwater::waterTable).orElse(false);
        List<Soil> soils =
                root.required("soils", given -> soils(given, waterTable)).orElse(List.of());
        List<Release> sources = root.optional(
                        "sources",
                        given -> named(given, part -> SourceReader.read(part, speciesKnown ? species : null)))
                .orElse(List.of());
        List<SiteWell> wells = root.optional("wells", this::wells).orElse(List.of());
        Optional<Path> factors = root.optional("cell_factors", Entry::file);
        if (end.isEmpty() || grid.isEmpty()) {
            throw Entry.noted();
        }
        double last = end.get();
        // What could not be read has a harmless stand-in, so that the rest is checked all the same.
        Site site = new Site(
                title,
                last,
                times.orElse(IntStream.range(1, PRINTOUTS)
                        .mapToObj(i -> last * i / PRINTOUTS)
                        .toList()),
                temperature,
                chemical.orElseGet(ChemicalReader::standIn),
                grid.get(),
                soils,
                water.orElse(new Groundwater(grid.get().span(2).high(), 0, 0, 0, false)),
                sources,
                wells,
                daughters.orElse(List.of()));
        List<Remark> faults = SiteFaults.of(site);
        faults.forEach(fault -> values.placeOf(fault).report(values.textOf(fault)));
        root.keys().requireSound();
        if (!sound || !faults.isEmpty()) {
            throw Entry.noted();
        }
        Model model = root.keys()
                .entry("sources")
                .orElse(root.keys().whole())
                .read(same -> SiteModel.of(site))
                .orElseThrow(Entry::noted);
        SiteAdvice.of(site, model.mesh())
                .forEach(remark -> values.placeOf(remark).warn(values.textOf(remark)));
        Model varied = factors.map(file -> withFactors(model, file)).orElse(model);
        return new SiteFile(site.withFactors(varied.fields()), varied, conventions, values.units, files, List.of());
    }

    private Model withFactors(Model model, Path file) {
        files.add(file);
        Entry given = root.keys().entry("cell_factors").orElseThrow();
        return given.read(same -> CellFactorFile.applyTo(
                        model, file, conventions.length().toSi(1), doubt -> given.warn(doubt.cause())))
                .orElseThrow(Entry::noted);
    }

    private List<Product> daughters(Entry given, Optional<Contaminant> parent) {
        List<Product> daughters = ChemicalReader.daughters(root, given);
        parent.ifPresent(chemical -> {
            Refusal.unless(
                    daughters.stream().noneMatch(each -> each.chemical().name().equals(chemical.name())),
                    chemical.name() + " is the parent, and cannot be its own daughter");
            if (chemical.halfLife() == NEVER && !daughters.isEmpty()) {
                given.warn(ChemicalReader.neverForms(chemical.name()));
            }
        });
        return daughters;
    }

    private static Groundwater groundwater(Part part, boolean turned) {
        Optional<Double> head = part.requiredNumber("head", "m", Kind.POSITION);
        double gradient = part.number("gradient", "", Kind.NOT_NEGATIVE).orElse(0.0);
        double direction = part.number("direction", "", Kind.ANGLE).orElse(0.0);
        if (turned && gradient > 0 && part.keys().entry("direction").isEmpty()) {
            part.keys()
                    .whole()
                    .warn(
                            "with no direction the water flows east, and not along the grid's turned x axis; give a direction");
        }
        double recharge = part.number("recharge", "m/s", Kind.NOT_NEGATIVE).orElse(0.0);
        boolean waterTable = part.optional("water_table", Entry::flag).orElse(false);
        part.keys().requireSound();
        return new Groundwater(head.orElseThrow(), gradient, direction, recharge, waterTable);
    }

    private List<Soil> soils(Entry given, boolean waterTable) {
        List<Entry> entries = given.isBlank() ? List.of() : given.section().all();
        Refusal.unless(!entries.isEmpty(), "a site needs at least one");
        Refusal.unless(entries.size() <= MOST_SOILS, "more than the limit of " + MOST_SOILS);
        String first = entries.get(0).key();
        return named(
                given, soil -> SoilReader.read(soil, soil.keys().whole().key().equals(first), waterTable));
    }

    /** Those of a section's entries that are sound. */
    private <T> List<T> named(Entry section, Function<Part, T> reader) {
        return section.isBlank() ? List.of() : named(root.inner(section), entry -> true, reader);
    }

    private <T> List<T> named(Part all, Predicate<Entry> wanted, Function<Part, T> reader) {
        List<Entry> entries = all.keys().all().stream().filter(wanted).toList();
        Refusal.unless(entries.size() <= MOST_OF_A_KIND, "more than the limit of " + MOST_OF_A_KIND);
        List<T> read = entries.stream()
                .flatMap(entry -> entry
                        .read(same -> {
                            requireName(entry.key());
                            return reader.apply(all.inner(entry));
                        })
                        .stream())
                .toList();
        sound &= read.size() == entries.size();
        return read;
    }

    private static void requireName(String name) {
        Refusal.unless(
                NAME.matcher(name).matches() && !name.equals("*"),
                "the name \"" + name + "\" must be one line of at most 57 characters, and not *");
    }

    /** A well that is both in the file and in the site takes from the file what the site leaves out. */
    private List<SiteWell> wells(Entry given) {
        if (given.isBlank()) {
            return List.of();
        }
        Part all = root.inner(given);
        Predicate<Entry> isTable = entry -> entry.key().equals("file") && !entry.isSection();
        Map<String, SiteWell> wells = new LinkedHashMap<>();
        if (all.keys().entry("file").filter(isTable).isPresent()) {
            Optional<Boolean> read = all.optional("file", table -> {
                WellTable.read(table, conventions.length()).forEach(well -> wells.put(well.name(), well));
                wells.keySet().forEach(SiteReader::requireName);
                Refusal.unless(wells.size() <= MOST_OF_A_KIND, "more than the limit of " + MOST_OF_A_KIND + " wells");
                return files.add(table.file());
            });
            if (read.isEmpty()) {
                // The wells that take their places from it would all seem to lack one.
                all.keys().all();
                throw Entry.noted();
            }
        }
        named(all, isTable.negate(), part -> well(part, wells)).forEach(well -> wells.put(well.name(), well));
        all.keys().requireSound();
        return List.copyOf(wells.values());
    }

    private static SiteWell well(Part part, Map<String, SiteWell> table) {
        String name = part.keys().whole().key();
        SiteWell listed = table.get(name);
        if (listed == null && !table.isEmpty() && part.keys().entry("at").isEmpty()) {
            part.keys().all();
            throw new Refusal("it has no \"at\", and is not in the file of wells: "
                    + Suggestion.unknown("well", name, table.keySet()));
        }
        Optional<Zone.Corner> at = listed == null
                ? part.required("at", SiteValues::point)
                : part.optional("at", SiteValues::point).or(() -> Optional.of(listed.at()));
        Span screen = part.optional("screen", SiteValues::span).orElse(listed == null ? Span.ALL : listed.screen());
        double pumping = part.number("pumping", "m3/s", Kind.ANY).orElse(0.0);
        double from = part.number("from", "s", Kind.MOMENT).orElse(0.0);
        double to = part.number("to", "s", Kind.MOMENT).orElse(NEVER);
        if (part.keys().entry("pumping").isEmpty()) {
            Stream.of("from", "to")
                    .flatMap(key -> part.keys().entry(key).stream())
                    .forEach(entry -> entry.report("it is a time of pumping, and this well has no pumping"));
        }
        part.keys().requireSound();
        return new SiteWell(name, at.orElseThrow(), screen, pumping, from, to);
    }
}
