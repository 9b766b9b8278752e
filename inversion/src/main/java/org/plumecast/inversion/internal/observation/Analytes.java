package org.plumecast.inversion.internal.observation;

import java.util.Comparator;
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
import org.plumecast.simulator.internal.fluid.Chemical.Constant;

/** Tells the model's chemical, and water levels, from the other things that a laboratory's file holds. */
public final class Analytes {
    /** The model's chemical has no known name. */
    public static final Analytes UNNAMED = new Analytes(List.of(), false);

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
            Map.entry("124-18-5", "decane"),
            Map.entry("109-66-0", "pentane"),
            Map.entry("111-65-9", "octane"),
            Map.entry(
                    "1634-04-4",
                    "methyl tert-butyl ether|methyl t-butyl ether|methyl tertiary butyl ether"
                            + "|tert-butyl methyl ether|2-methoxy-2-methylpropane"));

    /** Handbooks agree on a chemical's molar mass, boiling and critical points to better than this share. */
    private static final double SAME_CONSTANT = 0.005;

    private static final Pattern ASIDE = Pattern.compile("(.+?) ?[(\\[]([^()\\[\\]]*)[)\\]]");
    private static final Pattern DEPTH = Pattern.compile(
            "\\bdtw\\b|depth to (ground ?)?water|depth to gw|(water|gw|water level) depth|(water|gw) level.*(depth|below"
                    + "|\\b(bgs|bgl|mbgl|btoc|mbtoc|bmp)\\b)");
    private static final Pattern HEAD = Pattern.compile("(corrected |adjusted )?(gwe|gwl|wle|wl|heads?"
            + "|(hydraulic|piezometric|potentiometric) (head|level|surface|elevation)|gw|(gw|wl|(ground ?)?water)"
            + "( table| levels?| surface| elev| elevations?)+( above .*| in well measured from msl)?"
            + "|elevation (ground ?)?water( surface| level| table)?( msl)?)|corrected elev(ation)?");
    private static final List<Set<String>> KNOWN = ChemicalLibrary.all().stream()
            .map(entry -> Stream.concat(
                            Stream.of(entry.name(), entry.abbreviation(), entry.cas()),
                            Stream.of(SYNONYMS.getOrDefault(entry.cas(), "").split("\\|")))
                    .map(ColumnRole::plain)
                    .filter(name -> !name.isEmpty())
                    .collect(Collectors.toSet()))
            .toList();

    private final List<String> names;
    private final Set<String> spellings;
    private final boolean stated;

    private Analytes(List<String> names, boolean stated) {
        this.names = List.copyOf(names);
        this.stated = stated;
        spellings = names.stream()
                .map(ColumnRole::plain)
                .flatMap(name ->
                        KNOWN.stream()
                                .filter(synonyms -> synonyms.contains(name))
                                .findFirst()
                                .orElse(Set.of(name))
                                .stream())
                .collect(Collectors.toSet());
    }

    /** The study's own word for which analytes are the model's. */
    public static Analytes stated(List<String> names) {
        return new Analytes(names, true);
    }

    public static Analytes named(String chemical) {
        return new Analytes(List.of(chemical), false);
    }

    /** A deck gives only constants. Its chemical is the built-in one that has the same, if there is one. */
    public static Analytes like(Chemical chemical) {
        return ChemicalLibrary.all().stream()
                .filter(entry -> distance(entry.chemical(), chemical) < SAME_CONSTANT)
                .min(Comparator.comparingDouble(entry -> distance(entry.chemical(), chemical)))
                .map(entry -> named(entry.name()))
                .orElse(UNNAMED);
    }

    private static double distance(Chemical known, Chemical other) {
        return Stream.of(Constant.MOLAR_MASS, Constant.BOILING_POINT, Constant.CRITICAL_TEMPERATURE)
                .mapToDouble(constant -> Math.abs(other.get(constant) / known.get(constant) - 1))
                .max()
                .orElseThrow();
    }

    Optional<String> name() {
        return names.stream().findFirst();
    }

    boolean isStated() {
        return stated;
    }

    /** "Trichloroethene (TCE)" is TCE, but "Benzene (TCLP)" is not benzene. */
    boolean isModelled(String analyte) {
        if (spellings.contains(ColumnRole.plain(analyte))) {
            return true;
        }
        Matcher parts = ASIDE.matcher(analyte);
        return parts.matches()
                && spellings.contains(ColumnRole.plain(parts.group(1)))
                && (spellings.contains(ColumnRole.plain(parts.group(2)))
                        || parts.group(2).matches("(?i)total|dissolved"));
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
