package org.plumecast.inversion.internal.observation;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.plumecast.simulator.internal.deck.ChemicalLibrary;
import org.plumecast.simulator.internal.fluid.Chemical;

/** Tells the model's chemical, its daughters and water levels from the other things that a laboratory's file holds. */
public final class Analytes {
    /** The key of the model's chemical, beside those of its daughters. */
    public static final String PARENT = "";

    /** The model's chemical has no known name. */
    public static final Analytes UNNAMED = new Analytes(List.of(Species.of(PARENT, List.of(), false)));

    /** By CAS number, beside the library's own names. Those in capitals include GeoTracker's codes. */
    private static final Map<String, String> SYNONYMS = Map.ofEntries(
            Map.entry("108-90-7", "monochlorobenzene|CLBZ"),
            Map.entry("79-01-6", "trichloroethene|1,1,2-trichloroethene|1,1,2-trichloroethylene"),
            Map.entry("95-47-6", "ortho-xylene|xylene, o-|1,2-xylene|1,2-dimethylbenzene|XYLO"),
            Map.entry("71-43-2", "BZ"),
            Map.entry("108-88-3", "methylbenzene|BZME"),
            Map.entry("100-41-4", "EBZ"),
            Map.entry("106-42-3", "para-xylene|xylene, p-|1,4-xylene|1,4-dimethylbenzene|XYLP"),
            Map.entry("108-38-3", "meta-xylene|xylene, m-|1,3-xylene|1,3-dimethylbenzene|XYLM"),
            Map.entry("127-18-4", "tetrachloroethene|perchloroethylene|perchloroethene|PERC"),
            Map.entry("56-23-5", "tetrachloromethane|CTCL"),
            Map.entry("71-55-6", "1,1,1-TCA|methyl chloroform|trichloroethane, 1,1,1-|TCA111"),
            Map.entry(
                    "156-59-2",
                    "cis-1,2-dichloroethene|cis-1,2-dichloroethylene|cis-1,2-DCE|cis-DCE|cDCE|c-1,2-DCE"
                            + "|1,2-dichloroethene, cis-|1,2-dichloroethylene, cis-|1,2-DCE, cis-|DCE12C"),
            Map.entry(
                    "156-60-5",
                    "trans-1,2-dichloroethene|trans-1,2-dichloroethylene|trans-1,2-DCE|trans-DCE|tDCE|t-1,2-DCE"
                            + "|1,2-dichloroethene, trans-|1,2-dichloroethylene, trans-|1,2-DCE, trans-|DCE12T"),
            Map.entry("75-35-4", "1,1-dichloroethene|1,1-dichloroethylene|1,1-DCE|vinylidene chloride|DCE11"),
            Map.entry("75-01-4", "vinyl chloride|chloroethene|chloroethylene|VC"),
            Map.entry("75-34-3", "1,1-dichloroethane|1,1-DCA|DCA11"),
            Map.entry("107-06-2", "1,2-dichloroethane|1,2-DCA|ethylene dichloride|EDC|DCA12"),
            Map.entry("67-66-3", "chloroform|trichloromethane|TCLME"),
            Map.entry("75-09-2", "methylene chloride|dichloromethane|DCM|MTLNCL"),
            Map.entry("91-20-3", "naphthalene|NAPH"),
            Map.entry("123-91-1", "1,4-dioxane|p-dioxane|dioxane|DIOXANE14"),
            Map.entry("124-18-5", "decane"),
            Map.entry("109-66-0", "pentane"),
            Map.entry("111-65-9", "octane"),
            Map.entry(
                    "1634-04-4",
                    "methyl tert-butyl ether|methyl t-butyl ether|methyl tertiary butyl ether"
                            + "|tert-butyl methyl ether|2-methoxy-2-methylpropane"));

    private static final Pattern ASIDE = Pattern.compile("(.+?) ?[(\\[]([^()\\[\\]]*)[)\\]]");
    private static final Pattern DEPTH = Pattern.compile(
            "\\bdtw\\b|depth to (ground ?)?water|depth to gw|(water|gw|water level) depth|(water|gw) level.*(depth|below"
                    + "|\\b(bgs|bgl|mbgl|btoc|mbtoc|bmp)\\b)");
    private static final Pattern HEAD = Pattern.compile("(corrected |adjusted )?(gwe|gwl|wle|wl|heads?"
            + "|(hydraulic|piezometric|potentiometric) (head|level|surface|elevation)|gw|(gw|wl|(ground ?)?water)"
            + "( table| levels?| surface| elev| elevations?)+( above .*| in well measured from msl)?"
            + "|elevation (ground ?)?water( surface| level| table)?( msl)?)|corrected elev(ation)?");
    private static final List<Set<String>> KNOWN = known();

