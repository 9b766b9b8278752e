package org.plumecast.app.internal.site;

import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.plumecast.app.internal.site.SiteValues.Part;
import org.plumecast.app.internal.yaml.Entry;
import org.plumecast.app.internal.yaml.YamlMapping;
import org.plumecast.simulator.internal.deck.ChemicalLibrary;
import org.plumecast.simulator.internal.fluid.Chemical;
import org.plumecast.simulator.internal.site.Contaminant;
import org.plumecast.simulator.internal.site.Product;
import org.plumecast.simulator.internal.site.SiteNumber.Kind;
import org.plumecast.simulator.internal.text.Refusal;

/** Reads the chemical, and the daughters that form from it. */
public final class ChemicalReader {
    static final double USUAL_TEMPERATURE = 15;
    private static final double NEVER = Double.POSITIVE_INFINITY;
    private static final int MOST_DAUGHTERS = 10;

    /** A key becomes part of a column's name and of a target. */
    private static final Pattern KEY =
            Pattern.compile("(?i)(?!(head|parent|\\d+)$)[A-Za-z0-9][-A-Za-z0-9_,()' ]{0,38}(?<! )");

    private ChemicalReader() {}

    /** It stands in for one that could not be read. */
    static Contaminant standIn() {
        return contaminant(ChemicalLibrary.find("MTBE"), Map.of(), NEVER, null);
    }

    static Contaminant chemical(Part root, Entry given) {
        if (!given.isSection()) {
            return checked(given, contaminant(ChemicalLibrary.find(given.text()), Map.of(), NEVER, null));
        }
        Part part = root.inner(given);
        return withKeys(part, part.required("name", name -> ChemicalLibrary.find(name.text())));
    }

    /** Those of a study of decks. */
    public static List<Product> daughters(YamlMapping model, Entry given) {
        return daughters(new Part(new SiteValues(given), List.of(), model), given);
    }

    static List<Product> daughters(Part root, Entry given) {
        if (given.isBlank()) {
            return List.of();
        }
        if (!given.isSection()) {
            throw given.expected("each daughter by its name, as in {TCE: {half_life: 2 y}}");
        }
        Part all = root.inner(given);
        List<Entry> entries = all.keys().all();
        Refusal.unless(entries.size() <= MOST_DAUGHTERS, "more than the limit of " + MOST_DAUGHTERS);
        Refusal.unless(
                entries.stream()
                                .map(entry -> entry.key().toLowerCase(Locale.ROOT))
                                .distinct()
                                .count()
                        == entries.size(),
                "two names differ only in letter case");
        List<Product> read = entries.stream()
                .flatMap(entry -> entry.read(same -> daughter(all, entry)).stream())
                .toList();
        if (read.size() < entries.size()) {
            throw Entry.noted();
        }
        Refusal.unless(
                read.stream()
                                .map(product -> product.chemical().name())
                                .distinct()
                                .count()
                        == read.size(),
                "one chemical stands twice in the chain");
        for (int i = 1; i < read.size(); i++) {
            if (read.get(i - 1).chemical().halfLife() == NEVER) {
                entries.get(i).warn(neverForms(read.get(i - 1).key()));
            }
        }
        return read;
    }

    /** Of a daughter that follows a species with no decay. */
    public static String neverForms(String before) {
        return before + " has no half_life, so nothing forms from it unless a parameter gives it one";
    }

    private static Product daughter(Part all, Entry given) {
        Refusal.unless(
                KEY.matcher(given.key()).matches(),
                "a daughter's name has at most 39 letters, digits, spaces, brackets, commas and hyphens, and is not a number, head or parent");
        if (given.isBlank()) {
            return new Product(
                    given.key(),
                    checked(given, contaminant(ChemicalLibrary.find(given.key()), Map.of(), NEVER, null)),
                    null);
        }
        Part part = all.inner(given);
        Optional<Double> massYield = part.number("yield", "", Kind.NOT_NEGATIVE);
        Optional<ChemicalLibrary.Entry> known = part.keys().entry("name").isPresent()
                ? part.required("name", name -> ChemicalLibrary.find(name.text()))
                : given.read(same -> ChemicalLibrary.find(given.key()));
        return new Product(given.key(), withKeys(part, known), massYield.orElse(null));
    }

    private static Contaminant withKeys(Part part, Optional<ChemicalLibrary.Entry> known) {
        Map<Chemical.Constant, Double> stated = new EnumMap<>(Chemical.Constant.class);
        Contaminant.KEYS.forEach((key, constant) ->
                part.number(key, constant.unit(), Kind.NOT_NEGATIVE).ifPresent(value -> stated.put(constant, value)));
        part.keys().oneOf("half_life", "decay_rate");
        Optional<Double> rate = part.number("decay_rate", "1/s", Kind.NOT_NEGATIVE);
        double halfLife = part.number("half_life", "s", Kind.POSITIVE)
                .orElse(rate.map(each -> Math.log(2) / each).orElse(NEVER));
        Optional<Double> solubility = part.number("solubility", "kg/m3", Kind.POSITIVE);
        part.keys()
                .entry("solubility")
                .filter(entry ->
                        solubility.isPresent() && entry.writtenUnit("kg/m3").isEmpty())
                .ifPresent(bare -> bare.report("write its unit, as in 1100 mg/L"));
        part.keys()
                .entry("koc")
                .filter(entry -> stated.getOrDefault(Chemical.Constant.KOC, 0.0) >= 10
                        && entry.writtenUnit("m3/kg").isEmpty())
                .ifPresent(bare -> bare.warn("a bare number is in m3/kg, a thousand times L/kg; write its unit, as in "
                        + bare.text() + " L/kg"));
        part.keys().requireSound();
        return checked(
                part.keys().whole(),
                contaminant(known.orElseThrow(Entry::noted), stated, halfLife, solubility.orElse(null)));
    }

    private static Contaminant contaminant(
            ChemicalLibrary.Entry known,
            Map<Chemical.Constant, Double> stated,
            double halfLife,
            @Nullable Double solubility) {
        return new Contaminant(known.name(), known.chemical(), stated, halfLife, solubility);
    }

    private static Contaminant checked(Entry given, Contaminant chemical) {
        if (chemical.library().get(Chemical.Constant.KOC) == 0
                && !chemical.stated().containsKey(Chemical.Constant.KOC)) {
            given.warn("no Koc is built in for " + chemical.name() + ", so it does not sorb; give koc");
        }
        Refusal.unless(
                chemical.solubilityAt(USUAL_TEMPERATURE) > 0,
                "no solubility is built in for " + chemical.name() + "; give solubility");
        return chemical;
    }
}