    /** @param stated whether the study itself gives the names */
    record Species(String key, List<String> names, Set<String> spellings, boolean stated) {
        static Species of(String key, List<String> names, boolean stated) {
            Set<String> spellings = new HashSet<>();
            for (String name : names) {
                String plain = ColumnRole.plain(name);
                spellings.add(plain);
                KNOWN.stream().filter(synonyms -> synonyms.contains(plain)).forEach(spellings::addAll);
            }
            if (!stated && !key.isEmpty()) {
                spellings.add(ColumnRole.plain(key));
            }
            return new Species(key, List.copyOf(names), spellings, stated);
        }

        /** "Trichloroethene (TCE)" is TCE, but "Benzene (TCLP)" is not benzene, nor "DCE (total)" one of its isomers. */
        boolean isCalled(String analyte) {
            if (spellings.contains(ColumnRole.plain(analyte))) {
                return true;
            }
            Matcher parts = ASIDE.matcher(analyte);
            String name = parts.matches() ? ColumnRole.plain(parts.group(1)) : "";
            return spellings.contains(name)
                    && (spellings.contains(ColumnRole.plain(parts.group(2)))
                            || (parts.group(2).matches("(?i)total|dissolved") && (stated || isBuiltIn(name))));
        }
    }

    /** The parent first. */
    private final List<Species> species;

    private Analytes(List<Species> species) {
        this.species = species;
    }

    private static List<Set<String>> known() {
        Map<String, List<String>> byNumber = new HashMap<>();
        SYNONYMS.forEach((cas, names) -> byNumber.put(cas, new ArrayList<>(List.of((cas + "|" + names).split("\\|")))));
        for (ChemicalLibrary.Entry entry : ChemicalLibrary.all()) {
            byNumber.computeIfAbsent(entry.cas(), cas -> new ArrayList<>())
                    .addAll(List.of(entry.name(), entry.abbreviation(), entry.cas()));
        }
        // DCE and DCA alone could be any of the isomers.
        return byNumber.values().stream()
                .map(names -> names.stream()
                        .map(ColumnRole::plain)
                        .filter(name -> !name.matches("|dce|dca"))
                        .collect(Collectors.toSet()))
                .toList();
    }

    /** The study's own word for which analytes are the model's chemical. */
    public static Analytes stated(List<String> names) {
        return new Analytes(List.of(Species.of(PARENT, names, true)));
    }

    public static Analytes named(String chemical) {
        return new Analytes(List.of(Species.of(PARENT, List.of(chemical), false)));
    }

    /**
     * @param names the study's own for it if they are stated; else the chemical's, and it is known by its key too
     */
    public Analytes withDaughter(String key, List<String> names, boolean stated) {
        return new Analytes(Stream.concat(species.stream(), Stream.of(Species.of(key, names, stated)))
                .toList());
    }

    /** For a deck, which gives only constants. */
    public static Analytes like(Chemical chemical) {
        return ChemicalLibrary.like(chemical).map(entry -> named(entry.name())).orElse(UNNAMED);
    }

    /** Of the parent. */
    public Optional<String> name() {
        return species.get(0).names().stream().findFirst();
    }

    List<Species> species() {
        return species;
    }

    /** The key of the species that an analyte is. A name that the study states counts before any other. */
    Optional<String> speciesOf(String analyte) {
        return species.stream()
                .filter(each -> each.isCalled(analyte))
                .min(Comparator.comparing(each -> !each.stated()))
                .map(Species::key);
    }

    boolean isModelled(String analyte) {
        return speciesOf(analyte).isPresent();
    }

    static boolean isBuiltIn(String analyte) {
        String name = ColumnRole.plain(analyte);
        return KNOWN.stream().anyMatch(synonyms -> synonyms.contains(name));
    }

    static boolean isDepthToWater(String label) {
        return DEPTH.matcher(words(label)).find();
    }

    static boolean isHead(String label) {
        return !isDepthToWater(label)
                && HEAD.matcher(words(Caption.of(label).name())).matches();
    }

    private static String words(String label) {
        return label.replaceAll("(?<=\\p{Ll})(?=\\p{Lu})", " ")
                .toLowerCase(Locale.ROOT)
                .replaceAll("[^\\p{L}\\p{N}]+", " ")
                .strip();
    }
}
